"""Not too fast, and not again just yet. Times here are `time.monotonic()`."""

import asyncio
import contextlib
import math
import random
import time
from collections.abc import Hashable

FIRST_REST, LONGEST_REST = 0.5, 60.0
MARGIN = 0.93
"""Of the other side's rate, since messages that leave evenly do not arrive evenly."""
TIDY_ABOVE = 1000


class Pace:
    """For each key, a steady rate that may be run ahead of by `burst`."""

    def __init__(self, per_second: float, burst: int) -> None:
        self._interval = 1 / per_second
        self._allowance = (burst - 1) * self._interval
        self._paid_until: dict[Hashable, float] = {}

    def wait(self, key: Hashable = None) -> float:
        """Seconds until the next is allowed."""
        return max(self._paid_until.get(key, -math.inf) - self._allowance - time.monotonic(), 0)

    def take(self, key: Hashable = None) -> None:
        now = time.monotonic()
        if len(self._paid_until) > TIDY_ABOVE:
            self._paid_until = {k: until for k, until in self._paid_until.items() if until > now}
        self._paid_until[key] = max(self._paid_until.get(key, now), now) + self._interval


def rest_after(failures: int) -> float:
    """Doubling, and uneven, so that many who failed together do not return together."""
    return min(FIRST_REST * 2.0 ** min(failures - 1, 20), LONGEST_REST) * random.uniform(0.8, 1)


class Bell:
    """Wakes a loop. A ring while the loop is busy is kept for its next wait."""

    def __init__(self) -> None:
        self._rung = asyncio.Event()
        self._loop = asyncio.get_running_loop()

    def ring(self) -> None:
        """From any thread."""
        with contextlib.suppress(RuntimeError):  # the loop has closed
            self._loop.call_soon_threadsafe(self._rung.set)

    async def wait(self, seconds: float) -> None:
        await asyncio.sleep(0)  # a loop that keeps being rung must still let others run
        with contextlib.suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                await self._rung.wait()
        self._rung.clear()
