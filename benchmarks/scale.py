"""A company's drives, generated, each beside one with a tenth of its candidates."""

import resource
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

from rich.console import Console
from rich.table import Table

from benchmarks.real_drives import timed
from rap_core import Quality, measure, plan
from rap_core.model import Round
from rap_core.planner import warm_up
from rap_core.sample import sample_drive

DRIVES: dict[Round, tuple[int, int]] = {"review": (50_000, 1_000), "interview": (10_000, 500)}
TOPICS = {f"Topic {n}": f"Domain {n // 15}" for n in range(450)}
GIGABYTE = 2**30 if sys.platform == "darwin" else 2**20
"""In the unit of ru_maxrss."""


def planned(round: Round, candidates: int, faculty: int) -> tuple[Quality, float, float]:
    """With the seconds that planning took, and the gigabytes that the whole process needed."""
    warm_up()
    problem = sample_drive(candidates, faculty, TOPICS).problem(round)
    found, took = timed(plan, problem)
    quality = measure(problem, found)
    return quality, took, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / GIGABYTE


def main() -> None:
    headings = "Placed", "Slots / bound", "Wasted / bound", "Match", "Coverage", "Seconds", "GB"
    table = Table("Round", "Size", *headings, "Times the tenth", title="Scale")
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as fresh_process:
        for round, (most, faculty) in DRIVES.items():
            tenth = None
            for candidates in most // 10, most:
                q, took, peak = fresh_process.submit(planned, round, candidates, faculty).result()
                tenth = tenth or took
                table.add_row(
                    round,
                    f"{candidates:,} x {faculty:,}",
                    f"{q.placed:,}",
                    f"{q.last_slot} / {q.slots_bound}" if q.slots_bound else "",
                    f"{q.wasted_seats:,} / {q.wasted_bound:,}",
                    *(f"{share:.3f}" for share in (q.match_share, q.coverage)),
                    *(f"{figure:.1f}" for figure in (took, peak, took / tenth)),
                )
    Console().print(table)
