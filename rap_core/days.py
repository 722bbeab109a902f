"""A plan's days as people live them: sittings, hops, guests, lone days and waiting."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from rap_core.model import Interview, Plan, Problem, Span
from rap_core.rules.rulebook import Rulebook

__all__ = ["Days", "Hop", "Sitting", "lived"]


class Hop(NamedTuple):
    """A panelist has too little time to get from one room to another."""

    member: str
    earlier: Interview
    later: Interview


@dataclass(frozen=True)
class Sitting:
    """One room's interviews from one break to the next, in time order."""

    room: str
    interviews: tuple[Interview, ...]

    @property
    def span(self) -> Span | None:
        """None without a calendar."""
        first, last = self.interviews[0].span, self.interviews[-1].span
        return Span(first.start, last.end) if first and last else None

    @property
    def panel(self) -> tuple[str, ...]:
        """The standing panel: those who sit here most."""
        seats = Counter(member for one in self.interviews for member in one.panel)
        size = max(len(one.panel) for one in self.interviews)
        return tuple(sorted(member for member, _ in seats.most_common(size)))

    def guests(self, interview: Interview) -> tuple[str, ...]:
        standing = self.panel
        return tuple(member for member in interview.panel if member not in standing)


@dataclass(frozen=True)
class Days:
    days: tuple[date, ...]
    """Those with an interview. Numbered slots are one day with no date, so have none."""
    sittings: tuple[Sitting, ...]
    hops: tuple[Hop, ...]
    reshuffles: int
    """Times that the next interview of a sitting has another panel."""
    guests: tuple[tuple[str, str], ...]
    """Where panels stand, each seat that someone else takes: their id and the candidate's."""
    duty_days: int
    lone_days: tuple[tuple[str, date], ...]
    """Each faculty member and day on which they come in for a single interview."""
    idle_slots: int
    if_needed: tuple[tuple[str, str], ...]
    """Each person who comes when they would rather not, and the id of the candidate then."""


def lived(problem: Problem, plan: Plan) -> Days:
    """The plan need not be valid. Candidates who are not in the problem are passed over."""
    book = Rulebook(problem)
    known = (one for id, one in plan.interviews.items() if id in book.candidates)
    timed = _in_time_order(book, known)
    agendas: dict[str, list[tuple[Span, Interview]]] = defaultdict(list)
    duties: dict[tuple[str, date | None], list[int | None]] = defaultdict(list)
    for span, one in timed:
        for member in one.panel:
            agendas[member].append((span, one))
            duties[member, book.day(span)].append(book.slot(one))
    sittings = tuple(_sittings(book, timed))
    return Days(
        days=tuple(day for day in dict.fromkeys(book.day(span) for span, _ in timed) if day),
        sittings=sittings,
        hops=tuple(
            Hop(member, earlier, later)
            for member, agenda in agendas.items()
            for (first, earlier), (second, later) in pairwise(agenda)
            if "" != earlier.room != later.room != "" and book.too_near(first, second)
        ),
        reshuffles=sum(
            set(earlier.panel) != set(later.panel)
            for sitting in sittings
            for earlier, later in pairwise(sitting.interviews)
        ),
        guests=tuple(_guests(sittings)) if problem.rules.standing else (),
        duty_days=len(duties),
        lone_days=tuple((id, day) for (id, day), at in duties.items() if day and len(at) == 1),
        idle_slots=sum(map(_idle, duties.values())),
        if_needed=tuple(_reluctant(book, timed)),
    )


def _in_time_order(book: Rulebook, interviews: Iterable[Interview]) -> list[tuple[Span, Interview]]:
    place = {room: number for number, room in enumerate(book.rooms)}
    timed = [(span, one) for one in interviews if (span := book.span(one))]
    return sorted(timed, key=lambda at: (at[0].start, place.get(at[1].room, len(place))))


def _sittings(book: Rulebook, timed: list[tuple[Span, Interview]]) -> Iterator[Sitting]:
    found = defaultdict(list)
    for span, one in timed:
        if one.room:
            found[book.sitting(span), one.room].append(one)
    return (Sitting(room, tuple(interviews)) for (_, room), interviews in found.items())


def _guests(sittings: Iterable[Sitting]) -> Iterator[tuple[str, str]]:
    for sitting in sittings:
        standing = sitting.panel
        for one in sitting.interviews:
            yield from ((member, one.candidate) for member in one.panel if member not in standing)


def _idle(slots: list[int | None]) -> int:
    taken = {slot for slot in slots if slot is not None}
    return max(taken) - min(taken) + 1 - len(taken) if taken else 0


def _reluctant(book: Rulebook, timed: list[tuple[Span, Interview]]) -> Iterator[tuple[str, str]]:
    for span, one in timed if book.calendar else ():
        for person in (book.candidates[one.candidate], *map(book.faculty.get, one.panel)):
            if person and person.would_rather_not(span):
                yield person.id, one.candidate
