"""The fit score: topics, own words and wishes on one scale."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rap_core.matching.evidence import Evidence, ticks, with_texts_encoded
from rap_core.matching.scales import Scales
from rap_core.matching.scores import FIT_STEPS, TOPIC_BITS, Flags, Scores, Weights, permitted, score
from rap_core.matching.texts import Meanings, Texts, Words, amounts
from rap_core.matching.topics import Ticks
from rap_core.model import Candidate, Faculty, Problem, Progress

MEANING = 0.7
"""The model's share of the fit by own words. Words catch the names and jargon that it misses."""
WISH = 3.0
"""In standard deviations of fit: about the step from a poor seat to a good one."""
CLOSE, CLOSE_WORDS = 0.5, 0.25
"""Texts make an expert from this many standard deviations, or in any drive from this cosine."""
CLOSE_TEXTS = 1 << TOPIC_BITS - 1
"""The bit in `Rows.shared`."""
SAMPLE = 500
"""Candidates of each kind who set the scale, so that one row of a large drive is quick to find."""
BATCH = 1_000


class Rows(NamedTuple):
    """A row for each of some candidates, and a column for each faculty member."""

    fit: Weights
    """In standard deviations from the drive's mean. 0 is also for nothing to compare."""
    weight: Weights
    """What the seat is worth to the search: rising with fit, and 0 if it would be wasted."""
    shared: NDArray[np.uint32]
    """Not 0 for an expert: a bit for each shared topic, and the last for close texts."""


class Fit:
    """Scores any of a drive's candidates, and the same whether one is asked for or all."""

    def __init__(self, problem: Problem, progress: Progress | None = None) -> None:
        if problem.encoded is None:
            problem = with_texts_encoded(problem, progress or _unwatched)
        self._problem, self.evidence = problem, Evidence(problem)
        faculty, sample = problem.faculty, _sample(problem.candidates)
        everyones = (person.topics for person in (*problem.candidates, *faculty))
        topics = frozenset().union(*everyones, *(member.also for member in faculty))
        self._ticks = Ticks(faculty, list(map(ticks, sample)), topics)
        papers = list(map(self._texts, faculty))
        self._words = Words(papers, list(map(self._texts, sample)))
        self._meanings, self._amounts = Meanings(papers), amounts(papers)
        self._has_papers = np.array([bool(member.papers) for member in faculty], bool)
        self._has_ticks = np.array([bool(ticks(member)) for member in faculty], bool)
        column = {member.id: f for f, member in enumerate(faculty)}
        self._wishes: dict[str, list[tuple[int, int]]] = defaultdict(list)
        for wish in problem.wishes:
            if wish.faculty in column:
                self._wishes[wish.candidate].append((column[wish.faculty], 2 * wish.wanted - 1))
        self._scales = Scales()
        self.of(sample)

    def of(self, candidates: Sequence[Candidate]) -> Rows:
        by_ticks = self._ticks.correlations(list(map(ticks, candidates)))
        by_ticks[:, ~self._has_ticks] = np.nan
        by_ticks = self._scales.standard("ticks", by_ticks)
        by_texts, close = self._by_texts(candidates, unticked=np.isnan(by_ticks))
        fit = _first_known(self._scales.standard("both", by_ticks + by_texts), by_ticks, by_texts)
        wishes = np.zeros(fit.shape, np.float32)
        for row, candidate in zip(wishes, candidates, strict=True):
            for f, sign in self._wishes.get(candidate.id, ()):
                row[f] += sign
        fit = np.nan_to_num(fit) + WISH * wishes
        shared, examines = self._ticks.shared([candidate.topics for candidate in candidates])
        shared[close] |= CLOSE_TEXTS
        is_useful = np.where(wishes == 0, examines | close, wishes > 0)
        return Rows(fit, _above_zero(fit) * is_useful, shared)

    def batches(self) -> Iterator[tuple[slice, Rows]]:
        """Everyone's rows, a few at a time, so that a large drive needs little memory."""
        for first in range(0, len(self._problem.candidates), BATCH):
            part = slice(first, first + BATCH)
            yield part, self.of(self._problem.candidates[part])

    def _by_texts(self, candidates: Sequence[Candidate], unticked: Flags) -> tuple[Weights, Flags]:
        """With whether they are close enough to make an expert."""
        texts, found = list(map(self._texts, candidates)), np.full(unticked.shape, np.nan, "f4")
        if not any(texts):
            return found, np.zeros(found.shape, bool)
        words, meanings = self._words.cosines(texts), self._meanings.cosines(texts)
        sizes = amounts(texts), self._amounts
        has_statement = np.array([[bool(one.statement)] for one in candidates])
        # Topics' names are less like a text than another text is, so each pairing has its scale.
        for kind, pairs in {
            "texts": has_statement & self._has_papers,
            "statement and topics": has_statement & ~self._has_papers & unticked,
            "topics and papers": ~has_statement & self._has_papers & unticked,
        }.items():
            if pairs.any():
                alone, meant = (
                    self._scales.level(f"{kind} by {name}", np.where(pairs, table, np.nan), *sizes)
                    for name, table in (("words", words), ("meaning", meanings))
                )
                blend = self._scales.standard(kind, (1 - MEANING) * alone + MEANING * meant)
                found = _first_known(found, blend, alone)
        return found, (found >= CLOSE) | (~np.isnan(found) & (words >= CLOSE_WORDS))

    def _texts(self, person: Candidate | Faculty) -> Texts:
        return list(map(self.evidence.encoded, self.evidence.texts(person)))


def scores_in_use(problem: Problem, progress: Progress | None = None) -> Scores:
    """The problem's own score, for the search."""
    if problem.score == "paper":
        return score(problem)
    allowed = permitted(problem)
    weight, shared = np.zeros(allowed.shape, np.float32), np.zeros(allowed.shape, np.uint32)
    edges, fit = np.zeros(len(problem.faculty), np.int64), np.zeros(allowed.shape, np.int8)
    for part, rows in Fit(problem, progress).batches():
        weight[part], shared[part] = rows.weight, rows.shared
        fit[part] = (rows.fit * FIT_STEPS).round().clip(-127, 127)
        edges += np.count_nonzero(rows.weight, axis=0)
    return Scores(weight, shared, allowed, edges, fit)


def _sample(candidates: Sequence[Candidate]) -> list[Candidate]:
    """Evenly spread among those with ticks, those with a statement, and those with both."""
    kinds = defaultdict(list)
    for one in sorted(candidates, key=lambda one: one.id):
        kinds[bool(ticks(one)), bool(one.statement)].append(one)
    return [one for kind in kinds.values() for one in kind[:: -(-len(kind) // SAMPLE)]]


def _first_known(*tables: Weights) -> Weights:
    first, *others = tables
    return np.where(np.isnan(first), _first_known(*others), first) if others else first


def _above_zero(fit: Weights) -> Weights:
    """Next to the fit itself where that is good, and fading towards 0 where it is poor."""
    return ((fit + np.sqrt(fit * fit + 0.5)) / 2).astype(np.float32, copy=False)


def _unwatched(stage: str, share: float) -> None:
    """Progress that nobody asked to see."""
