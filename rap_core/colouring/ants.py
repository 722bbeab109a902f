"""The paper's ant colony (section 3.2.3)."""

from dataclasses import dataclass, field
from math import ceil

import numpy as np
from numpy.typing import NDArray

from rap_core.colouring.graph import Adjacency, Ints, count
from rap_core.colouring.greedy import UNCOLOURED, Painting, chaitin

ALPHA, BETA = 1, 3  # the paper finds that saturation should count for more than pheromone
DECAY = 0.8
ANTS = 10
ITERATIONS = 5
MOST_STEPS = 40_000  # a large graph gets fewer ants, since each walk is long


@dataclass
class Pheromone:
    """The matrix P of equation 5, held as a background level and the trails laid over it."""

    graph: Adjacency
    background: float = 1.0
    trails: list[tuple[Ints, float]] = field(default_factory=list)
    """For each elite ant, where it went from each node, and the strength left."""

    def leaving(self, node: int) -> NDArray[np.float64]:
        row = np.full(self.graph.size, self.background)
        for following, strength in self.trails:
            row[following[node]] += strength
        row[self.graph.around(node)] = 0
        return row

    def decay(self) -> None:
        self.background *= DECAY
        self.trails = [(following, strength * DECAY) for following, strength in self.trails]

    def lay(self, path: list[int]) -> None:
        following = np.arange(self.graph.size, dtype=np.int32)
        following[path[:-1]] = path[1:]
        self.trails.append((following, 1.0))


def ants(graph: Adjacency, rng: np.random.Generator, effort: float) -> Ints:
    """Send out colonies to beat Chaitin's colouring, each led by the best trails before it."""
    best, pheromone = chaitin(graph), Pheromone(graph)
    colony = min(ANTS, ceil(MOST_STEPS / ITERATIONS / graph.size))
    for _ in range(ceil(ITERATIONS * effort)):
        if count(best) <= graph.lower_bound:
            break
        walks = (_walk(graph, pheromone, rng) for _ in range(colony))
        colours, path = min(walks, key=lambda walk: count(walk[0]))
        pheromone.decay()
        pheromone.lay(path)
        best = min(best, colours, key=count)
    return best


def _walk(
    graph: Adjacency, pheromone: Pheromone, rng: np.random.Generator
) -> tuple[Ints, list[int]]:
    """One ant's colouring and path: from a random node, always on to the best by equation 7."""
    painting, unvisited = Painting(graph), rng.permutation(graph.size)  # shuffled to break ties
    node, path = int(unvisited[0]), []
    uncoloured_around = graph.degrees.copy()
    while True:
        painting.paint(node)
        path.append(node)
        uncoloured_around[graph.around(node)] -= 1
        unvisited = unvisited[painting.colours[unvisited] == UNCOLOURED]
        if not len(unvisited):
            return painting.colours, path
        # The paper counts "no colour" as one of the colours around a node.
        dsat = (painting.saturation + (uncoloured_around > 0))[unvisited].astype(float)
        appeal = pheromone.leaving(node)[unvisited] ** ALPHA * dsat**BETA
        node = int(unvisited[appeal.argmax()])
