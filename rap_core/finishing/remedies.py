"""The smallest change to a drive that places someone who is left out, and disturbs nobody."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from datetime import timedelta
from functools import cache
from heapq import nsmallest
from itertools import islice
from typing import Literal, NamedTuple

from rap_core.model import Candidate, Faculty, Problem, Span
from rap_core.phrases import count, listed
from rap_core.rules.ledger import Ledger, Obstacle
from rap_core.rules.needs import enough_for, unmet
from rap_core.rules.rulebook import Rulebook
from rap_core.times.clock_text import span_text

Kind = Obstacle | Literal["room", "come", "slot", "unpin", "lead", "recruit", "reluctant"]

TROUBLE: dict[Kind, float] = {
    "reluctant": 0.4,
    "load": 1,
    "day": 1,
    "room": 1.5,
    "busy": 2,
    "come": 2.5,
    "slot": 5,
    "unpin": 4,
    "lead": 4,
    "recruit": 6,
}
"""How much each kind of change asks of people."""
NO_REMEDY = 100
"""For any other obstacle, such as a clash. No change lifts it, so it is tried last."""
SLOTS_WEIGHED = 150
TRIALS = 3


class Lack(NamedTuple):
    kind: Kind
    member: str = ""
    """An id, but for someone reluctant their name: they may be the candidate."""


class Remedies:
    def __init__(self, ledger: Ledger) -> None:
        book = self.book = ledger.book
        self.slots: Sequence[int] = ledger.slots() if book.timed else [0]
        self.problem = book.problem
        if book.calendar:
            self.problem = replace(book.problem, slots=(*book.calendar, _next_slot(book)))
            to_come = range(len(book.calendar) - len(self.slots), len(self.problem.slots))
            self.slots = to_come
        self.ledger = ledger.under(Rulebook(self.problem, book.panels))
        self.easiest_first: Callable[[int], list[str]] = cache(self._easiest_first)

    def smallest(self, candidate: Candidate) -> str:
        """A sentence, or nothing if no change that was tried worked."""
        book = self.ledger.book
        theirs = [slot for slot in self.slots if book.suits(candidate, slot)]
        slots = dict.fromkeys((*_some(theirs), *_some(self.slots), self.slots[-1]))
        choices = ((slot, list(self._lacks(candidate, slot))) for slot in slots)
        for slot, lacks in nsmallest(TRIALS, choices, key=lambda choice: _trouble(choice[1])):
            changed, changes = self._granted(candidate, slot, lacks)
            panels = book.panels if book.panel_size(candidate.id) else None
            trial = Rulebook(changed, panels and {candidate.id: panels[candidate.id]})
            if changes and self.ledger.under(trial).can_place(changed.candidates[0], slot):
                when = f" on {self._time(slot)}" if book.calendar else ""
                unasked = ", if people are free then" if Lack("slot") in lacks else ""
                names = listed(lack.member for lack in lacks if lack.kind == "reluctant")
                caveat = names and f" {names} can come then only if needed."
                return f"They could be placed{when} with {listed(changes)}{unasked}.{caveat}"
        return ""

    def _lacks(self, candidate: Candidate, slot: int) -> Iterator[Lack]:
        book, obstacles = self.ledger.book, self.ledger.everyones_obstacles(slot)
        lacking: dict[Kind, bool] = {
            "slot": bool(book.calendar) and slot == len(self.book.calendar),
            "room": not self.ledger.free_rooms(slot),
            "come": not book.is_free(candidate, slot),
            "unpin": not book.keeps_time_pin(candidate.id, slot),
        }
        yield from (Lack(kind) for kind, applies in lacking.items() if applies)
        panel, recruits = self._easiest_panel(candidate, slot)
        yield from (Lack(kind, id) for id in panel for kind in obstacles[id])
        people = candidate, *(book.faculty[id] for id in panel)
        yield from (Lack("reluctant", p.name) for p in people if book.would_rather_not(p, slot))
        yield from [Lack("recruit")] * recruits
        if not recruits and any(not need.group for need in unmet(book.needs(candidate.id), panel)):
            yield Lack("lead", panel[-1])

    def _easiest_panel(self, candidate: Candidate, slot: int) -> tuple[list[str], int]:
        """Those whom it takes least to seat, and how many more must be found from outside."""
        book, id = self.ledger.book, candidate.id
        size = book.panel_size(id) or book.problem.rules.panel_size
        panel = list(book.pinned_panel.get(id, ()))
        unfit = book.barred(id).union(panel)
        others = [member for member in self.easiest_first(slot) if member not in unfit]
        missing, seats = unmet(book.needs(id), panel), size - len(panel)
        found = enough_for(missing, others, seats)
        if found is None:  # Anyone can be made a lead, but nobody a member of a group.
            found = enough_for([need for need in missing if need.group], others, seats)
        if found is None:
            to_be_had = [need for need in missing if not need.members.isdisjoint(others)]
            seats = max(seats - 1, 0)
            found = enough_for(to_be_had, others, seats) or []
        panel += found + list(islice((f for f in others if f not in found), seats - len(found)))
        return panel, size - len(panel)

    def _granted(
        self, candidate: Candidate, slot: int, lacks: list[Lack]
    ) -> tuple[Problem, list[str]]:
        """The problem of this candidate alone with nothing lacking, and each change in words."""
        book, ledger = self.ledger.book, self.ledger
        rules, faculty = self.problem.rules, dict(book.faculty)
        pins = [pin for pin in book.pins if pin.candidate == candidate.id]
        changes = []

        def who(kind: Kind) -> list[Faculty]:
            return [faculty[lack.member] for lack in lacks if lack.kind == kind]

        if Lack("slot") in lacks:
            changes.append("that slot added to the calendar")
        if Lack("room") in lacks:
            rules = replace(rules, rooms=(*rules.rooms, "".join(rules.rooms) + "+"))
            changes.append(f"one more room ({len(book.rooms) + 1} in all)")
        if Lack("come") in lacks:
            candidate = replace(candidate, busy=())
            changes.append(f"{candidate.name} able to come then")
        if Lack("unpin") in lacks:
            pins = [replace(pin, start=None) for pin in pins]
            changes.append("their pinned time lifted")
        if away := who("busy"):
            faculty |= {member.id: replace(member, busy=()) for member in away}
            changes.append(f"{listed([member.name for member in away])} free then")
        for member in who("load"):
            faculty[member.id] = replace(member, max_load=(limit := ledger.loads[member.id] + 1))
            changes.append(f"a load limit of {limit}{_own(member, member.max_load)}")
        for member in who("day"):
            limit = ledger.load_that_day(member, slot) + 1
            faculty[member.id] = replace(member, max_per_day=limit)
            changes.append(f"a daily limit of {limit}{_own(member, member.max_per_day)}")
        for member in who("lead"):
            faculty[member.id] = replace(member, lead=True)
            changes.append(f"{member.name} as a lead")
        if number := lacks.count(Lack("recruit")):
            ids = ["".join(faculty) + "+" * (n + 1) for n in range(number)]
            missing = unmet(book.needs(candidate.id), self._easiest_panel(candidate, slot)[0])
            groups = frozenset(need.group for need in missing if need.group)
            leads = any(not need.group for need in missing)
            faculty |= {id: Faculty(id, id, lead=leads, groups=groups) for id in ids}
            roles = listed(f"a {need.noun}" for need in missing)
            changes.append(count(number, "more faculty member") + f" ({roles})" * bool(roles))
        alone = replace(self.problem, candidates=(candidate,), pins=tuple(pins))
        changed = replace(alone, rules=rules, faculty=tuple(faculty.values()))
        return changed, list(dict.fromkeys(changes))

    def _easiest_first(self, slot: int) -> list[str]:
        book, obstacles = self.ledger.book, self.ledger.everyones_obstacles(slot)

        def trouble(id: str) -> float:
            reluctance = TROUBLE["reluctant"] * book.would_rather_not(book.faculty[id], slot)
            return reluctance + sum(TROUBLE.get(kind, NO_REMEDY) for kind in obstacles[id])

        unbooked = (id for id, found in obstacles.items() if "clash" not in found)
        return sorted(unbooked, key=trouble)

    def _time(self, slot: int) -> str:
        return span_text(self.problem.slots[slot], self.problem.zone)


def _next_slot(book: Rulebook) -> Span:
    """One more slot, straight after the last or, if that is too soon, on a later day."""
    last = book.calendar[-1]
    start = max(span.end for span in book.calendar)
    if (earliest := book.problem.earliest) and start < earliest:
        start = last.start + timedelta(days=(earliest - last.start).days + 1)
    return Span(start, start + (last.end - last.start))


def _some(slots: Sequence[int]) -> Sequence[int]:
    return slots[:: len(slots) // SLOTS_WEIGHED + 1]


def _trouble(lacks: list[Lack]) -> float:
    return sum(TROUBLE.get(lack.kind, NO_REMEDY) for lack in lacks)


def _own(member: Faculty, own_limit: int | None) -> str:
    return "" if own_limit is None else f" for {member.name}"
