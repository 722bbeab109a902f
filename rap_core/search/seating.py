"""Filling a panel: from those who are available, or by taking people off other panels."""

import numpy as np

from rap_core.search.board import JOURNAL_LENGTH, NOBODY, NOWHERE, Board, below, chance
from rap_core.search.bookings import (
    can_join,
    cancel,
    crowded_slot,
    day_is_full,
    may_examine,
    remember,
    seat_of,
    sit,
    sitting_with,
    stand,
    take_slot,
)
from rap_core.search.compiling import inlined, kernel
from rap_core.search.costs import coverage_price, load_price, waiting_price

STRANGER_SHARE = 0.06
"""How often anyone at all is tried, and not someone on the candidate's shortlist."""
STRANGERS = 6
"""How many available faculty are compared when the shortlist has nobody good."""
POACH_SHARE = 0.25
"""How often a forceful filling takes someone from another panel though others are available."""
POACH_TRIES = 12
BY_FORCE, GENTLY = True, False


@inlined
def someone_for(b: Board, c: int) -> int:
    """A faculty member at random, most often one of the best for this candidate."""
    if chance(b) < STRANGER_SHARE:
        return below(b, len(b.faculty))
    return int(b.shortlist[c, int(chance(b) ** 2 * b.shortlist.shape[1])])


@inlined
def some_duty(b: Board, f: int) -> int:
    load = b.faculty[f].load
    return b.duties[f, below(b, load)] if load else NOBODY


@kernel
def best_available(b: Board, c: int, topics: int, must_lead: bool) -> int:
    """Who adds most to a panel that covers `topics` so far, with some luck while it is hot."""
    s, listed, everyone = b.candidates[c].slot, b.shortlist.shape[1], len(b.faculty)
    best, lowest, strangers = NOBODY, np.inf, 0
    offset = below(b, everyone)
    for rank in range(listed + (everyone if listed < everyone else 0)):
        if rank < listed:
            f = b.shortlist[c, rank]
        elif lowest < 0 or strangers == STRANGERS:
            break
        else:
            f = offset + rank - listed
            f -= everyone if f >= everyone else 0
        if b.free[s, f] and can_join(b, c, f) and (b.faculty[f].lead or not must_lead):
            strangers += rank >= listed
            price = coverage_price(b, c, topics | b.shared[c, f]) - b.worth[c, f]
            price += load_price(b, f) + waiting_price(b, f, s) - chance(b) * b.run[0].temperature
            if price < lowest:
                best, lowest = f, price
    return best


@kernel
def free_up(b: Board, f: int, s: int) -> bool:
    """Take `f` off whichever panels keep them out of slot `s`."""
    while b.run[0].touched < JOURNAL_LENGTH:
        d = sitting_with(b, f, s)
        if d == NOBODY and day_is_full(b, f, s):
            if b.days[f, b.slots[s].day].load == 0:
                return False
            while d == NOBODY or b.slots[b.candidates[d].slot].day != b.slots[s].day:
                d = some_duty(b, f)
        if d == NOBODY and b.faculty[f].load < b.faculty[f].limit:
            return True
        d = some_duty(b, f) if d == NOBODY else d
        if d == NOBODY:
            return False
        remember(b, d)
        stand(b, d, seat_of(b, d, f))
    return False


@kernel
def poach(b: Board, c: int, must_lead: bool) -> int:
    s = b.candidates[c].slot
    for _ in range(POACH_TRIES):
        f = someone_for(b, c)
        suits = may_examine(b, c, f, s) and (b.faculty[f].lead or not must_lead)
        if suits and seat_of(b, c, f) == NOWHERE and free_up(b, f, s):
            return f
    return NOBODY


@kernel
def fill(b: Board, c: int, by_force: bool) -> bool:
    """Fill the empty seats. Doing so by force may leave empty seats on other panels."""
    s, topics, led, empty = b.candidates[c].slot, 0, False, 0
    for j in range(b.candidates[c].size):
        f = b.seats[c, j].faculty
        if f == NOBODY:
            empty += 1
        else:
            topics |= b.shared[c, f]
            led |= b.faculty[f].lead
    for j in range(b.candidates[c].size):
        if b.seats[c, j].faculty != NOBODY:
            continue
        f, must_lead = int(b.seats[c, j].pin), empty == 1 and not led
        if f != NOBODY:
            if by_force and may_examine(b, c, f, s):
                free_up(b, f, s)
            if not can_join(b, c, f):
                return False
        else:
            if not (by_force and chance(b) < POACH_SHARE):
                f = best_available(b, c, topics, must_lead)
            if f == NOBODY and by_force:
                f = poach(b, c, must_lead)
            if f == NOBODY:
                return False
        sit(b, c, j, f)
        topics |= b.shared[c, f]
        led |= b.faculty[f].lead
        empty -= 1
    return led


@kernel
def clear_a_room(b: Board, s: int) -> None:
    """Cancel interviews at random until there is a room for the whole of slot `s`."""
    offset = below(b, len(b.faculty))
    for turn in range(len(b.faculty)):
        t = crowded_slot(b, s)
        if t == NOWHERE or b.run[0].touched == JOURNAL_LENGTH:
            return
        d = b.sitting[t, (offset + turn) % len(b.faculty)]
        if d != NOBODY:
            remember(b, d)
            cancel(b, d)


@kernel
def place(b: Board, c: int, s: int, by_force: bool) -> bool:
    """Give `c`, who has no slot, this one and a full panel, or else leave them without."""
    if s == NOWHERE or s >= b.run[0].horizon or not b.can_come[c, s]:
        return False
    if by_force:
        clear_a_room(b, s)
    if crowded_slot(b, s) != NOWHERE:
        return False
    take_slot(b, c, s)
    if fill(b, c, by_force):
        return True
    cancel(b, c)
    return False
