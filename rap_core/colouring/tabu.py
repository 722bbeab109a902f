"""Tabu search: take away a colour, mend the damage, and repeat while work is left.

Two searches take turns at the mending, because each is far the better on some graphs. One keeps
every node coloured and removes clashes (TabuCol, Hertz and de Werra). The other never allows a
clash, and finds colours for the nodes left without (PartialCol, Bloechliger and Zufferey).
"""

from itertools import cycle
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from rap_core.colouring.compiled import Dice, compiled, new_dice, roll
from rap_core.colouring.graph import Adjacency, Ints, count, without_gaps
from rap_core.colouring.greedy import UNCOLOURED, dsatur

# A unit of work is one look at, or change to, a table cell: about a nanosecond.
WORK_A_NODE = 1_000_000
MOST_WORK = 2_000_000_000
FIRST_TURN = 1_000_000  # each turn is half as long again, so neither search wastes much
STEP_OVERHEAD = 50

NEVER = 1 << 30


class Search(NamedTuple):
    start: NDArray[np.int64]
    neighbours: Ints
    colours: Ints
    around: Ints
    """By node and colour: the weight of its neighbours that have the colour."""
    barred_until: Ints
    """By node and colour: the step before which it may not take the colour back."""
    dice: Dice


def tabu(graph: Adjacency, rng: np.random.Generator, effort: float) -> Ints:
    best, dice = dsatur(graph), new_dice(rng)
    work = int(effort * min(WORK_A_NODE * graph.size, MOST_WORK))
    turn, menders = FIRST_TURN, cycle((_place_uncoloured, _remove_clashes))
    mend = next(menders)
    while work > 0 and count(best) > graph.lower_bound:
        search = _one_colour_fewer(graph, best, dice)
        allowed = min(turn, work)
        spent = mend(search, allowed)
        work -= spent + search.around.size + len(graph.neighbours)
        if spent < allowed:
            best = without_gaps(search.colours)
        else:
            turn, mend = turn * 3 // 2, next(menders)
    return best


def _one_colour_fewer(graph: Adjacency, colours: Ints, dice: Dice) -> Search:
    """A search that starts with the smallest class of `colours` uncoloured."""
    k, smallest = count(colours) - 1, np.bincount(colours).argmin()
    renamed = np.insert(np.arange(k, dtype=np.int32), smallest, UNCOLOURED)
    around, barred_until = np.zeros((2, graph.size, k), np.int32)
    return Search(graph.start, graph.neighbours, renamed[colours], around, barred_until, dice)


@compiled
def _remove_clashes(search: Search, work: int) -> int:
    """Move clashing nodes to their best colours. Returns the work spent: all of it on failure."""
    start, neighbours, colours, around, barred_until, dice = search
    size, k = around.shape
    for node in range(size):
        if colours[node] != UNCOLOURED:
            _tell_neighbours(search, node, colours[node], 1)
    clashes = 0
    for node in range(size):
        if colours[node] == UNCOLOURED:
            colours[node] = around[node].argmin()
            clashes += around[node, colours[node]]
            _tell_neighbours(search, node, colours[node], 1)

    # Every clashing node is listed. Those that no longer clash are dropped when next seen.
    suspects, listed, length = np.arange(size), np.ones(size, np.bool_), size
    fewest, step, spent = clashes, 0, 0
    while clashes:
        step += 1
        best_change, ties, mover, target, kept = NEVER, 0, -1, -1, 0
        for position in range(length):
            node = suspects[position]
            own = colours[node]
            now = around[node, own]
            if now == 0:
                listed[node] = False
                continue
            suspects[kept] = node
            kept += 1
            for colour in range(k):
                change = around[node, colour] - now
                if change > best_change or colour == own:
                    continue
                if barred_until[node, colour] > step and clashes + change >= fewest:
                    continue
                ties = ties + 1 if change == best_change else 1
                best_change = change
                if roll(dice, ties) == 0:
                    mover, target = node, colour
        length = kept
        spent += length * k + STEP_OVERHEAD
        if spent >= work:
            return work
        if mover < 0:
            continue

        left = colours[mover]
        colours[mover] = target
        barred_until[mover, left] = step + _tenure(length, dice)
        for other in neighbours[start[mover] : start[mover + 1]]:
            around[other, left] -= 1
            around[other, target] += 1
            if colours[other] == target and not listed[other]:
                suspects[length], listed[other] = other, True
                length += 1
        spent += 2 * (start[mover + 1] - start[mover])
        clashes += best_change
        fewest = min(fewest, clashes)
    return min(spent, work - 1)


@compiled
def _place_uncoloured(search: Search, work: int) -> int:
    """Colour waiting nodes, evicting neighbours. Returns the work spent: all of it on failure.

    A node grows heavier each time that it is evicted, so the hardest nodes come to be left alone.
    """
    start, neighbours, colours, around, barred_until, dice = search
    size, k = around.shape
    weights, waiting, length = np.ones(size, np.int64), np.arange(size), 0
    for node in range(size):
        if colours[node] == UNCOLOURED:
            waiting[length] = node
            length += 1
        else:
            _tell_neighbours(search, node, colours[node], 1)

    step, spent = 0, 0
    while length:
        step += 1
        spent += k + STEP_OVERHEAD
        if spent >= work:
            return work
        position = roll(dice, length)
        node = waiting[position]
        lightest, ties, target = NEVER, 0, -1
        for colour in range(k):
            evicted = around[node, colour]
            if evicted > lightest or (evicted and barred_until[node, colour] > step):
                continue
            ties = ties + 1 if evicted == lightest else 1
            lightest = evicted
            if roll(dice, ties) == 0:
                target = colour
        if target < 0:
            continue

        length -= 1
        waiting[position] = waiting[length]
        colours[node] = target
        for other in neighbours[start[node] : start[node + 1]]:
            around[other, target] += weights[node]
            if colours[other] == target:
                spent += _tell_neighbours(search, other, target, -weights[other])
                colours[other] = UNCOLOURED
                weights[other] += 1
                barred_until[other, target] = step + _tenure(length, dice)
                waiting[length] = other
                length += 1
        spent += 2 * (start[node + 1] - start[node])
    return min(spent, work - 1)


@compiled
def _tell_neighbours(search: Search, node: int, colour: int, weight: int) -> int:
    """Add a node's weight to its neighbours' tallies of a colour, and return the work done."""
    others = search.neighbours[search.start[node] : search.start[node + 1]]
    for other in others:
        search.around[other, colour] += weight
    return len(others)


@compiled
def _tenure(troubled: int, dice: Dice) -> int:
    """For how many steps a move may not be undone: Galinier and Hao's rule."""
    return 1 + roll(dice, 10) + troubled * 6 // 10
