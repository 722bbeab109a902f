"""The price of each part of a plan. The search lowers their sum."""

from rap_core.search import prices
from rap_core.search.board import NOBODY, NOWHERE, Board, starts_with, was_seated
from rap_core.search.compiling import inlined


@inlined
def count_bits(bits: int) -> int:
    bits = bits - ((bits >> 1) & 0x55555555)
    bits = (bits & 0x33333333) + ((bits >> 2) & 0x33333333)
    return ((((bits + (bits >> 4)) & 0x0F0F0F0F) * 0x01010101) >> 24) & 0xFF


@inlined
def coverage_price(b: Board, c: int, topics: int) -> float:
    price: float = b.candidates[c].no_expert_price
    return -b.run[0].topic_price * count_bits(topics) if topics else price


@inlined
def is_reluctant(b: Board, person: int, s: int) -> bool:
    """Whether they can come only if needed. Candidates are counted on from the last of faculty."""
    return len(b.if_needed) > 0 and bool(b.if_needed[person, s])


@inlined
def place_price(b: Board, c: int, s: int, r: int) -> float:
    one = b.candidates[c]
    price: float = b.slots[s].price + prices.IF_NEEDED * is_reluctant(b, len(b.faculty) + c, s)
    if one.home == NOWHERE:
        return price
    if one.home != s:
        return price + prices.MOVED
    return price + (prices.NEW_ROOM if one.home_room != NOWHERE and one.home_room != r else 0.0)


@inlined
def seat_price(b: Board, c: int, f: int, s: int) -> float:
    price: float = -b.worth[c, f]
    return price + prices.IF_NEEDED if is_reluctant(b, f, s) else price


@inlined
def price_with(b: Board, c: int, d: int, j: int, f: int) -> float:
    """The price for `c` of the place and the full panel that `d` has, with `f` put in seat `j`."""
    s = b.candidates[d].slot
    price, topics, roles = place_price(b, c, s, b.candidates[d].room), 0, 0
    for seat in range(b.candidates[d].size):
        member = f if seat == j else b.seats[d, seat].faculty
        price += seat_price(b, c, member, s)
        topics |= b.shared[c, member]
        roles |= b.faculty[member].roles
    if b.candidates[c].needs & ~roles:
        return prices.FORBIDDEN
    return price + coverage_price(b, c, topics)


@inlined
def interview_price(b: Board, c: int) -> float:
    if b.candidates[c].slot == NOWHERE:
        return float(b.candidates[c].left_out_price)
    return price_with(b, c, c, NOBODY, NOBODY)


@inlined
def agenda_price(b: Board, c: int, f: int) -> float:
    """What a seat with `c` would add to the price of a faculty member's days."""
    return load_price(b, f) + waiting_price(b, f, b.candidates[c].slot) + room_price(b, c, f)


@inlined
def load_price(b: Board, f: int) -> float:
    """Of one more seat. Overloads get dearer as they grow, so that they are spread evenly."""
    member, run = b.faculty[f], b.run[0]
    if member.load >= member.share:
        return float(run.overload_price * (2 - 1 / (1 + member.load - member.share)))
    return -run.underload_price if member.load < member.floor else 0.0


@inlined
def waiting_price(b: Board, f: int, s: int) -> float:
    """Of adding slot `s` to a faculty member's day. Filling a gap or a lone day earns a rebate."""
    run = b.run[0]
    if not run.timed:
        return 0.0
    day = b.days[f, b.slots[s].day]
    if day.load == 0:
        return float(run.duty_price + run.lone_price)
    idle = max(day.first - s, s - day.last, 0) - 1
    return float(run.idle_price * idle - run.lone_price * (day.load == 1))


@inlined
def room_price(b: Board, c: int, f: int) -> float:
    """Of `f` being in the room of `c`: their hops, less a rebate for staying on in it."""
    one, run = b.candidates[c], b.run[0]
    if one.room == NOWHERE:
        return 0.0
    stays = sits_with(b, one.before, f) + sits_with(b, one.after, f)
    return float(run.hop_price * hops_of(b, c, f) - run.change_price * stays)


@inlined
def unrest_price(b: Board, c: int, f: int) -> float:
    """The most that the rooms could gain if `f` gave up their seat with `c`."""
    neighbours = int(b.candidates[c].before != NOBODY) + int(b.candidates[c].after != NOBODY)
    return float(room_price(b, c, f) + b.run[0].change_price * neighbours)


@inlined
def sits_with(b: Board, c: int, f: int) -> int:
    return int(c != NOBODY and b.sitting[b.candidates[c].slot, f] == c)


@inlined
def hops_of(b: Board, c: int, f: int) -> int:
    """The interviews of `f` in other rooms too near that of `c`. Published ones are let be."""
    s, r, member = b.candidates[c].slot, b.candidates[c].room, b.faculty[f]
    published = is_as_published(b, c, f)
    hops = int(s <= member.held_near and r != member.held_room and not published)
    for t in range(b.slots[s].first_near, b.slots[s].last_near + 1):
        d = NOBODY if t == s else starts_with(b, f, t)
        if d != NOBODY and b.candidates[d].room != r and s <= b.slots[t].last_near:
            hops += not (published and is_as_published(b, d, f))
    return hops


@inlined
def is_as_published(b: Board, c: int, f: int) -> bool:
    one = b.candidates[c]
    return bool(one.slot == one.home and one.room == one.home_room and was_seated(b, c, f))


@inlined
def changes_between(b: Board, c: int, d: int) -> int:
    """The seats that change hands from one interview to the next in a room."""
    if c == NOBODY or d == NOBODY:
        return 0
    changes: int = min(b.candidates[c].size, b.candidates[d].size)
    for j in range(b.candidates[c].size):
        f = b.seats[c, j].faculty
        changes -= f != NOBODY and sits_with(b, d, f) == 1
    return changes
