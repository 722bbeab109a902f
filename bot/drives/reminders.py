"""What falls due with time. Each sweep derives it from the published plan, so it follows moves."""

from collections import defaultdict
from datetime import datetime, time, timedelta
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.drives import agenda, notices, outbox, people, reviews
from bot.drives.message import Message, count, listed, tap
from bot.drives.times import Clock
from bot.store.tables import Drive, Interview, Person, Reminded, Review, Seat, Version, now

DAY, HOUR = timedelta(days=1), timedelta(hours=1)
WORTH_SENDING = {DAY: timedelta(hours=12), HOUR: HOUR}
"""For a reminder due this long before an interview, how long it stays useful."""
MORNING = time(7)
REVIEW_WARNINGS = (2 * DAY, timedelta(0))
VERDICTS_ASKED_FOR = timedelta(days=7)


def sweep(session: Session, drive: Drive) -> None:
    _remind_candidates(session, drive)
    _remind_panelists(session, drive)
    _ask_for_verdicts(session, drive)
    _remind_reviewers(session, drive)


def wording(session: Session, person: Person, about: dict[str, Any]) -> Message | None:
    """A reminder as it reads now, or None if what it was about has moved or been cancelled."""
    clock, entries = Clock.for_person(person), agenda.entries_of(session, person)
    names = people.names_of(session, (id for e in entries for id in (e.candidate, *e.panel)))
    if person.role == "candidate":
        if not entries or entries[0].start != about["start"]:
            return None
        title = f"Reminder: your interview is on {clock.span(entries[0].span)}"
        text = notices.place_and_panel(names, entries[0])
    else:
        day = [e for e in entries if str(clock.day(e.span)) == about["day"] and e.span.end > now()]
        if not day:
            return None
        title = f"Reminder: you have {count(len(day), 'interview')}"
        text = notices.agenda_text(clock, names, day)
    return Message(title, text, notices.answer_buttons(person, entries))


def _remind_candidates(session: Session, drive: Drive) -> None:
    at = now()
    its_version = (Version.drive_id == drive.id) & (Version.number == Interview.since)
    coming = (
        select(Interview.candidate_id, Interview.start, Version.created)
        .join(Version, its_version)
        .where(Interview.published_in(drive), Interview.start > at, Interview.start <= at + DAY)
    )
    done = _reminded(session, drive)
    for person_id, start, told in session.execute(coming).all():
        for lead, useful in WORTH_SENDING.items():
            due, occasion = start - lead, f"{lead} before {start}"
            if told < due <= at < due + useful and (person_id, occasion) not in done:
                session.add(Reminded(person_id=person_id, occasion=occasion))
                person, about = session.get_one(Person, person_id), {"start": start.timestamp()}
                outbox.owe(session, person, "reminder", about, due + useful)


def _remind_panelists(session: Session, drive: Drive) -> None:
    """At seven on their own clock, or an hour before their first interview if that is sooner."""
    at = now()
    is_coming = Interview.published_in(drive) & Interview.start.between(at, at + DAY)
    seats = select(Seat.faculty_id, Interview).join(Interview).where(is_coming)
    spans = defaultdict(list)
    for person_id, interview in session.execute(seats):
        spans[person_id].append(interview.span)
    done = _reminded(session, drive)
    for person_id, theirs in spans.items():
        person = session.get_one(Person, person_id)
        clock = Clock.for_person(person)
        for day, held in clock.by_day(sorted(theirs)).items():
            due = min(datetime.combine(day, MORNING, clock.own), held[0].start - HOUR)
            if due <= at and person.standing == "active" and (person_id, str(day)) not in done:
                session.add(Reminded(person_id=person_id, occasion=str(day)))
                outbox.owe(session, person, "reminder", {"day": str(day)}, held[-1].start)


def _ask_for_verdicts(session: Session, drive: Drive) -> None:
    at = now()
    asked = select(Review.id).where(
        Review.round == "interview",
        Review.candidate_id == Interview.candidate_id,
        Review.faculty_id == Seat.faculty_id,
    )
    is_over = Interview.published_in(drive) & Interview.end.between(at - VERDICTS_ASKED_FOR, at)
    seats = select(Seat.faculty_id, Interview.candidate_id).join(Interview)
    over = seats.where(is_over, ~asked.exists())
    seen = defaultdict(list)
    for faculty_id, candidate_id in session.execute(over.order_by(Interview.start)):
        seen[faculty_id].append(candidate_id)
    for faculty_id, candidates in seen.items():
        asking = {"drive_id": drive.id, "round": "interview", "faculty_id": faculty_id}
        session.add_all(verdicts := [Review(candidate_id=id, **asking) for id in candidates])
        session.flush()
        title = f"Your verdict on {listed(people.names_of(session, candidates).values(), 4)}?"
        button = tap("Give a verdict", "review", verdicts[0])
        message = Message(title, "Candidates never see it.", [[button]])
        outbox.tell(session, session.get_one(Person, faculty_id), message, at + DAY)


def _remind_reviewers(session: Session, drive: Drive) -> None:
    deadline = drive.review_deadline
    if deadline is None or drive.has_shortlist:
        return
    for lead in REVIEW_WARNINGS:
        if deadline - lead <= now() < deadline - lead + DAY:
            _remind_those_behind(session, drive, f"{lead} before reviews end at {deadline}")


def nudge_reviewers(session: Session, drive: Drive) -> int:
    """Once an hour at most. Returns how many are reminded."""
    return _remind_those_behind(session, drive, f"nudged {now():%Y-%m-%d %H}")


def _remind_those_behind(session: Session, drive: Drive, occasion: str) -> int:
    done, reminded = _reminded(session, drive), 0
    for reviewer in people.members(session, drive, "behind"):
        waiting = len(reviews.queue(session, reviewer))
        if waiting and (reviewer.id, occasion) not in done:
            session.add(Reminded(person_id=reviewer.id, occasion=occasion))
            title = f"Reminder: {count(waiting, 'score')} still to give"
            text = "" if drive.has_shortlist else reviews.deadline_text(reviewer)
            message = Message(title, text, [[tap("Continue", "reviews", 0)]])
            outbox.tell(session, reviewer, message, now() + DAY)
            reminded += 1
    return reminded


def _reminded(session: Session, drive: Drive) -> set[tuple[int, str]]:
    sent = (
        select(Reminded.person_id, Reminded.occasion)
        .join(Person)
        .where(Person.drive_id == drive.id)
    )
    return {(person_id, occasion) for person_id, occasion in session.execute(sent)}
