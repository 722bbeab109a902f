"""Works through the inbox: one person's updates in order, and different people's side by side."""

import asyncio
import logging
from collections.abc import Mapping
from typing import Any

from bot.delivery.channel import Channel, source_of
from bot.delivery.pace import Bell, Pace, rest_after
from bot.drives.queues import inbox
from bot.store.engine import Store, StoreError

log = logging.getLogger(__name__)

TAPS_TO_A_MESSAGE = 4
"""A person may tap this much faster than a chat may be written to. More is a flood, and waits."""
BURST = 20


class Dispatcher:
    """A channel strikes an update off with its effect. One that it leaves is offered again."""

    def __init__(self, store: Store, channels: Mapping[str, Channel], chat_rate: float) -> None:
        self._store, self._channels = store, channels
        self._pace = Pace(chat_rate * TAPS_TO_A_MESSAGE, BURST)
        self._at_work: set[int] = set()
        self._bell = Bell()
        store.listeners[inbox.LISTENER].append(self._bell.ring)

    async def run(self) -> None:
        async with asyncio.TaskGroup() as lanes:
            while True:
                try:
                    with self._store.read() as session:
                        waiting = inbox.waiting_accounts(session)
                except StoreError as error:
                    log.error("Updates wait. %s", error)
                    waiting = []
                for account_id in waiting:
                    if account_id not in self._at_work:
                        self._at_work.add(account_id)
                        lanes.create_task(self._work_through(account_id))
                await self._bell.wait(5)

    async def _work_through(self, account_id: int) -> None:
        last, failures = None, 0
        try:
            while arrival := self._next_from(account_id):
                id, update = arrival
                failures = failures + 1 if id == last else 0
                await asyncio.sleep(
                    rest_after(failures) if failures else self._pace.wait(account_id)
                )
                self._pace.take(account_id)
                last = id
                await source_of(self._channels, update).handle(update)
        except StoreError as error:
            log.error("Updates wait. %s", error)
        finally:
            self._at_work.remove(account_id)

    def _next_from(self, account_id: int) -> tuple[int, dict[str, Any]] | None:
        with self._store.read() as session:
            return inbox.next_from(session, account_id)
