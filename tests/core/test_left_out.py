"""Each cause, with the remedy that was found for it."""

from dataclasses import replace

import pytest

from rap_core import Interview, LeftOut, Pin, Problem, Rules, plan, timetable
from rap_core.explain import Why, why
from rap_core.phrases import listed
from tests.core.drives import (
    HOUR,
    MONDAY,
    calendar,
    candidate,
    member,
    random_drive,
    with_person,
)

SLOTS = calendar(days=1, each=2)
NINE, TEN, ELEVEN = (f"on Mon 10 Jun, {h:02}:00-{h + 1}:00 (UTC+00:00)" for h in (9, 10, 11))
ASHA = Problem((candidate("Asha"),), (member("Elm"), member("Fir")), Rules(panel_size=2), SLOTS)
THREE = replace(ASHA, candidates=(candidate("Asha"), candidate("Bo"), candidate("Cy")))
OAK, YEW = member("Oak"), member("Yew")
OUTSIDE = replace(ASHA, rules=Rules(2, each_panel_needs=("external",)))
IVY = member("Ivy", groups=frozenset({"External"}))


@pytest.mark.parametrize(
    ("problem", "reason", "remedy"),
    [
        (
            with_person(ASHA, "asha", busy=SLOTS),
            "They cannot make any of the drive's slots.",
            f"{NINE} with Asha able to come then",
        ),
        (
            with_person(with_person(ASHA, "asha", busy=SLOTS[:1]), "elm", busy=SLOTS[1:]),
            "A panel needs 2, and at most 1 who may sit on it can come at the only time open to "
            "them, Mon 10 Jun, 10:00 (UTC+00:00).",
            f"{TEN} with Elm free then",
        ),
        (
            replace(ASHA, conflicts=frozenset({("asha", "elm")})),
            "A panel needs 2, and 1 of the faculty may examine them.",
            f"{NINE} with 1 more faculty member",
        ),
        (
            replace(
                ASHA,
                faculty=(*ASHA.faculty, member("Oak", lead=True)),
                conflicts=frozenset({("asha", "oak")}),
            ),
            "No lead may examine them.",
            f"{NINE} with Fir as a lead",
        ),
        (
            replace(ASHA, faculty=(*ASHA.faculty, member("Oak", lead=True, busy=SLOTS))),
            "No lead who may examine them is free in the open slots.",
            f"{NINE} with Oak free then",
        ),
        (
            replace(with_person(ASHA, "elm", busy=SLOTS), pins=(Pin("asha", "elm"),)),
            "Elm is never free in the open slots.",
            f"{NINE} with Elm free then",
        ),
        (
            replace(ASHA, pins=(Pin("asha", start=MONDAY),), earliest=MONDAY + HOUR),
            "They are pinned to Mon 10 Jun, 09:00 (UTC+00:00), which is too soon.",
            f"{TEN} with their pinned time lifted",
        ),
        (
            replace(ASHA, earliest=MONDAY + 2 * HOUR),
            "Every slot that they can make is over or too soon.",
            f"{ELEVEN} with that slot added to the calendar, if people are free then",
        ),
        (
            replace(THREE, slots=(), rules=Rules(2, max_load=2)),
            "The load limits allow 2 panels for 3 candidates.",
            "with a load limit of 3",
        ),
        (
            replace(THREE, slots=calendar(1, 3), rules=Rules(2, max_per_day=2)),
            "The faculty's limits and free times allow 2 panels for 3 candidates.",
            f"{ELEVEN} with a daily limit of 3",
        ),
        (
            replace(THREE, faculty=(*THREE.faculty, OAK, YEW), rules=Rules(2, rooms=("North",))),
            "The rooms and slots hold only 2 interviews.",
            f"{NINE} with one more room (2 in all)",
        ),
        (
            OUTSIDE,
            "Every panel needs a member of the group external, and the faculty has none.",
            f"{NINE} with 1 more faculty member (a member of the group external)",
        ),
        (
            replace(OUTSIDE, faculty=(*ASHA.faculty, IVY), conflicts=frozenset({("asha", "ivy")})),
            "No member of the group external may examine them.",
            f"{NINE} with 1 more faculty member (a member of the group external)",
        ),
        (
            replace(OUTSIDE, faculty=(*ASHA.faculty, replace(IVY, busy=SLOTS))),
            "No member of the group external who may examine them is free in the open slots.",
            f"{NINE} with Ivy free then",
        ),
        (
            replace(
                OUTSIDE,
                faculty=(
                    OAK,
                    replace(IVY, busy=SLOTS[:1]),
                    replace(YEW, lead=True, busy=SLOTS[1:]),
                ),
            ),
            "No full panel with a lead and a member of the group external is free together in the "
            "open slots.",
            f"{NINE} with Ivy free then",
        ),
        (
            replace(
                OUTSIDE,
                candidates=THREE.candidates,
                faculty=(*ASHA.faculty, replace(IVY, max_load=2)),
                slots=(),
            ),
            "Every panel needs a member of the group external, and their limits and free times "
            "allow 2 panels for 3 candidates.",
            "with a load limit of 3 for Ivy",
        ),
    ],
)
def test_a_cause_that_counting_proves_is_stated_as_fact(problem, reason, remedy):
    (found,) = plan(problem).left_out.values()
    assert found == LeftOut(reason, f"They could be placed {remedy}.")


def test_an_if_needed_time_is_never_the_cause_and_a_remedy_prefers_another():
    assert not plan(with_person(ASHA, "asha", if_needed=SLOTS)).left_out
    problem = with_person(with_person(ASHA, "elm", busy=SLOTS), "asha", if_needed=SLOTS[:1])

    (found,) = plan(problem).left_out.values()

    assert found.remedy == f"They could be placed {TEN} with Elm free then."


def test_a_remedy_says_if_it_takes_an_if_needed_time():
    problem = with_person(with_person(ASHA, "elm", busy=SLOTS), "fir", if_needed=SLOTS)

    (found,) = plan(problem).left_out.values()

    assert found.remedy == (
        f"They could be placed {NINE} with Elm free then. Fir can come then only if needed."
    )


def test_any_other_cause_is_only_what_was_found():
    problem = replace(THREE, slots=calendar(1, 4))
    for id in "asha", "bo":
        problem = with_person(problem, id, busy=problem.slots[1:])

    (found,) = plan(problem).left_out.values()

    assert found.reason.startswith("No place was found: at the only time open to them")
    assert found.reason.endswith("the faculty needed are in other interviews.")


def test_the_one_slot_that_a_panel_has_in_a_long_calendar_is_examined():
    slots = calendar(days=20, each=5)
    problem = with_person(replace(THREE, slots=slots), "elm", busy=(slots[0], *slots[2:]))
    panels = {"asha": ["elm"], "bo": ["elm"], "cy": ["fir"]}

    (found,) = timetable(problem, panels).left_out.values()

    assert found.reason.endswith("the faculty needed are in other interviews.")


def test_a_limit_of_ones_own_is_raised_by_name_and_the_remedy_works():
    problem = with_person(replace(THREE, slots=()), "elm", max_load=2)

    (found,) = plan(problem).left_out.values()

    assert found.remedy == "They could be placed with a load limit of 3 for Elm."
    assert not plan(with_person(problem, "elm", max_load=3)).left_out


def test_everyone_left_out_of_a_random_drive_is_given_a_cause():
    absent = [one for seed in range(200, 230) for one in plan(random_drive(seed)).left_out.values()]

    assert len(absent) > 20
    assert "No place was found." not in {one.reason for one in absent}
    assert all(one.remedy for one in absent)


def test_why_names_what_each_panelist_brings_and_what_nobody_does():
    problem = Problem((candidate("Asha", "abc"),), (member("Elm", "abz"), member("Fir", "z")))

    found = why(problem, Interview("asha", ("elm", "fir", "gone")))

    assert found == Why({"elm": ("a", "b"), "fir": (), "gone": ()}, uncovered=("c",))


@pytest.mark.parametrize(
    ("names", "text"),
    [("", ""), ("A", "A"), ("ABC", "A, B and C"), ("ABCDEFG", "A, B, C, D, E and 2 more")],
)
def test_names_are_listed_as_in_a_sentence(names, text):
    assert listed(names, most=5) == text
