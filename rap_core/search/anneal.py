"""Simulated annealing on the board: the two compiled entry points, and their cache."""

from collections.abc import Callable
from hashlib import sha256
from math import log
from pathlib import Path

import numpy as np
from numba import njit

from rap_core.search import prices
from rap_core.search.board import NOBODY, NOWHERE, Board, Table, below, chance, kernel
from rap_core.search.bookings import book, can_join, cancel, crowded_slot, settle, sit
from rap_core.search.costs import interview_price
from rap_core.search.moves import GENTLY, barge_in, change_seat, exchange, relocate, some_slot
from rap_core.search.seating import fill, place

# The share of steps that each move gets. The rest change one seat.
EXCHANGE, RELOCATE, BARGE_IN = 0.25, 0.04, 0.002
TROUBLED, TROUBLED_IN_REPAIR = 0.01, 0.9
"""The share of steps spent on troubled candidates; in a plan, at most ten times their due."""
BARGE_IN_WHEN_TROUBLED = 0.1
LAY_TRIES = 20


@kernel
def find_troubled(b: Board) -> int:
    """List those left out, without an expert or changed by a repair, and return how many."""
    count = 0
    for c in range(len(b.candidates)):
        one = b.candidates[c]
        new = b.run[0].repairing and b.seats[c, 0].former == NOBODY
        if not one.hopeless and (new or one.price > prices.TROUBLE):
            b.troubled[count] = c
            count += 1
    return count


@kernel
def take_steps(b: Board, steps: int, hot: float, cold: float) -> None:
    run, everyone = b.run[0], len(b.candidates)
    troubled, focus, until_review = 0, 0.0, 0
    for step in range(steps):
        if until_review == 0:
            until_review, troubled = everyone + 64, find_troubled(b)
            run.temperature = hot * (cold / hot) ** (step / steps)
            focus = TROUBLED_IN_REPAIR if run.repairing else min(TROUBLED, 10 * troubled / everyone)
        until_review -= 1
        in_trouble = troubled > 0 and chance(b) < focus
        c = np.int64(b.troubled[below(b, troubled)]) if in_trouble else below(b, everyone)
        allowance, move = -run.temperature * log(1 - chance(b)), chance(b)
        if move < (BARGE_IN_WHEN_TROUBLED if in_trouble else BARGE_IN):
            complete = not b.candidates[c].hopeless and barge_in(b, c)
        elif b.candidates[c].slot == NOWHERE:
            continue
        elif move > 1 - RELOCATE:
            complete = relocate(b, c)
        elif move > 1 - RELOCATE - EXCHANGE:
            complete = exchange(b, c, allowance)
        else:
            complete = change_seat(b, c, allowance)
        if run.touched:
            settle(b, complete, allowance)


@kernel
def lay_out(b: Board, slots: Table, panels: Table) -> None:
    """Start again from as much of this plan as is valid, then place the others where they fit."""
    everyone, run = len(b.candidates), b.run[0]
    run.temperature = 0.0
    for c in range(everyone):
        cancel(b, c)
    run.price, run.agenda_change = 0.0, 0.0
    for c in range(everyone):
        s = slots[c]
        if 0 <= s < run.horizon and b.can_come[c, s] and crowded_slot(b, s) == NOWHERE:
            book(b, c, s)
            for j in range(b.candidates[c].size):
                if panels[c, j] != NOBODY and can_join(b, c, panels[c, j]):
                    sit(b, c, j, panels[c, j])
    for c in range(everyone):
        if b.candidates[c].slot != NOWHERE and not fill(b, c, GENTLY):
            cancel(b, c)
    for c in range(everyone):
        for _ in range(LAY_TRIES):
            if b.candidates[c].slot == NOWHERE:
                place(b, c, some_slot(b, c), GENTLY)
        b.candidates[c].price = interview_price(b, c)
        run.price += b.candidates[c].price
    run.price += run.agenda_change
    run.agenda_change = 0.0


def _entry_points(
    fingerprint: str,
) -> tuple[Callable[[Board, int, float, float], object], Callable[[Board, Table, Table], object]]:
    """numba renews a cached function when its own file or its closure changes, but not when a
    kernel in another file does. So the closure holds a fingerprint of them all."""

    def anneal(b: Board, steps: int, hot: float, cold: float) -> str:
        take_steps(b, steps, hot, cold)
        return fingerprint

    def start_from(b: Board, slots: Table, panels: Table) -> str:
        lay_out(b, slots, panels)
        return fingerprint

    compiled = njit(cache=True, nogil=True)
    return compiled(anneal), compiled(start_from)


_SOURCES = ("board", "bookings", "costs", "moves", "prices", "seating")
anneal, start_from = _entry_points(
    sha256(b"".join(Path(__file__).with_stem(name).read_bytes() for name in _SOURCES)).hexdigest()
)
