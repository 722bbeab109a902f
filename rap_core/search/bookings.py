"""The only functions that write to a plan. Each write obeys `rules`, and can be undone.

A move calls `remember` for each interview that it will change, then `enter`, `join`, `stand` and
`cancel` as it likes. `settle` keeps or undoes it all.
"""

import numpy as np

from rap_core.search.board import NOBODY, NOWHERE, Board, seat_of
from rap_core.search.compiling import inlined, kernel
from rap_core.search.costs import agenda_price, changes_between, interview_price
from rap_core.search.rules import can_join, may_come, panel_is_whole, room_is_open


@inlined
def remember(b: Board, c: int) -> None:
    """Note the interview as it stands, before this move first changes it."""
    one = b.candidates[c]
    if not one.in_journal:
        b.journal[b.run[0].touched] = c
        b.run[0].touched += 1
        one.in_journal, one.old_slot, one.old_room = True, one.slot, one.room
        for j in range(one.size):
            b.seats[c, j].old = b.seats[c, j].faculty


@inlined
def enter(b: Board, c: int, s: int, r: int) -> bool:
    """Give `c`, who has no slot, this one and this room, if the rules allow. Seats stay empty."""
    if not (may_come(b, c, s) and room_is_open(b, c, s, r)):
        return False
    _take_slot(b, c, s, r)
    return True


@inlined
def join(b: Board, c: int, j: int, f: int) -> bool:
    """Give `f` the empty seat `j` of `c`, if the rules allow."""
    if not can_join(b, c, f):
        return False
    _sit(b, c, j, f)
    return True


@inlined
def stand(b: Board, c: int, j: int) -> None:
    s, seat = b.candidates[c].slot, b.seats[c, j]
    f = seat.faculty
    b.faculty[f].load -= 1
    last_duty = b.duties[f, b.faculty[f].load]
    b.duties[f, seat.duty] = last_duty
    b.seats[last_duty, seat_of(b, last_duty, f)].duty = seat.duty
    seat.faculty = NOBODY
    if b.run[0].timed:
        for t in range(s, b.slots[s].reach + 1):
            b.sitting[t, f] = NOBODY
        day = b.days[f, b.slots[s].day]
        day.load -= 1
        if day.load:
            while b.sitting[day.first, f] == NOBODY:
                day.first += 1
            while b.sitting[day.last, f] == NOBODY:
                day.last -= 1
            day.last = b.candidates[b.sitting[day.last, f]].slot
    b.run[0].agenda_change -= agenda_price(b, c, f)


@kernel
def cancel(b: Board, c: int) -> None:
    one = b.candidates[c]
    if one.slot != NOWHERE:
        for j in range(one.size):
            if b.seats[c, j].faculty != NOBODY:
                stand(b, c, j)
        if one.room != NOWHERE:
            _leave_room(b, c)
        one.slot = one.room = NOWHERE


@kernel
def settle(b: Board, complete: bool, allowance: float) -> None:
    """End a move: keep it if it is complete and adds no more than `allowance` to the price."""
    run = b.run[0]
    change = run.agenda_change if complete else np.inf
    for entry in range(run.touched if complete else 0):
        c = b.journal[entry]
        if b.candidates[c].slot != NOWHERE and not panel_is_whole(b, c):
            change = np.inf
            break
        change += interview_price(b, c) - b.candidates[c].price
    if change > allowance:
        _undo(b)
    else:
        run.price += change
    for entry in range(run.touched):
        c = b.journal[entry]
        b.candidates[c].in_journal = False
        if change <= allowance:
            b.candidates[c].price = interview_price(b, c)
    run.touched, run.agenda_change = 0, 0.0


@kernel
def _undo(b: Board) -> None:
    for entry in range(b.run[0].touched):
        c = b.journal[entry]
        one = b.candidates[c]
        if one.slot != one.old_slot or one.room != one.old_room:
            cancel(b, c)
        for j in range(one.size):
            f = b.seats[c, j].faculty
            if f != NOBODY and f != b.seats[c, j].old:
                stand(b, c, j)
    for entry in range(b.run[0].touched):
        c = b.journal[entry]
        one = b.candidates[c]
        if one.slot != one.old_slot:
            _take_slot(b, c, one.old_slot, one.old_room)
        for j in range(one.size):
            if b.seats[c, j].faculty != b.seats[c, j].old:
                _sit(b, c, j, b.seats[c, j].old)


@inlined
def _sit(b: Board, c: int, j: int, f: int) -> None:
    s, member, seat = b.candidates[c].slot, b.faculty[f], b.seats[c, j]
    b.run[0].agenda_change += agenda_price(b, c, f)
    seat.faculty, seat.duty = f, member.load
    b.duties[f, member.load] = c
    member.load += 1
    if b.run[0].timed:
        for t in range(s, b.slots[s].reach + 1):
            b.sitting[t, f] = c
        day = b.days[f, b.slots[s].day]
        day.first = min(day.first, s) if day.load else s
        day.last = max(day.last, s) if day.load else s
        day.load += 1


@inlined
def _take_slot(b: Board, c: int, s: int, r: int) -> None:
    b.candidates[c].slot, b.candidates[c].room = s, r
    if r != NOWHERE:
        _take_room(b, c)


@kernel
def _take_room(b: Board, c: int) -> None:
    """Put `c` between the interviews before and after them in the room's sitting."""
    one, before, after = b.candidates[c], NOBODY, NOBODY
    slot = b.slots[one.slot]
    for t in range(one.slot - 1, slot.opens - 1, -1):
        if b.housed[t, one.room] >= 0:
            before = b.housed[t, one.room]
            break
    for t in range(slot.reach + 1, min(slot.closes + 1, b.run[0].horizon)):
        if b.housed[t, one.room] >= 0:
            after = b.housed[t, one.room]
            break
    for t in range(one.slot, slot.reach + 1):
        b.housed[t, one.room] = c
    _link(b, before, c)
    _link(b, c, after)
    b.run[0].agenda_change += _price_of_interrupting(b, c)


@inlined
def _leave_room(b: Board, c: int) -> None:
    one = b.candidates[c]
    b.run[0].agenda_change -= _price_of_interrupting(b, c)
    for t in range(one.slot, b.slots[one.slot].reach + 1):
        b.housed[t, one.room] = NOBODY
    _link(b, one.before, one.after)
    one.before = one.after = NOBODY


@inlined
def _link(b: Board, c: int, d: int) -> None:
    if c != NOBODY:
        b.candidates[c].after = d
    if d != NOBODY:
        b.candidates[d].before = c


@inlined
def _price_of_interrupting(b: Board, c: int) -> float:
    before, after = b.candidates[c].before, b.candidates[c].after
    changes = changes_between(b, before, c) + changes_between(b, c, after)
    return float(b.run[0].change_price * (changes - changes_between(b, before, after)))
