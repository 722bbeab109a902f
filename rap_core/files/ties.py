"""The tables that tie a candidate to faculty: conflicts and pins."""

import re
from collections.abc import Iterator

from rap_core.drive import Drive
from rap_core.files.cells import fold, is_nothing, tick, ticks
from rap_core.files.directory import Directory, naming_columns
from rap_core.files.issues import Findings, quoted
from rap_core.files.moments import When
from rap_core.files.sheet import Row, Sheet
from rap_core.files.table import HEADER_WITHIN, Table
from rap_core.files.timeline import Timeline, is_when
from rap_core.files.times import TIME_FIELDS, TimeColumns
from rap_core.model import Person, Pin

PAIR_FIELDS = ("candidate", "faculty", "id", "name", "email")
PIN_FIELDS = (*PAIR_FIELDS, "panel", *TIME_FIELDS)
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
        table.taken.update(named)
        seats: dict[str, int] = {}  # "Faculty id" and "Faculty name" are the same seat
        for column in sorted(named, key=by_id_first):
            seats.setdefault(
                re.sub(r" ?\b(id|name|e ?mail)s?\b", "", fold(table.label(column))), column
            )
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
    conflicts, owners = set(), sides.candidates if who < theirs else sides.faculty
    for row in table.rows:
        faculty = sides.faculty.find_all(table, row, theirs)
        candidates = _candidates(table, row, who, sides.candidates)
        conflicts |= {(c.id, f.id) for c in candidates for f in faculty}
        # A list may be empty, but it must be someone's.
        if not any(owners.split(row.cells[column]) for column in min(who, theirs)):
            table.refuse(row, min(who + theirs), f"The {owners.what} is missing.")
        elif not any(row.cells[c] for c in max(who, theirs)):
            findings.note(sheet.where, "Some rows name only one person, so they give no conflict.")
    return conflicts


def _candidates(table: Table, row: Row, columns: list[int], people: Directory) -> list[Person]:
    if len(columns) == 1 or not any(row.cells[column] for column in columns):
        return people.find_all(table, row, columns)
    return [person] if (person := people.find(table, row, columns)) else []


def _grid_header(sheet: Sheet, down: Directory, across: Directory) -> int | None:
    """The row that names people across the top, with only ticks below them."""
    for at, (_, cells) in enumerate(sheet.rows[:-1][:HEADER_WITHIN]):
        named = [c for c, cell in enumerate(cells) if cell and across.matches(cell)]
        if len(named) > 1 and not down.matches(cells[0]):
            below = {
                cell
                for row in sheet.rows[at + 1 : at + 9]
                for cell in row.cells[named[0] : named[-1] + 1]
            }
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
    timeline = Timeline(table, drive)
    times = TimeColumns(table, timeline)
    if not times and (not theirs or any(table.mostly(c, is_when) for c in table.spare())):
        times.require()
    pins = []
    for row in table.rows:
        candidate, when = sides.candidates.find(table, row, who), times.read(row)
        panel = sides.faculty.find_all(table, row, theirs)
        try:
            start = timeline.moment(when) if when and when != When() else None
        except ValueError as error:
            times.refuse(row, str(error))
            continue
        if candidate and panel:
            pins += [Pin(candidate.id, panelist.id, start) for panelist in panel]
        elif candidate and start:
            pins.append(Pin(candidate.id, None, start))
        elif when == When() and all(is_nothing(row.cells[column]) for column in theirs):
            findings.note(table.where(row), "With no panelist and no time, the row pins nothing.")
    return pins
