"""The planning problem as one CP-SAT model, written without the planner's code.

Tests use it as an exact solver for small drives, and the benchmark as the planner's peer.
"""

from collections import defaultdict
from datetime import date

from ortools.sat.python import cp_model

from rap_core import Candidate, Faculty, Interview, Plan, Problem


class Model:
    """`at[c, s]`: candidate c is in slot s. `seat[c, f, s]`: there, with faculty member f."""

    def __init__(self, problem: Problem, slots: int, previous: Plan | None = None) -> None:
        self.problem, self.slots, self.model = problem, slots, cp_model.CpModel()
        self.previous = previous.interviews if previous else {}
        self.at: dict[tuple[str, int], cp_model.IntVar] = {}
        self.seat: dict[tuple[str, str, int], cp_model.IntVar] = {}
        held = {interview.candidate for interview in problem.held}
        for candidate in problem.candidates:
            if candidate.id not in held:
                places = [self._place(candidate, s) for s in range(slots)]
                self.model.add_at_most_one(place for place in places if place is not None)
        self.by_faculty = defaultdict(list)
        for (_, f, s), seat in self.seat.items():
            self.by_faculty[f, s].append(seat)
        for member in problem.faculty:
            self._limit(member)
        for s in range(slots if problem.rules.rooms else 0):
            running = [at for (_, t), at in self.at.items() if self._runs_at_start(t, s)]
            start = problem.slots[s].start if problem.slots else None
            housed = (one.span for one in problem.held if one.room in problem.rules.rooms)
            taken = sum(span.start <= start < span.end for span in housed)
            self.model.add(sum(running) <= max(len(problem.rules.rooms) - taken, 0))

    def day(self, s: int) -> date | None:
        slots = self.problem.slots
        return slots[s].start.astimezone(self.problem.zone).date() if slots else None

    def was_in(self, candidate: str, s: int) -> bool:
        old, slots = self.previous.get(candidate), self.problem.slots
        return bool(old) and (old.span == slots[s] if slots else old.slot == s)

    def hint(self, start: Plan) -> None:
        seats = {(c, f, one.slot) for c, one in start.interviews.items() for f in one.panel}
        for key, seat in self.seat.items():
            self.model.add_hint(seat, key in seats)

    def solve(self, solver: cp_model.CpSolver) -> tuple[Plan, bool]:
        """The best plan found, without rooms, and whether it is proved best."""
        status = solver.solve(self.model)
        panels = defaultdict(list)
        if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            for (c, f, s), seat in self.seat.items():
                if solver.value(seat):
                    panels[c, s].append(f)
        slots = self.problem.slots
        interviews = {
            c: Interview(c, tuple(panel), s, slots[s] if slots else None)
            for (c, s), panel in panels.items()
        }
        return Plan(interviews), status == cp_model.OPTIMAL

    def _place(self, candidate: Candidate, s: int) -> cp_model.IntVar | None:
        problem, c = self.problem, candidate.id
        span = problem.slots[s] if problem.slots else None
        pins = [pin for pin in problem.pins if pin.candidate == c]
        too_soon = span and problem.earliest and span.start < problem.earliest
        if span and (not candidate.is_free(span) or (too_soon and not self.was_in(c, s))):
            return None
        if any(pin.start and pin.start != span.start for pin in pins):
            return None
        at = self.at[c, s] = self.model.new_bool_var("")
        seats = {}
        for member in problem.faculty:
            held = (one for one in problem.held if member.id in one.panel)
            away = span and (not member.is_free(span) or any(span.overlaps(h.span) for h in held))
            untold = too_soon and member.id not in self.previous[c].panel
            if not (away or untold or (c, member.id) in problem.conflicts):
                seats[member.id] = self.seat[c, member.id, s] = self.model.new_bool_var("")
        self.model.add(sum(seats.values()) == problem.rules.panel_size * at)
        if leads := [member.id for member in problem.faculty if member.lead]:
            self.model.add(sum(seats.get(f, 0) for f in leads) >= at)
        for group in problem.rules.each_panel_needs:
            members = (member.id for member in problem.faculty if group in member.groups)
            self.model.add(sum(seats.get(f, 0) for f in members) >= at)
        for pin in pins:
            if pin.faculty:
                self.model.add(seats.get(pin.faculty, 0) == at)
        return at

    def _limit(self, member: Faculty) -> None:
        rules, every = self.problem.rules, range(self.slots)
        held = [one.span for one in self.problem.held if member.id in one.panel]

        def seats(slots: list[int]) -> list[cp_model.IntVar]:
            return [seat for s in slots for seat in self.by_faculty[member.id, s]]

        for s in every:
            self.model.add_at_most_one(seats([t for t in every if self._runs_at_start(t, s)]))
        if (limit := rules.max_load if member.max_load is None else member.max_load) is not None:
            self.model.add(sum(seats(list(every))) <= max(limit - len(held), 0))
        daily = rules.max_per_day if member.max_per_day is None else member.max_per_day
        for day in {self.day(s) for s in every} - {None} if daily is not None else ():
            done = sum(span.start.astimezone(self.problem.zone).date() == day for span in held)
            that_day = seats([s for s in every if self.day(s) == day])
            self.model.add(sum(that_day) <= max(daily - done, 0))

    def _runs_at_start(self, t: int, s: int) -> bool:
        slots = self.problem.slots
        return slots[t].start <= slots[s].start < slots[t].end if slots else t == s


def solver_with(**parameters: object) -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    for name, value in parameters.items():
        setattr(solver.parameters, name, value)
    return solver


def least_disturbed(problem: Problem, previous: Plan | None = None) -> dict[str, Interview]:
    """Proved best: the most placed, then the most of those who had a place, then the unmoved."""
    everyone = len(problem.candidates)
    model = Model(problem, len(problem.slots) or 2 * everyone, previous)
    model.model.maximize(
        sum(
            at * ((2 * everyone + (c in model.previous)) * 2 * everyone + model.was_in(c, s))
            for (c, s), at in model.at.items()
        )
    )
    best, proved = model.solve(solver_with(num_workers=1, linearization_level=2))
    if not proved:
        raise RuntimeError("The exact solver proved nothing.")
    return {**best.interviews, **{one.candidate: one for one in problem.held}}
