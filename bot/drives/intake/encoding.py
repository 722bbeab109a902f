"""Having each stored text encoded once, by a worker, a few seconds' worth at a time."""

import time
from typing import NamedTuple

from sqlalchemy import ColumnElement, Select, delete, func, insert, or_, select
from sqlalchemy.orm import Session

from bot.drives.notices.kinds import each_sweep
from bot.drives.queues import jobs
from bot.drives.queues.jobs import Request
from bot.store.engine import wake
from bot.store.tables import Drive, Fact, Job, Person, Topic
from bot.store.tables.matching import OwnText, TextEncoding, TopicEncoding
from rap_core.model import Encoded

TASK = "encode"
BATCH, BATCH_SECONDS = 1_000, 3
"""Then the job goes to the back of the queue, so that someone in the survey hardly waits."""


class Batch(NamedTuple):
    texts: dict[int, Encoded]
    topics: dict[str, Encoded]
    is_last: bool


def ask(session: Session, drive: Drive) -> None:
    """A job that is under way may have looked before the newest text came, so one more may wait."""
    if len(session.scalars(select(Job.id).filter_by(task=TASK, drive_id=drive.id)).all()) < 2:
        session.add(Job(task=TASK, drive_id=drive.id, arguments={"reasons": []}))
        wake(session, jobs.LISTENER)


@each_sweep
def catch_up(session: Session, drive: Drive) -> None:
    """For texts that were carried over or restored. Once a revision, in case it fails."""
    state, seen = f"{drive.id}:{drive.revision}", session.get(Fact, TASK)
    if seen is None or seen.value != state:
        session.merge(Fact(name=TASK, value=state))
        done, total = _progress(session, drive)
        if done < total or (total and session.scalar(_topics_to_do(drive.id, False).limit(1))):
            ask(session, drive)


def under_way(session: Session, drive: Drive) -> tuple[int, int] | None:
    """The progress, while there is any to make."""
    if session.scalar(select(Job.id).filter_by(task=TASK).limit(1)):
        done, total = _progress(session, drive)
        return (done, total) if done < total else None
    return None


def _progress(session: Session, drive: Drive) -> tuple[int, int]:
    """How many of the drive's texts are encoded, and how many it has."""
    counts = select(func.count(TextEncoding.text_id), func.count()).select_from(OwnText)
    counts = counts.join(Person).outerjoin(TextEncoding).where(Person.drive_id == drive.id)
    done, total = session.execute(counts).one()
    return done, total


def encode_some(request: Request) -> Batch:
    """With the model, this also takes what was encoded before it was installed."""
    from rap_core.matching.encoding import encode
    from rap_core.suggest.meaning import encoder

    again = encoder() is not None
    with request.store.read() as session:
        rows = select(OwnText.id, OwnText.text).join(Person).outerjoin(TextEncoding)
        to_do = or_(TextEncoding.text_id.is_(None), *_lacks_meaning(TextEncoding, again))
        rows = rows.where(Person.drive_id == request.drive_id, to_do).order_by(OwnText.id)
        texts = session.execute(rows.limit(BATCH)).all()
        names = session.scalars(_topics_to_do(request.drive_id, again)).all()
    batch, deadline = Batch({}, {}, len(texts) < BATCH), time.monotonic() + BATCH_SECONDS
    for id, text in (*texts, *((None, name) for name in names)):
        if id is None:
            batch.topics[text] = encode(text)
        else:
            batch.texts[id] = encode(text)
        if time.monotonic() > deadline:
            return batch._replace(is_last=False)
    return batch


def keep(session: Session, job: Job, batch: Batch) -> None:
    """A text that was erased meanwhile gets no encoding."""
    ids = session.scalars(select(OwnText.id).where(OwnText.id.in_(batch.texts))).all()
    session.execute(delete(TextEncoding).where(TextEncoding.text_id.in_(ids)))
    if ids:
        rows = [{"text_id": id, **batch.texts[id]._asdict()} for id in ids]
        session.execute(insert(TextEncoding), rows)
    for name, encoded in batch.topics.items():
        session.merge(TopicEncoding(drive_id=job.drive_id, name=name, **encoded._asdict()))
    if not batch.is_last:
        ask(session, session.get_one(Drive, job.drive_id))


def _topics_to_do(drive_id: int, again: bool) -> Select[str]:
    same = (TopicEncoding.drive_id == Topic.drive_id) & (TopicEncoding.name == Topic.name)
    to_do = or_(TopicEncoding.name.is_(None), *_lacks_meaning(TopicEncoding, again))
    return (
        select(Topic.name).outerjoin(TopicEncoding, same).where(Topic.drive_id == drive_id, to_do)
    )


def _lacks_meaning(
    table: type[TextEncoding | TopicEncoding], has_model: bool
) -> list[ColumnElement[bool]]:
    """A text with no words to speak of never gets one."""
    return [(table.meaning == b"") & (table.stems != b"")] if has_model else []
