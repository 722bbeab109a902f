"""A problem as a board with nothing booked, and a layout of that board as interviews."""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from rap_core.days import lived
from rap_core.matching.scores import Flags, Scores
from rap_core.model import Interview, Plan
from rap_core.rules.rulebook import Rulebook
from rap_core.search import board, prices, times
from rap_core.search.blends import blend_for
from rap_core.search.board import NOBODY, NOWHERE, Board, Table
from rap_core.search.worth import seat_worth, shortlists

Former = Mapping[str, Interview]
"""The plan under repair, by candidate."""


class Layout(NamedTuple):
    """A slot, a room and a panel for each candidate, valid or not. Pinned panelists come first."""

    slots: Table
    rooms: Table
    panels: Table
    price: float = np.inf
    grade: int = 0
    """The part of the price that is paid for the strict aims."""

    @classmethod
    def of(cls, b: Board) -> "Layout":
        one, run = b.candidates, b.run[0]
        grade = np.rint(one["price"] / prices.NO_EXPERT).sum() * prices.NO_EXPERT
        over = (b.faculty["load"] - b.faculty["share"]).clip(0).sum() * (not run["repairing"])
        grade += over * prices.OVERLOAD + run["hops"] * prices.HOP
        grade += run["changes"] * prices.GUEST + run["reluctant"] * prices.IF_NEEDED
        tables = one["slot"].copy(), one["room"].copy(), b.seats["faculty"].copy()
        return cls(*tables, run["price"], int(grade))

    @property
    def finish(self) -> int:
        return int(self.slots.max()) + 1

    def interviews(self, book: Rulebook, former: Former | None = None) -> list[Interview]:
        ids, rooms = list(book.faculty), [*times.rooms_in_play(book, former), ""]
        tables = self.slots.tolist(), self.rooms.tolist(), self.panels.tolist()
        return [
            book.interview(candidate, (ids[f] for f in panel if f != NOBODY), slot, rooms[r])
            for candidate, slot, r, panel in zip(book.candidates, *tables, strict=True)
            if slot != NOWHERE
        ]


def new_board(book: Rulebook, scores: Scores, seed: int, former: Former | None = None) -> Board:
    rooms = times.rooms_in_play(book, former)
    candidates, seats = _candidates(book, scores, former or {}, rooms)
    faculty, slots = _faculty(book), times.slot_table(book, int(candidates["home"].max()) + 1)
    times.note_last_held(book, rooms, faculty)
    free = times.free_faculty(book, len(slots)) & (faculty["limit"] > 0)
    worth = seat_worth(book, scores, former)
    b = Board(
        worth=worth,
        shared=scores.shared,
        shortlist=shortlists(worth, scores.shared),
        can_come=np.ones((len(candidates), len(slots)), bool),
        free=free,
        if_needed=times.if_needed_table(book),
        sitting=np.full(free.shape, NOBODY, np.int32),
        housed=times.room_table(book, rooms, len(slots)),
        duties=np.zeros((len(faculty), faculty["limit"].max() + 1), np.int32),
        candidates=candidates,
        seats=seats,
        faculty=faculty,
        days=times.day_table(book),
        slots=slots,
        journal=np.zeros(len(candidates), np.int32),
        troubled=np.zeros(len(candidates), np.int32),
        run=_run(book, seed, former),
    )
    b.run["horizon"], b.run["rooms"] = b.housed.shape
    _rule_out_slots(b, book, scores.allowed)
    return b


def _run(book: Rulebook, seed: int, former: Former | None) -> Table:
    run = np.zeros(1, board.RUN)
    run["random"] = np.random.default_rng(seed).integers(2**63)
    run["timed"], run["repairing"] = book.timed, former is not None
    run["standing"] = standing = book.standing and _mostly_stands(book, former)
    run["overload_price"] = prices.OVERLOAD if former is None else prices.UNEVEN_LOAD_IN_REPAIR
    run["underload_price"] = prices.UNDERLOAD if former is None else prices.UNEVEN_LOAD_IN_REPAIR
    run["hop_price"] = prices.HOP
    for name, value in blend_for(book, standing)._asdict().items():
        run[name] = value
    return run


def _mostly_stands(book: Rulebook, former: Former | None) -> bool:
    """A repair does not turn a plan that was published in another style into standing panels."""
    return not former or 2 * lived(book.problem, Plan(former)).reshuffles <= len(former)


def _roles(book: Rulebook, member: str) -> int:
    return sum(1 << bit for bit, need in enumerate(book.all_needs) if member in need.members)


def _candidates(
    book: Rulebook, scores: Scores, former: Former, rooms: list[str]
) -> tuple[Table, Table]:
    column = {id: f for f, id in enumerate(book.faculty)}
    candidates = np.zeros(len(book.candidates), board.CANDIDATE)
    for name in "slot", "room", "home", "home_room", "before", "after":
        candidates[name] = NOWHERE
    candidates["needs"] = [2 ** len(book.needs(id)) - 1 for id in book.candidates]
    candidates["size"] = [0 if id in book.held else book.panel_size(id) for id in book.candidates]
    candidates["left_out_price"] = prices.LEFT_OUT
    experts = ((scores.shared > 0) & scores.allowed).sum(axis=1)
    candidates["experts"] = np.minimum(experts, candidates["size"]) * (book.panels is None)
    candidates["no_expert_price"] = prices.NO_EXPERT * (candidates["experts"] > 0)
    seats = np.zeros((len(candidates), max(candidates["size"].max(), 1)), board.SEAT)
    seats["faculty"] = seats["pin"] = seats["former"] = NOBODY
    for c, id in enumerate(book.candidates):
        one, old = candidates[c], former.get(id)
        pins = [column[member] for member in book.pinned_panel.get(id, ())][: one["size"]]
        if old:
            one["left_out_price"] += prices.BROKEN_PROMISE
        elif id in book.pinned_start or (pins and book.panels is None):
            one["left_out_price"] += prices.UNMET_PIN
        if pins:
            one["pins"], seats["pin"][c, : len(pins)] = len(pins), pins
        if old and one["size"]:
            home = book.slot(old) if book.timed else 0
            one["home"] = NOWHERE if home is None else home
            one["home_room"] = rooms.index(old.room) if old.room in rooms else NOWHERE
            # If their slot is gone, any place is a move. It is the same to pay less for none.
            one["left_out_price"] -= prices.MOVED * (home is None)
            kept = [column[member] for member in old.panel if member in column]
            kept = sorted(kept, key=lambda f: (f not in pins, -scores.weight[c, f]))[: one["size"]]
            seats["former"][c, : len(kept)] = kept
            if len(kept) == len(old.panel) and not scores.shared[c, kept].any():
                one["no_expert_price"] = prices.STILL_NO_EXPERT
    return candidates, seats


def _faculty(book: Rulebook) -> Table:
    """Interviews already held are not on the board: they come off the limits instead."""
    held = Counter(member for interview in book.held.values() for member in interview.panel)
    faculty, everyone = np.zeros(len(book.faculty), board.FACULTY), len(book.candidates)
    for row, (id, member) in zip(faculty, book.faculty.items(), strict=True):
        limit = book.load_limit(member)
        is_aim = limit is None and book.panels is None
        row["limit"] = everyone if limit is None else np.clip(limit - held[id], 0, everyone)
        row["share"] = max(book.fair_share - held[id], 0) if is_aim else row["limit"]
        row["floor"] = np.clip(book.problem.rules.min_load - held[id], 0, row["limit"])
        row["share"] = max(row["share"], row["floor"])
        row["roles"] = _roles(book, id)
    return faculty


def _rule_out_slots(b: Board, book: Rulebook, allowed: Flags) -> None:
    """Strike out each slot that could not hold a candidate even if they were the only one."""
    diary, present = times.Diary(book), b.free.sum(axis=1)
    in_role = [b.free & (b.faculty["roles"] >> bit & 1 == 1) for bit in range(len(book.all_needs))]
    in_role_present = [free.sum(axis=1) for free in in_role]
    for c, (id, candidate) in enumerate(book.candidates.items()):
        one, possible, barred = b.candidates[c], b.can_come[c], np.flatnonzero(~allowed[c])
        pins = b.seats["pin"][c, : one["pins"]]
        missing = one["needs"] & ~np.bitwise_or.reduce(b.faculty["roles"][pins])
        possible &= one["size"] > 0 and (one["pins"] < one["size"] or not missing)
        possible &= b.free[:, pins].all(axis=1) & allowed[c, pins].all()
        possible &= present - b.free[:, barred].sum(axis=1) >= one["size"]
        for free, count in zip(in_role, in_role_present, strict=True) if missing else ():
            possible &= count > free[:, barred].sum(axis=1)
        if book.calendar:
            possible &= diary.clear_of(candidate.busy)
            possible &= ~b.slots["closed"] | (np.arange(len(possible)) == one["home"])
            if start := book.pinned_start.get(id):
                possible &= diary.starts == start.timestamp()
    b.candidates["hopeless"] = ~b.can_come.any(axis=1)
    b.candidates["left_out_price"][b.candidates["hopeless"]] = 0
