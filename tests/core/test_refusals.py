from dataclasses import replace
from datetime import datetime

import pytest

from rap_core import Pin, Plan, Problem, ProblemError, Rules, Span, plan, repair, timetable
from tests.core.drives import HOUR, MONDAY, calendar, candidate, member, with_person

SLOTS = calendar(days=1, each=3)
NINE, TEN = "Mon 10 Jun, 09:00 (UTC+00:00)", "Mon 10 Jun, 10:00 (UTC+00:00)"
PROBLEM = Problem(
    (candidate("Asha"), candidate("Bo")),
    (member("Elm"), member("Fir"), member("Oak"), member("Yew")),
    Rules(panel_size=2),
    SLOTS,
)


def refusal(problem, *pins):
    with pytest.raises(ProblemError) as raised:
        plan(replace(problem, pins=pins))
    return str(raised.value)


@pytest.mark.parametrize(
    ("pins", "cause"),
    [
        ([Pin("cy", "elm")], "cy has a pin but is not in the drive."),
        ([Pin("bo", "ivy")], "Bo is pinned to ivy, who is not in the drive."),
        (
            [Pin("bo", start=MONDAY - HOUR)],
            "Bo is pinned to Mon 10 Jun, 08:00 (UTC+00:00), when no slot starts.",
        ),
        (
            [Pin("bo", start=MONDAY), Pin("bo", start=MONDAY + HOUR)],
            f"Bo is pinned to both {NINE} and {TEN}.",
        ),
        (
            [Pin("bo", "elm"), Pin("bo", "fir"), Pin("bo", "oak")],
            "Bo is pinned to Elm, Fir and Oak, but a panel has only 2.",
        ),
        (
            [Pin("asha", "elm", MONDAY), Pin("bo", "elm", MONDAY)],
            f"Elm is pinned to both Asha and Bo on {NINE}.",
        ),
    ],
)
def test_pins_that_contradict_each_other_or_the_drive_are_named(pins, cause):
    assert refusal(PROBLEM, *pins) == cause


@pytest.mark.parametrize(
    ("problem", "cause"),
    [
        (
            replace(PROBLEM, conflicts=frozenset({("bo", "elm")})),
            "Bo is pinned to Elm, who must not examine them.",
        ),
        (
            with_person(PROBLEM, "yew", lead=True),
            "Bo is pinned to Elm and Fir, which leaves no seat for a lead.",
        ),
        (
            with_person(PROBLEM, "elm", max_load=1),
            "Elm is pinned to Asha and Bo: over their limit of 1.",
        ),
        (
            with_person(PROBLEM, "elm", max_per_day=1),
            "Elm is pinned to Asha and Bo on Mon 10 Jun: over their daily limit of 1.",
        ),
        (with_person(PROBLEM, "bo", busy=SLOTS), f"Bo is pinned to {TEN}, when Bo is not free."),
        (with_person(PROBLEM, "fir", busy=SLOTS), f"Bo is pinned to {TEN}, when Fir is not free."),
    ],
)
def test_pins_that_contradict_a_rule_are_named(problem, cause):
    pins = Pin("asha", "elm", MONDAY), Pin("bo", "elm", MONDAY + HOUR), Pin("bo", "fir")
    assert refusal(problem, *pins) == cause


def test_every_cause_is_named_at_once():
    problem = replace(PROBLEM, rules=Rules(panel_size=2, rooms=("North",)))

    causes = refusal(problem, Pin("asha", "ivy", MONDAY), Pin("bo", start=MONDAY))

    assert causes.splitlines() == [
        "Asha is pinned to ivy, who is not in the drive.",
        f"Asha and Bo are pinned to {NINE}: more than the rooms can hold (1).",
    ]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"rules": Rules(panel_size=0)}, "A panel has 1 to 6 members, not 0."),
        ({"rules": Rules(panel_size=7)}, "A panel has 1 to 6 members, not 7."),
        ({"faculty": (member("Elm"),) * 2}, "2 faculty share the id elm."),
        ({"slots": SLOTS[::-1]}, "The slots are not in time order."),
        ({"slots": (Span(MONDAY, MONDAY),)}, "Every slot must end after it starts."),
    ],
)
def test_a_malformed_problem_is_refused(changes, cause):
    assert refusal(replace(PROBLEM, **changes)) == cause


def test_a_time_needs_a_zone():
    with pytest.raises(ProblemError, match="has no time zone"):
        Span(datetime.fromisoformat("2030-06-10T09:00"), MONDAY)


@pytest.mark.parametrize(
    ("round", "candidates", "faculty", "slots", "cause"),
    [
        ("interview", 20_001, 3, 0, "20,001 candidates, and the limit is 20,000"),
        ("review", 50_001, 3, 0, "50,001 candidates, and the limit is 50,000"),
        ("interview", 3, 2_001, 0, "2,001 faculty, and the limit is 2,000"),
        ("review", 25_001, 2_000, 0, "50,002,000 pairs"),
        ("interview", 3, 3, 10_001, "10,001 slots, and the limit is 10,000"),
    ],
)
def test_too_large_a_drive_is_refused_before_any_work(round, candidates, faculty, slots, cause):
    problem = Problem(
        tuple(candidate(f"C{n}") for n in range(candidates)),
        tuple(member(f"F{n}") for n in range(faculty)),
        slots=calendar(slots, 1),
        round=round,
    )
    with pytest.raises(ProblemError, match=cause):
        plan(problem, progress=pytest.fail)
    with pytest.raises(ProblemError, match=cause):
        repair(problem, Plan(), progress=pytest.fail)


def test_given_panels_must_be_of_the_drive_and_keep_its_pins():
    with pytest.raises(ProblemError) as raised:
        timetable(replace(PROBLEM, pins=(Pin("bo", "elm"),)), {"cy": ["elm"], "bo": ["ivy"]})

    assert str(raised.value).splitlines() == [
        "cy has a panel but is not in the drive.",
        "Bo has a panelist, ivy, who is not in the drive.",
        "Elm is pinned to Bo but is not on their panel.",
    ]
