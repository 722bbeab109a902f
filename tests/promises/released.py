"""What release 1.0.0 left behind in mid-drive, as `write_store.py` kept it."""

import json
import logging
import sqlite3
from contextlib import asynccontextmanager, closing
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

import time_machine

from bot.sandbox import Sandbox
from bot.store.backup import open_store
from bot.store.engine import Store
from tests.world import TOKEN, User, World

RELEASED = Path(__file__).parents[1] / "store/released/1.0.0"
NEXT_MORNING = datetime(2040, 5, 15, 6, tzinfo=UTC)


def dump(name):
    return (RELEASED / f"{name}.sql").read_text("utf-8")


def write_sqlite(file, statements):
    with closing(sqlite3.connect(file)) as connection:
        connection.executescript(statements)


def fill(url, statements):
    """Makes the store as it was, with no migration."""
    if url.startswith("sqlite"):
        write_sqlite(url.removeprefix("sqlite:///"), statements)
        return
    with closing(Store(url)) as store, closing(store.engine.raw_connection()) as connection:
        connection.cursor().execute(statements)
        connection.commit()


class Upgraded:
    """Today's bot, and the people who still have the release's messages in their chats."""

    def __init__(self, world, held):
        self.world, self.links, self._held = world, held["links"], held["people"]
        self.people = {
            id: User(world, world.sandbox.account(one["account"], one["name"]))
            for id, one in self._held.items()
        }

    async def press(self, id, data):
        """The new sandbox lacks the old message, so the tap comes from one that is out of reach."""
        user = self.people[id]
        if not user.messages:
            await user.say("/help")
        return await user.press(replace(user.last, id=10**6), data)

    async def tap(self, id, label):
        """A button that the release sent them."""
        return await self.press(id, self._held[id]["buttons"][label])


@asynccontextmanager
async def upgraded(database, url, workers, folder, caplog):
    held = json.loads((RELEASED / f"{database}-held.json").read_text("utf-8"))
    with time_machine.travel(NEXT_MORNING):
        async with Sandbox(TOKEN, rate_limits=False) as sandbox:
            # Telegram would still have the uploaded file. A new sandbox gives it another id.
            upload, courier = held["upload"], sandbox.account(99, "Courier")
            courier.send_file(upload["name"], upload["text"].encode())
            fill(url, dump(database).replace(upload["id"], courier.messages[0].file.id))
            with closing(open_store(url, folder / "backups")) as store:
                world = World(sandbox, store, workers, folder)
                drive = Upgraded(world, held)
                # The sandbox lets the bot write only to those who have written to it.
                for id in ("coordinator", "hana"):
                    drive.people[id].account.send_sticker()
                await world.start()
                try:
                    await world.settled()
                    yield drive
                finally:
                    await world.stop()
    assert [one.getMessage() for one in caplog.records if one.levelno >= logging.ERROR] == []
