"""Updates that wait for the bot until it confirms them or they expire."""

import math
import random
import time
from typing import NamedTuple

from bot.sandbox.changes import Changes
from bot.sandbox.errors import Json, conflict

UPDATE_LIFETIME = 24 * 3600
TAP_LIFETIME = 150
LONGEST_POLL = 50
IDS_RESTART_AFTER = 7 * 24 * 3600


class Update(NamedTuple):
    id: int
    chat_id: int
    expires: float
    body: Json


class Updates:
    def __init__(self) -> None:
        self.allowed: list[str] = []
        """The kinds that the bot has asked for; with none, every kind."""
        self.changes = Changes()
        self._waiting: dict[int, Update] = {}
        self._last_id, self._last_at = 0, -math.inf
        self._poll = 0
        self._interrupter = ""

    def add(self, kind: str, chat_id: int, content: Json) -> None:
        if self.allowed and kind not in self.allowed:
            return
        now = time.monotonic()
        # Ids start anywhere, and again after an idle week: they do not only ever rise.
        idle = now - self._last_at >= IDS_RESTART_AFTER
        id = random.randrange(10**8, 9 * 10**8) if idle else self._last_id + 1
        self._last_id, self._last_at = id, now
        lifetime = TAP_LIFETIME if kind == "callback_query" else UPDATE_LIFETIME
        body = {"update_id": id, kind: content}
        self._waiting[id] = Update(id, chat_id, now + lifetime, body)
        self.changes.announce()

    def waiting(self) -> list[Update]:
        now = time.monotonic()
        self._waiting = {id: update for id, update in self._waiting.items() if update.expires > now}
        return list(self._waiting.values())

    def is_waiting(self, update: Update) -> bool:
        return update.id in self._waiting and update.expires > time.monotonic()

    def confirm(self, updates: list[Update]) -> None:
        for update in updates:
            self._waiting.pop(update.id, None)
        self.changes.announce()

    def interrupt_poll(self, by: str) -> None:
        self._poll += 1
        self._interrupter = by
        self.changes.announce()

    async def poll(self, offset: int, limit: int, seconds: int) -> list[Json]:
        self.interrupt_poll(
            "other getUpdates request; make sure that only one bot instance is running"
        )
        poll = self._poll
        waiting = self.waiting()
        self.confirm(waiting[:offset] if offset < 0 else [u for u in waiting if u.id < offset])
        await self.changes.until(
            lambda: self._poll != poll or self.waiting(), min(seconds, LONGEST_POLL)
        )
        if self._poll != poll:
            raise conflict(f"terminated by {self._interrupter}")
        return [update.body for update in self.waiting()[: min(max(limit, 1), 100)]]
