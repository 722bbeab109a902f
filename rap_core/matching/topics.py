"""Fit by ticks: how far a faculty member's topics lean towards a candidate's."""

from collections.abc import Sequence

import numpy as np

from rap_core.matching.scores import Weights
from rap_core.model import Problem

ALSO = 0.35
"""What a topic that someone can also examine counts for, beside one that they are expert in."""
RELATED = 0.25
"""The credit for a topic that people always tick together with one of the candidate's."""


def by_topics(problem: Problem) -> Weights:
    """A correlation, so that ticking every topic says as little as ticking none."""
    everyones = (person.topics for person in (*problem.candidates, *problem.faculty))
    topics = sorted(frozenset().union(*everyones, *(member.also for member in problem.faculty)))
    if not topics:
        return np.zeros((len(problem.candidates), len(problem.faculty)), np.float32)
    wants = _ticks([candidate.topics for candidate in problem.candidates], topics)
    knows = np.maximum(
        _ticks([member.topics for member in problem.faculty], topics),
        ALSO * _ticks([member.also for member in problem.faculty], topics),
    )
    rarity = np.sqrt(np.log1p(len(knows) / (1 + knows.sum(axis=0))))
    together = unit_rows(_centred(np.concatenate([unit_rows(wants), unit_rows(knows)]).T))
    related = RELATED * (together @ together.T).clip(0)
    np.fill_diagonal(related, 1)
    return unit_rows(_centred(wants * rarity @ related)) @ unit_rows(_centred(knows) * rarity).T


def unit_rows(rows: Weights) -> Weights:
    """A row of zeros, or of rounding errors, stays next to nothing."""
    scaled: Weights = rows / np.linalg.norm(rows, axis=1, keepdims=True).clip(1e-3)
    return scaled


def _ticks(chosen: Sequence[frozenset[str]], topics: Sequence[str]) -> Weights:
    column = {topic: t for t, topic in enumerate(topics)}
    ticks = np.zeros((len(chosen), len(topics)), np.float32)
    for row, theirs in zip(ticks, chosen, strict=True):
        row[[column[topic] for topic in theirs]] = 1
    return ticks


def _centred(rows: Weights) -> Weights:
    centred: Weights = rows - rows.mean(axis=1, keepdims=True)
    return centred
