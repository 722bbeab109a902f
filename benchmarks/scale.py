"""A company's drives, generated, each beside one with a tenth of its candidates."""

import resource
import sys
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from datetime import date, timedelta
from multiprocessing import get_context
from typing import NamedTuple

from rich.console import Console
from rich.table import Table

from benchmarks.real_drives import timed
from rap_core import measure, plan
from rap_core.days import lived
from rap_core.model import Round, Score
from rap_core.planner import warm_up
from rap_core.sample import sample_drive


class Case(NamedTuple):
    round: Round
    candidates: int
    faculty: int
    days: int = 0
    """With days, a drive has rooms and busy times too."""
    standing: bool = False
    score: Score = "paper"


CASES = {
    "Review": Case("review", 50_000, 1_000),
    "Interview": Case("interview", 10_000, 500),
    "In rooms": Case("interview", 10_000, 500, days=10, score="fit"),
    "Standing": Case("interview", 10_000, 500, days=10, standing=True, score="fit"),
}
TOPICS = {f"Topic {n}": f"Domain {n // 15}" for n in range(450)}
GIGABYTE = 2**30 if sys.platform == "darwin" else 2**20
"""In the unit of ru_maxrss."""
HEADINGS = "Placed", "No expert", "Slots / bound", "Wasted / bound", "Hops", "Guests", "Match"


def planned(case: Case) -> tuple[list[str], float, float]:
    """Its figures, the seconds that planning took, and the gigabytes that the process needed."""
    warm_up()
    days = [date(2030, 6, 10) + timedelta(n) for n in range(case.days)]
    problem = sample_drive(case.candidates, case.faculty, TOPICS, days=days).problem(case.round)
    rules = replace(problem.rules, standing=case.standing)
    problem = replace(problem, rules=rules, score=case.score)
    found, took = timed(plan, problem)
    q, day = measure(problem, found), lived(problem, found)
    figures = [
        f"{q.placed:,}",
        f"{q.no_expert:,}",
        f"{q.last_slot} / {q.slots_bound}" if q.slots_bound else "",
        f"{q.wasted_seats:,} / {q.wasted_bound:,}",
        f"{len(day.hops):,}" if days else "",
        f"{len(day.guests):,}" if case.standing else "",
        *(f"{share:.3f}" for share in (q.match_share, q.coverage)),
    ]
    return figures, took, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / GIGABYTE


def main() -> None:
    costs = "Seconds", "GB", "Times the tenth"
    table = Table("Drive", "Size", *HEADINGS, "Coverage", *costs, title="Scale")
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as fresh_process:
        for name, whole in CASES.items():
            tenth = None
            for case in whole._replace(candidates=whole.candidates // 10), whole:
                figures, took, peak = fresh_process.submit(planned, case).result()
                tenth = tenth or took
                spent = (f"{figure:.1f}" for figure in (took, peak, took / tenth))
                table.add_row(name, f"{case.candidates:,} x {case.faculty:,}", *figures, *spent)
    Console().print(table)
