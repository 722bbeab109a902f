"""Which of the drive's slots some times touch, in words."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from bot.drives.reader_clock import ReaderClock
from rap_core.model import Span
from rap_core.times.clock_text import day_text

DAYS_SHOWN = 8


def touched(slots: Iterable[Span], times: Sequence[Span]) -> list[Span]:
    return [slot for slot in slots if any(map(slot.overlaps, times))]


def slots_text(
    clock: ReaderClock, slots: Sequence[Span], chosen: Iterable[Span], most: int = DAYS_SHOWN
) -> str:
    """Mon 10 Jun, 14:00-16:00; Tue 11 Jun, all day"""
    is_chosen, days = set(chosen).__contains__, []
    for day, held in clock.by_day(slots).items():
        if runs := [list(run) for on, run in groupby(held, is_chosen) if on]:
            hours = ", ".join(clock.own_hours(Span(run[0].start, run[-1].end)) for run in runs)
            days.append(f"{day_text(day)}, {'all day' if runs[0] == held else hours}")
    more = [f"and {len(days) - most} more days"] if len(days) > most else []
    return "; ".join(days[:most] + more)
