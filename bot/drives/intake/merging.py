"""One person who is in the drive twice: signed up by the open link, and listed in a file."""

from sqlalchemy import delete, func, select, update
from sqlalchemy.orm import Session, aliased

from bot.drives.message import Refusal
from bot.drives.queries import agenda
from bot.drives.queues import outbox
from bot.drives.scheduling import versions
from bot.store.tables import Conflict, Draft, Drive, Interview, Person, Pin, Review, Seat


def likely_pairs(session: Session, drive: Drive) -> list[tuple[Person, Person]]:
    """Sign-ups, each with a listed person of the same name who has not opened their link."""
    listed = aliased(Person)
    # SQLite takes IS NULL on a unique index for one row, and would try every pair of people.
    unjoined = listed.imported & (func.coalesce(listed.account_id, 0) == 0)
    roles = select(listed.role).where(listed.drive_id == drive.id, unjoined).correlate(None)
    sign_ups = select(Person.id).where(
        Person.drive_id == drive.id, Person.role.in_(roles.distinct()), ~Person.imported
    )
    same = (listed.drive_id == Person.drive_id) & (listed.spelling == Person.spelling)
    pairs = (
        select(Person, listed)
        .join(listed, same & (listed.role == Person.role))
        .where(Person.id.in_(sign_ups), unjoined)
    )
    return [(signed_up, other) for signed_up, other in session.execute(pairs.limit(8))]


def merge(session: Session, signed_up: Person, listed: Person) -> None:
    """Keep their account and their own answers, with the file's id and everything tied to it."""
    if signed_up.imported or not listed.imported or listed.account_id:
        raise Refusal("Only a sign-up and a listed person who has not joined can be merged.")
    if signed_up.role != listed.role:
        raise Refusal("One is a candidate and the other is faculty, so they cannot be merged.")
    drive = signed_up.drive
    if listed.role == "candidate" and agenda.interviews_of(session, signed_up):
        versions.cancel_interview(session, listed)
    touched = agenda.everyone_in(agenda.interviews_of(session, listed))
    _take_answers(signed_up, listed)
    _take_rows(session, signed_up, listed)
    code = listed.code
    session.delete(listed)
    session.execute(delete(Draft).where(Draft.drive_id == drive.id))
    session.flush()
    signed_up.code = code
    drive.revision += 1
    session.flush()
    session.expire_all()
    outbox.owe_plan(session, (touched - {listed.id}) | {signed_up.id})


def _take_answers(signed_up: Person, listed: Person) -> None:
    if not signed_up.topics:
        signed_up.topics, signed_up.suggested = list(listed.topics), listed.suggested
    signed_up.busy = tuple(sorted({*signed_up.busy, *listed.busy}))
    for field in ("email", "dossier", "lead", "proposed", "shortlisted", "rejected"):
        setattr(signed_up, field, getattr(signed_up, field) or getattr(listed, field))
    for field in ("max_load", "max_per_day"):
        if field not in signed_up.answered:
            setattr(signed_up, field, getattr(listed, field))
    signed_up.imported = True
    if signed_up.standing == "waiting":
        signed_up.standing = "active"


def _take_rows(session: Session, signed_up: Person, listed: Person) -> None:
    """Repoint each row. Where both have the same one, the spare goes with the listed person."""
    side, other = "candidate_id", "faculty_id"
    if listed.role == "faculty":
        side, other = other, side
    unscored = (getattr(Review, side) == signed_up.id, Review.score.is_(None))
    theirs = aliased(Review)
    doubled = select(getattr(theirs, other)).where(getattr(theirs, side) == listed.id)
    session.execute(delete(Review).where(*unscored, getattr(Review, other).in_(doubled)))
    tables: list[tuple[type[Conflict | Review | Pin | Seat | Interview], tuple[str, ...]]] = [
        (Conflict, (other,)),
        (Review, (other, "round")),
        (Pin, ("id",)),
        (Seat, ("interview_id",)) if listed.role == "faculty" else (Interview, ("id",)),
    ]
    for table, key in tables:
        twin = aliased(table)
        same = [getattr(twin, column) == getattr(table, column) for column in key]
        held = select(twin).where(getattr(twin, side) == signed_up.id, *same).exists()
        rows = update(table).where(getattr(table, side) == listed.id, ~held)
        session.execute(rows.values({side: signed_up.id}))
