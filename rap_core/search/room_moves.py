"""Moves over several interviews in a row. One seat can seldom change alone without a hop."""

from rap_core.search import prices
from rap_core.search.board import NOBODY, NOWHERE, Board, below, chance, seat_of, starts_with
from rap_core.search.bookings import cancel, enter, join, remember, stand
from rap_core.search.compiling import inlined, kernel
from rap_core.search.costs import load_price, price_with, unrest_price
from rap_core.search.moves import take_over
from rap_core.search.rules import is_available, may_come, may_examine
from rap_core.search.seating import GENTLY, fill, newcomer_for, some_duty, someone_for

LONGEST = 40
"""The most slots that a move takes in on each side of its candidate."""
GO_ON = 0.4
"""The chance that a trade takes in one more slot, where it could stop without a hop."""
SHIFT_ON = 0.6
"""The chance that a shift takes in one more interview."""
TRADE_TWICE = 0.15
"""How often a trade takes in a second stretch though no load limit asks for it."""
SAME_TIME, SAME_ROOM = 0.1, 0.25
"""The shares of shifts that change only the room, and only the time by a slot or two."""
WITH_A_GUEST = 0.15
"""How often a candidate follows on in a room although one of its panel cannot stay."""


@inlined
def trade(b: Board, c: int, allowance: float) -> bool:
    """Two faculty take over each other's interviews in one stretch of slots, or in two."""
    one, run = b.candidates[c], b.run[0]
    g, f = b.seats[c, below(b, one.size)].faculty, newcomer_for(b, c)
    if not may_examine(b, c, f, one.slot) or seat_of(b, c, f) != NOWHERE:
        return False
    whole = chance(b) < run.whole
    first, last = stretch(b, f, g, one.slot, whole)
    change, gained = price_of_trade(b, f, g, first, last)
    also_first, also_last = 0, -1
    if b.faculty[f].load + gained > b.faculty[f].share or chance(b) < TRADE_TWICE:
        d = some_duty(b, f)
        if d != NOBODY and not first <= b.candidates[d].slot <= last:
            also_first, also_last = stretch(b, f, g, b.candidates[d].slot, whole)
            more, also_gained = price_of_trade(b, f, g, also_first, also_last)
            change, gained = change + more, gained + also_gained
    taker, giver = b.faculty[f if gained > 0 else g], b.faculty[g if gained > 0 else f]
    if taker.load + abs(gained) > (taker.limit if run.repairing else taker.share):
        if giver.load <= giver.share or taker.load + abs(gained) > taker.limit:
            return False
    elif gained > 0:
        change += gained * min(load_price(b, f), 0.0)
    if change > allowance + run.slack + unrest_price(b, c, g) and giver.load <= giver.share:
        return False
    vacate(b, f, g, first, last)
    vacate(b, f, g, also_first, also_last)
    return change_places(b, f, g)


@inlined
def stretch(b: Board, f: int, g: int, s: int, whole: bool) -> tuple[int, int]:
    """The first and last slot of a trade around `s`, which ends where it makes no hop."""
    opens = max(b.slots[s].opens, s - LONGEST)
    closes = min(b.slots[s].closes, s + LONGEST, b.run[0].horizon - 1)
    if whole:
        return opens, closes
    first = last = s
    while first > opens and goes_on(b, f, g, first, first - 1):
        first -= 1
    while last < closes and goes_on(b, f, g, last, last + 1):
        last += 1
    return first, last


@inlined
def goes_on(b: Board, f: int, g: int, s: int, t: int) -> bool:
    if b.sitting[t, f] == NOBODY and b.sitting[t, g] == NOBODY:
        return False
    if min(s, t) < b.slots[min(s, t)].last_near and (
        rooms_differ(b, b.sitting[s, f], b.sitting[t, g])
        or rooms_differ(b, b.sitting[s, g], b.sitting[t, f])
    ):
        return True
    return chance(b) < GO_ON


@inlined
def rooms_differ(b: Board, c: int, d: int) -> bool:
    return bool(c != NOBODY and d != NOBODY and b.candidates[c].room != b.candidates[d].room)


@inlined
def price_of_trade(b: Board, f: int, g: int, first: int, last: int) -> tuple[float, int]:
    """What the interviews would lose, and how many seats `f` would gain."""
    change, gained = 0.0, 0
    for s in range(first, last + 1):
        c, d = starts_with(b, g, s), starts_with(b, f, s)
        if c != d and c != NOBODY:
            change, gained = change + price_of_handing(b, c, g, f), gained + 1
        if c != d and d != NOBODY:
            change, gained = change + price_of_handing(b, d, f, g), gained - 1
    return change, gained


@inlined
def price_of_handing(b: Board, c: int, giver: int, taker: int) -> float:
    one, j = b.candidates[c], seat_of(b, c, giver)
    if j < one.pins or not b.free[one.slot, taker]:
        return prices.FORBIDDEN
    return float(price_with(b, c, c, j, taker) - one.price)


@kernel
def vacate(b: Board, f: int, g: int, first: int, last: int) -> None:
    """Take both off every panel in these slots, but for those that they share."""
    for s in range(first, last + 1):
        if starts_with(b, f, s) != starts_with(b, g, s):
            for member in (f, g):
                c = starts_with(b, member, s)
                if c != NOBODY:
                    remember(b, c)
                    stand(b, c, seat_of(b, c, member))


@kernel
def change_places(b: Board, f: int, g: int) -> bool:
    """Give each seat that one of the two has just left to the other."""
    for entry in range(b.run[0].touched):
        c = b.journal[entry]
        j = seat_of(b, c, NOBODY)
        if not join(b, c, j, f if b.seats[c, j].old == g else g):
            return False
    return True


@kernel
def shift(b: Board, c: int) -> bool:
    """Some interviews in a row go elsewhere with their panels, and swap with any that are there."""
    s, r, whole = b.candidates[c].slot, b.candidates[c].room, chance(b) < b.run[0].whole
    first = s - in_a_row(b, s, r, -1, whole)
    last = s + in_a_row(b, s, r, 1, whole)
    by, q = destination(b, c, first, last)
    if (by == 0 and q == r) or first + by < 0 or last + by >= b.run[0].horizon:
        return False
    # Within one room the two stretches may overlap, and those displaced go round to the other end.
    back = by if q != r or abs(by) > last - first else (last - first + 1) * (1 if by > 0 else -1)
    for t in range(first, last + 1):
        d, e = b.housed[t, r], b.housed[t + by, q]
        if not could_shift(b, d, by, r, q):
            return False
        if not (q == r and first <= t + by <= last) and not could_shift(b, e, -back, r, q):
            return False
    for t in range(first, last + 1):
        remember(b, b.housed[t, r])
    going = b.run[0].touched
    for t in range(first + by, last + by + 1):
        if b.housed[t, q] != NOBODY:
            remember(b, b.housed[t, q])
    for entry in range(b.run[0].touched):
        cancel(b, b.journal[entry])
    for entry in range(b.run[0].touched):
        d = b.journal[entry]
        t = b.candidates[d].old_slot + (by if entry < going else -back)
        if not take_over(b, d, t, q if entry < going else r, d):
            return False
    return True


@inlined
def in_a_row(b: Board, s: int, r: int, step: int, whole: bool) -> int:
    """How many of the interviews straight before or after slot `s` in this room come along."""
    count, t = 0, s + step
    while b.slots[s].opens <= t <= b.slots[s].closes and b.housed[t, r] >= 0 and count < LONGEST:
        if not whole and chance(b) >= SHIFT_ON:
            break
        count, t = count + 1, t + step
    return count


@inlined
def destination(b: Board, c: int, first: int, last: int) -> tuple[int, int]:
    """By how many slots to shift, and to which room: most often beside a panelist's other duty."""
    kind, q = chance(b), below(b, b.run[0].rooms)
    if kind < SAME_TIME:
        return 0, q
    side = 1 if chance(b) < 0.5 else -1
    if kind < SAME_TIME + SAME_ROOM:
        return side * (1 + below(b, 2)), int(b.candidates[c].room)
    d = some_duty(b, b.seats[c, below(b, b.candidates[c].size)].faculty)
    other = b.candidates[d]
    if first <= other.slot <= last:
        return below(b, b.run[0].horizon) - first, q
    edge = first if side > 0 else last
    if chance(b) < 0.5:
        return other.slot + side - edge, int(other.room)
    return other.slot + 2 * side - edge, q


@inlined
def could_shift(b: Board, c: int, by: int, r: int, q: int) -> bool:
    """A quick look for what most often stops a shift between these two rooms."""
    if c < 0:
        return c == NOBODY
    s = b.candidates[c].slot + by
    if not may_come(b, c, s):
        return False
    for j in range(b.candidates[c].size):
        f = b.seats[c, j].faculty
        d = b.sitting[s, f]
        if not b.free[s, f] or (d != NOBODY and b.candidates[d].room not in (r, q)):
            return False
    return True


@inlined
def follow(b: Board, c: int, allowance: float) -> bool:
    """Go into the empty slot after or before some interviews in a room, and take their panel."""
    one, d = b.candidates[c], some_duty(b, someone_for(b, c))
    if d == NOBODY:
        return False
    s, r, step = b.candidates[d].slot, b.candidates[d].room, 1 if chance(b) < 0.5 else -1
    s += step * in_a_row(b, s, r, step, True)
    d, s = b.housed[s, r], s + step
    if d == c or one.size != b.candidates[d].size or not may_come(b, c, s):
        return False
    if b.housed[s, r] != NOBODY:
        return False
    change, staying = price_with(b, c, d, NOBODY, NOBODY) - one.price, True
    for j in range(one.size):
        f = b.seats[d, j].faculty
        change -= unrest_price(b, c, b.seats[c, j].faculty)
        staying &= b.free[s, f] and (is_available(b, f, s) or seat_of(b, c, f) != NOWHERE)
    if change > allowance + b.run[0].slack or not (staying or chance(b) < WITH_A_GUEST):
        return False
    return move_beside(b, c, s, d)


@kernel
def move_beside(b: Board, c: int, s: int, d: int) -> bool:
    """Take slot `s` in the room of `d`, with as many of their panel as can stay."""
    remember(b, c)
    cancel(b, c)
    if not enter(b, c, s, b.candidates[d].room):
        return False
    j, size = b.candidates[c].pins, b.candidates[c].size
    for k in range(size):
        f, pinned = b.seats[d, k].faculty, False
        for seat in range(b.candidates[c].pins):
            pinned |= b.seats[c, seat].pin == f
        if j < size and not pinned and join(b, c, j, f):
            j += 1
    return fill(b, c, GENTLY)
