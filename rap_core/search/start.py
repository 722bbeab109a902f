"""Where a search starts: the paper's panels and colours, or the plan under repair."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from itertools import chain

import numpy as np

from rap_core.colouring import colour_panels
from rap_core.matching.scores import Scores, Weights
from rap_core.model import Options
from rap_core.panels.edge_sorting import edge_sorting
from rap_core.panels.flow import flow_panels
from rap_core.panels.seats import Panels, Seats
from rap_core.search.board import NOBODY, NOWHERE, Board, Table
from rap_core.search.encoding import Layout

COLOURABLE_EDGES = 20_000_000
"""A denser interference graph is not built. The search then finds the slots by itself."""


def paper_panels(b: Board, scores: Scores, options: Options) -> Panels:
    """By edge sorting or by flow, under the paper's weights and with no regard to time."""
    fill = edge_sorting if options.panels == "edge-sorting" else flow_panels
    seated, seats = _open_seats(b, scores, scores.signed(), fill)
    slack = _room_for(b, b.faculty["limit"], seated) - seats.limit

    @cache
    def panels(extra: int) -> Panels:
        return fill(replace(seats, limit=seats.limit + np.minimum(extra, slack)))

    def unfilled(extra: int) -> int:
        return _unfilled(panels(extra), seats)

    # A fair share is only an aim, and gives way until nobody is left out because of it.
    most = int(slack.max()) if unfilled(0) else 0
    extra = bisect_left(range(most), True, key=lambda extra: unfilled(extra) <= unfilled(most))
    return [
        seated[c] + panel if len(panel) == seats.wanted[c] else []
        for c, panel in enumerate(panels(extra))
    ]


def joint_panels(b: Board, scores: Scores) -> Panels:
    """By flow, under the search's own prices, for those who have a hope of a slot."""
    seated, seats = _open_seats(b, scores, b.worth, flow_panels)
    seats = replace(seats, wanted=np.where(b.candidates["hopeless"], 0, seats.wanted))
    if seats.key is None:
        seats = replace(seats, key=scores.shared > 0)
    return [first + rest for first, rest in zip(seated, flow_panels(seats), strict=True)]


def coloured(b: Board, panels: Panels, options: Options) -> Layout:
    """A slot for each colour: the largest classes first, in the first slots that are open."""
    table = _pins_first(b, panels)
    table[b.candidates["hopeless"]] = NOBODY
    named = {str(c): [str(f) for f in row if f != NOBODY] for c, row in enumerate(table.tolist())}
    named = {c: panel for c, panel in named.items() if panel}
    loads = np.bincount(table[table != NOBODY])
    slots, rooms = np.full((2, len(table)), NOWHERE, np.int32)
    if not b.run["timed"][0]:
        slots[~b.candidates["hopeless"]] = 0
        return Layout(slots, rooms, table)
    if (loads**2).sum() <= COLOURABLE_EDGES:
        colours = colour_panels(named, options.colouring, options.seed, options.effort)
        by_size = (colour for colour, _ in Counter(colours.values()).most_common())
        slot_of = dict(zip(by_size, np.flatnonzero(b.can_come.any(axis=0)), strict=False))
        for c, colour in colours.items():
            slots[int(c)] = slot_of.get(colour, NOWHERE)
    return Layout(slots, rooms, table)


def as_before(b: Board) -> Layout:
    slots, rooms = b.candidates["home"].copy(), b.candidates["home_room"].copy()
    return Layout(slots, rooms, _pins_first(b, b.seats["former"].tolist()))


def _pins_first(b: Board, panels: Sequence[Sequence[int]]) -> Table:
    table = np.full(b.seats.shape, NOBODY, np.int32)
    for c, (pins, panel) in enumerate(zip(b.seats["pin"].tolist(), panels, strict=True)):
        members = [f for f in dict.fromkeys((*pins, *panel)) if f != NOBODY]
        members = members[: b.candidates["size"][c]]
        table[c, : len(members)] = members
    return table


def _open_seats(
    b: Board, scores: Scores, gain: Weights, fill: Callable[[Seats], Panels]
) -> tuple[Panels, Seats]:
    """Who is seated before the rest are chosen, and what is then left to fill.

    Pinned panelists are. A panel method can see to one role, so any other is filled first too.
    """
    seated = [[f for f in pins if f != NOBODY] for pins in b.seats["pin"].tolist()]
    bits = range(int(b.candidates["needs"].max()).bit_length())
    roles = sorted((1 << bit for bit in bits), key=lambda r: (b.faculty["roles"] & r > 0).sum())

    def seats_for(role: int) -> Seats:
        allowed, has_it = scores.allowed.copy(), b.faculty["roles"] & role > 0
        lacks_it = b.candidates["needs"] & role > 0
        for c, panel in enumerate(seated):
            if panel:
                allowed[c, panel] = False
                lacks_it[c] &= not has_it[panel].any()
        return Seats(
            gain=gain,
            allowed=allowed,
            wanted=b.candidates["size"] - np.array(list(map(len, seated)), np.int64),
            limit=_room_for(b, b.faculty["share"], seated),
            floor=_room_for(b, b.faculty["floor"], seated),
            key=np.outer(lacks_it, has_it) if role else None,
        )

    for role in roles[:-1]:
        seats = seats_for(role)
        suited = seats.allowed if seats.key is None else seats.allowed & seats.key
        wanted, limit = np.minimum(seats.wanted, suited.any(axis=1)), b.faculty["limit"]
        chosen = fill(Seats(gain, suited, wanted, _room_for(b, limit, seated)))
        seated = [panel + more for panel, more in zip(seated, chosen, strict=True)]
    return seated, seats_for(roles[-1] if roles else 0)


def _room_for(b: Board, loads: Table, seated: Panels) -> Table:
    """Those loads, but no more than someone has free slots, and less the seats that they have."""
    if b.run["timed"][0]:
        loads = np.minimum(loads, b.free.sum(axis=0))
    taken = np.fromiter(chain.from_iterable(seated), np.int64)
    room: Table = loads - np.bincount(taken, minlength=len(loads))
    return room.clip(0)


def _unfilled(panels: Panels, seats: Seats) -> int:
    """Panels that are short, though enough faculty may sit on them."""
    possible = seats.allowed.sum(axis=1) >= seats.wanted
    return int((possible & (seats.wanted > [len(panel) for panel in panels])).sum())
