"""Applications ranked by their review scores, corrected for harsh and generous reviewers.

A score is modelled as the application's merit, plus the reviewer's generosity, plus noise. Fitting
both at once tells a generous reviewer from one who was given strong applications.
"""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

ROUNDS = 100
# A handful of scores cannot show how much merit, generosity or noise vary. So each variance starts
# from half a point squared, a guess that counts as much as two observations.
GUESSED_VARIANCE, GUESS_WEIGHT = 0.25, 2
DECIMALS = 6  # so that equal records tie exactly, whatever the order of the sums


@dataclass(frozen=True, slots=True)
class Ranked:
    candidate: str
    corrected: float
    """The mean that average reviewers would have given. It can fall a little outside 1 to 5."""
    mean: float
    reviews: int
    spread: int
    """The highest score less the lowest."""


def rank(scores: Iterable[tuple[str, str, int]]) -> list[Ranked]:
    """Every scored candidate, best first, from triples of candidate, reviewer and score.

    Ties go to the higher mean, then to more reviews, then by id. If a reviewer scored someone
    twice, the later score counts.
    """
    latest = sorted({(candidate, reviewer): s for candidate, reviewer, s in scores}.items())
    if not latest:
        return []
    names, candidates = _numbered([candidate for (candidate, _), _ in latest])
    _, reviewers = _numbered([reviewer for (_, reviewer), _ in latest])
    given = np.array([score for _, score in latest], float)

    reviews = np.bincount(candidates)
    fair = given - _generosity(candidates, reviewers, given)[reviewers]
    corrected = (np.bincount(candidates, fair) / reviews).round(DECIMALS)
    means = np.bincount(candidates, given) / reviews
    firsts = np.cumsum(reviews) - reviews
    spreads = np.maximum.reduceat(given, firsts) - np.minimum.reduceat(given, firsts)
    return [
        Ranked(names[n], float(corrected[n]), float(means[n]), int(reviews[n]), int(spreads[n]))
        for n in np.lexsort((-reviews, -means, -corrected)).tolist()
    ]


def _generosity(candidates: Indices, reviewers: Indices, given: Floats) -> Floats:
    """How far above the average reviewer each one scores the same application.

    This is variational EM for crossed random effects. It also learns how much reviewers differ,
    so that reviewers who are alike are hardly corrected.
    """
    centred = given - given.mean()
    generosity = np.zeros(reviewers.max() + 1)
    merit_variance = generosity_variance = noise = GUESSED_VARIANCE
    for _ in range(ROUNDS):
        merit, merit_doubt = _effects(
            candidates, centred - generosity[reviewers], merit_variance, noise
        )
        generosity, generosity_doubt = _effects(
            reviewers, centred - merit[candidates], generosity_variance, noise
        )
        residuals = centred - merit[candidates] - generosity[reviewers]
        merit_variance = _variance(merit**2 + merit_doubt)
        generosity_variance = _variance(generosity**2 + generosity_doubt)
        noise = _variance(residuals**2 + merit_doubt[candidates] + generosity_doubt[reviewers])
    return generosity - float(generosity[reviewers].mean())


def _effects(
    owners: Indices, values: Floats, variance: float, noise: float
) -> tuple[Floats, Floats]:
    """Each owner's mean, pulled toward zero where it rests on few values, and its variance."""
    evidence = np.bincount(owners) + noise / variance
    return np.bincount(owners, values) / evidence, noise / evidence


def _variance(squares: Floats) -> float:
    return float(squares.sum() + GUESS_WEIGHT * GUESSED_VARIANCE) / (len(squares) + GUESS_WEIGHT)


def _numbered(ids: list[str]) -> tuple[list[str], Indices]:
    names = sorted(set(ids))
    number = {name: n for n, name in enumerate(names)}
    return names, np.array([number[name] for name in ids])
