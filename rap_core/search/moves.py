"""The moves. Each returns whether it left a valid plan; `settle` then keeps or undoes it.

`allowance` is how much dearer a move may make the plan. Most moves are far too dear, so the
common ones work out their price first and give up before they write anything.
"""

from rap_core.search.board import NOBODY, NOWHERE, Board, below, chance
from rap_core.search.bookings import (
    can_join,
    cancel,
    is_available,
    may_examine,
    remember,
    seat_of,
    sit,
    sitting_with,
    stand,
    take_slot,
)
from rap_core.search.compiling import inlined, kernel
from rap_core.search.costs import load_price, price_with, waiting_price
from rap_core.search.seating import BY_FORCE, GENTLY, fill, place, some_duty, someone_for

AGENDA_SLACK = 0.3
"""About the most that tidier days for faculty make up for."""
CHAIN = 3
"""The most interviews that take a panelist by force in one move."""
SLOT_TRIES = 6


@inlined
def change_seat(b: Board, c: int, allowance: float) -> bool:
    """Give one of the seats to someone else, who may have to leave another panel for it."""
    one = b.candidates[c]
    if one.pins == one.size:
        return False
    s, j, f = one.slot, one.pins + below(b, one.size - one.pins), someone_for(b, c)
    if not may_examine(b, c, f, s) or seat_of(b, c, f) != NOWHERE:
        return False
    g, d = b.seats[c, j].faculty, sitting_with(b, f, s)
    change = price_with(b, c, c, j, f) - one.price
    if d == NOBODY:
        has_time = load_price(b, f) <= 0 or b.faculty[g].load > b.faculty[g].share
        if is_available(b, f, s) and (has_time or b.run[0].repairing) and chance(b) < 0.8:
            change += min(load_price(b, f), 0.0) + waiting_price(b, f, s)
            if change > allowance + AGENDA_SLACK and b.faculty[g].load <= b.faculty[g].share:
                return False
            remember(b, c)
            stand(b, c, j)
            sit(b, c, j, f)
            return True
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
        if price_with(b, d, d, k, g) - b.candidates[d].price > allowance + AGENDA_SLACK:
            return False
    elif allowance < 0:
        return False
    remember(b, c)
    remember(b, d)
    stand(b, c, j)
    stand(b, d, k)
    if not can_join(b, c, f):
        return False
    sit(b, c, j, f)
    if not swap:
        return fill(b, d, GENTLY)
    if not can_join(b, d, g):
        return False
    sit(b, d, k, g)
    return True


@inlined
def exchange(b: Board, c: int, allowance: float) -> bool:
    """Two candidates take each other's slot and panel, which leaves every agenda as it was."""
    d = some_duty(b, someone_for(b, c))
    if d in (NOBODY, c):
        return False
    one, other = b.candidates[c], b.candidates[d]
    s, t = one.slot, other.slot
    if one.pins or other.pins or one.size != other.size:
        return False
    if not (b.can_come[c, t] and b.can_come[d, s]):
        return False
    change = price_with(b, c, d, NOBODY, NOBODY) + price_with(b, d, c, NOBODY, NOBODY)
    if change - one.price - other.price > allowance or b.slots[s].closed or b.slots[t].closed:
        return False
    for j in range(one.size):
        f, g = b.seats[c, j].faculty, b.seats[d, j].faculty
        if not (may_examine(b, c, g, t) and may_examine(b, d, f, s)):
            return False
    remember(b, c)
    remember(b, d)
    cancel(b, c)
    cancel(b, d)
    take_slot(b, c, t)
    take_slot(b, d, s)
    for j in range(one.size):
        sit(b, c, j, b.journal[1, 2 + j])
        sit(b, d, j, b.journal[0, 2 + j])
    return True


@kernel
def some_slot(b: Board, c: int) -> int:
    """A slot that the candidate can make: often their old one, in a repair."""
    home, horizon = b.candidates[c].home, b.run[0].horizon
    if 0 <= home < horizon and b.can_come[c, home] and chance(b) < 0.5:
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
    if d == c or t == NOWHERE or (d == NOBODY and b.slots[t].running >= b.slots[t].rooms):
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
        d = b.journal[entry, 0]
        entry += 1
        if b.candidates[d].slot != NOWHERE and fill(b, d, GENTLY):
            continue
        if b.candidates[d].slot != NOWHERE and forced < CHAIN and chance(b) < 0.5:
            forced += 1
            if fill(b, d, BY_FORCE):
                continue
        cancel(b, d)
        for attempt in range(SLOT_TRIES):
            if place(b, d, some_slot(b, d) if attempt else b.journal[0, 1], GENTLY):
                break
    for entry in range(b.run[0].touched):  # A later link may have broken an earlier one again.
        d = b.journal[entry, 0]
        if b.candidates[d].slot != NOWHERE and not fill(b, d, GENTLY):
            return False
    return True
