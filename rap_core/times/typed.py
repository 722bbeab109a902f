"""Days, hours and time zones as people type them. Each refusal says what to type instead."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import date, time, timedelta
from typing import get_args

from rap_core.times.clock_text import day_text
from rap_core.times.dates import AmbiguousDateError, DayWords, Order, When, paired
from rap_core.times.grammar import Habits, parse
from rap_core.times.meanings import HOURS
from rap_core.times.placing import MOST_DAYS
from rap_core.times.tokens import tokens
from rap_core.times.zones import parse_zone

__all__ = ["MOST_DAYS", "parse_day", "parse_days", "parse_hours", "parse_zone"]

_EXAMPLE = "Type days such as 10 June, or 10-12 June 2030."


def parse_days(text: str, today: date) -> tuple[date, ...]:
    """Days and ranges of days, in order. With no year, a date is the next such one."""
    try:
        stretches = _stretches(text, None, today)
    except AmbiguousDateError as error:
        raise ValueError(f"{error} Type the month's name.") from None
    days: set[date] = set()
    for when in stretches:
        first, last = when.first.day or DayWords(), when.last.day or when.first.day or DayWords()
        start = _next(first, today)
        end = _next(last, start)
        if end < start or (last.year is None and (end - start).days > MOST_DAYS // 2):
            raise ValueError(f"That range ends before it starts. {_EXAMPLE}")
        run = {start + timedelta(n) for n in range(min((end - start).days, MOST_DAYS) + 1)}
        if when.excepted and first.day is None:  # "except weekends"
            run = {day for day in days if day.weekday() in {each.weekday() for each in run}}
        days = days - run if when.excepted else days | run
    if not days:
        raise ValueError(f"That leaves no days. {_EXAMPLE}")
    if len(days) > MOST_DAYS:
        raise ValueError(f"That is more than {MOST_DAYS} days. {_EXAMPLE}")
    return tuple(sorted(days))


def parse_day(text: str, among: Sequence[date]) -> date:
    """The one day of `among` that the text names."""
    either = [_stretches(text, order, None) for order in get_args(Order)]
    if any(len(whens) > 1 or whens[0].last.day or whens[0].excepted for whens in either):
        raise ValueError(f'I cannot read "{text.strip()}" as a day. Type one such as 10 June.')
    said = [when.first.day for (when,) in either if when.first.day]
    found = sorted({day for words in said for day in words.among(among)})
    if len(found) == 1:
        return found[0]
    if not among:
        raise ValueError("There are no days to choose from yet. Set the drive's days first.")
    options = ", ".join(map(day_text, (found or sorted(set(among)))[:10]))
    trouble = "could be more than one day" if found else "is not one of the days"
    raise ValueError(f'"{text.strip()}" {trouble}. Type one of: {options}.')


def parse_hours(text: str) -> tuple[time, time]:
    """A start and an end. An end before the start falls on the next day."""
    with suppress(ValueError):
        (when,) = parse(text, Habits()).whens
        has_both_ends = len([t for t in tokens(text) if t.kind in HOURS]) == 2  # not "after 3"
        first, last = when.first, when.last
        if has_both_ends and first.clock and last.clock and not (first.day or first.zone):
            start, end = paired(first.clock, last.clock)
            if start != end:
                return start, end
    advice = "Type a start and a different end, such as 9:00-17:00."
    raise ValueError(f"I cannot read those hours. {advice}")


def _stretches(text: str, order: Order | None, today: date | None) -> tuple[When, ...]:
    try:
        if whens := parse(text, Habits(order), "days", today).whens:
            return whens
    except AmbiguousDateError:
        raise
    except ValueError:
        pass
    raise ValueError(f'I cannot read "{text.strip()[:80]}" as a day. {_EXAMPLE}')


def _next(said: DayWords, since: date) -> date:
    if said.day is None and said.weekday is not None:
        return since + timedelta((said.weekday - since.weekday()) % 7)
    if said.day is None or said.month is None:
        raise ValueError(f"Which month? {_EXAMPLE}")
    passed = (said.month, said.day) < (since.month, since.day)
    return said.in_year(said.year or since.year + passed)
