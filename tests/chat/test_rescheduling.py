from datetime import time, timedelta

import pytest
import time_machine

from tests.drives import DAYS, small_drive


def times(world):
    return {id: interview.span for id, interview in world.plan.items()}


async def test_with_nothing_changed_a_repair_changes_nothing(published, coordinator):
    assert "Nothing needs to change" in await coordinator.say("/reschedule")
    assert published.told() == {}


@pytest.mark.both_databases
async def test_a_panelist_leaves_and_only_those_affected_are_told(published, coordinator):
    await coordinator.press(coordinator.last, "set:room_change_minutes:one:0")  # no hop to avoid
    before, leaver = published.plan, published.plan["c1"].panel[0]
    draft = await coordinator.say(f"/reschedule without {published.people[leaver].name}")
    assert f"{published.people[leaver].name} → " in draft
    assert published.told() == {}

    await coordinator.tap("Publish")
    after, told = published.plan, published.told()
    changed = {id for id in before if before[id] != after[id]}
    assert changed == {id for id in before if leaver in before[id].panel}
    seats = {f for id in changed for f in {*before[id].panel} ^ {*after[id].panel}}
    assert set(told) == changed | seats
    assert "You are off the panel for Asha Ibis" in told[leaver][0].text
    assert {len(messages) for messages in told.values()} == {1}


async def test_a_candidate_away_for_a_day_is_the_only_one_to_move(published, coordinator):
    before = times(published)
    await published.publish("/reschedule without c1 11 June")
    assert [id for id, span in times(published).items() if span != before[id]] == ["c1"]
    was, now = published.people["c1"].reads().splitlines()[1:3]
    assert (was[:15], now[:15]) == ("Was: Mon 11 Jun", "Now: Tue 12 Jun")


async def test_a_near_miss_or_a_wrong_day_changes_nothing(published, coordinator):
    assert "Whom do you mean?" in await coordinator.say("/reschedule without Taek")
    assert "days are Mon 11 Jun" in await coordinator.say("/reschedule without Prof. Teak Friday")
    assert "Nothing needs to change" in await coordinator.say("/reschedule")


async def test_buttons_say_who_is_away_and_when(published, coordinator):
    away = published.plan["c1"].panel[0]
    await coordinator.say("/reschedule")
    await coordinator.tap("Someone is away", published.people[away].name, "Mon 11 Jun", "Publish")
    monday = [i for i in published.plan.values() if i.span.start.date() == DAYS[0]]
    assert monday
    assert all(away not in interview.panel for interview in monday)


async def test_a_move_stays_pinned_until_it_is_undone(published, coordinator):
    before = published.plan
    await coordinator.say("/find asha")
    await coordinator.tap("Move", "Tue 12 Jun, 12:00", "Publish")
    assert [pin.start for pin in published.today().problem.pins] == [times(published)["c1"].start]

    assert "Tue 12 Jun, 12:00 → Mon 11 Jun" in await coordinator.say("/undo")
    await coordinator.tap("Publish")
    assert published.plan == before
    assert published.today().problem.pins == ()
    history = await coordinator.say("/history")
    assert [line for line in history.splitlines() if line.startswith("Version")] == [
        "Version 3: a return by Coordinator",
        "Version 2: a move by Coordinator",
        "Version 1: a new plan by Coordinator",
    ]


async def test_a_replacement_is_offered_only_from_those_who_can_sit(published, coordinator):
    interview = published.plan["c1"]
    then = {f for i in published.plan.values() if i.span == interview.span for f in i.panel}
    free = {published.people[f"f{n}"].name for n in range(1, 7) if f"f{n}" not in then}
    await coordinator.say("/find asha")
    await coordinator.tap("Replace a panelist", published.people[interview.panel[0]].name)
    assert {label.split(":")[0] for label in coordinator.labels[:-1]} == free
    await coordinator.tap("shared topic", "Publish")
    [pin] = published.today().problem.pins
    assert set(published.plan["c1"].panel) == {interview.panel[1], pin.faculty}


async def test_confirming_shows_in_status_and_lapses_with_a_move(published, coordinator):
    asha = published.people["c1"]
    old_button = asha.button("I'll be there")
    assert "Confirmed" in await asha.press(*old_button)
    assert "Not confirmed: Bo Heron" in await coordinator.say("/status")
    await published.publish("/reschedule without c1 Monday")
    assert "The plan has changed" in await asha.press(*old_button)
    assert "Not confirmed: Asha Ibis" in await coordinator.say("/status")


async def test_a_candidate_moves_twice_alone_and_then_needs_the_coordinator(published, coordinator):
    asha, others = published.people["c1"], {**times(published), "c1": None}
    for _ in range(2):
        await asha.tap("I can't make it")
        assert len([label for label in asha.labels if "Jun" in label]) == 3
        assert "Your interview has moved" in await asha.tap(asha.labels[0])
    assert {**times(published), "c1": None} == others
    assert coordinator.news() == []

    assert "asked the coordinator" in await asha.tap("I can't make it")
    assert "Asha Ibis cannot make" in coordinator.reads()
    await coordinator.tap("Publish")
    assert "Your interview has moved" in asha.reads()


async def test_two_who_tap_the_last_place_get_one_booking_and_one_apology(world):
    world.load(small_drive(2, days=DAYS[:1], hours=(time(10), time(11, 30)), rooms=("Room 1",)))
    await world.join()
    await world.publish()
    asha, bo = world.people["c1"], world.people["c2"]
    for person in (asha, bo):
        await person.tap("I can't make it")
    assert asha.labels[0] == bo.labels[0]
    for person in (asha, bo):
        person.account.tap(*person.button("Jun"))
    await world.settled()
    assert "Booked" in asha.reads()
    assert "Sorry, someone has just taken that time" in bo.reads()
    assert "Booked" in await bo.tap(bo.labels[0])
    assert len(set(times(world).values())) == 2


async def test_a_panelist_who_cannot_come_is_replaced_at_once(published, coordinator):
    before = published.plan["c1"]
    await published.people[before.panel[0]].tap("I can't make it", "Asha Ibis")
    after = published.plan["c1"]
    assert after.span == before.span
    assert set(before.panel) - set(after.panel) == {before.panel[0]}
    assert "has been replaced" in coordinator.reads()


@pytest.mark.parametrize("why", ["turned off", "short notice"])
async def test_otherwise_the_coordinator_gets_the_request(world, coordinator, why):
    world.load(small_drive(replace_panelists=why != "turned off"))
    await world.join()
    await world.publish()
    before = world.plan["c1"]
    ahead = timedelta(hours=2 if why == "short notice" else 200)
    with time_machine.travel(before.span.start - ahead):
        await world.people[before.panel[0]].tap("I can't make it", "Asha Ibis")
        assert world.plan["c1"] == before
        assert f"{world.people[before.panel[0]].name} cannot make" in coordinator.reads()
        await coordinator.tap(*["Allow short notice"] * (why == "short notice"), "Publish")
        assert before.panel[0] not in world.plan["c1"].panel or world.plan["c1"].span != before.span


async def test_short_notice_needs_the_coordinator_to_insist(world, coordinator):
    world.load(small_drive(days=DAYS[:1]))
    await world.publish()
    before = world.plan["c1"]
    with time_machine.travel(world.today().problem.slots[0].start - timedelta(hours=2)):
        await coordinator.say(f"/reschedule without {before.panel[0]}")
        assert "Left out" in await coordinator.tap("Move or cancel them instead")
        assert "No candidate moves" in await coordinator.tap("Allow short notice")
        await coordinator.tap("Publish")
        assert world.plan["c1"].span == before.span


async def test_interviews_that_are_over_never_change(published, coordinator):
    first = min(published.plan.values(), key=lambda interview: interview.span)
    with time_machine.travel(first.span.end):
        await coordinator.say(f"/reschedule without {first.panel[0]}")
        await coordinator.say("/plan")
        await coordinator.tap("Publish")
        assert published.plan[first.candidate] == first


async def test_someone_who_missed_two_versions_gets_the_net_change(published, coordinator):
    asha, was = published.people["c1"], published.people["c1"].last.text.splitlines()[0]
    asha.account.block()
    for when in ("Tue 12 Jun, 10:00", "Tue 12 Jun, 13:00"):
        await coordinator.say("/find asha")
        assert "Not told: Asha Ibis" in await coordinator.tap("Move", when, "Publish")
    await asha.does(asha.account.unblock)
    assert len(asha.messages) == 3
    assert asha.last.text.splitlines()[:3] == [
        "Your interview has moved",
        was.replace("Your interview is on", "Was:"),
        "Now: Tue 12 Jun, 13:00-13:30 (UTC+05:30)",
    ]


async def test_a_withdrawal_releases_the_panel(published, coordinator):
    panel, asha = published.plan["c1"].panel, published.people["c1"]
    await asha.say("/me")
    assert "cancelled" in await asha.tap("Withdraw", "Yes, withdraw")
    assert set(published.told()) == set(panel)
    assert "Asha Ibis has withdrawn" in coordinator.reads()


async def test_a_late_candidate_is_placed_and_nobody_else_moves(published, coordinator):
    before = published.plan
    published.load(small_drive(candidates=7))
    assert "answers have changed" in await coordinator.say("/status")
    await coordinator.tap("Mend the plan", "Publish")
    assert {id: published.plan[id] for id in before} == before
    assert "c7" in published.plan
