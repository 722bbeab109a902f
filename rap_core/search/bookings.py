"""The hard rules, and the only functions that write to a plan. Each write can be undone."""

import numpy as np

from rap_core.search.board import NOBODY, NOWHERE, Board
from rap_core.search.compiling import inlined, kernel
from rap_core.search.costs import interview_price, load_price, waiting_price


@inlined
def seat_of(b: Board, c: int, f: int) -> int:
    for j in range(b.candidates[c].size):
        if b.seats[c, j].faculty == f:
            return j
    return NOWHERE


@inlined
def may_examine(b: Board, c: int, f: int, s: int) -> bool:
    """Whatever else is booked: no conflict, not busy, and not newly seated at short notice."""
    if not b.free[s, f] or b.worth[c, f] == -np.inf:
        return False
    if not b.slots[s].closed:
        return True
    was_seated = False
    for j in range(b.candidates[c].size):
        was_seated |= b.seats[c, j].former == f
    return was_seated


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
    """Given what is booked: no clash, and within both limits."""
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
def crowded_slot(b: Board, s: int) -> int:
    """A slot during `s` in which every room is taken."""
    for t in range(s, b.slots[s].reach + 1):
        if b.slots[t].running >= b.slots[t].rooms:
            return t
    return NOWHERE


@inlined
def remember(b: Board, c: int) -> None:
    """Note the interview as it stands, before this move first changes it."""
    if not b.candidates[c].in_journal:
        b.candidates[c].in_journal = True
        entry = b.run[0].touched
        b.run[0].touched += 1
        b.journal[entry, 0], b.journal[entry, 1] = c, b.candidates[c].slot
        for j in range(b.candidates[c].size):
            b.journal[entry, 2 + j] = b.seats[c, j].faculty


@inlined
def sit(b: Board, c: int, j: int, f: int) -> None:
    s, member, seat = b.candidates[c].slot, b.faculty[f], b.seats[c, j]
    b.run[0].agenda_change += load_price(b, f) + waiting_price(b, f, s)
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
    b.run[0].agenda_change -= load_price(b, f) + waiting_price(b, f, s)


@inlined
def take_slot(b: Board, c: int, s: int) -> None:
    """Give `c` a slot and a room, with every seat still empty."""
    b.candidates[c].slot = s
    for t in range(s, b.slots[s].reach + 1):
        b.slots[t].running += 1


@kernel
def cancel(b: Board, c: int) -> None:
    s = b.candidates[c].slot
    if s != NOWHERE:
        for j in range(b.candidates[c].size):
            if b.seats[c, j].faculty != NOBODY:
                stand(b, c, j)
        for t in range(s, b.slots[s].reach + 1):
            b.slots[t].running -= 1
        b.candidates[c].slot = NOWHERE


@kernel
def undo(b: Board) -> None:
    for entry in range(b.run[0].touched):
        c = b.journal[entry, 0]
        if b.candidates[c].slot != b.journal[entry, 1]:
            cancel(b, c)
        for j in range(b.candidates[c].size):
            f = b.seats[c, j].faculty
            if f != NOBODY and f != b.journal[entry, 2 + j]:
                stand(b, c, j)
    for entry in range(b.run[0].touched):
        c, s = b.journal[entry, 0], b.journal[entry, 1]
        if b.candidates[c].slot != s:
            take_slot(b, c, s)
        for j in range(b.candidates[c].size):
            if b.seats[c, j].faculty != b.journal[entry, 2 + j]:
                sit(b, c, j, b.journal[entry, 2 + j])


@kernel
def settle(b: Board, complete: bool, allowance: float) -> None:
    """End a move: keep it if it is complete and adds no more than `allowance` to the price."""
    run = b.run[0]
    change = run.agenda_change if complete else np.inf
    for entry in range(run.touched if complete else 0):
        c = b.journal[entry, 0]
        change += interview_price(b, c) - b.candidates[c].price
    if change > allowance:
        undo(b)
    else:
        run.price += change
    for entry in range(run.touched):
        c = b.journal[entry, 0]
        b.candidates[c].in_journal = False
        if change <= allowance:
            b.candidates[c].price = interview_price(b, c)
    run.touched, run.agenda_change = 0, 0.0
