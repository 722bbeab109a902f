"""Days, hours and time zones as people type them. Each refusal says what to type instead."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, time, timedelta
from typing import get_args

from rap_core.times.clock_text import day_text
from rap_core.times.dates import (
    NUMERIC_DATE,
    RANGE_MARK,
    WEEKDAY_NAME,
    AmbiguousDateError,
    DayWords,
    Order,
    clock_range,
    day_words,
)
from rap_core.times.zones import parse_zone

__all__ = ["parse_day", "parse_days", "parse_hours", "parse_zone"]

MOST_DAYS = 366
_EXAMPLE = "Type days such as 10 June, or 10-12 June 2030."


def parse_days(text: str, today: date) -> tuple[date, ...]:
    """Days and ranges of days, in order. With no year, a date is the next such one."""
    stretches = _stretches(text, today)
    said = _share_months([_words(end) for stretch in stretches for end in stretch])
    days: set[date] = set()
    for stretch in stretches:
        first, last = said[0], said[len(stretch) - 1]
        del said[: len(stretch)]
        start = _next(first, today)
        end = _next(last, start)
        if end < start or (last.year is None and (end - start).days > MOST_DAYS // 2):
            raise ValueError(f"That range ends before it starts. {_EXAMPLE}")
        days.update(start + timedelta(n) for n in range(min((end - start).days, MOST_DAYS) + 1))
    if len(days) > MOST_DAYS:
        raise ValueError(f"That is more than {MOST_DAYS} days. {_EXAMPLE}")
    return tuple(sorted(days))


def parse_day(text: str, among: Sequence[date]) -> date:
    """The one day of `among` that the text names."""
    try:
        found = day_words(text.strip()).among(among)
    except AmbiguousDateError:
        either = (day_words(text.strip(), order) for order in get_args(Order))
        found = sorted({day for said in either for day in said.among(among)})
    if len(found) == 1:
        return found[0]
    if not among:
        raise ValueError("There are no days to choose from yet. Set the drive's days first.")
    options = ", ".join(map(day_text, (found or sorted(set(among)))[:10]))
    trouble = "could be more than one day" if found else "is not one of the days"
    raise ValueError(f'"{text.strip()}" {trouble}. Type one of: {options}.')


def parse_hours(text: str) -> tuple[time, time]:
    """A start and an end. An end before the start falls on the next day."""
    try:
        return clock_range(" ".join(text.split()).rstrip("."))
    except ValueError:
        advice = "Type a start and a different end, such as 9:00-17:00."
        raise ValueError(f"I cannot read those hours. {advice}") from None


def _words(text: str) -> DayWords:
    try:
        return day_words(text.strip())
    except AmbiguousDateError as error:
        raise ValueError(f"{error} Type the month's name.") from None


def _stretches(text: str, today: date) -> list[list[str]]:
    """Each item of the list, as its one day or the two ends of its range."""
    text = text.casefold().replace("today", f"{today}")
    text = text.replace("tomorrow", f"{today + timedelta(1)}")
    text = NUMERIC_DATE.sub(lambda found: found[0].replace("-", "/"), text)
    text = re.sub(r"\b(\d\d?)-([a-z]{3,9})-(?:20)?(\d\d)\b", r"\1 \2 20\3", text)
    text = re.sub(r",(?= *\d{4}\b(?![/.]))", " ", text)
    text = re.sub(rf"({WEEKDAY_NAME}\.?),(?= *(\d|[a-z]+ \d))", r"\1 ", text)
    items = [item for item in re.split(r"[,;&\n]|\band\b", text) if item.strip()]
    stretches = [re.split(RANGE_MARK, item) for item in items]
    if not stretches or any(len(stretch) > 2 for stretch in stretches):
        raise ValueError(f"I cannot read those days. {_EXAMPLE}")
    return stretches


def _share_months(said: list[DayWords]) -> list[DayWords]:
    """In "10-12 June 2030" and "June 10, 11", a month or a year is said once for several days."""
    for i in reversed(range(len(said) - 1)):
        this, later = said[i], said[i + 1]
        if this.day and later.month:
            month = this.month or later.month
            year = this.year or (later.year and later.year - (month > later.month))
            said[i] = replace(this, month=month, year=year)
    for i in range(1, len(said)):
        this, earlier = said[i], said[i - 1]
        if this.day and earlier.month:
            month = this.month or earlier.month
            year = this.year or (earlier.year and earlier.year + (month < earlier.month))
            said[i] = replace(this, month=month, year=year)
    return said


def _next(said: DayWords, since: date) -> date:
    if said.day is None and said.weekday is not None:
        return since + timedelta((said.weekday - since.weekday()) % 7)
    if said.day is None or said.month is None:
        raise ValueError(f"Which month? {_EXAMPLE}")
    passed = (said.month, said.day) < (since.month, since.day)
    return said.in_year(said.year or since.year + passed)
