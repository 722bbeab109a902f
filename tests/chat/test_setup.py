from dataclasses import replace
from datetime import date, time

import pytest

from bot.chat.coordinator.setting_table import SETTINGS
from bot.drives.intake import setup
from rap_core.config import DriveConfig
from tests.drives import small_drive, with_changed
from tests.world import LINK


def drive_of(world):
    with world.store.read() as session:
        drive = setup.current_drive(session)
        return drive, {topic.name: topic.domain for topic in setup.topics_of(session, drive)}


async def test_setup_asks_for_everything_in_turn(world, coordinator):
    await coordinator.tap("Set up the drive")
    for answer in ("PhD 2040", "Berlin", "11-12 June 2040", "9am to 1pm", "11:00-11:30", "45 min"):
        await coordinator.say(answer)
    await coordinator.tap("15", "2")
    await coordinator.say("Robotics: Navigation; Grasping, with hands\nTheory:\n- Logic")
    await coordinator.tap("Done")
    assert "6 slots" in await coordinator.say("Room A, https://meet.example/a,b")

    drive, topics = drive_of(world)
    assert drive.config == DriveConfig(
        name="PhD 2040",
        time_zone="Europe/Berlin",
        days=(date(2040, 6, 11), date(2040, 6, 12)),
        hours=(time(9), time(13)),
        breaks=((time(11), time(11, 30)),),
        slot_minutes=45,
        gap_minutes=15,
        panel_size=2,
        rooms=("Room A", "https://meet.example/a,b"),
    )
    assert topics == {
        "Navigation": "Robotics",
        "Grasping, with hands": "Robotics",
        "Logic": "Theory",
    }


@pytest.mark.parametrize(
    ("label", "wrong", "cause", "right", "shown"),
    [
        ("Panel size", "7", "at most 6", "4", "Panel size: 4"),
        ("Slot length", "long", "just a number", "1 hour", "Slot length: 60 min"),
        ("Days", "03/04/2040", "month's name", "3 April 2040", "Days: Tue 3 Apr"),
        ("Time zone", "Mordor", "Mordor", "tokyo", "Time zone: Asia/Tokyo"),
    ],
)
async def test_a_wrong_answer_names_its_cause_and_the_question_stays(
    joined, coordinator, label, wrong, cause, right, shown
):
    await coordinator.say("/setup")
    await coordinator.tap(label)
    assert cause in await coordinator.say(wrong)
    assert shown in await coordinator.say(right)


async def test_every_offered_answer_is_taken(joined, coordinator):
    assert set(SETTINGS) == set(DriveConfig.model_fields)
    for key, setting in SETTINGS.items():
        for offer in setting.offers:
            assert "Saved." in await coordinator.press(coordinator.last, f"set:{key}:one:{offer}")


async def test_topics_that_someone_chose_cannot_be_removed(world, coordinator):
    world.load(small_drive())
    await coordinator.say("/setup")
    await coordinator.tap("Topics", "Add the starter list", "Remove some")
    assert "chosen them: Vision and Robotics" in await coordinator.tap("Artificial intelligence")
    topics = drive_of(world)[1]
    assert "Cryptography" in topics
    assert [t for t in topics if topics[t] == "Artificial intelligence"] == ["Vision", "Robotics"]


async def test_with_no_coordinator_start_up_prints_a_link_that_works_once(world, capsys):
    await world.restart(coordinators=frozenset())
    [link] = LINK.findall(capsys.readouterr().out)
    first, second = world.user("First"), world.user("Second")
    assert "for coordinators" in await world.coordinator.say("/plan")
    assert "Next: set the drive up" in await first.open(link)
    assert "no longer valid" in await second.open(link)
    assert "plan" in first.account.commands
    assert "plan" not in second.account.commands


async def test_a_coordinator_adds_and_removes_another(world, coordinator):
    await coordinator.say("/invite")
    [link] = LINK.findall(await coordinator.tap("Coordinators", "Add one"))
    other = world.user("Other")
    await other.open(link)
    assert "Other is now a coordinator" in coordinator.reads()
    assert "For candidates" in await other.say("/invite")
    await coordinator.tap("Coordinators", "Remove Other")
    assert "for coordinators" in await other.say("/invite")


async def test_a_revoked_link_stops_working(world, coordinator):
    old = await world.open_links()
    new = LINK.findall(await coordinator.tap("Revoke a link", "candidates' link"))
    assert new[1] == old[1]
    assert "no longer valid" in await world.user("Late").open(old[0])
    assert "Welcome" in await world.user("On time").open(new[0])


async def test_status_names_who_is_missing_and_which_topics_lack_faculty(world, coordinator):
    drive = with_changed(small_drive(), "c2", topics=frozenset())
    drive = with_changed(drive, "c3", topics=frozenset({"Origami"}))
    world.load(replace(drive, topics={**drive.topics, "Origami": "Art"}))
    await world.join(but=["f1"])
    await world.people["c4"].does(world.people["c4"].account.block)
    status = await coordinator.say("/status")
    assert "Candidates: 5 of 6 have answered." in status
    assert "Not answered: Bo Heron." in status
    assert "Not in the chat: Dara Myna and Prof. Teak." in status
    assert "known to no faculty: “Origami”" in status

    assert "reminding 1 person" in await coordinator.say("/nudge")
    assert list(world.told()) == ["c2"]
    assert "nobody to remind" in await coordinator.say("/nudge")


async def test_a_new_drive_keeps_faculty_and_asks_them_only_to_confirm(joined, coordinator):
    old_button = joined.people["c1"].button("Withdraw")
    await coordinator.say("/newdrive")
    await coordinator.tap("Keep faculty")
    await coordinator.say("Next year")
    await coordinator.tap("Keep it")
    await coordinator.say("3 June 2041")
    await coordinator.tap(*["Keep it"] * 5, "Done", "Keep it")

    assert set(joined.told()) == {f"f{n}" for n in range(1, 7)}
    assert "Topics: Vision; Robotics; Databases" in await joined.people["f1"].tap("count me in")
    assert "Faculty: 1 of 6 have answered" in await coordinator.say("/status")
    assert "has ended" in await joined.people["c1"].press(*old_button)
    assert drive_of(joined)[0].config.rooms == ("Room 1", "Room 2")


async def test_a_drive_with_interviews_to_come_cannot_be_left(published, coordinator):
    assert "still has interviews to come" in await coordinator.say("/newdrive")
    for old_button in ("+begin_drive:1:0", "+erase:1:1"):
        assert "still has interviews" in await coordinator.press(coordinator.last, old_button)


async def test_an_announcement_is_previewed_and_sent_once(joined, coordinator):
    assert "Bring <your> ID" in await coordinator.say("/announce Bring <your> ID")
    assert joined.told() == {}
    send = coordinator.button("all candidates")
    await coordinator.press(*send)
    assert "has been sent" in await coordinator.press(*send)
    told = joined.told()
    assert set(told) == {f"c{n}" for n in range(1, 7)}
    assert [message.text.splitlines()[1] for message in told["c1"]] == ["Bring <your> ID"]


async def test_find_forgives_spelling_and_asks_which_of_two(world, coordinator):
    world.load(with_changed(small_drive(), "c2", name="Åsha Ibis"))
    assert "Topics: Databases; Compilers" in await coordinator.say("/find chen kole")
    assert "Whom do you mean?" in await coordinator.say("/find asha ibis")
    assert "id c2" in await coordinator.tap("(c2)")
    assert "nobody of that name" in await coordinator.say("/find %")
