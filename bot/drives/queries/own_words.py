"""People's statements, papers and lesser topics, as they are stored."""

from collections import defaultdict

from sqlalchemy import ColumnElement, select
from sqlalchemy.orm import Session

from bot.drives.message import shortened
from bot.store.tables import Drive, Person, Topic
from bot.store.tables.matching import AlsoTopic, OwnText, TextEncoding, TopicEncoding
from rap_core.model import Encoded


def texts_of(session: Session, person: Person) -> list[OwnText]:
    return list(
        session.scalars(select(OwnText).filter_by(person_id=person.id).order_by(OwnText.id))
    )


def also_of(session: Session, person: Person) -> list[Topic]:
    marked = select(Topic).join(AlsoTopic).where(AlsoTopic.person_id == person.id)
    return [t for t in session.scalars(marked.order_by(Topic.id)) if t not in person.topics]


def quoted(session: Session, candidate: Person, length: int) -> str:
    """How their statement begins, if they have one."""
    first = " ".join(" ".join(own.text for own in texts_of(session, candidate)[:1]).split())
    return first and f"“{shortened(first, length)}”"


def statement_of(parts: list[str]) -> str:
    return "\n\n".join(parts)


def everyones_texts(
    session: Session, drive: Drive, who: ColumnElement[bool]
) -> tuple[defaultdict[int, list[str]], dict[str, Encoded]]:
    """By each person's id, and the encodings that a worker has made so far."""
    columns = (Person.id, Person.role, OwnText.text, TextEncoding.stems, TextEncoding.meaning)
    rows = select(*columns).select_from(OwnText).join(Person).outerjoin(TextEncoding).where(who)
    texts, encoded, in_parts = defaultdict[int, list[str]](list), dict[str, Encoded](), set()
    for id, role, text, stems, meaning in session.execute(rows.order_by(OwnText.id)):
        if text not in texts[id]:
            texts[id].append(text)
        if stems is not None:
            encoded[text] = Encoded(stems, meaning)
        if role == "candidate" and len(texts[id]) > 1:
            in_parts.add(id)
    for parts in (texts[id] for id in in_parts):
        if all(part in encoded for part in parts):
            from rap_core.matching.encoding import joined

            encoded[statement_of(parts)] = joined([encoded[part] for part in parts])
    if texts:
        for topic in session.scalars(select(TopicEncoding).filter_by(drive_id=drive.id)):
            encoded.setdefault(topic.name, Encoded(topic.stems, topic.meaning))
    return texts, encoded
