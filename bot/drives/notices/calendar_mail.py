"""Keeping the calendars of people who are told by e-mail in step with the plan.

A candidate has one event, and a panelist one for each day. Each goes in a mail of its own, since an
invitation can be about one event only.
"""

import hashlib
from collections.abc import Iterator
from dataclasses import replace

from sqlalchemy import select, update
from sqlalchemy.orm import Session

from bot.drives.message import Message
from bot.drives.notices import calendar_files, plan_notices
from bot.drives.notices.calendar_files import Invitation
from bot.drives.queries import agenda, people
from bot.drives.queries.agenda import Appointment
from bot.drives.queues import outbox
from bot.drives.reader_clock import ReaderClock
from bot.store.tables import Notice, Person, now
from bot.store.tables.queues import CalendarEntry
from rap_core.model import Span
from rap_core.phrases import count, listed

KIND = "calendar"
"""Of a notice that carries an invitation and nothing else."""


def next_for(session: Session, person: Person) -> Invitation | None:
    """The first that their calendar lacks. From now on it may have arrived."""
    entries = _entries(session, person)
    invitation = next(_lacking(session, person, entries), None)
    if invitation is None:
        return None
    entry = entries.get(invitation.uid)
    if entry is None:
        session.add(entry := CalendarEntry(person_id=person.id, uid=invitation.uid, sequence=-1))
    if entry.digest != _digest(person, invitation):
        # No lower than in a file from the chat, which has the same UID and counts by versions.
        entry.sequence = max(entry.sequence + 1, person.drive.version)
        entry.digest, entry.arrived = _digest(person, invitation), False
    entry.start, entry.end = invitation.span.start, invitation.span.end
    return replace(invitation, sequence=entry.sequence)


def delivered(session: Session, person: Person, invitation: Invitation | None) -> None:
    """After a notice about the plan. The calendar of someone who has moved to chat is kept too."""
    if invitation:
        sent = {"person_id": person.id, "uid": invitation.uid, "sequence": invitation.sequence}
        session.execute(update(CalendarEntry).filter_by(**sent).values(arrived=True))
    entries = _entries(session, person) if person.email else {}
    if entries and any(_lacking(session, person, entries)):
        session.add(
            Notice(kind=KIND, lane=outbox.mail_lane(person), person_id=person.id, bulk=True)
        )


def cover_note(person: Person, invitation: Invitation) -> Message:
    when = ReaderClock.for_person(person).span(invitation.span)
    if invitation.method == "CANCEL":
        return Message(f"Cancelled: {when}", "This takes it out of your calendar.")
    return Message(f"For your calendar: {when}", invitation.description)


def _entries(session: Session, person: Person) -> dict[str, CalendarEntry]:
    theirs = select(CalendarEntry).filter_by(person_id=person.id).order_by(CalendarEntry.start)
    return {entry.uid: entry for entry in session.scalars(theirs)}


def _lacking(
    session: Session, person: Person, entries: dict[str, CalendarEntry]
) -> Iterator[Invitation]:
    wanted = {event.uid: event for event in _events(session, person)}
    held = {uid: Span(entry.start, entry.end) for uid, entry in entries.items()}
    if person.role == "candidate" and not held and (told := agenda.last_told(person)):
        held[calendar_files.uid_of(person, person.id)] = told[0].span  # from a file, perhaps
    for uid, span in held.items():
        wanted.setdefault(uid, Invitation("CANCEL", uid, span, _summary(person), person.name))
    for uid, invitation in wanted.items():
        entry = entries.get(uid)
        has_it = entry and entry.arrived and entry.digest == _digest(person, invitation)
        if not has_it and invitation.span.end > now():
            yield invitation


def _events(session: Session, person: Person) -> Iterator[Invitation]:
    appointments = agenda.appointments_of(session, person)
    names = people.names_of(session, (id for a in appointments for id in (a.candidate, *a.panel)))

    def event(uid: str, run: list[Appointment], summary: str, description: str) -> Invitation:
        span = Span(run[0].span.start, max(appointment.span.end for appointment in run))
        place = listed(dict.fromkeys(a.room for a in run if a.room))
        return Invitation("REQUEST", uid, span, summary, person.name, place, description)

    if person.role == "candidate":
        for appointment in appointments:
            details = plan_notices.with_instructions(
                plan_notices.place_and_panel(names, appointment), person
            )
            yield event(
                calendar_files.uid_of(person, person.id), [appointment], _summary(person), details
            )
        return
    clock, zone = ReaderClock.for_person(person), person.drive.config.zone
    days: dict[str, list[Appointment]] = {}
    for appointment in appointments:
        days.setdefault(f"{appointment.span.start.astimezone(zone):%Y%m%d}", []).append(appointment)
    for day, run in days.items():
        summary = f"{count(len(run), 'interview')}: {person.drive.config.name}"
        details = plan_notices.agenda_text(clock, names, run).strip()
        linked = select(Person.id, Person.dossier).where(
            Person.id.in_([one.candidate for one in run]), Person.dossier > ""
        )
        dossiers = [
            f"{names[id]}: {link}" for id, link in session.execute(linked.order_by(Person.id))
        ]
        details += "\n".join(["\n\nDossiers", *dossiers]) if dossiers else ""
        yield event(calendar_files.uid_of(person, f"day{day}"), run, summary, details)


def _summary(person: Person) -> str:
    return f"Interview{'' if person.role == 'candidate' else 's'}: {person.drive.config.name}"


def _digest(person: Person, event: Invitation) -> str:
    """With their address, so that a corrected one is sent everything afresh."""
    times = (event.span.start.timestamp(), event.span.end.timestamp())
    said = (person.email, event.method, *times, event.summary, event.place, event.description)
    return hashlib.sha256(ascii(said).encode()).hexdigest()[:16]
