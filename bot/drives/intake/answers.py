"""Changing what a person has said: name, topics, free times, limits, conflicts and pins."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import Literal

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from bot.drives.intake import enrolment, near_names, setup
from bot.drives.message import Refusal
from bot.drives.queries import agenda, own_words, people
from bot.drives.queues import jobs
from bot.drives.scheduling import versions
from bot.store.tables import Account, Conflict, Person, Pin, Step, Topic
from rap_core.model import Span
from rap_core.times.spans import joined, without

SETTLING = timedelta(minutes=2)
"""Someone ticking boxes gets this long to finish before the coordinator hears of it."""
MOST_TOPICS = 60
ORDER: tuple[Step, ...] = (
    "name",
    "topics",
    "times",
    "wishes",
    "limit",
    "conflicts",
    "confirm",
    "new_times",
    "done",
)


def steps_of(person: Person) -> list[Step]:
    steps: list[Step] = ["name", "topics"]
    if person.drive.slots:
        steps.append("times")
    if person.role == "faculty":
        steps.append("limit")
        if person.standing == "active":
            steps.append("conflicts")
    if person.role == "candidate" and person.drive.config.ask_for_wishes:
        steps.append("wishes")
    return steps


def finish_step(session: Session, person: Person, step: Step) -> None:
    """Move on, if this is the step that they are at."""
    if step == "topics":
        has_said = person.topics or own_words.texts_of(session, person)
        if not has_said and setup.topics_of(session, person.drive):
            raise Refusal("Please pick at least one topic first.")
        person.suggested = False
    if step == "name" and not person.imported:
        near_names.suspect(session, person.drive, [person])
    if step == "times" and person.step == "new_times":
        person.step = "done"
    if person.step != step:
        return
    later = ORDER[ORDER.index(step) + 1 :]
    person.step = next((s for s in later if s in steps_of(person)), "done")
    if step == "name" and person.standing == "waiting":
        enrolment.ask_for_approval(session, person)
    if step == "topics":
        note_answer(person, "topics")
        _place_if_late(session, person)


def _place_if_late(session: Session, person: Person) -> None:
    drive = person.drive
    if drive.version and person.awaits_interview and not agenda.interviews_of(session, person):
        jobs.ask_for_repair(session, drive, f"{person.name} needs a place.", SETTLING)


def set_name(person: Person, typed: str) -> None:
    name = " ".join(typed.split())
    if not any(c.isalpha() for c in name) or len(name) > enrolment.NAME_LENGTH:
        raise Refusal(f"Please type a full name, in up to {enrolment.NAME_LENGTH} letters.")
    person.name, person.spelling = name, people.spelling(name)
    note_answer(person, "name")


def set_topic(person: Person, topic: Topic, chosen: bool) -> None:
    others = [t for t in person.topics if t is not topic]
    if chosen and len(others) >= MOST_TOPICS:
        raise Refusal(f"That is more than {MOST_TOPICS} topics. Please untick one first.")
    person.topics = [*others, topic] if chosen else others
    note_answer(person, "topics")


def is_busy(person: Person, span: Span) -> bool:
    return any(span.overlaps(busy) for busy in person.busy)


def set_busy(session: Session, person: Person, span: Span, busy: bool) -> None:
    """The later word wins: a time that someone cannot make is no longer pinned for them."""
    person.busy = _marked(person.busy, span, busy)
    person.from_calendar = without(person.from_calendar, [span])
    note_answer(person, "busy")
    if not busy:
        return
    within = (Pin.start >= span.start, Pin.start < span.end)
    if person.role == "candidate":
        for pin in session.scalars(select(Pin).where(Pin.candidate_id == person.id, *within)).all():
            pin.start = None
    else:
        timed = select(Pin.candidate_id).where(*within)
        session.execute(delete(Pin).where(Pin.faculty_id == person.id, Pin.candidate_id.in_(timed)))


def set_if_needed(person: Person, span: Span, on: bool) -> None:
    person.if_needed = _marked(person.if_needed, span, on)
    note_answer(person, "if_needed")


def set_zone(account: Account, person: Person | None, zone: str | None) -> None:
    """Plans keep clear of their night, so it is an answer like any other."""
    account.time_zone = zone
    if person:
        person.drive.revision += 1


def set_limit(person: Person, field: Literal["max_load", "max_per_day"], most: int | None) -> None:
    setattr(person, field, most)
    note_answer(person, field)


def set_lead(person: Person, lead: bool) -> None:
    person.lead = lead
    note_answer(person, "lead")


def set_groups(session: Session, person: Person, groups: Iterable[str]) -> None:
    if person.role != "faculty":
        raise Refusal("Only faculty are in groups.")
    person.groups = frozenset(setup.spelt_as_known(session, person.drive, groups))
    note_answer(person, "groups")


def conflicts_of(session: Session, faculty: Person) -> list[Person]:
    barred = select(Person).join(Conflict, Conflict.candidate_id == Person.id)
    return list(
        session.scalars(barred.where(Conflict.faculty_id == faculty.id).order_by(Person.id))
    )


def set_conflict(session: Session, faculty: Person, candidate: Person, barred: bool) -> None:
    known = session.get(Conflict, (candidate.id, faculty.id))
    if barred and not known:
        session.add(Conflict(candidate_id=candidate.id, faculty_id=faculty.id))
        unpin_panelist(session, faculty, candidate)
    elif known and not barred:
        session.delete(known)
    faculty.drive.revision += 1


def pins_of(session: Session, candidate: Person) -> list[Pin]:
    theirs = session.scalars(select(Pin).where(Pin.candidate_id == candidate.id).order_by(Pin.id))
    return [pin for pin in theirs if pin.faculty_id or pin.start]


def pin_panelist(session: Session, candidate: Person, faculty: Person) -> None:
    if session.get(Conflict, (candidate.id, faculty.id)):
        raise Refusal(f"{faculty.name} has a conflict with {candidate.name}, so cannot be pinned.")
    if all(pin.faculty_id != faculty.id for pin in pins_of(session, candidate)):
        session.add(Pin(candidate_id=candidate.id, faculty_id=faculty.id))
    candidate.drive.revision += 1


def pin_time(session: Session, candidate: Person, start: datetime) -> None:
    for pin in pins_of(session, candidate):
        pin.start = None
    session.add(Pin(candidate_id=candidate.id, start=start))
    candidate.drive.revision += 1


def unpin_panelist(session: Session, faculty: Person, candidate: Person) -> None:
    for pin in pins_of(session, candidate):
        if pin.faculty_id == faculty.id:
            pin.faculty_id = None


def unpin(session: Session, candidate: Person) -> None:
    session.execute(delete(Pin).where(Pin.candidate_id == candidate.id))
    candidate.drive.revision += 1


def set_aside(person: Person, *, by_coordinator: bool = False) -> None:
    """Leave them out of plans from now on. What is published stands until it is repaired."""
    if person.standing == "waiting":
        raise Refusal("This sign-up has not been approved, so it is in no plan.")
    person.standing, person.removed = "withdrawn", by_coordinator
    person.drive.revision += 1


def withdraw(session: Session, person: Person, *, by_coordinator: bool = False) -> None:
    """A candidate's panel is released at once. A panelist's seats wait for a repair."""
    set_aside(person, by_coordinator=by_coordinator)
    if person.role == "candidate":
        versions.cancel_interview(session, person)


def rejoin(session: Session, person: Person) -> None:
    if person.standing == "withdrawn":
        person.standing, person.removed = "active", False
        person.drive.revision += 1
        _place_if_late(session, person)


def note_answer(person: Person, field: str) -> None:
    person.answered = sorted({*person.answered, field})
    person.drive.revision += 1


def _marked(spans: Iterable[Span], span: Span, on: bool) -> tuple[Span, ...]:
    return joined([*spans, span]) if on else without(spans, [span])
