import random
from dataclasses import replace

import numpy as np
import pytest

from rap_core import plan
from rap_core.matching import encoding
from rap_core.matching.evidence import with_texts_encoded
from rap_core.matching.fit import Fit, scores_in_use
from rap_core.matching.suitability import Suitability
from rap_core.model import Candidate, Faculty, Problem, Rules, Wish

TOPICS = frozenset("abcdefghij")
ROBOTS = Candidate("robots", "", statement="I want to build robots that walk.")
COMPILERS = Candidate("compilers", "", statement="Optimising compilers.")
WRITERS = (
    Faculty("f", "", papers=("A verified optimizing compiler",)),
    Faculty("g", "", papers=("Gaits of a walking robot", "Grasping")),
)


def fit(problem):
    """By words alone."""
    return Fit(replace(problem, encoded={})).of(problem.candidates)


def test_depth_counts_and_ticking_everything_gains_nothing():
    faculty = (
        Faculty("expert", "", frozenset("ab")),
        Faculty("also", "", frozenset("b"), also=frozenset("a")),
        Faculty("everything", "", TOPICS),
        Faculty("other", "", frozenset("cd")),
    )
    rows = fit(Problem(tuple(Candidate(t, t, frozenset(t)) for t in sorted(TOPICS)), faculty))
    expert, also, everything, other = rows.fit[0]
    assert expert > also > everything > other
    assert (rows.shared[0] > 0).tolist() == [True, False, False, False]
    assert (rows.weight[0] > 0).tolist() == [True, True, True, False]
    assert rows.shared[-1, 2], "they are still the expert in what nobody else ticked"


def test_own_words_need_no_topics_and_no_model():
    rows = fit(Problem((ROBOTS, COMPILERS), WRITERS))
    assert (rows.shared > 0).tolist() == [[False, True], [True, False]]


def test_a_drive_of_one_pair_has_its_expert():
    assert fit(Problem((COMPILERS,), WRITERS[:1])).shared.all()


def test_only_ticks_and_only_text_meet_on_one_scale():
    tickers = [(topic, "", frozenset({topic})) for topic in ("Compilers", "Robots")]
    candidates = (COMPILERS, ROBOTS, *(Candidate(*one) for one in tickers))
    rows = fit(Problem(candidates, (*WRITERS, *(Faculty(*one) for one in tickers))))
    same_subject = np.tile(np.eye(2, dtype=bool), (2, 2))
    assert (rows.shared > 0).tolist() == same_subject.tolist()
    pairings = rows.fit.reshape(2, 2, 2, 2)
    assert pairings.mean(axis=(1, 3)) == pytest.approx(0, abs=1e-5)
    assert pairings.std(axis=(1, 3)) == pytest.approx(1)


def test_a_statement_outweighs_the_topics_that_were_guessed_from_it():
    guessed = replace(ROBOTS, topics=frozenset("a"), suggested=True)
    faculty = (replace(WRITERS[0], topics=frozenset("a")), WRITERS[1])
    assert fit(Problem((guessed, COMPILERS), faculty)).fit[0].argmax() == 1


@pytest.mark.parametrize("by", ["candidate", "faculty"])
def test_a_wish_is_a_strong_preference_and_never_a_rule(by):
    faculty = tuple(Faculty(id, id, frozenset(t)) for id, t in zip("fghi", "aaab", strict=True))
    candidates = (Candidate("c", "c", frozenset("a")), Candidate("d", "d", frozenset("b")))
    problem = Problem(candidates, faculty, Rules(2, max_load=2), round="review")

    def panel(*wishes, **changes):
        wished = replace(problem, wishes=frozenset(wishes), **changes)
        return set(plan(wished).interviews["c"].panel)

    assert "i" not in panel()
    assert "i" in panel(Wish("c", "i", by))
    assert "i" not in panel(Wish("c", "i", by), conflicts=frozenset({("c", "i")}))
    for unwanted in "fgh":
        assert panel(Wish("c", unwanted, by, wanted=False)) == set("fgh") - {unwanted}
    assert len(panel(*(Wish("c", id, by, wanted=False) for id in "fghi"))) == 2


def test_a_seat_that_must_be_wasted_goes_to_the_nearest_who_is_not_against_it():
    faculty = tuple(Faculty(id, id) for id in "fgh")
    for wanted in "fgh":
        against = frozenset(Wish("c", id, "faculty", False) for id in "fgh" if id != wanted)
        problem = Problem((Candidate("c", "c"),), faculty, Rules(1), round="review", wishes=against)
        assert plan(problem).interviews["c"].panel == (wanted,)


def test_three_titles_are_not_crowded_out_by_twenty_abstracts():
    dice = random.Random(1)

    def text(field, length):
        return " ".join(f"w{dice.choice([field, 9])}x{dice.randrange(150)}" for _ in range(length))

    candidates = tuple(Candidate(f"c{n}", "", statement=text(n % 5, 80)) for n in range(100))
    sizes = [(3, 8), (20, 120)] * 15
    faculty = tuple(
        Faculty(f"f{n}", "", papers=tuple(text(n % 5, length) for _ in range(papers)))
        for n, (papers, length) in enumerate(sizes)
    )
    best = np.argsort(-fit(Problem(candidates, faculty)).fit)[:, :3]
    assert 0.35 < np.mean(best % 2 == 0) < 0.65
    assert np.mean(best % 5 == np.arange(100)[:, None] % 5) > 0.8


def any_drive(seed, candidates=12):
    dice, words = random.Random(seed), ["robot", "graph", "logic", "vision", "query", "the", "?"]

    def topics():
        return frozenset(dice.sample(words[:5], dice.choice([0, 0, 1, 2, 5])))

    def text():
        return " ".join(dice.choices(words, k=dice.choice([0, 0, 1, 6])))

    return Problem(
        tuple(
            Candidate(f"c{n}", "", topics(), statement=text())
            for n in range(dice.randint(0, candidates))
        ),
        tuple(
            Faculty(f"f{n}", "", topics(), also=topics(), papers=(text(), text())[: n % 3])
            for n in range(dice.randint(0, 6))
        ),
        wishes=frozenset({Wish("c1", "f1", "faculty"), Wish("c2", "gone", "candidate")}),
        encoded={},
    )


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", range(60))
def test_one_row_is_as_in_the_whole_table_whatever_people_gave_and_in_any_order(seed):
    problem = any_drive(seed, candidates=1500 if seed == 0 else 12)
    whole = scores_in_use(problem)
    assert (whole.weight >= 0).all()
    one_by_one = Suitability(replace(problem, candidates=problem.candidates[::-1]))
    for c, candidate in list(enumerate(problem.candidates))[-12:]:
        seats = one_by_one.of(candidate).values()
        assert [seat.weight for seat in seats] == pytest.approx(whole.weight[c], abs=1e-3)


def test_a_text_is_encoded_once_with_progress_and_only_if_it_is_compared():
    problem, stages = Problem((ROBOTS, COMPILERS), WRITERS), []
    ready = with_texts_encoded(problem, lambda stage, share: stages.append(stage), semantic=False)
    with_texts_encoded(ready, lambda stage, share: stages.append(stage), semantic=False)
    assert (len(ready.encoded), stages) == (5, [encoding.STAGE])
    for unread in replace(problem, faculty=(Faculty("f", ""),)), replace(problem, score="paper"):
        assert with_texts_encoded(unread, print).encoded == {}
