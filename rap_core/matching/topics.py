"""Fit by ticks: how far a faculty member's topics lean towards a candidate's."""

from collections.abc import Collection, Sequence

import numpy as np
from numpy.typing import NDArray

from rap_core.matching.scores import TOPIC_BITS, Flags, Weights
from rap_core.model import Faculty

Chosen = Sequence[frozenset[str]]
"""Each person's topics."""

ALSO = 0.35
"""What a topic that someone can also examine counts for, beside one that they are expert in."""
RELATED = 0.25
"""The credit for a topic that people always tick together with one of the candidate's."""
SWEEPING_SHARE, SWEEPING_LEAST = 0.8, 8
"""Someone who ticks this much of the list, and this many, has not said what they know best."""


class Ticks:
    def __init__(self, faculty: Sequence[Faculty], candidates: Chosen, topics: Collection[str]):
        """The candidates only help to tell which topics go together."""
        self._column = {topic: t for t, topic in enumerate(sorted(topics))}
        expert = self._table([member.topics for member in faculty])
        knows = np.maximum(expert, ALSO * self._table([member.also for member in faculty]))
        self._rarity = np.sqrt(np.log1p(len(knows) / (1 + knows.sum(axis=0))))
        everyone = unit_rows(np.concatenate([self._table(candidates), knows]))
        together = unit_rows(_centred(everyone[everyone.any(axis=1)].T))
        self._related = RELATED * (together @ together.T).clip(0)
        np.fill_diagonal(self._related, 1)
        self._leanings = unit_rows(_centred(knows) * self._rarity).T
        self._knows = np.ascontiguousarray(knows.T > 0)
        sweeping = expert.sum(axis=1) >= max(SWEEPING_SHARE * len(topics), SWEEPING_LEAST)
        expert[np.ix_(sweeping, expert[~sweeping].any(axis=0))] = 0
        self._expert = np.ascontiguousarray(expert.T, np.uint32)

    def correlations(self, candidates: Chosen) -> Weights:
        """So ticking every topic says as little as ticking none. NaN where either ticked none."""
        wants = self._table(candidates)
        table = unit_rows(_centred(wants * self._rarity @ self._related)) @ self._leanings
        table[~wants.any(axis=1)] = table[:, ~self._knows.any(axis=0)] = np.nan
        return table

    def shared(self, candidates: Chosen) -> tuple[NDArray[np.uint32], Flags]:
        """A bit for each topic that they are expert in, and whether they can examine any at all.

        Whoever ticks nearly everything is the expert only in what nobody else ticked.
        """
        bits = np.zeros((len(candidates), self._knows.shape[1]), np.uint32)
        examines = np.zeros(bits.shape, bool)
        for c, theirs in enumerate(candidates):
            for bit, t in enumerate(sorted(self._column[topic] for topic in theirs)):
                bits[c] |= self._expert[t] << bit % (TOPIC_BITS - 1)
                examines[c] |= self._knows[t]
        return bits, examines

    def _table(self, chosen: Chosen) -> Weights:
        ticks = np.zeros((len(chosen), len(self._column)), np.float32)
        for row, theirs in zip(ticks, chosen, strict=True):
            row[[self._column[topic] for topic in theirs]] = 1
        return ticks


def unit_rows(rows: Weights) -> Weights:
    """A row of zeros, or of rounding errors, stays next to nothing."""
    scaled: Weights = rows / np.linalg.norm(rows, axis=1, keepdims=True).clip(1e-3)
    return scaled


def _centred(rows: Weights) -> Weights:
    centred: Weights = rows - rows.sum(axis=1, keepdims=True) / max(rows.shape[1], 1)
    return centred
