"""The calendar and the rooms as tables: how slots adjoin, and who and what is free in each."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from rap_core.matching.scores import Flags
from rap_core.model import Interview, Span
from rap_core.rules.rulebook import Rulebook
from rap_core.search import board
from rap_core.search.board import HELD, NOBODY, NOWHERE, Table

AMPLE_SLOTS = 2_000
"""Numbered slots on a board: one for each candidate up to this, and beyond it thrice the fewest."""


class Diary:
    """The calendar as numbers, to compare with a person's times all at once."""

    def __init__(self, book: Rulebook) -> None:
        self.starts = np.array([span.start.timestamp() for span in book.calendar])
        self.ends = np.array([span.end.timestamp() for span in book.calendar])

    def clear_of(self, spans: Iterable[Span]) -> Flags:
        clear = np.ones(len(self.starts), bool)
        for span in spans:
            clear &= (self.ends <= span.start.timestamp()) | (self.starts >= span.end.timestamp())
        return clear


def slot_table(book: Rulebook, in_use: int) -> Table:
    everyone = len(book.candidates)
    numbered = in_use + min(everyone, max(AMPLE_SLOTS, 3 * everyone // book.at_once))
    slots = np.zeros(len(book.calendar) or (numbered if book.timed else 1), board.SLOT)
    spans = [book.slot_span(s) for s in range(len(slots))]
    starts = [span.start for span in spans]
    days = {day: d for d, day in enumerate(dict.fromkeys(map(book.day, spans)))}
    slots["day"] = [days[book.day(span)] for span in spans]
    slots["closed"] = [book.is_closed(s) for s in range(len(slots))]
    slots["reach"] = [bisect_left(starts, span.end) - 1 for span in spans]
    slots["last_near"] = [bisect_left(starts, span.end + book.room_change) - 1 for span in spans]
    slots["first_near"] = np.maximum.accumulate(slots["last_near"]).searchsorted(range(len(slots)))
    sittings = np.array([book.sitting(span) for span in spans])
    slots["opens"] = sittings.searchsorted(sittings)
    slots["closes"] = sittings.searchsorted(sittings, "right") - 1
    return slots


def day_table(book: Rulebook) -> Table:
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


def free_faculty(book: Rulebook, slots: int) -> Flags:
    free, diary = np.ones((slots, len(book.faculty)), bool), Diary(book)
    for f, member in enumerate(book.problem.faculty if book.calendar else ()):
        held = (one.span for one in book.held.values() if one.span and member.id in one.panel)
        free[:, f] = diary.clear_of((*member.busy, *held))
    return free


def if_needed_table(book: Rulebook) -> Flags:
    people, diary = (*book.problem.faculty, *book.problem.candidates), Diary(book)
    if not book.calendar or not any(person.if_needed for person in people):
        return np.zeros((0, 0), bool)
    return np.array([~diary.clear_of(person.if_needed) for person in people])


def rooms_in_play(book: Rulebook, former: Mapping[str, Interview] | None) -> list[str]:
    """Those in use already, and as many as there could ever be panels at once."""
    used = {one.room for one in (*book.held.values(), *(former or {}).values())}
    enough = book.most_panels + 1
    return [room for n, room in enumerate(book.rooms) if n < enough or room in used]


def room_table(book: Rulebook, rooms: Sequence[str], slots: int) -> Table:
    housed, diary = np.full((slots, len(rooms)), NOBODY, np.int32), Diary(book)
    for held in book.held.values() if book.calendar else ():
        if held.span and held.room in rooms:
            during = (held.span.start, held.span.end)
            first, stop = diary.starts.searchsorted([moment.timestamp() for moment in during])
            housed[first:stop, rooms.index(held.room)] = HELD
    return housed


def note_last_held(book: Rulebook, rooms: Sequence[str], faculty: Table) -> None:
    """Where each panelist last sat in an interview that has begun, so that they need not hop."""
    faculty["held_near"] = NOWHERE
    column, starts = {id: f for f, id in enumerate(book.faculty)}, Diary(book).starts
    held = [(one.span.end, one) for one in book.held.values() if one.span and one.room in rooms]
    for end, one in sorted(held, key=lambda ended: ended[0]):
        panel = [column[member] for member in one.panel if member in column]
        faculty["held_room"][panel] = rooms.index(one.room)
        faculty["held_near"][panel] = starts.searchsorted((end + book.room_change).timestamp()) - 1
