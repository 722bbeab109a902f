"""The tables of slots and of busy times."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import UTC, datetime, timedelta

from rap_core.clock_text import offset_text
from rap_core.drive import Drive
from rap_core.files import headings
from rap_core.files.availability import Grid, as_poll, grid_columns, time_in
from rap_core.files.cells import is_nothing, slug, tick, whole_number
from rap_core.files.directory import Directory, naming_columns, role_named
from rap_core.files.issues import Findings, quoted
from rap_core.files.moments import When, read_when
from rap_core.files.responses import in_order_given, timestamp_column
from rap_core.files.sheet import Row, Sheet
from rap_core.files.table import Table
from rap_core.files.timeline import Timeline, is_when, without
from rap_core.model import Person, Span

TIME_FIELDS = ("last_day", "start", "end", "day", "time")
SLOT_FIELDS = (*TIME_FIELDS, "minutes")
BUSY_FIELDS = (
    *("person", "id", "email", "first_name", "last_name", "candidate", "faculty", "name"),
    *("role", "status", *TIME_FIELDS, "timestamp"),
)
Busy = dict[Person, tuple[Span, ...]]


class TimeColumns:
    """A stretch of time in a row: in one cell, or with its day, start and end apart."""

    def __init__(self, table: Table, timeline: Timeline) -> None:
        self._timeline = timeline
        day, self.start, self.end, last_day = (
            table.column(f) for f in ("day", "start", "end", "last_day")
        )
        if self.start is None:
            self.start = table.column("time", is_when)
        self._firsts = [column for column in (self.start, day) if column is not None]
        self._lasts = [column for column in (self.end, last_day) if column is not None]
        self._table = table

    def __bool__(self) -> bool:
        return bool(self._firsts)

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
        when = When()
        for column in (*self._firsts, *self._lasts):
            if not is_nothing(cell := row.cells[column]):
                try:
                    said = self._timeline.read(cell, has_end=bool(self._lasts))
                except ValueError as error:
                    self._table.refuse(row, column, str(error))
                    return None
                if column in self._lasts:
                    said = When(last=said.last.completed(said.first))
                when = said if when == When() else when.completed(said)
        return when

    def spans(self, row: Row, length: timedelta | None = None) -> list[Span]:
        try:
            return [] if (when := self.read(row)) is None else self._timeline.spans(when, length)
        except ValueError as error:
            self.refuse(row, str(error))
            return []

    def refuse(self, row: Row, message: str) -> None:
        self._table.refuse(
            row, (self._lasts if "The end" in message and self._lasts else self._firsts)[0], message
        )


def with_slots(sheet: Sheet, drive: Drive, zone_is_set: bool, findings: Findings) -> Drive:
    """The drive with these slots and, unless its zone is set, their offset as its zone."""
    table = Table(sheet, "slots", SLOT_FIELDS, findings, is_data=is_when)
    if not table.rows:
        return drive
    if not zone_is_set:
        drive = _in_zone_of(table, drive)
    timeline = Timeline(table, replace(drive, listed_slots=()))
    columns, minutes = TimeColumns(table, timeline), table.column("minutes")
    columns.require()
    slots, refused = set(), len(findings.refused)
    for row in table.rows:
        length = (
            drive.config.slot_minutes
            if minutes is None
            else whole_number(row.cells[minutes].split(" min")[0])
        )
        for span in columns.spans(
            row, timedelta(minutes=length) if length and length < 1440 else None
        ):
            if span.end - span.start >= timedelta(hours=23):
                columns.refuse(row, "A slot needs a time of day, and must be shorter than a day.")
            slots.add(span)
    findings.blocking += findings.refused[refused:]  # a calendar with holes would move people
    listed = tuple(sorted(slots))
    return replace(drive, listed_slots=() if listed == drive.config.slots() else listed)


def _in_zone_of(table: Table, drive: Drive) -> Drive:
    for cell in filter(is_when, table.rows[0].cells):
        try:
            first = read_when(cell, "day-first", drive.config.zone, len(table.headings) > 1).first
        except ValueError:
            return drive  # reported with its row
        if first.zone:
            name = getattr(first.zone, "key", None) or offset_text(datetime.now(UTC), first.zone)
            config = drive.config.model_copy(update={"time_zone": name.removesuffix("+00:00")})
            return replace(drive, config=config)
    message = "The drive has no time zone, so these times are in UTC. Set time_zone in drive.toml."
    table.findings.note(table.sheet.where, message)
    return drive


def read_busy(sheet: Sheet, drive: Drive, findings: Findings) -> Busy:
    """Each person whom the table names, with all of their busy times."""
    everyone = Directory((*drive.faculty, *drive.candidates), "person")
    roles = {
        "faculty": Directory(drive.faculty, "person"),
        "candidates": Directory(drive.candidates, "person"),
    }
    sheet, header = as_poll(sheet, everyone.matches) or (sheet, None)
    table = Table(sheet, "busy", BUSY_FIELDS, findings, everyone.matches, header)
    if not table.rows:
        return {}
    who = naming_columns(table, everyone, ("person", "candidate", "faculty"))
    role = table.column("role", role_named)
    usual = role_named(f"{table.headings[who[0]]} {sheet.name}" if len(who) == 1 else sheet.name)
    rows = []
    for row in table.rows:
        said = role_named(row.cells[role]) if role is not None else None
        people = roles[said] if said else everyone
        if usual and not said and roles[usual].matches(row.cells[who[0]]):
            people = roles[usual]
        if person := people.find(table, row, who):
            rows.append((person, row))
    timeline, stamp = Timeline(table, drive), timestamp_column(table)
    grid = grid_columns(table, strict=False)
    if any(time_in(table.headings[c]) for c in grid) or (grid and not table.named("start")):
        answers = Grid(table, grid, timeline)
        latest = {person: row for person, row in in_order_given(table, stamp, rows)}
        return {p: busy for p, row in latest.items() if (busy := answers.busy(row)) is not None}
    return _listed(table, rows, timeline)


def _listed(table: Table, rows: Sequence[tuple[Person, Row]], timeline: Timeline) -> Busy:
    status = table.column(
        "status", lambda cell: tick(cell) is not None or headings.says_free(cell) is not None
    )
    columns = TimeColumns(table, timeline)
    columns.require()
    words = (
        " ".join(h for c, h in enumerate(table.headings) if c != status),
        table.sheet.name,
        table.title,
    )
    usual = next((said for said in map(headings.says_free, words) if said is not None), None)
    if usual is None and status is None:
        message = "Are these the times when people are busy, or when they are free?"
        usual = (
            table.findings.insist(table.where(), message, "busy.times", ("busy", "free")) == "free"
        )
    busy, free = defaultdict[Person, list[Span]](list), defaultdict[Person, list[Span]](list)
    for person, row in rows:
        is_free = usual if status is None else _says_free(table, row, status)
        (free if is_free else busy)[person] += columns.spans(row)
    days = {
        *timeline.days,
        *(s.start.astimezone(timeline.zone).date() for spans in free.values() for s in spans),
    }
    for person, spans in free.items():
        busy[person] += without(map(timeline.whole_day, days), spans)
    return {person: tuple(dict.fromkeys(spans)) for person, spans in busy.items()}


def _says_free(table: Table, row: Row, column: int) -> bool:
    cell, asked = row.cells[column], headings.says_free(table.headings[column])
    if (free := headings.says_free(cell)) is not None:
        return free
    if (ticked := tick(cell)) is not None and asked is not None:
        return ticked == asked
    message, key = (
        f"Can someone marked {quoted(cell)} come then?",
        f"busy.answer.{slug(cell) or 'mark'}",
    )
    return table.findings.ask(table.where(row, column), message, key, ("yes", "no")) == "yes"
