"""Renaming a topic, or merging it into another, with every answer kept and old files still read."""

from dataclasses import replace

from sqlalchemy import delete, func, select
from sqlalchemy.orm import Session

from bot.drives.intake import originals, records
from bot.store.tables import Drive, Interest, Topic
from bot.store.tables.people import FormerName
from rap_core import files
from rap_core.drive import Drive as Contents


def choosers(session: Session, topic: Topic) -> int:
    return session.scalar(select(func.count()).where(Interest.topic_id == topic.id)) or 0


def rename(session: Session, drive: Drive, topic: Topic, name: str) -> None:
    _remember(session, drive, topic.name, topic)
    topic.name = name
    drive.revision += 1


def merge(session: Session, drive: Drive, topic: Topic, into: Topic) -> None:
    for column in records.referring_to(Topic):
        records.repoint(session, column, topic.id, into.id)
        originals.repoint(session, drive, column, topic.id, into.id)
    _remember(session, drive, topic.name, into)
    session.delete(topic)
    drive.revision += 1
    session.flush()
    session.expire_all()


def _remember(session: Session, drive: Drive, name: str, topic: Topic) -> None:
    here = FormerName.topic_id.in_(select(Topic.id).filter_by(drive_id=drive.id))
    session.execute(delete(FormerName).where(here, FormerName.name == name))
    session.add(FormerName(topic_id=topic.id, name=name))


def former_names(session: Session, drive: Drive) -> dict[str, str]:
    """Today's name for each that a topic once had, and that none has now."""
    here = Topic.drive_id == drive.id
    names = select(FormerName.name, Topic.name).join(Topic).where(here)
    unused = FormerName.name.not_in(select(Topic.name).where(here).correlate(None))
    return {old: new for old, new in session.execute(names.where(unused))}


def knowing(known: Contents, former: dict[str, str]) -> Contents:
    """The drive to read a file against: it has the former names as topics too."""
    return replace(
        known, topics={**known.topics, **{o: known.topics[n] for o, n in former.items()}}
    )


def in_todays_names(upload: files.Upload, former: dict[str, str]) -> files.Upload:
    if not former:
        return upload
    drive, used = upload.drive, set[str]()

    def today(names: frozenset[str]) -> frozenset[str]:
        used.update(names & former.keys())
        return frozenset(former.get(name, name) for name in names)

    drive = replace(
        drive,
        topics={name: domain for name, domain in drive.topics.items() if name not in former},
        candidates=tuple(replace(c, topics=today(c.topics)) for c in drive.candidates),
        faculty=tuple(
            replace(f, topics=today(f.topics), also=today(f.also) - today(f.topics))
            for f in drive.faculty
        ),
    )
    notes = (
        files.Issue("Topics", f'"{o}" is read as "{former[o]}", its name now.')
        for o in sorted(used)
    )
    return replace(upload, drive=drive, notes=(*upload.notes, *notes))
