"""The real `rap serve`, and what can go wrong around it."""

import asyncio
import os
import resource
import signal
import sys
from pathlib import Path

import pytest

from tests import ordeals
from tests.drives import small_drive
from tests.served import served
from tests.world import TOKEN

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc and prlimit")


@pytest.fixture
async def world():
    async with served() as world:
        world.load(small_drive())
        yield world


async def test_kill_9_in_each_phase_loses_nothing():
    assert (await ordeals.kills(4))["notices"] >= ordeals.CANDIDATES


async def test_passing_faults_are_retried_and_permanent_ones_listed():
    assert (await ordeals.faults(outage_seconds=2))["failed calls"] > 0


def workers_of(process):
    children = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()
    return [int(id) for id in children if b"spawn_main" in Path(f"/proc/{id}/cmdline").read_bytes()]


@on_linux
async def test_a_dead_worker_a_full_disk_and_sigterm_damage_nothing(world):
    await world.start()
    await world.join()
    coordinator, asha = world.coordinator, world.people["c1"]

    [planner] = workers_of(world.process)
    os.kill(planner, signal.SIGSTOP)
    coordinator.account.send("/plan")
    await world.until(lambda: "Planning" in coordinator.reads())
    await asyncio.sleep(0.5)
    os.kill(planner, signal.SIGKILL)
    await world.settled()
    assert "stopped unexpectedly, and nothing was changed" in coordinator.reads()
    assert "6 of 6 placed" in await coordinator.say("/plan")

    # The log is shorter than this limit, and the store is longer.
    unlimited = resource.RLIM_INFINITY
    resource.prlimit(world.process.pid, resource.RLIMIT_FSIZE, (20_000, unlimited))
    coordinator.account.tap(*coordinator.button("Publish"))
    await world.until(lambda: "Check the free space on its disk" in world.log)
    assert (world.plan, asha.news()) == ({}, [])
    resource.prlimit(world.process.pid, resource.RLIMIT_FSIZE, (unlimited, unlimited))
    await world.settled()
    assert asha.reads().startswith("Your interview is on")

    workers = workers_of(world.process)
    assert await world.stop(signal.SIGTERM) == 0
    assert not any(Path(f"/proc/{id}").exists() for id in workers)
    assert world.log.endswith("Stopped.\n")
    assert not any(secret in world.log for secret in (TOKEN, "Asha", "Vision"))


async def test_a_wrong_token_is_named_and_never_shown(world):
    for token in ("4242:another-token-of-the-same-shape", "pasted by mistake"):
        ended = await world.rap("serve", RAP_BOT_TOKEN=token)
        assert (ended.status, "BotFather" in ended.err) == (2, True)
        assert token not in ended.out + ended.err


async def test_a_second_bot_gives_way_and_the_first_goes_on(world):
    await world.start()
    on_one_store = await world.rap("serve")
    assert (on_one_store.status, "Another `rap serve`" in on_one_store.err) == (2, True)

    await asyncio.sleep(10)  # until the first is no longer a newcomer itself
    on_one_token = await world.rap("serve", RAP_DATABASE_URL="sqlite:///second.db")
    assert (on_one_token.status, "Another bot is running" in on_one_token.err) == (2, True)
    assert "Test admissions" in await world.coordinator.say("/status")


async def test_a_store_from_a_newer_version_is_refused_and_untouched(world):
    with world.store.engine.begin() as connection:
        connection.exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
    world.store.close()
    before = world.store.file.read_bytes()
    ended = await world.rap("serve")
    assert (ended.status, "newer RAP" in ended.err) == (2, True)
    assert world.store.file.read_bytes() == before
