"""The hard rules of the search. `bookings` asks them before it writes, so no move can break one."""

import numpy as np

from rap_core.search.board import NOBODY, NOWHERE, Board, seat_of, was_seated
from rap_core.search.compiling import inlined


@inlined
def may_examine(b: Board, c: int, f: int, s: int) -> bool:
    """Whatever else is booked: no conflict, not busy, and not newly seated at short notice."""
    if not b.free[s, f] or b.worth[c, f] == -np.inf:
        return False
    return not b.slots[s].closed or was_seated(b, c, f)


@inlined
def sitting_with(b: Board, f: int, s: int) -> int:
    """A candidate whom `f` is examining at some time during slot `s`."""
    d, t = b.sitting[s, f], s
    while d == NOBODY and t < b.slots[s].reach:
        t += 1
        d = b.sitting[t, f]
    return int(d)


@inlined
def day_is_full(b: Board, f: int, s: int) -> bool:
    day = b.days[f, b.slots[s].day]
    return bool(day.load >= day.limit)


@inlined
def is_available(b: Board, f: int, s: int) -> bool:
    """Given what is booked: no clash, and within every limit."""
    return (
        sitting_with(b, f, s) == NOBODY
        and b.faculty[f].load < b.faculty[f].limit
        and not day_is_full(b, f, s)
    )


@inlined
def can_join(b: Board, c: int, f: int) -> bool:
    s = b.candidates[c].slot
    return is_available(b, f, s) and may_examine(b, c, f, s) and seat_of(b, c, f) == NOWHERE


@inlined
def may_come(b: Board, c: int, s: int) -> bool:
    return bool(0 <= s < b.run[0].horizon and b.can_come[c, s])


@inlined
def room_is_open(b: Board, c: int, s: int, r: int) -> bool:
    """Empty for the whole slot, and no change of room at short notice."""
    if r == NOWHERE:
        return bool(b.run[0].rooms == 0)
    home = np.int64(b.candidates[c].home_room)
    is_open = not b.slots[s].closed or home in (NOWHERE, r)
    for t in range(s, b.slots[s].reach + 1):
        is_open &= b.housed[t, r] == NOBODY
    return bool(is_open)


@inlined
def panel_is_whole(b: Board, c: int) -> bool:
    """Every seat is filled, each pin holds, and each role that the panel needs is there."""
    one, roles = b.candidates[c], 0
    for j in range(one.size):
        seat = b.seats[c, j]
        if seat.faculty == NOBODY or (j < one.pins and seat.faculty != seat.pin):
            return False
        roles |= b.faculty[seat.faculty].roles
    return bool(one.needs & ~roles == 0)
