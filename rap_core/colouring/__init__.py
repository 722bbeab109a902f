"""The interference graph and its colourers. Panels of one colour can meet at the same time."""

from collections.abc import Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, TypeVar

import numpy as np

from rap_core.colouring.ants import ants
from rap_core.colouring.genetic import genetic
from rap_core.colouring.graph import Adjacency, Ints, interference_graph
from rap_core.colouring.greedy import chaitin
from rap_core.colouring.tabu import tabu
from rap_core.model import Colourer

if TYPE_CHECKING:
    import networkx as nx

__all__ = ["colour", "colour_panels", "interference_graph"]

Node = TypeVar("Node", bound=Hashable)


def colour(
    graph: "nx.Graph[Node]", method: Colourer, seed: int = 1, effort: float = 1.0
) -> dict[Node, int]:
    """Colours from 0, with none skipped, so that no two neighbours share one.

    The search is bounded by work, which `effort` scales, so a seed always gives the same answer.
    """
    colours = _colour(Adjacency.of_graph(graph), method, seed, effort)
    return dict(zip(graph, colours.tolist(), strict=True))


def colour_panels(
    panels: Mapping[str, Iterable[str]], method: Colourer, seed: int = 1, effort: float = 1.0
) -> dict[str, int]:
    """Colour the panels' interference graph, without the time and memory of building it."""
    colours = _colour(Adjacency.of_panels(panels.values()), method, seed, effort)
    return dict(zip(panels, colours.tolist(), strict=True))


def _colour(graph: Adjacency, method: Colourer, seed: int, effort: float) -> Ints:
    if not graph.size:
        return np.zeros(0, np.int32)
    if method == "chaitin":
        return chaitin(graph)
    search = {"tabu": tabu, "genetic": genetic, "ants": ants}[method]
    return search(graph, np.random.default_rng(seed), effort)
