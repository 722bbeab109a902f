"""Someone in another time zone is booked in their night only if nothing else will do."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import time, tzinfo
from functools import cache
from typing import TypeVar

from rap_core.config import zone_named
from rap_core.model import Person, Span

Someone = TypeVar("Someone", bound=Person)
MORNING, NIGHT = time(7), time(22)


def spared(people: Sequence[Someone], slots: Sequence[Span], home: tzinfo) -> tuple[Someone, ...]:
    """With their nights among their if-needed times. Hours at home are the coordinator's choice."""

    @cache
    def nights(name: str) -> tuple[Span, ...]:
        zone = zone_named(name)
        return tuple(s for s in slots if _is_at_night(s, zone) and not _is_at_night(s, home))

    return tuple(
        replace(one, if_needed=tuple(sorted({*one.if_needed, *nights(one.time_zone)})))
        if one.time_zone
        else one
        for one in people
    )


def _is_at_night(slot: Span, zone: tzinfo) -> bool:
    start, end = slot.start.astimezone(zone), slot.end.astimezone(zone)
    return start.time() < MORNING or end.time() > NIGHT or start.date() != end.date()
