"""Who and what a plan has booked, and so where one more interview would fit."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from copy import copy
from datetime import date
from operator import attrgetter
from typing import Literal

from rap_core.model import Candidate, Faculty, Interview, Span
from rap_core.rules.rulebook import Rulebook

Obstacle = Literal["busy", "load", "day", "clash"]
IN_THE_WAY: dict[Obstacle, str] = {
    "busy": "",
    "load": "the faculty needed have reached their load limits",
    "day": "the faculty needed have reached their daily limits",
    "clash": "the faculty needed are in other interviews",
}
"""Each as the cause for leaving someone out. Of several, the first here gets the blame."""


class Ledger:
    def __init__(self, book: Rulebook, interviews: Iterable[Interview]) -> None:
        self.book = book
        self.loads: Counter[str] = Counter()
        self._at: dict[Span, list[Interview]] = defaultdict(list)
        self._during: dict[int, tuple[set[str], set[str]]] = {}
        self._obstacles: dict[int, dict[str, list[Obstacle]]] = {}
        self._daily: Counter[tuple[str, date | None]] = Counter()
        self._agendas: dict[str, list[tuple[Span, str]]] = defaultdict(list)
        self._near: dict[tuple[str, int], list[str]] = {}
        self._sittings: dict[tuple[int, str], Counter[str]] = defaultdict(Counter)
        for interview in ({one.candidate: one for one in interviews} | book.held).values():
            self.loads.update(interview.panel)
            if span := book.span(interview):
                self._at[span].append(interview)
        for span, together in self._at.items():
            day = book.day(span)
            self._daily.update((member, day) for one in together for member in one.panel)
            for one in filter(attrgetter("room"), together):
                self._sittings[book.sitting(span), one.room].update(one.panel)
                for member in one.panel:
                    self._agendas[member].append((span, one.room))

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

    def is_open(self, candidate: Candidate, slot: int) -> bool:
        """Whether the candidate could be put into the slot, if a panel were found."""
        book = self.book
        in_time = not book.is_closed(slot) and book.suits(candidate, slot)
        return in_time and bool(self.free_rooms(slot))

    def can_place(self, candidate: Candidate, slot: int) -> bool:
        """Whether any interview for them fits in the slot without disturbing anybody."""
        if not self.is_open(candidate, slot):
            return False
        available = [member.id for member in self.available(candidate, slot)]
        return self.book.can_make_panel(candidate.id, available)

    def has_their_share(self, member: Faculty) -> bool:
        unlimited = self.book.load_limit(member) is None
        return unlimited and self.loads[member.id] >= self.book.fair_share

    def hops(self, member: str, slot: int, room: str) -> int:
        """How many a seat in this slot and room would give them."""
        if not room or member not in self._agendas:
            return 0
        if (member, slot) not in self._near:
            span, agenda = self.book.slot_span(slot), self._agendas[member]
            near = [other for at, other in agenda if self.book.too_near(span, at)]
            self._near[member, slot] = near
        return sum(other != room for other in self._near[member, slot])

    def in_sitting(self, slot: int, room: str) -> Counter[str]:
        """How often each panelist sits in this room between the breaks around this slot."""
        return self._sittings[self.book.sitting(self.book.slot_span(slot)), room]

    def _in_use(self, slot: int) -> tuple[set[str], set[str]]:
        """The panelists and the rooms that are taken at any time during the slot."""
        if slot not in self._during:
            span = self.book.slot_span(slot)
            running = [one for at in self._at if at.overlaps(span) for one in self._at[at]]
            panelists = {member for one in running for member in one.panel}
            self._during[slot] = panelists, {one.room for one in running}
        return self._during[slot]
