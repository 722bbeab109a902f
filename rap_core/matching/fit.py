"""The fit score: topics, own words and wishes on one scale."""

from collections.abc import Sequence

import numpy as np

from rap_core.matching.scores import TOPIC_BITS, Flags, Scores, Weights, score
from rap_core.matching.texts import by_meaning, by_words
from rap_core.matching.topics import by_topics
from rap_core.model import Problem, Progress
from rap_core.suggest.meaning import encoder

MEANING = 0.7
"""The model's share of the fit by own words. Words catch the names and jargon that it misses."""
WISH = 2.0
"""In standard deviations of fit: about the step from an average seat to a good one."""


def fit(
    problem: Problem, semantic: bool = True, progress: Progress = lambda stage, share: None
) -> Weights:
    """A row for each candidate, a column for each faculty member. 0 is average, or unknown."""
    candidates, faculty = problem.candidates, problem.faculty
    total = np.zeros((len(candidates), len(faculty)), np.float32)
    ticked = _pairs([c.topics for c in candidates], [f.topics | f.also for f in faculty])
    written = _pairs([c.statement for c in candidates], [any(f.papers) for f in faculty])
    if ticked.any():
        total += _standardised(by_topics(problem), ticked)
    if written.any():
        close = _standardised(by_words(problem), written)
        if semantic and (model := encoder()):
            meaning = _standardised(by_meaning(problem, model, progress), written)
            close = _standardised((1 - MEANING) * close + MEANING * meaning, written)
        total += close
        total[ticked & written] /= 2
    rows = {candidate.id: c for c, candidate in enumerate(candidates)}
    columns = {member.id: f for f, member in enumerate(faculty)}
    for wish in sorted(problem.wishes):
        if wish.candidate in rows and wish.faculty in columns:
            total[rows[wish.candidate], columns[wish.faculty]] += WISH if wish.wanted else -WISH
    return total


def scores_in_use(problem: Problem, progress: Progress = lambda stage, share: None) -> Scores:
    """The problem's own score, for the search. Under fit, an expert is anyone above average."""
    paper = score(problem)
    if problem.score == "paper":
        return paper
    weight, shared = fit(problem, progress=progress), paper.shared
    weight.clip(0, out=weight)
    # Every expert covers one more "topic", so that one found by words or a wish counts too.
    shared |= 1 << TOPIC_BITS - 1
    shared *= weight > 0
    return Scores(weight, shared, paper.allowed, np.count_nonzero(weight, axis=0))


def _pairs(candidates: Sequence[object], faculty: Sequence[object]) -> Flags:
    """The pairs of which both have given something."""
    return np.outer(*(np.array(list(map(bool, side)), bool) for side in (candidates, faculty)))


def _standardised(table: Weights, known: Flags) -> Weights:
    """In place, as standard deviations from the mean of the known pairs."""
    table -= table.mean(where=known, dtype=float)
    table *= known
    table /= max(float(np.sqrt(np.square(table).sum() / known.sum())), 1e-3)
    return table
