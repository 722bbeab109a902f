"""What falls due with time. Each sweep derives it from the published plan, so it follows moves."""

from collections import defaultdict
from datetime import datetime, time, timedelta
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.drives.message import Message, lines
from bot.drives.notices import plan_notices
from bot.drives.notices.kinds import each_sweep, words
from bot.drives.queries import agenda, people
from bot.drives.queues import outbox
from bot.drives.reader_clock import ReaderClock
from bot.store.tables import Drive, Interview, Person, Reminded, Seat, Version, now
from rap_core.phrases import count

DAY, HOUR = timedelta(days=1), timedelta(hours=1)
WORTH_SENDING = {DAY: timedelta(hours=12), HOUR: HOUR}
"""For a reminder due this long before an interview, how long it stays useful."""
MORNING = time(7)


@words("reminder")
def wording(session: Session, person: Person, about: dict[str, Any]) -> Message | None:
    """A reminder as it reads now, or None if what it was about has moved or been cancelled."""
    clock, entries = ReaderClock.for_person(person), agenda.appointments_of(session, person)
    names = people.names_of(session, (id for e in entries for id in (e.candidate, *e.panel)))
    if person.role == "candidate":
        if not entries or entries[0].start != about["start"]:
            return None
        title = f"Reminder: your interview is on {clock.span(entries[0].span)}"
        late = agenda.interviews_of(session, person)[0].late
        text = lines(
            late and f"Interviews are running about {late} minutes late.",
            plan_notices.place_and_panel(names, entries[0]),
        )
        text = plan_notices.with_instructions(text, person)
    else:
        day = [e for e in entries if str(clock.day(e.span)) == about["day"] and e.span.end > now()]
        if not day:
            return None
        title = f"Reminder: you have {count(len(day), 'interview')}"
        text = plan_notices.agenda_text(clock, names, day)
    return Message(title, text, plan_notices.answer_buttons(person, entries))


@each_sweep
def _remind_candidates(session: Session, drive: Drive) -> None:
    at = now()
    its_version = (Version.drive_id == drive.id) & (Version.number == Interview.since)
    coming = (
        select(Interview.candidate_id, Interview.start, Version.created)
        .join(Version, its_version)
        .where(Interview.published_in(drive), Interview.start > at, Interview.start <= at + DAY)
    )
    done = already_reminded(session, drive)
    for person_id, start, told in session.execute(coming).all():
        for lead, useful in WORTH_SENDING.items():
            due, occasion = start - lead, f"{lead} before {start}"
            if told < due <= at < due + useful and (person_id, occasion) not in done:
                session.add(Reminded(person_id=person_id, occasion=occasion))
                person, about = session.get_one(Person, person_id), {"start": start.timestamp()}
                outbox.owe(session, person, "reminder", about, due + useful)


@each_sweep
def _remind_panelists(session: Session, drive: Drive) -> None:
    """At seven on their own clock, or an hour before their first interview if that is sooner."""
    at = now()
    is_coming = Interview.published_in(drive) & Interview.start.between(at, at + DAY)
    seats = select(Seat.faculty_id, Interview).join(Interview).where(is_coming)
    spans = defaultdict(list)
    for person_id, interview in session.execute(seats):
        spans[person_id].append(interview.span)
    done = already_reminded(session, drive)
    for person_id, theirs in spans.items():
        person = session.get_one(Person, person_id)
        clock = ReaderClock.for_person(person)
        for day, held in clock.by_day(sorted(theirs)).items():
            due = min(datetime.combine(day, MORNING, clock.own), held[0].start - HOUR)
            if due <= at and person.standing == "active" and (person_id, str(day)) not in done:
                session.add(Reminded(person_id=person_id, occasion=str(day)))
                outbox.owe(session, person, "reminder", {"day": str(day)}, held[-1].start)


def already_reminded(session: Session, drive: Drive) -> set[tuple[int, str]]:
    sent = (
        select(Reminded.person_id, Reminded.occasion)
        .join(Person)
        .where(Person.drive_id == drive.id)
    )
    return {(person_id, occasion) for person_id, occasion in session.execute(sent)}
