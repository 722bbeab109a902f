"""A stretch of time in a row: in one cell, or with its day, start, end and zone apart."""

from datetime import timedelta, tzinfo
from functools import cached_property

from rap_core.files.forms.drive_calendar import DriveCalendar
from rap_core.files.forms.moments import has_times
from rap_core.files.sheets.cells import is_nothing
from rap_core.files.sheets.sheet import Row
from rap_core.files.sheets.table import Table
from rap_core.model import Span
from rap_core.times.dates import When
from rap_core.times.grammar import zone_called

TIME_FIELDS = ("last_day", "start", "end", "zone", "day", "time")


class TimeColumns:
    def __init__(self, table: Table, calendar: DriveCalendar) -> None:
        self._table, self._calendar = table, calendar
        day, start, end, last_day = map(table.column, ("day", "start", "end", "last_day"))
        if start is None:
            start = table.column("time", has_times)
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
            timed = [c for c in table.spare() if table.mostly(c, has_times)]
            if not self._lasts and len(timed) in (2, 3) and table.told("start") is None:
                self._firsts, self._lasts = timed[-2::-1], timed[-1:]
            else:
                self._firsts = [table.need("start", has_times)]
            table.taken.update(timed)

    @cached_property
    def _stated_zone(self) -> tzinfo | None:
        return self._calendar.stated_zone([*self._firsts, *self._lasts])

    def read(self, row: Row) -> When | None:
        """Empty if the row gives no time, and None after reporting one that cannot be read."""
        whens = self._read_all(row)
        if whens and len(whens) > 1:
            self.refuse(row, "The row has several times, where one is needed.")
        return whens[0] if whens and len(whens) == 1 else None

    def _read_all(self, row: Row) -> list[When] | None:
        """Each of the row's days with each of its hours."""
        whens, column = [When()], None
        try:
            for column in (*self._firsts, *self._lasts):
                if is_nothing(cell := row.cells[column]):
                    continue
                if self.has_end and column != self.day:
                    said = [self._calendar.read(cell, has_end=True)]
                else:
                    said = list(self._calendar.read_all(cell, self.has_end))
                if column in self._lasts:
                    said = [When(last=said[0].last.completed(said[0].first))]
                whens = [when.completed(more) for more in said for when in whens]
            zone = self._stated_zone
            if (column := self._zone) is not None and row.cells[column] and whens != [When()]:
                zone = whens[0].first.zone or zone_called(row.cells[column], self._calendar.zone)
            if zone and whens != [When()]:
                whens = [when.in_zone(zone) for when in whens]
        except ValueError as error:
            self._table.refuse(row, column, str(error))
            return None
        return whens

    def spans(self, row: Row, length: timedelta | None = None) -> list[Span]:
        """None of them after reporting a fault. `length` is for a start that has no end."""
        columns = (*self._firsts, *self._lasts, *([] if self._zone is None else [self._zone]))
        key = (length, *(row.cells[column] for column in columns))
        if key not in self._spans:
            if (whens := self._read_all(row)) is None:
                return []
            self.lacked_an_end |= any(w.first.clock and not w.last.clock for w in whens)
            try:
                if whens == [When()]:
                    raise ValueError("The date is missing. Write one such as 10 June 2030 14:30.")
                self._spans[key] = self._calendar.placer.all_spans(whens, length)
            except ValueError as error:
                self.refuse(row, str(error))
                return []
        return self._spans[key]

    def refuse(self, row: Row, message: str) -> None:
        columns = self._lasts if message.startswith("The end") and self._lasts else self._firsts
        self._table.refuse(row, columns[0], message)
