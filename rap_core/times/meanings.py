"""What the tokens of one phrase mean."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import time, tzinfo

from rap_core.times.dates import DayWords, Order, Point, TimeOfDay, When, clock, numeric_date
from rap_core.times.tokens import Token
from rap_core.times.words import LUNCH_HOUR, PARTS_OF_A_DAY, Kind

ZoneOf = Callable[[Token], tzinfo | None]
MIDNIGHT = TimeOfDay(time())
_WHOLE_DAY = When(Point(None, MIDNIGHT), Point(None, MIDNIGHT))
_RANGE_MARKS = (Kind.DASH, Kind.TO, Kind.UNTIL, Kind.AND)
HOURS = (Kind.NUMBER, Kind.CLOCK, Kind.DIGITS, Kind.YEAR, Kind.LUNCH)


def shape_of(tokens: Sequence[Token]) -> str:
    return "".join(token.kind for token in tokens)


def days_of(tokens: Sequence[Token], order: Order | None) -> When:
    shape = shape_of(tokens)
    if shape == Kind.WEEKDAYS:
        first, last = (Point(DayWords(weekday)) for weekday in tokens[0].value)
        return When(first, last)
    if re.fullmatch("W-(D|.?M.*)|I-.*", shape) and not re.fullmatch("I-I", shape):
        return When(Point(_day(tokens, order)))  # the dash of "Monday - 10 June"
    if cut := next((n for n, t in enumerate(tokens) if n and t.kind in _RANGE_MARKS), 0):
        return When(Point(_day(tokens[:cut], order)), Point(_day(tokens[cut:], order)))
    day = _day(tokens, order)
    if shape[0] in (Kind.BEFORE, Kind.UNTIL):
        return When(Point(DayWords(nth=1)), Point(replace(day, shift=-(shape[0] == Kind.BEFORE))))
    if shape[0] in (Kind.AFTER, Kind.FROM) or shape[-1] == Kind.ONWARDS:
        return When(Point(replace(day, shift=int(shape[0] == Kind.AFTER))), Point(DayWords(nth=-1)))
    return When(Point(day))


def _day(tokens: Sequence[Token], order: Order | None) -> DayWords:
    day = DayWords()
    for token in tokens:
        match token.kind:
            case Kind.DATE:
                day = replace(token.value or numeric_date(token.text, order), weekday=day.weekday)
            case Kind.WEEKDAY:
                day = replace(day, weekday=token.value)
            case Kind.MONTH:
                day = replace(day, month=token.value)
            case Kind.YEAR:
                day = replace(day, year=token.value)
            case Kind.LATE_NUMBER if day.day:  # 10 Jun 30
                day = replace(day, year=2000 + token.value)
            case Kind.NUMBER | Kind.LATE_NUMBER | Kind.ORDINAL:
                day = replace(day, day=token.value)
    is_only_counted = day == DayWords()
    return (
        DayWords(nth=next(t.value for t in tokens if t.kind == Kind.NTH_DAY))
        if is_only_counted
        else day
    )


def hours_of(tokens: Sequence[Token], zone_of: ZoneOf, has_end: bool) -> When:
    """`has_end` says that the end is in another cell, so that "from 3" is only a start."""
    shape = shape_of(tokens)
    parts = [PARTS_OF_A_DAY[token.value] for token in tokens if token.kind == Kind.PART]
    points = [Point(None, _hour(t, parts), zone_of(t)) for t in tokens if t.kind in HOURS]
    zone = zone_of(tokens[-1])
    if len(points) == 2:
        return When(points[0], points[1])
    opening = shape.lstrip("P-")[:1]
    start, end = (parts[0][0], parts[-1][1]) if parts else (0, 24)
    first, last = (Point(None, TimeOfDay(time(hour % 24)), zone) for hour in (start, end))
    midnight = Point(None, MIDNIGHT, zone)
    is_before = opening in (Kind.BEFORE, Kind.UNTIL)
    is_after = opening == Kind.AFTER or shape[-1] == Kind.ONWARDS
    is_after = is_after or (opening == Kind.FROM and not has_end)
    if not points:  # a part of a day, or the time before or after it
        return When(midnight, first) if is_before else When(first, midnight if is_after else last)
    (point,) = points
    settled = replace(point, clock=point.clock and TimeOfDay(point.clock.working))
    if is_before or is_after:
        return When(first, settled) if is_before else When(settled, last)
    return When(point)


def hours_within(part: Token, tokens: Sequence[Token], zone_of: ZoneOf) -> When | None:
    """In "morning, 9-10" the hours say when in the morning. In "morning, 2-4" they add to it."""
    start, end = PARTS_OF_A_DAY[part.value]
    if Kind.PART in shape_of(tokens):
        return None
    try:
        when = hours_of([part, *tokens], zone_of, has_end=False)
    except ValueError:
        return None
    first, last = (point.clock or when.first.clock or MIDNIGHT for point in (when.first, when.last))
    is_within = start <= first.working.hour < end and last.working.hour <= end + 1
    return when if is_within else None


def _hour(token: Token, parts: Sequence[tuple[int, int]]) -> TimeOfDay:
    if token.kind == Kind.LUNCH:
        return TimeOfDay(time(LUNCH_HOUR))
    said: TimeOfDay = token.value
    if token.kind in (Kind.NUMBER, Kind.YEAR):
        said = clock(token.text if token.text.isdecimal() else str(token.value))
    if not parts or parts[0] == PARTS_OF_A_DAY["all day"]:
        return said
    start, end = parts[0]
    if said.loose and start >= 12:
        return TimeOfDay(said.afternoon)
    if not start - 3 <= (said.working.hour or 24) <= end + 2:  # a morning may well end at 1
        raise ValueError(f"{token.text} is not in that part of the day. Put a comma between them.")
    return said


def stretch_of(tokens: Sequence[Token], order: Order | None, zone_of: ZoneOf) -> When:
    """Where one end is open, as in "until Tuesday 2pm", it is that of the drive's days."""

    def ends(part: Sequence[Token]) -> tuple[Point, Point]:
        """Where a day, or its time or part, begins and ends."""
        day = _day(part, order)
        timed = [token for token in part if token.kind in (Kind.CLOCK, Kind.PART)]
        hours = hours_of(timed, zone_of, has_end=True) if timed else _WHOLE_DAY
        end = hours.last if hours.last.clock else hours.first
        last_day = replace(day, shift=int(hours.last.clock == MIDNIGHT))
        return replace(hours.first, day=day), replace(end, day=last_day)

    cut = 1 + next(n for n, token in enumerate(tokens) if token.kind in (Kind.CLOCK, Kind.PART))
    begins, finishes = ends(tokens[:cut])
    if len(tokens) > cut + 1:
        return When(begins, ends(tokens[cut:])[1])
    if tokens[0].kind in (Kind.BEFORE, Kind.UNTIL):
        opening = Point(DayWords(nth=1), MIDNIGHT)
        return When(opening, finishes if tokens[0].kind == Kind.UNTIL else begins)
    closing = Point(DayWords(nth=-1, shift=1), MIDNIGHT)
    return When(finishes if tokens[0].kind == Kind.AFTER else begins, closing)


def with_months_shared(said: Sequence[DayWords]) -> list[DayWords]:
    """In "10-12 June 2030" and "June 10, 11", a month or a year is said once for several days."""
    days = list(said)
    for i in reversed(range(len(days) - 1)):
        this, later = days[i], days[i + 1]
        if this.day and later.month:
            month = this.month or later.month
            year = this.year or (later.year and later.year - (month > later.month))
            days[i] = replace(this, month=month, year=year)
    for i in range(1, len(days)):
        this, earlier = days[i], days[i - 1]
        if this.day and earlier.month:
            month = this.month or earlier.month
            year = this.year or (earlier.year and earlier.year + (month < earlier.month))
            days[i] = replace(this, month=month, year=year)
    return days
