"""Changing people's own words, and the topics that faculty can also examine."""

from collections.abc import Mapping, Sequence

from sqlalchemy import delete, insert, select
from sqlalchemy.orm import Session

from bot.drives.intake import answers, encoding, setup
from bot.drives.queries import own_words
from bot.store.tables import Drive, Person, Topic
from bot.store.tables.matching import AlsoTopic, OwnText

MOST_TEXTS = {"candidate": 3, "faculty": 100}
"""For what is sent in chat: a statement, a CV and a note, or a career's papers."""


def add_texts(session: Session, person: Person, texts: Sequence[str]) -> tuple[list[OwnText], int]:
    """Returns those that were added, and for how many there was no room."""
    held = {own.text for own in own_words.texts_of(session, person)}
    new = [text for text in texts if text not in held]
    room = max(MOST_TEXTS[person.role] - len(held), 0)
    added = [OwnText(person_id=person.id, text=text) for text in new[:room]]
    if added:
        session.add_all(added)
        session.flush()
        answers.note_answer(person, _text_field(person))
        encoding.ask(session, person.drive)
    return added, len(new) - len(added)


def remove_texts(session: Session, person: Person, first: int, last: int) -> int:
    """Those whose ids lie in this range, so never any that came after a button was shown."""
    theirs = delete(OwnText).where(OwnText.person_id == person.id, OwnText.id.between(first, last))
    if removed := len(session.scalars(theirs.returning(OwnText.id)).all()):
        answers.note_answer(person, _text_field(person))
    return removed


def set_also(session: Session, faculty: Person, topic: Topic, chosen: bool) -> None:
    session.execute(delete(AlsoTopic).filter_by(person_id=faculty.id, topic_id=topic.id))
    if chosen:
        session.add(AlsoTopic(person_id=faculty.id, topic_id=topic.id))
    answers.note_answer(faculty, "also")


def replace_also(session: Session, drive: Drive, given: Mapping[int, frozenset[str]]) -> None:
    """From a file, by each person's id."""
    ids = {topic.name: topic.id for topic in setup.topic_list(session, drive)}
    for id in given.keys() & set(session.scalars(select(AlsoTopic.person_id).distinct())):
        session.execute(delete(AlsoTopic).filter_by(person_id=id))
    if rows := [{"person_id": id, "topic_id": ids[t]} for id in given for t in sorted(given[id])]:
        session.execute(insert(AlsoTopic), rows)


def replace_statements(session: Session, drive: Drive, given: Mapping[int, str]) -> None:
    replace_texts(session, drive, {id: [statement] for id, statement in given.items()})


def replace_texts(session: Session, drive: Drive, given: Mapping[int, Sequence[str]]) -> None:
    """A text that stays keeps its encoding."""
    new = {id: dict.fromkeys(filter(None, texts)) for id, texts in given.items()}
    for id in new.keys() & set(session.scalars(select(OwnText.person_id).distinct())):
        for own in session.scalars(select(OwnText).filter_by(person_id=id)).all():
            if own.text in new[id]:
                del new[id][own.text]
            else:
                session.delete(own)
    if rows := [{"person_id": id, "text": text} for id in new for text in new[id]]:
        session.execute(insert(OwnText), rows)
        encoding.ask(session, drive)


def _text_field(person: Person) -> str:
    return "statement" if person.role == "candidate" else "papers"
