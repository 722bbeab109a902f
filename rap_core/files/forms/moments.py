"""One cell's day, time or stretch of time, as far as its words go."""

import re
import unicodedata
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta, tzinfo
from functools import lru_cache

from rap_core.config import zone_named
from rap_core.files.sheets.issues import quoted
from rap_core.times.dates import (
    MONTH_NAME,
    MONTHS,
    NUMERIC_DATE,
    RANGE_MARK,
    WEEKDAY_NAME,
    AmbiguousDateError,
    DayWords,
    Order,
    TimeOfDay,
    clock,
    day_words,
)
from rap_core.times.zones import parse_zone

LONGEST = 120
_CLOCK = r"(?:\d\d?(?:[:.h]\d\d)? ?(?:[ap]m)?|noon)"
_AFTER_DAY = rf"(^|(?:{WEEKDAY_NAME}|{MONTH_NAME}|\b20\d\d|/\d\d?)\W+)"
_REWORDINGS = (
    (r"(?<=\d)t(?=\d\d:)|_", " "),
    (r"^(20\d\d)(0\d|1[0-2])([0-3]\d)\b", r"\1/\2/\3"),
    (r"(\d{4}) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일]", r"\1/\2/\3 "),
    (r"\b(\d\d?)-([a-z]{3,9})-(?:20)?(\d\d)\b(?!:)", r"\1 \2 20\3"),
    (r"\b(\d\d?)-([a-z]{3,9})\b", r"\1 \2"),
    (r"(?<![a-z])([ap])\. ?m\b\.?", r"\1m"),
    (r"^only | only$|\bin the ", ""),
    (r"\b(every ?day|daily|all days)\b", "mon-sun"),
    (r"\bbetween (.+) and\b", r"\1 to"),
    (r"(?<![\d:])(\d\d?:\d\d) (?=\d\d?:\d\d$)", r"\1-"),
    (rf"\bafter ({_CLOCK})$|\b({_CLOCK}) onwards?$", r"\1\2 to 24:00"),
    (rf"{_AFTER_DAY}(?:until|till|up to)(?= {_CLOCK}$)", r"\1before"),
    (r"\bbefore\b", "00:00 to"),
    (rf"{_AFTER_DAY}(?:am|fn)\b", r"\1morning"),
    (rf"{_AFTER_DAY}(?:pm|an)\b", r"\1afternoon"),
    (rf"\b(morning|forenoon|afternoon|evening)s?\W*(?={_CLOCK}{RANGE_MARK}\d)", ""),
    (r"\b(morning|forenoon)s?\b", "00:00-12:00"),
    (r"\bafternoons?\b", "12:00-18:00"),
    (r"\bevenings?\b", "18:00-24:00"),
    (r"\b((all|whole|full|entire) ?-?day|any ?time)\b", "00:00-24:00"),
    (r"[,()\[\]@|]|: |\b(at|from|uhr|o'clock)\b", " "),
)
"""Applied in turn, they leave only days, clock times and the marks between them."""
_ISO = re.compile(r"\d{4}-?\d\d-?\d\d[T ]\d\d:?\d\d")
_DOTTED = re.compile(r"(?<![\d.])(\d\d?)\.(0?[1-9]|1[0-2])\.(?!\d)")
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

    @property
    def is_days(self) -> bool:
        return bool(self.first.day and self.last.day) and not (self.first.clock or self.last.clock)

    def completed(self, other: "When") -> "When":
        """With what another cell, or a heading, says of the same stretch."""
        daily = any(when.daily or when.is_days for when in (self, other))
        return When(self.first.completed(other.first), self.last.completed(other.last), daily)


@lru_cache(maxsize=50_000)
def read_when(text: str, order: Order | None, home: tzinfo, has_end: bool = False) -> When:
    """`has_end` says that the end is elsewhere, so `09:00-11:00` after a date is an offset."""
    plain = " ".join(unicodedata.normalize("NFKC", text).replace("−", "-").split())
    if point := _exact(plain, has_end):
        return When(point)
    named = _ZONE.search(plain)
    words = plain[: named.start()] if named else plain
    if len(words) <= LONGEST and (when := _in_words(_spelled_out(words, has_end), order)):
        zone = zone_called(named[1], home) if named else None
        return When(replace(when.first, zone=zone), replace(when.last, zone=zone), when.daily)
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
        hours = re.fullmatch(r"\S+ (\d\d(:?)\d\d) ?- ?(\d\d\2\d\d)", text)
        if has_end or not hours or hours[3] <= hours[1]:
            with suppress(ValueError):
                return _point(datetime.fromisoformat(text))
    elif _SERIAL.fullmatch(number := text.replace(",", ".")):
        point = _point(_SERIAL_ZERO + timedelta(minutes=round(float(number) * 24 * 60)))
        day = None if number[0] == "0" else point.day
        return Point(day, point.clock if "." in number else None)
    return None


def _point(moment: datetime) -> Point:
    day = DayWords(None, moment.day, moment.month, moment.year)
    return Point(day, TimeOfDay(moment.time()), moment.tzinfo)


def _spelled_out(text: str, has_end: bool) -> str:
    """With no dash left inside a date, so that any other dash marks a range."""
    text = NUMERIC_DATE.sub(lambda found: found[0].replace("-", "/"), text.casefold())
    text = _DOTTED.sub(lambda found: f"{found[1]} {MONTHS[int(found[2]) - 1]}", text)
    if not has_end:
        text = re.sub(rf"\bfrom ({_CLOCK})$", r"after \1", text)
    for pattern, plainer in _REWORDINGS:
        text = re.sub(pattern, plainer, text)
    return " ".join(text.split())


def _in_words(text: str, order: Order | None) -> When | None:
    return _on_one_day(text, order) or _over_days(text, order)


def _over_days(text: str, order: Order | None) -> When | None:
    for mark in re.finditer(RANGE_MARK, text):
        one, other = (_one_end(end, order) for end in (text[: mark.start()], text[mark.end() :]))
        if not (one and other and one.first.day and other.first.day) or one.last.clock:
            continue
        begins = _shared(one.first.day, other.first.day)
        ends = _shared(other.first.day, one.first.day)
        if not other.last.clock:
            return When(Point(begins, one.first.clock), Point(ends, other.first.clock))
        if not one.first.clock and (begins.month or not begins.day):  # not "Mon 9-11, 2-4"
            return When(Point(begins, other.first.clock), Point(ends, other.last.clock), daily=True)
    return None


def _one_end(text: str, order: Order | None) -> When | None:
    if text.isdecimal():  # the 10 of "10-12 June"
        return When(Point(DayWords(day=int(text))))
    return _on_one_day(text, order)


def _shared(day: DayWords, other: DayWords) -> DayWords:
    if not day.day:
        return day
    return replace(day, month=day.month or other.month, year=day.year or other.year)


def _on_one_day(text: str, order: Order | None) -> When | None:
    """Tries each way to cut the words into a day and its hours, the longest day first."""
    words = text.split()
    cuts = [([], words), *((words[:n], words[n:]) for n in range(len(words), 0, -1))]
    cuts += [(words[n:], words[:n]) for n in range(1, len(words))]
    # In "10 June - 11:00" a dash parts the day from the time. Tried last, for "Mon 10 - 11:00".
    for n in (n for n, word in enumerate(words) if word in ("-", "–")):
        sides = (words[:n], words[n + 1 :]), (words[n + 1 :], words[:n])
        cuts += [cut for cut in sides if re.search(f":|[ap]m|{RANGE_MARK}", " ".join(cut[1]))]
    for day_part, hours_part in cuts:
        day, hours = " ".join(day_part), " ".join(hours_part)
        ends = re.split(RANGE_MARK, hours) if hours else []
        if len(ends) > 2 or not words or re.search(rf"{RANGE_MARK}|\d:\d", day):
            continue
        try:
            first, last = [*map(clock, ends), None, None][:2]
            return When(Point(day_words(day, order) if day else None, first), Point(None, last))
        except AmbiguousDateError:
            raise
        except ValueError:
            continue
    return None
