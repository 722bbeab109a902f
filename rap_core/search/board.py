"""The state of the search: a named tuple of arrays that compiled functions change in place.

Throughout the search, `c` and `d` are candidates, `f` and `g` are faculty, `s` and `t` are slots,
`j` is a seat on a panel and `b` is the board.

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
JOURNAL_LENGTH = 32


def _record(**fields: type) -> np.dtype[np.void]:
    return np.dtype(list(fields.items()), align=True)


CANDIDATE = _record(
    slot=np.int32,
    size=np.int32,  # of their panel
    pins=np.int32,  # how many of the first seats are pinned
    experts=np.int32,  # the most that their panel could have
    home=np.int32,  # their slot in the plan under repair
    price=np.float64,  # of their interview as it stands
    left_out_price=np.float64,
    no_expert_price=np.float64,
    in_journal=np.bool_,
    hopeless=np.bool_,  # no slot could hold them even if they were the only candidate
)
SEAT = _record(faculty=np.int32, pin=np.int32, former=np.int32, duty=np.int32)
FACULTY = _record(load=np.int32, limit=np.int32, share=np.int32, floor=np.int32, lead=np.bool_)
DAY = _record(load=np.int32, limit=np.int32, first=np.int32, last=np.int32)
SLOT = _record(
    reach=np.int32,
    day=np.int32,
    rooms=np.int32,
    running=np.int32,
    price=np.float64,
    closed=np.bool_,  # too soon for anyone new
)
RUN = _record(
    random=np.uint64,
    price=np.float64,  # of the whole plan
    focus=np.float64,  # the share of steps spent on troubled candidates
    relocate=np.float64,  # the share of steps that move an interview
    temperature=np.float64,
    agenda_change=np.float64,  # in the price of faculty's agendas, during this move
    touched=np.int64,  # entries in the journal
    horizon=np.int64,  # only slots before this one are used
    topic_price=np.float64,
    idle_price=np.float64,
    overload_price=np.float64,
    underload_price=np.float64,
    timed=np.bool_,  # the review round is one slot in which nobody clashes
    repairing=np.bool_,
)


class Board(NamedTuple):
    worth: Table  # candidate x faculty: what that seat earns; minus infinity for a conflict
    shared: Table  # candidate x faculty: a bit for each topic in common
    shortlist: Table  # candidate x rank: the faculty most worth trying
    can_come: Table  # candidate x slot
    free: Table  # slot x faculty
    sitting: Table  # slot x faculty: with which candidate
    duties: Table  # faculty x load: their candidates, in no order
    candidates: Table
    seats: Table  # candidate x seat
    faculty: Table
    days: Table  # faculty x day
    slots: Table
    journal: Table  # what this move touched: rows of a candidate, their old slot and old panel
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
