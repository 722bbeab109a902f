import random
from statistics import mean

import pytest

from benchmarks.ranking import recovered, simulate
from rap_core.ranking import Ranked, rank


def order(scores):
    return [row.candidate for row in rank(scores)]


def test_no_scores_give_no_ranking():
    assert rank([]) == []


def test_reviewers_who_all_read_everything_need_no_correction():
    scores = [("a", "x", 2), ("a", "y", 5), ("b", "x", 4), ("b", "y", 5)]

    assert rank(iter(scores)) == [Ranked("b", 4.5, 4.5, 2, 1), Ranked("a", 3.5, 3.5, 2, 3)]


def test_a_three_from_a_harsh_reviewer_beats_a_four_from_a_generous_one():
    scores = [("a", "generous", 4), ("b", "harsh", 3)]
    for n in range(8):
        scores += [(f"c{n}", "generous", 4 + n % 2), (f"c{n}", "harsh", 1 + n % 2)]

    assert order(scores).index("b") < order(scores).index("a")


def test_a_reviewer_who_was_given_the_best_applications_is_not_taken_for_generous():
    scores = [(f"strong{n}", reviewer, 5) for n in range(6) for reviewer in ("lucky", "both")]
    scores += [(f"weak{n}", reviewer, 2) for n in range(6) for reviewer in ("unlucky", "both")]

    assert all(row.corrected == pytest.approx(row.mean, abs=0.1) for row in rank(scores))


def test_equal_records_tie_exactly_and_go_by_reviews_then_id():
    scores = [("b", "x", 3), ("a", "y", 3), ("c", "x", 3), ("c", "y", 3)]

    assert [(row.candidate, row.corrected) for row in rank(scores)] == [
        ("c", 3),
        ("a", 3),
        ("b", 3),
    ]


def test_a_changed_score_replaces_the_earlier_one():
    assert rank([("a", "x", 5), ("a", "x", 2)]) == [Ranked("a", 2, 2, 1, 0)]


def test_the_order_of_scores_does_not_matter():
    scores = simulate(1, 100, 12, bias=0.6).scores

    assert rank(random.Random(1).sample(scores, len(scores))) == rank(scores)


@pytest.mark.parametrize("areas", [1, 5])
def test_with_biased_reviewers_the_correction_recovers_more_of_the_true_top(areas):
    rounds = [recovered(simulate(seed, 300, 30, 0.6, areas)) for seed in range(10)]

    assert mean(corrected - raw for raw, corrected in rounds) > 0.02


def test_with_unbiased_reviewers_the_correction_does_no_harm():
    rounds = [recovered(simulate(seed, 300, 30, bias=0)) for seed in range(10)]

    assert mean(corrected - raw for raw, corrected in rounds) > -0.02
