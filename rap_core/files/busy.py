"""The table of busy times: a list of stretches, a form's grid or a poll."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from rap_core.drive import Drive
from rap_core.files.forms.availability import Availability, Grid, grid_columns, time_in
from rap_core.files.forms.drive_calendar import DriveCalendar, without
from rap_core.files.forms.polls import as_poll
from rap_core.files.forms.responses import in_order_given, timestamp_column
from rap_core.files.forms.time_columns import TIME_FIELDS, TimeColumns
from rap_core.files.people.directory import Directory, naming_columns, role_named
from rap_core.files.sheets.cells import slug, tick
from rap_core.files.sheets.headings import says_free, says_if_needed
from rap_core.files.sheets.issues import Findings, quoted
from rap_core.files.sheets.sheet import Row, Sheet
from rap_core.files.sheets.table import Table
from rap_core.model import Person, Span

_FIELDS = (
    *("person", "id", "email", "first_name", "last_name", "candidate", "faculty", "name"),
    *("role", "status", *TIME_FIELDS, "timestamp"),
)
Busy = dict[Person, Availability]


def read_busy(sheet: Sheet, drive: Drive, findings: Findings, kind: str = "busy") -> Busy:
    """Each person whom the table names, with their times. `kind` is "busy" or "if_needed"."""
    everyone = Directory((*drive.faculty, *drive.candidates), "person")
    sheet, header = as_poll(sheet, everyone.matches) or (sheet, None)
    table = Table(sheet, kind, _FIELDS, findings, everyone.matches, header)
    if not table.rows:
        return {}
    rows = list(_whose(table, drive, everyone))
    calendar, stamp = DriveCalendar(table, drive), timestamp_column(table)
    columns = grid_columns(table, strict=False)
    if any(time_in(table.headings[c]) for c in columns) or (columns and not table.named("start")):
        grid, latest = Grid(table, columns, calendar), dict(in_order_given(table, stamp, rows))
        busy = {
            p: spans for p, row in latest.items() if (spans := grid.availability(row)) is not None
        }
    else:
        busy = _listed(table, rows, calendar)
    table.note_unused()
    given, slots = {span for each in busy.values() for span in each.busy}, calendar.slots
    if given and slots and not any(map(Span(slots[0].start, slots[-1].end).overlaps, given)):
        findings.note(sheet.where, "None of these times falls within the drive's days.")
    return busy


def _whose(table: Table, drive: Drive, everyone: Directory) -> Iterator[tuple[Person, Row]]:
    """An id that both roles use means the role that its row, its heading or its file names."""
    who = naming_columns(table, everyone, ("person", "candidate", "faculty"))
    roles = {role: Directory(getattr(drive, role), "person") for role in ("faculty", "candidates")}
    column = table.column("role", role_named)
    usual = role_named(f"{table.headings[who[0]] if len(who) == 1 else ''} {table.sheet.name}")
    for row in table.rows:
        role = None if column is None else role_named(row.cells[column])
        if usual and not role and roles[usual].matches(row.cells[who[0]]):
            role = usual
        people = roles[role] if role else everyone
        yield from ((person, row) for person in people.find_each(table, row, who))


def _listed(table: Table, rows: Sequence[tuple[Person, Row]], calendar: DriveCalendar) -> Busy:
    status = table.column("status", lambda cell: (tick(cell), says_free(cell)) != (None, None))
    columns = TimeColumns(table, calendar)
    columns.require()
    all_free = status is None and table.kind == "busy" and _lists_free_times(table)
    if_needed = defaultdict[Person, list[Span]](list)
    busy, free = defaultdict[Person, list[Span]](list), defaultdict[Person, list[Span]](list)
    for person, row in rows:
        if table.kind == "if_needed" or (status is not None and says_if_needed(row.cells[status])):
            if_needed[person] += columns.spans(row)
            continue
        is_free = all_free if status is None else _is_free(table, row, status)
        (free if is_free else busy)[person] += columns.spans(row)
    starts = (span.start for spans in free.values() for span in spans)
    days = {start.astimezone(calendar.zone).date() for start in starts}
    covered = [calendar.whole_day(day) for day in days.union(calendar.days)] if free else []
    for person, spans in free.items():
        busy[person] += without(covered, spans + if_needed.get(person, []))
    return {
        person: Availability(*(tuple(dict.fromkeys(each[person])) for each in (busy, if_needed)))
        for person in [*busy, *if_needed]
    }


def _lists_free_times(table: Table) -> bool:
    for words in (" ".join(table.headings), table.sheet.name, table.title):
        if (free := says_free(words)) is not None and "busy.times" not in table.findings.answers:
            return free
    message = "Are these the times when people are busy, or when they are free?"
    return table.findings.insist(table.where(), message, "busy.times", ("busy", "free")) == "free"


def _is_free(table: Table, row: Row, column: int) -> bool:
    cell, asked = row.cells[column], says_free(table.headings[column])
    if (free := says_free(cell)) is not None:
        return free
    if (ticked := tick(cell)) is not None and asked is not None:
        return ticked == asked
    message, key = f"Can someone marked {quoted(cell)} come then?", f"busy.answer.{slug(cell)}"
    return table.findings.ask(table.where(row, column), message, key, ("yes", "no")) == "yes"
