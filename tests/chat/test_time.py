"""Reminders, time zones and calendar files, on a clock that the tests move."""

from datetime import UTC, date, datetime, time, timedelta
from urllib.parse import parse_qs, urlsplit

import pytest
import time_machine
import vobject

from tests.drives import small_drive, with_changed

HOUR = timedelta(hours=1)


@pytest.fixture
def clock():
    with time_machine.travel(datetime(2040, 1, 1, tzinfo=UTC)) as traveller:
        yield traveller


async def reminders_at(world, clock, moment, id="c1"):
    clock.move_to(moment)
    await world.sweep()
    return [m.text.splitlines()[0] for m in world.people[id].news() if "Reminder" in m.text]


async def test_a_candidate_is_reminded_a_day_and_an_hour_before_and_never_twice(published, clock):
    start = published.plan["c1"].span.start
    reminder = published.people["c1"].last.text.splitlines()[0].replace("Your", "Reminder: your")
    assert await reminders_at(published, clock, start - 25 * HOUR) == []
    assert await reminders_at(published, clock, start - 24 * HOUR) == [reminder]
    await published.restart()
    assert await reminders_at(published, clock, start - 23 * HOUR) == []
    assert await reminders_at(published, clock, start - HOUR) == [reminder]
    assert await reminders_at(published, clock, start - HOUR / 2) == []


async def test_the_scheduler_sends_what_fell_due_while_the_bot_was_down(published, clock):
    await published.stop()
    clock.move_to(published.plan["c1"].span.start - 20 * HOUR)
    await published.start()
    await published.until(lambda: "Reminder" in published.people["c1"].last.text, patience=20)


async def test_a_stale_reminder_is_dropped(published, clock):
    start = published.plan["c1"].span.start
    assert await reminders_at(published, clock, start - 3 * HOUR) == []
    assert await reminders_at(published, clock, start + HOUR / 4) == []


async def test_reminders_follow_moves_and_cancellations(published, clock):
    old = published.plan["c1"].span.start
    await published.publish("/reschedule without c1 Monday")
    await published.publish("/reschedule without c2")
    assert await reminders_at(published, clock, old - HOUR * 24) == []
    assert published.people["c2"].last.text.startswith("Your interview is cancelled")
    [reminder] = await reminders_at(published, clock, published.plan["c1"].span.start - HOUR)
    assert "Tue 12 Jun" in reminder
    assert "Reminder" not in published.people["c2"].reads()


async def test_faculty_get_their_days_agenda_each_morning(published, clock):
    panelist = published.plan["c1"].panel[0]
    seven = datetime(2040, 6, 11, 1, 30, tzinfo=UTC)
    assert await reminders_at(published, clock, seven - HOUR / 4, panelist) == []
    assert len(await reminders_at(published, clock, seven, panelist)) == 1
    assert "Asha Ibis" in published.people[panelist].last.text
    assert await reminders_at(published, clock, seven + HOUR, panelist) == []


async def test_times_are_right_across_daylight_saving_and_midnight(world, clock):
    """Berlin's clocks go forward on Sunday 25 March 2040, and Los Angeles is on the day before."""
    one_slot = {"days": (date(2040, 3, 25),), "hours": (time(6), time(6, 30))}
    world.load(small_drive(1, time_zone="Europe/Berlin", **one_slot))
    await world.join()
    assert "America/Los_Angeles" in await world.people["c1"].say("/timezone los angeles")
    await world.publish()
    assert world.people["c1"].reads().splitlines()[0] == (
        "Your interview is on Sat 24 Mar, 21:00-21:30 (UTC-07:00), "
        "which is Sun 25 Mar, 06:00-06:30 (UTC+02:00) at the institute"
    )
    assert await reminders_at(world, clock, datetime(2040, 3, 24, 3, 59, tzinfo=UTC)) == []
    assert len(await reminders_at(world, clock, datetime(2040, 3, 24, 4, tzinfo=UTC))) == 1


async def test_a_slot_across_midnight_belongs_to_the_day_that_it_starts_in(world):
    world.load(small_drive(1, time_zone="UTC", hours=(time(23, 15), time(0, 45))))
    await world.join()
    shown = await world.people["c1"].tap("Change times", "Mon 11 Jun")
    assert shown.endswith("Cannot come (UTC+00:00): Mon 11 Jun, all day.")


def read_calendar(user, name):
    calendar = vobject.readOne(user.file(name).decode())
    return calendar.method.value, calendar.vevent_list


async def test_a_calendar_file_keeps_its_uid_through_a_move_and_a_cancellation(published):
    asha = published.people["c1"]
    await asha.tap("Add to calendar")
    method, [first] = read_calendar(asha, "interviews.ics")
    span = published.plan["c1"].span
    assert (method, first.dtstart.value, first.dtend.value) == ("PUBLISH", span.start, span.end)
    google = parse_qs(urlsplit(asha.last.buttons[0][0].url).query)
    assert google["dates"] == [f"{span.start:%Y%m%dT%H%M%SZ}/{span.end:%Y%m%dT%H%M%SZ}"]

    await published.publish("/reschedule without c1 Monday")
    await asha.tap("Add to calendar")
    _, [moved] = read_calendar(asha, "interviews.ics")
    assert moved.dtstart.value == published.plan["c1"].span.start

    await published.publish("/reschedule without c1")
    await asha.tap("Update my calendar")
    method, [gone] = read_calendar(asha, "cancelled.ics")
    assert (method, gone.status.value) == ("CANCEL", "CANCELLED")
    assert first.uid.value == moved.uid.value == gone.uid.value
    assert [int(event.sequence.value) for event in (first, moved, gone)] == [1, 2, 3]


async def test_a_name_stays_text_in_a_calendar_file_and_link(world):
    name = "Asha; END:VEVENT, \\ & अदिति " + "Ibis" * 15
    world.load(with_changed(small_drive(1), "c1", name=name))
    await world.join()
    await world.publish()
    panelist = world.people[world.plan["c1"].panel[0]]
    await panelist.tap("Add to calendar")
    _, [event] = read_calendar(panelist, "interviews.ics")
    assert event.summary.value == f"Interview: {name}"
    assert parse_qs(urlsplit(panelist.last.buttons[0][0].url).query)["text"] == [
        event.summary.value
    ]
