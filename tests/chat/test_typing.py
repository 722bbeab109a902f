"""People who type where they could tap, and people in other time zones."""

from datetime import timedelta

import pytest
import time_machine

from bot.store.tables import now
from rap_core.sentences.whereabouts import whereabouts
from tests.chat.test_sentences import hours
from tests.drives import small_drive, with_changed

CALENDAR = (
    b"BEGIN:VCALENDAR\r\nBEGIN:VEVENT\r\nUID:1\r\nDTSTART:20400611T063000Z\r\n"
    b"DTEND:20400611T070000Z\r\nEND:VEVENT\r\nEND:VCALENDAR\r\n"
)


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("only 9am to 5pm Pacific time", ("only 9am to 5pm", "America/Los_Angeles", False)),
        (
            "I work until 3pm ET on Monday",
            ("I work until 3pm on Monday", "America/New_York", False),
        ),
        ("not after 4 (New York time).", ("not after 4.", "America/New_York", False)),
        ("I'm in Berlin and can't before 9am", ("can't before 9am", "Europe/Berlin", True)),
        ("I'm in San Francisco", ("", "America/Los_Angeles", True)),
        ("my time zone is UTC+05:30", ("", "UTC+05:30", True)),
        ("I am in Paris, so not Monday", None),
        ("I am in Paris on Monday until 3pm", None),
        ("I'm in class, back at 3pm", None),
        ("any time is fine", None),
        ("I have PT on Monday", None),
        ("9am ET or 3pm PT", None),
    ],
)
def test_the_zone_that_a_message_is_written_in(text, meant):
    assert whereabouts(text) == (meant or (text, "", False))


async def test_hours_in_a_named_zone_are_read_there_and_the_zone_is_kept(joined):
    asha = joined.people["c1"]
    reading = await asha.say("I am busy on Monday from 8:30 to 9:30 Berlin time")
    assert "Your time zone: Europe/Berlin" in reading
    await asha.say("yes")
    assert hours(joined, "c1") == ["Mon 12:00", "Mon 12:30"]
    assert "time zone" not in await asha.say("busy Tuesday 9am to 10am London time")
    assert "Not saved yet: “busy Tuesday" in await asha.say("I'm in Tokyo")
    assert "Time zone: Asia/Tokyo" in await asha.say("yes")


async def test_a_typed_yes_takes_a_calendar_or_withdraws_but_only_at_once(joined):
    teak, asha = joined.people["f1"], joined.people["c1"]
    await teak.send_file("teak.ics", CALENDAR)
    assert "Saved" in await teak.say("yes, that's right")
    assert hours(joined, "f1") == ["Mon 12:00"]

    await asha.say("I want to withdraw")
    assert "Nothing was changed" in await asha.say("no")
    assert "Nothing was changed" in await asha.say("yes")
    await asha.say("I want to withdraw")
    with time_machine.travel(now() + timedelta(hours=1)):
        assert "Nothing was changed" in await asha.say("yes")
    await asha.say("I want to withdraw")
    await joined.publish()
    assert "Nothing was changed" in await asha.say("yes")
    await asha.say("I want to withdraw")
    assert "You have withdrawn" in await asha.say("yes")


async def test_a_verdict_typed_under_its_request_is_taken(joined):
    await joined.publish()
    first = min(joined.plan.values(), key=lambda interview: interview.span)
    panelist = joined.people[first.panel[0]]
    with time_machine.travel(first.span.end + timedelta(minutes=1)):
        await joined.sweep()
        assert "Is this your verdict on" in await panelist.say("Strong hire. Great design, 4/5")
        assert f"Saved for {joined.people[first.candidate].name}: 4" in await panelist.say("yes")


async def test_someone_listed_with_no_times_is_asked_for_them(world):
    world.load(with_changed(small_drive(), "c1", busy=(), time_zone="Europe/Berlin"))
    await world.join()
    asha = world.people["c1"]
    shown = await asha.say("/start")
    assert "(UTC+02:00).\nWhen can you not come?" in shown
    assert "All saved" in await asha.tap("I can make them all")


async def test_nobody_is_booked_in_their_night_while_another_time_will_do(joined):
    await joined.people["c1"].say("/timezone London")
    await joined.publish()
    assert joined.today().problem.candidates[0].if_needed[0].start.hour < 6
    assert joined.plan["c1"].span.start.hour >= 6  # in UTC, so seven in London


async def test_the_set_up_takes_answers_in_words(world):
    for setting, answer, saved in (
        ("Breaks", "no breaks", "Breaks: none"),
        ("Slot length", "half an hour", "Slot length: 30 min"),
        ("Panel size", "two", "Panel size: 2"),
        ("Topics", "we don't have a list", "added nothing"),
    ):
        await world.coordinator.say("/settings")
        await world.coordinator.tap(setting)
        assert saved in await world.coordinator.say(answer)
