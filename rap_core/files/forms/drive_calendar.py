"""A table's dates and times, placed in the drive's zone and calendar."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from functools import cached_property
from typing import get_args

from rap_core.drive import Drive
from rap_core.files.forms.moments import Point, UnclearZoneError, When, read_when
from rap_core.files.sheets.cells import split_list
from rap_core.files.sheets.table import Table
from rap_core.model import Span
from rap_core.times.dates import (
    MONTH_NAME,
    NUMERIC_DATE,
    WEEKDAY_NAME,
    AmbiguousDateError,
    DayWords,
    Order,
    order_shown,
    paired,
)
from rap_core.times.typed import MOST_DAYS

LONGEST_NIGHT = timedelta(hours=12)  # a longer one is a start and an end the wrong way round
YEARS = range(1970, 2200)
_AND = r"(?:,? and |, ?| ?& ?)"
_NUMBERS = rf"\d\d?(?:st|nd|rd|th)?(?:{_AND}\d\d?(?:st|nd|rd|th)?)+"
_DAY_LISTS = (
    rf"()({WEEKDAY_NAME}(?:(?:{_AND}|/){WEEKDAY_NAME})+)(,? \d.*|)",
    rf"()({WEEKDAY_NAME}(?: and | ?& ?|/){WEEKDAY_NAME})( .*)",  # not "Mon, Tue morning"
    rf"()({_NUMBERS})( (?:of )?{MONTH_NAME}.*)",
    rf"({MONTH_NAME} )({_NUMBERS})(,? \d.*|)",
)
"""What comes before a list of days, the list, and what comes after: both hold for each day."""


def is_when(text: str) -> bool:
    """Whether the text is a day or a time. A small bare number is not taken for either."""
    try:
        read_when(text, "day-first", UTC)
    except UnclearZoneError:
        return True
    except ValueError:
        return False
    return not text.isdecimal() or len(text) == 5


def times_in(cell: str) -> Iterator[str]:
    """The days or times of a list, in which "Mon, 10 June" is one."""
    for item in (day for listed in split_list(cell) for day in _each_day(listed)):
        pieces = [p.strip() for p in re.split(r",|&|\band\b", item) if p.strip()]
        if is_when(item) and re.search("[a-zA-Z]", item):
            pieces = [item]
        while pieces:
            runs = (n for n in (4, 3, 2) if re.search("[a-zA-Z]{3}", pieces[0]))
            n = next((n for n in runs if is_when(", ".join(pieces[:n]))), 1)
            yield ", ".join(pieces[:n])
            del pieces[:n]


def _each_day(text: str) -> list[str]:
    for pattern in _DAY_LISTS:
        if found := re.fullmatch(pattern, text, re.IGNORECASE):
            return [found[1] + day + found[3] for day in re.split(f"{_AND}|/", found[2])]
    return [text]


class DriveCalendar:
    """Methods raise ValueError with a sentence for the cell's owner."""

    def __init__(self, table: Table, drive: Drive) -> None:
        self._table, self._drive, self.zone = table, drive, drive.config.zone
        self._order: Order | None = None

    @cached_property
    def slots(self) -> tuple[Span, ...]:
        return self._drive.slots

    @cached_property
    def days(self) -> list[date]:
        return sorted({slot.start.astimezone(self.zone).date() for slot in self.slots})

    @cached_property
    def slot_length(self) -> timedelta:
        lengths = (slot.end - slot.start for slot in self.slots)
        return min(lengths, default=timedelta(minutes=self._drive.config.slot_minutes))

    def read(self, text: str, has_end: bool = False) -> When:
        try:
            when = read_when(text, self._order, self.zone, has_end)
        except AmbiguousDateError as doubt:
            self._order = self._settle_order(self._place(text), doubt)
            when = read_when(text, self._order, self.zone, has_end)
        clock = when.first.clock
        if clock and clock.loose and NUMERIC_DATE.search(text) and self._counts_to_24:
            return replace(when, first=replace(when.first, clock=replace(clock, loose=False)))
        return when

    def spans(self, when: When, length: timedelta | None = None) -> list[Span]:
        """One, or one a week for a bare weekday. `length` is for a start that has no end."""
        if when.first.day is None:
            raise ValueError("The date is missing. Write one such as 10 June 2030 14:30.")
        if when.daily and when.first.clock and when.last.day:
            days = self._from_to(when.first.day, when.last.day)
            return [self._span(d, when.first, replace(when.last, day=None), length) for d in days]
        days = self.dates(when.first.day)
        return [self._span(day, when.first, when.last, length) for day in days]

    def moment(self, when: When) -> datetime:
        if when.first.clock is None:
            raise ValueError("The time of day is missing. Write one such as 10 June 2030 14:30.")
        spans = self.spans(when, self.slot_length)
        if len(spans) > 1:
            raise ValueError("That could be more than one day. Write the date.")
        return spans[0].start

    def whole_day(self, day: date) -> Span:
        return Span(*(datetime.combine(day + timedelta(n), time(), self.zone) for n in (0, 1)))

    def dates(self, said: DayWords) -> list[date]:
        if said.year is not None:
            if said.year not in YEARS:
                raise ValueError(f"The year {said.year} cannot be right.")
            return [said.in_year(said.year)]
        if found := said.among(self.days):
            return found
        if said.month is None:
            raise ValueError("The drive has no such day. Write a date such as 10 June 2030.")
        if not self.days:
            return [said.in_year(self._year)]
        first = self.days[0]
        return [said.in_year(first.year + round((first.month - said.month) / 12))]

    def _span(self, day: date, first: Point, last: Point, length: timedelta | None) -> Span:
        zone, last_day = first.zone or last.zone or self.zone, self._last_day(day, last.day)
        if first.clock and last.clock and last_day == day:
            begins, ends = paired(first.clock, last.clock)
        else:
            begins, ends = (end.clock.working if end.clock else time() for end in (first, last))
        start = _on(day, begins, zone)
        if last.clock:
            end = _on(last_day, ends, last.zone or zone)
            if end <= start and last.day is None:
                morning = _on(day + timedelta(1), ends, last.zone or zone)
                end = morning if ends == time() or morning - start <= LONGEST_NIGHT else end
        elif first.clock and last.day is None:
            if length is None:
                raise ValueError("The end is missing.")
            end = start + length
        else:
            # A workbook cannot tell the midnight that ends a stretch from a date with no time.
            at_midnight = first.clock is not None and last_day == day + timedelta(1)
            end = datetime.combine(last_day + timedelta(not at_midnight), time(), zone)
        if end <= start:
            raise ValueError("The end is not after the start.")
        return Span(start, end)

    def _from_to(self, first: DayWords, last: DayWords) -> list[date]:
        if first.day is None and first.weekday is not None and last.weekday is not None:
            reach = (last.weekday - first.weekday) % 7
            within = [day for day in self.days if (day.weekday() - first.weekday) % 7 <= reach]
            return within or self.dates(first)
        start = self.dates(first)[0]
        if not 0 <= (reach := (self._last_day(start, last) - start).days) < MOST_DAYS:
            raise ValueError("The end is not within a year after the start.")
        return [start + timedelta(n) for n in range(reach + 1)]

    def _last_day(self, first: date, said: DayWords | None) -> date:
        if said is None:
            return first
        if said.day is None and said.weekday is not None:
            return first + timedelta((said.weekday - first.weekday()) % 7)
        return self.dates(said)[-1]

    @cached_property
    def _year(self) -> int:
        now = datetime.now(UTC).year
        key, message = f"{self._table.kind}.year", "The dates have no year. Which is meant?"
        told = self._table.findings.answers.get(key, "")
        years = [told] if re.fullmatch(r"20\d\d", told) else [str(now), str(now + 1)]
        return int(self._table.findings.insist(self._table.sheet.where, message, key, years))

    def _cells(self) -> Iterator[tuple[str, int, int]]:
        """The cells that may hold dates. A form's own timestamps follow other habits."""
        table = self._table
        stamps = {c for c, (name, sure) in enumerate(table.matches) if sure and name == "timestamp"}
        for at, cells in enumerate([table.headings, *(row.cells for row in table.rows)]):
            yield from ((cell, at, c) for c, cell in enumerate(cells) if cell and c not in stamps)

    @cached_property
    def _dated(self) -> set[str]:
        return set(filter(NUMERIC_DATE.search, {cell for cell, _, _ in self._cells()}))

    @cached_property
    def _counts_to_24(self) -> bool:
        """Then 5:00 beside a date is a spreadsheet's 05:00, not five in the afternoon."""
        return any(re.search(r" (1[3-9]|2[0-3]):\d\d", cell) for cell in self._dated)

    def _place(self, text: str) -> str:
        table = self._table
        at, column = next(((at, c) for cell, at, c in self._cells() if text in cell), (0, None))
        return table.where(table.rows[at - 1] if at else None, column)

    def _settle_order(self, where: str, doubt: AmbiguousDateError) -> Order:
        findings, key = self._table.findings, f"{self._table.kind}.dates"
        orders: tuple[Order, ...] = get_args(Order)
        if key not in findings.answers:
            shown = {order for cell in self._dated if (order := order_shown(cell))}
            if len(shown) == 1:
                return shown.pop()
            fitting = [order for order in orders if self._fits(order)]
            if len(fitting) == 1 and not shown:
                findings.note(where, f"{doubt} Dates are read {fitting[0]}, as only that fits.")
                return fitting[0]
        answer = findings.insist(where, f"{doubt} Which comes first?", key, orders)
        return next(order for order in orders if order == answer)

    def _fits(self, order: Order) -> bool:
        """Whether, read so, some doubtful date has the right weekday or is one of the drive's."""
        alone = (found[0] for cell in self._dated for found in NUMERIC_DATE.finditer(cell))
        for text in {*self._dated, *alone}:
            with suppress(ValueError):
                days = {o: read_when(text, o, self.zone).first.day for o in get_args(Order)}
                if len(set(days.values())) > 1 and (day := days[order]) and self._is_borne_out(day):
                    return True
        return False

    def _is_borne_out(self, day: DayWords) -> bool:
        if day.among(self.days):
            return True
        return day.year is not None and day.weekday is not None and day.fits(day.in_year(day.year))


def _on(day: date, clock: time, zone: tzinfo) -> datetime:
    moment = datetime.combine(day, clock, zone)
    if clock != time() and moment.utcoffset() != moment.replace(fold=1).utcoffset():
        advice = "Add an offset such as +01:00."
        raise ValueError(f"The clocks change at {clock:%H:%M} that day. {advice}")
    return moment.astimezone(UTC)


def without(spans: Iterable[Span], holes: Sequence[Span]) -> tuple[Span, ...]:
    """What is left of the spans outside the holes, in order and with neighbours joined."""
    left: list[Span] = []
    holes = sorted(holes)
    for span in sorted(spans):
        start = max(span.start, left[-1].end) if left else span.start
        for hole in [*(h for h in holes if h.overlaps(span)), Span(span.end, span.end)]:
            if start < hole.start:
                joins = left and left[-1].end == start
                left.append(Span(left.pop().start if joins else start, hole.start))
            start = max(start, hole.end)
    return tuple(left)
