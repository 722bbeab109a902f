"""What really happened at an interview: that it did not take place, or who sat in it."""

from dataclasses import replace

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.drives.intake import answers
from bot.drives.message import Button, Message, Refusal, tap
from bot.drives.queries import agenda
from bot.drives.queues import jobs, outbox
from bot.drives.reader_clock import ReaderClock
from bot.drives.scheduling import versions
from bot.drives.scheduling.versions import Difference
from bot.store.tables import Account, Conflict, Drive, Interview, Person, now


def begun(session: Session, candidate: Person) -> Interview | None:
    theirs = agenda.interviews_of(session, candidate) if candidate.role == "candidate" else []
    return next((interview for interview in theirs if interview.start <= now()), None)


def missed_by(session: Session, candidate: Person) -> Interview | None:
    """The interview that they missed, for as long as they have been given no other."""
    theirs = select(Interview).where(Interview.candidate_id == candidate.id)
    latest = session.scalar(theirs.order_by(Interview.id.desc()).limit(1))
    return latest if latest and latest.missed else None


def undecided(session: Session, drive: Drive) -> list[Interview]:
    """Missed, and the candidate has neither a new time nor been marked absent."""
    placed = select(Interview.candidate_id).where(Interview.published_in(drive))
    missed = select(Interview).filter_by(drive_id=drive.id, missed="missed")
    missed = missed.where(Interview.candidate_id.not_in(placed)).order_by(Interview.start)
    latest = {interview.candidate: interview for interview in session.scalars(missed)}
    return [
        interview
        for candidate, interview in latest.items()
        if candidate.awaits_interview and missed_by(session, candidate) is interview
    ]


def did_not_take_place(session: Session, interview: Interview, witness: Account) -> None:
    """It leaves the plan, so no verdict is asked for and the candidate can be placed again."""
    candidate, drive = interview.candidate, interview.candidate.drive
    interview.missed = "missed"
    gone = Difference(candidate.code, versions.as_planned(interview), None)
    versions.record(session, drive, [gone], "missed", witness).reported = True
    for pin in answers.pins_of(session, candidate):
        pin.start = None
    candidate.left_out = "Their interview did not take place."
    when = ReaderClock.of(drive, None).span(interview.span)
    title = f"The interview of {candidate.name} did not take place"
    message = Message(title, f"{when}, says {witness.name}.", next_steps(interview))
    for id in set(outbox.coordinator_ids(session)) - {witness.id}:
        outbox.tell_coordinator(session, id, message)


def next_steps(missed: Interview) -> list[list[Button]]:
    candidate = missed.candidate
    absent = [tap("Mark absent", "absent", candidate)] if missed.missed != "absent" else []
    return [
        [tap("Rebook", "rebook", candidate), *absent],
        [tap("It did take place", "took_place", missed)],
    ]


def took_place(session: Session, missed: Interview, witness: Account) -> None:
    candidate = missed.candidate
    if missed_by(session, candidate) is not missed:
        raise Refusal(f"The interview of {candidate.name} has changed since, so nothing was done.")
    missed.missed, candidate.left_out = None, None
    back = Difference(candidate.code, None, versions.as_planned(missed))
    versions.record(session, candidate.drive, [back], "missed", witness).reported = True
    jobs.ask_for_check(session, candidate.drive)  # it counts toward its panel's limits again


def set_absent(missed: Interview, absent: bool) -> None:
    """No plan places someone who is marked absent."""
    missed.missed = "absent" if absent else "missed"
    missed.candidate.left_out = "Absent." if absent else "Their interview did not take place."


def record_who_sat(
    session: Session, interview: Interview, person: Person, sat: bool, author: Account
) -> None:
    candidate, old = interview.candidate, versions.as_planned(interview)
    others = tuple(code for code in old.panel if code != person.code)
    conflict = session.get(Conflict, (candidate.id, person.id))
    if sat and conflict:
        raise Refusal(f"{person.name} has a conflict with {candidate.name}. Remove that first.")
    if not sat and not others:
        raise Refusal("Someone must have sat. Add them first, or say that it did not take place.")
    if sat != (person.code in old.panel):
        new = replace(old, panel=(*others, person.code) if sat else others)
        change = Difference(candidate.code, old, new)
        versions.record(session, candidate.drive, [change], "sat", author).reported = True
        jobs.ask_for_check(session, candidate.drive)
