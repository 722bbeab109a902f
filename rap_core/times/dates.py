"""The grammar of days and clock times, as people and spreadsheets write them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, time
from typing import Literal

Order = Literal["day-first", "month-first"]

WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
_WEEKDAY = {name[:n]: i for i, name in enumerate(WEEKDAYS) for n in range(2, 10)} | {"weds": 2}
_OTHER_MONTHS = (
    "januar februar märz april mai juni juli august september oktober november dezember",
    "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
    "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
)
_MONTH = {name[:n]: i for i, name in enumerate(MONTHS, 1) for n in range(3, 10)}
_MONTH |= {name: i for year in _OTHER_MONTHS for i, name in enumerate(year.split(), 1)}

WEEKDAY_NAME = rf"\b(?:{'|'.join(_WEEKDAY)})\b"
MONTH_NAME = rf"\b(?:{'|'.join(_MONTH)})\b"
NUMERIC_DATE = re.compile(
    r"(?<![\d:])(?:(?P<y>\d{4})[-/.](?P<m>\d\d?)[-/.](?P<d>\d\d?)"
    r"|(?P<a>\d\d?)(?P<mark>[-/.])(?P<b>\d\d?)(?P=mark)(?P<year>\d{4}|\d\d)"
    r"|(?P<p>\d\d?)/(?P<q>\d\d?))(?![\d:])"
)
_CLOCK = re.compile(r"(\d\d?)(?:[:.h]?(\d\d)(?::(\d\d)(?:\.\d+)?)?)? ?(?:h|hrs?)? ?(?:([ap])m?)?")
RANGE_MARK = r"\s*(?:[-‐‑–—−~]+|\b(?:to|until|till|through)\b)\s*"


class AmbiguousDateError(ValueError):
    """Day and month could be either way round."""


@dataclass(frozen=True)
class DayWords:
    """As much of a date as was said."""

    weekday: int | None = None
    day: int | None = None
    month: int | None = None
    year: int | None = None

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
        return [day for day in sorted(set(days)) if self.fits(day)]


def day_words(text: str, order: Order | None = None) -> DayWords:
    """Read one day: `Thu`, `13 June`, `June 13th, 2030`, `2030-06-13`, `13/6/30`."""
    unclear = ValueError(f'I cannot read "{text}" as a day. Type one such as 10 June 2030.')
    rest, parts, numbers = text.casefold(), dict[str, int](), list[str]()
    if numeric := NUMERIC_DATE.search(rest):
        parts, rest = _numeric(numeric, order), rest.replace(numeric[0], " ", 1)
    rest = re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", rest)
    for word in re.findall(r"\d+|[^\W\d_]+", rest):
        if word.isdecimal():
            numbers.append(word)
        elif word in _MONTH and "month" not in parts:
            parts["month"] = _MONTH[word]
        elif word in _WEEKDAY and "weekday" not in parts:
            parts["weekday"] = _WEEKDAY[word]
        elif word not in ("of", "de", "the", "on", "from"):
            raise unclear
    for number in numbers:
        if len(number) <= 2 and "day" not in parts:
            parts["day"] = int(number)
        elif "month" in parts and "year" not in parts and _is_year(number, rest):
            parts["year"] = _year(number)
        else:
            raise unclear
    if "day" not in parts and set(parts) != {"weekday"}:
        raise unclear
    return DayWords(**parts)


def order_shown(text: str) -> Order | None:
    """The order of day and month, if the text has a date that can be read one way only."""
    if (found := NUMERIC_DATE.search(text)) and not found["y"]:
        first, second = int(found["a"] or found["p"]), int(found["b"] or found["q"])
        if (first > 12) != (second > 12):
            return "day-first" if first > 12 else "month-first"
    return None


def _numeric(found: re.Match[str], order: Order | None) -> dict[str, int]:
    if found["y"]:
        return {"year": int(found["y"]), "month": int(found["m"]), "day": int(found["d"])}
    first, second = int(found["a"] or found["p"]), int(found["b"] or found["q"])
    # Nobody writes the month first between full stops.
    order = order_shown(found[0]) or ("day-first" if found["mark"] == "." else order)
    if not order and first != second and 0 < first <= 12 and 0 < second <= 12:
        one, other = (f"{d} {MONTHS[m - 1].title()}" for d, m in ((first, second), (second, first)))
        raise AmbiguousDateError(f"{found[0]} could be {one} or {other}.")
    day, month = (second, first) if order == "month-first" else (first, second)
    return {"day": day, "month": month} | ({"year": _year(found["year"])} if found["year"] else {})


def _is_year(number: str, text: str) -> bool:
    """As in "10 June 30", but not the hour of "10 June 14" or the second day of "June 29, 30"."""
    if len(number) == 2:
        return int(number) > 24 and bool(re.search(rf"\d\W*[^\W\d]+\W+{number}\W*$", text))
    return len(number) == 4 and number.startswith("20")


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
    """Read `9`, `09:30`, `9.30`, `9h30`, `0930`, `2:30 pm` or `noon`."""
    plain = re.sub(r"([ap])\. ?m\.?", r"\1m", text.casefold().strip())
    plain = re.sub(r"^(12 ?)?(noon|midday)$", "12pm", re.sub("^(12 ?)?midnight$", "12am", plain))
    if found := _CLOCK.fullmatch(plain):
        hour, minute, second = (int(part or 0) for part in found.groups()[:3])
        if found[4] and hour <= 12:
            hour = hour % 12 + (12 if found[4] == "p" else 0)
        if (hour, minute, second) <= (24, 0, 0) and minute < 60 and second < 60:
            loose = not found[4] and plain[0] != "0" and hour < 12 and not found[3]
            return TimeOfDay(time(hour % 24, minute, second), loose, found[4] == "p")
    raise ValueError(f'I cannot read "{text}" as a time. Type one such as 14:30.')


def clock_range(text: str) -> tuple[time, time]:
    """Read `9-17`, `9am to 5:30 pm` or `9-5`."""
    ends = re.split(RANGE_MARK, re.sub(r"^from ", "", text.casefold().strip()))
    if len(ends) != 2:
        raise ValueError("Type a start and an end, such as 9:00-17:00.")
    start, end = paired(clock(ends[0]), clock(ends[1]))
    if start == end:
        raise ValueError("The start and the end are the same. Type hours such as 9:00-17:00.")
    return start, end


def paired(first: TimeOfDay, last: TimeOfDay) -> tuple[time, time]:
    """A start and an end on one day, each helping to place the other: 2-4, 6-10, 7-9 pm."""
    start = first.working
    if first.loose and last.pm and first.afternoon < last.at:
        start = first.afternoon
    elif first.loose and first.at < last.at <= start:
        start = start if last.loose and (first.at.hour < 6 or last.at.hour < 9) else first.at
    return start, last.after(start)
