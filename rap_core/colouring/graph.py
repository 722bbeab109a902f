"""The interference graph: as networkx for people, and as flat arrays for the colourers."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, combinations
from math import ceil
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    import networkx as nx

Ints = NDArray[np.int32]
Key = TypeVar("Key")

CLIQUE_STARTS = 30


def interference_graph(panels: Mapping[str, Iterable[str]]) -> "nx.Graph[str]":
    """A node for each panel, and an edge whose `weight` counts the panelists that two share."""
    import networkx as nx

    shared = Counter(
        pair for agenda in _agendas(panels.items()).values() for pair in combinations(agenda, 2)
    )
    graph: nx.Graph[str] = nx.Graph()
    graph.add_nodes_from(panels)
    graph.add_weighted_edges_from((*pair, count) for pair, count in shared.items())
    return graph


@dataclass(frozen=True)
class Adjacency:
    """Nodes count from 0. Those next to `node` are `neighbours[start[node]:start[node + 1]]`."""

    start: NDArray[np.int64]
    neighbours: Ints
    known_bound: int = 1

    @classmethod
    def of_graph(cls, graph: "nx.Graph[Any]") -> "Adjacency":
        number = {node: n for n, node in enumerate(graph)}
        return cls._of_rows(
            [
                np.array(sorted(number[other] for other in others if other != node), np.int32)
                for node, others in graph.adjacency()
            ]
        )

    @classmethod
    def of_panels(cls, panels: Iterable[Iterable[str]]) -> "Adjacency":
        members = [set(panel) for panel in panels]
        agendas = {
            panelist: np.array(agenda, np.int32)
            for panelist, agenda in _agendas(enumerate(members)).items()
        }
        rows = []
        for node, panel in enumerate(members):
            met = [agendas[panelist] for panelist in panel] or [np.zeros(0, np.int32)]
            row = np.unique(np.concatenate(met))
            rows.append(row[row != node])

        sizes = sorted(len(panel) for panel in members if panel)
        most_at_once = sum(seats <= len(agendas) for seats in accumulate(sizes))
        longest_agenda = max(map(len, agendas.values()), default=1)
        return cls._of_rows(rows, max(longest_agenda, ceil(len(sizes) / max(most_at_once, 1))))

    @classmethod
    def _of_rows(cls, rows: Sequence[Ints], known_bound: int = 1) -> "Adjacency":
        start = np.cumsum([0, *map(len, rows)], dtype=np.int64)
        return cls(start, np.concatenate([np.zeros(0, np.int32), *rows]), known_bound)

    @property
    def size(self) -> int:
        return len(self.start) - 1

    @cached_property
    def degrees(self) -> NDArray[np.int64]:
        return np.diff(self.start)

    def around(self, node: int) -> Ints:
        return self.neighbours[self.start[node] : self.start[node + 1]]

    @cached_property
    def lower_bound(self) -> int:
        """No colouring has fewer colours, so a search that gets here can stop."""
        busiest = np.argsort(-self.degrees, kind="stable")[:CLIQUE_STARTS]
        return max(self.known_bound, *map(self._clique_size, busiest.tolist()))

    def _clique_size(self, node: int) -> int:
        """Grow a clique from `node`, always by the busiest node that is next to all of it."""
        size, joinable = 1, self.around(node)
        while len(joinable):
            node = joinable[self.degrees[joinable].argmax()]
            joinable = np.intersect1d(joinable, self.around(node), assume_unique=True)
            size += 1
        return size


def count(colours: Ints) -> int:
    return int(colours.max()) + 1


def without_gaps(colours: Ints) -> Ints:
    """The same classes, numbered so that no colour is skipped."""
    return np.unique(colours, return_inverse=True)[1].astype(np.int32)


def _agendas(panels: Iterable[tuple[Key, Iterable[str]]]) -> dict[str, list[Key]]:
    agendas = defaultdict(list)
    for key, panel in panels:
        for panelist in sorted(set(panel)):
            agendas[panelist].append(key)
    return agendas
