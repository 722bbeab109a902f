"""One valid plan, broken in one way at a time."""

from dataclasses import replace

import pytest

from rap_core import Interview, LeftOut, Pin, Plan, Problem, Rules, Span, validate
from rap_core.rules.validate import shortfalls
from tests.core.drives import HOUR, MONDAY, calendar, candidate, member, with_person

SLOTS = calendar(days=2, each=2)
NINE, TEN = "on Mon 10 Jun, 09:00-10:00 (UTC+00:00)", "on Mon 10 Jun, 10:00-11:00 (UTC+00:00)"
PROBLEM = Problem(
    (candidate("Asha"), candidate("Bo")),
    (member("Elm"), member("Fir"), member("Oak"), member("Yew")),
    Rules(panel_size=2, max_load=2, max_per_day=2, rooms=("North", "South")),
    SLOTS,
)
ASHA = Interview("asha", ("elm", "fir"), 0, SLOTS[0], "North")
BO = Interview("bo", ("fir", "oak"), 1, SLOTS[1], "North")
PLAN = Plan({"asha": ASHA, "bo": BO})


def with_bo(**changes):
    return Plan({"asha": ASHA, "bo": replace(BO, **changes)})


def with_rules(**changes):
    return replace(PROBLEM, rules=replace(PROBLEM.rules, **changes))


def test_a_plan_that_meets_every_limit_exactly_is_valid():
    problem = with_person(PROBLEM, "fir", lead=True, busy=SLOTS[2:])
    problem = with_person(problem, "bo", busy=(SLOTS[0], Span(SLOTS[1].end, SLOTS[2].start)))
    assert validate(replace(problem, pins=(Pin("bo", "oak", SLOTS[1].start),)), PLAN) == []


@pytest.mark.parametrize(
    ("plan", "fault"),
    [
        (Plan({"asha": ASHA}), "Bo is missing from the plan."),
        (replace(PLAN, left_out={"bo": LeftOut("No.")}), "Bo is both placed and left out."),
        (with_bo(panel=("fir", "ivy")), "Bo has a panelist, ivy, who is not in the drive."),
        (with_bo(panel=("oak",)), "Bo has a panel of 1, not 2."),
        (with_bo(panel=("oak", "oak")), "Bo has a panel of 1, not 2."),
        (with_bo(panel=("fir", "oak", "yew")), "Bo has a panel of 3, not 2."),
        (with_bo(panel=("oak", "oak", "yew")), "Bo has the same panelist twice."),
        (with_bo(span=None), "The interview of Bo is not in one of the drive's slots."),
        (with_bo(room="Attic"), "The interview of Bo is not in one of the drive's rooms."),
        (with_bo(span=SLOTS[0], room="South"), f"Fir is in two interviews {NINE}: Asha and Bo."),
        (
            with_bo(span=SLOTS[0], panel=("oak", "yew")),
            f"North has two interviews {NINE}: Asha and Bo.",
        ),
    ],
)
def test_a_fault_in_the_plan_is_named(plan, fault):
    assert fault in validate(PROBLEM, plan)


@pytest.mark.parametrize(
    ("problem", "fault"),
    [
        (
            replace(PROBLEM, candidates=PROBLEM.candidates[:1]),
            "bo has a panel but is not in the drive.",
        ),
        (replace(PROBLEM, conflicts=frozenset({("bo", "oak")})), "Oak must not examine Bo."),
        (
            replace(PROBLEM, slots=SLOTS[1:]),
            "The interview of Asha is not in one of the drive's slots.",
        ),
        (with_person(PROBLEM, "elm", lead=True), "The panel of Bo has no lead."),
        (with_person(PROBLEM, "bo", busy=SLOTS[1:2]), f"Bo is not free {TEN}."),
        (
            with_person(PROBLEM, "elm", busy=(Span(MONDAY, MONDAY + HOUR / 60),)),
            f"Elm is not free {NINE}.",
        ),
        (with_rules(max_load=1), "Fir has 2 interviews, over their limit of 1."),
        (with_person(PROBLEM, "oak", max_load=0), "Oak has 1 interview, over their limit of 0."),
        (
            with_rules(max_per_day=1),
            "Fir has 2 interviews on Mon 10 Jun, over their daily limit of 1.",
        ),
        (
            with_person(PROBLEM, "fir", max_per_day=1),
            "Fir has 2 interviews on Mon 10 Jun, over their daily limit of 1.",
        ),
        (
            replace(PROBLEM, pins=(Pin("bo", "yew"),)),
            "Yew is pinned to Bo but is not on their panel.",
        ),
        (
            replace(PROBLEM, pins=(Pin("bo", start=MONDAY),)),
            "Bo is pinned to Mon 10 Jun, 09:00 (UTC+00:00) but is not there.",
        ),
        (
            replace(PROBLEM, held=(replace(BO, panel=("oak", "yew")),)),
            "The interview of Bo has begun and cannot change.",
        ),
        (
            replace(PROBLEM, held=(replace(BO, span=SLOTS[2]),)),
            "The interview of Bo has begun and cannot change.",
        ),
    ],
)
def test_a_rule_that_the_plan_breaks_is_the_only_fault(problem, fault):
    assert validate(problem, PLAN) == [fault]


def test_slots_that_only_overlap_clash():
    slots = calendar(days=1, each=2, length=1.5 * HOUR)
    plan = Plan({"asha": replace(ASHA, span=slots[0]), "bo": replace(BO, span=slots[1])})

    faults = validate(replace(PROBLEM, slots=slots), plan)

    assert [fault.split(" on ")[0] for fault in faults] == [
        "Fir is in two interviews",
        "North has two interviews",
    ]


def test_numbered_slots_clash_and_reviews_do_not():
    problem = replace(with_rules(rooms=()), slots=())
    plan = Plan({id: Interview(id, one.panel, 3) for id, one in PLAN.interviews.items()})

    assert validate(problem, plan) == ["Fir is in two interviews in slot 4: Asha and Bo."]
    assert validate(replace(problem, round="review"), plan) == []


def test_what_is_over_is_not_judged_but_counts_toward_limits():
    problem = with_person(replace(PROBLEM, held=(ASHA,)), "elm", busy=SLOTS, max_load=0)

    assert validate(problem, PLAN) == []
    assert len(validate(with_person(problem, "fir", max_load=1, max_per_day=1), PLAN)) == 2


def test_hand_made_panels_may_be_of_any_size():
    assert validate(PROBLEM, with_bo(panel=("oak",)), any_panel_size=True) == []


def test_a_minimum_load_is_an_aim_and_gives_way_to_an_own_limit():
    problem = with_person(with_rules(min_load=2), "elm", max_load=1)

    assert validate(problem, PLAN) == []
    assert shortfalls(problem, PLAN) == {"oak": 1, "yew": 0}
