"""The tables that tie a candidate to faculty: conflicts and pins."""

import re
from collections.abc import Iterator
from datetime import datetime

from rap_core.drive import Drive
from rap_core.files.forms.drive_calendar import DriveCalendar, is_when
from rap_core.files.forms.moments import When
from rap_core.files.forms.time_columns import TIME_FIELDS, TimeColumns
from rap_core.files.people.directory import Directory, naming_columns
from rap_core.files.sheets.cells import is_nothing, tick, ticks
from rap_core.files.sheets.headings import is_known, match, names
from rap_core.files.sheets.issues import Findings, quoted
from rap_core.files.sheets.sheet import Sheet
from rap_core.files.sheets.table import HEADER_WITHIN, Table
from rap_core.folding import fold
from rap_core.model import Pin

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
        return any(map(self.faculty.matches, self.faculty.split(cell)))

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
    for down, across in ((sides.candidates, sides.faculty), (sides.faculty, sides.candidates)):
        if (header := _grid_header(sheet, down, across)) is not None:
            table = Table(sheet, "conflicts", PAIR_FIELDS, findings, header=header)
            pairs = _ticked(table, down, across)
            return {pair if down is sides.candidates else pair[::-1] for pair in pairs}
    table = Table(sheet, "conflicts", PAIR_FIELDS, findings, sides.names_anyone)
    if not table.rows:
        return set()
    who, theirs = sides.columns(table)
    theirs = theirs or [table.need("faculty")]
    flags = [c for c in table.spare() if names(table.headings[c], "conflicts")]
    flags = [c for c in flags if table.mostly(c, lambda cell: tick(cell) is not None)]
    table.taken.update(flags)
    table.note_unused()
    conflicts = set()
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
        conflicts |= {(c.id, f.id) for c in candidates for f in faculty}
    return conflicts


def _grid_header(sheet: Sheet, down: Directory, across: Directory) -> int | None:
    """The row that names people across the top, with only ticks below them."""
    for at, (_, cells) in enumerate(sheet.rows[:-1][:HEADER_WITHIN]):
        named = [c for c, cell in enumerate(cells) if cell and across.matches(cell)]
        fields = {match(cell, PAIR_FIELDS)[0] for cell in cells if is_known(cell)}
        if {"candidate", "faculty"} <= fields and not named:
            return None
        if len(named) > 1 and not down.matches(cells[0]):
            rows = sheet.rows[at + 1 : at + 9]
            below = {cell for row in rows for cell in row.cells[named[0] : named[-1] + 1]}
            marks = all(tick(cell) is not None or fold(cell) in _CONFLICT_MARKS for cell in below)
            return at if marks else None
    return None


def _ticked(table: Table, down: Directory, across: Directory) -> Iterator[tuple[str, str]]:
    def is_tick(cell: str) -> bool:
        return bool(tick(cell)) and not down.matches(cell)

    first = next(c for c, heading in enumerate(table.headings) if across.matches(heading))
    columns = [c for c in table.spare() if c >= first or table.mostly(c, is_tick)]
    table.taken.update(columns)
    who = naming_columns(table, down, (down.what.split()[0],))
    others = {c: other for c in columns if (other := across.find(table, table.header, [c]))}
    marks = ticks(row.cells[column] for row in table.rows for column in others)
    for row in table.rows:
        person = down.find(table, row, who)
        for column, other in others.items():
            cell = row.cells[column]
            if marks[cell] is None and fold(cell) not in _CONFLICT_MARKS:
                table.refuse(row, column, f'{quoted(cell)} is neither "yes" nor "no".')
            elif person and marks[cell] is not False:
                yield person.id, other.id


def read_pins(sheet: Sheet, drive: Drive, findings: Findings) -> list[Pin]:
    sides = Sides(drive)
    table = Table(sheet, "pins", PIN_FIELDS, findings, sides.names_anyone)
    if not table.rows:
        return []
    who, theirs = sides.columns(table)
    calendar = DriveCalendar(table, drive)
    times = TimeColumns(table, calendar)
    slot = table.column("slot")
    has_times = not theirs or any(table.mostly(c, is_when) for c in table.spare())
    if has_times and not times and slot is None:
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
