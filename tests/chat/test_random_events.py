"""A hundred things happen to one drive. After each, the plan holds and everyone knows it."""

import random
from dataclasses import replace
from datetime import UTC, date, datetime, time, timedelta

import time_machine

import rap_core
from bot.store.tables import now
from tests.drives import small_drive
from tests.told import assert_everyone_knows

EVENTS = 110
CALENDAR = {"days": tuple(date(2040, 6, n) for n in (11, 12, 13, 14)), "hours": (time(9), time(15))}


class Drive:
    def __init__(self, world, clock, seed):
        self.world, self.clock, self.draw = world, clock, random.Random(seed)
        self.coordinator, self.candidates, self.faculty = world.coordinator, 20, 10

    async def grow(self, candidates=0, faculty=0):
        self.candidates += candidates
        self.faculty += faculty
        rooms = ("Room 1", "Room 2", "Room 3")[: self.draw.randint(2, 3)]
        drive = small_drive(self.candidates, self.faculty, max_load=12, rooms=rooms, **CALENDAR)
        self.world.load(replace(drive, conflicts=frozenset({(self.id("c"), self.id("f"))})))
        await self.world.join()

    def id(self, role):
        return f"{role}{self.draw.randint(1, self.candidates if role == 'c' else self.faculty)}"

    async def tap_any(self, user, part):
        if offered := [label for label in user.labels if part in label]:
            await user.tap(self.draw.choice(offered))

    async def someone_is_away(self):
        day = self.draw.choice(["Mon", "Tue", "Wed", "Thu"])
        await self.coordinator.say(f"/reschedule without {self.id(self.draw.choice('cf'))} {day}")

    async def someone_cannot_come(self):
        user = self.world.people[self.id(self.draw.choice("ccf"))]
        await user.press(user.last, "+cannot")
        await self.tap_any(user, "Jun")

    async def someone_leaves_or_returns(self):
        user = self.world.people[self.id(self.draw.choice("ccf"))]
        await user.say("/me")
        await user.tap(*(["Rejoin"] if "Rejoin" in user.labels else ["Withdraw", "Yes"]))

    async def someone_arrives(self):
        await self.grow(**{self.draw.choice(["candidates", "candidates", "faculty"]): 1})

    async def the_coordinator_moves_one(self):
        await self.coordinator.say(f"/find {self.id('c')}")
        await self.tap_any(self.coordinator, "Move")
        await self.tap_any(self.coordinator, "Jun")

    async def the_coordinator_undoes(self):
        await self.coordinator.say("/undo")

    async def time_passes(self):
        self.clock.shift(timedelta(minutes=self.draw.randint(60, 800)))
        await self.world.sweep()

    async def mend(self):
        await self.tap_any(self.coordinator, "Publish to")
        today = self.world.today()
        if rap_core.validate(today.problem, today.published) or self.draw.random() < 0.1:
            assert "cannot plan" not in await self.coordinator.say("/reschedule")
            await self.tap_any(self.coordinator, "Move or cancel them instead")
            await self.tap_any(self.coordinator, "Publish to")


async def test_after_each_event_the_plan_is_valid_and_matches_what_was_told(world):
    with time_machine.travel(datetime(2040, 6, 7, tzinfo=UTC)) as clock:
        drive = Drive(world, clock, seed=4)
        await drive.grow()
        await world.publish()
        events = {
            drive.someone_is_away: 2,
            drive.someone_cannot_come: 6,
            drive.someone_leaves_or_returns: 2,
            drive.someone_arrives: 1,
            drive.the_coordinator_moves_one: 2,
            drive.the_coordinator_undoes: 1,
            drive.time_passes: 3,
        }
        for event in drive.draw.choices(list(events), list(events.values()), k=EVENTS):
            begun = {id: i for id, i in world.plan.items() if i.span.start <= now()}
            await event()
            await drive.mend()
            today = world.today()
            assert rap_core.validate(today.problem, today.published) == [], event.__name__
            assert begun.items() <= today.published.interviews.items(), event.__name__
            assert_everyone_knows(world, today.published.interviews, today.problem.zone)
    assert begun, "the run reached the interview days"
