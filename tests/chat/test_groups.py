"""One field, a faculty member's groups, through all that docs/adding-a-field.md promises."""

import io
import json
import zipfile

import pytest

from tests.chat.scoring import after_the_interviews, rows


def groups(world):
    return {f.id: f.groups for f in world.today().problem.faculty if f.groups}


async def change(coordinator, setting, answer):
    await coordinator.say("/settings")
    await coordinator.tap("Panels and matching", setting)
    return await coordinator.say(answer)


@pytest.fixture
async def grouped(joined, coordinator):
    await coordinator.send_file("faculty.csv", "id,groups\nf1,external\n")
    await coordinator.tap("Store it")
    return joined


@pytest.mark.both_databases
async def test_groups_from_a_file_and_from_chat_reach_every_panel(grouped, coordinator):
    assert "Nobody is in dean yet" in await change(coordinator, "Panel make-up", "dean")
    assert "Nobody is in" not in await change(coordinator, "Panel make-up", "External")
    await coordinator.say("/find Prof. Neem")
    await coordinator.tap("Groups", "external")
    assert groups(grouped) == {"f1": {"external"}, "f2": {"external"}}
    await grouped.publish()
    assert [bool({"f1", "f2"} & set(i.panel)) for i in grouped.plan.values()] == [True] * 6

    shown = await coordinator.send_file("faculty.csv", "id,groups\nf1,external\nf2,dean\n")
    assert "keep their answers: Prof. Neem" in shown
    assert "nothing new" in shown


async def test_groups_are_shown_exported_carried_over_and_outlast_forget(grouped, coordinator):
    teak = grouped.people["f1"]
    await teak.say("/mydata")
    assert json.loads(teak.file("my-data.json"))["drives"][0]["groups"] == ["external"]
    await coordinator.say("/export")
    packed = zipfile.ZipFile(io.BytesIO(coordinator.file("drive.zip")))
    assert rows(packed.read("faculty.csv"))[0]["groups"] == "external"

    await grouped.publish()
    with after_the_interviews(grouped):
        await coordinator.say("/newdrive")
        await coordinator.tap("Keep faculty")
        assert groups(grouped) == {"f1": {"external"}}
        await teak.say("/forget")
        await teak.tap("Yes, erase")
        assert groups(grouped) == {"f1": {"external"}}


async def test_the_time_to_change_room_is_set_in_chat(joined, coordinator):
    assert "just a number" in await change(coordinator, "Changing room", "a while")
    assert "at most 240" in await coordinator.say("5 hours")
    assert "Changing room: 15 min" in await coordinator.say("15 minutes")
    assert joined.today().problem.rules.room_change_minutes == 15
