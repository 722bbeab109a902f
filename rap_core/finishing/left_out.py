"""Why someone has no interview. A cause is stated as fact only where counting proves it."""

from collections import Counter
from collections.abc import Callable, Mapping
from functools import cache, cached_property

from rap_core.finishing.remedies import Remedies
from rap_core.model import Candidate, Interview, LeftOut
from rap_core.phrases import count, listed
from rap_core.rules.ledger import IN_THE_WAY, Ledger
from rap_core.rules.needs import enough_for, unmet
from rap_core.rules.rulebook import Rulebook
from rap_core.times.clock_text import day_text, moment_text

SLOTS_EXAMINED = 30


def explain_left_out(book: Rulebook, interviews: Mapping[str, Interview]) -> dict[str, LeftOut]:
    absent = [one for id, one in book.candidates.items() if id not in interviews]
    if not absent:
        return {}
    ledger = Ledger(book, interviews.values())
    causes, remedies = _Causes(ledger), Remedies(ledger)
    return {one.id: LeftOut(causes.of(one), remedies.smallest(one)) for one in absent}


class _Causes:
    def __init__(self, ledger: Ledger) -> None:
        self.ledger, self.book = ledger, ledger.book
        self.open_slots = ledger.slots()
        self.free: Callable[[int], set[str]] = cache(self._free)

    def of(self, candidate: Candidate) -> str:
        book = self.book
        slots = [slot for slot in self.open_slots if book.suits(candidate, slot)]
        return (
            self._panel_is_ruled_out(candidate)
            or self._cannot_come(candidate, slots)
            or self._faculty_are_away(candidate, slots)
            or self._drive_is_too_small
            or self._nothing_was_found(candidate, slots)
        )

    def _panel_is_ruled_out(self, candidate: Candidate) -> str:
        book, size = self.book, self.book.panel_size(candidate.id)
        permitted = book.working - book.barred(candidate.id)
        pinned = book.pinned_panel.get(candidate.id, [])
        if not size and book.problem.rules.panel_size <= len(permitted):
            return self._drive_is_too_small or "No panel was made for them."
        if barred := [id for id in pinned if book.in_conflict(candidate.id, id)]:
            return f"Their panel has {self._names(barred)}, who must not examine them."
        if len(permitted) < (size := size or book.problem.rules.panel_size):
            return f"A panel needs {size}, and {len(permitted)} of the faculty may examine them."
        missing = unmet(book.needs(candidate.id), pinned)
        for need in missing:
            if not need.members:
                return f"Every panel needs a {need.noun}, and the faculty has none."
            if len(pinned) == size:
                return f"No {need.noun} is on their panel."
            if need.members.isdisjoint(permitted):
                return f"No {need.noun} may examine them."
        if enough_for(missing, permitted, seats := size - len(pinned)) is None:
            wanted = listed(f"a {need.noun}" for need in missing)
            return f"Their panel needs {wanted}, and has only {count(seats, 'seat')} for them."
        return ""

    def _cannot_come(self, candidate: Candidate, slots: list[int]) -> str:
        book = self.book
        if slots:
            return ""
        if start := book.pinned_start.get(candidate.id):
            return f"They are pinned to {moment_text(start, book.problem.zone)}, which is too soon."
        if any(map(candidate.is_free, book.calendar)):
            return "Every slot that they can make is over or too soon."
        return "They cannot make any of the drive's slots."

    def _faculty_are_away(self, candidate: Candidate, slots: list[int]) -> str:
        book, size = self.book, self.book.panel_size(candidate.id)
        if not book.calendar:
            return ""
        barred, pinned = book.barred(candidate.id), book.pinned_panel.get(candidate.id, [])
        when = self._when(slots)
        slots = [slot for slot in slots if self.free(slot).issuperset(pinned)]
        if not slots:
            verb = "are never all free" if len(pinned) > 1 else "is never free"
            return f"{self._names(pinned)} {verb} {when}."
        most = max(len(self.free(slot)) - len(self.free(slot) & barred) for slot in slots)
        if most < size:
            return f"A panel needs {size}, and at most {most} who may sit on it can come {when}."
        needs = book.needs(candidate.id)
        for need in needs:
            if all(self.free(slot).isdisjoint(need.members - barred) for slot in slots):
                return f"No {need.noun} who may examine them is free {when}."
        if needs and not any(
            book.can_make_panel(candidate.id, self.free(s) - barred) for s in slots
        ):
            wanted = listed(f"a {need.noun}" for need in needs)
            return f"No full panel with {wanted} is free together {when}."
        return ""

    @cached_property
    def _drive_is_too_small(self) -> str:
        book, size = self.book, self.book.problem.rules.panel_size
        everyone, placed = len(book.candidates), sum(self.ledger.loads.values()) // size
        if placed == sum(map(self._most_seats, book.working)) // size < everyone:
            limits = "The faculty's limits and free times" if book.calendar else "The load limits"
            return f"{limits} allow {count(placed, 'panel')} for {everyone:,} candidates."
        if placed == len(book.named_rooms) * len(book.calendar) > 0:
            return f"The rooms and slots hold only {count(placed, 'interview')}."
        for need in () if book.problem.short_panels else book.all_needs:
            if placed == sum(map(self._most_seats, need.members)) < everyone:
                return (
                    f"Every panel needs a {need.noun}, and their limits and free times allow "
                    f"{count(placed, 'panel')} for {everyone:,} candidates."
                )
        return ""

    def _most_seats(self, id: str) -> int:
        """No plan gives this faculty member more."""
        book, member = self.book, self.book.faculty[id]
        limits = [len(book.candidates), book.load_limit(member)]
        if book.calendar:
            free = Counter(book.day(span) for span in book.calendar if member.is_free(span))
            daily = book.daily_limit(member)
            held = sum(id in one.panel for one in book.held.values())
            limits.append(held + sum(n if daily is None else min(n, daily) for n in free.values()))
        return min(limit for limit in limits if limit is not None)

    def _nothing_was_found(self, candidate: Candidate, slots: list[int]) -> str:
        """Name all that stands in the way in this plan, the commonest first."""
        pinned = set(self.book.pinned_panel.get(candidate.id, ()))
        size = self.book.panel_size(candidate.id)
        hopeful = [s for s in slots if len(self.free(s)) >= size and self.free(s) >= pinned]
        some = hopeful[:: len(hopeful) // SLOTS_EXAMINED + 1]
        found = Counter(self._in_the_way(candidate, slot) for slot in some)
        causes = [cause for cause, _ in found.most_common() if cause]
        when = f"{self._when(slots)}, " if self.book.calendar else ""
        because = f": {when}{' or '.join(causes)}" if causes else ""
        return f"No place was found{because}."

    def _in_the_way(self, candidate: Candidate, slot: int) -> str:
        """Faculty drop out obstacle by obstacle. The cause is the one that leaves too few."""
        book, obstacles = self.book, self.ledger.everyones_obstacles(slot)
        size, pinned = book.panel_size(candidate.id), book.pinned_panel.get(candidate.id, [])
        left = book.working - book.barred(candidate.id) if len(pinned) < size else set(pinned)
        for obstacle, cause in IN_THE_WAY.items():
            if obstacle == "clash" and not self.ledger.free_rooms(slot):
                return "the rooms are taken"
            left = {id for id in left if obstacle not in obstacles[id]}
            if not book.can_make_panel(candidate.id, left):
                return cause
        return ""

    def _free(self, slot: int) -> set[str]:
        return {id for id in self.book.working if self.book.is_free(self.book.faculty[id], slot)}

    def _when(self, slots: list[int]) -> str:
        book = self.book
        if len(slots) == 1:
            only = moment_text(book.calendar[slots[0]].start, book.problem.zone)
            return f"at the only time open to them, {only}"
        if len(slots) == len(self.open_slots):
            return "in the open slots"
        days = dict.fromkeys(book.day(book.calendar[slot]) for slot in slots)
        return f"at the times that suit them on {listed([day_text(day) for day in days if day])}"

    def _names(self, faculty: list[str]) -> str:
        return listed([self.book.faculty_name(id) for id in faculty])
