"""The best panel and room for one interview, given all that is booked already."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rap_core.matching.suitability import Suitability
from rap_core.model import Candidate, Faculty, Interview
from rap_core.rules.ledger import Ledger
from rap_core.rules.needs import enough_for, unmet

FACULTY_COMPARED = 16
ROOMS_COMPARED = 4
"""Only so many of the most promising are put together in panels, which keeps a tap quick."""


class Burden(NamedTuple):
    """What a place asks of people, the gravest first. Lower is better."""

    no_expert: bool
    hops: int
    guests: int
    reluctant: int


class Choice:
    """For one candidate. A place is better the more it is like `former`, the one that they had."""

    def __init__(self, ledger: Ledger, candidate: Candidate, former: Interview | None) -> None:
        self.ledger, self.book = ledger, ledger.book
        self.candidate, self.former = candidate, former
        self.suitability = Suitability(self.book.problem)

    def best_in(self, slot: int) -> Interview | None:
        """The best interview in this slot that disturbs nobody."""
        if not self.ledger.is_open(self.candidate, slot):
            return None
        available = self.ledger.available(self.candidate, slot)
        available.sort(key=lambda member: self._demerit([member], slot, ""))
        places = (
            self.book.interview(self.candidate.id, panel, slot, room)
            for room in self._promising_rooms(slot, available)
            for pool in self._pools(slot, room, available)
            if (panel := self._panel(slot, room, pool))
        )
        return min(places, key=self.demerit, default=None)

    def demerit(self, place: Interview) -> tuple[Burden, tuple[float, ...]]:
        """Lower is better."""
        panel = [self.book.faculty[id] for id in place.panel if id in self.book.faculty]
        return self._demerit(panel, self.book.slot(place) or 0, place.room)

    def _demerit(
        self, panel: Sequence[Faculty], slot: int, room: str
    ) -> tuple[Burden, tuple[float, ...]]:
        book, ledger, candidate = self.book, self.ledger, self.candidate
        seats = [self.suitability.of(candidate)[member.id] for member in panel]
        here = ledger.in_sitting(slot, room)
        staying = sum(member.id in here for member in panel)
        burden = Burden(
            no_expert=not any(seat.is_expert for seat in seats),
            hops=sum(ledger.hops(member.id, slot, room) for member in panel),
            guests=len(panel) - staying if book.standing and here else 0,
            reluctant=sum(book.would_rather_not(person, slot) for person in (candidate, *panel)),
        )
        virtues = (
            sum(here[member.id] for member in panel) if book.standing else 0,
            sum(member.id in self.former.panel for member in panel) if self.former else 0,
            -sum(map(ledger.has_their_share, panel)),
            sum(seat.is_expert for seat in seats),
            sum(ledger.load_that_day(member, slot) > 0 for member in panel) if room else 0,
            len(frozenset().union(*(candidate.topics & member.topics for member in panel))),
            sum(seat.weight for seat in seats),
            self.former is not None and room == self.former.room,
            staying,
            -sum(ledger.loads[member.id] for member in panel),
        )
        return burden, tuple(-virtue for virtue in virtues)

    def _promising_rooms(self, slot: int, available: list[Faculty]) -> list[str]:
        """Those where the best of the available are sitting, the old one, and the quietest."""
        ledger, rooms = self.ledger, self.ledger.free_rooms(slot)
        if len(rooms) <= ROOMS_COMPARED + 2:
            return rooms
        rank = {member.id: place for place, member in enumerate(available)}

        def best_at_hand(room: str) -> int:
            ranks = (rank[id] for id in ledger.in_sitting(slot, room) if id in rank)
            return min(ranks, default=len(rank))

        old = [self.former.room] if self.former and self.former.room in rooms else []
        quietest = min(rooms, key=lambda room: len(ledger.in_sitting(slot, room)))
        best = sorted(rooms, key=best_at_hand)[:ROOMS_COMPARED]
        return list(dict.fromkeys((*old, *best, quietest)))

    def _pools(self, slot: int, room: str, available: list[Faculty]) -> Iterator[list[Faculty]]:
        """Everyone, and then those who need not hop: the best of all may be a poor first pick."""
        yield available
        calm = [member for member in available if not self.ledger.hops(member.id, slot, room)]
        if len(calm) < len(available):
            yield calm

    def _panel(self, slot: int, room: str, pool: list[Faculty]) -> list[str]:
        book, id = self.book, self.candidate.id
        size, here = book.panel_size(id), self.ledger.in_sitting(slot, room)
        if book.standing:
            pool = sorted(pool, key=lambda member: -here[member.id])
        ids, pins = [member.id for member in pool], book.pinned_panel.get(id, [])
        if not book.can_make_panel(id, ids):
            return []
        needed = enough_for(unmet(book.needs(id), pins), ids, size - len(pins)) or []
        panel = [book.faculty[member] for member in (*pins, *needed)]
        choice = [m for n, m in enumerate(pool) if n < FACULTY_COMPARED or m.id in here]
        while len(panel) < size:
            seated = {member.id for member in panel}
            grown = ([*panel, member] for member in choice if member.id not in seated)
            panel = min(grown, key=lambda panel: self._demerit(panel, slot, room))
        return [member.id for member in panel]
