"""The paper's match score (equation 4), for every pair of a candidate and a faculty member."""

from collections import Counter
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from rap_core.model import Problem
from rap_core.rules.rulebook import Rulebook

Flags = NDArray[np.bool_]
Counts = NDArray[np.int64]
Weights = NDArray[np.float32]

TOPIC_BITS = 32
FIT_STEPS = 16
"""To a standard deviation, in `Scores.fit`."""


@dataclass(frozen=True)
class Scores:
    """Tables with a row for each candidate and a column for each faculty member."""

    weight: Weights
    """0 for a wasted seat, and otherwise positive."""
    shared: NDArray[np.uint32]
    """A bit for each of the candidate's topics that they share. Past 32 topics, bits are reused."""
    allowed: Flags
    edges: Counts
    """S_p: how many candidates each faculty member shares a topic with."""
    fit: NDArray[np.int8] | None = None
    """Under the fit score, a rough copy of it, by which even wasted seats can be ranked."""

    def signed(self) -> Weights:
        """Equation 4 in full, where a wasted seat costs the more, the rarer the panelist."""
        return np.where(self.weight > 0, self.weight, (-1 / (1 + self.edges)).astype(np.float32))


def score(problem: Problem) -> Scores:
    shape = len(problem.candidates), len(problem.faculty)
    experts: dict[str, list[int]] = {}
    for f, member in enumerate(problem.faculty):
        for topic in member.topics:
            experts.setdefault(topic, []).append(f)
    columns = {topic: np.array(members) for topic, members in experts.items()}
    wanted = Counter(topic for candidate in problem.candidates for topic in candidate.topics)

    weight, shared = np.zeros(shape, np.float32), np.zeros(shape, np.uint32)
    for c, candidate in enumerate(problem.candidates):
        for bit, topic in enumerate(sorted(candidate.topics & columns.keys())):
            weight[c, columns[topic]] += 1 / (wanted[topic] * len(columns[topic]))
            shared[c, columns[topic]] |= 1 << bit % TOPIC_BITS
    edges = (shared > 0).sum(axis=0)
    weight /= np.maximum(edges, 1).astype(np.float32)
    return Scores(weight, shared, permitted(problem), edges)


def permitted(problem: Problem) -> Flags:
    """The pairs that no rule keeps apart."""
    book, places = Rulebook(problem), {member.id: f for f, member in enumerate(problem.faculty)}
    allowed = np.ones((len(problem.candidates), len(problem.faculty)), bool)
    for row, candidate in zip(allowed, problem.candidates, strict=True):
        if barred := book.barred(candidate.id):
            row[[places[id] for id in barred if id in places]] = False
    return allowed
