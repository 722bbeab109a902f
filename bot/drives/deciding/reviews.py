"""Who is to score whom: handing applications out, and each reviewer's queue."""

from collections import Counter
from datetime import date, datetime, time, timedelta
from typing import Any

from sqlalchemy import Select, and_, delete, func, insert, or_, select, update
from sqlalchemy.orm import Session

from bot.drives.message import Message, Refusal, draft_button, lines, tap
from bot.drives.notices.kinds import words
from bot.drives.queries import people
from bot.drives.queues import outbox
from bot.drives.reader_clock import ReaderClock
from bot.drives.scheduling.versions import Difference
from bot.store.tables import Draft, Drive, Notice, Person, Review, now
from rap_core.phrases import count, listed

TIME_TO_REVIEW = timedelta(days=7)
TIME_TO_PLAN = timedelta(days=3)
NAMED_IN_A_NOTICE = 30
REASSIGN = draft_button("Reassign reviews", "repair", "review")
OF_THE_EXCUSED = and_(Review.passed_on, Review.score.is_(None), Review.comment == "")
"""Only `excuse` keeps a review that was passed on before it was begun."""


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
            _take_back(session, candidates[change.candidate], [faculty[c] for c in change.leaving])
    pairs = [
        (candidates[c.candidate], faculty[code]) for c in changes for code in sorted(c.joining)
    ]
    _hand_out(session, drive, pairs)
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


def excuse(session: Session, reviewer: Person) -> int:
    """Take back the applications that they have not scored, and give them no more."""
    unread = [review for review in queue(session, reviewer) if review.round == "review"]
    for review in unread:
        review.passed_on = True
    if unread:
        drive = reviewer.drive
        drive.review_version += 1
        session.execute(delete(Draft).where(Draft.drive_id == drive.id, Draft.round == "review"))
        unsent = Notice.kind.in_(("applications", "reviews"))
        session.execute(delete(Notice).where(Notice.person_id == reviewer.id, unsent))
        outbox.owe(session, reviewer, "applications", {"given": 0, "taken": len(unread)})
    return len(unread)


def is_excused(session: Session, reviewer: Person) -> bool:
    theirs = select(Review.id).where(Review.faculty_id == reviewer.id, OF_THE_EXCUSED)
    return session.scalar(theirs.limit(1)) is not None


def end_excuse(session: Session, reviewer: Person) -> None:
    session.execute(delete(Review).where(Review.faculty_id == reviewer.id, OF_THE_EXCUSED))


def _take_back(session: Session, candidate_id: int, faculty_ids: list[int]) -> None:
    """A review that has been begun is kept."""
    about = (Review.round == "review", Review.candidate_id == candidate_id)
    unscored = and_(*about, Review.faculty_id.in_(faculty_ids), Review.score.is_(None))
    session.execute(delete(Review).where(unscored, Review.comment == "", ~Review.is_barred()))
    session.execute(update(Review).where(unscored, ~Review.is_barred()).values(passed_on=True))


def _hand_out(session: Session, drive: Drive, pairs: list[tuple[int, int]]) -> None:
    stored = select(Review.candidate_id, Review.faculty_id, Review.id)
    stored = stored.where(Review.drive_id == drive.id, Review.round == "review")
    known = {(candidate, faculty): id for candidate, faculty, id in session.execute(stored)}
    if again := [{"id": known[pair], "passed_on": False} for pair in pairs if pair in known]:
        session.execute(update(Review), again)
    common = {"drive_id": drive.id, "round": "review", "late": drive.has_shortlist}
    new = [{"candidate_id": c, "faculty_id": f, **common} for c, f in pairs if (c, f) not in known]
    if new:
        session.execute(insert(Review), new)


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
    left = count(len(waiting), "application") if waiting else "no more applications"
    title = f"You have {left} to review"
    buttons = [[tap("Start reviewing", "reviews", 0)]] if waiting else []
    return Message(title, text, buttons).lasting()


def naming(session: Session, waiting: list[Review]) -> str:
    """Whom these reviews are about, for a reader who has only an e-mail to go by."""
    ids = [review.candidate_id for review in waiting[:NAMED_IN_A_NOTICE]]
    names = people.told_apart(session, ids)
    return f"{listed((names[id] for id in ids), len(ids), len(waiting))}." if ids else ""


def _first_deadline(drive: Drive) -> datetime:
    """In a week, or sooner if the interviews would otherwise be too close behind it."""
    zone = drive.config.zone
    today = now().astimezone(zone).date()
    in_time = (slot.start.astimezone(zone).date() - TIME_TO_PLAN for slot in drive.slots[:1])
    return end_of(drive, max(min([today + TIME_TO_REVIEW, *in_time]), today + timedelta(days=1)))


def end_of(drive: Drive, day: date) -> datetime:
    return datetime.combine(day, time(23, 59), drive.config.zone)


def set_deadline(session: Session, drive: Drive, day: date) -> datetime:
    deadline = end_of(drive, day)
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


def of(session: Session, reviewer: Person) -> list[Review]:
    theirs = select(Review).where(Review.faculty_id == reviewer.id, Review.is_wanted())
    return list(session.scalars(theirs.order_by(Review.id)))


def readers_of(session: Session, candidate: Person) -> list[Person]:
    readers = select(Person).join(Review, Review.faculty_id == Person.id)
    theirs = (Review.round == "review", Review.candidate_id == candidate.id, Review.stands())
    return list(session.scalars(readers.where(*theirs).order_by(Review.id)))


def queue(session: Session, reviewer: Person) -> list[Review]:
    return [review for review in of(session, reviewer) if review.score is None]


def owed_by(session: Session, reviewer: Person) -> list[Review]:
    """The part of their queue that a decision waits for."""
    owed = select(Review).where(Review.faculty_id == reviewer.id, Review.is_owed(reviewer.drive))
    return list(session.scalars(owed.order_by(Review.id)))


def progress(session: Session, drive: Drive) -> dict[str, tuple[int, int]]:
    """For each round that has begun, how many are given and how many were asked for."""
    counts = select(Review.round, func.count(Review.score), func.count()).group_by(Review.round)
    expected = or_(Review.score.is_not(None), Review.faculty_id.not_in(_faculty_who_left(drive)))
    counts = counts.where(Review.drive_id == drive.id, Review.is_wanted(), expected)
    rows = session.execute(counts.order_by(Review.round.desc()))
    return {round: (given, asked) for round, given, asked in rows}


def _faculty_who_left(drive: Drive) -> Select[Any]:
    theirs = select(Person.id).filter_by(drive_id=drive.id, role="faculty")
    return theirs.where(Person.standing != "active")


def needs_reassigning(session: Session, drive: Drive) -> bool:
    """Whether an application is short of reviewers who have scored it or still can."""
    can_come = or_(Review.score.is_not(None), Review.faculty_id.not_in(_faculty_who_left(drive)))
    readers = select(func.count(Review.id)).where(
        Review.candidate_id == Person.id, Review.round == "review", Review.stands(), can_come
    )
    short = select(Person.id).where(
        Person.drive_id == drive.id,
        Person.role == "candidate",
        people.planned(drive, shortlist=False),
        readers.correlate(Person).scalar_subquery() < drive.config.review_panel_size,
    )
    return session.scalar(short.limit(1)) is not None
