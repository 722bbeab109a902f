"""Who can come to which slot, in a form that both a picture and a terminal can show."""

from collections import Counter
from collections.abc import Sequence
from datetime import date, tzinfo
from enum import IntEnum
from itertools import groupby

from rap_core.model import Person, Span


class Can(IntEnum):
    NOT_COME = 0
    COME_IF_NEEDED = 1
    COME = 2


Line = tuple[Can, ...]
"""One person's, with an entry for each slot."""


def lines_of(people: Sequence[Person], slots: Sequence[Span]) -> list[Line]:
    """A form offers few choices, so thousands of people share a few spans and lines."""
    spans = {span for person in people for span in (*person.busy, *person.if_needed)}
    touched = {span: [n for n, slot in enumerate(slots) if slot.overlaps(span)] for span in spans}
    lines = {}
    for busy, if_needed in {(person.busy, person.if_needed) for person in people}:
        marked = {n: Can.COME_IF_NEEDED for span in if_needed for n in touched[span]}
        marked |= {n: Can.NOT_COME for span in busy for n in touched[span]}
        lines[busy, if_needed] = tuple(marked.get(n, Can.COME) for n in range(len(slots)))
    return [lines[person.busy, person.if_needed] for person in people]


def free_counts(lines: Sequence[Line]) -> list[int]:
    """By slot. Those who come if needed count as free."""
    kinds = Counter(lines)
    return [
        sum(many for can, many in zip(column, kinds.values(), strict=True) if can)
        for column in zip(*kinds, strict=True)
    ]


def by_day(slots: Sequence[Span], zone: tzinfo) -> dict[date, list[int]]:
    """The places of each day's slots."""
    days = groupby(range(len(slots)), lambda n: slots[n].start.astimezone(zone).date())
    return {day: list(places) for day, places in days}
