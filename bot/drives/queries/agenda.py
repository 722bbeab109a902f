"""One person's published interviews, and how they are remembered as told."""

from collections.abc import Iterable
from datetime import UTC, datetime
from typing import Any, NamedTuple

from sqlalchemy import Select, bindparam, select
from sqlalchemy.orm import Session, selectinload

from bot.drives.message import checksum
from bot.store.tables import Drive, Interview, Person, Seat
from rap_core.model import Span

_SEATS = (
    select(Interview.__table__, Seat.faculty_id)
    .join(Seat)
    .where(Interview.until.is_(None))
    .order_by(Interview.start, Interview.candidate_id, Seat.faculty_id)
)
_SEATS_OF = {
    "candidate": _SEATS.where(Interview.candidate_id == bindparam("id")),
    "faculty": _SEATS.where(Seat.faculty_id == bindparam("id")),
}


class Appointment(NamedTuple):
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


def between(
    session: Session, drive: Drive, start: datetime | None, end: datetime, room: str | None = None
) -> list[Interview]:
    """The published interviews that start in this time, in order."""
    held = select(Interview).where(Interview.published_in(drive), Interview.start < end)
    held = held.where(Interview.start >= start) if start else held
    held = held if room is None else held.where(Interview.room == room)
    held = held.options(selectinload(Interview.panel), selectinload(Interview.candidate))
    return list(session.scalars(held.order_by(Interview.start, Interview.room, Interview.id)))


def times_in_use(session: Session, drive: Drive) -> list[Span]:
    times = select(Interview.start, Interview.end).where(Interview.published_in(drive)).distinct()
    return sorted(Span(start, end) for start, end in session.execute(times))


def everyone_in(interviews: Iterable[Interview]) -> set[int]:
    return {person.id for i in interviews for person in (i.candidate, *i.panel)}


def appointments_of(session: Session, person: Person) -> list[Appointment]:
    """Read as plain rows, since each notice asks twice: when it leaves and when it has arrived."""
    entries: dict[int, Appointment] = {}
    for row in session.connection().execute(_SEATS_OF[person.role], {"id": person.id}):
        start, end = int(row.start.timestamp()), int(row.end.timestamp())
        entry = entries.setdefault(row.id, Appointment(start, end, row.candidate_id, row.room, []))
        if person.role == "candidate":
            entry.panel.append(row.faculty_id)
    return list(entries.values())


def last_told(person: Person) -> list[Appointment]:
    return [Appointment(*entry) for entry in person.told]


def digest(entries: Iterable[Appointment]) -> int:
    """Lets a button say which times it was shown with."""
    return checksum([(entry.start, entry.candidate) for entry in entries])
