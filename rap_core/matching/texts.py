"""Fit by own words: how close a candidate's statement is to a faculty member's papers."""

from collections import Counter, defaultdict
from math import hypot, log

import numpy as np

from rap_core.matching.scores import Weights
from rap_core.matching.topics import unit_rows
from rap_core.model import Problem, Progress
from rap_core.suggest.meaning import Encoder
from rap_core.suggest.words import stems

CLOSEST_PAPERS = 3
"""Someone with several lines of work is judged by the nearest, and one paper may be a fluke."""


def by_words(problem: Problem) -> Weights:
    """The TF-IDF cosine of each statement with each faculty member's papers, pooled."""
    statements = [candidate.statement for candidate in problem.candidates]
    counts = {text: Counter(stems(text)) for text in _texts(problem)}
    holders = Counter(stem for held in counts.values() for stem in held)

    def vector(text: str) -> dict[str, float]:
        held = counts.get(text, Counter()).items()
        return _unit({s: (1 + log(n)) * log((1 + len(counts)) / holders[s]) for s, n in held})

    users: dict[str, dict[int, float]] = defaultdict(dict)
    for f, member in enumerate(problem.faculty):
        pooled: dict[str, float] = defaultdict(float)
        for paper in member.papers:
            for stem, weight in vector(paper).items():
                pooled[stem] += weight
        for stem, weight in _unit(pooled).items():
            users[stem][f] = weight
    index = {s: (np.array(list(of)), np.array(list(of.values()))) for s, of in users.items()}
    cosines = np.zeros((len(statements), len(problem.faculty)), np.float32)
    for row, statement in zip(cosines, statements, strict=True):
        for stem, weight in vector(statement).items():
            if stem in index:
                columns, weights = index[stem]
                row[columns] += weight * weights
    return cosines


def by_meaning(problem: Problem, model: Encoder, progress: Progress) -> Weights:
    """The model's cosine of each statement with each faculty member's closest papers."""
    texts, vectors = _texts(problem), {}
    for done, text in enumerate(texts):
        progress("Reading statements and papers", done / len(texts))
        vectors[text] = model.passages(text).mean(axis=0)
    blank = np.zeros_like(vectors[texts[0]])
    statements = unit_rows(np.array([vectors.get(c.statement, blank) for c in problem.candidates]))
    cosines = np.zeros((len(statements), len(problem.faculty)), np.float32)
    for f, member in enumerate(problem.faculty):
        if papers := [vectors[paper] for paper in dict.fromkeys(member.papers) if paper]:
            each = statements @ unit_rows(np.array(papers)).T
            cosines[:, f] = np.sort(each, axis=1)[:, -CLOSEST_PAPERS:].mean(axis=1)
    return cosines


def _texts(problem: Problem) -> list[str]:
    papers = (paper for member in problem.faculty for paper in member.papers)
    statements = (candidate.statement for candidate in problem.candidates)
    return list(filter(None, dict.fromkeys((*statements, *papers))))


def _unit(vector: dict[str, float]) -> dict[str, float]:
    length = hypot(*vector.values())
    return {stem: weight / length for stem, weight in vector.items()}
