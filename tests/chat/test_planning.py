import csv
import io
import zipfile
from dataclasses import replace

import pytest

from rap_core.model import Span
from rap_core.times.clock_text import span_text
from tests.drives import small_drive, with_changed
from tests.world import LINK


@pytest.mark.both_databases
async def test_publishing_tells_each_person_once(joined, coordinator):
    assert "Draft: 6 of 6 placed" in await coordinator.say("/plan")
    assert [message.file.kind for message in coordinator.messages if message.file] == ["photo"] * 2
    assert joined.told() == {}

    report = await coordinator.tap("Publish")
    told, problem = joined.told(), joined.today().problem
    assert f"{len(told)} of {len(told)} people told" in report
    assert set(told) == {*joined.plan, *(f for i in joined.plan.values() for f in i.panel)}
    for id, interview in joined.plan.items():
        [notice] = told[id]
        first, second = (joined.people[f].name for f in interview.panel)
        assert notice.text == (
            f"Your interview is on {span_text(interview.span, problem.zone)}\n"
            f"{interview.room}, with {first} and {second}."
        )
        for panelist in interview.panel:
            [agenda] = told[panelist]
            assert joined.people[id].name in agenda.text


async def test_a_second_publish_does_nothing_twice(joined, coordinator):
    await coordinator.say("/plan")
    publish = coordinator.button("Publish")
    coordinator.account.tap(*publish)
    assert "already been published" in await coordinator.press(*publish)
    assert {len(messages) for messages in joined.told().values()} == {1}
    assert (await coordinator.say("/history")).count("Version") == 1


async def test_a_draft_that_no_longer_holds_is_not_published(joined, coordinator):
    await coordinator.say("/plan")
    await joined.people["c1"].tap("Change times", "Mon 11 Jun")
    assert "no longer holds" in await coordinator.tap("Publish")
    assert joined.told() == {}
    await coordinator.tap("Draft it again", "Publish")
    assert "Tue 12 Jun" in joined.people["c1"].reads()


async def test_someone_who_joins_later_is_told_on_joining(world, coordinator):
    world.load(small_drive())
    await world.join(but=["c1"])
    assert "Cannot be reached: Asha Ibis" in await coordinator.say("/plan")
    assert "Not told: Asha Ibis" in await coordinator.tap("Publish")
    [row] = csv.DictReader(io.StringIO(coordinator.file("to-forward.csv").decode("utf-8-sig")))
    assert row["subject"].startswith("Your interview is on")

    late = world.user("Asha")
    await late.open(LINK.findall(row["message"])[0])
    welcome, notice = late.messages
    assert welcome.text.startswith("Welcome")
    assert notice.text.startswith(row["subject"])
    assert "Not told" not in await coordinator.say("/status")


async def test_the_draft_and_why_explain_who_is_left_out(world, coordinator):
    drive = small_drive()
    always = Span(drive.slots[0].start, drive.slots[-1].end)
    world.load(with_changed(drive, "c2", busy=(always,)))
    draft = await coordinator.say("/plan")
    assert "5 of 6 placed" in draft
    reason = (await coordinator.say("/why bo heron")).splitlines()[1]
    assert f"Bo Heron: {reason}" in draft
    assert reason in await coordinator.tap("Left out")


async def test_why_says_what_each_panelist_brings(world, coordinator):
    drive = with_changed(small_drive(), "c1", topics=frozenset({"Vision", "Origami"}))
    world.load(replace(drive, topics={**drive.topics, "Origami": "Art"}))
    await world.publish()
    shown = await coordinator.say("/why asha")
    assert shown.count(": Vision\n") == 2
    assert shown.endswith("Nobody covers: Origami")


async def test_a_drive_with_no_calendar_asks_for_one_first(world, coordinator):
    world.load(small_drive(days=()))
    assert "needs a calendar" in await coordinator.say("/plan")
    await coordinator.tap("Keep it")
    await coordinator.say("11 June 2040")
    assert "6 of 6 placed, Mon 11 Jun" in await coordinator.tap(*["Keep it"] * 4, "Draft a plan")


async def test_planning_afresh_warns_how_many_would_move(published, coordinator):
    await coordinator.say("/setup")
    await coordinator.tap("Days")
    await coordinator.say("13 June 2040")
    assert "would move 6 candidates" in await coordinator.say("/plan")
    assert coordinator.labels[0] == "Mend it instead"


async def test_a_long_plan_shows_progress_and_can_be_cancelled(world, coordinator):
    world.load(small_drive(candidates=400, faculty=60, max_load=None, rooms=(), effort=100))
    coordinator.account.send("/plan")
    await world.until(lambda: "%" in coordinator.last.text)
    assert await coordinator.tap("Cancel") == "Cancelled."
    assert not any("Draft" in message.text for message in coordinator.messages)
    await coordinator.press(coordinator.last, "set:effort:one:0.05")
    assert "Draft: " in await coordinator.say("/plan")


async def test_pins_and_leads_set_in_chat_hold_in_the_plan(joined, coordinator):
    await coordinator.say("/find asha")
    await coordinator.tap("Pins")
    await coordinator.say("neem")
    await coordinator.tap("Pin Prof. Neem", "Pin a time", "Tue 12 Jun, 13:30")
    await coordinator.say("/find cedar")
    await coordinator.tap("Make a lead")
    await joined.publish()
    assert set(joined.plan["c1"].panel) == {"f2", "f4"}
    assert all("f4" in interview.panel for interview in joined.plan.values())
    assert "Tue 12 Jun, 13:30" in joined.people["c1"].reads()


async def test_pins_that_break_a_rule_are_named(joined, coordinator):
    await coordinator.say("/find asha")
    await coordinator.tap("Pins")
    for name in ("Neem", "Teak", "Alder"):
        await coordinator.say(name)
        await coordinator.tap(f"Pin Prof. {name}")
    shown = await coordinator.say("/plan")
    assert "I cannot plan this" in shown
    assert "Asha Ibis" in shown


async def test_agenda_gives_time_place_topics_and_fellow_panelists(published):
    interview = published.plan["c1"]
    one, other = (published.people[id] for id in interview.panel)
    entry = next(part for part in (await one.say("/agenda")).split("\n\n") if "Asha Ibis" in part)
    _, room, shared, fellows = entry.splitlines()
    assert (room, fellows) == (interview.room, f"With {other.name}")
    assert shared in ("Shared topics: " + t for t in ("Vision", "Robotics", "Vision; Robotics"))


async def test_export_sends_what_can_be_printed_and_imported_again(published, coordinator):
    await coordinator.say("/export")
    assert b"Asha Ibis" in coordinator.file("rooms.html")
    assert zipfile.is_zipfile(io.BytesIO(coordinator.file("timetable.xlsx")))
    archive = zipfile.ZipFile(io.BytesIO(coordinator.file("drive.zip")))
    rows = csv.DictReader(io.StringIO(archive.read("plan.csv").decode("utf-8-sig")))
    assert {r["candidate"]: set(r["panel"].split(";")) for r in rows} == {
        id: set(interview.panel) for id, interview in published.plan.items()
    }
    shown = await coordinator.send_file("candidates.csv", archive.read("candidates.csv"))
    assert "0 new, 0 changed, 6 unchanged" in shown
