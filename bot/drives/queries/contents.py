"""A stored drive as the planning library's `Drive`."""

from collections import defaultdict

from sqlalchemy import ColumnElement, select, true
from sqlalchemy.orm import Session

from bot.store.tables import (
    Conflict,
    Drive,
    Interest,
    Person,
    Pin,
    Topic,
)
from rap_core import model
from rap_core.drive import Drive as Contents


def contents(session: Session, drive: Drive, who: ColumnElement[bool] | None = None) -> Contents:
    """The drive with these people in it, or with everyone."""
    here = Person.drive_id == drive.id
    listed = select(Topic.id, Topic.name, Topic.domain).where(Topic.drive_id == drive.id)
    topics = session.execute(listed.order_by(Topic.id)).all()
    topic_names, chosen = {topic.id: topic.name for topic in topics}, defaultdict(set)
    interests = select(Interest.person_id, Interest.topic_id).join(Person).where(here)
    for person_id, topic_id in session.execute(interests):
        chosen[person_id].add(topic_names[topic_id])

    candidates, faculty, codes = [], [], {}
    rows = select(Person.__table__).where(here, true() if who is None else who)
    for p in session.execute(rows.order_by(Person.id)):
        codes[p.id] = p.code
        common = (p.code, p.name, frozenset(chosen[p.id]), p.busy, p.email, p.suggested)
        if p.role == "candidate":
            candidates.append(model.Candidate(*common, p.dossier))
        else:
            faculty.append(model.Faculty(*common, p.max_load, p.max_per_day, p.lead))

    conflicts = select(Conflict.candidate_id, Conflict.faculty_id)
    pairs = session.execute(conflicts.join(Person, Person.id == Conflict.faculty_id).where(here))
    pins = session.scalars(select(Pin).join(Person, Person.id == Pin.candidate_id).where(here))
    return Contents(
        config=drive.config,
        candidates=tuple(candidates),
        faculty=tuple(faculty),
        topics={topic.name: topic.domain for topic in topics},
        conflicts=frozenset((codes[c], codes[f]) for c, f in pairs if c in codes and f in codes),
        pins=tuple(
            model.Pin(codes[pin.candidate_id], codes.get(pin.faculty_id), pin.start)
            for pin in sorted(pins, key=lambda pin: pin.id)
            if pin.candidate_id in codes and (pin.faculty_id in codes or pin.start)
        ),
        listed_slots=drive.listed_slots,
    )
