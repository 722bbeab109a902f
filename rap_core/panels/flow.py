"""Optimal panels by min-cost flow (the paper's algorithm 2)."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

from rap_core.matching.scores import Counts, Flags, Scores, Weights
from rap_core.panels.seats import Panels, Seats

EXACT_PAIRS = 1_000_000
"""Up to here every pair gets an arc, and the flow is optimal. Beyond, promising pairs only."""
OFFERS = 24
"""About how many arcs each candidate gets in a drive beyond that size."""
COST_RANGE = 2**58
"""The solver multiplies costs by the number of nodes, within 64 bits."""
BATCH = 1_000


def best_seats(seats: Seats) -> Panels:
    """As many seats as can be filled, with the highest total gain. Some panels may be short."""
    n, m = seats.gain.shape
    c, f = np.nonzero(seats.allowed if n * m <= EXACT_PAIRS else _promising(seats))
    panels: Panels = [[] for _ in range(n)]
    if not len(c):
        return panels
    sink = 2 * n + m
    candidates, keys, faculty = np.split(np.arange(sink), [n, 2 * n])
    gain = seats.gain[c, f].astype(float)
    # Real weights span seven orders of magnitude, so the costs take what precision there is.
    priority = min(COST_RANGE // (4 * (sink + 2)), 2**40)
    scale = priority / 2**8 / (np.abs(gain).max() or 1)

    flow = SimpleMinCostFlow()

    def add_arcs(tails: ArrayLike, heads: ArrayLike, capacity: ArrayLike, cost: ArrayLike) -> None:
        columns = np.broadcast_arrays(tails, heads, capacity, cost)
        flow.add_arcs_with_capacity_and_unit_cost(*(column.astype(np.int64) for column in columns))

    tails = c if seats.key is None else np.where(seats.key[c, f], keys[c], c)
    add_arcs(tails, faculty[f], 1, np.rint(-gain * scale))
    if seats.key is not None:
        add_arcs(candidates, keys, 1, -2 * priority)
        add_arcs(candidates, keys, seats.wanted, 0)
    floor = np.zeros_like(seats.limit) if seats.floor is None else seats.floor.clip(0, seats.limit)
    add_arcs(faculty, sink, seats.limit - floor, 0)
    if floor.any():
        add_arcs(faculty, sink, floor, -priority)
    flow.set_nodes_supplies(np.r_[candidates, sink], np.r_[seats.wanted, -seats.wanted.sum()])
    if (status := flow.solve_max_flow_with_min_cost()) != flow.OPTIMAL:
        raise RuntimeError(f"The flow solver stopped with {status}.")
    for arc in np.flatnonzero(flow.flows(np.arange(len(c)))):
        panels[c[arc]].append(int(f[arc]))
    return panels


def flow_panels(seats: Seats) -> Panels:
    """Full panels only. When seats run short, the emptiest panels give theirs to the others."""
    wanted = np.where(seats.allowed.sum(axis=1) >= seats.wanted, seats.wanted, 0)
    while True:
        panels = best_seats(replace(seats, wanted=wanted))
        missing = wanted - [len(panel) for panel in panels]
        if not missing.any():
            return panels
        emptiest = np.argsort(-missing, kind="stable")
        enough = np.searchsorted(np.cumsum(wanted[emptiest]), missing.sum())
        wanted[emptiest[: enough + 1]] = 0


def fewest_wasted_first(scores: Scores) -> Weights:
    """Gains under which an expert in a seat is worth more than any difference in match."""
    gain = scores.weight / (scores.weight.max(initial=0) or 1)
    gain[gain == 0] = -min(len(gain), 100)
    return gain


def _promising(seats: Seats) -> Flags:
    """Each candidate's best, each faculty member's best, and enough others to fill all seats."""
    n, m = seats.gain.shape
    random = np.random.default_rng(0)
    offered = np.zeros((n, m), bool)
    each = min(OFFERS // 3, m)
    share = seats.limit / max(seats.limit.sum(), 1)
    for start in range(0, n, BATCH):
        rows = random.permutation(np.arange(start, min(start + BATCH, n)))
        gain = np.where(seats.allowed[rows] & (share > 0), seats.gain[rows], -np.inf)
        luck = random.random(gain.shape, np.float32)
        gain *= 1 + luck / 100  # Spreads the offers among equally good faculty.
        offered[rows[:, None], _top(gain, each)] = True
        offered[rows[:, None], _top((gain > 0) + luck, each)] = True
        offered[rows[_top(gain.T, -(-each * len(rows) // m))], np.arange(m)[:, None]] = True
    if share.any():
        anyone = random.choice(m, (n, int(seats.wanted.max()) + 1), p=share)
        offered[np.arange(n)[:, None], anyone] = True
    return offered & seats.allowed


def _top(values: Weights, count: int) -> Counts:
    """The columns of the `count` highest values in each row."""
    return np.argpartition(-values, count - 1, axis=1)[:, :count]
