"""Worker processes, which keep slow work, and its crashes, away from the chat."""

import asyncio
import multiprocessing
import os
import signal
import threading
import traceback
from collections.abc import Callable
from contextlib import closing, suppress
from datetime import datetime
from functools import lru_cache
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from typing import Any, NamedTuple

from bot import logs, memory
from bot.drives.message import Refusal
from bot.drives.queues.jobs import Request
from bot.store.engine import Store, StoreError
from rap_core.model import Progress

GRACE_SECONDS = 2
"""For work that is told to stop to reach its next report of progress, before it is killed."""
NICENESS = 10


class Order(NamedTuple):
    work: Callable[[Request], Any]
    store_url: str
    drive_id: int
    arguments: dict[str, Any]
    now: datetime
    file: bytes


class WorkerError(Exception):
    """The worker died or hit a fault in this program. The message holds nobody's answers."""


class Worker:
    """One process, started when first needed and again after it dies. One order at a time."""

    def __init__(self, prepare: Callable[[], None] | None = None) -> None:
        self._prepare = prepare
        self._process: BaseProcess | None = None
        self._pipe: Connection

    def start(self) -> None:
        if self._process and self._process.is_alive():
            return
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs, self._prepare), daemon=True)
        self._process.start()
        theirs.close()

    def stop(self) -> None:
        if self._process:
            self._process.kill()
            self._process.join()
            self._process = None

    async def carry_out(self, order: Order, progress: Progress) -> Any:
        """The work's result. Cancelling this stops the work."""
        self.start()
        loop = asyncio.get_running_loop()
        pipe = self._pipe

        def converse() -> tuple[str, Any]:
            try:
                pipe.send(order)
                while (reply := pipe.recv())[0] == "progress":
                    loop.call_soon_threadsafe(progress, *reply[1])
            except (EOFError, OSError):
                return "died", None
            return reply[0], reply[1]

        conversation = asyncio.ensure_future(asyncio.to_thread(converse))
        try:
            kind, value = await asyncio.shield(conversation)
        except asyncio.CancelledError:
            await self._call_off(conversation, small=not order.file)
            raise
        if kind == "died":
            self.stop()
            raise WorkerError("its process ended, perhaps for want of memory")
        if kind == "raised":
            raise value
        return value

    async def _call_off(self, conversation: asyncio.Future[Any], small: bool) -> None:
        """A large order may still be going down the pipe, which then takes no other word."""
        try:
            if small:
                with suppress(OSError):
                    self._pipe.send(None)
                await asyncio.wait([conversation], timeout=GRACE_SECONDS)
        finally:
            if not conversation.done():
                self.stop()


class _CalledOff(BaseException):
    pass


def _serve(pipe: Connection, prepare: Callable[[], None] | None) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the bot, which ends its workers
    threading.Thread(target=_end_with_the_bot, daemon=True).start()
    logs.start()
    if hasattr(os, "nice"):
        os.nice(NICENESS)
    memory.collect_seldom()
    if prepare:
        prepare()
    memory.keep_what_is_loaded()
    with suppress(EOFError, BrokenPipeError):
        while True:
            if order := pipe.recv():
                pipe.send(_outcome(pipe, order))


def _outcome(pipe: Connection, order: Order) -> tuple[str, Any]:
    def progress(stage: str, share: float) -> None:
        if pipe.poll():
            raise _CalledOff
        pipe.send(("progress", (stage, share)))

    try:
        with closing(_store_at(order.store_url)) as store:
            request = Request(
                store, order.drive_id, order.arguments, order.now, order.file, progress
            )
            return "done", order.work(request)
    except _CalledOff:
        return "done", None
    except (Refusal, StoreError) as error:
        return "raised", error
    except Exception as error:
        where = "".join(traceback.format_tb(error.__traceback__))
        return "raised", WorkerError(f"{type(error).__name__} at\n{where}")


@lru_cache(maxsize=2)
def _store_at(url: str) -> Store:
    """Its connections are closed after each order, but its compiled queries are worth keeping."""
    return Store(url)


def _end_with_the_bot() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
