import csv
import io
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest
from PIL import Image

from benchmarks.hand_made import simulate
from rap_core import Candidate, Faculty, Interview, Options, Plan, Problem, Rules, Span, validate
from rap_core.compare import as_chart, as_csv, as_tables, compare
from rap_core.sample import sample_drive

QUICK = Options(effort=0.1)
PAPER = Problem(
    (
        Candidate("c1", "Asha", frozenset({"t1", "t2"})),
        Candidate("c2", "Bo", frozenset({"t1", "t2", "t3", "t4"})),
    ),
    (
        Faculty("p1", "Prof. Elm", frozenset({"t1", "t2", "t3", "t4"})),
        Faculty("p2", "Prof. Fir", frozenset({"t1"})),
    ),
    Rules(panel_size=1, max_load=1),
)
ROOMY = replace(PAPER, rules=Rules(panel_size=1, max_load=2))


def by_hand(**panels):
    return Plan({id: Interview(id, (panel,), slot) for id, (panel, slot) in panels.items()})


def generated(seed):
    drive = sample_drive(24, 10, {f"t{n}": f"d{n % 3}" for n in range(12)}, seed)
    return replace(drive.problem(), rules=Rules(max_load=9))


def test_the_papers_example_gives_the_papers_totals():
    trials = compare(PAPER, QUICK)

    totals = {trial.method: 2 * trial.panels.candidate_quality for trial in trials}
    assert totals == pytest.approx({"edge-sorting": 0.5, "flow": 1.5, "joint": 1.5})


def test_a_wasteful_hand_made_timetable_is_set_beside_the_colourers():
    manual, *_ = compare(PAPER, QUICK, by_hand(c1=("p1", 0), c2=("p2", 4)))

    assert (manual.method, manual.own_slots, manual.faults) == ("manual", 2, ())
    assert [colouring.slots for colouring in manual.colourings.values()] == [1, 1, 1, 1]
    assert (manual.slots_bound, manual.whole.last_slot) == (1, 1)


def test_a_clash_in_a_hand_made_timetable_is_named():
    manual, *_ = compare(ROOMY, QUICK, by_hand(c1=("p1", 0), c2=("p1", 0)))

    assert manual.faults == ("Prof. Elm is in two interviews in slot 1: Asha and Bo.",)


def test_hand_made_panels_need_no_times():
    manual, *_ = compare(ROOMY, QUICK, by_hand(c1=("p1", None), c2=("p1", None)))

    assert (manual.own_slots, manual.faults, manual.whole.last_slot) == (None, (), 2)


def test_a_calendar_binds_the_whole_plans_but_not_the_papers_measures():
    start = datetime(2030, 6, 12, 9, tzinfo=UTC)
    slot = Span(start, start + timedelta(hours=1))
    away = replace(PAPER.faculty[1], busy=(slot,))
    problem = replace(PAPER, slots=(slot,), faculty=(PAPER.faculty[0], away))

    trials = compare(problem, QUICK)

    assert [(trial.panels.placed, trial.whole.placed) for trial in trials] == [(2, 1)] * 3


@pytest.mark.parametrize("seed", range(3))
def test_no_panels_beat_flow_and_no_timetable_beats_its_bound(seed):
    problem = generated(seed)
    manual = simulate(problem, 9, seed)

    trials = {trial.method: trial for trial in compare(problem, QUICK, manual)}

    assert validate(problem, manual) == []
    for trial in trials.values():
        assert trial.panels.candidate_quality <= trials["flow"].panels.candidate_quality + 1e-6
        assert trial.slots_bound <= min(one.slots for one in trial.colourings.values())
        assert trial.slots_bound <= (trial.own_slots or trial.slots_bound)


def test_reviews_have_no_table_of_slots():
    titles = [table.title for table in as_tables(compare(replace(PAPER, round="review"), QUICK))]

    assert [title[0] for title in titles] == ["1", "2", "4"]


def test_the_csv_has_a_row_for_each_trial():
    trials = compare(replace(PAPER, round="review"), QUICK) + compare(PAPER, QUICK)

    rows = list(csv.DictReader(io.StringIO(as_csv(trials))))

    assert [(row["round"], row["panels"], row["tabu_slots"]) for row in rows] == [
        (round, method, slots)
        for round, slots in (("review", ""), ("interview", "1"))
        for method in ("edge-sorting", "flow", "joint")
    ]
    assert float(rows[1]["candidate_quality"]) == pytest.approx(0.75)


@pytest.mark.parametrize("problem", [PAPER, replace(PAPER, rules=Rules(panel_size=3))])
def test_the_chart_is_drawn_even_when_nobody_is_placed(problem):
    picture = Image.open(io.BytesIO(as_chart(compare(problem, QUICK))))

    assert picture.format == "PNG"
    assert picture.convert("L").getextrema() == (0, 255)
