"""A tapped button spins until the bot answers it, so each is answered in time, handled or not."""

import asyncio
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from telegram import Bot
from telegram.error import TelegramError

PATIENCE_SECONDS = 0.4
ANSWER_SECONDS = 5
"""The same person's next update waits for it."""
REMEMBERED_SECONDS = 600
ONE_MOMENT = "One moment, please…"


class Taps:
    def __init__(self, bot: Bot) -> None:
        self._bot = bot
        self._watched: dict[str, asyncio.Task[None]] = {}
        self._put_off: set[str] = set()

    def watch(self, updates: Iterable[dict[str, Any]], busy_for: float = 0) -> None:
        """For updates that have just been seen. The time that the store has been busy counts."""
        for update in updates:
            if (tap := update.get("callback_query")) and tap["id"] not in self._watched:
                asking = self._ask_to_wait(tap["id"], PATIENCE_SECONDS - busy_for)
                self._watched[tap["id"]] = asyncio.create_task(asking)

    async def answer(self, id: str, alert: str | None) -> bool:
        """False if it is too late: a tap takes one answer only, and not after about 15 seconds."""
        if id in self._put_off:
            return False
        if watching := self._watched.pop(id, None):
            watching.cancel()
        try:
            return await self._bot.answer_callback_query(
                id, alert, show_alert=bool(alert), read_timeout=ANSWER_SECONDS
            )
        except TelegramError:
            return False

    def stop(self) -> None:
        for watching in self._watched.values():
            watching.cancel()

    async def _ask_to_wait(self, id: str, after_seconds: float) -> None:
        await asyncio.sleep(after_seconds)
        self._put_off.add(id)
        with suppress(TelegramError):
            await self._bot.answer_callback_query(id, ONE_MOMENT)
        await asyncio.sleep(REMEMBERED_SECONDS)
        self._put_off.remove(id)
        del self._watched[id]
