"""Tabu colouring against gcol's, given the same processor time, on 21 public graphs."""

import csv
import random
from itertools import combinations
from pathlib import Path
from time import process_time

import networkx as nx
from rich.console import Console
from rich.table import Table

from benchmarks.real_drives import SHARED, are_absent
from rap_core.colouring import colour

GRAPHS = SHARED / "data" / "colouring"
BEST_KNOWN_TARGET = 17


def read_graph(path: Path) -> "nx.Graph[str]":
    """A DIMACS graph, or a Toronto file in which each line's exams all clash."""
    lines = [line.split() for line in path.read_text().splitlines()]
    cliques = lines if path.suffix == ".stu" else [line[1:] for line in lines if line[:1] == ["e"]]
    graph: nx.Graph[str] = nx.Graph()
    for clique in cliques:
        graph.add_nodes_from(clique)
        graph.add_edges_from(combinations(clique, 2))
    return graph


def gcol_given(graph: "nx.Graph[str]", seconds: float) -> tuple[int, float]:
    """The fewest colours from gcol's two tabu searches, and the time of its shorter last run.

    gcol is limited by iterations, so each search gets more until one run takes `seconds`.
    """
    import gcol

    results = []
    for search in (2, 3):  # TabuCol and PartialCol
        iterations = 100
        while True:
            random.seed(1)
            began = process_time()
            colours = gcol.node_coloring(graph, opt_alg=search, it_limit=iterations)
            took = process_time() - began
            # A run that stays quick under any limit has stopped at its lower bound.
            if took >= seconds or iterations > 10**8:
                break
            iterations = int(iterations * min(max(1.2 * seconds / took, 1.5), 30))
        results.append((len(set(colours.values())), took))
    return min(used for used, _ in results), min(took for _, took in results)


def main() -> None:
    if are_absent("Colouring"):
        return
    console = Console()
    colour(nx.mycielski_graph(5), "tabu")  # compiles the search
    with (GRAPHS / "best_known.csv").open() as file:
        best_known = {row["file"]: int(row["best_known"]) for row in csv.DictReader(file)}

    table = Table("Graph", "Best known", "Tabu", "Seconds", "gcol", "Seconds", title="Colouring")
    no_worse = at_best = 0
    for name, best in best_known.items():
        graph = read_graph(GRAPHS / name)
        began = process_time()
        colours = colour(graph, "tabu")
        took = process_time() - began
        if any(colours[one] == colours[other] for one, other in graph.edges):
            raise AssertionError(f"The colouring of {name} is not proper.")
        ours, (theirs, they_took) = len(set(colours.values())), gcol_given(graph, took)
        no_worse += ours <= theirs
        at_best += ours <= best
        table.add_row(name, str(best), str(ours), f"{took:.2f}", str(theirs), f"{they_took:.2f}")
    console.print(table)
    console.print(f"No more colours than gcol on {no_worse} of {len(best_known)} (target: all).")
    console.print(f"Best known on {at_best} of {len(best_known)} (target: {BEST_KNOWN_TARGET}).")
