"""One day in two rooms, on which things go wrong."""

from dataclasses import replace
from datetime import timedelta

import pytest
import time_machine

from rap_core import validate
from rap_core.model import Span
from tests.drives import DAYS, small_drive, with_changed

MINUTE = timedelta(minutes=1)
INSTRUCTIONS = "Gate 3, <b>with</b> your passport."


@pytest.fixture
async def day(world):
    world.load(small_drive(days=DAYS[:1], instructions=INSTRUCTIONS))
    await world.join()
    await world.publish()
    return world


@pytest.fixture
def first(day):
    return min(day.plan.values(), key=lambda interview: (interview.span, interview.room))


@pytest.fixture
def clock(first):
    with time_machine.travel(first.span.start - 120 * MINUTE) as clock:
        yield clock


def name(world, id):
    return world.people[id].name


def verdicts_asked(world):
    asking = (m.text for u in world.people.values() for m in u.messages)
    return [text for text in asking if text.startswith("Your verdict")]


async def test_instructions_go_with_notices_and_reminders(day, first, clock):
    candidate = day.people[first.candidate]
    assert candidate.reads().endswith(INSTRUCTIONS)
    clock.move_to(first.span.start - 50 * MINUTE)
    await day.sweep()
    assert candidate.last.text.startswith("Reminder")
    assert candidate.last.text.endswith(INSTRUCTIONS)


async def test_today_takes_a_day_a_room_or_a_person(day, coordinator, first, clock):
    await day.people[first.candidate].tap("I'll be there")
    clock.move_to(first.span.start + 5 * MINUTE)
    shown = await coordinator.say("/today")
    assert f"📍 {first.room}\nNow: " in shown
    assert name(day, first.candidate) in shown.split("Now: ")[1].splitlines()[0]
    assert "Next: " in shown
    assert name(day, first.candidate) not in shown.split("Not confirmed: ")[1]
    assert f"{name(day, first.candidate)} ✓" in await coordinator.say(f"/today {first.room}")
    assert "Mon 11 Jun (UTC+05:30): 6 interviews" in await coordinator.say("/today monday")
    assert ": 0 interviews" in await coordinator.say("/today tomorrow")
    assert first.room in await coordinator.say(f"/today {name(day, first.candidate)}")
    assert "I know no day, room in use or person" in await coordinator.say("/today zzzz")


async def test_a_missed_interview_gets_no_verdict_and_is_rebooked(day, coordinator, first, clock):
    clock.move_to(first.span.start + 5 * MINUTE)
    who, panelist = name(day, first.candidate), day.people[first.panel[0]]
    await panelist.say("/agenda")
    assert "Noted" in await panelist.tap("did not take place", who)
    assert "Your interview did not take place" in day.people[first.candidate].reads()
    assert f"The interview of {who} did not take place" in await coordinator.say("/today")

    clock.move_to(first.span.end + MINUTE)
    await day.sweep()
    assert not any(who in text for text in verdicts_asked(day))
    await coordinator.tap("Decide on", "Rebook")
    await coordinator.tap(coordinator.labels[0], "Publish")
    assert day.plan[first.candidate].span.start > first.span.end
    assert validate(day.today().problem, day.today().published) == []
    assert "has changed since" in await panelist.tap("It did take place")


async def test_an_absent_candidate_is_in_no_repair_and_a_slip_is_undone(
    day, coordinator, first, clock
):
    clock.move_to(first.span.end)
    await coordinator.say(f"/find {first.candidate}")
    await coordinator.tap("Did not take place", "Mark absent")
    assert "Nothing needs to change" in await coordinator.say("/reschedule")
    assert "marked absent" in await coordinator.say(f"/find {first.candidate}")
    await coordinator.tap("It did take place")
    assert day.plan[first.candidate] == first


async def test_only_its_own_panel_can_say_that_it_did_not_take_place(day, first, clock):
    data = f"missed:{day.stored(first.candidate).id}:{int(first.span.start.timestamp())}"
    panelist = day.people[first.panel[0]]
    assert "has not begun" in await panelist.press(panelist.last, data)
    clock.move_to(first.span.end)
    other = next(u for id, u in day.people.items() if id[0] == "f" and id not in first.panel)
    assert "Only its panel" in await other.press(other.last, data)
    assert day.plan[first.candidate] == first


async def test_one_who_declined_in_time_is_moved_by_a_late_repair(day, coordinator, first, clock):
    await day.people[first.candidate].tap("I can't make it")
    clock.move_to(first.span.start + 5 * MINUTE)
    await coordinator.say("/reschedule")
    await coordinator.tap("Allow short notice", "Publish")
    assert day.plan[first.candidate].span.start > first.span.start


async def test_running_late_tells_those_next_and_anyone_pushed_into_a_busy_time(
    day, coordinator, first, clock
):
    before = day.plan
    in_room = sorted((i for i in before.values() if i.room == first.room), key=lambda i: i.span)
    busy = (Span(first.span.end, first.span.end + 60 * MINUTE),)
    drive = small_drive(days=DAYS[:1], instructions=INSTRUCTIONS)
    day.load(with_changed(drive, first.candidate, busy=busy))
    clock.move_to(first.span.start - 5 * MINUTE)
    await day.sweep()
    day.catch_up()
    preview = await coordinator.say(f"/late 20 {first.room}")
    assert f"Pushed into a busy time: {name(day, first.candidate)}" in preview
    assert day.told() == {}

    await coordinator.tap("Tell")
    told = day.told()
    assert {first.candidate, *first.panel} <= set(told)
    assert set(told) <= {id for i in in_room for id in (i.candidate, *i.panel)}
    assert "about 20 minutes late" in told[first.candidate][0].text
    assert "you are busy" in told[first.candidate][0].text
    assert day.plan == before
    assert "20 minutes late" in await coordinator.say("/today")
    await coordinator.tap("Running late", "Back on time", "Tell")
    assert "Back on time" in day.people[first.candidate].reads()


async def ill(day, coordinator, first):
    draft = await coordinator.say(f"/reschedule without {first.panel[0]}")
    assert ("cancelled" in draft, "Left out" in draft) == (False, False)
    assert "free expert" in coordinator.labels[0]
    day.catch_up()
    await coordinator.tap("Publish")
    return [u for u in day.people.values() if u.last.text.startswith("Can you stand in")]


async def test_the_first_free_expert_to_accept_takes_an_ill_panelists_seats(
    day, coordinator, first, clock
):
    before = day.plan
    asked = await ill(day, coordinator, first)
    assert len(asked) > 1
    for expert in asked:
        await expert.tap(expert.labels[0])
        if "still open" in expert.last.text:
            await expert.tap(expert.labels[0])
    assert {id: i.span for id, i in day.plan.items()} == {id: i.span for id, i in before.items()}
    assert all(first.panel[0] not in i.panel and len(i.panel) == 2 for i in day.plan.values())
    assert validate(day.today().problem, day.today().published) == []
    assert "stands in" in coordinator.reads()


@pytest.mark.parametrize("they", ["decline", "stay silent"])
async def test_with_no_stand_in_the_offer_is_to_go_ahead_one_short(
    day, coordinator, first, clock, they
):
    asked = await ill(day, coordinator, first)
    for expert in asked if they == "decline" else ():
        await expert.tap("I cannot")
    clock.shift(31 * MINUTE if they == "stay silent" else MINUTE)
    await day.sweep()
    assert "ahead one short" in (draft := coordinator.reads())
    assert day.people[first.panel[1]].name in draft.partition("To be told:")[2]
    await coordinator.tap("Publish")
    assert day.plan[first.candidate] == replace(first, panel=first.panel[1:])
    assert "Your panel is one short" in day.people[first.panel[1]].reads()
    assert "Nothing needs to change" in await coordinator.say("/reschedule")


async def test_those_who_really_sat_are_asked_for_the_verdict(day, coordinator, first, clock):
    then = {f for i in day.plan.values() if i.span == first.span for f in i.panel}
    guest = next(id for id in day.people if id[0] == "f" and id not in then)
    clock.move_to(first.span.start + 5 * MINUTE)
    await day.sweep()
    day.catch_up()
    await coordinator.say(f"/find {first.candidate}")
    await coordinator.tap("Who sat", f"{name(day, first.panel[0])} did not sit")
    await coordinator.say(name(day, guest))
    await coordinator.tap(f"{name(day, guest)} sat")
    assert day.told() == {}
    clock.move_to(first.span.end + MINUTE)
    await day.sweep()
    who = name(day, first.candidate)
    asked = {id for id, told in day.told().items() if any(who in m.text for m in told)}
    assert asked == {guest, first.panel[1]}


@pytest.mark.parametrize("to", ["them", "the panel", "this room", "them all"])
async def test_writing_to_a_few_goes_only_after_its_preview(day, coordinator, first, to):
    held = [i for i in day.plan.values() if to == "them all" or i.room == first.room]
    start, readers = {
        "them": (f"/find {first.candidate}", {first.candidate}),
        "the panel": (f"/find {first.candidate}", set(first.panel)),
    }.get(to) or (
        f"/today {first.room if to == 'this room' else ''}",
        {id for i in held for id in (i.candidate, *i.panel)},
    )
    day.catch_up()
    await coordinator.say(start)
    await coordinator.tap(f"Write to {to}")
    assert "Preview" in await coordinator.say("The lift is out of order.")
    assert day.told() == {}
    send = coordinator.button("Send to")
    await coordinator.press(*send)
    assert "has been sent" in await coordinator.press(*send)
    assert {id: len(told) for id, told in day.told().items()} == dict.fromkeys(readers, 1)
