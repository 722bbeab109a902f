"""The real drives, the figures that a plan for each must reach, and their independent judge."""

import operator
import tempfile
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from pathlib import Path
from runpy import run_path
from time import process_time
from typing import Any, NamedTuple, TypeVar

from rap_core import Plan
from rap_core.drive import Drive
from rap_core.files import read_drive, write_drive, write_plan
from rap_core.model import Score

Result = TypeVar("Result")
Figures = dict[str, Any]

SHARED = Path(__file__).resolve().parents[2] / "shared"
SEEDS = 1, 2, 3
LOAD_LIMITS = {
    "vis-150": 9,
    "vis-557": 31,
    "ijcai-3282": 40,
    "vis-calendar": 12,
    "defences": 10,
    "vis-days": 11,
}
TARGETS = {
    "vis-150": {"last_slot": 9, "wasted_seats": 1, "match_share": 0.955, "coverage": 0.93},
    "vis-557": {"last_slot": 31, "wasted_seats": 1, "match_share": 0.94, "coverage": 0.92},
    "ijcai-3282": {"last_slot": 40, "wasted_seats": 160, "match_share": 0.95, "coverage": 0.95},
    "vis-calendar": {"wasted_seats": 7, "match_share": 0.83, "coverage": 0.88, "idle_slots": 70},
    "defences": {
        "last_slot": 37,
        "wasted_seats": 3,
        "match_share": 0.92,
        "coverage": 0.96,
        "idle_slots": 20,
    },
}
REVIEW_TARGET = {"wasted_seats": 1, "match_share": 0.95, "coverage": 0.92}


class InRooms(NamedTuple):
    drive: str
    rooms: int
    target: Figures
    standing: bool = False


def _day(lone: int, idle: int, match: float, coverage: float, **more: float) -> Figures:
    limits = {"lone_days": lone, "idle_slots": idle, "match_share": match, "coverage": coverage}
    return {"hops": 0, **limits, **more}


IN_ROOMS = {
    "vis-days": InRooms("vis-days", 8, _day(3, 80, 0.91, 0.93, late_over_10=0.05)),
    "vis-days, standing": InRooms(
        "vis-days", 8, _day(3, 60, 0.79, 0.87, late_over_10=0.05, reshuffles=0), standing=True
    ),
    "vis-calendar": InRooms("vis-calendar", 6, _day(18, 120, 0.79, 0.85, late_over_10=0.04)),
    "defences": InRooms("defences", 3, _day(3, 20, 0.93, 0.95, last_slot=37)),
}


def are_absent(benchmark: str) -> bool:
    if not SHARED.is_dir():
        print(f"{benchmark}: skipped, because ../shared is absent.")
    return not SHARED.is_dir()


def real_drive(name: str) -> Drive:
    drive = read_drive(SHARED / "data" / name)
    limits = dict.fromkeys(("max_load", "review_max_load"), LOAD_LIMITS[name])
    return replace(drive, config=drive.config.model_copy(update=limits | {"score": "paper"}))


def in_rooms(case: InRooms, score: Score = "paper") -> Drive:
    drive, rooms = real_drive(case.drive), tuple(f"Room {n + 1}" for n in range(case.rooms))
    settings = {"rooms": rooms, "standing": case.standing, "score": score}
    return replace(drive, config=drive.config.model_copy(update=settings))


def judged(drive: Drive, plan: Plan, previous: Plan | None = None) -> Figures:
    """What check_plan.py makes of the plan, from files, and with rooms check_day.py too."""
    checker, config = _checker("check_plan"), drive.config
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        write_drive(folder, drive)
        new, old = folder / "new.csv", previous and folder / "old.csv"
        write_plan(new, drive.problem(), plan)
        if previous:
            write_plan(old, drive.problem(), previous)
        theirs = checker["read_drive"](folder, config.panel_size, config.max_load)
        day = _checker("check_day")["judge"](new) if config.rooms and plan.interviews else {}
        return day | checker["judge"](theirs, new, old)


def judged_as_review(drive: Drive, plan: Plan) -> Figures:
    """The judge wants slots, so each review gets one of its own."""
    apart = {id: replace(one, slot=n) for n, (id, one) in enumerate(plan.interviews.items())}
    return judged(drive, replace(plan, interviews=apart))


def misses(figures: Figures, target: Figures) -> list[str]:
    """The figures that fall short. Every plan must also place everyone, with an expert."""
    at_least = {"placed", "match_share", "coverage"}
    return figures["faults"] + [
        name
        for name, limit in ({"placed": figures["candidates"], "no_expert": 0} | target).items()
        if (operator.lt if name in at_least else operator.gt)(figures[name], limit)
    ]


def timed(work: Callable[..., Result], *arguments: object) -> tuple[Result, float]:
    """With the processor's seconds, which other programs on the machine disturb least."""
    began = process_time()
    return work(*arguments), process_time() - began


@cache
def _checker(name: str) -> dict[str, Any]:
    return run_path(str(SHARED / f"{name}.py"))
