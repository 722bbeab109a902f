from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest

from rap_core import (
    Candidate,
    Faculty,
    Interview,
    Options,
    Pin,
    Plan,
    Problem,
    ProblemError,
    Rules,
    Span,
    plan,
    repair,
    validate,
)

NINE, HOUR = datetime(2030, 6, 10, 9, tzinfo=UTC), timedelta(hours=1)
SLOTS = tuple(Span(NINE + n * HOUR, NINE + (n + 1) * HOUR) for n in range(4))
PROBLEM = Problem(
    (Candidate("a", "Asha"), Candidate("b", "Bo")),
    (Faculty("e", "Elm"), Faculty("f", "Fir")),
    Rules(panel_size=2, max_load=2),
    SLOTS,
    pins=(Pin("a", start=NINE),),
)
ASHA, BO = Interview("a", ("e", "f"), 0, SLOTS[0]), Interview("b", ("e", "f"), 2, SLOTS[2])
PUBLISHED = Plan({"a": ASHA, "b": BO})


def test_a_missed_interview_is_booked_again_later_and_counts_to_no_load():
    problem = PROBLEM.as_of(NINE + 1.5 * HOUR, PUBLISHED, 0 * HOUR, missed=["a"])
    again = replace(ASHA, slot=3, span=SLOTS[3])
    assert repair(problem, PUBLISHED).interviews == {"a": again, "b": BO}


@pytest.mark.parametrize(("id", "cause"), [("b", "Bo has no interview that"), ("z", "z is not")])
def test_only_an_interview_that_has_begun_can_be_missed(id, cause):
    with pytest.raises(ProblemError, match=cause):
        PROBLEM.as_of(NINE, PUBLISHED, HOUR, missed=[id])


def test_a_panel_that_goes_ahead_one_short_is_valid_and_outlasts_a_repair():
    short = replace(BO, panel=("f",))
    published = Plan({"a": ASHA, "b": short})
    assert validate(PROBLEM, published) == ["Bo has a panel of 1, not 2."]
    problem = replace(PROBLEM, short_panels=frozenset("b"))
    assert validate(problem, published) == []
    moved = repair(replace(problem, pins=(Pin("a", start=NINE + HOUR),)), published)
    assert moved.interviews == {"a": replace(ASHA, slot=1, span=SLOTS[1]), "b": short}


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_short_and_full_panels_keep_their_sizes_through_a_search(seed):
    problem = Problem(
        tuple(Candidate(f"c{n}", f"C{n}", frozenset({f"t{n % 3}"})) for n in range(8)),
        tuple(Faculty(f"f{n}", f"F{n}", frozenset({f"t{n % 3}"})) for n in range(9)),
        slots=SLOTS,
        short_panels=frozenset({"c0", "c1", "c2"}),
    )
    found = plan(problem, Options(seed=seed, effort=0.1))
    assert [len(one.panel) for one in found.interviews.values()] == [2] * 3 + [3] * 5
