"""Flow panels for vis-557, against networkx's min-cost flow on the same weights."""

import networkx as nx
import numpy as np

from benchmarks import real_drives as real
from rap_core import Problem
from rap_core.matching.scores import score
from rap_core.panels.flow import flow_panels
from rap_core.panels.seats import Panels, Seats

PRECISION = 1e13
"""networkx is exact only on whole numbers."""


def paper_seats(problem: Problem) -> Seats:
    scores, rules = score(problem), problem.rules
    wanted = np.full(len(problem.candidates), rules.panel_size)
    limit = np.full(len(problem.faculty), rules.max_load)
    return Seats(scores.signed(), scores.allowed, wanted, limit)


def networkx_panels(seats: Seats) -> Panels:
    graph = nx.DiGraph()
    graph.add_node("sink", demand=int(seats.wanted.sum()))
    for c, wanted in enumerate(seats.wanted.tolist()):
        graph.add_node(("candidate", c), demand=-wanted)
    for f, limit in enumerate(seats.limit.tolist()):
        graph.add_edge(f, "sink", capacity=limit)
    for c, f in np.argwhere(seats.allowed).tolist():
        cost = -round(float(seats.gain[c, f]) * PRECISION)
        graph.add_edge(("candidate", c), f, capacity=1, weight=cost)
    flow = nx.min_cost_flow(graph)
    return [[f for f, used in flow["candidate", c].items() if used] for c in range(len(seats.gain))]


def total(seats: Seats, panels: Panels) -> float:
    return sum(float(seats.gain[c, f]) for c, panel in enumerate(panels) for f in panel)


def main() -> None:
    if real.are_absent("Flow"):
        return
    seats, seconds = paper_seats(real.real_drive("vis-557").problem()), []
    for name, solver in ("RAP", flow_panels), ("networkx", networkx_panels):
        panels, took = min((real.timed(solver, seats) for _ in range(3)), key=lambda run: run[1])
        print(f"Flow, {name}: total weight {total(seats, panels):.10f} in {took:.3f} s.")
        seconds.append(took)
    print(f"Flow is {seconds[1] / seconds[0]:.0f} times as fast as networkx's (target: 30).")
