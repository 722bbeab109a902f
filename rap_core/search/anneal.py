"""Simulated annealing on the board: the two compiled entry points."""

import numpy as np

from rap_core.search import prices
from rap_core.search.board import NOBODY, NOWHERE, Board, Table, below, chance
from rap_core.search.bookings import cancel, enter, join, settle
from rap_core.search.compiling import entry_point, inlined, kernel
from rap_core.search.costs import changes_between, hops_of, interview_price, is_reluctant
from rap_core.search.moves import barge_in, change_seat, exchange, relocate, some_slot
from rap_core.search.room_moves import follow, shift, trade
from rap_core.search.rules import may_come
from rap_core.search.seating import GENTLY, fill, place, some_room

BARGE_IN = 0.03
"""For each step that relocates."""
BARGE_IN_WHEN_TROUBLED = 0.1
TURN = 8
"""Steps in a row for one candidate, whose rows of the tables then stay in the processor's cache."""
LAY_TRIES = 20
LUCK = -np.log(np.linspace(0, 1, 2_048, endpoint=False) + 1 / 4_096)
"""The exponential distribution, evenly sampled. Taking a logarithm would be a sixth of a step."""


@inlined
def falls_short(b: Board, c: int) -> bool:
    """Left out, changed by a repair, or with fewer experts than they might have."""
    one = b.candidates[c]
    if one.slot == NOWHERE or one.price > prices.TROUBLE:
        return not one.hopeless
    if b.run[0].repairing:
        return bool(b.seats[c, 0].former == NOBODY)
    if b.run[0].standing:  # Few standing panels are all experts.
        return False
    experts = 0
    for j in range(one.size):
        experts += b.shared[c, b.seats[c, j].faculty] != 0
    return bool(experts < one.experts)


@inlined
def tally_burdens(b: Board, c: int) -> bool:
    """Add the hops, guests and unwelcome times of this interview to the run's. Has it any?"""
    one, run = b.candidates[c], b.run[0]
    if one.slot == NOWHERE:
        return False
    hops, changes, reluctant = 0, 0, int(is_reluctant(b, len(b.faculty) + c, one.slot))
    for j in range(one.size):
        reluctant += is_reluctant(b, b.seats[c, j].faculty, one.slot)
        hops += hops_of(b, c, b.seats[c, j].faculty) if run.rooms else 0
    if run.repairing:  # Nobody is disturbed for the lesser two.
        reluctant = 0
    elif run.standing:
        changes = changes_between(b, one.before, c) + changes_between(b, c, one.after)
    run.hops += hops / 2  # The interview at the other end counts it too.
    run.changes += changes / 2
    run.reluctant += reluctant
    return hops + changes + reluctant > 0


@kernel
def review(b: Board) -> int:
    """Count the plan's burdens and list its troubled candidates. Returns how many those are."""
    count, run = 0, b.run[0]
    run.hops = run.changes = run.reluctant = 0
    for c in range(len(b.candidates)):
        b.troubled[count] = c
        count += tally_burdens(b, c) or falls_short(b, c)
    return count


@entry_point
def anneal(b: Board, steps: int, hot: float, cold: float) -> None:
    run, everyone = b.run[0], len(b.candidates)
    in_turn, troubled, until_review = below(b, everyone), 0, 0
    for step in range(steps):
        if step % TURN == 0:
            in_turn = in_turn + 1 if in_turn + 1 < everyone else 0
        if until_review == 0:
            until_review = everyone + 64 if run.focus > 0.5 else 8 * everyone
            troubled = review(b)
            run.temperature = hot * (cold / hot) ** (step / steps)
        until_review -= 1
        in_trouble = troubled > 0 and chance(b) < run.focus
        c = b.troubled[below(b, troubled)] if in_trouble else in_turn
        allowance, move = run.temperature * LUCK[below(b, len(LUCK))], chance(b)
        if move < (BARGE_IN_WHEN_TROUBLED if in_trouble else BARGE_IN * run.relocate):
            complete = not b.candidates[c].hopeless and barge_in(b, c)
        elif b.candidates[c].slot == NOWHERE:
            continue
        elif (move := move + run.relocate) > 1:
            complete = relocate(b, c)
        elif (move := move + run.exchange) > 1:
            complete = exchange(b, c, allowance)
        elif (move := move + run.trade) > 1:
            complete = trade(b, c, allowance)
        elif (move := move + run.shift) > 1:
            complete = shift(b, c)
        elif move + run.follow > 1:
            complete = follow(b, c, allowance)
        else:
            complete = change_seat(b, c, allowance)
        if run.touched:
            settle(b, complete, allowance)
    review(b)


@entry_point
def start_from(b: Board, slots: Table, rooms: Table, panels: Table) -> None:
    """Start again from as much of this plan as is valid, then place the others where they fit."""
    everyone, run = len(b.candidates), b.run[0]
    run.temperature = 0.0
    for c in range(everyone):
        cancel(b, c)
    run.price, run.agenda_change = 0.0, 0.0
    for in_any_room in range(2 if run.rooms else 1):  # Those who have a room take it first.
        for c in range(everyone):
            if b.candidates[c].slot != NOWHERE or not may_come(b, c, slots[c]):
                continue
            if enter(
                b, c, slots[c], some_room(b, c, slots[c], GENTLY) if in_any_room else rooms[c]
            ):
                for j in range(b.candidates[c].size):
                    if panels[c, j] != NOBODY:
                        join(b, c, j, panels[c, j])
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
    review(b)
