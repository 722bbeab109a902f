"""The price of each part of a plan. The search lowers their sum."""

from rap_core.search import prices
from rap_core.search.board import NOBODY, NOWHERE, Board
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
def time_price(b: Board, c: int, s: int) -> float:
    home = b.candidates[c].home
    price: float = b.slots[s].price
    return price + (prices.MOVED if home != NOWHERE and home != s else 0.0)


@inlined
def price_with(b: Board, c: int, d: int, j: int, f: int) -> float:
    """The price for `c` of the slot and the full panel that `d` has, with `f` put in seat `j`."""
    price, topics, led = time_price(b, c, b.candidates[d].slot), 0, False
    for seat in range(b.candidates[d].size):
        member = f if seat == j else b.seats[d, seat].faculty
        price -= b.worth[c, member]
        topics |= b.shared[c, member]
        led |= b.faculty[member].lead
    return price + coverage_price(b, c, topics) if led else prices.FORBIDDEN


@inlined
def interview_price(b: Board, c: int) -> float:
    if b.candidates[c].slot == NOWHERE:
        return float(b.candidates[c].left_out_price)
    return price_with(b, c, c, NOBODY, NOBODY)


@inlined
def load_price(b: Board, f: int) -> float:
    """Of one more seat. Overloads get dearer as they grow, so that they are spread evenly."""
    member, run = b.faculty[f], b.run[0]
    if member.load >= member.share:
        return float(run.overload_price * (2 - 1 / (1 + member.load - member.share)))
    return -run.underload_price if member.load < member.floor else 0.0


@inlined
def waiting_price(b: Board, f: int, s: int) -> float:
    """Of adding slot `s` to a faculty member's day. Filling a gap earns a rebate."""
    if not b.run[0].timed:
        return 0.0
    day = b.days[f, b.slots[s].day]
    if day.load == 0:
        return prices.DUTY_DAY
    return float(b.run[0].idle_price * (max(day.first - s, s - day.last, 0) - 1))
