"""The state of the search: a named tuple of arrays that compiled functions change in place.

Throughout the search, `c` and `d` are candidates, `f` and `g` are faculty, `s` and `t` are slots,
`q` and `r` are rooms, `j` is a seat on a panel and `b` is the board.

Slots may overlap. An interview in slot `s` is entered in every slot from `s` to its `reach`, the
last one to start before `s` ends. Two interviews then overlap exactly when they share an entry.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rap_core.search.compiling import inlined

Table = NDArray[Any]
NOBODY = -1
NOWHERE = -1
HELD = -2
"""In a room's slot: an interview that has begun, and so is not on the board."""


def _record(**fields: type) -> np.dtype[np.void]:
    return np.dtype(list(fields.items()), align=True)


CANDIDATE = _record(
    slot=np.int32,
    size=np.int32,  # of their panel
    pins=np.int32,  # how many of the first seats are pinned
    needs=np.int32,  # a bit for each role that someone on their panel must have
    price=np.float64,  # of their interview as it stands
    no_expert_price=np.float64,
    home=np.int32,  # their slot in the plan under repair
    home_room=np.int32,
    room=np.int32,
    before=np.int32,  # the candidate before them in their room, in the same sitting
    after=np.int32,
    experts=np.int32,  # the most that their panel could have
    old_slot=np.int32,  # before this move, if they are in the journal
    old_room=np.int32,
    left_out_price=np.float64,
    in_journal=np.bool_,
    hopeless=np.bool_,  # no slot could hold them even if they were the only candidate
)
SEAT = _record(
    faculty=np.int32,
    pin=np.int32,
    former=np.int32,  # in the plan under repair
    duty=np.int32,  # where this seat stands among its holder's duties
    old=np.int32,  # before this move, if the candidate is in the journal
)
FACULTY = _record(
    load=np.int32,
    limit=np.int32,
    share=np.int32,
    floor=np.int32,
    roles=np.int32,  # a bit for each need of a panel that they meet, such as a lead
    held_room=np.int32,  # of their last interview that has begun
    held_near=np.int32,  # the last slot that starts too soon after it for a change of room
)
DAY = _record(load=np.int32, limit=np.int32, first=np.int32, last=np.int32)
SLOT = _record(
    reach=np.int32,
    day=np.int32,
    first_near=np.int32,  # the slots from this to the next are too near for a change of room
    last_near=np.int32,
    opens=np.int32,  # the first slot of its sitting
    closes=np.int32,
    price=np.float64,
    closed=np.bool_,  # too soon for anyone new
)
RUN = _record(
    random=np.uint64,
    price=np.float64,  # of the whole plan
    temperature=np.float64,
    agenda_change=np.float64,  # in the price of faculty's agendas, during this move
    touched=np.int64,  # entries in the journal
    horizon=np.int64,  # only slots before this one are used
    rooms=np.int64,  # with none, any number of interviews can run at once
    # The share of steps that go to troubled candidates, and to each move.
    focus=np.float64,
    relocate=np.float64,
    exchange=np.float64,
    trade=np.float64,
    shift=np.float64,
    follow=np.float64,
    whole=np.float64,  # the share of trades and shifts that take in a whole sitting
    slack=np.float64,  # about the most that tidier days for faculty make up for in one move
    # The prices that depend on the kind of drive.
    topic_price=np.float64,
    idle_price=np.float64,
    duty_price=np.float64,
    lone_price=np.float64,
    hop_price=np.float64,
    change_price=np.float64,
    overload_price=np.float64,
    underload_price=np.float64,
    # What the plan had when a compiled function last returned.
    hops=np.float64,
    changes=np.float64,  # of seat on standing panels
    reluctant=np.float64,  # people who come at a time that they would rather not
    timed=np.bool_,  # the review round is one slot in which nobody clashes
    repairing=np.bool_,
    standing=np.bool_,
)


class Board(NamedTuple):
    worth: Table  # candidate x faculty: what that seat earns; minus infinity for a conflict
    shared: Table  # candidate x faculty: a bit for each topic in common
    shortlist: Table  # candidate x rank: the faculty most worth trying
    can_come: Table  # candidate x slot
    free: Table  # slot x faculty
    if_needed: Table  # (faculty, then candidates) x slot; no rows if nobody has such times
    sitting: Table  # slot x faculty: with which candidate
    housed: Table  # slot x room: which candidate
    duties: Table  # faculty x load: their candidates, in no order
    candidates: Table
    seats: Table  # candidate x seat
    faculty: Table
    days: Table  # faculty x day
    slots: Table
    journal: Table  # the candidates that this move has touched
    troubled: Table  # scratch: the candidates most in need of a move
    run: Table  # a single record


@inlined
def chance(b: Board) -> float:
    """Uniform in [0, 1), from a linear congruential generator that lives on the board."""
    run = b.run[0]
    run.random = run.random * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return float(np.int64(run.random >> np.uint64(11))) * 2.0**-53


@inlined
def below(b: Board, count: int) -> int:
    return int(chance(b) * count)


@inlined
def seat_of(b: Board, c: int, f: int) -> int:
    for j in range(b.candidates[c].size):
        if b.seats[c, j].faculty == f:
            return j
    return NOWHERE


@inlined
def was_seated(b: Board, c: int, f: int) -> bool:
    """In the plan under repair."""
    found = False
    for j in range(b.candidates[c].size):
        found |= b.seats[c, j].former == f
    return found


@inlined
def starts_with(b: Board, f: int, s: int) -> int:
    """The candidate whom `f` begins to examine in slot `s`."""
    d = b.sitting[s, f]
    return int(d) if d != NOBODY and b.candidates[d].slot == s else NOBODY
