"""The search against an exact solver, on small random drives with every kind of rule."""

import pytest

from benchmarks.exact_model import least_disturbed
from rap_core import plan, repair
from tests.core.drives import random_drive, upset


def time_of(interview):
    return interview.span or interview.slot


def standing(previous, interviews):
    """Higher is better: the placed, then those who had a place, then the fewest moved."""
    stayed = [
        time_of(one) == time_of(previous[id]) for id, one in interviews.items() if id in previous
    ]
    return len(interviews), len(stayed), -stayed.count(False)


@pytest.mark.parametrize("seed", range(60))
def test_nobody_is_left_out_who_could_be_placed(seed):
    problem = random_drive(seed)
    assert len(plan(problem).interviews) == len(least_disturbed(problem))


@pytest.mark.parametrize("seed", range(100, 160))
def test_a_repair_moves_as_few_as_can_be(seed):
    problem = random_drive(seed)
    before = plan(problem)
    assert repair(problem, before) == before
    changed = upset(problem, before, seed)
    after = repair(changed, before)
    best = least_disturbed(changed, before)
    assert standing(before.interviews, after.interviews) == standing(before.interviews, best)
