"""The table of busy times: a list of stretches, a form's grid or a poll."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from rap_core.drive import Drive
from rap_core.files.forms.answers import Availability
from rap_core.files.forms.availability import Grid
from rap_core.files.forms.drive_calendar import DriveCalendar
from rap_core.files.forms.grid_columns import grid_columns, side_columns
from rap_core.files.forms.moments import has_times, mentions_a_time
from rap_core.files.forms.polls import as_poll, as_sign_up_list
from rap_core.files.forms.responses import in_order_given, timestamp_column
from rap_core.files.forms.time_columns import TIME_FIELDS, TimeColumns
from rap_core.files.forms.unfolding import unfolded
from rap_core.files.people.directory import Directory, naming_columns, role_named
from rap_core.files.plausibility import question_availability
from rap_core.files.samples import show_times
from rap_core.files.sheets.cells import slug, tick
from rap_core.files.sheets.headings import says_free, says_if_needed, speaks_of_availability
from rap_core.files.sheets.issues import Findings, quoted, unreadable
from rap_core.files.sheets.sheet import Row, Sheet
from rap_core.files.sheets.table import Table
from rap_core.model import Person, Span
from rap_core.times.spans import without

_FIELDS = (
    *("person", "id", "email", "first_name", "last_name", "candidate", "faculty", "name"),
    *("role", "status", *TIME_FIELDS, "timestamp"),
)
_OF_AN_EVENT = re.compile(r"(?i)all.day|remind|private|recur")  # as a calendar exports them
Busy = dict[Person, Availability]
RowsOf = dict[Person, list[Row]]


def read_busy(sheet: Sheet, drive: Drive, findings: Findings, kind: str = "busy") -> Busy:
    """Each person whom the table names, with their times. `kind` is "busy" or "if_needed"."""
    everyone = Directory((*drive.faculty, *drive.candidates), "person")
    sheet = unfolded(sheet, everyone.matches, everyone.names_any)
    signed_up = as_sign_up_list(sheet, everyone.names_any)
    sheet, header = (signed_up, 0) if signed_up else as_poll(sheet, everyone.matches)
    table = Table(sheet, kind, _FIELDS, findings, everyone.matches, header)
    if not table.rows:
        return {}
    calendar, stamp = DriveCalendar(table, drive), timestamp_column(table)
    who = naming_columns(table, everyone, ("person", "candidate", "faculty"))
    columns = grid_columns(table, strict=False)
    is_headed_by_times = any(mentions_a_time(table.headings[c]) for c in columns)
    lists_times = any(table.mostly(c, has_times) for c in columns) or not side_columns(table)
    if is_headed_by_times or (columns and lists_times and not table.named("start")):
        side = [column for column in side_columns(table) if column not in columns and stamp is None]
        table.fill_down([*who, *side] if side else [])
        answers = in_order_given(table, stamp, list(_whose(table, drive, everyone, who)))
        rows = _grouped(answers) if side else _latest(table, answers, stamp)
        grid = Grid(table, columns, calendar, side)
        busy = {p: times for p in rows if (times := grid.availability(rows[p])) is not None}
        grid.note_what_was_not_asked()
        gives_free_times = True
    else:
        rows = _grouped(list(_whose(table, drive, everyone, who)))
        busy, gives_free_times = _listed(table, rows, calendar)
    _account_for_columns(table)
    question_availability(table, busy, drive, gives_free_times and kind == "busy")
    show_times(table, rows, busy, drive)
    return busy


def _grouped(answers: Sequence[tuple[Person, Row]]) -> RowsOf:
    rows = defaultdict(list)
    for person, row in answers:
        rows[person].append(row)
    return rows


def _latest(table: Table, answers: Sequence[tuple[Person, Row]], stamp: int | None) -> RowsOf:
    """With no timestamps, a second row may be a correction or may add to the first."""
    rows = _grouped(answers)
    twice = [p for p, each in rows.items() if any(row.cells != each[0].cells for row in each)]
    if twice and stamp is None:
        question = f"{twice[0].name} has several rows. Which count?"
        where, choices = table.where(rows[twice[0]][-1]), ("the last row", "all rows")
        if table.findings.ask(where, question, f"{table.kind}.repeats", choices) == choices[1]:
            return rows
    return {person: each[-1:] for person, each in rows.items()}


def _account_for_columns(table: Table) -> None:
    for column in table.spare():
        if not table.headings[column] and table.mostly(column, has_times):
            message = "This column has times in it, but no heading. Give it one, or delete it."
            raise unreadable(table.where(None, column), message)
    table.note_unused()


def _whose(
    table: Table, drive: Drive, everyone: Directory, who: Sequence[int]
) -> Iterator[tuple[Person, Row]]:
    """An id that both roles use means the role that its row, its heading or its file names."""
    roles = {role: Directory(getattr(drive, role), "person") for role in ("faculty", "candidates")}
    column = table.column("role", role_named)
    usual = role_named(f"{table.headings[who[0]] if len(who) == 1 else ''} {table.sheet.name}")
    is_by_time = any(table.mostly(c, has_times) for c in table.spare() if c < who[0])
    for row in table.rows:
        if is_by_time and not any(row.cells[c] for c in who) and not table.named("timestamp"):
            table.findings.note(
                table.sheet.where, "Times that have no name beside them are left out."
            )
            continue
        role = None if column is None else role_named(row.cells[column])
        if usual and not role and roles[usual].matches(row.cells[who[0]]):
            role = usual
        people = roles[role] if role else everyone
        yield from ((person, row) for person in people.find_each(table, row, who))


def _listed(table: Table, rows: RowsOf, calendar: DriveCalendar) -> tuple[Busy, bool]:
    """Also whether any row gives a free time, outside which its person is busy."""
    status = table.column("status", lambda cell: (tick(cell), says_free(cell)) != (None, None))
    columns = TimeColumns(table, calendar)
    columns.require()
    status = _votes(table) if status is None else status
    all_free = status is None and table.kind == "busy" and _lists_free_times(table)
    length = (
        None if columns.has_end or not (all_free or status is not None) else calendar.slot_length
    )
    busy, free, if_needed = (defaultdict[Person, list[Span]](list) for _ in range(3))
    for person, theirs in rows.items():
        for row in theirs:
            if table.kind == "if_needed" or (
                status is not None and says_if_needed(row.cells[status])
            ):
                times = if_needed
            else:
                times = (
                    free if (all_free if status is None else _is_free(table, row, status)) else busy
                )
            times[person] += columns.spans(row, length)
    if length and columns.lacked_an_end:
        table.findings.note(table.where(), "A time with no end lasts for one slot.")
    starts = (span.start for spans in free.values() for span in spans)
    days = {start.astimezone(calendar.zone).date() for start in starts}
    covered = [calendar.placer.whole_day(day) for day in days.union(calendar.days)] if free else []
    for person, spans in free.items():
        busy[person] += without(covered, spans + if_needed.get(person, []))
    return {
        person: Availability(_once(busy.get(person, ())), _once(if_needed.get(person, ())))
        for person in rows
    }, bool(free)


def _votes(table: Table) -> int | None:
    """A column of yes and no may say which of the listed times hold."""
    for column in filter(table.only_ticks, table.spare()):
        if False in map(tick, table.sample(column)) and not _OF_AN_EVENT.search(
            table.headings[column]
        ):
            question = "Does this column say whether they can come then?"
            key = f"{table.kind}.votes.{slug(table.label(column))}"
            if (
                table.findings.insist(table.where(None, column), question, key, ("yes", "no"))
                == "yes"
            ):
                table.taken.add(column)
                return column
    return None


def _once(spans: Sequence[Span]) -> tuple[Span, ...]:
    return tuple(dict.fromkeys(spans) if len(spans) > 1 else spans)


def _lists_free_times(table: Table) -> bool:
    clues = (" ".join(table.headings), table.title, table.sheet.name)
    free = says_free(next(filter(speaks_of_availability, clues), ""))
    if free is not None and "busy.times" not in table.findings.answers:
        return free
    message = "Are these the times when people are busy, or when they are free?"
    return table.findings.insist(table.where(), message, "busy.times", ("busy", "free")) == "free"


def _is_free(table: Table, row: Row, column: int) -> bool:
    cell, asked = row.cells[column], says_free(table.headings[column])
    if (free := says_free(cell)) is not None:
        return free
    if (ticked := tick(cell)) is not None and asked is not None:
        return ticked == asked
    if (
        ticked is not None
        and f"{table.kind}.votes.{slug(table.label(column))}" in table.findings.answers
    ):
        return ticked
    message, key = f"Can someone marked {quoted(cell)} come then?", f"busy.answer.{slug(cell)}"
    return table.findings.ask(table.where(row, column), message, key, ("yes", "no")) == "yes"
