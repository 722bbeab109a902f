"""Nobody is rejected by accident, and a rejection that is taken back says so."""

from datetime import timedelta

import pytest
import time_machine

from bot.store.tables import now
from tests.chat.scoring import rows, score_all
from tests.drives import small_drive


@pytest.fixture
async def shortlisted(joined, coordinator):
    await joined.publish("/plan review")
    await score_all(joined)
    await coordinator.say("/shortlist 3")
    await coordinator.tap("Confirm")
    joined.catch_up()
    return joined


async def add(coordinator, name):
    await coordinator.say("/shortlist")
    await coordinator.say(name)
    return await coordinator.tap(name, "Done")


async def test_a_delivered_rejection_is_corrected(shortlisted, coordinator):
    await coordinator.tap("Prepare rejections", "Send 3")
    shortlisted.catch_up()
    assert "already sent a rejection: Dara Myna" in await add(coordinator, "Dara Myna")
    await coordinator.tap("Confirm")
    [(id, [letter])] = shortlisted.told().items()
    assert (id, letter.text.startswith("Correction")) == ("c4", True)
    await coordinator.say("/export")
    record = rows(coordinator.file("outcomes.csv"))
    assert [row["outcome"] for row in record] == [
        *["shortlisted"] * 3,
        *("reinstated", "rejection", "rejection"),
    ]
    assert {row["decided_by"] for row in record} == {"Coordinator"}


async def test_a_late_applicant_is_read_and_weighed_before_any_rejection(shortlisted, coordinator):
    with time_machine.travel(now() + timedelta(days=30)):
        shortlisted.load(small_drive(candidates=7))
        await shortlisted.join()
        assert "Nobody has scored: Candidate 7" in await coordinator.tap("Prepare rejections")
        await coordinator.tap("Send 3 rejections")
        assert "c7" not in shortlisted.told()
        assert "have 1 late application read" in await coordinator.say("/status")
        await coordinator.tap("Reassign reviews", "Publish")
        asked = [message.text for messages in shortlisted.told().values() for message in messages]
        assert len(asked) == 3
        due = (now() + timedelta(days=7)).astimezone(small_drive().config.zone)
        assert all("Candidate 7" in text and f"{due.day} {due:%b}" in text for text in asked)
        assert "Scores owed" in await coordinator.say("/status")
        await score_all(shortlisted)
        assert "look at the shortlist again, for Candidate 7" in await coordinator.say("/status")
        await coordinator.tap("Shortlist", "Confirm these 3")
        assert "To Candidate 7" in await coordinator.tap("Prepare rejections")


async def test_those_held_back_can_be_rejected_on_purpose(shortlisted, coordinator):
    shortlisted.load(small_drive(candidates=7))
    await shortlisted.join()
    await coordinator.tap("Prepare rejections", "Include those held back", "Send 4")
    assert set(shortlisted.told()) == {"c4", "c5", "c6", "c7"}


@pytest.fixture
async def twice(world):
    """Asha Ibis is in the files, and has signed up as well."""
    world.load(small_drive(candidates=3))
    await world.join(but=["c1"])
    asha = world.people["asha"] = world.user("Asha Ibis")
    await asha.open((await world.open_links())[0])
    await asha.say("Asha Ibis")
    with world.store.write() as session:
        session.merge(world.stored("Asha Ibis")).step = "done"
    return world


async def shortlist(coordinator, ids):
    await coordinator.say("/shortlist")
    await coordinator.send_file("mine.csv", f"id\n{ids}\n")
    shown = await coordinator.tap("See it and confirm")
    await coordinator.tap("Confirm")
    return shown


async def test_a_second_record_of_someone_shortlisted_is_not_rejected(twice, coordinator):
    await shortlist(coordinator, "c1")
    twice.catch_up()
    assert "May be a second record" in await coordinator.tap("Prepare rejections")
    await coordinator.tap("Send 2 rejections")
    assert set(twice.told()) == {"c2", "c3"}


async def test_merging_a_rejected_record_with_a_shortlisted_one_corrects_it(twice, coordinator):
    await shortlist(coordinator, "c2")
    await coordinator.tap("Prepare rejections", "Send 3")
    assert "rejected under what may be a second record" in await shortlist(coordinator, "c1\nc2")
    twice.catch_up()
    await coordinator.say("/status")
    await coordinator.tap("Listed twice?", "Asha Ibis", "Yes")
    assert "on the shortlist after all" in twice.people["asha"].reads()
    assert not twice.stored("c1").rejected
