"""Who and what a plan has booked, and so where one more interview would fit."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from copy import copy
from datetime import date
from typing import Literal

from rap_core.model import Candidate, Faculty, Interview, Span
from rap_core.rules.rulebook import Rulebook

Obstacle = Literal["busy", "clash", "load", "day"]


class Ledger:
    def __init__(self, book: Rulebook, interviews: Iterable[Interview]) -> None:
        self.book = book
        self.loads: Counter[str] = Counter()
        self._at: dict[Span, list[Interview]] = defaultdict(list)
        self._during: dict[int, tuple[set[str], set[str]]] = {}
        self._obstacles: dict[int, dict[str, list[Obstacle]]] = {}
        self._daily: Counter[tuple[str, date | None]] = Counter()
        for interview in ({one.candidate: one for one in interviews} | book.held).values():
            self.loads.update(interview.panel)
            if span := book.span(interview):
                self._at[span].append(interview)
        for span, together in self._at.items():
            day = book.day(span)
            self._daily.update((member, day) for one in together for member in one.panel)

    def under(self, book: Rulebook) -> "Ledger":
        """The same bookings under other rules. Any new slots must come after the old ones."""
        ledger = copy(self)
        ledger.book, ledger._during, ledger._obstacles = book, {}, {}
        return ledger

    def slots(self) -> Sequence[int]:
        """Those open to newcomers. With no calendar, the slots in use and one more."""
        if self.book.calendar:
            return [s for s in range(len(self.book.calendar)) if not self.book.is_closed(s)]
        used = (together[0].slot or 0 for together in self._at.values())
        return range(max(used, default=-1) + 2)

    def obstacles(self, member: Faculty, slot: int) -> list[Obstacle]:
        """Everything that keeps this faculty member from one more interview in this slot."""
        book = self.book
        daily_limit, load_limit = book.daily_limit(member), book.load_limit(member)
        found: dict[Obstacle, bool] = {
            "busy": not book.is_free(member, slot),
            "clash": member.id in self._in_use(slot)[0],
            "load": load_limit is not None and self.loads[member.id] >= load_limit,
            "day": daily_limit is not None and self.load_that_day(member, slot) >= daily_limit,
        }
        return [obstacle for obstacle, applies in found.items() if applies]

    def everyones_obstacles(self, slot: int) -> dict[str, list[Obstacle]]:
        if slot not in self._obstacles:
            faculty = self.book.faculty.items()
            self._obstacles[slot] = {id: self.obstacles(member, slot) for id, member in faculty}
        return self._obstacles[slot]

    def load_that_day(self, member: Faculty, slot: int) -> int:
        return self._daily[member.id, self.book.day(self.book.slot_span(slot))]

    def free_rooms(self, slot: int) -> list[str]:
        """With no rooms named, there is always one, whose name is empty."""
        if not self.book.rooms:
            return [""]
        return [room for room in self.book.rooms if room not in self._in_use(slot)[1]]

    def available(self, candidate: Candidate, slot: int) -> list[Faculty]:
        sitting = self._in_use(slot)[0]
        return [
            member
            for member in self.book.problem.faculty
            if member.id not in sitting
            and not self.book.in_conflict(candidate.id, member.id)
            and not self.obstacles(member, slot)
        ]

    def opening(
        self, candidate: Candidate, slot: int, former: Interview | None = None
    ) -> Interview | None:
        """The best interview in this slot that disturbs nobody, as like `former` as it can be."""
        book, rooms = self.book, self.free_rooms(slot)
        if book.is_closed(slot) or not book.suits(candidate, slot) or not rooms:
            return None
        panel = self._best_panel(candidate, self.available(candidate, slot), former)
        room = former.room if former and former.room in rooms else rooms[0]
        return book.interview(candidate.id, panel, slot, room) if panel else None

    def merit(
        self, candidate: Candidate, panel: Sequence[Faculty], former: Interview | None = None
    ) -> tuple[int, ...]:
        """Higher is better: an expert, familiar faces, fair loads, no wasted seat, coverage."""
        shared = [candidate.topics & member.topics for member in panel]
        return (
            any(shared),
            sum(member.id in former.panel for member in panel) if former else 0,
            -sum(map(self._has_their_share, panel)),
            sum(map(bool, shared)),
            len(frozenset().union(*shared)),
            sum(map(len, shared)),
            -sum(self.loads[member.id] for member in panel),
        )

    def _best_panel(
        self, candidate: Candidate, available: list[Faculty], former: Interview | None
    ) -> list[str]:
        book, size = self.book, self.book.panel_size(candidate.id)
        pins = book.pinned_panel.get(candidate.id, ())
        pinned = [member for member in available if member.id in pins]
        if len(available) < size or not len(pins) == len(pinned) <= size:
            return []

        def with_best_of(choice: list[Faculty], panel: list[Faculty]) -> list[Faculty]:
            seated = {member.id for member in panel}
            grown = ([*panel, member] for member in choice if member.id not in seated)
            return max(grown, key=lambda panel: self.merit(candidate, panel, former))

        panel = pinned
        if book.leads and book.leads.isdisjoint(pins):
            leads = [member for member in available if member.lead]
            if not leads or len(panel) == size:
                return []
            panel = with_best_of(leads, panel)
        while len(panel) < size:
            panel = with_best_of(available, panel)
        return [member.id for member in panel]

    def _has_their_share(self, member: Faculty) -> bool:
        unlimited = self.book.load_limit(member) is None
        return unlimited and self.loads[member.id] >= self.book.fair_share

    def _in_use(self, slot: int) -> tuple[set[str], set[str]]:
        """The panelists and the rooms that are taken at any time during the slot."""
        if slot not in self._during:
            span = self.book.slot_span(slot)
            running = [one for at in self._at if at.overlaps(span) for one in self._at[at]]
            panelists = {member for one in running for member in one.panel}
            self._during[slot] = panelists, {one.room for one in running}
        return self._during[slot]
