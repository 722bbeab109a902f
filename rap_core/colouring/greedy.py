"""Colourers that visit each node once and give it the least colour that its neighbours lack."""

import numpy as np
from numpy.typing import NDArray

from rap_core.colouring.graph import Adjacency, Ints

UNCOLOURED = -1


class Painting:
    """A proper colouring under way."""

    def __init__(self, graph: Adjacency) -> None:
        self.graph = graph
        self.colours = np.full(graph.size, UNCOLOURED, np.int32)
        self.saturation = np.zeros(graph.size, np.int32)
        """How many different colours each node's neighbours have."""
        self._taken: NDArray[np.bool_] = np.zeros((graph.degrees.max() + 1, graph.size), np.bool_)

    def paint(self, node: int) -> None:
        around = self.graph.around(node)
        colour = self._taken[: self.saturation[node] + 1, node].argmin()
        self.colours[node] = colour
        self.saturation[around] += ~self._taken[colour, around]
        self._taken[colour, around] = True


def chaitin(graph: Adjacency) -> Ints:
    """Stack nodes of degree under k until none is left, then colour them as they come off.

    The paper finds the least k that empties the graph by binary search. Always removing a node of
    the least degree empties it under that same k, in one pass.
    """
    degrees, stack = graph.degrees.astype(float), []
    for _ in range(graph.size):
        node = int(degrees.argmin())
        stack.append(node)
        degrees[node] = np.inf
        degrees[graph.around(node)] -= 1

    painting = Painting(graph)
    for node in reversed(stack):
        painting.paint(node)
    return painting.colours


def dsatur(graph: Adjacency) -> Ints:
    """Always colour the node whose neighbours show the most colours, and of those the busiest."""
    painting = Painting(graph)
    tie_break = graph.degrees / graph.size
    for _ in range(graph.size):
        node = int((painting.saturation + tie_break).argmax())
        painting.paint(node)
        tie_break[node] = -np.inf
    return painting.colours
