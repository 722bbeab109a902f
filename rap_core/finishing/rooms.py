"""Rooms for interviews whose times are settled."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace

from rap_core.model import Interview, Span
from rap_core.rules.rulebook import Rulebook


def with_rooms(
    book: Rulebook, interviews: Iterable[Interview], former: Mapping[str, Interview]
) -> list[Interview]:
    """Give each a room: the one it had, or else the one where most of its panel last sat.

    Going in time order finds a room for all whenever no more run at once than there are rooms.
    Where more do, as in a hand-made schedule, the extra ones get none.
    """
    if not book.rooms:
        return list(interviews)
    together: dict[Span, list[Interview]] = defaultdict(list)
    promised: dict[str, list[Span]] = defaultdict(list)
    keeps: dict[str, str] = {}
    for interview in interviews:
        span, old = book.slot_span(interview.slot or 0), former.get(interview.candidate)
        together[span].append(interview)
        if old and book.span(old) == span:
            keeps[interview.candidate] = old.room
            promised[old.room].append(span)

    running = [(at, held.room) for held in book.held.values() if (at := book.span(held))]
    last_room = {member: held.room for held in book.held.values() for member in held.panel}
    housed = []
    for span in sorted(together):
        running = [(at, room) for at, room in running if at.end > span.start]
        taken = {room for at, room in running if at.overlaps(span)}
        free = [room for room in book.rooms if room not in taken]
        free.sort(key=lambda room: any(at.overlaps(span) for at in promised[room]))
        spare = {room for room in free if not any(at.overlaps(span) for at in promised[room])}
        chosen = _share_out(together[span], free, spare, keeps, last_room)
        for interview in together[span]:
            room = chosen.get(interview.candidate, "")
            housed.append(replace(interview, room=room))
            running.append((span, room))
            last_room.update(dict.fromkeys(interview.panel, room))
    return housed


def _share_out(
    interviews: list[Interview],
    free: list[str],
    spare: set[str],
    keeps: Mapping[str, str],
    last_room: Mapping[str, str],
) -> dict[str, str]:
    """Grant the strongest wishes first. Only `spare` rooms are promised to nobody."""
    wishes = [(one.candidate, keeps[one.candidate]) for one in interviews if one.candidate in keeps]
    votes = Counter(
        (one.candidate, last_room[member])
        for one in interviews
        for member in one.panel
        if last_room.get(member) in spare
    )
    wishes += [wish for wish, _ in votes.most_common()]
    chosen: dict[str, str] = {}
    vacant = dict.fromkeys(free)
    for candidate, room in wishes:
        if candidate not in chosen and room in vacant:
            chosen[candidate] = room
            del vacant[room]
    others = (one.candidate for one in interviews if one.candidate not in chosen)
    return chosen | dict(zip(others, vacant, strict=False))
