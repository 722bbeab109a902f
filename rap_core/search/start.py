"""Where a search starts: the paper's panels and colours, or the plan under repair."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from rap_core.colouring import colour_panels
from rap_core.matching.scores import Scores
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
    seats = replace(_open_seats(b, scores), gain=scores.signed())
    pinned, slack = b.candidates["pins"], _room_for(b, b.faculty["limit"]) - seats.limit

    @cache
    def panels(extra: int) -> Panels:
        return fill(replace(seats, limit=seats.limit + np.minimum(extra, slack)))

    def unfilled(extra: int) -> int:
        return _unfilled(panels(extra), seats)

    # A fair share is only an aim, and gives way until nobody is left out because of it.
    most = int(slack.max()) if unfilled(0) else 0
    extra = bisect_left(range(most), True, key=lambda extra: unfilled(extra) <= unfilled(most))
    return [
        b.seats["pin"][c, : pinned[c]].tolist() + panel if len(panel) == seats.wanted[c] else []
        for c, panel in enumerate(panels(extra))
    ]


def joint_panels(b: Board, scores: Scores) -> Panels:
    """By flow, under the search's own prices, for those who have a hope of a slot."""
    seats = _open_seats(b, scores)
    seats = replace(seats, wanted=np.where(b.candidates["hopeless"], 0, seats.wanted))
    if seats.key is None:
        seats = replace(seats, key=scores.shared > 0)
    return flow_panels(seats)


def coloured(b: Board, panels: Panels, options: Options) -> Layout:
    """A slot for each colour: the largest classes first, in the first slots that are open."""
    table = _pins_first(b, panels)
    table[b.candidates["hopeless"]] = NOBODY
    named = {str(c): [str(f) for f in row if f != NOBODY] for c, row in enumerate(table.tolist())}
    named = {c: panel for c, panel in named.items() if panel}
    loads = np.bincount(table[table != NOBODY])
    if not b.run["timed"][0]:
        return Layout(np.where(b.candidates["hopeless"], NOWHERE, 0).astype(np.int32), table)
    slots = np.full(len(table), NOWHERE, np.int32)
    if (loads**2).sum() <= COLOURABLE_EDGES:
        colours = colour_panels(named, options.colouring, options.seed, options.effort)
        by_size = (colour for colour, _ in Counter(colours.values()).most_common())
        slot_of = dict(zip(by_size, np.flatnonzero(b.can_come.any(axis=0)), strict=False))
        for c, colour in colours.items():
            slots[int(c)] = slot_of.get(colour, NOWHERE)
    return Layout(slots, table)


def as_before(b: Board) -> Layout:
    return Layout(b.candidates["home"].copy(), _pins_first(b, b.seats["former"].tolist()))


def _pins_first(b: Board, panels: Sequence[Sequence[int]]) -> Table:
    table = np.full(b.seats.shape, NOBODY, np.int32)
    for c, (pins, panel) in enumerate(zip(b.seats["pin"].tolist(), panels, strict=True)):
        members = [f for f in dict.fromkeys((*pins, *panel)) if f != NOBODY]
        members = members[: b.candidates["size"][c]]
        table[c, : len(members)] = members
    return table


def _open_seats(b: Board, scores: Scores) -> Seats:
    """What is left to fill once the pinned panelists are seated."""
    c, j = np.nonzero(b.seats["pin"] != NOBODY)
    f = b.seats["pin"][c, j]
    allowed, lead = scores.allowed.copy(), b.faculty["lead"]
    allowed[c, f] = False
    needs_lead = np.ones(len(allowed), bool)
    needs_lead[c[lead[f]]] = False
    return Seats(
        gain=b.worth,
        allowed=allowed,
        wanted=(b.candidates["size"] - b.candidates["pins"]).astype(np.int64),
        limit=_room_for(b, b.faculty["share"]),
        floor=_room_for(b, b.faculty["floor"]),
        key=None if lead.all() else np.outer(needs_lead, lead),
    )


def _room_for(b: Board, loads: Table) -> Table:
    """Those loads, but no more than someone has free slots, and less their pinned seats."""
    pins = b.seats["pin"]
    if b.run["timed"][0]:
        loads = np.minimum(loads, b.free.sum(axis=0))
    room: Table = loads - np.bincount(pins[pins != NOBODY], minlength=len(loads))
    return room.clip(0)


def _unfilled(panels: Panels, seats: Seats) -> int:
    """Panels that are short, though enough faculty may sit on them."""
    possible = seats.allowed.sum(axis=1) >= seats.wanted
    return int((possible & (seats.wanted > [len(panel) for panel in panels])).sum())
