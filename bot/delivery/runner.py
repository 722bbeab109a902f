"""Takes one lane's jobs to its worker, and their results back to the store."""

import asyncio
import logging
import time
from collections.abc import Mapping
from typing import Any

from sqlalchemy.orm import Session

from bot.delivery.channel import Channel, source_of
from bot.delivery.pace import Bell
from bot.delivery.workers import Order, Worker, WorkerError
from bot.drives.message import Message, Refusal, lines, tap
from bot.drives.queues import jobs
from bot.drives.queues.jobs import Lane, Task
from bot.store.engine import Store, StoreError
from bot.store.tables import Job, now

log = logging.getLogger(__name__)

PATIENCE_SECONDS: dict[Lane, float | None] = {
    "planning": None,
    "files": 900,
    "words": 180,
    "calendars": 300,
}
"""So that one endless document cannot keep everyone else's waiting."""
PROGRESS_EVERY = 1.5
IDLE_SECONDS = 2
BROKE_DOWN = "That stopped unexpectedly, and nothing was changed. Please try again."


class Runner:
    def __init__(
        self,
        store: Store,
        channels: Mapping[str, Channel],
        lane: Lane,
        worker: Worker,
        tasks: Mapping[str, Task],
    ) -> None:
        self._store, self._channels, self._lane, self._worker = store, channels, lane, worker
        self._tasks = {name: task for name, task in tasks.items() if task.lane == lane}
        self._shown_at = 0.0
        self._to_show: tuple[str, float] | None = None
        self._bell = Bell()
        store.listeners[jobs.LISTENER].append(self._bell.ring)

    async def run(self) -> None:
        while True:
            try:
                job = await self._store.glancing(jobs.next_due, list(self._tasks))
                await (self._see_through(job) if job else self._bell.wait(IDLE_SECONDS))
            except StoreError as error:
                log.error("Jobs wait. %s", error)
                await asyncio.sleep(IDLE_SECONDS)

    async def _see_through(self, job: Job) -> None:
        """Deleting its row cancels a job."""
        work = asyncio.create_task(self._work(job))
        work.add_done_callback(lambda _: self._bell.ring())
        try:
            while not work.done():
                await self._bell.wait(IDLE_SECONDS)
                if await self._store.glancing(Session.get, Job, job.id) is None:
                    return
                progress, self._to_show = self._to_show, None
                if progress and not work.done():
                    await self._store.writing(_show, job.id, *progress)
        finally:
            work.cancel()
            await asyncio.wait([work])
        try:
            await self._store.writing(self._finish, job.id, work.result())
            return
        except StoreError:
            raise
        except Refusal as refusal:
            message = refusal.message
        except TimeoutError:
            message = Message(text="That took too long, so I stopped. Try less at once.")
        except Exception as error:
            cause = error if isinstance(error, WorkerError) else "a fault in storing its result"
            log.exception("The %s worker failed: %s", self._lane, cause)
            message = Message(text=BROKE_DOWN, buttons=[[tap("Start again", "home")]])
        await self._store.writing(_give_up, job.id, message)

    async def _work(self, job: Job) -> Any:
        self._shown_at, self._to_show = time.monotonic(), None
        async with asyncio.timeout(PATIENCE_SECONDS[self._lane]):
            file = b""
            if file_id := job.arguments.get("file_id"):
                file = await source_of(self._channels, job.arguments).fetch(file_id)
            work = self._tasks[job.task].work
            order = Order(work, self._store.url, job.drive_id, job.arguments, now(), file)
            return await self._worker.carry_out(order, self._note_progress)

    def _note_progress(self, stage: str, share: float) -> None:
        if time.monotonic() >= self._shown_at + PROGRESS_EVERY:
            self._shown_at, self._to_show = time.monotonic(), (stage, share)
            self._bell.ring()

    def _finish(self, session: Session, job_id: int, result: Any) -> None:
        if job := session.get(Job, job_id):
            session.delete(job)
            self._tasks[job.task].finish(session, job, result)


def _show(session: Session, job_id: int, stage: str, share: float) -> None:
    if (job := session.get(Job, job_id)) and job.account_id:
        jobs.show(session, job, jobs.progress_message(job, stage, share))


def _give_up(session: Session, job_id: int, message: Message) -> None:
    if job := session.get(Job, job_id):
        session.delete(job)
        text = lines(*job.arguments.get("reasons", ()), message.text)
        jobs.show(session, job, Message(message.title, text, message.buttons))
