"""The tables that tie a candidate to faculty: conflicts and pins."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime

from rap_core.drive import Drive
from rap_core.files.forms.drive_calendar import DriveCalendar
from rap_core.files.forms.moments import has_times
from rap_core.files.forms.time_columns import TIME_FIELDS, TimeColumns
from rap_core.files.people.directory import Directory, naming_columns
from rap_core.files.samples import a_few, show
from rap_core.files.sheets import axes
from rap_core.files.sheets.cells import is_nothing, tick, ticks
from rap_core.files.sheets.headings import names
from rap_core.files.sheets.issues import Findings, quoted
from rap_core.files.sheets.sheet import Row, Sheet
from rap_core.files.sheets.table import Table
from rap_core.folding import fold
from rap_core.model import Person, Pin
from rap_core.phrases import listed
from rap_core.times.dates import When

PAIR_FIELDS = ("candidate", "faculty", "id", "name", "email")
PIN_FIELDS = ("slot", *PAIR_FIELDS, "panel", *TIME_FIELDS)
_CONFLICT_MARKS = ("c", "coi", "conflict")


class Sides:
    """A drive's candidates and faculty, and the columns that name each."""

    def __init__(self, drive: Drive) -> None:
        self.candidates = Directory(drive.candidates, "candidate")
        self.faculty = Directory(drive.faculty, "faculty member")

    def names_anyone(self, cell: str) -> bool:
        return bool(self.candidates.matches(cell) or self.faculty.matches(cell))

    def names_faculty(self, cell: str) -> bool:
        return self.faculty.names_any(cell)

    def names_joined(self, sheet: Sheet) -> Sheet:
        """With first and last names in one column, on either side."""
        return axes.names_joined(
            axes.names_joined(sheet, self.candidates.matches), self.faculty.matches
        )

    def columns(self, table: Table) -> tuple[list[int], list[int]]:
        """Those that name the candidate together, and those that each name some faculty."""
        theirs = table.told("faculty") or self._faculty_columns(table)
        who = naming_columns(table, self.candidates, ("candidate",))
        if not theirs:
            theirs = [c for c in table.spare() if table.mostly(c, self.names_faculty)]
            table.taken.update(theirs)
        return who, theirs

    def _faculty_columns(self, table: Table) -> list[int]:
        def is_something_else(cell: str) -> bool:
            odd = self.candidates.matches(cell) or tick(cell) is not None
            return bool(odd) and not self.faculty.matches(cell)

        def by_id_first(column: int) -> tuple[bool, bool]:
            ids = table.mostly(column, self.faculty.by_id.__getitem__)
            return not table.sample(column), not ids

        named = [*table.named("panel"), *table.named("faculty")]
        named = [column for column in named if not table.mostly(column, is_something_else)]
        if not named:  # as in a form that faculty fill in
            own = (c for field in ("id", "email", "name") for c in table.named(field))
            own = (c for c in own if not table.mostly(c, self.candidates.matches))
            named = [c for c in own if table.mostly(c, self.faculty.matches)]
        table.taken.update(named)
        seats: dict[str, int] = {}  # "Faculty id" and "Faculty name" are the same seat
        for column in sorted(named, key=by_id_first):
            seat = re.sub(r" ?\b(id|name|e ?mail)s?\b", "", fold(table.label(column)))
            seats.setdefault(seat, column)
        return sorted(seats.values())


def read_conflicts(sheet: Sheet, drive: Drive, findings: Findings) -> set[tuple[str, str]]:
    """From pairs, from a list for each person, or from a grid of ticks."""
    sides = Sides(drive)
    sheet = sides.names_joined(sheet)
    if grid := as_grid(sheet, sides):
        table = Table(grid[0], "conflicts", PAIR_FIELDS, findings, header=grid[1])
        return set(_ticked(table, sides))
    table = Table(sheet, "conflicts", PAIR_FIELDS, findings, sides.names_anyone)
    if not table.rows:
        return set()
    who, theirs = sides.columns(table)
    theirs = theirs or [table.need("faculty")]
    flags = [c for c in table.spare() if names(table.headings[c], "conflicts")]
    flags = [c for c in flags if table.mostly(c, lambda cell: tick(cell) is not None)]
    table.taken.update(flags)
    table.note_unused()
    conflicts, shown = set(), a_few(table.rows)
    for row in table.rows:
        if any(row.cells[c] and tick(row.cells[c]) is False for c in flags):
            continue
        faculty = sides.faculty.find_all(table, row, theirs)
        if who < theirs or len(who) > 1:
            candidates = sides.candidates.find_each(table, row, who)
        else:  # each faculty member's list, which may be empty
            candidates = sides.candidates.find_all(table, row, who)
            if candidates and not any(sides.faculty.split(row.cells[c]) for c in theirs):
                table.refuse(row, theirs[0], "The faculty member is missing.")
        if not any(row.cells[column] for column in max(who, theirs)):
            findings.note(sheet.where, "Some rows name only one person, so they give no conflict.")
        if row in shown and candidates and faculty:
            _show(table, row, candidates, faculty)
        conflicts |= {(c.id, f.id) for c in candidates for f in faculty}
    return conflicts


def _show(table: Table, row: Row, candidates: Sequence[Person], faculty: Sequence[Person]) -> None:
    names = listed(person.name for person in candidates)
    show(table, names, [row], f"Never meets {listed(person.name for person in faculty)}.")


def as_grid(sheet: Sheet, sides: Sides) -> tuple[Sheet, int] | None:
    """With candidates down the side and faculty across the top, and where that top is."""
    upright = axes.people_down(sheet, sides.candidates.matches)
    if (first := axes.first_person(upright, sides.candidates.matches)) is None:
        return None
    (at, column), rows = first, upright.rows
    above = [row.cells for row in rows[:at]]
    options = [(n, cells) for n, cells in enumerate(above)]
    options += [
        (n + 1, [" ".join(each).strip() for each in axes.labels(above[n : n + 2])])
        for n in range(at - 1)
    ]

    def named(cells: Sequence[str]) -> list[int]:
        return [
            c for c in range(column + 1, len(cells)) if cells[c] and sides.faculty.matches(cells[c])
        ]

    header, cells = max(options, key=lambda option: len(named(option[1])), default=(0, []))
    answers = {
        row.cells[c] for row in rows[at : at + 8] for c in named(cells) if c < len(row.cells)
    }
    if not named(cells) or not all(map(_is_mark, answers)):
        return None
    # Between the names and the first candidate may be more labels, such as departments.
    strangers = [
        row
        for row in rows[header + 1 : at]
        if all(_is_mark(cell) for cell in row.cells[named(cells)[0] :])
    ]
    heading = rows[header]._replace(cells=cells)
    return replace(upright, rows=[*rows[:header], heading, *strangers, *rows[at:]]), header


def _is_mark(cell: str) -> bool:
    return tick(cell) is not None or fold(cell) in _CONFLICT_MARKS


def _ticked(table: Table, sides: Sides) -> Iterator[tuple[str, str]]:
    def is_tick(cell: str) -> bool:
        return bool(tick(cell)) and not sides.candidates.matches(cell)

    headings = enumerate(table.headings)
    first = next(c for c, heading in headings if c and sides.faculty.matches(heading))
    columns = [
        c
        for c in table.spare()
        if (c >= first and sides.faculty.matches(table.headings[c])) or table.mostly(c, is_tick)
    ]
    table.taken.update(columns)
    who = naming_columns(table, sides.candidates, ("candidate",))
    table.note_unused()
    faculty = {c: one for c in columns if (one := sides.faculty.find(table, table.header, [c]))}
    marks = ticks(row.cells[column] for row in table.rows for column in faculty)
    conflicting = _conflicting(table, marks)
    marked = a_few([row for row in table.rows if any(row.cells[c] in conflicting for c in faculty)])
    for row in table.rows:
        candidate = sides.candidates.find(table, row, who)
        for column in (c for c in faculty if not _is_mark(row.cells[c])):
            table.refuse(row, column, f'{quoted(row.cells[column])} is neither "yes" nor "no".')
        theirs = [one for column, one in faculty.items() if row.cells[column] in conflicting]
        if candidate:
            yield from ((candidate.id, one.id) for one in theirs)
            if row in marked:
                _show(table, row, [candidate], theirs)


def _conflicting(table: Table, marks: dict[str, bool | None]) -> set[str]:
    """A lone "no" may say that there is no conflict, or that these two must not meet."""
    given = {mark for mark, ticked in marks.items() if ticked or fold(mark) in _CONFLICT_MARKS}
    noes = {mark for mark, ticked in marks.items() if ticked is False and not is_nothing(mark)}
    if noes and not given and "" in marks:
        question = f"The only mark here is {quoted(min(noes))}. Does it mark a conflict?"
        if table.findings.ask(table.where(), question, "conflicts.noes", ("yes", "no")) == "yes":
            return noes
    return given


def read_pins(sheet: Sheet, drive: Drive, findings: Findings) -> list[Pin]:
    sides = Sides(drive)
    table = Table(sides.names_joined(sheet), "pins", PIN_FIELDS, findings, sides.names_anyone)
    if not table.rows:
        return []
    who, theirs = sides.columns(table)
    calendar = DriveCalendar(table, drive)
    times = TimeColumns(table, calendar)
    slot = table.column("slot")
    is_timed = not theirs or any(table.mostly(c, has_times) for c in table.spare())
    if is_timed and not times and slot is None:
        times.require()
    table.note_unused()
    pins = []
    for row in table.rows:
        candidate, when = sides.candidates.find(table, row, who), times.read(row)
        panel = sides.faculty.find_all(table, row, theirs)
        slot_text = "" if slot is None else row.cells[slot]
        try:
            start = _start(when, slot_text, calendar) if when else None
        except ValueError as error:
            table.refuse(row, None, str(error))
            continue
        if candidate and panel:
            pins += [Pin(candidate.id, panelist.id, start) for panelist in panel]
        elif candidate and start:
            pins.append(Pin(candidate.id, None, start))
        elif when == When() and not start and all(is_nothing(row.cells[c]) for c in theirs):
            findings.note(table.where(row), "With no panelist and no time, the row pins nothing.")
    return pins


def _start(when: When, slot: str, calendar: DriveCalendar) -> datetime | None:
    if slot.isdecimal() and not when.first.clock:
        if not 1 <= int(slot) <= len(calendar.slots):
            raise ValueError(f"The calendar has no slot {slot}. Give a date and a time.")
        return calendar.slots[int(slot) - 1].start
    if slot and not slot.isdecimal():
        when = when.completed(calendar.read(slot))
    return None if when == When() else calendar.moment(when)
