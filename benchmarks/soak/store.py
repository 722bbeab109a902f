"""What the store costs: taps while it is busy with a whole drive, and round trips to a server."""

import asyncio
import os
import time
from contextlib import asynccontextmanager
from dataclasses import replace
from itertools import pairwise
from statistics import median

from benchmarks.soak.load import drive, ms, shown_after, with_accounts
from rap_core.files import write_drive
from tests.databases import POSTGRES, new_database
from tests.relay import Relay
from tests.served import served

VISITORS, TAP_EVERY_SECONDS = 5, 1


async def busy():
    """PEOPLE in the environment changes the size of the drive."""
    people, figures = int(os.environ.get("PEOPLE", "10000")), {}
    whole = drive(people - people // 12, people // 12, effort=0.1)
    async with served(rate_limits=True) as world:
        write_drive(world.folder / "whole", whole)
        world.load(replace(whole, candidates=(), conflicts=frozenset()))
        await world.start()
        coordinator, visitors = world.coordinator, [world.user("Visitor") for _ in range(VISITORS)]
        for visitor in visitors:
            await visitor.say("/start")

        roster = (world.folder / "whole/candidates.csv").read_bytes()
        await coordinator.send_file("candidates.csv", roster)
        async with _tapping(world, visitors, figures, "idle"):
            await asyncio.sleep(5)
        async with _tapping(world, visitors, figures, "storing the upload"):
            coordinator.account.tap(*coordinator.button("Store it"))
            await world.until(lambda: "Stored" in coordinator.last.text, patience=600)

        await asyncio.to_thread(with_accounts, world, people)
        coordinator.account.send("/plan")
        await world.until(lambda: "Draft:" in coordinator.last.text, patience=1200)
        async with _tapping(world, visitors, figures, "publishing"):
            calls = len(world.sandbox.calls)
            coordinator.account.tap(*coordinator.button("Publish"))
            await world.until(lambda: _notices_since(world, calls) > 100, patience=600)
        assert "ERROR" not in world.log, world.log
    return figures


def _notices_since(world, calls):
    return sum((call.chat_id or 0) > 10**6 for call in world.sandbox.calls[calls:])


@asynccontextmanager
async def _tapping(world, visitors, figures, label):
    """Visitors tap all the while, whether or not their last tap was answered."""
    taps, replies, began = [], [], time.monotonic()

    async def keep_tapping():
        while True:
            for visitor in visitors[1:]:
                taps.append(visitor.account.tap(visitor.last, "help"))
                await asyncio.sleep(TAP_EVERY_SECONDS / len(visitors))

    async def keep_asking(visitor):
        while True:
            replies.append(asyncio.create_task(shown_after(visitor, visitor.account.send, "/help")))
            await asyncio.shield(replies[-1])
            await asyncio.sleep(TAP_EVERY_SECONDS)

    calls = len(world.sandbox.calls)
    others = [asyncio.create_task(keep_tapping()), asyncio.create_task(keep_asking(visitors[0]))]
    yield
    seconds = time.monotonic() - began
    for other in others:
        other.cancel()
    await asyncio.gather(*(tap.done.wait() for tap in taps))
    assert all(tap.answered for tap in taps)
    waits = [tap.answered_at - tap.at for tap in taps]
    polls = [call.at for call in world.sandbox.calls[calls:] if call.method == "getUpdates"]
    figures[f"{label}, {seconds:.0f} s"] = (
        f"{len(taps)} taps acknowledged in {ms(median(waits))}, at worst {ms(max(waits))}; "
        f"at most {ms(max(b - a for a, b in pairwise(polls)))} between polls; "
        f"slowest reply {ms(max(await asyncio.gather(*replies)))}"
    )


async def trips():
    if not POSTGRES:
        return {"skipped": "TEST_POSTGRES_URL is not set"}
    with new_database() as url, Relay(url, delay=0.01) as relay:
        async with served(url, RAP_DATABASE_URL=relay.url) as world:
            world.load(drive(30, 9))
            with_accounts(world, 1)
            await world.start()
            [user] = world.people.values()
            await user.say("/me")
            await user.tap("Change times")
            mine, theirs = user.account, world.coordinator.account
            actions = {
                "a tap in a picker": (user, lambda: mine.tap(*user.button("Morning"))),
                "/start": (user, mine.send, "/start"),
                "/help": (user, mine.send, "/help"),
                "/status": (world.coordinator, theirs.send, "/status"),
            }
            return {what: await _trips_for(world, relay, act) for what, act in actions.items()}


async def _trips_for(world, relay, action):
    """The least of several, since the bot's idle looks at the store fall into some of them."""
    until_the_reply, in_all = [], []
    for _ in range(5):
        before = relay.round_trips
        await shown_after(*action)
        until_the_reply.append(relay.round_trips - before)
        await world.settled()
        await asyncio.sleep(0.2)
        in_all.append(relay.round_trips - before)
    return f"{min(until_the_reply)} until the reply, {min(in_all)} in all"
