"""Repairs and one-interview changes, from one plan that is small enough to see whole."""

from dataclasses import replace

import pytest

from rap_core import Interview, Options, Pin, Plan, Problem, Rules, plan, repair, validate
from rap_core.openings import other_times, place_at, substitutes
from tests.core.drives import HOUR, MONDAY, calendar, candidate, member, random_drive, with_person

SLOTS = calendar(days=2, each=2)
PROBLEM = Problem(
    (candidate("Asha", "a"), candidate("Bo", "b"), candidate("Cy", "a")),
    (member("Elm", "a"), member("Fir", "b"), member("Oak", "a"), member("Yew", "")),
    Rules(panel_size=2, max_load=3, rooms=("North", "South")),
    SLOTS,
)
ASHA = Interview("asha", ("elm", "yew"), 0, SLOTS[0], "South")
BO = Interview("bo", ("fir", "yew"), 1, SLOTS[1], "South")
CY = Interview("cy", ("elm", "fir"), 2, SLOTS[2], "North")
PUBLISHED = Plan({"asha": ASHA, "bo": BO, "cy": CY})


def changed(problem):
    """What a repair changes: each new interview, or None for someone who is now left out."""
    found = repair(problem, PUBLISHED).interviews
    ids = (one.id for one in problem.candidates)
    return {id: found.get(id) for id in ids if found.get(id) != PUBLISHED.interviews.get(id)}


def test_with_nothing_broken_nothing_changes_though_better_panels_exist():
    assert changed(PROBLEM) == {}
    assert changed(replace(PROBLEM, faculty=(*PROBLEM.faculty, member("Ivy", "ab")))) == {}
    assert changed(replace(PROBLEM, candidates=PROBLEM.candidates[1:])) == {}


@pytest.mark.parametrize(
    "problem",
    [
        with_person(PROBLEM, "elm", busy=SLOTS[:1]),
        replace(PROBLEM, conflicts=frozenset({("asha", "elm")})),
    ],
)
def test_a_lost_seat_goes_to_an_expert_and_nothing_else_changes(problem):
    assert changed(problem) == {"asha": replace(ASHA, panel=("oak", "yew"))}


def test_a_panelist_who_leaves_is_replaced_everywhere():
    assert changed(replace(PROBLEM, faculty=PROBLEM.faculty[1:])) == {
        "asha": replace(ASHA, panel=("oak", "yew")),
        "cy": replace(CY, panel=("fir", "oak")),
    }


def test_staying_put_comes_before_keeping_an_expert():
    (bo,) = changed(with_person(PROBLEM, "fir", busy=SLOTS[1:2])).values()
    assert bo.span == BO.span


def test_a_candidate_who_cannot_come_moves_alone_with_their_panel():
    (asha,) = changed(with_person(PROBLEM, "asha", busy=SLOTS[:2])).values()
    assert (asha.slot, asha.panel) == (3, ASHA.panel)


def test_a_latecomer_disturbs_nobody_if_there_is_room():
    found = changed(replace(PROBLEM, candidates=(*PROBLEM.candidates, candidate("Di", "b"))))
    assert list(found) == ["di"]
    assert "fir" in found["di"].panel


def test_a_latecomer_moves_someone_if_that_is_the_only_way_in_but_never_ousts_them():
    late = candidate("Di", "a", busy=SLOTS[1:])
    one_room = replace(PROBLEM.rules, rooms=("South",))
    problem = replace(PROBLEM, candidates=(*PROBLEM.candidates, late), rules=one_room)

    found = changed(problem)

    assert (found["di"].slot, found["asha"].slot) == (0, 3)
    assert changed(with_person(problem, "asha", busy=SLOTS[1:])) == {
        "cy": replace(CY, room="South")
    }


@pytest.mark.parametrize("seed", range(3))
def test_a_pin_does_not_let_a_latecomer_oust_anyone(seed):
    late = candidate("Di", "ab")
    problem = replace(
        with_person(PROBLEM, "asha", busy=SLOTS[1:]),
        rules=replace(PROBLEM.rules, rooms=("South",)),
        pins=(Pin("di", start=MONDAY),),
    )
    problem = replace(problem, candidates=(*problem.candidates, late))

    assert list(repair(problem, PUBLISHED, Options(seed=seed)).left_out) == ["di"]


def test_a_day_added_in_front_changes_numbers_and_no_times():
    sunday = tuple(replace(s, start=s.start - 24 * HOUR, end=s.end - 24 * HOUR) for s in SLOTS[:2])

    found = changed(replace(PROBLEM, slots=sunday + SLOTS))

    assert found == {
        id: replace(one, slot=one.slot + 2) for id, one in PUBLISHED.interviews.items()
    }


def test_a_pin_moves_just_that_interview():
    (cy,) = changed(replace(PROBLEM, pins=(Pin("cy", start=SLOTS[3].start),))).values()
    assert (cy.span, cy.panel) == (SLOTS[3], CY.panel)


def test_what_has_begun_stands_and_counts_toward_loads():
    problem = with_person(PROBLEM, "elm", max_load=1, busy=SLOTS[:1])

    found = changed(problem.as_of(MONDAY, PUBLISHED, notice=HOUR))

    assert found == {"cy": replace(CY, panel=("fir", "oak"))}


def test_nobody_is_put_into_a_slot_at_short_notice_unless_the_coordinator_insists():
    problem = with_person(PROBLEM, "cy", busy=SLOTS[2:])

    assert changed(problem.as_of(MONDAY - HOUR, PUBLISHED, notice=12 * HOUR)) == {"cy": None}
    assert changed(problem.as_of(MONDAY - HOUR, PUBLISHED, notice=0 * HOUR))["cy"].slot < 2


def test_no_panelist_is_seated_at_short_notice_either():
    problem = with_person(PROBLEM, "elm", busy=SLOTS[:1])

    (asha,) = changed(problem.as_of(MONDAY - HOUR, PUBLISHED, notice=12 * HOUR)).values()

    assert asha.slot >= 2


def test_reviews_are_handed_on_without_touching_the_rest():
    problem = replace(PROBLEM, round="review")
    before = Plan({id: Interview(id, one.panel) for id, one in PUBLISHED.interviews.items()})

    after = repair(replace(problem, conflicts=frozenset({("asha", "elm")})), before)

    assert after.interviews == {**before.interviews, "asha": Interview("asha", ("oak", "yew"))}


def test_other_times_spread_over_the_days_and_keep_an_expert():
    assert [one.slot for one in other_times(PROBLEM, PUBLISHED, "asha", 2)] == [3, 1]
    assert [one.slot for one in other_times(PROBLEM, PUBLISHED, "bo", 3)] == [3, 0]


def test_a_place_at_a_chosen_time_keeps_the_panel_and_room_if_it_can():
    no_walk = replace(PROBLEM, rules=replace(PROBLEM.rules, room_change_minutes=0))
    moved = replace(ASHA, slot=3, span=SLOTS[3])
    assert place_at(no_walk, PUBLISHED, "asha", SLOTS[3].start) == moved
    assert place_at(PROBLEM, PUBLISHED, "asha", SLOTS[3].start) == replace(moved, room="North")
    assert place_at(PROBLEM, PUBLISHED, "asha", MONDAY - HOUR) is None


def test_substitutes_come_best_first_and_keep_a_lead_on_the_panel():
    def offered(problem):
        return [one.panel for one in substitutes(problem, PUBLISHED, "asha", "elm")]

    led = with_person(with_person(PROBLEM, "elm", lead=True), "fir", lead=True)

    assert offered(PROBLEM) == [("oak", "yew"), ("fir", "yew")]
    assert offered(led) == [("fir", "yew")]
    assert offered(replace(PROBLEM, pins=(Pin("asha", "elm"),))) == []
    assert offered(replace(PROBLEM, earliest=MONDAY + HOUR)) == []
    assert offered(replace(PROBLEM, held=(ASHA,))) == []


def test_every_offer_on_a_random_drive_is_valid():
    offers = 0
    for problem in map(random_drive, range(400, 425)):
        found = plan(problem)
        for id, one in found.interviews.items():
            moves = other_times(problem, found, id, 3)
            for offer in *moves, *substitutes(problem, found, id, one.panel[0]):
                taken = replace(found, interviews={**found.interviews, id: offer})
                assert (offer != one, validate(problem, taken)) == (True, [])
                offers += 1
    assert offers > 100
