"""Doing things badly: in the wrong order, by the wrong link, or halfway."""

import csv
import io
from datetime import UTC, datetime

import pytest
import time_machine

from tests.drives import small_drive


def forwarded(coordinator):
    return list(csv.DictReader(io.StringIO(coordinator.file("to-forward.csv").decode("utf-8-sig"))))


async def test_whatever_cannot_be_delivered_is_handed_over_once(world, coordinator):
    world.load(small_drive(review_panel_size=6))
    await world.join(but=["c1", "f1"])
    assert "1 person could not be told\nNot told: Prof. Teak." in await world.publish(
        "/plan review"
    )
    await coordinator.say("/announce Bring a pen")
    assert "Not told: Asha Ibis." in await coordinator.tap("all candidates")
    assert [row["message"][:11] for row in forwarded(coordinator)] == ["Bring a pen"]
    await world.sweep()
    assert coordinator.news() == []

    world.load(small_drive(candidates=7, review_panel_size=6))
    await world.publish("/plan review")
    await coordinator.say("/status")
    await coordinator.tap("Not told", "to forward")
    subjects = [row["subject"] for row in forwarded(coordinator) if row["id"] == "f1"]
    assert subjects == ["You have 7 applications to review"]


async def test_nobody_is_rejected_while_they_have_an_interview(published, coordinator):
    await coordinator.say("/shortlist")
    await coordinator.send_file("mine.csv", "id\nc1\nc2\nc3\nc4\nc5\n")
    assert "will lose a published interview: Fay Egret" in await coordinator.tap("See it")
    assert "Mend the plan first" in await coordinator.tap("Confirm these", "Prepare rejections")
    await coordinator.tap("Mend the plan", "Publish")
    assert "new time" not in published.people["c6"].reads()

    await coordinator.tap("Prepare rejections")
    await coordinator.say("Sorry, {Name}.")
    await coordinator.tap("Send 1 rejection")
    assert published.people["c6"].reads().endswith("Sorry, Fay Egret.")
    await coordinator.say("/shortlist")
    await coordinator.say("fay")
    assert "already sent a rejection: Fay Egret" in await coordinator.tap("Fay Egret", "Done")


async def test_undo_offers_to_take_back_someone_who_left(published, coordinator):
    before = published.plan
    leaver = before["c1"].panel[0]
    await published.publish(f"/reschedule without {leaver}")
    await published.publish("/undo")
    assert published.plan == before

    await published.people[leaver].say("/me")
    await published.people[leaver].tap("Withdraw", "Yes")
    await coordinator.tap("Publish")
    assert "needs someone who has left" in await coordinator.say("/undo")
    await coordinator.tap("back and undo", "Publish")
    assert published.plan == before


async def test_a_day_just_past_is_not_taken_for_next_year_and_setup_resumes(coordinator):
    for answer in ("/setup", "Admissions", "Delhi"):
        await coordinator.say(answer)
    with time_machine.travel(datetime(2040, 6, 20, tzinfo=UTC)):
        assert "If you mean 2041, add the year" in await coordinator.say("10-12 June")
        assert "4 of 10" in await coordinator.say("10-12 June 2041")
    await coordinator.tap("Stop")
    assert "4 of 10" in await coordinator.say("/setup")


@pytest.mark.parametrize(("wrong", "role"), [(1, "candidate"), (0, "faculty")])
async def test_the_right_link_mends_the_wrong_one(world, wrong, role):
    links, user = await world.open_links(), world.user("Gil Tern")
    await user.open(links[wrong])
    assert "Welcome" in await user.open(links[1 - wrong])
    assert world.stored("Gil Tern").role == role


async def test_someone_who_never_finished_is_not_told_all_is_well(joined, coordinator):
    user = joined.user("Gil Tern")
    await user.open((await joined.open_links())[0])
    await coordinator.say("/status")
    await coordinator.tap("More", "Close the survey")
    assert "closed before you finished" in await user.say("/me")
    assert "having given no topics: Gil Tern" in await coordinator.say("/plan")


async def test_approving_all_takes_only_those_who_were_shown(world, coordinator):
    link = (await world.open_links())[1]
    for name in ("Prof. Ash", "Prof. Box"):
        await world.user(name).open(link)
    await coordinator.say("/status")
    await coordinator.tap("To approve")
    await world.user("Latecomer").open(link)
    assert "Approved: Prof. Ash and Prof. Box." in await coordinator.tap("Approve them all")
    assert world.stored("Latecomer").standing == "waiting"
