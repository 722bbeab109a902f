"""Days that people can walk: hops, standing panels, guests, groups and if-needed times."""

from dataclasses import replace
from datetime import date, timedelta

import pytest

from rap_core import Interview, Options, Pin, Plan, Problem, Rules, Span, plan, repair, validate
from rap_core.days import lived
from rap_core.openings import other_times, place_at, substitutes
from rap_core.sample import sample_drive
from rap_core.styles import in_style
from tests.core.drives import HOUR, MONDAY, calendar, candidate, member, with_person

SLOTS = calendar(days=1, each=3)
ROOMS = "North", "South"
TOPICS = {f"Topic {n}": f"Domain {n // 4}" for n in range(12)}
BRIEFLY = Options(effort=0.2)


def booked(*rows):
    """From rows such as "asha 0 North elm fir"."""
    return Plan(
        {
            id: Interview(id, tuple(panel), int(slot), SLOTS[int(slot)], room)
            for id, slot, room, *panel in map(str.split, rows)
        }
    )


def everyone(plan, *faculty, **rules):
    candidates = tuple(candidate(id.title()) for id in plan.interviews)
    return Problem(candidates, faculty, Rules(2, max_load=9, rooms=ROOMS, **rules), SLOTS)


@pytest.fixture(scope="module")
def drive():
    days = [date(2030, 6, 10), date(2030, 6, 11)]
    return sample_drive(40, 20, TOPICS, days=days).problem()


@pytest.fixture(scope="module")
def published(drive):
    return plan(drive, BRIEFLY)


def test_a_day_is_read_as_people_live_it():
    day = booked("asha 0 North elm fir", "bo 1 South elm oak", "cy 2 North fir yew")
    problem = everyone(day, *map(member, ("Elm", "Fir", "Oak", "Yew")))

    days = lived(problem, day)

    assert [(hop.member, hop.later.candidate) for hop in days.hops] == [("elm", "bo")]
    assert [id for id, _ in days.lone_days] == ["oak", "yew"]
    assert (days.duty_days, days.idle_slots, days.reshuffles, len(days.sittings)) == (4, 1, 1, 2)
    assert validate(problem, day) == []
    assert repair(problem, day).interviews == day.interviews


@pytest.mark.parametrize(("minutes", "hops"), [(0, 0), (10, 0), (11, 1)])
def test_the_time_to_change_room_is_a_setting(minutes, hops):
    slots = tuple(Span(s.start, s.end - timedelta(minutes=10)) for s in SLOTS)
    day = booked("asha 0 North elm fir", "bo 1 South elm oak")
    day = Plan({id: replace(one, span=slots[one.slot]) for id, one in day.interviews.items()})
    problem = everyone(day, *map(member, ("Elm", "Fir", "Oak")), room_change_minutes=minutes)

    assert len(lived(replace(problem, slots=slots), day).hops) == hops


def test_nobody_hops_in_a_generated_drive_even_with_a_long_walk(drive, published):
    far = replace(drive, rules=replace(drive.rules, room_change_minutes=45))
    for problem, found in (drive, published), (far, plan(far, BRIEFLY)):
        assert (found.left_out, lived(problem, found).hops) == ({}, ())


def test_a_hop_leaves_nobody_out_and_is_noted():
    pins = {"asha": (0, "elm fir"), "bo": (1, "elm oak"), "cy": (1, "fir yew")}
    problem = Problem(
        tuple(candidate(id.title()) for id in pins),
        tuple(map(member, ("Elm", "Fir", "Oak", "Yew"))),
        Rules(2, max_load=9, rooms=ROOMS),
        SLOTS,
        pins=tuple(Pin(c, f, SLOTS[s].start) for c, (s, ids) in pins.items() for f in ids.split()),
    )

    found = plan(problem)

    assert (len(found.interviews), len(lived(problem, found).hops)) == (3, 1)
    assert found.notes[0].startswith("Under 10 minutes to change room: ")


def test_no_repair_of_a_generated_drive_adds_a_hop(drive, published):
    for leaver in drive.faculty[:4]:
        problem = with_person(drive, leaver.id, busy=drive.slots)
        assert lived(problem, repair(problem, published)).hops == ()


def test_no_own_move_in_a_generated_drive_adds_a_hop(drive, published):
    offers = [one for c in drive.candidates[:5] for one in other_times(drive, published, c.id, 6)]
    taken = [Plan({**published.interviews, one.candidate: one}) for one in offers]
    assert len(offers) > 10
    assert [lived(drive, one).hops for one in taken] == [()] * len(taken)


def test_a_stand_in_who_need_not_hop_comes_before_a_better_match():
    day = booked("asha 0 North elm fir", "bo 1 South oak yew")
    faculty = *map(member, ("Elm", "Fir", "Oak", "Yew")), member("Ivy", "")
    problem = everyone(day, *faculty)

    assert substitutes(problem, day, "asha", "elm")[0].panel == ("fir", "ivy")
    assert place_at(problem, day, "asha", SLOTS[2].start).room == "North"
    after = repair(with_person(problem, "elm", busy=SLOTS), day)
    assert lived(problem, after).hops == ()
    assert [one.slot for one in after.interviews.values()] == [0, 1]


def test_standing_panels_keep_every_rule_and_stay_together(drive):
    faculty = tuple(replace(one, lead=n % 3 == 0) for n, one in enumerate(drive.faculty))
    pins = (Pin(drive.candidates[0].id, faculty[1].id),)
    problem = in_style(replace(drive, faculty=faculty, pins=pins), "standing")

    found = plan(problem, BRIEFLY)

    days = lived(problem, found)
    assert (found.left_out, days.hops, days.reshuffles) == ({}, (), 0)


def test_a_guest_takes_one_seat_where_the_standing_panel_cannot_and_is_named():
    problem = Problem(
        tuple(map(candidate, ("Asha", "Bo", "Cy"))),
        (member("Elm"), member("Fir"), member("Oak", max_load=1)),
        Rules(2, max_load=3, rooms=("North",), standing=True),
        SLOTS,
        frozenset({("bo", "fir")}),
    )

    found = plan(problem)

    assert lived(problem, found).guests == (("oak", "bo"),)
    assert found.notes == ("Guests take 1 seat on standing panels: Oak for Bo.",)


@pytest.fixture
def morning():
    """Each of two stand-ins suits some of the candidates best. Ash cannot stay to the end."""
    day = booked("asha 0 North elm fir", "bo 1 North elm fir", "cy 2 North elm fir")
    faculty = member("Elm"), member("Fir"), member("Oak", "a"), member("Yew", "b")
    problem = everyone(day, *faculty, member("Ash", "abx", busy=SLOTS[2:]), standing=True)
    for id, topics in ("asha", "ax"), ("bo", "bx"), ("cy", "ax"):
        problem = with_person(problem, id, topics=frozenset(topics))
    return problem, day


def test_a_leaver_is_replaced_for_the_whole_sitting(morning):
    problem, day = morning

    after = repair(with_person(problem, "elm", busy=SLOTS), day)

    assert {(one.slot, one.panel) for one in after.interviews.values()} == {
        (slot, ("fir", "oak")) for slot in range(3)
    }


def test_stand_ins_chosen_one_by_one_are_the_same_for_the_whole_sitting(morning):
    problem, day = morning
    for id in day.interviews:
        day = Plan({**day.interviews, id: substitutes(problem, day, id, "elm")[0]})

    assert {one.panel for one in day.interviews.values()} == {("fir", "oak")}


def test_someone_away_for_one_interview_keeps_the_rest_of_the_sitting(morning):
    problem, day = morning

    after = repair(with_person(problem, "elm", busy=SLOTS[1:2]), day)

    assert ["elm" in one.panel for one in after.interviews.values()] == [True, False, True]


def test_every_panel_has_each_group_and_a_lead_though_others_match_better():
    faculty = (
        *map(member, ("Elm", "Fir", "Oak")),
        member("Ivy", "", groups=frozenset({"External"})),
        member("Yew", "", groups=frozenset({"law"}), lead=True),
    )
    rules = Rules(3, max_load=2, each_panel_needs=("external", "law"))
    problem = Problem((candidate("Asha"), candidate("Bo")), faculty, rules, SLOTS)

    for method in "joint", "flow", "edge-sorting":
        found = plan(problem, Options(panels=method))
        assert [{"ivy", "yew"} < set(one.panel) for one in found.interviews.values()] == [True] * 2
    assert substitutes(problem, found, "asha", "ivy") == []


def test_an_if_needed_time_buys_a_place_or_an_expert_but_not_a_better_match():
    elm = member("Elm", "ab", if_needed=SLOTS)

    def examiner(*others):
        problem = Problem((candidate("Asha", "ab"),), (elm, *others), Rules(1, max_load=1), SLOTS)
        found = plan(problem)
        return found.interviews["asha"].panel, found.notes

    noted = ("elm",), ("Booked at a time that they can make only if needed: Elm.",)
    assert examiner() == examiner(member("Fir", "")) == noted
    assert examiner(member("Fir", "a")) == (("fir",), ())


def test_a_later_day_is_taken_before_an_if_needed_time():
    slots = calendar(days=4, each=3)
    asha = candidate("Asha", if_needed=(Span(MONDAY, MONDAY + 60 * HOUR),))
    problem = Problem((asha,), (member("Elm"),), Rules(1), slots)

    assert plan(problem).interviews["asha"].span == slots[9]


def test_the_fewest_days_call_faculty_in_less(drive, published):
    compact = in_style(drive, "compact")
    assert lived(compact, plan(compact, BRIEFLY)).duty_days < lived(drive, published).duty_days


def test_the_fewest_days_end_on_the_first_day_that_holds_everyone():
    candidates = tuple(candidate(f"C{n}") for n in range(3))
    problem = Problem(candidates, (member("Elm"),), Rules(1), calendar(days=4, each=3))
    problem = with_person(problem, "c0", if_needed=problem.slots[:3])

    assert len(lived(problem, plan(problem)).days) == 2
    assert len(lived(problem, plan(in_style(problem, "compact"))).days) == 1


def test_a_department_that_fits_in_one_day_is_not_called_in_twice():
    candidates = tuple(candidate(f"C{n}") for n in range(10))
    faculty = tuple(member(f"F{n}") for n in range(8))
    problem = Problem(candidates, faculty, Rules(rooms=ROOMS), calendar(days=2, each=7))

    days = lived(problem, plan(problem))

    assert (len(days.days), days.hops) == (1, ())
