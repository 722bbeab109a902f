"""Load. Each figure stands beside its peer from the same run: the idle bot, or a small drive."""

import asyncio
import random
import time
from dataclasses import replace
from datetime import date
from statistics import median, quantiles

from sqlalchemy import func, select

from bot.drives.intake import setup
from bot.store.tables import Account, Interest, Person
from rap_core.sample import sample_drive
from tests.served import served
from tests.world import User

DAYS = [date(2040, 6, day) for day in range(11, 16)]
THINKING_SECONDS = (3, 7)  # so a survey takes about a minute
TELEGRAM_RATE = 30


def drive(candidates, faculty, **config):
    sample = sample_drive(candidates, faculty, setup.starter_topics(), days=DAYS)
    return replace(sample, config=sample.config.model_copy(update=config))


def p99(seconds):
    return quantiles(seconds, n=100)[98]


def ms(seconds):
    return f"{seconds * 1000:.0f} ms"


async def shown_after(user, action, *arguments):
    """Seconds from doing this until the bot's message appears or changes."""
    seen, began = user.account.chat.revision, time.monotonic()
    action(*arguments)
    async with asyncio.timeout(300):
        while not any(m.from_bot and m.revision > seen for m in user.account.messages[-3:]):
            await asyncio.sleep(0.003 if time.monotonic() < began + 0.06 else 0.02)
    return time.monotonic() - began


async def answer_survey(world, link, number, times, thinking):
    """Three topics from three areas, and a half-day. Adds the time of each tap to `times`."""
    user, draw = world.user(f"Applicant {number}"), random.Random(number)
    await shown_after(user, user.account.open, link)

    async def tap(label=None, row=0):
        await asyncio.sleep(draw.uniform(*thinking))
        message = user.last
        data = user.button(label)[1] if label else message.buttons[row][0].data
        seen, began = message.revision, time.monotonic()
        await user.account.tap(message, data).done.wait()
        while message.revision == seen:
            await asyncio.sleep(0.002)
        times.append(time.monotonic() - began)

    await tap("That is right")
    for n, area in enumerate(draw.sample(range(8), 3)):
        await tap(row=area)
        await tap(row=draw.randrange(4))
        await tap("‹ Other domains" if n < 2 else "Done")
    await tap("Morning")
    await tap("Done")
    assert "All saved" in user.last.text


async def surveys(people=2000, at_once=100):
    async with served(rate_limits=True) as world:
        world.load(drive(1000, 110, effort=5))
        await world.start()
        link, idle, busy, plans = (await world.open_links())[0], [], [], 0
        await world.coordinator.say("/plan")
        for number in range(20):
            await answer_survey(world, link, -1 - number, idle, (0.25, 0.3))

        async def keep_planning():
            nonlocal plans
            while True:
                world.coordinator.account.send("/plan")
                world.coordinator.news()
                while "Draft:" not in world.coordinator.reads():
                    await asyncio.sleep(0.5)
                plans += 1

        async def one_after_another(numbers):
            await asyncio.sleep(random.uniform(0, 20))
            for number in numbers:
                await answer_survey(world, link, number, busy, THINKING_SECONDS)

        planning, numbers, began = (
            asyncio.create_task(keep_planning()),
            iter(range(people)),
            time.monotonic(),
        )
        await asyncio.gather(*(one_after_another(numbers) for _ in range(at_once)))
        planning.cancel()
        with world.store.read() as session:
            stored = session.scalar(
                select(func.count()).select_from(Interest).join(Person).where(~Person.imported)
            )
        assert stored == 3 * (people + 20)
        assert "ERROR" not in world.log, world.log
        return {
            "taps a second": round(len(busy) / (time.monotonic() - began)),
            "plans finished meanwhile": plans,
            "idle, median and p99": f"{ms(median(idle))}, {ms(p99(idle))}",
            "loaded, median and p99": f"{ms(median(busy))}, {ms(p99(busy))}",
            "p99 over idle p99": round(p99(busy) / p99(idle), 1),
        }


def with_accounts(world, most):
    """As if these had opened their links."""
    with world.store.write() as session:
        for person in session.scalars(select(Person).order_by(Person.id).limit(most)).all():
            user = world.people[person.code] = User(
                world, world.sandbox.account(10**6 + person.id, person.name)
            )
            person.account, user.account.chat.state = Account(id=user.id), "open"


async def notices(people=2000):
    async with served(rate_limits=True) as world:
        world.load(drive(people - 180, 180, effort=0.2))
        with_accounts(world, people)
        await world.start()
        coordinator, visitor, taps = world.coordinator, world.user("Visitor"), []
        await visitor.say("/start")
        await coordinator.say("/plan")
        calls = len(world.sandbox.calls)
        coordinator.account.tap(*coordinator.button("Publish"))
        while "people told" not in coordinator.last.text:
            await asyncio.sleep(0.5)
            button = visitor.last, visitor.last.buttons[0][0].data
            taps.append(await shown_after(visitor, visitor.account.tap, *button))
        sent = [call for call in world.sandbox.calls[calls:] if (call.chat_id or 0) > 10**6]
        rate = (len(sent) - 1) / (sent[-1].at - sent[0].at)
        return {
            "report": coordinator.last.text,
            "a second": f"{rate:.1f}, {rate / TELEGRAM_RATE:.0%} of Telegram's limit",
            "refused for speed": sum(call.status == 429 for call in world.sandbox.calls),
            "taps meanwhile, median and slowest": f"{ms(median(taps))}, {ms(max(taps))}",
        }


async def size():
    small, large = await _timings(500), await _timings(50_000)
    return {
        what: f"{ms(few)} with 500, {ms(large[what])} with 50,000 ({large[what] / few:.1f}x)"
        for what, few in small.items()
    }


async def _timings(candidates):
    async with served() as world:
        generated = drive(candidates, 55 if candidates < 1000 else 1000)
        world.load(generated)
        with_accounts(world, 1100)
        await world.start()
        coordinator, person = world.coordinator, generated.candidates[40]
        await world.people[person.id].say("/me")
        await world.people[person.id].tap("Change times")
        await asyncio.sleep(20)  # for the planner's start and the day's backup to end
        user, slip = world.people[person.id], person.name[:2] + person.name[3:]
        actions = {
            "a tap": lambda: shown_after(user, user.account.tap, *user.button("Morning")),
            "/status": lambda: shown_after(coordinator, coordinator.account.send, "/status"),
            "/find": lambda: shown_after(
                coordinator, coordinator.account.send, f"/find {person.name}"
            ),
            "/find with a slip": lambda: shown_after(
                coordinator, coordinator.account.send, f"/find {slip}"
            ),
        }
        return {what: median([await act() for _ in range(30)]) for what, act in actions.items()}
