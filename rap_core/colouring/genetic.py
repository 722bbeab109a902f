"""The paper's genetic algorithm (section 3.2.2)."""

from collections.abc import Iterator
from math import ceil

import numpy as np
from numpy.typing import NDArray

from rap_core.colouring.compiled import Dice, compiled, new_dice, roll
from rap_core.colouring.graph import Adjacency, Ints, count, without_gaps
from rap_core.colouring.greedy import chaitin

POPULATION = 50
GENERATIONS = 5_000
MOST_EDGE_VISITS = 500_000_000  # a large graph gets fewer generations, since each is long
FITTEST_PARENTS = 0.5  # how often the two fittest breed, rather than any two
RANDOM_MUTATION = 0.1  # the paper finds that mutation to a valid colour usually does better


def genetic(graph: Adjacency, rng: np.random.Generator, effort: float) -> Ints:
    """Start from Chaitin's count, and after each success try again with one colour fewer."""
    best = chaitin(graph)
    affordable = MOST_EDGE_VISITS / (len(graph.neighbours) + 1)
    generations = iter(range(ceil(effort * min(GENERATIONS, affordable))))
    while count(best) > graph.lower_bound:
        found = _evolve(graph, count(best) - 1, rng, generations)
        if found is None:
            break
        best = without_gaps(found)
    return best


def _evolve(
    graph: Adjacency, k: int, rng: np.random.Generator, generations: Iterator[int]
) -> Ints | None:
    """A proper colouring in k colours, if one is bred before the generations run out."""
    population = rng.integers(k, size=(POPULATION, graph.size), dtype=np.int32)
    clashes = np.array([_clashes(graph.start, graph.neighbours, one) for one in population])
    busiest_first, dice = np.argsort(-graph.degrees, kind="stable"), new_dice(rng)
    for _ in generations:
        if rng.random() < FITTEST_PARENTS:
            parents = np.argsort(clashes, kind="stable")[:2]
        else:
            parents = rng.choice(POPULATION, 2, replace=False)
        cut = rng.integers(graph.size)
        child: Ints = np.concatenate((population[parents[0], :cut], population[parents[1], cut:]))
        blindly = rng.random() < RANDOM_MUTATION
        _mutate(graph.start, graph.neighbours, child, k, busiest_first, blindly, dice)

        child_clashes = _clashes(graph.start, graph.neighbours, child)
        if child_clashes == 0:
            return child
        # The two fittest of the three survive. The paper's step 4 asks the child to beat both
        # parents, against its own summary and pseudocode.
        weaker = parents[clashes[parents].argmax()]
        if child_clashes < clashes[weaker]:
            population[weaker], clashes[weaker] = child, child_clashes
    return None


@compiled
def _mutate(
    start: NDArray[np.int64],
    neighbours: Ints,
    colours: Ints,
    k: int,
    order: NDArray[np.intp],
    blindly: bool,
    dice: Dice,
) -> None:
    """Recolour each clashing node: `blindly`, or else with a valid colour if it has one."""
    taken_for = np.full(k, -1)
    for node in order:
        for other in neighbours[start[node] : start[node + 1]]:
            taken_for[colours[other]] = node
        if taken_for[colours[node]] != node:
            continue
        choices = 0
        for colour in range(k):
            if blindly or taken_for[colour] != node:
                choices += 1
                if roll(dice, choices) == 0:
                    colours[node] = colour


@compiled
def _clashes(start: NDArray[np.int64], neighbours: Ints, colours: Ints) -> int:
    ends = 0
    for node in range(len(colours)):
        for other in neighbours[start[node] : start[node + 1]]:
            ends += colours[other] == colours[node]
    return ends // 2
