"""How the search spends its work."""

from math import ceil

import numpy as np

from rap_core.model import Progress
from rap_core.search import prices
from rap_core.search.anneal import anneal, start_from
from rap_core.search.board import NOWHERE, Board
from rap_core.search.tables import Layout

HOT, COLD = 1.0, 0.02
STEPS = 30_000
CHUNK = 2_000_000


def cool(b, start, steps, hot, cold, progress=None):
    start_from(b, start.slots, start.panels)
    chunks = ceil(steps / CHUNK)
    heats = np.geomspace(hot, cold, chunks + 1)
    for k in range(chunks):
        if progress:
            progress("Improving panels and times", 0.1 + 0.85 * k / chunks)
        anneal(b, ceil(steps / chunks), heats[k], heats[k + 1])
    return Layout.of(b)


def stuck(b, layout):
    return ((layout.slots == NOWHERE) & ~b.candidates["hopeless"]).any()


def fresh(b: Board, start: Layout, fewest: int | None, effort: float, progress: Progress) -> Layout:
    steps = ceil(effort * STEPS * len(b.candidates))
    if fewest is not None:
        b.run["horizon"] = h = min(fewest, len(b.slots))
        while stuck(b, cool(b, start, steps // 20 + 1, HOT, COLD)) and h < len(b.slots):
            b.run["horizon"] = h = min(h + 1 + (h - fewest) // 2, len(b.slots))
    b.slots["price"] = prices.LATENESS * np.arange(len(b.slots)) / b.run["horizon"]
    return cool(b, start, steps, HOT, COLD, progress)


def mend(b: Board, start: Layout, fewest: int | None, effort: float, progress: Progress) -> Layout:
    steps = ceil(effort * 1000 * len(b.candidates))
    b.slots["price"] = prices.EXTRA_SLOT * (np.arange(len(b.slots)) >= start.finish)
    if fewest is not None:
        b.run["horizon"] = min(len(b.slots), max(fewest, start.finish) + 3)
    return cool(b, start, steps, 20.0, COLD, progress)
