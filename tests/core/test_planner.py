"""Fresh plans. The planner validates each one, so these tests are about its aims."""

import os
import subprocess
import sys
from dataclasses import replace
from datetime import date
from pathlib import Path

import pytest

from rap_core import (
    Interview,
    Options,
    Pin,
    Plan,
    Problem,
    Rules,
    measure,
    plan,
    timetable,
    validate,
)
from rap_core.sample import sample_drive
from tests.core.drives import calendar, candidate, member, random_drive, with_person

ROOT = Path(__file__).parents[2]
TOPICS = {f"t{n}": f"d{n % 4}" for n in range(24)}
QUICK = Options(effort=0.1)


def crowd(candidates, faculty, **rules):
    """People who all share one topic."""
    return Problem(
        tuple(candidate(f"C{n}") for n in range(candidates)),
        tuple(member(f"F{n}") for n in range(faculty)),
        Rules(**rules),
    )


def panel_of_asha(topics, *faculty, size=2, **more):
    problem = Problem((candidate("Asha", topics),), faculty, Rules(size), **more)
    return plan(problem).interviews["asha"].panel


def python(code, **environment):
    command, environment = [sys.executable, "-c", code], os.environ | environment
    return subprocess.check_output(command, cwd=ROOT, env=environment, text=True)


@pytest.mark.parametrize("size", range(1, 7))
def test_panels_of_any_size_take_the_fewest_slots(size):
    problem = replace(sample_drive(24, 12, TOPICS).problem(), rules=Rules(size, 2 * size))

    quality = measure(problem, plan(problem))

    assert (quality.placed, quality.last_slot) == (24, quality.slots_bound)


def test_a_panel_covers_both_topics_and_not_one_twice():
    faculty = member("Elm", "a"), member("Fir", "a"), member("Oak", "b"), member("Yew", "b")
    panel = panel_of_asha("ab", *faculty)
    assert panel[0] in {"elm", "fir"}
    assert panel[1] in {"oak", "yew"}


def test_a_seat_that_must_be_wasted_goes_to_the_candidates_domain():
    faculty = member("Elm", "a"), member("Fir", "z"), member("Oak", "b"), member("Yew", "z")
    domains = {"a": "Systems", "b": "Systems", "z": "Theory"}
    assert panel_of_asha("a", *faculty, domains=domains) == ("elm", "oak")


def test_everyone_gets_an_expert_before_anyone_gets_two():
    problem = Problem(
        (candidate("Asha", "abc"), candidate("Bo", "a")),
        (member("Elm", "ab"), member("Fir", "c"), member("Oak", ""), member("Yew", "")),
        Rules(2, max_load=1),
    )
    assert "elm" in plan(problem).interviews["bo"].panel


def test_pins_hold_against_the_match():
    slots = calendar(days=2, each=2)
    problem = with_person(crowd(2, 4, panel_size=2), "f3", topics=frozenset())

    found = plan(replace(problem, slots=slots, pins=(Pin("c0", "f3", slots[3].start),)))

    assert ("f3" in found.interviews["c0"].panel, found.interviews["c0"].slot) == (True, 3)


def test_with_no_limit_loads_are_even_and_a_note_says_so():
    problem = with_person(crowd(8, 2, panel_size=1), "f1", topics=frozenset())

    found = plan(problem)

    assert measure(problem, found).loads == {"f0": 5, "f1": 3}
    assert found.notes == (
        "No load limit was given, so loads were kept to 5, the even share plus a quarter.",
    )


@pytest.mark.parametrize("method", ["joint", "flow", "edge-sorting"])
def test_the_even_share_gives_way_so_that_nobody_is_left_out(method):
    problem = crowd(8, 2, panel_size=1)
    barred = frozenset((f"c{n}", "f1") for n in range(7))

    found = plan(replace(problem, conflicts=barred), Options(method))

    assert not found.left_out
    assert found.notes[0].endswith("but this plan goes up to 7.")


def test_a_minimum_load_is_met_where_it_can_be_and_noted_where_not():
    problem = with_person(
        crowd(6, 4, panel_size=2, max_load=6, min_load=2), "f3", topics=frozenset()
    )
    slots = calendar(days=1, each=8)
    away = with_person(replace(problem, slots=slots), "f3", busy=slots[1:])

    assert measure(problem, plan(problem)).loads["f3"] == 2
    assert plan(away).notes == ("Under the minimum load of 2: F3 (1).",)


def test_a_long_calendar_is_used_from_its_start_with_no_waiting():
    problem = replace(crowd(8, 4, panel_size=2), slots=calendar(days=10, each=6))

    quality = measure(problem, plan(problem))

    assert (quality.last_slot <= 12, quality.idle_slots) == (True, 0)


def test_rooms_limit_each_slot_and_panelists_stay_in_theirs():
    problem = crowd(8, 6, panel_size=2, rooms=("North", "South"))
    teams = ("f0", "f1"), ("f2", "f3")

    found = timetable(problem, {f"c{n}": teams[n % 2] for n in range(8)})

    assert measure(problem, plan(problem)).last_slot == 4
    assert len({(one.panel, one.room) for one in found.interviews.values()}) == 2


def test_review_panels_have_no_times_and_ignore_the_calendar():
    slots = calendar(days=1, each=1)
    problem = replace(crowd(6, 3, rooms=("North",)), slots=slots, round="review")

    found = plan(with_person(problem, "f0", busy=slots))

    assert [(one.slot, one.span, one.room) for one in found.interviews.values()] == [
        (None, None, "")
    ] * 6


@pytest.mark.parametrize("colouring", ["tabu", "chaitin", "genetic", "ants"])
def test_the_papers_panels_are_timetabled_as_they_are_in_two_slots(colouring):
    members = "123", "345", "567", "126", "78", "90"
    panels = {f"c{n}": tuple(f"f{f}" for f in sorted(panel)) for n, panel in enumerate(members)}

    found = timetable(crowd(6, 10), panels, Options(colouring=colouring))

    assert {id: one.panel for id, one in found.interviews.items()} == panels
    assert ({one.slot for one in found.interviews.values()}, found.notes) == ({0, 1}, ())


def test_a_given_panel_that_breaks_a_rule_is_left_out():
    problem = replace(crowd(3, 3, panel_size=1), conflicts=frozenset({("c0", "f0")}))

    found = timetable(problem, {"c0": ["f0"], "c1": ["f1"]})

    assert {id: one.reason for id, one in found.left_out.items()} == {
        "c0": "Their panel has F0, who must not examine them.",
        "c2": "No panel was made for them.",
    }


@pytest.mark.parametrize("method", ["flow", "edge-sorting"])
@pytest.mark.parametrize("seed", range(300, 315))
def test_the_papers_methods_keep_every_rule_and_place_no_more_than_the_joint_search(method, seed):
    problem = random_drive(seed)

    found = plan(problem, Options(method))

    assert validate(problem, found) == []
    assert len(found.interviews) <= len(plan(problem).interviews)


def test_a_drive_may_lack_candidates_or_faculty():
    assert plan(crowd(0, 3)) == Plan()
    assert list(plan(crowd(2, 0)).left_out) == ["c0", "c1"]
    assert measure(crowd(2, 0), Plan()).match_share == 0


def test_a_seed_gives_the_same_plan_in_any_process():
    problem = sample_drive(30, 12, TOPICS, days=[date(2030, 6, 10)]).problem()
    code = f"""
import datetime, rap_core, rap_core.sample
drive = rap_core.sample.sample_drive(30, 12, {TOPICS}, days=[datetime.date(2030, 6, 10)])
print(rap_core.plan(drive.problem(), rap_core.{QUICK}))"""

    found = plan(problem, QUICK)

    assert python(code, PYTHONHASHSEED="7") == f"{found}\n"
    assert found != plan(problem, replace(QUICK, seed=2))


def test_importing_the_library_loads_no_solver():
    code = "import sys, rap_core; print({'numba', 'numpy', 'ortools'} & set(sys.modules))"
    assert python(code) == "set()\n"


def test_progress_never_goes_back_and_can_cancel():
    shares = []

    def watch(stage, share):
        shares.append(share)
        if stage == "Improving the panels":
            raise TimeoutError

    with pytest.raises(TimeoutError):
        plan(crowd(12, 6), progress=watch)
    assert len(shares) > 2
    assert shares == sorted(shares)


def test_a_plan_that_breaks_a_rule_is_withheld(monkeypatch):
    roomless = [Interview("c0", ("f0", "f1", "f2"), 0)]
    monkeypatch.setattr("rap_core.search.encoding.Layout.interviews", lambda *_: roomless)

    with pytest.raises(RuntimeError, match="not in one of the drive's rooms"):
        plan(crowd(1, 3, rooms=("North",)))


def test_the_manuals_example_prints_what_it_says(capsys):
    _, code, _, printed, *_ = (ROOT / "docs" / "library.md").read_text().split("```")

    exec(code.removeprefix("python"), {})

    assert capsys.readouterr().out == printed.removeprefix("text\n")
