"""Slow work: asked for in a transaction, done in a worker process, finished in a transaction."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any, Literal

from sqlalchemy import ColumnElement, bindparam, delete, event, select
from sqlalchemy.orm import Session, object_session

from bot.drives.message import Message, tap
from bot.drives.queues import outbox
from bot.store.engine import Store, wake
from bot.store.tables import Account, Drive, Job, Person, now
from bot.store.tables.calendars import CalendarLink
from rap_core.model import Progress

LISTENER = "jobs"
Lane = Literal["planning", "files", "words", "calendars"]
"""Each has a worker of its own, so that reading a CV never waits for a plan or an export."""
BAR_LENGTH = 10
STILL_FRESH = timedelta(minutes=5)
"""So that a run of repairs does not fetch every calendar each time."""
SETTLING = timedelta(minutes=2)
"""Someone ticking boxes gets this long to finish before the coordinator hears of it."""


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
    """Takes the result. A Refusal, from the work or from this, goes to whoever asked."""


def start(session: Session, drive: Drive, account: Account, task: str, **arguments: Any) -> Job:
    if task == "draft" and arguments.get("round") != "review":
        read_calendars(session, drive, timedelta(0), planner=account)
    job = Job(task=task, drive_id=drive.id, account_id=account.id, arguments=arguments)
    session.add(job)
    session.flush()
    wake(session, LISTENER)
    return job


def start_again(session: Session, job: Job) -> None:
    """For a finished job whose result is out of date. It keeps its id, and so its message."""
    session.flush()
    kept = ("id", "task", "drive_id", "account_id", "arguments")
    session.add(Job(**{column: getattr(job, column) for column in kept}))


def unfinished(session: Session, account: Account, task: str) -> list[Job]:
    return list(session.scalars(select(Job).where(Job.account_id == account.id, Job.task == task)))


def cancel(session: Session, job: Job, farewell: Message) -> None:
    show(session, job, farewell)
    session.delete(job)
    wake(session, LISTENER)


def show(session: Session, job: Job, message: Message, replaces: int | None = None) -> None:
    """Put this in the one message that shows a job's progress and then its end."""
    if job.account_id:
        asked_on, board = _channel_of(session, job), f"job {job.id}"
        outbox.reply(
            session, job.account_id, message, replaces=replaces, board=board, asked_on=asked_on
        )
    else:
        follow_up(session, job, message)


def follow_up(session: Session, job: Job, message: Message) -> None:
    """Send a new message to whoever asked for the job or, if nobody did, to the coordinators."""
    if job.account_id:
        outbox.reply(session, job.account_id, message, asked_on=_channel_of(session, job))
    else:
        outbox.tell_coordinators(session, message)


def _channel_of(session: Session, job: Job) -> str:
    """Where its owner last wrote, and so is waiting."""
    return session.get_one(Account, job.account_id).channel


def progress_message(job: Job, stage: str, share: float | None = None) -> Message:
    done = round((share or 0) * BAR_LENGTH)
    bar = "" if share is None else f"{'▰' * done}{'▱' * (BAR_LENGTH - done)} {share:.0%}"
    return Message(text=f"{stage}…\n{bar}".strip(), buttons=[[tap("Cancel", "cancel", job)]])


def ask_for_repair(
    session: Session, drive: Drive, reason: str, wait: timedelta = timedelta(0)
) -> None:
    """Have a repair drafted for the coordinators. One that is not finished takes this one in."""
    earlier = list(session.scalars(select(Job).where(_is_unasked(drive))))
    reasons = [*(r for job in earlier for r in job.arguments["reasons"]), reason]
    due = min([now() + wait, *(job.due for job in earlier)])
    session.execute(delete(Job).where(_is_unasked(drive)))
    read_calendars(session, drive, STILL_FRESH)
    _queue_repair(session, drive, list(dict.fromkeys(reasons)), due)


def ask_for_check(session: Session, drive: Drive) -> None:
    """Have the validator judge the published plan. Only a new fault leads to a draft."""
    if drive.version and not session.scalar(select(Job.id).where(_is_unasked(drive)).limit(1)):
        _queue_repair(session, drive, [], now() + SETTLING)


def read_calendars(
    session: Session, drive: Drive, older_than: timedelta, planner: Account | None = None
) -> None:
    """Have linked calendars read again. `planner` is told of any that fail."""
    active = select(Person.id).filter_by(drive_id=drive.id, standing="active")
    due = (CalendarLink.person_id.in_(active), CalendarLink.tried <= now() - older_than)
    links = session.scalars(select(CalendarLink).where(*due)).all()
    if links and drive.slots and drive.slots[-1].start > now():
        for link in links:
            link.tried = now()
        whose = [link.person_id for link in links]
        arguments = {"people": whose, "planner": planner and planner.id, "reasons": []}
        session.add(Job(task="calendars", drive_id=drive.id, arguments=arguments))
        wake(session, LISTENER)


def _is_unasked(drive: Drive) -> ColumnElement[bool]:
    return (Job.drive_id == drive.id) & (Job.task == "draft") & Job.account_id.is_(None)


def _queue_repair(session: Session, drive: Drive, reasons: list[str], due: datetime) -> None:
    arguments = {"change": "repair", "reasons": reasons}
    session.add(Job(task="draft", drive_id=drive.id, arguments=arguments, due=due))
    wake(session, LISTENER)


@event.listens_for(Drive.revision, "set")
def _note_revision(drive: Drive, *_: object) -> None:
    if session := object_session(drive):
        session.info["revised"] = drive


@event.listens_for(Session, "before_commit")
def _check_if_revised(session: Session) -> None:
    """Whatever changed an input of planning, and wherever: no caller has to remember to ask."""
    if drive := session.info.pop("revised", None):
        ask_for_check(session, drive)


_EARLIER = Job.__table__.alias().c
_AWAITS_CALENDARS = select(_EARLIER.id).where(_EARLIER.task == "calendars", _EARLIER.id < Job.id)
_NEXT = (
    select(Job)
    .where(Job.task.in_(bindparam("tasks", expanding=True)), Job.due <= bindparam("now"))
    .where((Job.task != "draft") | ~_AWAITS_CALENDARS.exists())
    .order_by(Job.id)
    .limit(1)
)


def next_due(session: Session, tasks: list[str]) -> Job | None:
    """A draft waits for the calendars that were to be read before it."""
    return session.scalar(_NEXT, {"tasks": tasks, "now": now()})
