"""Real drives, from `rap import` to `rap export`, judged by the independent checker."""

import csv
import io

import pytest

from rap_core.files import read_drive, read_plan
from tests.served import served
from tests.shared_data import SHARED, check_plan, needs_shared
from tests.told import assert_everyone_knows


async def run_drive(name, max_load, store_url):
    async with served(store_url) as world:
        coordinator, out = world.coordinator, world.folder / "out"
        assert (await world.rap("import", SHARED / "data" / name)).status == 0
        invites = (await world.rap("invites")).out
        await world.start()
        for row in csv.DictReader(io.StringIO(invites)):
            world.people[row["id"]] = world.user(row["name"])
            world.people[row["id"]].account.open(row["link"])
        await coordinator.say("/setup")
        await coordinator.press(coordinator.last, f"set:max_load:one:{max_load}")
        if "needs a calendar" in await coordinator.say("/plan"):
            await coordinator.say("Delhi")
            await coordinator.say("10-12 June 2040")
            await coordinator.tap(*["Keep it"] * 4, "Draft a plan")
        await coordinator.tap("Publish")
        leaver = next(iter(world.plan.values())).panel[0]
        await world.publish(f"/reschedule without {leaver}")
        assert (await world.rap("export", out)).status == 0

        judged, drive = check_plan(out, out / "plan.csv", "--max-load", max_load), read_drive(out)
        plan = read_plan(out / "plan.csv", drive)
        assert judged["faults"] == []
        assert len(plan.interviews) == len(read_drive(SHARED / "data" / name).candidates)
        assert leaver not in {member.id for member in drive.faculty}
        assert_everyone_knows(world, plan.interviews, drive.config.zone)
        assert "Traceback" not in world.log


@needs_shared
async def test_vis_150():
    await run_drive("vis-150", 10, None)


@needs_shared
@pytest.mark.both_databases
async def test_defences(store_url):
    await run_drive("defences", 10, store_url)
