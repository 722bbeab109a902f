"""Drives from `rap import` to `rap export`. The independent checker judges them, if it is here."""

import csv
import io
from datetime import date

import pytest

from rap_core import validate
from rap_core.files import read_drive, read_plan, write_drive
from rap_core.sample import sample_drive
from tests.served import served
from tests.shared_data import SHARED, check_plan, needs_shared
from tests.told import assert_everyone_knows


async def run_drive(folder, max_load, store_url):
    async with served(store_url) as world:
        coordinator, out = world.coordinator, world.folder / "out"
        assert (await world.rap("import", folder)).status == 0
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

        drive = read_drive(out)
        plan = read_plan(out / "plan.csv", drive)
        assert validate(drive.problem(), plan) == []
        if SHARED.is_dir():
            assert check_plan(out, out / "plan.csv", "--max-load", max_load)["faults"] == []
        assert len(plan.interviews) == len(read_drive(folder).candidates)
        assert leaver not in {member.id for member in drive.faculty}
        assert_everyone_knows(world, plan.interviews, drive.config.zone)
        assert "Traceback" not in world.log


@pytest.mark.both_databases
async def test_a_generated_drive(tmp_path, store_url):
    topics = {f"Topic {number}": f"Domain {number % 3}" for number in range(12)}
    days = [date(2040, 6, day) for day in (11, 12, 13)]
    write_drive(tmp_path / "drive", sample_drive(24, 12, topics, days=days))
    await run_drive(tmp_path / "drive", 10, store_url)


@needs_shared
@pytest.mark.parametrize("name", ["vis-150", "defences"])
async def test_a_real_drive(name):
    await run_drive(SHARED / "data" / name, 10, None)
