"""The rush of surveys through the web, with no token. Its peer is the idle bot in the same run."""

import asyncio
import os
import random
import time
from pathlib import Path
from statistics import median

from sqlalchemy import func, select

from benchmarks.soak.load import THINKING_SECONDS, drive, ms, p99
from bot.store.tables import Interest, Person
from tests.open_pages import served_site

ALONE = 20


async def answer_survey(world, link, number, times, thinking):
    """The form, three topics and a half-day. Adds to `times` how long each tap took to show."""
    user, draw = world.user(f"Applicant {number}"), random.Random(number)

    async def until(condition):
        async with asyncio.timeout(300):
            while not condition():
                user.account.drew.clear()
                await user.account.drew.wait()

    async def tap(label=None, row=0):
        await asyncio.sleep(draw.uniform(*thinking))
        message, began = user.last, time.monotonic()
        user.account.tap(message, user.button(label)[1] if label else message.buttons[row][0].data)
        await until(lambda: user.last.revision > message.revision)
        times.append(time.monotonic() - began)

    await user.account.enter(link)
    await until(lambda: user.messages and "That is right" in "".join(user.labels))
    await tap("That is right")
    for n, area in enumerate(draw.sample(range(8), 3)):
        await tap(row=area)
        await tap(row=draw.randrange(4))
        await tap("‹ Other domains" if n < 2 else "Done")
    await tap("Morning")
    await tap("Done")
    assert "All saved" in user.last.text
    world.leave(user)


def processor_seconds(process):
    """Of the serving process alone, without its planner. Linux only."""
    fields = Path(f"/proc/{process.pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


async def surveys():
    """PEOPLE, AT_ONCE and PLANNING=no in the environment change the rush."""
    people, at_once = int(os.getenv("PEOPLE", "2000")), int(os.getenv("AT_ONCE", "100"))
    is_planning = os.getenv("PLANNING") != "no"
    async with served_site(rate_limits=True) as world:
        world.load(drive(1000, 110, effort=5))
        await world.start()
        await world.join(but={row["id"] for row in world.links()})
        link, idle, busy, plans = (await world.open_links())[0], [], [], 0
        if is_planning:
            await world.coordinator.say("/plan")
        for number in range(ALONE):
            await answer_survey(world, link, -1 - number, idle, (0.25, 0.3))

        async def keep_planning():
            nonlocal plans
            while is_planning:
                world.coordinator.account.send("/plan")
                world.coordinator.news()
                while "Draft:" not in world.coordinator.reads():
                    await asyncio.sleep(0.5)
                plans += 1

        async def one_after_another(numbers):
            await asyncio.sleep(random.uniform(0, 20))
            for number in numbers:
                await answer_survey(world, link, number, busy, THINKING_SECONDS)

        planning, numbers = asyncio.create_task(keep_planning()), iter(range(people))
        began, used = time.monotonic(), processor_seconds(world.process)
        await asyncio.gather(*(one_after_another(numbers) for _ in range(at_once)))
        took, used = time.monotonic() - began, processor_seconds(world.process) - used
        planning.cancel()
        with world.store.read() as session:
            joined = select(func.count()).select_from(Person).where(~Person.imported)
            assert session.scalar(joined) == people + ALONE
            assert session.scalar(joined.join(Interest)) == 3 * (people + ALONE)
        assert "ERROR" not in world.log, world.log
        return {
            "surveys, all stored once": people,
            "taps a second": round(len(busy) / took),
            "processor time a tap": ms(used / len(busy)),
            "plans finished meanwhile": plans,
            "idle, median and p99": f"{ms(median(idle))}, {ms(p99(idle))}",
            "loaded, median and p99": f"{ms(median(busy))}, {ms(p99(busy))}",
            "p99 over idle p99": round(p99(busy) / p99(idle), 1),
        }
