"""Real drives in rooms, against their targets and against CP-SAT with ten times as long."""

from rich.console import Console
from rich.table import Table

from benchmarks import real_drives as real
from benchmarks.peer import TIMES_AS_LONG, Aims, cp_sat
from rap_core import Options, Plan, measure, plan
from rap_core.drive import Drive
from rap_core.planner import warm_up

COLUMNS = {
    "placed": "Placed",
    "no_expert": "No expert",
    "hops": "Hops",
    "reshuffles": "Reshuffles",
    "late_over_10": "Late",
    "lone_days": "Lone",
    "idle_slots": "Idle",
    "match_share": "Match",
    "coverage": "Coverage",
}


def main() -> None:
    if real.are_absent("Days"):
        return
    warm_up()
    for name, case in real.IN_ROOMS.items():
        table = Table("Planner", "Seconds", *COLUMNS.values(), "Score", "Misses", title=name)
        drive = real.in_rooms(case)
        aims = Aims(drive.problem())
        runs = [real.timed(plan, aims.problem, Options(seed=seed)) for seed in real.SEEDS]
        for seed, (found, took) in zip(real.SEEDS, runs, strict=True):
            table.add_row(f"Seed {seed}", *_cells(drive, case, aims, found, took))
        ours, allowed = runs[0][0], TIMES_AS_LONG * runs[0][1]
        theirs = cp_sat(aims, measure(aims.problem, ours).last_slot, allowed)
        table.add_row("CP-SAT", *_cells(drive, case, aims, theirs, allowed))
        Console().print(table)


def _cells(drive: Drive, case: real.InRooms, aims: Aims, found: Plan, took: float) -> list[str]:
    if not found.interviews:
        return [f"{took:.1f}", "0"]
    figures = real.judged(drive, found)
    missed = ", ".join(real.misses(figures, case.target)) or "none"
    cells = (str(figures[name]) for name in COLUMNS)
    return [f"{took:.1f}", *cells, f"{aims.of_plan(found):.0f}", missed]
