"""A person's interviews for their own calendar."""

from dataclasses import dataclass
from email.headerregistry import Address
from typing import Any, Literal
from urllib.parse import urlencode

from icalendar import Calendar, Event
from sqlalchemy.orm import Session

from bot.drives.message import File
from bot.drives.queries import agenda
from bot.store.tables import Interview, Person, now
from rap_core.model import Span
from rap_core.phrases import listed

PRODUCT = "-//RAP//Interviews//EN"
CANCELLED = "cancelled.ics"


@dataclass(frozen=True)
class Invitation:
    """One event, as it is e-mailed to one person."""

    method: Literal["REQUEST", "CANCEL"]
    uid: str
    span: Span
    summary: str
    attendee: str
    place: str = ""
    description: str = ""
    sequence: int = 0


def uid_of(person: Person, about: int | str) -> str:
    return f"{person.drive.uid}-{about}-{person.id}@rap.invalid"


def invitation_file(invitation: Invitation, organiser: Address, address: str) -> File:
    """As RFC 5546 has it. No reply is asked for, since nothing reads mail to the organiser."""
    event = _event(
        uid=invitation.uid,
        sequence=invitation.sequence,
        status="CANCELLED" if invitation.method == "CANCEL" else "CONFIRMED",
        dtstart=invitation.span.start,
        dtend=invitation.span.end,
        summary=invitation.summary,
        location=invitation.place,
        description=invitation.description,
    )
    event.add("organizer", f"mailto:{organiser.addr_spec}", _called(organiser.display_name))
    role = {"ROLE": "REQ-PARTICIPANT", "PARTSTAT": "NEEDS-ACTION", "RSVP": "FALSE"}
    event.add("attendee", f"mailto:{address}", _called(invitation.attendee) | role)
    return File("invite.ics", _calendar(invitation.method, [event]))


def calendar_files(session: Session, person: Person) -> list[File]:
    """What stands, and what is cancelled: a calendar file can carry only one of the two."""
    history = session.scalars(agenda.ever_of(person).order_by(Interview.since))
    latest = {interview.candidate_id: interview for interview in history}.values()
    standing = [interview for interview in latest if interview.until is None]
    cancelled = [interview for interview in latest if interview.until is not None]
    kinds = (("interviews.ics", "PUBLISH", standing), (CANCELLED, "CANCEL", cancelled))
    return [
        File(name, _calendar(method, [_published(person, i) for i in held]))
        for name, method, held in kinds
        if held
    ]


def google_link(person: Person, interview: Interview) -> str:
    query = {
        "action": "TEMPLATE",
        "text": summary(person, interview),
        "dates": f"{interview.start:%Y%m%dT%H%M%SZ}/{interview.end:%Y%m%dT%H%M%SZ}",
        "location": interview.room,
    }
    return f"https://calendar.google.com/calendar/render?{urlencode(query)}"


def _published(person: Person, interview: Interview) -> Event:
    return _event(
        uid=uid_of(person, interview.candidate_id),
        sequence=interview.until or interview.since,
        status="CANCELLED" if interview.until else "CONFIRMED",
        dtstart=interview.start,
        dtend=interview.end,
        organizer="mailto:coordinator@rap.invalid",
        summary=summary(person, interview),
        location=interview.room,
        description=f"Panel: {listed(p.name for p in interview.panel)}",
    )


def _event(**fields: Any) -> Event:
    event = Event()
    for name, field in {"dtstamp": now(), **fields}.items():
        event.add(name, field)
    return event


def _calendar(method: str, events: list[Event]) -> bytes:
    calendar = Calendar()
    for name, value in {"prodid": PRODUCT, "version": "2.0", "method": method}.items():
        calendar.add(name, value)
    for event in events:
        calendar.add_component(event)
    return bytes(calendar.to_ical())


def _called(name: str) -> dict[str, str]:
    """A parameter has no escape that every calendar reads, for a quote or a control character."""
    plain = "".join(c if c.isprintable() and c not in '"\\^' else " " for c in name).strip()
    return {"CN": plain} if plain else {}


def summary(person: Person, interview: Interview) -> str:
    about = person.drive.config.name if person.role == "candidate" else interview.candidate.name
    return f"Interview: {about}"
