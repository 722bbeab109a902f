"""Reviews of applications, and verdicts on interviews."""

from collections import Counter
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from typing import Any

from sqlalchemy import ColumnElement, and_, delete, func, insert, select
from sqlalchemy.orm import Session

from bot.drives.deciding.review_round import review_round
from bot.drives.intake import answers
from bot.drives.message import Message, Refusal, draft_button, lines, tap
from bot.drives.notices.kinds import words
from bot.drives.queries import people
from bot.drives.queues import outbox
from bot.drives.reader_clock import ReaderClock
from bot.drives.scheduling.versions import Difference
from bot.store.tables import Draft, Drive, Notice, Person, Review, now
from rap_core import openings
from rap_core.phrases import count, listed

SCORES = {1: "Reject", 2: "Weak", 3: "Unsure", 4: "Good", 5: "Outstanding"}
TIME_TO_REVIEW = timedelta(days=7)
TIME_TO_PLAN = timedelta(days=3)
COMMENT_LENGTH = 1000
NAMED_IN_A_NOTICE = 30
REASSIGN = draft_button("Reassign reviews", "repair", "review")


def assign(session: Session, drive: Drive, changes: list[Difference]) -> None:
    """Hand out and take back applications, and tell each reviewer once."""
    candidates = people.by_code(session, drive, "candidate")
    faculty = people.by_code(session, drive, "faculty")
    drive.review_version += 1
    has_passed = drive.review_deadline is not None and drive.review_deadline <= now()
    if drive.review_deadline is None or (has_passed and any(c.joining for c in changes)):
        drive.review_deadline = _first_deadline(drive)
    for change in changes:
        if change.leaving:
            theirs = Review.faculty_id.in_(faculty[code] for code in change.leaving)
            about = Review.candidate_id == candidates[change.candidate]
            session.execute(delete(Review).where(Review.round == "review", about, theirs))
    rows = [
        {"drive_id": drive.id, "round": "review"}
        | {"candidate_id": candidates[change.candidate], "faculty_id": faculty[code]}
        for change in changes
        for code in sorted(change.joining)
    ]
    if rows:
        session.execute(insert(Review), rows)
    session.execute(delete(Draft).where(Draft.drive_id == drive.id, Draft.round == "review"))
    given = Counter(code for change in changes for code in change.joining)
    taken = Counter(code for change in changes for code in change.leaving)
    for code in given | taken:
        reviewer = session.get_one(Person, faculty[code])
        if reviewer.standing == "active":
            unsent = Notice.kind.in_(("applications", "reviews"))
            session.execute(delete(Notice).where(Notice.person_id == reviewer.id, unsent))
            content = {"given": given[code], "taken": taken[code]}
            outbox.owe(session, reviewer, "applications", content)


@words("applications")
def _queue_notice(session: Session, reviewer: Person, content: dict[str, Any]) -> Message | None:
    given, taken = content["given"], content["taken"]
    waiting = [review for review in queue(session, reviewer) if review.round == "review"]
    if reviewer.standing != "active" or not (waiting or taken):
        return None
    text = lines(
        naming(session, waiting),
        0 < given < len(waiting) and f"New for you: {given}.",
        taken and f"Passed to someone else: {taken}.",
        bool(waiting) and deadline_text(reviewer),
    )
    title = f"You have {count(len(waiting), 'application')} to review"
    buttons = [[tap("Start reviewing", "reviews", 0)]] if waiting else []
    return Message(title, text, buttons).lasting()


def naming(session: Session, waiting: list[Review]) -> str:
    """Whom these reviews are about, for a reader who has only an e-mail to go by."""
    names = [label(session, review.candidate) for review in waiting]
    return f"{listed(names, NAMED_IN_A_NOTICE)}." if names else ""


def label(session: Session, candidate: Person) -> str:
    """Their name, with their id if another candidate of the drive has the same."""
    alike = {"drive_id": candidate.drive_id, "role": "candidate", "spelling": candidate.spelling}
    return people.labels(session.scalars(select(Person).filter_by(**alike)).all())[candidate]


def _first_deadline(drive: Drive) -> datetime:
    """In a week, or sooner if the interviews would otherwise be too close behind it."""
    zone = drive.config.zone
    today = now().astimezone(zone).date()
    in_time = (slot.start.astimezone(zone).date() - TIME_TO_PLAN for slot in drive.slots[:1])
    return _end_of(drive, max(min([today + TIME_TO_REVIEW, *in_time]), today + timedelta(days=1)))


def _end_of(drive: Drive, day: date) -> datetime:
    return datetime.combine(day, time(23, 59), drive.config.zone)


def set_deadline(session: Session, drive: Drive, day: date) -> datetime:
    deadline = _end_of(drive, day)
    if deadline <= now():
        raise Refusal("That day has passed. Please type a later one.")
    if deadline != drive.review_deadline:
        drive.review_deadline = deadline
        for reviewer in people.members(session, drive, "behind"):
            session.execute(delete(Notice).filter_by(person_id=reviewer.id, kind="deadline"))
            outbox.owe(session, reviewer, "deadline", {}, deadline)
    return deadline


@words("deadline")
def _deadline_notice(session: Session, reviewer: Person, content: dict[str, Any]) -> Message | None:
    if reviewer.standing != "active" or not queue(session, reviewer):
        return None
    return Message("The review deadline has changed", deadline_text(reviewer)).lasting()


def deadline_text(reviewer: Person) -> str:
    deadline = reviewer.drive.review_deadline
    if deadline is None:
        return ""
    if deadline <= now():
        return "Please finish as soon as you can."
    return f"Please finish by {ReaderClock.for_person(reviewer).moment(deadline)}."


def _still_wanted() -> ColumnElement[bool]:
    return and_(Review.candidate_id == Person.id, Person.standing == "active")


def of(session: Session, reviewer: Person) -> list[Review]:
    theirs = select(Review).join(Person, _still_wanted()).where(Review.faculty_id == reviewer.id)
    return list(session.scalars(theirs.order_by(Review.id)))


def between(session: Session, reviewer: Person, candidate: Person) -> Review | None:
    pair = {"faculty_id": reviewer.id, "candidate_id": candidate.id}
    return session.scalar(select(Review).filter_by(round="review", **pair))


def readers_of(session: Session, candidate: Person) -> list[Person]:
    theirs = select(Review).filter_by(round="review", candidate_id=candidate.id)
    return [review.faculty for review in session.scalars(theirs.order_by(Review.id))]


def queue(session: Session, reviewer: Person) -> list[Review]:
    return [review for review in of(session, reviewer) if review.score is None]


def progress(session: Session, drive: Drive) -> dict[str, tuple[int, int]]:
    """For each round that has begun, how many are given and how many were asked for."""
    counts = select(Review.round, func.count(Review.score), func.count()).group_by(Review.round)
    rows = session.execute(counts.join(Person, _still_wanted()).where(Review.drive_id == drive.id))
    return {round: (given, asked) for round, given, asked in rows}


def needs_reassigning(session: Session, drive: Drive) -> bool:
    """Whether an application is short of reviewers, or waits on one who has left."""
    reviews = select(Review.id).where(Review.drive_id == drive.id, Review.round == "review")
    left = select(Person.id).where(
        Person.drive_id == drive.id, Person.role == "faculty", Person.standing != "active"
    )
    if session.scalar(reviews.where(Review.score.is_(None), Review.faculty_id.in_(left)).limit(1)):
        return True
    applications = select(func.count(Person.id)).where(
        Person.drive_id == drive.id,
        Person.role == "candidate",
        people.planned(drive, shortlist=False),
    )
    wanted = (session.scalar(applications) or 0) * drive.config.review_panel_size
    return progress(session, drive).get("review", (0, 0))[1] < wanted


def hand_on(session: Session, review: Review) -> None:
    """The reviewer has a conflict: the next best one with room takes the application."""
    reviewer, candidate, drive = review.faculty, review.candidate, review.faculty.drive
    review.score = None
    answers.set_conflict(session, reviewer, candidate, True)
    answers.report_if_broken(session, reviewer)
    today = review_round(session, drive)
    found = openings.substitutes(today.problem, today.published, candidate.code, reviewer.code)
    session.delete(review)
    if found:
        old = today.published.interviews[candidate.code]
        others = tuple(code for code in old.panel if code != reviewer.code)
        assign(session, drive, [Difference(candidate.code, replace(old, panel=others), found[0])])
        return
    text = f"{reviewer.name} has a conflict with {candidate.name}, and no other reviewer has room."
    outbox.tell_coordinators(session, Message("A review is not assigned", text, [[REASSIGN]]))
