"""One cell's day, time or stretch of time, as far as its words go."""

import re
import unicodedata
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta, tzinfo
from functools import lru_cache

from rap_core.config import zone_named
from rap_core.files.dates import (
    MONTHS,
    NUMERIC_DATE,
    RANGE_MARK,
    AmbiguousDateError,
    Clock,
    DayWords,
    Order,
    clock,
    day_words,
)
from rap_core.files.issues import quoted
from rap_core.files.zones import parse_zone

LONGEST = 120
PARTS_OF_DAY = {"morning": (0, 12), "afternoon": (12, 18), "evening": (18, 0)}
_WHOLE_DAY = r"(all|whole|full|entire) ?-?day|any ?time"
_ISO = re.compile(r"\d{4}-?\d\d-?\d\d[T ]\d\d:?\d\d")
_SERIAL = re.compile(r"[3-7]\d{4}(\.\d+)?|0\.\d{3,}|0\.[57]5?")
_SERIAL_ZERO = datetime.combine(date(1899, 12, 30), time())
_ZONE = re.compile(
    r"[ (]*((?:UTC|GMT) ?(?:[+-]\d\d?(?::?\d\d)?)?|\+\d\d:?\d\d|(?<=\d)Z"
    r"|\b(?!SAT|OCT|SEPT|AT)[A-Z]{1,3}T|\b[A-Z][a-z]+/[A-Za-z_/]+)\)?$"
)


class UnclearZoneError(ValueError):
    """The time is sound, but the name of its zone is unknown or shared."""


@dataclass(frozen=True)
class Point:
    day: DayWords | None = None
    clock: Clock | None = None
    zone: tzinfo | None = None

    def completed(self, other: "Point") -> "Point":
        return Point(self.day or other.day, self.clock or other.clock, self.zone or other.zone)


@dataclass(frozen=True)
class When:
    """A day, a time or both, and perhaps where the stretch that begins there ends."""

    first: Point = Point()
    last: Point = Point()

    def completed(self, other: "When") -> "When":
        """With what another cell, or a heading, says of the same stretch."""
        return When(self.first.completed(other.first), self.last.completed(other.last))


@lru_cache(maxsize=50_000)
def read_when(text: str, order: Order | None, home: tzinfo, has_end: bool = False) -> When:
    """`has_end` says that the end is elsewhere, so `09:00-11:00` after a date is an offset."""
    plain = " ".join(unicodedata.normalize("NFKC", text).replace("−", "-").split())
    if point := _exact(plain, has_end):
        return When(point)
    named = _ZONE.search(plain)
    words = plain[: named.start()] if named else plain
    if len(words) <= LONGEST and (when := _in_words(_spelled_out(words), order)):
        zone = zone_called(named[1], home) if named else None
        return When(replace(when.first, zone=zone), replace(when.last, zone=zone))
    raise ValueError(f"{quoted(text)} is not a date or time. Write one such as 10 June 2030 14:30.")


def zone_called(name: str, home: tzinfo) -> tzinfo:
    if name in {datetime(2030, month, 1, tzinfo=home).tzname() for month in (1, 7)}:
        return home
    try:
        return zone_named(parse_zone(name))
    except ValueError:
        advice = "Write an offset such as +05:30, or set the drive's time zone."
        raise UnclearZoneError(f"It is not clear which zone {name} is. {advice}") from None


def _exact(text: str, has_end: bool) -> Point | None:
    """ISO 8601, or a spreadsheet's count of days."""
    if _ISO.match(text):
        hours = re.fullmatch(r"\S+ (\d\d:\d\d) ?- ?(\d\d:\d\d)", text)
        if has_end or not hours or hours[2] <= hours[1]:
            with suppress(ValueError):
                return _point(datetime.fromisoformat(text))
    elif _SERIAL.fullmatch(number := text.replace(",", ".")):
        point = _point(_SERIAL_ZERO + timedelta(minutes=round(float(number) * 24 * 60)))
        return Point(
            point.day if number[0] != "0" else None, point.clock if "." in number else None
        )
    return None


def _point(moment: datetime) -> Point:
    day = DayWords(None, moment.day, moment.month, moment.year)
    return Point(day, Clock(moment.time()), moment.tzinfo)


def _spelled_out(text: str) -> str:
    """With no dash left inside a date, so that any other dash marks a range."""
    text = re.sub(r"(?<=\d)t(?=\d\d:)", " ", text.casefold())
    text = NUMERIC_DATE.sub(lambda found: found[0].replace("-", "/"), text)
    text = re.sub(r"\b(\d\d?)-([a-z]{3,9})\b(?:-(\d{4}|\d\d)\b(?!:))?", r"\1 \2 \3", text)
    text = re.sub(
        r"(?<![\d.])(\d\d?)\.(0?[1-9]|1[0-2])\.(?!\d)",
        lambda d: f"{d[1]} {MONTHS[int(d[2]) - 1]}",
        text,
    )
    text = re.sub(r"\bbetween (.+) and\b", r"\1 to", text)
    text = re.sub(r"\bafter ([\d:. apm]+|noon)$", r"\1 to 24:00", text)
    text = re.sub(r"\bbefore\b", "00:00 to", text)
    text = re.sub(rf"\b({'|'.join(PARTS_OF_DAY)})s?\W*(?=\d[\d:. apm]*{RANGE_MARK}\d)", "", text)
    for part, (start, end) in PARTS_OF_DAY.items():
        text = re.sub(rf"\b{part}s?\b", f"{start:02}:00-{end:02}:00", text)
    text = re.sub(rf"\b({_WHOLE_DAY})\b", "00:00-24:00", text)
    return " ".join(re.sub(r"[,()\[\]@|]|: |\b(at|from|uhr|o'clock)\b", " ", text).split())


def _in_words(text: str, order: Order | None) -> When | None:
    if when := _on_one_day(text, order):
        return when
    for mark in re.finditer(RANGE_MARK, text):
        first, last = (
            _on_one_day(end, order) for end in (text[: mark.start()], text[mark.end() :])
        )
        if first and text[: mark.start()].isdecimal():  # the 10 of "10-12 June"
            first = When(Point(DayWords(day=int(text[: mark.start()]))))
        if last and text[mark.end() :].isdecimal():
            last = When(Point(DayWords(day=int(text[mark.end() :]))))
        if (
            first
            and last
            and first.first.day
            and last.first.day
            and first.last == last.last == Point()
        ):
            one, other = first.first.day, last.first.day
            return When(
                replace(first.first, day=_shared(one, other)),
                replace(last.first, day=_shared(other, one)),
            )
    return None


def _shared(day: DayWords, other: DayWords) -> DayWords:
    return (
        replace(day, month=day.month or other.month, year=day.year or other.year)
        if day.day
        else day
    )


def _on_one_day(text: str, order: Order | None) -> When | None:
    """Tries each way to cut the words into a day and its hours, the longest day first."""
    words = text.split()
    cuts = [([], words), *((words[:n], words[n:]) for n in range(len(words), 0, -1))]
    cuts += [(words[n:], words[:n]) for n in range(1, len(words))]
    for day_part, hours_part in cuts:
        day, hours = " ".join(day_part), " ".join(hours_part)
        if hours and re.search(r"\d:\d|[a-z]{3}|/", day):
            day = day.removesuffix(" -").removeprefix("- ") if ":" in hours or "m" in hours else day
        ends = re.split(RANGE_MARK, hours) if hours else []
        if len(ends) > 2 or not words or re.search(RANGE_MARK, day) or re.search(r"\d:\d", day):
            continue
        try:
            first, last = [*map(clock, ends), None, None][:2]
            return When(Point(day_words(day, order) if day else None, first), Point(None, last))
        except AmbiguousDateError:
            raise
        except ValueError:
            continue
    return None
