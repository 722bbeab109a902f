"""A table's dates and times, read by its own habits and placed in the drive's calendar."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, date, datetime, timedelta, tzinfo
from functools import cached_property, partial
from typing import get_args

from rap_core.drive import Drive
from rap_core.files.forms.moments import heading_times, read_times, zones_in
from rap_core.files.sheets.issues import quoted
from rap_core.files.sheets.table import Table
from rap_core.model import Span
from rap_core.times.dates import (
    NUMERIC_DATE,
    AmbiguousDateError,
    DayWords,
    Order,
    When,
    order_shown,
)
from rap_core.times.grammar import Habits, SharedHoursError, UnclearZoneError, zone_called
from rap_core.times.placing import Placer

EACH_DAY, NEAREST_DAY = "each of the days", "only the nearest day"


class DriveCalendar:
    """Methods raise ValueError with a sentence for the cell's owner."""

    def __init__(self, table: Table, drive: Drive) -> None:
        self._table, self._drive, self.zone = table, drive, drive.config.zone
        self._habits = Habits(home=self.zone)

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

    @cached_property
    def placer(self) -> Placer:
        return Placer(self.days, self.zone, lambda: self._year)

    def stated_zone(self, columns: Iterable[int]) -> tzinfo | None:
        """The zone that the title or these headings give, if it is not the drive's."""
        table = self._table
        texts = [table.title, *(table.headings[column] for column in columns)]
        others = {name for text in texts for name in zones_in(text) if not self.is_home(name)}
        if not others:
            return None
        name, key = min(others), f"{table.kind}.zone-named"
        with suppress(UnclearZoneError):
            zone = zone_called(name, self.zone)
            if len(others) == 1:
                table.findings.note(table.where(), f"Times that give no zone are read in {name}.")
                return zone
        doubt = f"The table speaks of {name}, but its times are read in the drive's zone."
        table.findings.confirm(table.where(), doubt, key)
        return None

    def is_home(self, name: str) -> bool:
        """Whether the zone's clocks agree with the drive's."""
        try:
            zone = zone_called(name, self.zone)
        except UnclearZoneError:
            return False
        moments = [slot.start for slot in self.slots[:1] + self.slots[-1:]] or [datetime.now(UTC)]
        return all(m.astimezone(zone).time() == m.astimezone(self.zone).time() for m in moments)

    def read_all(self, text: str, has_end: bool = False) -> tuple[When, ...]:
        whens = self._settled(text, partial(read_times, text, has_end=has_end))
        if NUMERIC_DATE.search(text) and any(map(_has_a_loose_start, whens)) and self._counts_to_24:
            return tuple(map(_as_written, whens))
        return whens

    def read(self, text: str, has_end: bool = False) -> When:
        when, *more = self.read_all(text, has_end)
        if more or when.excepted:
            raise ValueError(f"{quoted(text)} is several times, where one is needed.")
        return when

    def read_heading(self, text: str) -> tuple[When, ...]:
        return self._settled(text, partial(heading_times, text))

    def moment(self, when: When) -> datetime:
        if when.first.clock is None:
            raise ValueError("The time of day is missing. Write one such as 10 June 2030 14:30.")
        spans = self.placer.spans(when, self.slot_length)
        if len(spans) > 1:
            raise ValueError("That could be more than one day. Write the date.")
        return spans[0].start

    def _settled(self, text: str, read: Callable[[Habits], tuple[When, ...]]) -> tuple[When, ...]:
        """Each habit is settled once, when a text first depends on it."""
        try:
            return read(self._habits)
        except AmbiguousDateError as doubt:
            self._habits = replace(self._habits, order=self._settle_order(self._place(text), doubt))
        except SharedHoursError as doubt:
            question = f"{doubt} In {quoted(text)}, which days are the hours for?"
            key, choices = f"{self._table.kind}.hours", (EACH_DAY, NEAREST_DAY)
            answer = self._table.findings.insist(self._place(text), question, key, choices)
            self._habits = replace(self._habits, shares_hours=answer == EACH_DAY)
        return self._settled(text, read)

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
                days = {
                    o: read_times(text, Habits(o, True, self.zone))[0].first.day
                    for o in get_args(Order)
                }
                if len(set(days.values())) > 1 and (day := days[order]) and self._is_borne_out(day):
                    return True
        return False

    def _is_borne_out(self, day: DayWords) -> bool:
        if day.among(self.days):
            return True
        return day.year is not None and day.weekday is not None and day.fits(day.in_year(day.year))


def _has_a_loose_start(when: When) -> bool:
    return bool(when.first.clock and when.first.clock.loose and not when.last.clock)


def _as_written(when: When) -> When:
    clock = when.first.clock and replace(when.first.clock, loose=False)
    return (
        replace(when, first=replace(when.first, clock=clock)) if _has_a_loose_start(when) else when
    )
