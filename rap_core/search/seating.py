"""Filling a panel: from those who are available, or by taking people off other panels."""

import numpy as np

from rap_core.search.board import NOBODY, NOWHERE, Board, below, chance, seat_of
from rap_core.search.bookings import cancel, enter, join, remember, stand
from rap_core.search.compiling import inlined, kernel
from rap_core.search.costs import agenda_price, count_bits, coverage_price, seat_price
from rap_core.search.rules import (
    can_join,
    day_is_full,
    may_come,
    may_examine,
    room_is_open,
    sitting_with,
)

STRANGER_SHARE = 0.06
"""How often anyone at all is tried, and not someone on the candidate's shortlist."""
NEIGHBOUR_SHARE = 0.2
"""How often a seat is offered to someone who is in the room just before or after."""
STRANGERS = 6
"""How many available faculty are compared when the shortlist has nobody good."""
POACH_SHARE = 0.25
"""How often a forceful filling takes someone from another panel though others are available."""
POACH_TRIES = 12
MOST_BROKEN = 32
"""The most interviews that one use of force may break."""
HOME_ROOM_SHARE = 0.8
"""How often a repair first tries the room that someone had."""
BY_FORCE, GENTLY = True, False


@inlined
def someone_for(b: Board, c: int) -> int:
    """A faculty member at random, most often one of the best for this candidate."""
    if chance(b) < STRANGER_SHARE:
        return below(b, len(b.faculty))
    return int(b.shortlist[c, int(chance(b) ** 2 * b.shortlist.shape[1])])


@inlined
def neighbour(b: Board, c: int, number: int) -> int:
    """One of the panelists before and after `c` in their room, or NOBODY for an unused number."""
    d = b.candidates[c].after if number & 1 else b.candidates[c].before
    return NOBODY if d == NOBODY else int(b.seats[d, number >> 1].faculty)


@inlined
def newcomer_for(b: Board, c: int) -> int:
    """Someone to offer a seat to: one who suits the candidate, or who is at hand."""
    if b.run[0].rooms and chance(b) < NEIGHBOUR_SHARE:
        f = neighbour(b, c, below(b, 2 * b.seats.shape[1]))
        if f != NOBODY and seat_of(b, c, f) == NOWHERE:
            return f
    return someone_for(b, c)


@inlined
def some_duty(b: Board, f: int) -> int:
    load = b.faculty[f].load
    return b.duties[f, below(b, load)] if load else NOBODY


@kernel
def best_available(b: Board, c: int, topics: int, roles: int) -> int:
    """Who, with all these roles, adds most to a panel that covers `topics`. Heat adds luck."""
    s, listed, everyone = b.candidates[c].slot, b.shortlist.shape[1], len(b.faculty)
    best, lowest, strangers = NOBODY, np.inf, 0
    offset, at_hand = below(b, everyone), 2 * b.seats.shape[1] if b.run[0].rooms else 0
    for rank in range(-at_hand, listed + (everyone if listed < everyone else 0)):
        if rank < 0:
            f = neighbour(b, c, rank + at_hand)
        elif rank < listed:
            f = b.shortlist[c, rank]
        elif lowest < 0 or strangers == STRANGERS:
            break
        else:
            f = offset + rank - listed
            f -= everyone if f >= everyone else 0
        if f != NOBODY and b.free[s, f] and can_join(b, c, f) and not roles & ~b.faculty[f].roles:
            strangers += rank >= listed
            price = coverage_price(b, c, topics | b.shared[c, f]) + seat_price(b, c, f, s)
            price += agenda_price(b, c, f) - chance(b) * b.run[0].temperature
            if price < lowest:
                best, lowest = f, price
    return best


@kernel
def free_up(b: Board, f: int, s: int) -> bool:
    """Take `f` off whichever panels keep them out of slot `s`."""
    while b.run[0].touched < MOST_BROKEN:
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
def poach(b: Board, c: int, roles: int) -> int:
    s = b.candidates[c].slot
    for attempt in range(len(b.faculty) + POACH_TRIES if roles else POACH_TRIES):
        f = someone_for(b, c) if attempt < POACH_TRIES else below(b, len(b.faculty))
        suits = not roles & ~b.faculty[f].roles and may_examine(b, c, f, s)
        if suits and seat_of(b, c, f) == NOWHERE and free_up(b, f, s):
            return f
    return NOBODY


@inlined
def roles_for_next_seat(b: Board, missing: int, empty: int) -> int:
    """None while there are seats to spare, all for the last seat, and else some at random."""
    if count_bits(missing) < empty:
        return 0
    some = missing if empty == 1 else missing & below(b, 2**31)
    return some if some else missing & -missing


@kernel
def fill(b: Board, c: int, by_force: bool) -> bool:
    """Fill the empty seats. Doing so by force may leave empty seats on other panels."""
    s, topics, missing, empty = b.candidates[c].slot, 0, int(b.candidates[c].needs), 0
    for j in range(b.candidates[c].size):
        f = b.seats[c, j].faculty
        if f == NOBODY:
            empty += 1
        else:
            topics |= b.shared[c, f]
            missing &= ~b.faculty[f].roles
    for j in range(b.candidates[c].size):
        if b.seats[c, j].faculty != NOBODY:
            continue
        f = int(b.seats[c, j].pin)
        if f == NOBODY:
            roles = roles_for_next_seat(b, missing, empty)
            if not (by_force and chance(b) < POACH_SHARE):
                f = best_available(b, c, topics, roles)
            if f == NOBODY and by_force:
                f = poach(b, c, roles)
        elif by_force and may_examine(b, c, f, s):
            free_up(b, f, s)
        if f == NOBODY or not join(b, c, j, f):
            return False
        topics |= b.shared[c, f]
        missing &= ~b.faculty[f].roles
        empty -= 1
    return missing == 0


@kernel
def some_room(b: Board, c: int, s: int, by_force: bool) -> int:
    """An open room at random, often their old one. Force empties one if none is open."""
    rooms, home = b.run[0].rooms, b.candidates[c].home_room
    first = home if home != NOWHERE and chance(b) < HOME_ROOM_SHARE else below(b, rooms)
    for turn in range(rooms):
        r = first + turn - (rooms if first + turn >= rooms else 0)
        if room_is_open(b, c, s, r):
            return int(r)
    if not by_force:
        return NOWHERE
    for t in range(s, b.slots[s].reach + 1):
        d = b.housed[t, first]
        if d >= 0:
            remember(b, d)
            cancel(b, d)
    return int(first)


@kernel
def place(b: Board, c: int, s: int, by_force: bool) -> bool:
    """Give `c`, who has no slot, this one, a room and a full panel, or else leave them without."""
    if not may_come(b, c, s):
        return False
    if enter(b, c, s, some_room(b, c, s, by_force) if b.run[0].rooms else NOWHERE):
        if fill(b, c, by_force):
            return True
        cancel(b, c)
    return False
