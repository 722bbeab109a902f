"""Availability as a form's grid or a poll's table of ticks: a column for each day or time."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, datetime, timedelta
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from rap_core.files.forms.drive_calendar import DriveCalendar, is_when, times_in, without
from rap_core.files.forms.moments import Point, When
from rap_core.files.sheets import headings
from rap_core.files.sheets.cells import CHECK_MARKS, is_nothing, slug, ticks
from rap_core.files.sheets.issues import quoted
from rap_core.files.sheets.sheet import Row
from rap_core.files.sheets.table import Table
from rap_core.folding import fold
from rap_core.model import Span

LONGEST_STEP = timedelta(hours=1)  # of a poll's start times; a longer gap is a break
_PART_OF_A_DAY = re.compile(r"\d|morning|noon|evening|lunch|\b(until|till|after|before|except)\b")
_NO_TIME = re.compile(r"(none|no|neither)\b.*")


def time_in(heading: str) -> str:
    """The day or time with which a heading ends, if any: `Are you free on Mon 10 June?`"""
    words = heading.rstrip("?:* ").replace("[", " [").split()[-12:]
    return next((text for n in range(len(words)) if is_when(text := " ".join(words[n:]))), "")


def grid_columns(table: Table, strict: bool) -> list[int]:
    """In a roster, be `strict`: SAT may be a topic, and "Graduated in June" is no poll."""
    columns = []
    for column, heading in enumerate(table.headings):
        speaks, when = headings.says_free(heading) is not None, time_in(heading)
        if column in table.taken:
            continue
        if when and (speaks or not strict or (is_when(heading) and re.search(r"\d\W.*\w", when))):
            columns.append(column)
        elif speaks and (table.mostly(column, _has_times) or not (strict or table.sample(column))):
            columns += [column] if strict or not headings.names(heading, "start") else []
    return columns


def _has_times(cell: str) -> bool:
    return any(map(is_when, times_in(cell)))


class Availability(NamedTuple):
    busy: tuple[Span, ...] = ()
    if_needed: tuple[Span, ...] = ()


class Grid:
    """Whoever says when they can come is busy for the rest of what was asked about."""

    def __init__(self, table: Table, columns: Sequence[int], calendar: DriveCalendar) -> None:
        self._table, self._columns, self._calendar = table, columns, calendar
        table.taken.update(columns)
        self._cells = {(c, row.cells[c]) for row in table.rows for c in columns}
        self._marks = ticks(cell for _, cell in self._cells)
        self._asked: dict[int, When] = {}
        self._said: dict[tuple[int, str], tuple[bool, list[Span]]] = {}
        self._busy: dict[tuple[str, ...], Availability] = {}
        for column in columns:
            try:
                text = time_in(table.headings[column])
                self._asked[column] = calendar.read(text) if text else When()
                if day := self._asked[column].first.day:
                    calendar.dates(day)
            except ValueError as error:
                table.findings.fail(table.where(None, column), str(error))
                self._asked.pop(column, None)
        self._covered = {column: self._cover(column) for column in self._asked}
        self._note_what_was_not_asked()

    def availability(self, row: Row) -> Availability | None:
        """None after reporting a cell that cannot be read."""
        cells = tuple(row.cells[column] for column in self._asked)
        if cells not in self._busy:
            covered, free, busy = list[Span](), list[Span](), list[Span]()
            for column, cell in zip(self._asked, cells, strict=True):
                try:
                    if (column, cell) not in self._said:
                        self._said[column, cell] = self._read(row, column)
                except ValueError as error:
                    self._table.refuse(row, column, str(error))
                    return None
                is_free, spans = self._said[column, cell]
                (free if is_free else busy).extend(spans)
                covered += self._covered[column] if is_free else []
            unwilling = (c for c in self._asked if headings.says_if_needed(row.cells[c]))
            if_needed = without((span for c in unwilling for span in self._covered[c]), [])
            self._busy[cells] = Availability(
                without([*without(covered, free), *busy], []), if_needed
            )
        return self._busy[cells]

    def _read(self, row: Row, column: int) -> tuple[bool, list[Span]]:
        """Whether the cell gives free times or busy ones, and which."""
        cell, asked = row.cells[column], self._asked[column]
        if whens := list(self._whens(column, cell)):
            spans = [span for when in whens for span in self._calendar.spans(when, self._step)]
            return self._means_free(column), spans
        if self._marks[cell] is None and _PART_OF_A_DAY.search(fold(cell)):
            for item in times_in(cell):
                self._calendar.read(item)  # raises, naming the part that cannot be read
        if asked.first.day:
            return True, self._covered[column] if self._is_free(row, column) else []
        if self._marks[cell] is False or _NO_TIME.fullmatch(fold(cell)):
            return self._means_free(column), []
        if asked.first.clock:
            raise ValueError("The column's heading has no date. Add one such as 10 June.")
        return True, self._covered[column] if self._is_free(row, column) else []

    def _whens(self, column: int, cell: str) -> Iterator[When]:
        items = [] if self._marks[cell] is not None else list(times_in(cell))
        if all(is_when(item) or item.isdecimal() for item in items):
            earlier = When()
            for item in items:
                when = self._calendar.read(item).completed(self._asked[column]).completed(earlier)
                if when.first.day:
                    earlier = When(replace(when.first, clock=None), Point(when.last.day))
                    yield when
                elif self._asked[column] == When():  # "mornings"
                    for day in self._calendar.days:
                        yield when.completed(self._calendar.read(str(day)))
                else:
                    yield when

    def _is_free(self, row: Row, column: int) -> bool:
        cell = row.cells[column]
        if fold(cell) == "ok" or headings.says_if_needed(cell):
            return True
        if (ticked := self._marks[cell]) is not None:
            return ticked == self._means_free(column)
        if (free := headings.says_free(cell)) is not None:
            return free
        if _NO_TIME.fullmatch(fold(cell)):
            return not self._means_free(column)
        table, message = self._table, f"Can someone who answered {quoted(cell)} come then?"
        key = f"{table.kind}.answer.{slug(cell)}"
        return table.findings.ask(table.where(row, column), message, key, ("yes", "no")) != "no"

    def _means_free(self, column: int) -> bool:
        said = headings.says_free(self._table.headings[column])
        return self._ticks_mean_free if said is None else said

    @cached_property
    def _ticks_mean_free(self) -> bool:
        table, key = self._table, f"{self._table.kind}.ticks"
        said = {cell: headings.says_free(cell) for cell in self._marks if not is_nothing(cell)}
        if key not in table.findings.answers:
            if set(said.values()) in ({True}, {False}):  # then an empty cell says the opposite
                return True in said.values()
            if (
                any(fold(cell) == "ok" or headings.says_if_needed(cell) for cell in said)
                or None not in said.values()
            ):
                return True
            if (free := headings.says_free(table.title)) is not None:
                return free
            if headings.says_free(table.sheet.name) is not False:
                return True
            if any(cell[0] in CHECK_MARKS for cell in said):
                table.findings.note(table.where(), "A tick is read as: this person can come.")
                return True
        message = "Do the answers in this table say when people are free, or when they are busy?"
        return table.findings.insist(table.where(), message, key, ("free", "busy")) == "free"

    @cached_property
    def _all_whens(self) -> list[When]:
        whens = list(self._asked.values())
        for column, cell in self._cells:
            try:
                whens += self._whens(column, cell) if column in self._asked else []
            except ValueError:
                continue  # reported with its row
        return whens

    @cached_property
    def _step(self) -> timedelta:
        """How long a time that has no end lasts: until the next that is offered."""
        endless = (when.first for when in self._all_whens if not when.last.clock)
        clocks = {point.clock.working for point in endless if point.clock}
        starts = sorted(datetime.combine(date.min, clock) for clock in clocks)
        slot = self._calendar.slot_length
        step = min((later - earlier for earlier, later in pairwise(starts)), default=slot)
        return step if step <= max(slot, LONGEST_STEP) else slot

    def _cover(self, column: int) -> list[Span]:
        calendar, asked = self._calendar, self._asked[column]
        try:
            if asked.first.day:
                return calendar.spans(asked, self._step)
        except ValueError as error:
            self._table.findings.fail(self._table.where(None, column), str(error))
            return []
        days = set(calendar.days)
        for said in {when.first.day for when in self._all_whens if when.first.day}:
            try:
                days.update(calendar.dates(said))
            except ValueError:
                continue  # reported with its row
        return [calendar.whole_day(day) for day in sorted(days)]

    def _note_what_was_not_asked(self) -> None:
        covered = without((span for spans in self._covered.values() for span in spans), [])
        slots = self._calendar.slots
        if count := sum(not any(map(slot.overlaps, covered)) for slot in slots):
            message = f"Nothing is said of {count} of {len(slots)} slots, so those count as free."
            self._table.findings.note(self._table.where(), message)
