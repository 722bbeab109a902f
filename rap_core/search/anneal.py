"""Simulated annealing on the board: the two compiled entry points."""

from math import log

from rap_core.search import prices
from rap_core.search.board import NOBODY, NOWHERE, Board, Table, below, chance
from rap_core.search.bookings import can_join, cancel, crowded_slot, settle, sit, take_slot
from rap_core.search.compiling import entry_point, inlined, kernel
from rap_core.search.costs import interview_price
from rap_core.search.moves import barge_in, change_seat, exchange, relocate, some_slot
from rap_core.search.seating import GENTLY, fill, place

EXCHANGE = 0.35
"""The share of steps in which two candidates change places. Most of the rest change one seat."""
BARGE_IN = 0.03
"""For each step that relocates."""
BARGE_IN_WHEN_TROUBLED = 0.1
TURN = 8
"""Steps in a row for one candidate, whose rows of the tables then stay in the processor's cache."""
LAY_TRIES = 20


@inlined
def is_troubled(b: Board, c: int) -> bool:
    """Left out, changed by a repair, or with fewer experts than they might have."""
    one = b.candidates[c]
    if one.slot == NOWHERE or one.price > prices.TROUBLE:
        return not one.hopeless
    if b.run[0].repairing:
        return bool(b.seats[c, 0].former == NOBODY)
    experts = 0
    for j in range(one.size):
        experts += b.shared[c, b.seats[c, j].faculty] != 0
    return bool(experts < one.experts)


@kernel
def list_troubled(b: Board) -> int:
    count = 0
    for c in range(len(b.candidates)):
        b.troubled[count] = c
        count += is_troubled(b, c)
    return count


@entry_point
def anneal(b: Board, steps: int, hot: float, cold: float) -> None:
    run, everyone = b.run[0], len(b.candidates)
    first, troubled, until_review = below(b, everyone), 0, 0
    for step in range(steps):
        if until_review == 0:
            until_review = everyone + 64 if run.focus > 0.5 else 8 * everyone
            troubled = list_troubled(b)
            run.temperature = hot * (cold / hot) ** (step / steps)
        until_review -= 1
        in_trouble = troubled > 0 and chance(b) < run.focus
        c = b.troubled[below(b, troubled)] if in_trouble else (first + step // TURN) % everyone
        allowance, move = -run.temperature * log(1 - chance(b)), chance(b)
        if move < (BARGE_IN_WHEN_TROUBLED if in_trouble else BARGE_IN * run.relocate):
            complete = not b.candidates[c].hopeless and barge_in(b, c)
        elif b.candidates[c].slot == NOWHERE:
            continue
        elif move > 1 - run.relocate:
            complete = relocate(b, c)
        elif move > 1 - run.relocate - EXCHANGE:
            complete = exchange(b, c, allowance)
        else:
            complete = change_seat(b, c, allowance)
        if run.touched:
            settle(b, complete, allowance)


@entry_point
def start_from(b: Board, slots: Table, panels: Table) -> None:
    """Start again from as much of this plan as is valid, then place the others where they fit."""
    everyone, run = len(b.candidates), b.run[0]
    run.temperature = 0.0
    for c in range(everyone):
        cancel(b, c)
    run.price, run.agenda_change = 0.0, 0.0
    for c in range(everyone):
        s = slots[c]
        if 0 <= s < run.horizon and b.can_come[c, s] and crowded_slot(b, s) == NOWHERE:
            take_slot(b, c, s)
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
