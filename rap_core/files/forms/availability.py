"""Availability as a grid: each cell answers for the time of its column and of its row."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date, timedelta, tzinfo
from functools import cached_property

from rap_core.files.forms.answers import Answer, Availability, added_up
from rap_core.files.forms.drive_calendar import DriveCalendar
from rap_core.files.forms.grid_columns import ends_of
from rap_core.files.forms.marks import NO_TIME, Comes, Marks
from rap_core.files.forms.moments import are_bare_numbers, has_times, mentions_a_time
from rap_core.files.forms.steps import step_between
from rap_core.files.sheets import headings
from rap_core.files.sheets.cells import is_nothing, tick
from rap_core.files.sheets.issues import quoted, unreadable
from rap_core.files.sheets.sheet import Row
from rap_core.files.sheets.table import Table
from rap_core.folding import fold
from rap_core.model import Span
from rap_core.times.dates import DayWords, Point, When, clock
from rap_core.times.grammar import zone_called
from rap_core.times.spans import joined

EVERY_DAY = "every day"
OWN_ZONE, ONE_ZONE = "in that row's zone", "all in one zone"
_PART_OF_A_DAY = re.compile(r"\d|noon|lunch|\b(until|till|after|before|except)\b")
_SIDE_BY_SIDE = re.compile(r"(?i)[\dm][ _]+\d[\d:. apm]*\W*$")  # "9 10": a stretch, or two starts


class Grid:
    def __init__(
        self,
        table: Table,
        columns: Sequence[int],
        calendar: DriveCalendar,
        side: Sequence[int] = (),
    ) -> None:
        """`side` are the columns that give a row its own day or hours."""
        self._table, self._calendar, self._side = table, calendar, side
        self._placer = calendar.placer
        table.taken.update(columns, side)
        self._zone_column = self._zones_apart()
        self._stated_zone = calendar.stated_zone({0, *side, *columns})
        self._ends = ends_of(table, columns)
        self._columns = [column for column in columns if column not in self._ends.values()]
        self._cells = {c: {self._cell(row, c) for row in table.rows} for c in self._columns}
        self._headed = self._read_headings()
        self._numbers_are_hours = self._judge_numbers()
        cells = set().union(*self._cells.values())
        self._timed = set(filter(self._is_timed, cells))
        self._marks = Marks(table, cells - self._timed, beside_times=bool(self._timed))
        self._answers: dict[tuple[object, ...], Answer] = {}
        self._people: dict[tuple[str, ...], Availability] = {}
        self._covered: set[Span] = set()

    def availability(self, rows: Sequence[Row]) -> Availability | None:
        """That of the person whose rows these are. None after reporting a cell."""
        key = tuple(row.cells[c] for row in rows for c in self._all_columns)
        if key not in self._people:
            questions = [
                [self._answer(row, column) for row in rows for column in columns]
                for columns in self._answered(rows)
            ]
            if any(None in answers for answers in questions):
                return None
            self._people[key] = added_up(list(filter(None, each)) for each in questions)
        return self._people[key]

    def note_what_was_not_asked(self) -> None:
        """Once everyone has been read."""
        covered, slots = joined(self._covered), self._calendar.slots
        count = sum(not any(map(slot.overlaps, covered)) for slot in slots)
        table = self._table
        if covered and slots and count == len(slots):
            doubt = "None of these times falls within the drive's days and hours."
            table.findings.confirm(table.where(), doubt, f"{table.kind}.outside")
        elif covered and count:
            message = f"Nothing is said of {count} of {len(slots)} slots, so those count as free."
            table.findings.note(table.where(), message)

    @cached_property
    def _all_columns(self) -> list[int]:
        return [*self._side, *self._zone_column, *self._columns, *self._ends.values()]

    @cached_property
    def _questions(self) -> list[list[int]]:
        """ "Which days?" and "Which hours?" are two. Most grids are one."""
        days, hours = list[int](), list[int]()
        for column in self._columns if not self._side else ():
            own = list(self._whens_in(column))
            whens = [when for when in (*self._headed[column], *own) if when != When()]
            if whens and not headings.asks_if_needed(self._table.headings[column]):
                has_hours = any(when.first.clock for when in whens)
                if has_hours and own and all(w.first.day and w.first.clock for w in own):
                    return [self._columns]
                (hours if has_hours else days).append(column)
        if not (days and hours):
            return [self._columns]
        return [days, [column for column in self._columns if column not in days]]

    def _answered(self, rows: Sequence[Row]) -> list[list[int]]:
        """Whoever gives days and no hours is not thereby busy at all hours."""
        if len(self._questions) == 1:
            return self._questions
        if all(any(row.cells[c] for row in rows for c in each) for each in self._questions):
            return self._questions
        return [self._columns]

    def _zones_apart(self) -> list[int]:
        """The column with each person's zone, if their times are in it."""
        table = self._table
        named = (c for c, (name, sure) in enumerate(table.matches) if sure and name == "zone")
        column = next(named, None)  # which a roster has read too
        if column is None or all(map(self._calendar.is_home, set(table.sample(column)))):
            return []
        question, key = "Rows have zones of their own. How are times given?", f"{table.kind}.zones"
        if (
            table.findings.insist(table.where(None, column), question, key, (OWN_ZONE, ONE_ZONE))
            == ONE_ZONE
        ):
            return []
        table.taken.add(column)
        return [column]

    def _zone_of(self, row: Row) -> tzinfo | None:
        name = "".join(row.cells[column] for column in self._zone_column)
        return zone_called(name, self._calendar.zone) if name else self._stated_zone

    def _cell(self, row: Row, column: int) -> str:
        if column not in self._ends:
            return row.cells[column]
        start, end = row.cells[column], row.cells[self._ends[column]]
        if is_nothing(end):
            return "" if is_nothing(start) else f"from {start}"
        return f"until {end}" if is_nothing(start) else f"{start} to {end}"

    def _read_headings(self) -> dict[int, tuple[When, ...]]:
        table, headed, seen = self._table, {}, set()
        for column in self._columns:
            heading, where = table.headings[column], table.where(None, column)
            try:
                headed[column] = self._calendar.read_heading(heading) or (When(),)
            except ValueError as error:
                raise unreadable(where, str(error)) from None
            starts = [w for w in headed[column] if w.first.clock and not w.last.clock]
            if len(starts) > 1 and _SIDE_BY_SIDE.search(heading):
                raise unreadable(where, "Two hours have nothing between them. Write 9:00-10:00.")
            if headed[column] != (When(),) and not any(map(has_times, self._cells[column])):
                asks = headed[column], headings.says_free(heading), headings.asks_if_needed(heading)
                if asks in seen:
                    message = "Another column is about the same time. Give each its date and time."
                    raise unreadable(where, message)
                seen.add(asks)
        return headed

    def _judge_numbers(self) -> bool:
        """Under a day, numbers are hours only if each is one of the drive's, and not all small."""
        table = self._table
        unclocked = (c for c in self._columns if not (self._side or self._headed[c][0].first.clock))
        numbered = {c: sorted(filter(are_bare_numbers, self._cells[c])) for c in unclocked}
        said = [cell for cells in numbered.values() for cell in cells]
        if all(tick(cell) is not None for cell in said):
            return False
        numbers = {n for cell in said for n in re.findall(r"\d+", cell.removesuffix(".0"))}
        hours = {slot.start.astimezone(self._calendar.zone).hour for slot in self._calendar.slots}
        fit = all(int(n) < 24 and clock(n).working.hour in hours for n in numbers)
        has_day = all(self._headed[c][0].first.day for c, cells in numbered.items() if cells)
        if fit and (has_day or len(self._calendar.days) == 1) and max(map(int, numbers)) >= 9:
            table.findings.note(table.where(), "Bare numbers are read as hours of the day.")
            return True
        column, example = max(
            ((c, cell) for c in numbered for cell in numbered[c]), key=lambda found: len(found[1])
        )
        cause = f"Answers such as {quoted(example)} look like the codes of a form's choices."
        advice = "Export the choices as text, or write times such as 9:00-10:00."
        raise unreadable(table.where(None, column), f"{cause} {advice}")

    def _is_timed(self, cell: str) -> bool:
        """Whether it gives times, readable or not, and is no mere mark."""
        if are_bare_numbers(cell):
            return self._numbers_are_hours
        if tick(cell) is not None or headings.says_if_needed(cell):
            return False
        return has_times(cell) or bool(_PART_OF_A_DAY.search(fold(cell))) or mentions_a_time(cell)

    def _answer(self, row: Row, column: int) -> Answer | None:
        key = (
            column,
            self._cell(row, column),
            *(row.cells[c] for c in (*self._side, *self._zone_column)),
        )
        if key not in self._answers:
            try:
                self._answers[key] = self._read(row, column)
            except ValueError as error:
                self._table.refuse(row, column, str(error))
                return None
        return self._answers[key]

    def _read(self, row: Row, column: int) -> Answer:
        cell, asked = self._cell(row, column), self._asked(row, column)
        table, zone = self._table, self._zone_of(row)
        is_reluctant = table.kind == "if_needed" or headings.asks_if_needed(table.headings[column])
        is_dated = all(when.first.day for when in asked)
        says_nothing = tick(cell) is False or bool(NO_TIME.fullmatch(fold(cell)))
        is_empty_list = says_nothing and not is_dated and (bool(self._timed) or asked == [When()])
        covered = self._cover(column, asked, is_empty_list or cell in self._timed, zone)
        self._covered.update(covered)
        if cell in self._timed:
            whens = dict.fromkeys(w.under(a) for w in self._calendar.read_all(cell) for a in asked)
            spans = self._spans([each for w in whens for each in self._placer.on_each_day(w)], zone)
        elif is_empty_list:
            spans = []
        elif is_reluctant and self._marks.ticked[cell] is not None:
            spans = covered if self._marks.ticked[cell] else []
        else:
            comes = self._marks.comes(row, column)
            if comes == Comes.IF_NEEDED:
                return Answer(covered, if_needed=covered)
            if comes == Comes.NO:
                return Answer(covered)
            # An empty cell under "When are you busy?" overrules no other column.
            return Answer(covered, covered) if cell else Answer()
        if is_reluctant:
            return Answer(if_needed=spans)
        return Answer(covered, spans) if self._marks.means_free(column) else Answer(busy=spans)

    def _asked(self, row: Row, column: int) -> list[When]:
        asked = list(self._headed[column])
        for cell in filter(None, (row.cells[c] for c in self._side)):
            asked = [a.under(when) for a in asked for when in self._calendar.read_all(cell)]
        if not any(when.first.day for when in asked) and self._titled_day:
            return [when.under(self._titled_day) for when in asked]
        return asked

    def _cover(
        self, column: int, asked: Sequence[When], is_a_list: bool, zone: tzinfo | None
    ) -> list[Span]:
        """All the time that a cell could have spoken of."""
        named = self._days_named[column]
        if all(when.first.day for when in asked):
            spans = self._spans(asked, zone)
            # Else the heading's date is something other than the times, such as a deadline.
            if not named or any(
                self._placer.whole_day(d).overlaps(s) for d in named for s in spans
            ):
                return spans
        elif not is_a_list and asked != [When()]:
            return self._spans(
                [when.under(day) for when in asked for day in self._days_meant], zone
            )
        days = sorted(set(self._calendar.days).union(*self._days_named.values()))
        return [self._placer.whole_day(day) for day in days]

    def _spans(self, whens: Sequence[When], zone: tzinfo | None) -> list[Span]:
        whens = [when.in_zone(zone) if zone and when.first.clock else when for when in whens]
        needs_step = any(when.first.clock and not when.last.clock for when in whens)
        return self._placer.all_spans(whens, self._step if needs_step else None)

    @cached_property
    def _titled_day(self) -> When | None:
        """The one day of the drive that the title or the sheet's name gives."""
        for text in (self._table.title, self._table.sheet.name):
            with suppress(ValueError):
                said = [when for when in self._calendar.read_heading(text) if when.first.day]
                days = [
                    d for w in said if w.first.day for d in w.first.day.among(self._calendar.days)
                ]
                if len(days) == 1 and not said[0].last.day and not any(self._days_named.values()):
                    return When(Point(DayWords.of(days[0])))
        return None

    @cached_property
    def _days_meant(self) -> list[When]:
        """For marks under hours that have no day."""
        table, days = self._table, self._calendar.days
        timed = {c: when for c, (when, *_) in self._headed.items() if when.first.clock}
        if len(days) > 1 and any(when.first.day for when in timed.values()):
            column = next((c for c, when in timed.items() if not when.first.day), None)
            message = "This time has no day, though others have. Put each day above its first time."
            raise unreadable(table.where(None, column), message)
        if len(days) > 1:
            question = "These times have no day. Which day are they on?"
            choices = [*map(str, days[:14]), EVERY_DAY]
            answer = table.findings.insist(table.where(), question, f"{table.kind}.day", choices)
            days = [day for day in days if answer in (str(day), EVERY_DAY)]
        if not days:
            message = "These times have no day. Set the drive's days, or add a date to each."
            raise unreadable(table.where(), message)
        return [When(Point(DayWords.of(day))) for day in days]

    def _whens_in(self, column: int) -> Iterator[When]:
        for cell in self._cells[column] & self._timed:
            with suppress(ValueError):  # reported with its row
                yield from self._calendar.read_all(cell)

    @cached_property
    def _days_named(self) -> dict[int, set[date]]:
        """By the cells of each column. One stray date must not change what its marks mean."""
        named: dict[int, set[date]] = {column: set() for column in self._columns}
        for column in self._columns:
            is_dated = all(when.first.day for when in self._headed[column])
            if is_dated and self._table.mostly(column, _is_a_mark):
                continue
            for said in {when.first.day for when in self._whens_in(column) if when.first.day}:
                with suppress(ValueError):
                    named[column].update(self._placer.dates(said))
        return named

    @cached_property
    def _step(self) -> timedelta:
        sides = {row.cells[c] for row in self._table.rows for c in self._side}
        whens = [w for cell in filter(has_times, sides) for w in self._calendar.read_all(cell)]
        whens += [w for c in self._columns for w in (*self._headed[c], *self._whens_in(c))]
        return step_between(whens, self._table, self._calendar)


def _is_a_mark(cell: str) -> bool:
    return bool(tick(cell)) or headings.says_if_needed(cell)
