"""A simulated stand-in for panels and a timetable made by hand, for `rap compare --manual`.

The imagined official is careful, but never goes back. For each candidate in turn they notice one
topic, seat any faculty who list it and have room, fill up with the least loaded, and take the first
slot in which the whole panel is unused. They look at no calendar.
"""

from collections import Counter, defaultdict
from itertools import count
from pathlib import Path
from random import Random

import typer

from rap_core import Interview, Plan, Problem
from rap_core.files import read_drive, write_plan


def simulate(problem: Problem, max_load: int, seed: int = 1) -> Plan:
    random, interviews = Random(seed), {}
    loads: Counter[str] = Counter()
    taken: dict[int, set[str]] = defaultdict(set)
    for candidate in problem.candidates:
        noticed = random.choice(sorted(candidate.topics) or [""])
        permitted = [f for f in problem.faculty if (candidate.id, f.id) not in problem.conflicts]
        random.shuffle(permitted)
        permitted.sort(
            key=lambda f: -1 if noticed in f.topics and loads[f.id] < max_load else loads[f.id]
        )
        panel = tuple(member.id for member in permitted[: problem.rules.panel_size])
        slot = next(slot for slot in count() if taken[slot].isdisjoint(panel))
        loads.update(panel)
        taken[slot].update(panel)
        interviews[candidate.id] = Interview(candidate.id, panel, slot)
    return Plan(interviews)


def write(drive: Path, max_load: int, out: Path, seed: int = 1) -> None:
    """Write simulated hand-made panels, with numbered slots, for a drive with no calendar."""
    problem = read_drive(drive).problem()
    write_plan(out, problem, simulate(problem, max_load, seed))


if __name__ == "__main__":
    typer.run(write)
