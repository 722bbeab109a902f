"""A person's interviews for their own calendar."""

from urllib.parse import urlencode

from icalendar import Calendar, Event
from sqlalchemy.orm import Session

from bot.drives.message import File
from bot.drives.queries import agenda
from bot.store.tables import Interview, Person, now
from rap_core.phrases import listed

CANCELLED = "cancelled.ics"


def calendar_files(session: Session, person: Person) -> list[File]:
    """What stands, and what is cancelled: a calendar file can carry only one of the two."""
    history = session.scalars(agenda.ever_of(person).order_by(Interview.since))
    latest = {interview.candidate_id: interview for interview in history}.values()
    standing = [interview for interview in latest if interview.until is None]
    cancelled = [interview for interview in latest if interview.until is not None]
    kinds = (("interviews.ics", "PUBLISH", standing), (CANCELLED, "CANCEL", cancelled))
    return [File(name, _calendar(person, method, held)) for name, method, held in kinds if held]


def google_link(person: Person, interview: Interview) -> str:
    query = {
        "action": "TEMPLATE",
        "text": _summary(person, interview),
        "dates": f"{interview.start:%Y%m%dT%H%M%SZ}/{interview.end:%Y%m%dT%H%M%SZ}",
        "location": interview.room,
    }
    return f"https://calendar.google.com/calendar/render?{urlencode(query)}"


def _calendar(person: Person, method: str, interviews: list[Interview]) -> bytes:
    calendar = Calendar()
    for name, value in (
        ("prodid", "-//RAP//Interviews//EN"),
        ("version", "2.0"),
        ("method", method),
    ):
        calendar.add(name, value)
    for interview in interviews:
        event = Event()
        fields = {
            "uid": f"{person.drive.uid}-{interview.candidate_id}-{person.id}@rap.invalid",
            "sequence": interview.until or interview.since,
            "status": "CANCELLED" if interview.until else "CONFIRMED",
            "dtstamp": now(),
            "dtstart": interview.start,
            "dtend": interview.end,
            "organizer": "mailto:coordinator@rap.invalid",
            "summary": _summary(person, interview),
            "location": interview.room,
            "description": f"Panel: {listed(p.name for p in interview.panel)}",
        }
        for name, field in fields.items():
            event.add(name, field)
        calendar.add_component(event)
    return bytes(calendar.to_ical())


def _summary(person: Person, interview: Interview) -> str:
    about = person.drive.config.name if person.role == "candidate" else interview.candidate.name
    return f"Interview: {about}"
