from dataclasses import replace

from rap_core.matching.fit import fit
from rap_core.model import Candidate, Faculty, Problem, Wish

TOPICS = frozenset("abcdef")


def test_depth_counts_and_ticking_everything_gains_nothing():
    faculty = (
        Faculty("expert", "", frozenset("ab")),
        Faculty("also", "", frozenset("b"), also=frozenset("a")),
        Faculty("everything", "", TOPICS),
        Faculty("other", "", frozenset("cd")),
    )
    problem = Problem(tuple(Candidate(t, t, frozenset(t)) for t in sorted(TOPICS)), faculty)
    expert, also, everything, other = fit(problem)[0]
    assert expert > also > everything > other

    wishes = {Wish("a", "also", "candidate"), Wish("a", "expert", "faculty", wanted=False)}
    assert fit(replace(problem, wishes=frozenset(wishes)))[0].argmax() == 1


def test_own_words_need_no_topics_and_no_model():
    candidates = (
        Candidate("c", "", statement="I want to build robots that walk."),
        Candidate("d", "", statement="Optimising compilers."),
    )
    faculty = (
        Faculty("f", "", papers=("A verified optimizing compiler",)),
        Faculty("g", "", papers=("Gaits of a walking robot", "Grasping")),
    )
    assert fit(Problem(candidates, faculty), semantic=False).argmax(axis=1).tolist() == [1, 0]
