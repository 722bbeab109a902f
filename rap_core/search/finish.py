"""When the last interview ends. No single move changes that, so it is chosen by short trials."""

from bisect import bisect_left
from collections.abc import Callable
from functools import cache
from math import ceil

import numpy as np

from rap_core.search import prices
from rap_core.search.board import Board

Trial = Callable[[int], float]
"""The price of a hasty plan that uses only so many slots."""

ELBOW_ROOM = 1.6
"""A calendar packed as tightly as it can be has poor panels and long waits. This much is eased."""
RETRIALS = 2
"""A hasty plan may just be unlucky, so a finish is tried again before a later one is taken."""
FEW = 100
"""In numbered slots only up to so many candidates, since the bound is often out of reach."""


def fewest_slots(b: Board, bound: int, trial: Trial) -> int:
    """For numbered slots: the bound, unless more slots buy more than they cost."""

    @cache
    def price(slots: int) -> float:
        if not bound <= slots <= len(b.slots):
            return np.inf
        return trial(slots) + prices.LONGER_DRIVE * len(b.candidates) * slots / bound

    best, stride = bound, 1
    while price(further := min(best + stride, len(b.slots))) < price(best):
        best, stride = further, stride * 2
    while stride := stride // 2:
        best = min(best, best - stride, best + stride, key=price)
    retrials = RETRIALS if best > bound and len(b.candidates) <= FEW else 0
    return best - any(price.__wrapped__(best - 1) < price(best) for _ in range(retrials))


def early_finish(b: Board, bound: int, trial: Trial) -> int:
    """For a calendar: the end of the first day that leaves elbow room, unless later is better."""
    whole, price, first = len(b.slots), cache(trial), _first_open(b)

    def eased(slots: int) -> int:
        return _end_of_day(b, first + ceil((slots - first) * ELBOW_ROOM))

    def meets_the_aims(slots: int) -> bool:
        return price(slots) < price(whole) + prices.NO_EXPERT / 2

    def is_too_soon(slots: int, per_slot: float) -> bool:
        fair = min(price(later) + per_slot * (later - slots) for later in (eased(slots), whole))
        return price(slots) > fair and all(trial(slots) > fair for _ in range(RETRIALS))

    one_day = _end_of_day(b, first + 1)
    if first + bound <= one_day < eased(first + bound):
        # Elbow room is not worth calling everyone in twice, unless the panels show that it is.
        per_slot = prices.LATER_DAY * len(b.candidates) / (one_day - first)
        if not is_too_soon(one_day, per_slot):
            return one_day
    if eased(first + bound) == whole:
        return whole
    tightest = bisect_left(range(whole), True, first + bound, key=meets_the_aims)
    per_slot = prices.LATER_DAY * len(b.candidates) / (tightest - first)
    best = eased(tightest)
    while best < whole and is_too_soon(best, per_slot):
        best = eased(best)
    return best


def earliest_day(b: Board, bound: int, trial: Trial) -> int:
    """For the fewest days: the end of the first that costs no place, no expert and no hop."""
    whole, price = len(b.slots), cache(trial)
    ends = sorted({_end_of_day(b, s) for s in range(_first_open(b) + bound, whole)} | {whole})

    def meets_the_aims(slots: int) -> bool:
        fair = price(whole) + prices.HOP / 2
        return any(trial(slots) < fair for _ in range(1 + RETRIALS))

    return ends[bisect_left(ends, True, hi=len(ends) - 1, key=meets_the_aims)]


def _first_open(b: Board) -> int:
    return int(b.can_come.any(axis=0).argmax())


def _end_of_day(b: Board, slots: int) -> int:
    """So many slots, and the rest of the day of the last."""
    day = b.slots["day"][min(slots, len(b.slots)) - 1]
    return int(np.searchsorted(b.slots["day"], day, "right"))
