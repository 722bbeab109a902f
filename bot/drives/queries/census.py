"""The counts behind /status. Each is read from an index, so a large drive costs little more."""

from collections import Counter
from dataclasses import dataclass

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from bot.store.tables import Drive, Interest, Interview, Person, Role, Topic, now


@dataclass(frozen=True)
class Census:
    active: Counter[Role]
    answered: Counter[Role]
    withdrawn: int


def census(session: Session, drive: Drive) -> Census:
    columns = (Person.role, Person.standing, Person.step)
    groups = select(*columns, func.count()).where(Person.drive_id == drive.id).group_by(*columns)
    active, answered, others = Counter[Role](), Counter[Role](), Counter[str]()
    for role, standing, step, number in session.execute(groups):
        if standing == "active":
            active[role] += number
            answered[role] += number if step == "done" else 0
        else:
            others[standing] += number
    return Census(active, answered, others["withdrawn"])


def topics_without_faculty(session: Session, drive: Drive) -> list[str]:
    """Topics that a candidate wants and no faculty member knows."""
    active = (Person.drive_id == drive.id, Person.standing == "active")
    faculty = select(Person.id).where(*active, Person.role == "faculty")
    known = select(Interest.topic_id).where(Interest.person_id.in_(faculty))
    chooser = select(Person.standing).where(Person.id == Interest.person_id).scalar_subquery()
    wanted = select(Interest.topic_id).where(Interest.topic_id == Topic.id, chooser == "active")
    gaps = select(Topic.name).where(
        Topic.drive_id == drive.id, Topic.id.not_in(known), wanted.exists()
    )
    return list(session.scalars(gaps.order_by(Topic.id)))


def interviews(session: Session, drive: Drive) -> tuple[int, int]:
    """How many are published, and how many of those are over."""
    counts = select(func.count(), func.count().filter(Interview.end <= now()))
    published, over = session.execute(counts.where(Interview.published_in(drive))).one()
    return published, over
