"""One person who is in the drive twice: signed up by the open link, and listed in a file."""

from typing import Any

from sqlalchemy import delete, func, select
from sqlalchemy.orm import Session, aliased

from bot.drives.intake import records
from bot.drives.message import Refusal
from bot.drives.queries import agenda, people
from bot.drives.queues import outbox
from bot.drives.scheduling import versions
from bot.store.tables import Draft, Drive, Person, Review


def likely_pairs(
    session: Session, drive: Drive, limit: int | None = 8
) -> list[tuple[Person, Person]]:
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
    return [(signed_up, other) for signed_up, other in session.execute(pairs.limit(limit))]


def merge(session: Session, signed_up: Person, listed: Person) -> None:
    """Keep their account and their own answers, with the file's id and everything tied to it."""
    if signed_up.imported or not listed.imported or listed.account_id:
        raise Refusal("Only a sign-up and a listed person who has not joined can be merged.")
    if signed_up.role != listed.role:
        raise Refusal("One is a candidate and the other is faculty, so they cannot be merged.")
    drive = signed_up.drive
    if listed.role == "candidate" and agenda.interviews_of(session, signed_up):
        versions.cancel_interview(session, listed)
    touched = agenda.everyone_in(agenda.interviews_of(session, listed)) - {listed.id}
    values = _joined(signed_up, listed)
    _drop_unscored_doubles(session, signed_up, listed)
    records.move_rows(session, signed_up, listed)
    session.expire_all()
    session.execute(delete(Person).where(Person.id == listed.id))
    session.execute(delete(Draft).where(Draft.drive_id == drive.id))
    for name, value in values.items():
        setattr(signed_up, name, value)
    drive.revision += 1
    outbox.owe_plan(session, touched | {signed_up.id})


def _joined(signed_up: Person, listed: Person) -> dict[str, Any]:
    """As each field declares, but for those that depend on another."""
    values = records.merged_fields(signed_up, listed)
    values["spelling"] = people.spelling(values["name"])
    if not signed_up.topics:
        values["suggested"] = listed.suggested
    if values["removed"]:
        values["standing"] = "withdrawn"
    elif signed_up.standing == "waiting":
        values["standing"] = "active"
    return values


def _drop_unscored_doubles(session: Session, signed_up: Person, listed: Person) -> None:
    """Where both records are in the same review, the one that has a score should stay."""
    side, other = "candidate_id", "faculty_id"
    if listed.role == "faculty":
        side, other = other, side
    theirs = aliased(Review)
    doubled = select(theirs).where(
        getattr(theirs, side) == listed.id,
        getattr(theirs, other) == getattr(Review, other),
        theirs.round == Review.round,
    )
    unscored = (getattr(Review, side) == signed_up.id, Review.score.is_(None), Review.comment == "")
    session.execute(delete(Review).where(*unscored, doubled.exists()))
