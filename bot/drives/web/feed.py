"""Someone's interviews as a calendar to subscribe to. It is made afresh at each fetch."""

from datetime import timedelta

from icalendar import Calendar, Event, Timezone
from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.drives.queries import agenda
from bot.store.tables import Interview, Person, now

REFRESH = timedelta(hours=1)
"""A wish, which calendars follow as they please."""
FILLER = """BEGIN:VTIMEZONE
TZID:UTC
BEGIN:STANDARD
DTSTART:19700101T000000
TZOFFSETFROM:+0000
TZOFFSETTO:+0000
END:STANDARD
END:VTIMEZONE"""
"""RFC 5545 allows no calendar that is empty, and people subscribe before they have an interview."""


def calendar_of(session: Session, person: Person) -> bytes:
    """Faculty who stay on for a later drive need not subscribe again."""
    calendar = Calendar()
    calendar.add("prodid", "-//RAP//Interviews//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", f"Interviews: {person.drive.config.name}")
    calendar.add("refresh-interval", REFRESH, parameters={"VALUE": "DURATION"})
    calendar.add("x-published-ttl", "PT1H")
    for record in [person, *_later_records(session, person)]:
        for interview in agenda.interviews_of(session, record):
            calendar.add_component(_event(record, interview))
    if not calendar.subcomponents:
        calendar.add_component(Timezone.from_ical(FILLER))
    return bytes(calendar.to_ical())


def _later_records(session: Session, person: Person) -> list[Person]:
    later = (Person.account_id == person.account_id, Person.drive_id > person.drive_id)
    return list(session.scalars(select(Person).where(*later))) if person.account_id else []


def _event(person: Person, interview: Interview) -> Event:
    about = person.drive.config.name if person.role == "candidate" else interview.candidate.name
    event = Event()
    for name, value in {
        "uid": f"feed-{person.drive.uid}-{interview.candidate_id}-{person.id}@rap.invalid",
        "sequence": interview.since,
        "dtstamp": now(),
        "dtstart": interview.start,
        "dtend": interview.end,
        "summary": f"Interview: {about}",
        "location": interview.room,
    }.items():
        event.add(name, value)
    return event
