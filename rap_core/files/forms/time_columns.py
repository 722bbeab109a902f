"""A stretch of time in a row: in one cell, or with its day, start, end and zone apart."""

from dataclasses import replace
from datetime import timedelta

from rap_core.files.forms.drive_calendar import DriveCalendar, is_when, times_in
from rap_core.files.forms.moments import When, zone_called
from rap_core.files.sheets.cells import is_nothing
from rap_core.files.sheets.sheet import Row
from rap_core.files.sheets.table import Table
from rap_core.model import Span

TIME_FIELDS = ("last_day", "start", "end", "zone", "day", "time")


class TimeColumns:
    def __init__(self, table: Table, calendar: DriveCalendar) -> None:
        self._table, self._calendar = table, calendar
        day, start, end, last_day = map(table.column, ("day", "start", "end", "last_day"))
        if start is None:
            start = table.column("time", lambda cell: all(map(is_when, times_in(cell))))
        self.day, self.lacked_an_end = day, False
        self._firsts = [column for column in (start, day) if column is not None]
        self._lasts = [column for column in (end, last_day) if column is not None]
        self._zone = table.column("zone")
        self._spans: dict[tuple[object, ...], list[Span]] = {}

    def __bool__(self) -> bool:
        return bool(self._firsts)

    @property
    def has_end(self) -> bool:
        return bool(self._lasts)

    def require(self) -> None:
        """With no heading to go by, the cells that hold times are read from left to right."""
        table = self._table
        if not self:
            timed = [c for c in table.spare() if table.mostly(c, is_when)]
            if not self._lasts and len(timed) in (2, 3) and table.told("start") is None:
                self._firsts, self._lasts = timed[-2::-1], timed[-1:]
            else:
                self._firsts = [table.need("start", is_when)]
            table.taken.update(timed)

    def read(self, row: Row) -> When | None:
        """Empty if the row gives no time, and None after reporting one that cannot be read."""
        when, column = When(), None
        try:
            for column in (*self._firsts, *self._lasts):
                if not is_nothing(cell := row.cells[column]):
                    said = self._calendar.read(cell, self.has_end)
                    if column in self._lasts:
                        said = When(last=said.last.completed(said.first))
                    when = when.completed(said)
            if (column := self._zone) is not None and row.cells[column] and when != When():
                zone = when.first.zone or zone_called(row.cells[column], self._calendar.zone)
                when = replace(when, first=replace(when.first, zone=zone))
        except ValueError as error:
            self._table.refuse(row, column, str(error))
            return None
        return when

    def spans(self, row: Row, length: timedelta | None = None) -> list[Span]:
        """None of them after reporting a fault. `length` is for a start that has no end."""
        columns = (*self._firsts, *self._lasts, *([] if self._zone is None else [self._zone]))
        key = (length, *(row.cells[column] for column in columns))
        if key not in self._spans:
            whens = [self.read(each) for each in self._listed(row)]
            if None in whens:
                return []
            self.lacked_an_end |= any(w and w.first.clock and not w.last.clock for w in whens)
            try:
                spans = [self._calendar.spans(when, length) for when in whens if when]
            except ValueError as error:
                self.refuse(row, str(error))
                return []
            self._spans[key] = [span for each in spans for span in each]
        return self._spans[key]

    def _listed(self, row: Row) -> list[Row]:
        """The row once for each stretch, where a cell lists several days or times."""
        rows = [row]
        for at in self._firsts:
            items = list(times_in(row.cells[at])) if at == self.day or not self.has_end else []
            if len(items) > 1:
                rows = [each.with_cell(at, item) for each in rows for item in items]
        return rows

    def refuse(self, row: Row, message: str) -> None:
        columns = self._lasts if message.startswith("The end") and self._lasts else self._firsts
        self._table.refuse(row, columns[0], message)
