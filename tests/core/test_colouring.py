import random

import networkx as nx
import pytest

from rap_core.colouring import colour, colour_panels, interference_graph

every_method = pytest.mark.parametrize("method", ["chaitin", "tabu", "genetic", "ants"])

PAPER = {"c1": "123", "c2": "345", "c3": "567", "c4": "126", "c5": "78", "c6": "9X"}


def random_panels(count, faculty, seed):
    rng = random.Random(seed)
    return {f"c{n}": [f"f{f}" for f in rng.sample(range(faculty), 3)] for n in range(count)}


def slots_used(graph, colours):
    """The number of colours, once the colouring is seen to be whole, proper and without gaps."""
    assert list(colours) == list(graph)
    assert all(colours[one] != colours[other] for one, other in graph.edges)
    used = set(colours.values())
    assert used == set(range(len(used)))
    return len(used)


def test_the_papers_panels_give_the_papers_graph():
    graph = interference_graph(PAPER)

    assert list(graph) == list(PAPER)
    assert sorted(graph.edges(data="weight")) == [
        ("c1", "c2", 1),
        ("c1", "c4", 2),
        ("c2", "c3", 1),
        ("c3", "c4", 1),
        ("c3", "c5", 1),
    ]


@every_method
def test_the_papers_panels_need_two_slots(method):
    graph = interference_graph(PAPER)

    assert slots_used(graph, colour(graph, method)) == 2
    assert slots_used(graph, colour_panels(PAPER, method)) == 2


@every_method
@pytest.mark.parametrize(
    ("graph", "needed"),
    [
        (nx.Graph(), 0),
        (nx.empty_graph(4), 1),
        (nx.cycle_graph(7), 3),
        (nx.complete_graph(6), 6),
        (nx.mycielski_graph(4), 4),
    ],
)
def test_small_graphs_get_their_chromatic_number(method, graph, needed):
    assert slots_used(graph, colour(graph, method, effort=0.1)) == needed


@every_method
@pytest.mark.parametrize("effort", [1e-9, 0.05])
@pytest.mark.parametrize("seed", range(5))
def test_colourings_are_proper_and_repeatable_at_any_effort(method, effort, seed):
    panels = random_panels(20 + 15 * seed, 8 + 5 * seed, seed)

    colours = colour_panels(panels, method, seed, effort)

    assert slots_used(interference_graph(panels), colours)
    assert colours == colour_panels(panels, method, seed, effort)


@every_method
def test_panels_may_be_empty_repeat_a_member_or_be_read_only_once(method):
    panels = {"a": iter("xxy"), "b": iter(""), "c": iter("y")}

    colours = colour_panels(panels, method)

    assert {colours["a"], colours["c"]} == {0, 1}
    assert colours["b"] == 0


@pytest.mark.parametrize("method", ["tabu", "genetic", "ants"])
def test_each_search_improves_on_chaitin(method):
    graph = nx.gnp_random_graph(60, 0.5, seed=1)

    assert slots_used(graph, colour(graph, method)) < slots_used(graph, colour(graph, "chaitin"))


def test_chaitin_needs_no_more_than_the_least_k_that_empties_the_graph():
    graph = nx.barabasi_albert_graph(200, 4, seed=1)

    assert slots_used(graph, colour(graph, "chaitin")) <= max(nx.core_number(graph).values()) + 1


def test_tabu_finds_a_hidden_timetable_and_stops_there_whatever_the_effort():
    rng, panels = random.Random(1), {}
    for slot in range(6):
        faculty = rng.sample(range(18), 18)
        panels |= {f"c{slot}-{n}": map(str, faculty[n::6]) for n in range(6)}
    panels = {name: list(panels[name]) for name in rng.sample(list(panels), len(panels))}

    assert slots_used(interference_graph(panels), colour_panels(panels, "tabu", effort=1e6)) == 6


def test_tabu_timetables_a_companys_drive():
    panels = random_panels(10_000, 500, seed=1)

    colours = colour_panels(panels, "tabu", effort=0.01)

    seats = [(panelist, colours[name]) for name, panel in panels.items() for panelist in panel]
    assert len(set(seats)) == len(seats)
