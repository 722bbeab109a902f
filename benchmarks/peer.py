"""The joint planner against CP-SAT, which has the same aims and ten times as long.

CP-SAT is also given the finish that the planner chose, and the paper's two-step plan to start from.
"""

from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import replace
from itertools import groupby, pairwise
from time import process_time

from ortools.sat.python.cp_model import IntVar, LinearExpr
from rich.console import Console
from rich.table import Table

from benchmarks import real_drives as real
from benchmarks.exact_model import Model, solver_with
from benchmarks.exact_rooms import RoomModel
from rap_core import Options, Plan, Problem, measure, plan
from rap_core.days import lived
from rap_core.explain import why
from rap_core.matching.scores import score
from rap_core.planner import warm_up
from rap_core.rules.rulebook import Rulebook
from rap_core.search.encoding import new_board

TIMES_AS_LONG = 10
SETTINGS = {
    "num_workers": 2,
    "use_lns_only": True,
    "max_presolve_iterations": 1,
    "cp_model_probing_level": 0,
    "symmetry_level": 0,
}
"""The best of four settings tried. Its defaults do far worse in so short a time."""
PLACED, EXPERT, HOP, GUEST = 1_000, 100, 15, 10
"""Strict enough for a drive this small, and far kinder to a solver than the planner's prices."""
COLUMNS = "placed", "no_expert", "wasted_seats", "match_share", "coverage", "idle_slots"


class Aims:
    """The planner's own prices, as a score to raise."""

    def __init__(self, problem: Problem) -> None:
        book = Rulebook(problem)
        board = new_board(book, score(problem), seed=1)
        self.problem, self.book = problem, book
        self.topic, self.idle = board.run["topic_price"][0], board.run["idle_price"][0]
        self.duty, self.lone = board.run["duty_price"][0], board.run["lone_price"][0]
        self.worth = {
            (c, f): worth
            for c, row in zip(book.candidates, board.worth.tolist(), strict=True)
            for f, worth in zip(book.faculty, row, strict=True)
        }

    def of_plan(self, found: Plan) -> float:
        quality = measure(self.problem, found)
        total = -self.idle * quality.idle_slots - self.duty * quality.duty_days
        days = lived(self.problem, found)
        total -= HOP * len(days.hops) + self.lone * len(days.lone_days)
        for sitting in days.sittings if self.book.standing else ():
            members = {member for one in sitting.interviews for member in one.panel}
            total -= GUEST * (len(members) - len(sitting.panel))
        for c, interview in found.interviews.items():
            covered = set().union(*why(self.problem, interview).brings.values())
            total += PLACED + EXPERT * bool(covered) + self.topic * len(covered)
            total += sum(self.worth[c, f] for f in interview.panel)
        return total

    def of_model(self, m: Model) -> LinearExpr:
        terms = [(at, PLACED) for at in m.at.values()]
        terms += [(seat, self.worth[c, f]) for (c, f, _), seat in m.seat.items()]
        terms += [*self._experts(m), *self._waiting(m)]
        if isinstance(m, RoomModel):
            terms += [(hop, -HOP) for hop in m.hops()]
            sittings = list(map(self.book.sitting, self.book.calendar))
            terms += [(more, -GUEST) for more in (m.guests(sittings) if self.book.standing else ())]
        return LinearExpr.weighted_sum(*zip(*terms, strict=True))

    def _experts(self, m: Model) -> list[tuple[IntVar, float]]:
        ways = defaultdict(list)
        for (c, f, _), seat in m.seat.items():
            topics = self.book.candidates[c].topics & self.book.faculty[f].topics
            for topic in [*sorted(topics), None] if topics else ():
                ways[c, topic].append(seat)
        terms = []
        for (_, topic), seats in ways.items():
            met = m.model.new_bool_var("")
            m.model.add(met <= sum(seats))
            terms.append((met, self.topic if topic else EXPERT))
        return terms

    def _waiting(self, m: Model) -> list[tuple[IntVar, float]]:
        """Someone is idle when they have arrived, are yet to leave, and are not seated."""
        terms = []
        for f in self.book.faculty:
            for _, day in groupby(range(m.slots), m.day):
                seated = [sum(m.by_faculty[f, s]) for s in day]
                arrived, staying, idle = ([m.model.new_bool_var("") for _ in seated] for _ in "123")
                for earlier, later in (*pairwise(arrived), *pairwise(staying[::-1])):
                    m.model.add_implication(earlier, later)
                for here, came, stays, waits in zip(seated, arrived, staying, idle, strict=True):
                    m.model.add(came >= here)
                    m.model.add(stays >= here)
                    m.model.add(waits >= came + stays - 1 - here)
                terms += [(arrived[-1], -self.duty), *((one, -self.idle) for one in idle)]
                if self.lone:
                    alone = m.model.new_bool_var("")
                    m.model.add(sum(seated) + alone >= 2 * arrived[-1])
                    terms.append((alone, -self.lone))
        return terms


def cp_sat(aims: Aims, slots: int, seconds: float) -> Plan:
    """Building the model and its first solution is not counted in the processor's `seconds`."""
    m = (RoomModel if aims.book.rooms else Model)(aims.problem, slots)
    m.model.maximize(aims.of_model(m))
    _start_from(m, _two_steps(aims.problem, slots))
    solver, deadline = solver_with(**SETTINGS), process_time() + seconds
    with ThreadPoolExecutor(1) as thread:
        solving = thread.submit(m.solve, solver)
        while wait([solving], timeout=0.05).not_done:
            if process_time() > deadline:
                solver.stop_search()
    return solving.result()[0]


def _two_steps(problem: Problem, slots: int) -> Plan:
    """Panels by flow, and then times and rooms for them within the first slots."""
    return plan(replace(problem, slots=problem.slots[:slots]), Options(panels="flow"))


def _start_from(m: Model, start: Plan) -> None:
    """CP-SAT is slow to take up a partial hint, so a first solve completes it."""
    m.hint(start)
    solver = solver_with(fix_variables_to_their_hinted_value=True, num_workers=1)
    solver.solve(m.model)
    m.model.clear_hints()
    for index, value in enumerate(solver.response_proto.solution):
        m.model.add_hint(m.model.get_int_var_from_proto_index(index), value)


def main() -> None:
    if real.are_absent("CP-SAT"):
        return
    warm_up()
    headings = "Placed", "No expert", "Wasted", "Match", "Coverage", "Idle", "Score"
    table = Table("Drive", "Planner", "Seconds", *headings, title="Against CP-SAT")
    for name in "vis-150", "vis-calendar":
        drive = real.real_drive(name)
        aims = Aims(drive.problem())
        ours, took = real.timed(plan, aims.problem)
        theirs = cp_sat(aims, measure(aims.problem, ours).last_slot, TIMES_AS_LONG * took)
        for planner, found, times in ("Joint", ours, 1), ("CP-SAT", theirs, TIMES_AS_LONG):
            figures = real.judged(drive, found)
            cells = [*(str(figures[column]) for column in COLUMNS), f"{aims.of_plan(found):.0f}"]
            table.add_row(name, planner, f"{times * took:.1f}", *cells)
    Console().print(table)
