"""Rooms, hops, standing panels and if-needed times, added to the CP-SAT model of a drive."""

from collections import defaultdict
from dataclasses import replace
from datetime import timedelta
from itertools import combinations, product

from ortools.sat.python.cp_model import CpSolver, IntVar

from benchmarks.exact_model import Model, solver_with
from rap_core import Plan, Problem


class RoomModel(Model):
    """`housed[c, s, r]`: candidate c is in room r in slot s. `here[f, s, r]`: so is member f.

    It is for a fresh plan in a calendar.
    """

    def __init__(self, problem: Problem, slots: int) -> None:
        super().__init__(problem, slots)
        model, self.rooms = self.model, range(len(problem.rules.rooms))
        self.housed = {(*key, r): model.new_bool_var("") for key in self.at for r in self.rooms}
        seated = [key for key, seats in self.by_faculty.items() if seats]
        self.here = {(*key, r): model.new_bool_var("") for key in seated for r in self.rooms}
        if not self.rooms:
            return
        theirs = {key: self._room(self.housed, *key, at) for key, at in self.at.items()}
        where = {key: self._room(self.here, *key, sum(self.by_faculty[key])) for key in seated}
        for (c, f, s), seat in self.seat.items():
            model.add(theirs[c, s] == where[f, s]).only_enforce_if(seat)
        guests = defaultdict(list)
        for (_, s, r), housed in self.housed.items():
            guests[s, r].append(housed)
        for s, r in product(range(slots), self.rooms):
            running = (t for t in range(slots) if self._runs_at_start(t, s))
            model.add_at_most_one(housed for t in running for housed in guests[t, r])

    def hops(self) -> list[IntVar]:
        """One for each panelist and pair of slots that are too near for a change of room."""
        slots, hops = self.problem.slots, []
        needed = timedelta(minutes=self.problem.rules.room_change_minutes)
        pairs = combinations(range(self.slots), 2)
        near = [(s, t) for s, t in pairs if slots[t].start - slots[s].end < needed]
        for member, (s, t) in product(self.problem.faculty, near):
            f = member.id
            if (f, s, 0) in self.here and (f, t, 0) in self.here:
                hops.append(hop := self.model.new_bool_var(""))
                for r in self.rooms:
                    elsewhere = sum(self.here[f, t, q] for q in self.rooms if q != r)
                    self.model.add(self.here[f, s, r] + elsewhere <= 1 + hop)
        return hops

    def guests(self, sittings: list[int]) -> list[IntVar]:
        """How many more than one panel sit in each room, in each of the slots' sittings."""
        comes: dict[tuple[int, int], dict[str, IntVar]] = defaultdict(dict)
        for (f, s, r), here in self.here.items():
            if f not in (members := comes[sittings[s], r]):
                members[f] = self.model.new_bool_var("")
            self.model.add_implication(here, members[f])
        extra = [self.model.new_int_var(0, len(members), "") for members in comes.values()]
        for more, members in zip(extra, comes.values(), strict=True):
            self.model.add(sum(members.values()) <= self.problem.rules.panel_size + more)
        return extra

    def reluctant(self) -> list[IntVar]:
        """Each place and seat at a time that its holder can make only if needed."""
        candidates = {one.id: one for one in self.problem.candidates}
        faculty, slots = {one.id: one for one in self.problem.faculty}, self.problem.slots
        return [
            *(at for (c, s), at in self.at.items() if candidates[c].would_rather_not(slots[s])),
            *(on for (_, f, s), on in self.seat.items() if faculty[f].would_rather_not(slots[s])),
        ]

    def hint(self, start: Plan) -> None:
        super().hint(start)
        places = {(c, one.slot, one.room) for c, one in start.interviews.items()}
        for (c, s, r), housed in self.housed.items():
            self.model.add_hint(housed, (c, s, self.problem.rules.rooms[r]) in places)

    def solve(self, solver: CpSolver) -> tuple[Plan, bool]:
        found, proved = super().solve(solver)
        interviews = dict(found.interviews)
        for (c, _, r), housed in self.housed.items() if interviews else ():
            if solver.value(housed):
                interviews[c] = replace(interviews[c], room=self.problem.rules.rooms[r])
        return Plan(interviews), proved

    def _room(
        self, table: dict[tuple[str, int, int], IntVar], who: str, s: int, present: IntVar
    ) -> IntVar:
        """The number of the one room that someone is in, if they are present."""
        number = self.model.new_int_var(0, len(self.rooms) - 1, "")
        self.model.add(sum(table[who, s, r] for r in self.rooms) == present)
        self.model.add(sum(r * table[who, s, r] for r in self.rooms) == number)
        return number


def least_burdensome(problem: Problem) -> Plan:
    """Proved best: the most placed, then the fewest hops, then the fewest if-needed times."""
    m, seats = RoomModel(problem, len(problem.slots)), len(problem.candidates) * 7
    m.model.maximize((seats * sum(m.at.values()) - sum(m.hops())) * seats - sum(m.reluctant()))
    best, proved = m.solve(solver_with(num_workers=1, linearization_level=2))
    if not proved:
        raise RuntimeError("The exact solver proved nothing.")
    return best
