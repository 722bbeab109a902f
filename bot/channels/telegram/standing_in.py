"""What stands in for Telegram while there is no token, or no connection yet."""

import asyncio
import logging
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager
from typing import Any

from bot.channels.telegram.channel import Telegram, connected, note_username
from bot.delivery.outcomes import Closed, Later, Outcome
from bot.drives.message import Refusal
from bot.drives.notices.parcels import NO_TELEGRAM, Parcel
from bot.drives.queues import inbox
from bot.settings import Settings
from bot.store.engine import Store

log = logging.getLogger(__name__)


class Absent:
    """Those who joined by Telegram are then reached as anyone else is: by e-mail, or on the web."""

    def __init__(self, store: Store) -> None:
        self._store = store

    async def listen(self) -> None:
        await asyncio.Event().wait()

    async def handle(self, update: dict[str, Any]) -> None:
        """One that was left in the inbox when the token was taken away cannot be answered."""
        sender = next(update[kind] for kind in inbox.KINDS if kind in update)["from"]["id"]
        await self._store.writing(inbox.strike_off, update["update_id"], sender)

    async def send(self, parcel: Parcel) -> Outcome:
        return Closed(NO_TELEGRAM)

    async def fetch(self, file_id: str) -> bytes:
        raise Refusal("That file is on Telegram, which is turned off. Please send it again.")


class Connecting:
    """Lets the web be served even while Telegram has never been reached."""

    def __init__(self, connection: asyncio.Task[Telegram]) -> None:
        self._connection = connection

    async def made(self) -> Telegram:
        return await asyncio.shield(self._connection)

    async def listen(self) -> None:
        await (await self.made()).listen()

    async def handle(self, update: dict[str, Any]) -> None:
        await (await self.made()).handle(update)

    async def send(self, parcel: Parcel) -> Outcome:
        if not self._connection.done() or self._connection.exception():
            return Later("Telegram has not been reached yet")
        return await self._connection.result().send(parcel)

    async def fetch(self, file_id: str) -> bytes:
        return await (await self.made()).fetch(file_id)


@asynccontextmanager
async def connecting(store: Store, settings: Settings) -> AsyncIterator[Connecting]:
    async def connect() -> Telegram:
        telegram = Telegram(await stack.enter_async_context(connected(settings)), store, settings)
        await store.writing(note_username, telegram.username)
        log.info("Serving as @%s.", telegram.username)
        return telegram

    async with AsyncExitStack() as stack:
        connection = asyncio.create_task(connect())
        try:
            yield Connecting(connection)
        finally:
            connection.cancel()
            await asyncio.wait([connection])
