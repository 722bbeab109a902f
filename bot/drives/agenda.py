"""One person's published interviews, and how they are remembered as told."""

import zlib
from collections.abc import Iterable
from datetime import UTC, datetime
from typing import Any, NamedTuple

from sqlalchemy import Select, select
from sqlalchemy.orm import Session, selectinload

from bot.store.tables import Interview, Person, Seat
from rap_core.model import Span


class Entry(NamedTuple):
    """What a notice says of an interview. Only candidates are told who is on the panel."""

    start: int
    end: int
    candidate: int
    room: str
    panel: list[int]

    @property
    def span(self) -> Span:
        return Span(datetime.fromtimestamp(self.start, UTC), datetime.fromtimestamp(self.end, UTC))


def ever_of(person: Person) -> Select[Any]:
    """Their interviews in every version."""
    query = select(Interview).options(
        selectinload(Interview.panel), selectinload(Interview.candidate)
    )
    if person.role == "candidate":
        return query.where(Interview.candidate_id == person.id)
    return query.join(Seat).where(Seat.faculty_id == person.id)


def interviews_of(session: Session, person: Person) -> list[Interview]:
    published = ever_of(person).where(Interview.until.is_(None))
    return list(session.scalars(published.order_by(Interview.start, Interview.candidate_id)))


def everyone_in(interviews: Iterable[Interview]) -> set[int]:
    return {person.id for i in interviews for person in (i.candidate, *i.panel)}


def entry_for(person: Person, interview: Interview) -> Entry:
    panel = [p.id for p in interview.panel] if person.role == "candidate" else []
    start, end = int(interview.start.timestamp()), int(interview.end.timestamp())
    return Entry(start, end, interview.candidate_id, interview.room, panel)


def entries_of(session: Session, person: Person) -> list[Entry]:
    return [entry_for(person, interview) for interview in interviews_of(session, person)]


def last_told(person: Person) -> list[Entry]:
    return [Entry(*entry) for entry in person.told]


def digest(entries: Iterable[Entry]) -> int:
    """Lets a button say which times it was shown with."""
    return zlib.crc32(repr([(entry.start, entry.candidate) for entry in entries]).encode())
