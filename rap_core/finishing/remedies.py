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
from rap_core.rules.rulebook import Rulebook
from rap_core.times.clock_text import span_text

Kind = Obstacle | Literal["room", "come", "slot", "unpin", "lead", "recruit"]

TROUBLE: dict[Kind, float] = {
    "load": 1,
    "day": 1,
    "room": 1.5,
    "busy": 2,
    "come": 2.5,
    "slot": 5,
    "unpin": 4,
    "lead": 4,
    "recruit": 6,
    "clash": 100,
}
"""How much each kind of change asks of people. Nothing lifts a clash."""
SLOTS_WEIGHED = 150
TRIALS = 3


class Need(NamedTuple):
    kind: Kind
    member: str = ""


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
        choices = ((slot, list(self._needs(candidate, slot))) for slot in slots)
        for slot, needs in nsmallest(TRIALS, choices, key=lambda choice: _trouble(choice[1])):
            changed, changes = self._granted(candidate, slot, needs)
            panels = book.panels if book.panel_size(candidate.id) else None
            trial = Rulebook(changed, panels and {candidate.id: panels[candidate.id]})
            if changes and self.ledger.under(trial).opening(changed.candidates[0], slot):
                when = f" on {self._time(slot)}" if book.calendar else ""
                unasked = ", if people are free then" if Need("slot") in needs else ""
                return f"They could be placed{when} with {listed(changes)}{unasked}."
        return ""

    def _needs(self, candidate: Candidate, slot: int) -> Iterator[Need]:
        book, obstacles = self.ledger.book, self.ledger.everyones_obstacles(slot)
        lacking: dict[Kind, bool] = {
            "slot": bool(book.calendar) and slot == len(self.book.calendar),
            "room": not self.ledger.free_rooms(slot),
            "come": not book.is_free(candidate, slot),
            "unpin": not book.keeps_time_pin(candidate.id, slot),
        }
        yield from (Need(kind) for kind, applies in lacking.items() if applies)
        size = book.panel_size(candidate.id) or book.problem.rules.panel_size
        panel = list(book.pinned_panel.get(candidate.id, ()))
        unfit = book.barred(candidate.id).union(panel)
        others = self.easiest_first(slot)
        if book.leads and book.leads.isdisjoint(panel) and len(panel) < size:
            panel += islice((id for id in others if id in book.leads and id not in unfit), 1)
        unseated = (id for id in others if id not in unfit and id not in panel)
        panel += islice(unseated, size - len(panel))
        yield from (Need(kind, id) for id in panel for kind in obstacles[id])
        yield from [Need("recruit")] * (size - len(panel))
        if len(panel) == size and book.leads and book.leads.isdisjoint(panel):
            yield Need("lead", panel[-1])

    def _granted(
        self, candidate: Candidate, slot: int, needs: list[Need]
    ) -> tuple[Problem, list[str]]:
        """The problem of this candidate alone with the needs met, and each change in words."""
        book, ledger = self.ledger.book, self.ledger
        rules, faculty = self.problem.rules, dict(book.faculty)
        pins = [pin for pin in book.pins if pin.candidate == candidate.id]
        changes = []

        def who(kind: Kind) -> list[Faculty]:
            return [faculty[need.member] for need in needs if need.kind == kind]

        if Need("slot") in needs:
            changes.append("that slot added to the calendar")
        if Need("room") in needs:
            rules = replace(rules, rooms=(*rules.rooms, "".join(rules.rooms) + "+"))
            changes.append(f"one more room ({len(book.rooms) + 1} in all)")
        if Need("come") in needs:
            candidate = replace(candidate, busy=())
            changes.append(f"{candidate.name} able to come then")
        if Need("unpin") in needs:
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
        if number := needs.count(Need("recruit")):
            ids = ["".join(faculty) + "+" * (n + 1) for n in range(number)]
            faculty |= {id: Faculty(id, id, lead=bool(book.leads)) for id in ids}
            changes.append(count(number, "more faculty member"))
        alone = replace(self.problem, candidates=(candidate,), pins=tuple(pins))
        changed = replace(alone, rules=rules, faculty=tuple(faculty.values()))
        return changed, list(dict.fromkeys(changes))

    def _easiest_first(self, slot: int) -> list[str]:
        obstacles = self.ledger.everyones_obstacles(slot)
        unbooked = (id for id, found in obstacles.items() if "clash" not in found)
        return sorted(unbooked, key=lambda id: sum(TROUBLE[kind] for kind in obstacles[id]))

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


def _trouble(needs: list[Need]) -> float:
    return sum(TROUBLE[need.kind] for need in needs)


def _own(member: Faculty, own_limit: int | None) -> str:
    return "" if own_limit is None else f" for {member.name}"
