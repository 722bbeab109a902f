"""Slow work: asked for in a transaction, done in a worker process, finished in a transaction."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any, Literal

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from bot.drives.message import Refusal
from bot.store.engine import Store, wake
from bot.store.tables import Account, Drive, Job, now
from rap_core.model import Progress

LISTENER = "jobs"
Lane = Literal["planning", "files", "words"]
"""Each has a worker of its own, so that reading a CV never waits for a plan or an export."""


@dataclass(frozen=True)
class Request:
    """All that a worker is given. `file` is the upload that the argument `file_id` names."""

    store: Store
    drive_id: int
    arguments: dict[str, Any]
    now: datetime
    file: bytes
    progress: Progress


@dataclass(frozen=True)
class Task:
    lane: Lane
    work: Callable[[Request], Any]
    """Runs in a worker, and only reads the store."""
    finish: Callable[[Session, Job, Any], None]
    """Takes the result, or the Refusal that the work raised."""


def start(session: Session, drive: Drive, account: Account, task: str, **arguments: Any) -> Job:
    theirs = select(Job).where(Job.account_id == account.id, Job.task == task)
    if session.scalar(theirs.limit(1)):
        raise Refusal("I am still working on your last request. Try again once I have answered it.")
    job = Job(task=task, drive_id=drive.id, account_id=account.id, arguments=arguments)
    session.add(job)
    session.flush()
    wake(session, LISTENER)
    return job


def board_of(job: Job) -> str:
    """Names the one message that shows a job's progress and then its end."""
    return f"job {job.id}"


def ask_for_repair(
    session: Session, drive: Drive, reason: str, wait: timedelta = timedelta(0)
) -> None:
    """Have a repair drafted for the coordinators. One that is not finished takes this one in."""
    unasked = (Job.drive_id == drive.id, Job.task == "draft", Job.account_id.is_(None))
    earlier = list(session.scalars(select(Job).where(*unasked)))
    reasons = [*(r for job in earlier for r in job.arguments["reasons"]), reason]
    due = min([now() + wait, *(job.due for job in earlier)])
    session.execute(delete(Job).where(*unasked))
    arguments = {"change": "repair", "reasons": list(dict.fromkeys(reasons))}
    session.add(Job(task="draft", drive_id=drive.id, arguments=arguments, due=due))
    wake(session, LISTENER)
