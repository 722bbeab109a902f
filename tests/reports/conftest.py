from datetime import date, timedelta
from random import Random

import pytest

from rap_core.config import DriveConfig
from rap_core.model import Candidate, Faculty, Interview, Plan, Problem, Rules


@pytest.fixture
def planned():
    """Makes a problem and a plan for it: `at_once` candidates a slot, with random panels."""

    def make(names, faculty=("Ada", "Bo", "Cy"), days=1, at_once=1, rooms=(), round="interview"):
        dates = [date(2030, 6, 12) + timedelta(day) for day in range(days)]
        config = DriveConfig(time_zone="Asia/Kolkata", days=dates, slot_minutes=120)
        problem = Problem(
            tuple(Candidate(f"c{n}", name, frozenset("xy")) for n, name in enumerate(names)),
            tuple(Faculty(f"f{n}", name, frozenset("xz"[n % 2])) for n, name in enumerate(faculty)),
            Rules(rooms=rooms),
            config.slots(),
            zone=config.zone,
            round=round,
        )
        random, interviews = Random(1), {}
        for n, candidate in enumerate(problem.candidates):
            panel = tuple(member.id for member in random.sample(problem.faculty, 3))
            slot = n // at_once if round == "interview" else None
            span = problem.slots[slot] if days else None
            room = rooms[n % at_once] if rooms else ""
            interviews[candidate.id] = Interview(candidate.id, panel, slot, span, room)
        return problem, Plan(interviews)

    return make
