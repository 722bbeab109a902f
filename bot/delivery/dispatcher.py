"""Works through the inbox: one person's updates in order, and different people's side by side."""

import asyncio
import logging
from collections.abc import Mapping

from bot.delivery.channel import Channel, source_of
from bot.delivery.pace import Bell, Pace
from bot.drives.queues import inbox
from bot.drives.queues.inbox import Waiting
from bot.store.engine import Store, StoreError

log = logging.getLogger(__name__)

TAPS_TO_A_MESSAGE = 4
"""A person may tap this much faster than a chat may be written to. More is a flood, and waits."""
BURST = 20
IDLE_SECONDS = 2


class Dispatcher:
    """A channel strikes an update off with its effect. One that it leaves is offered again."""

    def __init__(self, store: Store, channels: Mapping[str, Channel], chat_rate: float) -> None:
        self._store, self._channels = store, channels
        self._pace = Pace(chat_rate * TAPS_TO_A_MESSAGE, BURST)
        self._at_work: dict[int, int] = {}
        """For each account, the newest row that is known to wait. It spares a look after each."""
        self._bell = Bell()
        store.listeners[inbox.LISTENER].append(self._bell.ring)

    async def run(self) -> None:
        async with asyncio.TaskGroup() as lanes:
            while True:
                were_at_work = set(self._at_work)
                for first in await self._look():
                    if first.account_id not in were_at_work:
                        lanes.create_task(self._work_through(first))
                    elif first.account_id not in self._at_work:
                        self._bell.ring()  # they finished during the look, so it is out of date
                        continue
                    self._at_work[first.account_id] = first.newest
                await self._bell.wait(IDLE_SECONDS)

    async def _look(self, account_id: int | None = None) -> list[Waiting]:
        try:
            return await self._store.glancing(inbox.waiting, account_id)
        except StoreError as error:
            log.error("Updates wait. %s", error)
            return []

    async def _work_through(self, arrival: Waiting) -> None:
        account_id = arrival.account_id
        try:
            while True:
                await asyncio.sleep(self._pace.wait(account_id))
                self._pace.take(account_id)
                await source_of(self._channels, arrival.update).handle(arrival.update)
                if self._at_work[account_id] <= arrival.id:
                    return
                following = await self._look(account_id)
                if not following or following[0].id == arrival.id:
                    return
                [arrival] = following
        except StoreError as error:
            log.error("Updates wait. %s", error)
        finally:
            del self._at_work[account_id]
