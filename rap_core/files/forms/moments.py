"""The days and times in a cell or a heading, as far as its own words go."""

import re
import unicodedata
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from functools import lru_cache

from rap_core.files.sheets.headings import question_and_option
from rap_core.files.sheets.issues import quoted
from rap_core.times.dates import DayWords, Point, TimeOfDay, When
from rap_core.times.grammar import EXAMPLE, Habits, UnclearZoneError, parse
from rap_core.times.tokens import tokens
from rap_core.times.words import Kind

ANY_HABITS = Habits("day-first", shares_hours=True)
"""For telling whether a text is a time at all."""
LONGEST_HEADING = 600
_ISO = re.compile(r"\d{4}-?\d\d-?\d\d[T ]\d\d:?\d\d")
_ISO_DAY_AND_HOURS = re.compile(r"\S+ (\d\d(:?)\d\d) ?- ?(\d\d\2\d\d)")  # 2030-06-10 09:00-11:00
_SERIAL = re.compile(r"[3-7]\d{4}(\.\d+)?|0\.\d{3,}|0\.[57]5?")  # 47644.375, or 0.375 for 09:00
_SERIAL_ZERO = datetime.combine(date(1899, 12, 30), time())
_NUMBERS = re.compile(r"[-+−]?\d\d?(?:\.0)?(?:[,; \n]+\d\d?)*[,;]?")
_ZONE = re.compile(
    r"(?<!\d)(?<!\d )(?<![AaPp][Mm] )\b"  # "10:00 UTC" speaks only of itself
    r"((?:UTC|GMT)(?: ?[+-]\d\d?(?::?\d\d)?)?|(?:CES?|[BCEIMP][SD])T"
    r"|(?:Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific)/[A-Za-z_/]+)\b"
)
_NUMBERING = re.compile(r"^\d+[.)] ")
_EXAMPLES = re.compile(r"(?i)\b(e\.? ?g|for (example|instance)|examples?|such as|format)\b[^\[]*")


@lru_cache(maxsize=50_000)
def read_times(text: str, habits: Habits, has_end: bool = False) -> tuple[When, ...]:
    """`has_end` says that the end is elsewhere, so `09:00-11:00` after a date is an offset."""
    if point := _exact(unicodedata.normalize("NFKC", text).replace("−", "-"), has_end):
        return (When(point),)
    if whens := parse(text, habits, has_end=has_end).whens:
        return whens
    raise ValueError(f"{quoted(text)} is not a date or time. {EXAMPLE}")


@lru_cache(maxsize=50_000)
def has_times(text: str) -> bool:
    """Whether all of the text is days and times. Small bare numbers are not taken for either."""
    if are_bare_numbers(text) or (text.isdecimal() and len(text) not in (5, 8)):
        return False
    try:
        read_times(text, ANY_HABITS)
    except ValueError as error:
        return isinstance(error, UnclearZoneError)
    return True


def is_a_day(text: str) -> bool:
    """Or several, with no hours."""
    return _is_plain(text) and not any(w.first.clock for w in read_times(text, ANY_HABITS))


def has_an_end(text: str) -> bool:
    return _is_plain(text) and all(when.last.clock for when in read_times(text, ANY_HABITS))


def _is_plain(text: str) -> bool:
    with suppress(UnclearZoneError):
        return has_times(text) and bool(read_times(text, ANY_HABITS))
    return False


def zones_in(text: str) -> list[str]:
    """Those that hold for other times than the text's own, as in "Times are in UTC"."""
    return [found[1] for found in _ZONE.finditer(_EXAMPLES.sub("", text[:LONGEST_HEADING]))]


def are_bare_numbers(text: str) -> bool:
    """Such as "3" or "1,3": hours, ratings, or the codes of a form's choices."""
    return bool(_NUMBERS.fullmatch(text))


def is_part_of_a_time(text: str) -> bool:
    """As one of several rows of headings has it: "June 2030", "mar. 11", "9:00"."""
    if len(text) > 60:
        return False
    kinds = {token.kind for token in tokens(text)} - {Kind.FILLER}
    return bool(kinds) and (
        has_times(text) or kinds <= {Kind.MONTH, Kind.YEAR, Kind.NUMBER, Kind.LATE_NUMBER}
    )


def heading_times(heading: str, habits: Habits) -> tuple[When, ...]:
    """What a heading asks about, such as `Are you free on Mon 10 June? [9:00-10:00]`."""
    text = _EXAMPLES.sub("", heading[:LONGEST_HEADING]).rstrip("?:* ")
    if has_times(text):
        return read_times(text, habits)
    question, option = question_and_option(text)
    if not (question and has_times(option)):
        return _among_words(text, habits)
    around = _among_words(question, habits)
    own = read_times(option, habits)
    return tuple(dict.fromkeys(when.under(a) for when in own for a in around or [When()]))


def _among_words(text: str, habits: Habits) -> tuple[When, ...]:
    """A closing time may be in any language. Before it, only English can be told from words."""
    words = text.split()
    ending = (
        n for n in range(max(len(words) - 12, 0), len(words)) if has_times(" ".join(words[n:]))
    )
    english = parse(text, habits, "sentence")
    if english.whens and english.rest and all(map(is_part_of_a_time, english.rest)):
        return read_times(_NUMBERING.sub("", text), habits)  # or raises, naming what is amiss
    start = next(ending, len(words))
    if start < len(words) and not parse(" ".join(words[:start]), habits, "sentence").whens:
        closing = " ".join(words[start:])
        return read_times(closing, habits) if english.whens or re.search(r"\d", closing) else ()
    return english.whens


@lru_cache(maxsize=20_000)
def mentions_a_time(heading: str) -> bool:
    try:
        return bool(heading_times(heading, ANY_HABITS))
    except ValueError:
        return True  # and its fault is reported when it is read


def _exact(text: str, has_end: bool) -> Point | None:
    """ISO 8601, or a spreadsheet's count of days."""
    if _ISO.match(text):
        hours = _ISO_DAY_AND_HOURS.fullmatch(text)
        if has_end or not hours or hours[3] <= hours[1]:
            with suppress(ValueError):
                return _point(datetime.fromisoformat(text))
    elif _SERIAL.fullmatch(number := text.replace(",", ".")):
        point = _point(_SERIAL_ZERO + timedelta(minutes=round(float(number) * 24 * 60)))
        day = None if number[0] == "0" else point.day
        return Point(day, point.clock if "." in number else None)
    return None


def _point(moment: datetime) -> Point:
    return Point(DayWords.of(moment), TimeOfDay(moment.time()), moment.tzinfo)
