"""On simulated reviewers: the share of the true top 15% that each ranking puts in its own."""

from dataclasses import dataclass
from statistics import mean
from time import process_time

import numpy as np
from rich.console import Console
from rich.table import Table

from rap_core.ranking import rank

TOP_SHARE = 0.15
SEEDS = range(50)
MERIT, NOISE = 0.8, 0.5  # standard deviations, in points


@dataclass(frozen=True)
class Simulated:
    scores: list[tuple[str, str, int]]
    best_first: list[str]


def simulate(
    seed: int, applications: int, reviewers: int, bias: float, areas: int = 1
) -> Simulated:
    """Three reviews each. With several `areas`, reviewers read mostly their own, unequal, area."""
    rng = np.random.default_rng(seed)
    area = rng.integers(areas, size=applications)
    merit = rng.normal(0, MERIT, applications) + rng.normal(0, MERIT / 2, areas)[area] * (areas > 1)
    generosity = rng.normal(0, bias, reviewers)
    scores = []
    for n in range(applications):
        liking = np.where(np.arange(reviewers) % areas == area[n], 10.0 * areas, 1.0)
        for reviewer in rng.choice(reviewers, 3, replace=False, p=liking / liking.sum()):
            felt = 3 + merit[n] + generosity[reviewer] + rng.normal(0, NOISE)
            scores.append((str(n), str(reviewer), min(max(round(felt), 1), 5)))
    return Simulated(scores, [str(n) for n in np.argsort(-merit)])


def recovered(simulated: Simulated) -> tuple[float, float]:
    """The share of the true top that the mean finds, and the share that the correction finds."""
    ranked = rank(simulated.scores)
    by_mean = sorted(ranked, key=lambda row: (-row.mean, row.candidate))
    size = round(TOP_SHARE * len(ranked))
    top = set(simulated.best_first[:size])
    raw, corrected = (
        sum(row.candidate in top for row in rows[:size]) for rows in (by_mean, ranked)
    )
    return raw / size, corrected / size


def main() -> None:
    table = Table(
        "Applications", "Reviewers", "Areas", "Bias", "Mean", "Corrected", "Better", "Worse",
        title=f"Ranking: true top {TOP_SHARE:.0%} recovered, over {len(SEEDS)} simulated rounds",
    )  # fmt: skip
    for applications, reviewers, areas, bias in (
        (500, 50, 1, 0.0),
        (500, 50, 1, 0.3),
        (500, 50, 1, 0.6),
        (500, 50, 1, 0.9),
        (500, 50, 5, 0.0),
        (500, 50, 5, 0.6),
        (40, 12, 1, 0.6),
    ):
        pairs = [recovered(simulate(seed, applications, reviewers, bias, areas)) for seed in SEEDS]
        table.add_row(
            *map(str, (applications, reviewers, areas, bias)),
            *(f"{mean(shares):.3f}" for shares in zip(*pairs, strict=True)),
            str(sum(corrected > raw for raw, corrected in pairs)),
            str(sum(corrected < raw for raw, corrected in pairs)),
        )

    scores = simulate(1, 50_000, 1_000, 0.6).scores
    began = process_time()
    rank(scores)
    table.caption = f"50,000 applications with three reviews each: {process_time() - began:.1f} s"
    Console().print(table)


if __name__ == "__main__":
    main()
