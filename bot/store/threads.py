"""Threads that do the store's work, so that the event loop never waits for it."""

import asyncio
import math
import threading
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from itertools import count
from queue import PriorityQueue
from typing import Any, TypeVar

Result = TypeVar("Result")
Errand = tuple[Future[Any], Callable[[], Any]]

GRACE_SECONDS = 2
"""How long a caller that is cancelled waits for work that has begun."""


class Threads:
    """Daemons, unlike the standard pool's, so that a silent database cannot hold up an exit."""

    def __init__(self, name: str, size: int) -> None:
        self._name, self._size = name, size
        self._queue: PriorityQueue[tuple[float, int, Errand | None]] | None = None
        self._arrivals = count()

    async def call(self, work: Callable[[], Result], rank: int = 0) -> Result:
        """Lower ranks go first, and equal ones in order of arrival."""
        if self._queue is None:
            self._queue = PriorityQueue()
            for _ in range(self._size):
                threading.Thread(None, _serve, self._name, [self._queue], daemon=True).start()
        future: Future[Result] = Future()
        self._queue.put((rank, next(self._arrivals), (future, work)))
        try:
            return await asyncio.wrap_future(future)
        except asyncio.CancelledError:
            if not future.cancel():
                with suppress(Exception):  # nobody is left to hear how it ended
                    await asyncio.wait_for(asyncio.wrap_future(future), GRACE_SECONDS)
            raise

    def stop(self) -> None:
        """They end once the work in hand is done. A later call starts new ones."""
        queue, self._queue = self._queue, None
        if queue:
            for _ in range(self._size):
                queue.put((math.inf, next(self._arrivals), None))


def _serve(queue: PriorityQueue[tuple[float, int, Errand | None]]) -> None:
    while errand := queue.get()[2]:
        future, work = errand
        if future.set_running_or_notify_cancel():
            try:
                future.set_result(work())
            except BaseException as error:
                future.set_exception(error)
