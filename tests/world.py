"""The real bot on the sandbox, and people who talk to it the way a test reads."""

import asyncio
import csv
import io
import re
import socket
from contextlib import suppress
from itertools import count

from pydantic import SecretStr
from sqlalchemy import bindparam, select

from bot import service
from bot.delivery import timers
from bot.drives import exporting
from bot.drives.intake import importing, setup
from bot.drives.queries import snapshot
from bot.settings import Settings
from bot.store.tables import Arrival, Job, Notice, Person, now
from rap_core.files import write_drive

TOKEN = "4242:a-token-for-the-tests-and-nothing-else"
COORDINATOR = 1
LINK = re.compile(r"https://t\.me/\S+")


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as free:
        return free.getsockname()[1]


class User:
    """`say` and `tap` wait until the bot has done all that follows, and return what it showed."""

    def __init__(self, world, account):
        self.world, self.account = world, account
        self.name, self.id = account.name, account.id
        self._seen = 0

    @property
    def messages(self):
        """The bot's, in the order in which they last changed."""
        theirs = (message for message in self.account.messages if message.from_bot)
        return sorted(theirs, key=lambda message: message.revision)

    @property
    def last(self):
        return self.messages[-1]

    @property
    def labels(self):
        return [button.text for row in self.last.buttons for button in row]

    def news(self):
        """The messages that are new or changed since they last looked."""
        fresh = [message for message in self.messages if message.revision > self._seen]
        self._seen = max([self._seen, *(message.revision for message in fresh)])
        return fresh

    def reads(self):
        return "\n".join(message.text for message in self.news())

    def file(self, name):
        return next(m.file.data for m in reversed(self.messages) if m.file and m.file.name == name)

    def button(self, label):
        """The newest button with this label or, in the same message, with it as a part."""
        for message in reversed(self.messages):
            buttons = [button for row in message.buttons for button in row if label in button.text]
            if buttons:
                return message, min(buttons, key=lambda button: button.text != label).data
        raise AssertionError(f"No button {label!r} under:\n{self.last.text}\n{self.labels}")

    async def does(self, action, *arguments):
        self.news()
        outcome = action(*arguments)
        await self.world.settled()
        if outcome:
            await asyncio.wait_for(outcome.done.wait(), 10)
        return "\n".join(filter(None, [outcome and outcome.text, self.reads()]))

    async def say(self, text):
        return await self.does(self.account.send, text)

    async def reply(self, message, text):
        return await self.does(self.account.reply, message, text)

    async def open(self, link):
        return await self.does(self.account.open, link)

    async def send_file(self, name, data):
        data = data.encode() if isinstance(data, str) else data
        return await self.does(self.account.send_file, name, data)

    async def press(self, message, data):
        return await self.does(self.account.tap, message, data)

    async def tap(self, *labels):
        for label in labels:
            shown = await self.press(*self.button(label))
        return shown


class World:
    def __init__(self, sandbox, store, workers, folder):
        self.sandbox, self.store, self.workers, self.folder = sandbox, store, workers, folder
        self.settings = {
            "bot_token": SecretStr(TOKEN),
            "coordinators": frozenset({COORDINATOR}),
            "telegram_url": sandbox.url,
            "backup_folder": folder / "backups",
            "messages_per_second": 5000,
            "chat_messages_per_second": 5000,
        }
        self.coordinator = User(self, sandbox.account(COORDINATOR, "Coordinator"))
        self.people = {}
        self.stage = self.untouched = None
        self._ids = count(100)
        self._bot = None

    async def start(self, **settings):
        self.settings |= settings
        calls = len(self.sandbox.calls)
        chosen = Settings.model_construct(**self.settings)
        self._bot = asyncio.create_task(service.serve(chosen, self.store, self.workers))
        await self.until_listening(calls)

    async def until_listening(self, calls):
        ready = ("getUpdates", "setWebhook")
        await self.until(lambda: any(call.method in ready for call in self.sandbox.calls[calls:]))

    async def stop(self):
        if bot := self._bot:
            self._bot = None
            bot.cancel()
            with suppress(asyncio.CancelledError):
                await bot

    async def restart(self, **settings):
        await self.stop()
        await self.start(**settings)

    async def until(self, condition, patience=180):
        """The patience is for a planner that has yet to compile. It is no measure of speed."""
        async with asyncio.timeout(patience):
            for look in count(1):
                if condition():
                    return
                self.check_running()
                await asyncio.sleep(min(0.002 * look, 0.03))

    def check_running(self):
        if self._bot and self._bot.done():
            self._bot, ended = None, self._bot
            ended.result()

    async def settled(self):
        await self.until(lambda: not self.sandbox.pending and is_idle(self.store))

    async def sweep(self):
        """What APScheduler does twice a minute."""
        await timers.sweep(self.store)
        await self.settled()

    def user(self, name):
        return User(self, self.sandbox.account(next(self._ids), name))

    def load(self, drive):
        write_drive(self.folder / "drive", drive)
        importing.import_folder(self.store, self.folder / "drive")

    def links(self):
        with self.store.read() as session:
            text = exporting.personal_links(session, setup.current_drive(session))
        return list(csv.DictReader(io.StringIO(text.lstrip("\ufeff"))))

    async def join(self, but=()):
        """Everyone who was imported opens their link."""
        for row in self.links():
            if row["id"] not in self.people and row["id"] not in but:
                self.people[row["id"]] = self.user(row["name"])
                self.people[row["id"]].account.open(row["link"])
        await self.settled()
        self.catch_up()

    async def open_links(self):
        """The candidates' link and the faculty's."""
        return LINK.findall(await self.coordinator.say("/invite"))

    async def publish(self, command="/plan"):
        await self.coordinator.say(command)
        self.catch_up()
        return await self.coordinator.tap("Publish")

    def catch_up(self):
        for user in self.people.values():
            user.news()

    def told(self):
        """What each person has been sent since they last looked."""
        return {id: fresh for id, user in self.people.items() if (fresh := user.news())}

    def today(self):
        with self.store.read() as session:
            return snapshot.interview_round(session, setup.current_drive(session), now())

    @property
    def plan(self):
        return self.today().published.interviews

    def stored(self, name):
        """The person of that name or id, with their topics."""
        with self.store.read() as session:
            named = select(Person).where((Person.name == name) | (Person.code == name))
            person = session.scalar(named.order_by(Person.id.desc()))
            return person and (person.topics, person)[1]


HAS_WORK = select(
    select(Arrival.id).where(Arrival.account_id.is_not(None)).exists()
    | select(Notice.id).where(Notice.parked == "").exists()
    | select(Job.id).where(Job.due <= bindparam("now")).exists()
)


def is_idle(store):
    with store.glance() as session:
        return not session.connection().scalar(HAS_WORK, {"now": now()})
