"""A problem as a board with nothing booked, and a layout of that board as interviews."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from rap_core.matching.scores import Flags, Scores
from rap_core.model import Interview, Person, Span
from rap_core.rules.rulebook import Rulebook
from rap_core.search import board, prices
from rap_core.search.board import NOBODY, NOWHERE, Board, Table
from rap_core.search.worth import seat_worth, shortlists

Former = Mapping[str, Interview]
"""The plan under repair, by candidate."""

AMPLE_SLOTS = 2_000
"""Numbered slots on a board: one for each candidate up to this, and beyond it thrice the fewest."""


class Layout(NamedTuple):
    """A slot and a panel for each candidate, valid or not. Pinned panelists come first."""

    slots: Table
    panels: Table
    price: float = np.inf
    grade: int = 0
    """The part of the price that is paid for the strict aims."""

    @classmethod
    def of(cls, b: Board) -> "Layout":
        strict = np.rint(b.candidates["price"] / prices.NO_EXPERT).sum() * prices.NO_EXPERT
        over = (b.faculty["load"] - b.faculty["share"]).clip(0).sum() * (not b.run["repairing"][0])
        slots, panels = b.candidates["slot"].copy(), b.seats["faculty"].copy()
        return cls(slots, panels, b.run["price"][0], int(strict + over * prices.OVERLOAD))

    @property
    def finish(self) -> int:
        return int(self.slots.max()) + 1

    def interviews(self, book: Rulebook) -> list[Interview]:
        ids = list(book.faculty)
        rows = zip(book.candidates, self.slots.tolist(), self.panels.tolist(), strict=True)
        return [
            book.interview(candidate, (ids[f] for f in panel if f != NOBODY), slot)
            for candidate, slot, panel in rows
            if slot != NOWHERE
        ]


def new_board(book: Rulebook, scores: Scores, seed: int, former: Former | None = None) -> Board:
    candidates, seats = _candidates(book, scores, former or {})
    faculty, slots = _faculty(book), _slots(book, int(candidates["home"].max()) + 1)
    free = _free(book, len(slots)) & (faculty["limit"] > 0)
    worth = seat_worth(book, scores, former)
    run = np.zeros(1, board.RUN)
    run["random"] = np.random.default_rng(seed).integers(2**63)
    run["horizon"], run["timed"], run["repairing"] = len(slots), book.timed, former is not None
    run["topic_price"] = prices.COVERED_TOPIC_IN_CALENDAR if book.calendar else prices.COVERED_TOPIC
    run["idle_price"] = prices.IDLE_SLOT_IN_CALENDAR if book.calendar else prices.IDLE_SLOT
    run["overload_price"] = prices.OVERLOAD if former is None else prices.UNEVEN_LOAD_IN_REPAIR
    run["underload_price"] = prices.UNDERLOAD if former is None else prices.UNEVEN_LOAD_IN_REPAIR
    b = Board(
        worth=worth,
        shared=scores.shared,
        shortlist=shortlists(worth, scores.shared),
        can_come=np.ones((len(candidates), len(slots)), bool),
        free=free,
        sitting=np.full(free.shape, NOBODY, np.int32),
        duties=np.zeros((len(faculty), faculty["limit"].max() + 1), np.int32),
        candidates=candidates,
        seats=seats,
        faculty=faculty,
        days=_days(book),
        slots=slots,
        journal=np.zeros((board.JOURNAL_LENGTH, 2 + seats.shape[1]), np.int64),
        troubled=np.zeros(len(candidates), np.int32),
        run=run,
    )
    _rule_out_slots(b, book, scores.allowed)
    return b


def _candidates(book: Rulebook, scores: Scores, former: Former) -> tuple[Table, Table]:
    column = {id: f for f, id in enumerate(book.faculty)}
    candidates = np.zeros(len(book.candidates), board.CANDIDATE)
    candidates["slot"] = candidates["home"] = NOWHERE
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
        row["lead"] = id in book.leads or not book.leads
    return faculty


def _days(book: Rulebook) -> Table:
    dates = list(dict.fromkeys(map(book.day, book.calendar))) or [None]
    days, everyone = np.zeros((len(book.faculty), len(dates)), board.DAY), len(book.candidates)
    held = Counter(
        (member, book.day(interview.span))
        for interview in book.held.values()
        for member in interview.panel
        if interview.span
    )
    for f, (id, member) in enumerate(book.faculty.items()):
        limit = book.daily_limit(member)
        limit = everyone if limit is None else min(limit, everyone)
        days["limit"][f] = [max(limit - held[id, date], 0) for date in dates]
    return days


def _slots(book: Rulebook, in_use: int) -> Table:
    everyone = len(book.candidates)
    numbered = in_use + min(everyone, max(AMPLE_SLOTS, 3 * everyone // book.at_once))
    slots = np.zeros(len(book.calendar) or (numbered if book.timed else 1), board.SLOT)
    slots["reach"], slots["rooms"] = np.arange(len(slots)), len(book.rooms) or everyone
    if book.calendar:
        starts = [span.start for span in book.calendar]
        days = {day: d for d, day in enumerate(dict.fromkeys(map(book.day, book.calendar)))}
        slots["reach"] = [bisect_left(starts, span.end) - 1 for span in book.calendar]
        slots["day"] = [days[book.day(span)] for span in book.calendar]
        slots["closed"] = [book.is_closed(s) for s in range(len(slots))]
        for held in book.held.values():
            if held.span and held.room in book.rooms:
                during = slice(*(bisect_left(starts, t) for t in (held.span.start, held.span.end)))
                slots["rooms"][during] -= 1
    return slots


def _free(book: Rulebook, slots: int) -> Flags:
    free, diary = np.ones((slots, len(book.faculty)), bool), _Diary(book)
    for f, member in enumerate(book.problem.faculty if book.calendar else ()):
        held = (one.span for one in book.held.values() if one.span and member.id in one.panel)
        free[:, f] = diary.free(member, *held)
    return free


def _rule_out_slots(b: Board, book: Rulebook, allowed: Flags) -> None:
    """Strike out each slot that could not hold a candidate even if they were the only one."""
    diary, leading = _Diary(book), b.free & b.faculty["lead"]
    present, leads_present = b.free.sum(axis=1), leading.sum(axis=1)
    for c, (id, candidate) in enumerate(book.candidates.items()):
        one, possible, barred = b.candidates[c], b.can_come[c], np.flatnonzero(~allowed[c])
        pins = b.seats["pin"][c, : one["pins"]]
        has_lead = one["pins"] < one["size"] or b.faculty["lead"][pins].any()
        possible &= has_lead and allowed[c, pins].all()
        possible &= b.free[:, pins].all(axis=1)
        possible &= present - b.free[:, barred].sum(axis=1) >= one["size"]
        possible &= leads_present > leading[:, barred].sum(axis=1)
        if book.calendar:
            possible &= diary.free(candidate)
            possible &= ~b.slots["closed"] | (np.arange(len(possible)) == one["home"])
            if start := book.pinned_start.get(id):
                possible &= diary.starts == start.timestamp()
    b.candidates["hopeless"] = ~b.can_come.any(axis=1)
    b.candidates["left_out_price"][b.candidates["hopeless"]] = 0


class _Diary:
    """The calendar as numbers, to compare with a person's busy times all at once."""

    def __init__(self, book: Rulebook) -> None:
        self.starts = np.array([span.start.timestamp() for span in book.calendar])
        self.ends = np.array([span.end.timestamp() for span in book.calendar])

    def free(self, person: Person, *also_busy: Span) -> Flags:
        free = np.ones(len(self.starts), bool)
        for busy in (*person.busy, *also_busy):
            free &= (self.ends <= busy.start.timestamp()) | (self.starts >= busy.end.timestamp())
        return free
