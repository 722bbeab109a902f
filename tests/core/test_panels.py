"""The paper's score and its two panel methods."""

from dataclasses import replace

import pytest

from benchmarks.flow import networkx_panels, paper_seats, total
from rap_core import Options, Problem, Rules, measure, plan
from rap_core.matching.scores import score
from rap_core.panels import flow
from rap_core.panels.flow import flow_panels
from rap_core.sample import sample_drive
from tests.core.drives import candidate, member, with_person

PAPER = Problem(
    (candidate("C1", "12"), candidate("C2", "1234")),
    (member("P1", "1234"), member("P2", "1")),
    Rules(panel_size=1, max_load=1),
)
TOPICS = {f"t{n}": f"d{n % 4}" for n in range(40)}
paper_methods = pytest.mark.parametrize("method", ["edge-sorting", "flow"])


def seats_of(candidates, faculty, limit, seed):
    problem = sample_drive(candidates, faculty, TOPICS, seed).problem()
    return paper_seats(replace(problem, rules=Rules(max_load=limit)))


def test_the_papers_weights():
    assert score(PAPER).weight.tolist() == [[0.375, 0.125], [1.375, 0.125]]


def test_a_wasted_seat_costs_the_more_the_rarer_the_panelist():
    problem = replace(PAPER, candidates=(*PAPER.candidates, candidate("C3", "4")))

    assert score(problem).signed()[2, 1] == pytest.approx(-1 / 3)


@pytest.mark.parametrize(
    ("method", "weight"), [("edge-sorting", 0.5), ("flow", 1.5), ("joint", 1.5)]
)
def test_the_papers_totals(method, weight):
    assert 2 * measure(PAPER, plan(PAPER, Options(method))).candidate_quality == weight


@pytest.mark.parametrize("seed", range(5))
def test_flow_reaches_the_optimum_that_networkx_finds(seed):
    seats = seats_of(40, 14, limit=9, seed=seed)

    panels = flow_panels(seats)

    assert {len(set(panel)) for panel in panels} == {3}
    assert total(seats, panels) == pytest.approx(total(seats, networkx_panels(seats)), abs=1e-9)


def test_flow_on_promising_pairs_alone_fills_every_seat_and_comes_close(monkeypatch):
    seats = seats_of(600, 90, limit=20, seed=1)
    best = total(seats, flow_panels(seats))
    monkeypatch.setattr(flow, "EXACT_PAIRS", 0)

    panels = flow_panels(seats)

    assert {len(panel) for panel in panels} == {3}
    assert 0.95 * best <= total(seats, panels) <= best


@paper_methods
def test_when_seats_run_short_panels_are_full_or_empty(method):
    problem = replace(sample_drive(10, 7, TOPICS).problem("review"), rules=Rules(3, max_load=2))

    found = plan(problem, Options(method))

    assert (len(found.interviews), len(found.left_out)) == (4, 6)


@paper_methods
def test_every_panel_gets_a_lead_however_poor_their_match(method):
    problem = replace(PAPER, faculty=(*PAPER.faculty, member("P3", "")), rules=Rules(2))

    found = plan(with_person(problem, "p3", lead=True), Options(method))

    assert ["p3" in one.panel for one in found.interviews.values()] == [True, True]
