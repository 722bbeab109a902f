"""The default planner on each real drive, for three seeds, against its targets."""

from rich.console import Console
from rich.table import Table

from benchmarks import real_drives as real
from rap_core import Options, plan
from rap_core.planner import warm_up

COLUMNS = {
    "placed": "Placed",
    "last_slot": "Last slot",
    "wasted_seats": "Wasted",
    "match_share": "Match",
    "coverage": "Coverage",
    "idle_slots": "Idle",
}


def main() -> None:
    if real.are_absent("Planning"):
        return
    warm_up()
    table = Table("Drive", "Seed", *COLUMNS.values(), "Seconds", "Misses", title="Planning")
    for name, target in real.TARGETS.items():
        drive = real.real_drive(name)
        for seed in real.SEEDS:
            found, took = real.timed(plan, drive.problem(), Options(seed=seed))
            table.add_row(name, str(seed), *_cells(real.judged(drive, found), target, took))
    drive = real.real_drive("vis-557")
    for seed in real.SEEDS:
        found, took = real.timed(plan, drive.problem("review"), Options(seed=seed))
        figures = real.judged_as_review(drive, found) | {"last_slot": "", "idle_slots": ""}
        table.add_row("vis-557 review", str(seed), *_cells(figures, real.REVIEW_TARGET, took))
    Console().print(table)


def _cells(figures: real.Figures, target: real.Figures, took: float) -> list[str]:
    missed = ", ".join(real.misses(figures, target)) or "none"
    return [*(str(figures[name]) for name in COLUMNS), f"{took:.1f}", missed]
