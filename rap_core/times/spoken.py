"""The times in a typed sentence, and the words that are left over."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta, tzinfo
from typing import get_args

from rap_core.model import Span
from rap_core.times.dates import AmbiguousDateError, Order
from rap_core.times.grammar import Habits, Parsed, parse
from rap_core.times.placing import Placer
from rap_core.times.spans import joined


@dataclass(frozen=True)
class Said:
    spans: tuple[Span, ...]
    """In order, with neighbours joined and exceptions taken out."""
    rest: tuple[str, ...]
    """The words that are no part of any time, in order."""
    has_day: bool
    has_hours: bool


def times_said(
    text: str,
    days: Sequence[date],
    zone: tzinfo,
    today: date | None = None,
    length: timedelta = timedelta(hours=1),
) -> Said:
    """Hours with no day hold on each of `days`, and a time with no end lasts `length`.

    Whether they are busy times or free ones is for the caller to judge, a clause at a time.
    Raises ValueError with a sentence for the sender.
    """
    placer = Placer(sorted(set(days)), zone, lambda: (today or datetime.now(UTC)).year)
    parsed = _parsed(text, placer, today)
    whens = [each for when in parsed.whens for each in placer.on_each_day(when)]
    return Said(
        joined(placer.all_spans(whens, length)),
        tuple(word for term in parsed.rest for word in term.split()),
        has_day=any(when.first.day for when in parsed.whens),
        has_hours=any(when.first.clock for when in parsed.whens),
    )


def _parsed(text: str, placer: Placer, today: date | None) -> Parsed:
    """12/6 is read in whichever order makes it one of the days."""

    def read(order: Order | None) -> Parsed:
        return parse(text, Habits(order, True, placer.zone), "sentence", today)

    try:
        return read(None)
    except AmbiguousDateError as doubt:
        fitting = [
            parsed
            for parsed in map(read, get_args(Order))
            if all(w.first.day.among(placer.days) for w in parsed.whens if w.first.day)
        ]
        if len(fitting) != 1:
            raise ValueError(f"{doubt} Type the month's name.") from None
        return fitting[0]
