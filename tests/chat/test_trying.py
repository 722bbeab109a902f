"""Nothing that a coordinator tries is so until it is published, and what is published holds."""

from datetime import timedelta

import pytest
import time_machine

from bot.store.tables import now
from tests.drives import DAYS, small_drive

SETTLED = timedelta(minutes=3)


async def move(coordinator, name, when):
    await coordinator.say(f"/find {name}")
    await coordinator.tap("Move", when, "Publish")


async def move_self(candidate):
    await candidate.tap("I can't make it")
    await candidate.tap(next(label for label in candidate.labels if "Tue" in label))


@pytest.mark.parametrize("who", ["c1", "f1", "c1 Monday", "f1 Monday"])
async def test_an_absence_is_not_so_before_publish_or_after_discard(published, coordinator, who):
    before = published.today()
    assert "Once you publish this" in await coordinator.say(f"/reschedule without {who}")
    assert (published.today().problem.candidates, published.today().problem.faculty) == (
        before.problem.candidates,
        before.problem.faculty,
    )
    await coordinator.tap("Discard")
    assert "Nothing needs to change" in await coordinator.say("/reschedule")
    assert published.told() == {}


async def test_nobody_moves_into_the_place_of_one_whose_leaving_is_only_tried(world, coordinator):
    world.load(small_drive(2, days=DAYS[:1], rooms=("Room 1",), slot_minutes=120))
    await world.join()
    await world.publish()
    await coordinator.say("/reschedule without c1")
    assert "asked the coordinator" in await world.people["c2"].tap("I can't make it")
    assert world.plan["c1"].span != world.plan["c2"].span


async def test_an_overtaken_draft_is_drafted_again_with_what_it_supposed(published, coordinator):
    await coordinator.say("/reschedule without f1")
    publish = coordinator.button("Publish")
    await move_self(published.people["c2"])
    assert "Another version was published" in await coordinator.press(*publish)
    await coordinator.tap("Draft it again", "Publish")
    assert published.stored("f1").standing == "withdrawn"
    assert all("f1" not in interview.panel for interview in published.plan.values())


async def test_two_absences_typed_in_turn_can_be_mended_as_one(published, coordinator):
    await coordinator.say("/reschedule without c1")
    await coordinator.say("/reschedule without c2")
    await coordinator.tap("Also: Asha Ibis leaves", "Publish")
    assert set(published.plan) == {"c3", "c4", "c5", "c6"}


async def test_an_absence_that_moves_nobody_is_still_published(published, coordinator):
    assert "No interview needs to change" in await coordinator.say("/reschedule without c1 Tuesday")
    assert "is not published yet" in await coordinator.say("/status")
    await coordinator.tap("See the draft", "Publish")
    assert published.stored("c1").busy
    assert published.told() == {}


async def test_publish_shows_a_draft_that_has_changed_and_tells_nobody(joined, coordinator):
    await coordinator.say("/plan")
    await joined.people["c1"].tap("Withdraw", "Yes, withdraw")
    joined.catch_up()
    assert "5 of 5 placed" in await coordinator.tap("Publish")
    assert joined.told() == {}
    assert "Version 1 is published" in await coordinator.tap("Publish")


async def test_a_draft_is_inspected_and_adjusted_before_anyone_is_told(joined, coordinator):
    await coordinator.say("/plan")
    first = coordinator.button("Publish")
    assert "In the draft: Mon 11 Jun" in await coordinator.say("/find asha")
    await coordinator.tap("Move", "Tue 12 Jun, 12:00")
    assert "In the draft: Tue 12 Jun, 12:00" in await coordinator.say("/find asha")
    await coordinator.tap("Replace a panelist")
    leaving = coordinator.labels[0]
    await coordinator.tap(leaving)
    joining = coordinator.labels[0].split(":")[0]
    await coordinator.tap(coordinator.labels[0])
    assert "12:00-12:30  Asha Ibis" in await coordinator.say(f"/find {joining}")
    assert "has changed since that message" in await coordinator.press(*first)
    assert joined.told() == {}
    await coordinator.tap("Publish")
    notice = joined.people["c1"].reads()
    assert ("Tue 12 Jun, 12:00" in notice, joining in notice, leaving in notice) == (1, 1, 0)


async def test_undo_reaches_a_mistake_past_a_candidates_own_move(published, coordinator):
    before = published.plan
    await move(coordinator, "asha", "Tue 12 Jun, 12:00")
    await move_self(published.people["c2"])
    chosen = published.plan["c2"]
    assert "Which change should I undo?" in await coordinator.say("/undo")
    assert "Bo Heron is not free" in await coordinator.tap("Undo 3: an own move")
    await coordinator.tap("Undo another change", "Undo 2: a move", "Publish")
    assert published.plan == {**before, "c2": chosen}


@pytest.mark.parametrize("who", ["f1", "c1", "f1 Monday"])
async def test_undo_takes_back_the_absence_too(published, coordinator, who):
    before = published.today()
    await published.publish(f"/reschedule without {who}")
    await published.publish("/undo")
    assert published.plan == before.published.interviews
    assert published.today().problem.faculty == before.problem.faculty


async def test_none_of_these_rules_those_times_out(published, coordinator):
    asha = published.people["c1"]
    await asha.tap("I can't make it")
    offered = [label for label in asha.labels if "Jun" in label]
    await asha.tap("None of these")
    await coordinator.tap("Publish")
    new_time = asha.reads().split("Now: ")[1]
    assert len(offered) == 3
    assert not any(new_time.startswith(label) for label in offered)
    assert len([s for s in published.today().problem.slots if not is_free(published, s)]) == 4


def is_free(world, slot):
    return world.today().problem.candidates[0].is_free(slot)


async def test_any_rule_that_a_late_change_breaks_is_reported_once(published, coordinator):
    busiest = max(
        (f for i in published.plan.values() for f in i.panel),
        key=lambda f: sum(f in i.panel for i in published.plan.values()),
    )
    professor = published.people[busiest]
    coordinator.news()
    await professor.press(professor.last, f"limit:{published.stored(busiest).id}:max_per_day:1")
    with time_machine.travel(now() + SETTLED) as clock:
        await published.sweep()
        assert "over their daily limit of 1" in coordinator.reads()
        await coordinator.tap("Discard")
        assert "The published plan breaks 1 rule" in await coordinator.say("/status")
        await published.people["c1"].tap("Change times", "Tue 12 Jun")
        clock.shift(SETTLED)
        await published.sweep()
        assert coordinator.news() == []


async def test_another_style_is_compared_and_is_the_drives_only_once_published(joined, coordinator):
    assert "Nobody has under 10 minutes to change room" in await coordinator.say("/plan")
    compared = await coordinator.tap("Other styles")
    assert compared.count("6 placed in") == 3
    assert "Panels stay in their rooms" in await coordinator.tap("Draft: standing panels")
    assert not joined.today().problem.rules.standing
    await coordinator.tap("Publish")
    assert joined.today().problem.rules.standing
    panelist = joined.people[joined.plan["c1"].panel[0]]
    assert (await panelist.say("/agenda")).count("With ") == 1


async def test_an_absence_is_not_forgotten_when_its_draft_is_overtaken(published, coordinator):
    await coordinator.say("/reschedule without f1 Monday")
    await move_self(published.people["c2"])
    assert "is away on Mon 11 Jun went out of date" in await coordinator.say("/status")
    await coordinator.tap("Draft: ", "Draft it again", "Publish")
    assert published.stored("f1").busy
    assert "❗" not in await coordinator.say("/status")

    await coordinator.say("/reschedule without c3")
    await move(coordinator, "c4", "Tue")
    await coordinator.say("/reschedule without c5")
    assert any(label.startswith("Also: ") for label in coordinator.labels)
    await coordinator.tap("Discard")
    await coordinator.say("/status")
    await coordinator.tap("Draft: ", "Discard")
    assert "❗" not in await coordinator.say("/status")


async def test_a_draft_that_an_erasure_empties_is_not_taken_for_published(joined, coordinator):
    await coordinator.say("/reschedule without f1")
    publish = coordinator.button("Publish")
    await joined.people["c1"].say("/forget")
    await joined.people["c1"].tap("Yes, erase")
    await coordinator.tap("Yes, erase the record")
    assert "went out of date" in await coordinator.say("/status")
    assert "so it is not published" in await coordinator.press(*publish)
    await coordinator.tap("Draft it again", "Publish")
    assert "c1" not in joined.plan
    assert joined.stored("f1").standing == "withdrawn"
    assert "❗" not in await coordinator.say("/status")


async def test_a_panelist_whose_seats_are_mended_is_no_longer_a_worry(published, coordinator):
    await coordinator.say("/settings")
    await coordinator.tap("Limits and more", "Stand-ins", "No")
    panelist = published.people[published.plan["c1"].panel[0]]
    await panelist.tap("I can't make it", "Asha Ibis")
    assert "Cannot come" in await coordinator.say("/status")
    await coordinator.tap("See the draft", "Publish")
    assert "annot come" not in await coordinator.say("/status")
