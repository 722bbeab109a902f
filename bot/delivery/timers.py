"""APScheduler wakes sweeps over the store, so nothing that is due lives only in memory."""

import asyncio
import logging
from datetime import UTC, datetime, timedelta
from functools import partial
from pathlib import Path

from apscheduler.schedulers.asyncio import AsyncIOScheduler
from apscheduler.triggers.base import BaseTrigger
from sqlalchemy.orm import Session

from bot.drives.intake import setup
from bot.drives.notices import undelivered
from bot.drives.notices.kinds import SWEEPS
from bot.drives.queues import inbox
from bot.store.backup import back_up_daily
from bot.store.engine import Store, StoreError, leave_no_trace
from bot.store.tables import now
from bot.store.threads import Threads

log = logging.getLogger(__name__)


def _is_a_failure(record: logging.LogRecord) -> bool:
    """APScheduler logs as one a job that is cancelled because the bot is stopping."""
    return not (record.exc_info and record.exc_info[0] is asyncio.CancelledError)


logging.getLogger("apscheduler.executors.default").addFilter(_is_a_failure)


class Every(BaseTrigger):  # type: ignore[misc]
    """APScheduler's own interval lists each missed turn, so a clock set forward would stall it."""

    def __init__(self, **gap: float) -> None:
        self._gap = timedelta(**gap)

    def get_next_fire_time(self, previous_fire_time: datetime | None, now: datetime) -> datetime:
        return now + self._gap


def scheduler_for(store: Store, backups: Path) -> AsyncIOScheduler:
    """Both run at start-up too. A late turn is taken late: by default it would be dropped."""
    scheduler = AsyncIOScheduler(timezone=UTC, job_defaults={"misfire_grace_time": None})
    scheduler.add_job(sweep, Every(seconds=30), [store], next_run_time=now())
    scheduler.add_job(_back_up, Every(hours=1), [store, backups], next_run_time=now())
    return scheduler


async def sweep(store: Store) -> None:
    try:
        await store.writing(_sweep)
    except StoreError as error:
        log.error("Reminders wait. %s", error)


def _sweep(session: Session) -> None:
    drive = setup.current_drive(session)
    for due in SWEEPS:
        due(session, drive)
    undelivered.report(session)
    undelivered.warn_if_stuck(session)
    inbox.prune(session)
    leave_no_trace(session)  # of whatever was deleted since the last sweep


async def _back_up(store: Store, folder: Path) -> None:
    thread = Threads("backup", 1)
    try:
        await thread.call(partial(back_up_daily, store, folder))
    except StoreError as error:
        log.error("There is no backup for today. %s", error)
    finally:
        thread.stop()
