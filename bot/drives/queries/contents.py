"""A stored drive as the planning library's `Drive`."""

from collections import defaultdict
from dataclasses import fields

from sqlalchemy import ColumnElement, select, true
from sqlalchemy.orm import Session

from bot.drives.queries import own_words
from bot.store.tables import (
    Conflict,
    Drive,
    Interest,
    Person,
    Pin,
    Topic,
)
from bot.store.tables.matching import AlsoTopic, Wish
from rap_core import model
from rap_core.drive import Drive as Contents


def _columns_of(kind: type[model.Person]) -> list[str]:
    """A field of the library's people is stored in the column of its name, if there is one."""
    return [f.name for f in fields(kind) if f.name != "id" and f.name in Person.__table__.columns]


_OF_CANDIDATES, _OF_FACULTY = _columns_of(model.Candidate), _columns_of(model.Faculty)


def contents(session: Session, drive: Drive, who: ColumnElement[bool] | None = None) -> Contents:
    """The drive with these people in it, or with everyone."""
    here = Person.drive_id == drive.id
    listed = select(Topic.id, Topic.name, Topic.domain).where(Topic.drive_id == drive.id)
    topics = session.execute(listed.order_by(Topic.id)).all()
    topic_names = {topic.id: topic.name for topic in topics}
    chosen, also = defaultdict[int, set[str]](set), defaultdict[int, set[str]](set)
    for table, ticks in ((Interest, chosen), (AlsoTopic, also)):
        pairs = session.execute(select(table.person_id, table.topic_id).join(Person).where(here))
        for person_id, topic_id in pairs:
            ticks[person_id].add(topic_names[topic_id])
    wanted = here & (true() if who is None else who)
    texts, encoded = own_words.everyones_texts(session, drive, wanted)

    candidates, faculty, codes = [], [], {}
    rows = select(Person.__table__).where(wanted)
    for p in session.execute(rows.order_by(Person.id)):
        codes[p.id] = p.code
        topics_chosen = frozenset(chosen[p.id])
        if p.role == "candidate":
            statement = own_words.statement_of(texts[p.id])
            own = {name: getattr(p, name) for name in _OF_CANDIDATES}
            candidates.append(
                model.Candidate(p.code, topics=topics_chosen, statement=statement, **own)
            )
        else:
            own = {name: getattr(p, name) for name in _OF_FACULTY}
            own |= {"also": frozenset(also[p.id] - topics_chosen), "papers": tuple(texts[p.id])}
            faculty.append(model.Faculty(p.code, topics=topics_chosen, **own))

    conflicts = select(Conflict.candidate_id, Conflict.faculty_id)
    pairs = session.execute(conflicts.join(Person, Person.id == Conflict.faculty_id).where(here))
    pins = session.scalars(select(Pin).join(Person, Person.id == Pin.candidate_id).where(here))
    wishes = select(Wish.__table__).join(Person, Person.id == Wish.faculty_id).where(here)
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
        wishes=frozenset(
            model.Wish(codes[wish.candidate_id], codes[wish.faculty_id], wish.side, wish.wanted)
            for wish in session.execute(wishes)
            if wish.candidate_id in codes and wish.faculty_id in codes
        ),
        encoded=encoded,
    )
