"""The moves. Each returns whether it did all that it meant to; `settle` then keeps or undoes it.

`allowance` is how much dearer a move may make the plan. Most moves are far too dear, so the
common ones work out their price first and give up before they write anything.
"""

from rap_core.search.board import NOBODY, NOWHERE, Board, below, chance, seat_of
from rap_core.search.bookings import cancel, enter, join, remember, stand
from rap_core.search.compiling import inlined, kernel
from rap_core.search.costs import load_price, price_with, room_price, unrest_price, waiting_price
from rap_core.search.rules import is_available, may_come, may_examine, sitting_with
from rap_core.search.seating import (
    BY_FORCE,
    GENTLY,
    fill,
    newcomer_for,
    place,
    some_duty,
    some_room,
    someone_for,
)

CHAIN = 3
"""The most interviews that take a panelist by force in one move."""
SLOT_TRIES = 6
KEEP_OTHER_SEATS = 0.8
"""How often someone with time to spare just takes a seat, and gives up no other for it."""


@inlined
def change_seat(b: Board, c: int, allowance: float) -> bool:
    """Give one of the seats to someone else, who may have to leave another panel for it."""
    one, run = b.candidates[c], b.run[0]
    if one.pins == one.size:
        return False
    s, j, f = one.slot, one.pins + below(b, one.size - one.pins), newcomer_for(b, c)
    if not may_examine(b, c, f, s) or seat_of(b, c, f) != NOWHERE:
        return False
    g, d = b.seats[c, j].faculty, sitting_with(b, f, s)
    change = price_with(b, c, c, j, f) - one.price + room_price(b, c, f) - room_price(b, c, g)
    if d == NOBODY:
        overloaded = b.faculty[g].load > b.faculty[g].share
        has_time = load_price(b, f) <= 0 or overloaded or run.repairing
        if is_available(b, f, s) and has_time and chance(b) < KEEP_OTHER_SEATS:
            change += min(load_price(b, f), 0.0) + waiting_price(b, f, s)
            if change > allowance + run.slack and not overloaded:
                return False
            remember(b, c)
            stand(b, c, j)
            return join(b, c, j, f)
        d = some_duty(b, f)
    return d != NOBODY and take_seat(b, c, j, d, seat_of(b, d, f), allowance - change)


@inlined
def take_seat(b: Board, c: int, j: int, d: int, k: int, allowance: float) -> bool:
    """Seat `j` of `c` goes to the holder of seat `k` of `d`, which is then filled again."""
    g, f = b.seats[c, j].faculty, b.seats[d, k].faculty
    if k < b.candidates[d].pins:
        return False
    swap = chance(b) >= b.run[0].relocate
    if swap:
        change = price_with(b, d, d, k, g) - b.candidates[d].price
        if change + room_price(b, d, g) - room_price(b, d, f) > allowance + b.run[0].slack:
            return False
    elif allowance + unrest_price(b, d, f) < 0:
        return False
    remember(b, c)
    remember(b, d)
    stand(b, c, j)
    stand(b, d, k)
    return join(b, c, j, f) and (join(b, d, k, g) if swap else fill(b, d, GENTLY))


@inlined
def exchange(b: Board, c: int, allowance: float) -> bool:
    """Two candidates take each other's place and panel, which leaves every agenda as it was."""
    d = some_duty(b, someone_for(b, c))
    if d in (NOBODY, c):
        return False
    one, other = b.candidates[c], b.candidates[d]
    if one.pins or other.pins or one.size != other.size:
        return False
    if not (may_come(b, c, other.slot) and may_come(b, d, one.slot)):
        return False
    change = price_with(b, c, d, NOBODY, NOBODY) + price_with(b, d, c, NOBODY, NOBODY)
    if change - one.price - other.price > allowance:
        return False
    remember(b, c)
    remember(b, d)
    cancel(b, c)
    cancel(b, d)
    return take_over(b, c, other.old_slot, other.old_room, d) and take_over(
        b, d, one.old_slot, one.old_room, c
    )


@kernel
def take_over(b: Board, c: int, s: int, r: int, d: int) -> bool:
    """Give `c` this slot and room, and the panel that `d` had before this move."""
    allowed = enter(b, c, s, r)
    for j in range(b.candidates[c].size):
        allowed = allowed and join(b, c, j, b.seats[d, j].old)
    return allowed


@kernel
def some_slot(b: Board, c: int) -> int:
    """A slot that the candidate can make: often their old one, in a repair."""
    home, horizon = b.candidates[c].home, b.run[0].horizon
    if may_come(b, c, home) and chance(b) < 0.5:
        return int(home)
    s = below(b, horizon)
    for _ in range(SLOT_TRIES):
        s = s if b.can_come[c, s] else below(b, horizon)
    for turn in range(horizon):
        if b.can_come[c, (s + turn) % horizon]:
            return int((s + turn) % horizon)
    return NOWHERE


@kernel
def relocate(b: Board, c: int) -> bool:
    """Go to another slot, alone or in a swap, and take the best panel available there."""
    s = b.candidates[c].slot
    d = some_duty(b, someone_for(b, c)) if chance(b) < 0.5 else NOBODY
    t = some_slot(b, c) if d == NOBODY else b.candidates[d].slot
    if d == c or t == NOWHERE:
        return False
    if d == NOBODY and t != s and b.run[0].rooms and some_room(b, c, t, GENTLY) == NOWHERE:
        return False
    remember(b, c)
    cancel(b, c)
    if d != NOBODY:
        remember(b, d)
        cancel(b, d)
    return place(b, c, t, GENTLY) and (d == NOBODY or place(b, d, s, GENTLY))


@kernel
def barge_in(b: Board, c: int) -> bool:
    """Take a slot and a panel by force, then mend, move or drop the interviews that this broke."""
    remember(b, c)
    cancel(b, c)
    if not place(b, c, some_slot(b, c), BY_FORCE):
        return False
    entry, forced = 1, 1
    while entry < b.run[0].touched:
        d = b.journal[entry]
        entry += 1
        if b.candidates[d].slot != NOWHERE and fill(b, d, GENTLY):
            continue
        if b.candidates[d].slot != NOWHERE and forced < CHAIN and chance(b) < 0.5:
            forced += 1
            if fill(b, d, BY_FORCE):
                continue
        cancel(b, d)
        for attempt in range(SLOT_TRIES):
            if place(b, d, some_slot(b, d) if attempt else b.candidates[c].old_slot, GENTLY):
                break
    for entry in range(b.run[0].touched):  # A later link may have broken an earlier one again.
        d = b.journal[entry]
        if b.candidates[d].slot != NOWHERE and not fill(b, d, GENTLY):
            return False
    return True
