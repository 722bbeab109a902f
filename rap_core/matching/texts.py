"""Fit by own words: how close a candidate's statement is to a faculty member's papers."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

import numpy as np
from numpy.typing import NDArray

from rap_core.matching.encoding import MEANING, STEM
from rap_core.matching.scores import Weights
from rap_core.matching.topics import unit_rows
from rap_core.model import Encoded

Texts = Sequence[Encoded]
"""One person's. A table has NaN for someone who has none."""

CLOSEST_PAPERS = 3
"""Someone with several lines of work is judged by the nearest, and one paper may be a fluke."""


class Words:
    """The TF-IDF cosine with each faculty member's papers, pooled."""

    def __init__(self, faculty: Sequence[Texts], statements: Sequence[Texts]) -> None:
        """The statements only help to tell which words are common."""
        texts = {text.stems for theirs in (*faculty, *statements) for text in theirs}
        hashes = np.frombuffer(b"".join(texts), STEM)["hash"]
        known, holders = np.unique(hashes, return_counts=True)
        # One more entry, past every hash, stands for all words that were never seen.
        self._known = np.append(known, 2**32)
        self._rarity = np.log((1 + len(texts)) / np.append(holders, 1))
        pooled = [self._pooled(theirs) for theirs in faculty]
        sizes = [len(words) for words, _ in pooled]
        words, weights = map(np.concatenate, zip(self._pooled(()), *pooled, strict=True))
        order = np.argsort(words, kind="stable")
        self._users = np.repeat(np.arange(len(faculty)), sizes)[order]
        self._weights = weights[order]
        self._first = np.searchsorted(words[order], np.arange(len(self._known) + 1))
        self._silent = np.array(sizes) == 0

    def cosines(self, candidates: Sequence[Texts]) -> Weights:
        table = np.full((len(candidates), len(self._silent)), np.nan, np.float32)
        for row, theirs in zip(table, candidates, strict=True):
            if any(text.stems for text in theirs):
                words, weights = self._pooled(theirs)
                first, uses = self._first[words], self._first[words + 1] - self._first[words]
                at = np.repeat(first - (uses.cumsum() - uses), uses) + np.arange(uses.sum())
                products = np.repeat(weights, uses) * self._weights[at]
                row[:] = np.bincount(self._users[at], products, len(row))
        table[:, self._silent] = np.nan
        return table

    def _pooled(self, texts: Texts) -> tuple[NDArray[np.intp], NDArray[np.float64]]:
        """A unit vector, as its words' numbers and their weights. Each text has an equal say."""
        numbers, weights = [np.zeros(0, np.intp)], [np.zeros(0)]
        for text in texts:
            stems = np.frombuffer(text.stems, STEM)
            at = np.searchsorted(self._known, stems["hash"])
            at[self._known[at] != stems["hash"]] = len(self._known) - 1
            weight = (1 + np.log(stems["count"])) * self._rarity[at]
            numbers.append(at)
            weights.append(weight / (np.linalg.norm(weight) or 1))
        if len(texts) == 1:
            return numbers[1], weights[1]
        words, which = np.unique(np.concatenate(numbers), return_inverse=True)
        summed = np.bincount(which, np.concatenate(weights))
        return words, summed / (np.linalg.norm(summed) or 1)


class Meanings:
    """The model's cosine with each faculty member's closest papers."""

    def __init__(self, faculty: Sequence[Texts]) -> None:
        each = [_vectors(theirs) for theirs in faculty]
        papers = [vector for theirs in each for vector in theirs]
        self._edges = list(pairwise(accumulate(map(len, each), initial=0)))
        self._table = unit_rows(np.array(papers, np.float32)) if papers else None

    def cosines(self, candidates: Sequence[Texts]) -> Weights:
        table = np.full((len(candidates), len(self._edges)), np.nan, np.float32)
        own = {c: vectors for c, theirs in enumerate(candidates) if (vectors := _vectors(theirs))}
        if not own or self._table is None:
            return table
        statements = unit_rows(np.array([np.mean(v, 0, np.float32) for v in own.values()]))
        rows, each = np.array(list(own)), statements @ self._table.T
        for f, (start, end) in enumerate(self._edges):
            if start < end:
                table[rows, f] = np.sort(each[:, start:end])[:, -CLOSEST_PAPERS:].mean(axis=1)
        return table


def amounts(people: Sequence[Texts]) -> Weights:
    """How much each wrote: the logarithms of their number of texts, and of a text's usual size."""
    sizes = ([len(text.stems) + STEM.itemsize for text in theirs] or [1] for theirs in people)
    table = [(len(theirs), sum(theirs) / len(theirs)) for theirs in sizes]
    return np.log(np.array(table, np.float32).reshape(-1, 2))


def _vectors(texts: Texts) -> list[NDArray[np.float16]]:
    return [np.frombuffer(text.meaning, MEANING) for text in texts if text.meaning]
