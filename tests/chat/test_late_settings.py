"""A setting that changes late loses no answer, and claims none that was not given."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

import pytest
import time_machine

from bot.store.tables import now
from rap_core.model import Span
from tests.drives import small_drive

KOLKATA = ZoneInfo("Asia/Kolkata")


def hours(start, end, zone=KOLKATA):
    return Span(*(datetime(2040, 6, 11, hour, tzinfo=zone) for hour in (start, end)))


def everyone(world):
    problem = world.today().problem
    return {person.id: person for person in (*problem.candidates, *problem.faculty)}


async def change(coordinator, setting, answer):
    await coordinator.say("/settings")
    await coordinator.tap(setting)
    return await coordinator.say(answer)


async def later(world):
    with time_machine.travel(now() + timedelta(minutes=6)):
        await world.sweep()


@pytest.mark.both_databases
async def test_clock_times_stay_clock_times_and_moments_stay_moments(world, coordinator):
    world.load(small_drive(time_zone="UTC", days=()))
    busy = "person,start,end\nf1,2040-06-11 09:00,2040-06-11 13:00\n"
    busy += "f2,2040-06-11T09:00+02:00,2040-06-11T13:00+02:00\n"
    await coordinator.send_file("busy.csv", busy)
    await coordinator.tap("Store it")
    await world.join(but=["f2", "f3", "f4", "f5", "f6", "c1", "c2", "c3", "c4", "c5", "c6"])
    await change(coordinator, "Time zone", "Kolkata")
    await world.people["f1"].tap("This is not me", "Yes")

    assert everyone(world)["f1"].busy == (hours(9, 13),)
    assert everyone(world)["f2"].busy == (hours(9, 13, ZoneInfo("Europe/Berlin")),)


async def test_a_new_zone_moves_ticked_times_unless_ticked_in_a_zone_of_ones_own(
    joined, coordinator
):
    await joined.people["c2"].say("/timezone Berlin")
    for id in ("c1", "c2"):
        await joined.people[id].say("/me")
        await joined.people[id].tap("Change times", "Mon 11 Jun")
    before = joined.today().problem
    await change(coordinator, "Time zone", "Tokyo")
    after = joined.today().problem

    was, now_is = ([p.candidates[0].is_free(slot) for slot in p.slots] for p in (before, after))
    assert now_is == was != [True] * len(was)
    assert after.candidates[1].busy == before.candidates[1].busy
    joined.catch_up()
    await later(joined)
    assert set(joined.told()) == {"c2"}


async def test_new_days_are_asked_about_even_when_the_survey_is_closed(joined, coordinator):
    await coordinator.press(coordinator.last, "survey:0")
    assert "12 people answered before" in await change(coordinator, "Days", "11-13 June 2040")
    assert "Candidates: 0 of 6 have answered" in await coordinator.say("/status")
    assert "Not answered yet for the new times on Wed 13 Jun" in await coordinator.say("/find c1")
    assert "having not answered for them: 12 people" in await coordinator.say("/plan")
    await joined.sweep()
    assert joined.told() == {}

    await later(joined)
    told = joined.told()
    assert len(told) == 12
    assert "Wed 13 Jun, 10:00-14:00" in told["f1"][0].text
    await joined.people["f1"].tap("Say when", "Wed 13 Jun", "Done")
    await joined.people["c1"].tap("I can come then")
    assert [joined.stored(id).step for id in ("f1", "c1", "c2")] == ["done", "done", "new_times"]
    assert not everyone(joined)["f1"].is_free(joined.today().problem.slots[-1])

    await change(coordinator, "Days", "11-14 June 2040")
    assert "Thu 14 Jun" in await joined.people["c2"].tap("I can come then")
    assert joined.stored("c2").step == "new_times"
    await coordinator.tap("Ask them now")
    assert "Wed 13" not in joined.people["c1"].last.text


async def test_a_slip_that_is_mended_or_a_shorter_slot_troubles_nobody(joined, coordinator):
    await change(coordinator, "Days", "21-22 June 2040")
    await change(coordinator, "Days", "11-12 June 2040")
    await change(coordinator, "Slot length", "20")
    await later(joined)
    assert joined.told() == {}
    assert "6 of 6 have answered" in await coordinator.say("/status")


@pytest.mark.both_databases
async def test_a_topic_is_renamed_and_merged_with_its_answers(joined, coordinator):
    before = everyone(joined)
    await coordinator.say("/settings")
    await coordinator.tap("Topics", "Rename or merge", "Vision")
    await coordinator.say("Computer vision")
    await coordinator.tap("Rename or merge")
    await coordinator.say("robotics")
    assert "Merge Robotics into Computer vision?" in await coordinator.say("computer vision")
    await coordinator.tap("Yes, merge")
    await joined.people["c2"].tap("This is not me", "Yes")

    def renamed(topics):
        return {"Computer vision" if t in ("Vision", "Robotics") else t for t in topics}

    assert {id: p.topics for id, p in everyone(joined).items()} == {
        id: renamed(p.topics) for id, p in before.items()
    }
    old_sheet = "id,name,topics\nc1,Asha Ibis,Vision;Robotics\n"
    shown = await coordinator.send_file("candidates.csv", old_sheet)
    assert "nothing new" in shown
    assert '"Robotics" is read as "Computer vision"' in shown


@pytest.mark.parametrize(
    ("candidates", "rooms", "is_asked"),
    [(0, "2", False), (0, "3", True), (6, "4", False), (24, "1", False), (24, "2", True)],
)
async def test_only_a_large_drive_with_rooms_is_asked_about_standing_panels(
    world, coordinator, candidates, rooms, is_asked
):
    await change(coordinator, "Days", "11-12 June 2040")
    if candidates:
        world.load(small_drive(candidates))
    await coordinator.press(coordinator.last, "ask:rooms:all")
    assert ("one panel stay in each room" in await coordinator.say(rooms)) == is_asked
    if is_asked:
        await coordinator.tap("Yes")
    assert "is set up" in coordinator.last.text
    assert world.today().problem.rules.standing == is_asked
