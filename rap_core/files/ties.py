"""The tables that tie a candidate to faculty: conflicts and pins."""

import re
from collections.abc import Iterator

from rap_core.drive import Drive
from rap_core.files.cells import fold, is_nothing, tick, ticks
from rap_core.files.directory import Directory, naming_columns
from rap_core.files.issues import Findings, quoted
from rap_core.files.moments import When
from rap_core.files.sheet import Sheet
from rap_core.files.table import HEADER_WITHIN, Table
from rap_core.files.timeline import Timeline, is_when
from rap_core.files.times import TIME_FIELDS, TimeColumns
from rap_core.model import Pin

PAIR_FIELDS = ("candidate", "faculty", "id", "name", "email")
PIN_FIELDS = (*PAIR_FIELDS, "panel", *TIME_FIELDS)


def directories(drive: Drive) -> tuple[Directory, Directory]:
    return Directory(drive.candidates, "candidate"), Directory(drive.faculty, "faculty member")


def read_conflicts(sheet: Sheet, drive: Drive, findings: Findings) -> set[tuple[str, str]]:
    """From pairs, from a list for each person, or from a grid of ticks."""
    candidates, faculty = directories(drive)
    if not sheet.rows:
        return set()
    for down, across in ((candidates, faculty), (faculty, candidates)):
        if (header := _grid_header(sheet, down, across)) is not None:
            pairs = _ticked(
                Table(sheet, "conflicts", PAIR_FIELDS, findings, header=header), down, across
            )
            return {pair if down is candidates else pair[::-1] for pair in pairs}
    table = Table(
        sheet,
        "conflicts",
        PAIR_FIELDS,
        findings,
        lambda cell: candidates.matches(cell) or faculty.matches(cell),
    )
    if not table.rows:
        return set()
    theirs = faculty_columns(table, faculty, candidates)
    who = naming_columns(table, candidates, ("candidate",))
    theirs = theirs or [
        table.need("faculty", lambda cell: any(map(faculty.matches, faculty.split(cell))))
    ]
    conflicts = set()
    for row in table.rows:
        if len(who) == 1 and row.cells[who[0]]:
            people = candidates.find_all(table, row, who)
        else:
            people = [person] if (person := candidates.find(table, row, who)) else []
        conflicts |= {(c.id, f.id) for f in faculty.find_all(table, row, theirs) for c in people}
    return conflicts


def faculty_columns(table: Table, faculty: Directory, candidates: Directory) -> list[int]:
    """Of "Faculty id" and "Faculty name", which say the same twice, only the first."""
    if told := table.told("faculty"):
        return told
    named = sorted([*table.named("panel"), *table.named("faculty")])
    named = [
        c
        for c in named
        if not table.mostly(
            c,
            lambda cell: (
                (candidates.matches(cell)
                and not faculty.matches(cell))
                or (tick(cell) is not None and not faculty.matches(cell))
            ),
        )
    ]
    table.taken.update(named)
    columns: dict[str, int] = {}
    for column in sorted(
        named, key=lambda c: (not table.sample(c), not table.mostly(c, faculty.by_id.__getitem__))
    ):
        columns.setdefault(
            re.sub(r" ?\b(ids?|names?|e ?mails?)\b", "", fold(table.headings[column]))
            if table.headings.count(table.headings[column]) == 1
            else str(column),
            column,
        )
    return sorted(columns.values())


def _grid_header(sheet: Sheet, down: Directory, across: Directory) -> int | None:
    """The row that names people across the top, with only ticks below them."""
    for at, row in enumerate(sheet.rows[:HEADER_WITHIN]):
        named = [c for c, cell in enumerate(row.cells) if cell and across.matches(cell)]
        if len(named) > 1 and not (row.cells[0] and down.matches(row.cells[0])):
            below = (
                r.cells[c] for r in sheet.rows[at + 1 : at + 9] for c in named if c < len(r.cells)
            )
            return (
                at
                if at + 1 < len(sheet.rows)
                and all(tick(cell) is not None or _says_conflict(cell) for cell in below)
                else None
            )
    return None


def _says_conflict(cell: str) -> bool:
    return fold(cell) in ("c", "coi", "conflict")


def _ticked(table: Table, down: Directory, across: Directory) -> Iterator[tuple[str, str]]:
    first = next(
        c for c, heading in enumerate(table.headings) if heading and across.matches(heading)
    )
    columns = [
        c
        for c in table.spare()
        if c >= first or table.mostly(c, lambda cell: tick(cell) and not down.matches(cell))
    ]
    table.taken.update(columns)
    who = naming_columns(table, down, (down.what.split()[0],))
    others = {c: across.find(table, table.header, [c]) for c in columns}
    marks = ticks(row.cells[c] for row in table.rows for c in columns)
    for row in table.rows:
        person = down.find(table, row, who)
        for column, other in others.items():
            cell = row.cells[column]
            if other and marks[cell] is None and not _says_conflict(cell):
                table.refuse(row, column, f'{quoted(cell)} is neither "yes" nor "no".')
            elif person and other and marks[cell] is not False:
                yield person.id, other.id


def read_pins(sheet: Sheet, drive: Drive, findings: Findings) -> list[Pin]:
    candidates, faculty = directories(drive)
    if not sheet.rows:
        return []
    table = Table(
        sheet,
        "pins",
        PIN_FIELDS,
        findings,
        lambda cell: candidates.matches(cell) or faculty.matches(cell),
    )
    if not table.rows:
        return []
    theirs = faculty_columns(table, faculty, candidates)
    who = naming_columns(table, candidates, ("candidate",))
    timeline = Timeline(table, drive)
    times = TimeColumns(table, timeline)
    if not theirs:
        table.taken.update(theirs := [c for c in table.spare() if table.mostly(c, faculty.matches)])
    if not times and (not theirs or any(table.mostly(c, is_when) for c in table.spare())):
        times.require()
    pins = []
    for row in table.rows:
        candidate, when = candidates.find(table, row, who), times.read(row)
        panel = [person.id for person in faculty.find_all(table, row, theirs)]
        try:
            start = timeline.moment(when) if when and when != When() else None
        except ValueError as error:
            times.refuse(row, str(error))
            continue
        if when == When() and not panel and all(is_nothing(row.cells[column]) for column in theirs):
            findings.note(
                table.where(row), "The row has no panelist and no time, so it pins nothing."
            )
        elif candidate and when:
            pins += [Pin(candidate.id, id, start) for id in panel or [None] if id or start]
    return pins
