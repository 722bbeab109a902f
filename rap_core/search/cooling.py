"""Running the annealer: one cooling, and reheats for a plan that falls short of a strict aim."""

from collections.abc import Callable, Iterator
from math import ceil

import numpy as np

from rap_core.search import prices
from rap_core.search.anneal import anneal, start_from
from rap_core.search.board import NOBODY, NOWHERE, Board
from rap_core.search.encoding import Layout

Report = Callable[[float], None]
"""Told the share of one piece of work that is done."""

COLD, COLD_IN_ROOMS, COLD_WHEN_STANDING = 0.025, 0.04, 0.08
"""Where cooling ends. The more interviews a move must take in, the sooner nothing stirs."""
QUENCH = 0.02
"""The share of steps added at a still lower heat, to undo the last small slips."""
CHUNK = 300_000
"""Steps between reports, and so between chances to cancel."""
AIMS_OF_A_PLAN = (
    prices.LEFT_OUT,
    prices.OVERLOAD,
    prices.NO_EXPERT,
    prices.HOP,
    prices.GUEST,
    prices.IF_NEEDED,
)
AIMS_OF_A_REPAIR = (
    prices.LEFT_OUT,
    prices.BROKEN_PROMISE,
    prices.MOVED,
    prices.NO_EXPERT,
    prices.HOP,
)
MELT, SET = 0.4, 0.04
"""An aim is in play between these shares of its price: hotter it is ignored, colder it is fixed."""
FOCUS, FOCUS_WHEN_URGENT = 0.01, 0.9
"""The share of steps spent on troubled candidates."""
RELOCATE = 0.15
"""The share of steps that move an interview, if all faculty were at leisure all the time."""
RELOCATE_WORK = 30
"""Such a step is about this many times the work of another."""
RELOCATE_IN_ROOMS = 0.02
"""There it seldom finds a panel that need not hop, and `room_moves` do its job."""
LENIENT = {"hop_price": (0.6, 12.0), "change_price": (5.0, 20.0)}
"""What a lenient cooling charges at first, and by the time that it charges in full."""
STIFFENING = 0.85
"""That time, as a share of the cooling."""
LEAST_CHUNKS = 20
"""So that prices rise by small steps."""


def laid_out(b: Board, start: Layout) -> Layout:
    """Put on the board as much of `start` as is valid, and the others where they fit."""
    start_from(b, start.slots, start.rooms, start.panels)
    return Layout.of(b)


def cool(b: Board, work: int, hot: float, report: Report, *, lenient: bool = False) -> Layout:
    """Anneal what is on the board, until it is cold.

    A plan with no hops can hardly be stirred. So a `lenient` cooling lets hops, and guests on
    standing panels, be cheap at first, and raises their price as it goes.
    """
    run, strict = b.run[0], b.run.copy()[0]
    run["focus"] = FOCUS_WHEN_URGENT if run["repairing"] else FOCUS
    run["relocate"] = share = (RELOCATE_IN_ROOMS if run["rooms"] else RELOCATE) * _leisure(b)
    steps = ceil(work / (1 + RELOCATE_WORK * share))
    stiffening = STIFFENING if lenient and run["rooms"] else 0
    chunks = max(ceil(steps / max(CHUNK, 20 * len(b.candidates))), LEAST_CHUNKS * bool(stiffening))
    cold = COLD_WHEN_STANDING if run["standing"] else COLD_IN_ROOMS if run["rooms"] else COLD
    heats = np.geomspace(hot, cold, chunks + 1)
    for chunk in range(chunks):
        report(chunk / chunks)
        done = chunk / chunks
        for name, (first, last) in LENIENT.items():
            eased = first * (last / first) ** (done / stiffening) if done < stiffening else np.inf
            run[name] = min(eased, strict[name])
        anneal(b, ceil(steps / chunks), heats[chunk], heats[chunk + 1])
    anneal(b, ceil(QUENCH * steps), cold, cold / 10)
    return laid_out(b, Layout.of(b)) if stiffening else Layout.of(b)  # priced anew


def insisted_on(b: Board, steps: int) -> Layout:
    """Work on the troubled alone, too coldly to harm the rest, if a strict aim is missed."""
    if any(_aims_missed(b)):
        b.run["focus"] = FOCUS_WHEN_URGENT
        anneal(b, steps, COLD, COLD)
    return Layout.of(b)


def rescued(b: Board, best: Layout, steps: int, attempts: int, report: Report) -> Layout | None:
    """Melt the plan as far as an aim that it misses, and let the aims set again in their order.

    Returns a layout only if a strict aim gained. All lesser things in it are still in disorder.
    """
    gained, aims = None, AIMS_OF_A_REPAIR if b.run["repairing"][0] else AIMS_OF_A_PLAN
    for attempt in range(attempts):
        laid_out(b, gained or best)
        if not (missed := list(_aims_missed(b))):
            break
        report(attempt / attempts)
        b.run["focus"] = FOCUS_WHEN_URGENT
        for price in aims[aims.index(missed[attempt % len(missed)]) :]:
            anneal(b, steps, MELT * price, SET * price)
        if (found := Layout.of(b)).grade < (gained or best).grade:
            gained = found
    return gained


def _aims_missed(b: Board) -> Iterator[float]:
    """The price of each strict aim that the plan on the board misses, and might not have to."""
    one, layout, rows = b.candidates, Layout.of(b), np.arange(len(b.candidates))
    placed = layout.slots != NOWHERE
    could_stay = (one["home"] != NOWHERE) & b.can_come[rows, one["home"].clip(max=len(b.slots) - 1)]
    topics = b.shared[rows[:, None], layout.panels] * (layout.panels != NOBODY)
    if (~placed & ~one["hopeless"]).any():
        yield prices.LEFT_OUT
    if (one["left_out_price"][~placed] > prices.LEFT_OUT + prices.UNMET_PIN).any():
        yield prices.BROKEN_PROMISE
    if (placed & could_stay & (layout.slots != one["home"])).any():
        yield prices.MOVED
    if not b.run["repairing"][0] and (b.faculty["load"] > b.faculty["share"]).any():
        yield prices.OVERLOAD
    if (placed & ~topics.any(axis=1) & (one["no_expert_price"] == prices.NO_EXPERT)).any():
        yield prices.NO_EXPERT
    burdens = {"hops": prices.HOP, "changes": prices.GUEST, "reluctant": prices.IF_NEEDED}
    yield from (price for name, price in burdens.items() if b.run[name][0])


def _leisure(b: Board) -> float:
    """The share of their free slots that faculty spend unseated. With none, nobody can move in."""
    free = b.free[: b.run["horizon"][0]].sum()
    return max(1 - b.candidates["size"].sum() / max(free, 1), 0.02)
