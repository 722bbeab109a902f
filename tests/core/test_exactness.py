"""The search against an exact solver, on small random drives with every kind of rule."""

from dataclasses import replace

import pytest

from benchmarks.exact_model import least_disturbed
from benchmarks.exact_rooms import least_burdensome
from rap_core import plan, repair
from rap_core.days import lived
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


def with_only_the_day_at_stake(problem):
    """Everyone is an expert and has a limit, so that no other aim competes."""
    candidates, faculty = (
        tuple(replace(one, topics=frozenset("x")) for one in people)
        for people in (problem.candidates, problem.faculty)
    )
    limit, rooms = problem.rules.max_load or len(candidates), ("North", "South")
    rules = replace(problem.rules, max_load=limit, min_load=0, rooms=rooms, standing=False)
    return replace(problem, candidates=candidates, faculty=faculty, rules=rules)


def burdens(problem, found):
    days = lived(problem, found)
    return -len(found.interviews), len(days.hops), len(days.if_needed)


@pytest.mark.parametrize("seed", [s for s in range(300, 340) if random_drive(s, 7).slots])
def test_hops_and_then_if_needed_times_are_as_few_as_can_be(seed):
    problem = with_only_the_day_at_stake(replace(random_drive(seed, 7), pins=()))
    assert burdens(problem, plan(problem)) == burdens(problem, least_burdensome(problem))
