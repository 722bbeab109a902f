"""Days and times of day, with only as much in them as was said."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date, time, tzinfo
from typing import Literal

from rap_core.times.words import MONTHS

Order = Literal["day-first", "month-first"]

NUMERIC_DATE = re.compile(
    r"(?<![\d:])(?:(?P<y>\d{4})[-/.](?P<m>\d\d?)[-/.](?P<d>\d\d?)"
    r"|(?P<a>\d\d?)(?P<mark>[-/.])(?P<b>\d\d?)(?P=mark)(?P<year>\d{4}|\d\d)"
    r"|(?P<p>\d\d?)/(?P<q>\d\d?))(?!:?\d)"
)
_CLOCK = re.compile(r"(\d\d?)(?:[:.h]?(\d\d)(?::(\d\d)(?:\.\d+)?)?)? ?(?:h|hrs?)? ?(?:([ap])m?)?")


class AmbiguousDateError(ValueError):
    """Day and month could be either way round."""


@dataclass(frozen=True)
class DayWords:
    """As much of a date as was said."""

    weekday: int | None = None
    day: int | None = None
    month: int | None = None
    year: int | None = None
    nth: int | None = None
    """Its place among the drive's days: 1 for the first, -1 for the last."""
    shift: int = 0
    """So many days later than that: 1 in "after Monday"."""

    @classmethod
    def of(cls, day: date) -> "DayWords":
        return cls(None, day.day, day.month, day.year)

    def fits(self, day: date) -> bool:
        said = (self.weekday, self.day, self.month, self.year)
        real = (day.weekday(), day.day, day.month, day.year)
        return all(part is None or part == fact for part, fact in zip(said, real, strict=True))

    def in_year(self, year: int) -> date:
        try:
            day = date(year, self.month or 0, self.day or 0)
        except ValueError:
            raise ValueError("There is no such date. Type one such as 10 June 2030.") from None
        if self.weekday not in (None, day.weekday()):
            advice = "Correct the weekday, or give the year."
            raise ValueError(f"{day.day} {day:%B %Y} is a {day:%A}. {advice}")
        return day

    def among(self, days: Iterable[date]) -> list[date]:
        found = [day for day in sorted(set(days)) if self.fits(day)]
        if self.nth is None:
            return found
        return found[-1:] if self.nth < 0 else found[self.nth - 1 : self.nth]


def order_shown(text: str) -> Order | None:
    """The order of day and month, if the text has a date that can be read one way only."""
    if (found := NUMERIC_DATE.search(text)) and not found["y"]:
        first, second = int(found["a"] or found["p"]), int(found["b"] or found["q"])
        if (first > 12) != (second > 12):
            return "day-first" if first > 12 else "month-first"
    return None


def numeric_date(text: str, order: Order | None) -> DayWords:
    """Read `2030-06-13`, `13/6/30` or `13/6`."""
    if not (found := NUMERIC_DATE.fullmatch(text)):
        raise ValueError(f'I cannot read "{text}" as a day. Type one such as 10 June 2030.')
    if found["y"]:
        return DayWords(None, int(found["d"]), int(found["m"]), int(found["y"]))
    first, second = int(found["a"] or found["p"]), int(found["b"] or found["q"])
    # Nobody writes the month first between full stops.
    order = order_shown(found[0]) or ("day-first" if found["mark"] == "." else order)
    if not order and first != second and 0 < first <= 12 and 0 < second <= 12:
        one, other = (f"{d} {MONTHS[m - 1].title()}" for d, m in ((first, second), (second, first)))
        raise AmbiguousDateError(f"{found[0]} could be {one} or {other}.")
    day, month = (second, first) if order == "month-first" else (first, second)
    return DayWords(None, day, month, _year(found["year"]) if found["year"] else None)


def _year(digits: str) -> int:
    return int(digits) + (2000 if len(digits) == 2 else 0)


@dataclass(frozen=True)
class TimeOfDay:
    """A time of day. It is `loose` when it could be morning or afternoon: 5, or 5:30."""

    at: time
    loose: bool = False
    pm: bool = False

    @property
    def afternoon(self) -> time:
        return self.at.replace(hour=self.at.hour % 12 + 12)

    @property
    def working(self) -> time:
        """Nobody who says 2 means an interview at two in the morning."""
        return self.afternoon if self.loose and self.at.hour < 7 else self.at

    def after(self, start: time) -> time:
        """As the end of a stretch that begins at `start`."""
        return self.afternoon if self.loose and self.at <= start < self.afternoon else self.at


def clock(text: str) -> TimeOfDay:
    """Read `9`, `09:30`, `9.30`, `9h30`, `0930` or `2:30 pm`."""
    plain = re.sub(r"([ap])\. ?m\.?", r"\1m", text.casefold().strip())
    if found := _CLOCK.fullmatch(plain):
        hour, minute, second = (int(part or 0) for part in found.groups()[:3])
        if found[4] and hour <= 12:
            hour = hour % 12 + (12 if found[4] == "p" else 0)
        if (hour, minute, second) <= (24, 0, 0) and minute < 60 and second < 60:
            loose = not found[4] and plain[0] != "0" and hour < 12 and not found[3]
            return TimeOfDay(time(hour % 24, minute, second), loose, found[4] == "p")
    raise ValueError(f'I cannot read "{text}" as a time. Type one such as 14:30.')


def paired(first: TimeOfDay, last: TimeOfDay) -> tuple[time, time]:
    """A start and an end on one day, each helping to place the other: 2-4, 6-10, 7-9 pm."""
    start = first.working
    if first.loose and last.pm and first.afternoon < last.at:
        start = first.afternoon
    elif first.loose and first.at < last.at <= start:
        start = start if last.loose and (first.at.hour < 6 or last.at.hour < 9) else first.at
    return start, last.after(start)


@dataclass(frozen=True)
class Point:
    day: DayWords | None = None
    clock: TimeOfDay | None = None
    zone: tzinfo | None = None

    def completed(self, other: "Point") -> "Point":
        return Point(self.day or other.day, self.clock or other.clock, self.zone or other.zone)


@dataclass(frozen=True)
class When:
    """A day, a time or both, and perhaps where the stretch that begins there ends."""

    first: Point = Point()
    last: Point = Point()
    daily: bool = False
    """The hours hold on each of the days, as in "Mon-Wed 9-11", and not through the nights."""
    excepted: bool = False
    """It is taken out of the others in its list."""

    @property
    def is_days(self) -> bool:
        return bool(self.first.day and self.last.day) and not (self.first.clock or self.last.clock)

    def completed(self, other: "When") -> "When":
        """With what another cell says of the same stretch."""
        daily = any(when.daily or when.is_days for when in (self, other))
        first, last = self.first.completed(other.first), self.last.completed(other.last)
        return When(first, last, daily, self.excepted or other.excepted)

    def in_zone(self, zone: tzinfo) -> "When":
        """Unless it has its own."""
        first = replace(self.first, zone=self.first.zone or self.last.zone or zone)
        return replace(self, first=first)

    def under(self, heading: "When") -> "When":
        """With the heading's days if it has none of its own, and likewise its hours."""
        days = self if self.first.day else heading
        hours = self if self.first.clock else heading
        zone = self.first.zone or heading.first.zone
        first = Point(days.first.day, hours.first.clock, zone)
        last = Point(days.last.day, hours.last.clock, self.last.zone or zone)
        return When(first, last, days.daily or days.is_days, self.excepted)
