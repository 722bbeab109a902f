"""A bell that plain functions ring and long polls wait for."""

import asyncio
from collections.abc import Callable
from contextlib import suppress


class Changes:
    def __init__(self) -> None:
        self._next = asyncio.Event()

    def announce(self) -> None:
        self._next.set()
        self._next = asyncio.Event()

    async def until(self, ready: Callable[[], object], seconds: float | None = None) -> None:
        """Returns once `ready()` holds, or after `seconds` in any case."""
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                while not ready():
                    await self._next.wait()
