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
    return best


def early_finish(b: Board, bound: int, trial: Trial) -> int:
    """For a calendar: the end of the first day that leaves elbow room, unless later is better."""
    whole, trial = len(b.slots), cache(trial)
    first = int(b.can_come.any(axis=0).argmax())

    def eased(slots: int) -> int:
        day = b.slots["day"][min(first + ceil((slots - first) * ELBOW_ROOM), whole) - 1]
        return int(np.searchsorted(b.slots["day"], day, "right"))

    def meets_the_aims(slots: int) -> bool:
        return trial(slots) < trial(whole) + prices.NO_EXPERT / 2

    if eased(first + bound) == whole:
        return whole
    tightest = bisect_left(range(whole), True, first + bound, key=meets_the_aims)
    per_slot = prices.LATER_DAY * len(b.candidates) / (tightest - first)
    best = eased(tightest)
    while best < whole and trial(best) - trial(later := eased(best)) > per_slot * (later - best):
        best = later
    return best
