"""What the real process must survive. The tests run these briefly, and `make soak` at length."""

import asyncio
import random
import signal
from collections import Counter
from datetime import time
from itertools import cycle, islice, pairwise

from sqlalchemy import select

import rap_core
from bot.delivery.sender import IN_FLIGHT
from bot.drives.intake import setup
from bot.drives.queries import agenda
from bot.sandbox import Faults
from bot.store.tables import Notice, Person
from tests.drives import TOPICS, small_drive
from tests.open_pages import served_site
from tests.served import served
from tests.told import assert_everyone_knows, notices_to

CANDIDATES, FACULTY = 30, 9


async def begin(world):
    world.load(small_drive(CANDIDATES, FACULTY, max_load=None, hours=(time(9), time(17))))
    await world.start()
    await world.join()


def check_everyone_knows(world):
    today = world.today()
    assert len(today.published.interviews) == CANDIDATES
    assert_everyone_knows(world, today.published.interviews, today.problem.zone)


def repeats(world):
    """Notices that say again what the one before said."""
    pairs = (pair for user in world.people.values() for pair in pairwise(notices_to(user)))
    return sum(earlier == later for earlier, later in pairs)


class Killings:
    """Each phase starts something, kills the bot at a random moment of it, and checks the store."""

    def __init__(self, world, seed):
        self.world, self.draw, self.coordinator = world, random.Random(seed), world.coordinator
        self.candidates = [user for id, user in world.people.items() if id.startswith("c")]

    async def kill_within(self, seconds):
        await asyncio.sleep(self.draw.uniform(0, seconds))
        await self.world.stop(signal.SIGKILL)
        self.check_nothing_is_half_done()

    def check_nothing_is_half_done(self):
        today = self.world.today()
        assert len(today.published.interviews) in (0, CANDIDATES)
        assert rap_core.validate(today.problem, today.published) == []
        with self.world.store.read() as session:
            owed = set(session.scalars(select(Notice.person_id).filter_by(kind="plan")))
            for person in session.scalars(select(Person).where(Person.id.not_in(owed))).all():
                assert agenda.last_told(person) == agenda.appointments_of(session, person)

    async def surveys(self):
        world, wanted = self.world, {}
        for user in self.candidates:
            user.account.send("/me")
        await world.settled()
        for user in self.candidates:
            user.account.tap(*user.button("Change topics"))
        await world.settled()
        for user in self.candidates:
            ticked = [label for label in user.labels if label.startswith("✅")]
            label = self.draw.choice(
                ticked if len(ticked) > 2 else [t for t in TOPICS if t in user.labels]
            )
            wanted[user] = label.removeprefix("✅ "), label not in ticked
            user.account.tap(*user.button(label))

        def is_stored(user, topic, chosen):
            return (topic in {t.name for t in world.stored(user.name).topics}) == chosen

        await self.kill_within(0.5)
        for user, (topic, chosen) in wanted.items():
            is_acknowledged = (f"✅ {topic}" in user.labels) == chosen
            assert is_stored(user, topic, chosen) or not is_acknowledged
        await world.start()
        await world.settled()
        assert all(is_stored(user, *answer) for user, answer in wanted.items())

    async def typing(self):
        """A page sends again whatever it has not heard of, so each text must count once."""
        text = f"/timezone {self.draw.choice(['Delhi', 'Kolkata'])}"
        before = {user: {m.id for m in user.account.messages} for user in self.candidates}
        for user in self.candidates:
            user.account.send(text)
        await self.kill_within(0.3)
        await self.world.start()
        await self.world.settled()
        for user, old in before.items():
            new = [m for m in user.account.messages if m.id not in old]
            assert [message.from_bot for message in new] == [False, True]

    async def planning(self):
        await self.coordinator.say("/setup")
        await self.coordinator.press(
            self.coordinator.last, f"set:seed:one:{self.draw.randrange(999)}"
        )
        self.coordinator.account.send("/plan")
        await self.kill_within(3)
        await self.world.start()
        await self.world.settled()
        assert self.coordinator.last.text.startswith(f"Draft: {CANDIDATES} of {CANDIDATES}")

    async def publishing(self):
        self.expected = self.version() + 1
        self.coordinator.account.tap(*self.coordinator.button("Publish"))
        await self.kill_within(0.1)

    async def sending(self):
        await self.world.start(RAP_MESSAGES_PER_SECOND="30")
        await self.kill_within(1)
        await self.world.start()
        await self.world.settled()
        assert self.version() == self.expected
        check_everyone_knows(self.world)

    def version(self):
        with self.world.store.read() as session:
            return setup.current_drive(session).version


async def kills(number, seed=1, store_url=None, on_the_web=False):
    async with (served_site if on_the_web else served)(store_url) as world:
        await begin(world)
        killings, repeated = Killings(world, seed), []
        phases = (killings.surveys, killings.planning, killings.publishing, killings.sending)
        phases += (killings.typing,) * on_the_web
        for phase in islice(cycle(phases), number):
            before = repeats(world)
            await phase()
            repeated.append(repeats(world) - before)
        assert max(repeated) <= (0 if on_the_web else 2 * IN_FLIGHT["bulk"])
        assert "Traceback" not in world.log, world.log
        return {
            "kills": number,
            "notices": sum(len(notices_to(user)) for user in world.people.values()),
            "repeated": sum(repeated),
            "most at once": max(repeated),
        }


async def faults(outage_seconds, share=0.05, seed=1):
    """Passing faults and an outage in the middle of a send, with two who can never be told."""
    async with served() as world:
        await begin(world)
        coordinator, sandbox = world.coordinator, world.sandbox
        await coordinator.say("/plan")
        blocked, deleted, late = (world.people[id] for id in ("c1", "c2", "c3"))
        blocked.account.chat.state = "blocked"  # so that the bot learns of it only by writing
        deleted.account.delete_account()
        calls = len(sandbox.calls)
        sandbox.faults = Faults(share, share, share, share, stall_seconds=6, seed=seed)
        coordinator.account.tap(*coordinator.button("Publish"))
        await world.until(lambda: sum(call.took_effect for call in sandbox.calls[calls:]) > 10)

        sandbox.faults.outage, outage_began = True, len(sandbox.calls)
        late.account.send("/timezone Tokyo")
        await asyncio.sleep(outage_seconds)
        sandbox.faults.outage, tried = False, len(sandbox.calls) - outage_began
        await world.until(lambda: "people told" in coordinator.reads())
        await world.settled()
        sandbox.faults = Faults()

        assert "Asia/Tokyo" in late.reads()
        assert "Not told: Asha Ibis and Bo Heron." in await coordinator.say("/status")
        refusals = Counter(call.chat_id for call in sandbox.calls if call.status == 403)
        assert refusals == {blocked.id: 1, deleted.id: 1}
        for id in ("c1", "c2", "c3"):
            del world.people[id]
        today = world.today()
        told = {id: i for id, i in today.published.interviews.items() if id in world.people}
        assert_everyone_knows(world, told, today.problem.zone, roles="c")
        assert "Traceback" not in world.log, world.log
        failed = sum(call.status != 200 for call in sandbox.calls[calls:])
        return {"failed calls": failed, "calls in the outage": tried, "repeated": repeats(world)}
