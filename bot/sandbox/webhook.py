"""Pushes updates to the bot: each chat's in order, retried until accepted or expired."""

import asyncio
import time
from collections.abc import Callable

import aiohttp

from bot.sandbox.errors import Json
from bot.sandbox.updates import Update, Updates

FIRST_RETRY = 1.0
LONGEST_RETRY = 60.0


class Webhook:
    def __init__(
        self, updates: Updates, url: str, secret: str, connections: int, down: Callable[[], bool]
    ) -> None:
        self.info: Json = {"url": url, "max_connections": connections}
        self._updates = updates
        self._down = down
        self._busy_chats: set[int] = set()
        self._session = aiohttp.ClientSession(
            headers={"X-Telegram-Bot-Api-Secret-Token": secret} if secret else {},
            connector=aiohttp.TCPConnector(limit=connections),
            timeout=aiohttp.ClientTimeout(sock_read=60),
        )
        self._task = asyncio.create_task(self._run())

    async def close(self) -> None:
        self._task.cancel()
        await asyncio.wait([self._task])
        await self._session.close()

    async def _run(self) -> None:
        async with asyncio.TaskGroup() as deliveries:
            while True:
                await self._updates.changes.until(self._due)
                for update in self._due():
                    self._busy_chats.add(update.chat_id)
                    deliveries.create_task(self._deliver(update))

    def _due(self) -> list[Update]:
        """The oldest update of each chat that has none under way."""
        oldest: dict[int, Update] = {}
        for update in self._updates.waiting():
            if update.chat_id not in self._busy_chats:
                oldest.setdefault(update.chat_id, update)
        return list(oldest.values())

    async def _deliver(self, update: Update) -> None:
        delay = FIRST_RETRY
        while self._updates.is_waiting(update) and (error := await self._post(update)):
            self.info |= {"last_error_date": int(time.time()), "last_error_message": error}
            await asyncio.sleep(delay)
            delay = min(2 * delay, LONGEST_RETRY)
        self._busy_chats.remove(update.chat_id)
        self._updates.confirm([update])

    async def _post(self, update: Update) -> str:
        """What went wrong, if anything. A redirect is not followed: it could leave loopback."""
        if self._down():
            return "Connection timed out"
        try:
            async with self._session.post(
                self.info["url"], json=update.body, allow_redirects=False
            ) as reply:
                if 200 <= reply.status < 300:
                    return ""
                return f"Wrong response from the webhook: {reply.status} {reply.reason}"
        except (aiohttp.ClientError, TimeoutError):
            return "Connection failed"
