import json
import stat

import pytest
import time_machine

from bot.store.tables import Base


def everything_stored(world):
    with world.store.read() as session:
        return repr(
            [session.execute(table.select()).all() for table in Base.metadata.sorted_tables]
        )


async def test_mydata_gives_what_is_stored(published):
    asha = published.people["c1"]
    await asha.say("/mydata")
    [drive] = json.loads(asha.file("my-data.json"))["drives"]
    assert (drive["name"], drive["topics"]) == ("Asha Ibis", ["Vision", "Robotics"])
    assert drive["interviews"][0]["place"] == published.plan["c1"].room


@pytest.mark.both_databases
@pytest.mark.parametrize("role", ["candidate", "faculty"])
async def test_forget_erases_a_person_and_tells_those_who_were_to_meet_them(published, role):
    panel = published.plan["c1"].panel
    user = published.people["c1" if role == "candidate" else panel[0]]
    assert user.name in everything_stored(published)
    await user.say("/forget")
    assert "erased" in await user.tap("Yes, erase")
    await published.coordinator.tap("Yes, erase the record")

    stored = everything_stored(published)
    assert user.name not in stored
    assert f"({user.id}, " not in stored
    if role == "faculty":
        await published.coordinator.tap("Publish")
        assert len(published.plan["c1"].panel) == 2
        assert "new panel" in published.people["c1"].reads()
    else:
        assert set(published.told()) == set(panel)


async def test_a_finished_drives_candidates_can_be_erased(published, coordinator):
    with time_machine.travel(max(interview.span.end for interview in published.plan.values())):
        await coordinator.say("/newdrive")
        assert "Erased: 6" in await coordinator.tap("Erase candidates", "Yes, erase")
    stored = everything_stored(published)
    assert "Prof. Teak" in stored
    assert not any(user.name in stored for id, user in published.people.items() if "c" in id)


async def test_the_store_is_readable_by_its_owner_only(store, joined):
    files = [*joined.folder.glob("rap.db*"), *joined.folder.glob("backups/*.db")]
    assert len(files) >= 4
    assert {stat.S_IMODE(file.stat().st_mode) for file in files} == {0o600}
