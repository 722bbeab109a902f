"""One person who is in the drive twice: signed up by the open link, and listed in a file."""

from functools import cache
from typing import Any

from sqlalchemy import delete, select
from sqlalchemy.orm import Session, aliased

from bot.drives.deciding import carrying
from bot.drives.intake import handover, originals, records
from bot.drives.message import Message, Refusal
from bot.drives.queries import agenda, people
from bot.drives.queues import outbox
from bot.drives.scheduling import drafts, versions
from bot.store.tables import Drive, Person
from bot.store.tables.people import Pairing


def likely_pairs(
    session: Session, drive: Drive, limit: int | None = 8
) -> list[tuple[Person, Person]]:
    """Sign-ups, each with a listed person whose name they have or whose link they opened."""
    listed = _other_person()
    roles = select(listed.role).where(listed.drive_id == drive.id, listed.imported).correlate(None)
    sign_ups = select(Person.id).where(
        Person.drive_id == drive.id, Person.role.in_(roles.distinct()), ~Person.imported
    )
    same = (listed.drive_id == Person.drive_id) & (listed.spelling == Person.spelling)
    noted = (Pairing.signed_up_id == Person.id) & (Pairing.listed_id == listed.id)
    namesakes = (
        select(Person, listed)
        .join(listed, same & (listed.role == Person.role))
        .where(Person.id.in_(sign_ups), listed.imported, ~select(Pairing).where(noted).exists())
    )
    suspected = (
        select(Person, listed)
        .select_from(Pairing)
        .join(Person, Person.id == Pairing.signed_up_id)
        .join(listed, listed.id == Pairing.listed_id)
        .where(Person.drive_id == drive.id, ~Person.imported, ~Pairing.two_people)
        .where(Person.id.in_(select(Pairing.signed_up_id)))  # or SQLite starts from everyone
    )
    found = (session.execute(query.limit(limit)) for query in (suspected, namesakes))
    return [(signed_up, other) for pairs in found for signed_up, other in pairs][:limit]


def tell_apart(session: Session, signed_up: Person, listed: Person) -> bool:
    """They are two people. Returns whether the listed one has a new link, as theirs got out."""
    pairing = session.get(Pairing, (signed_up.id, listed.id))
    got_out = (
        bool(pairing and pairing.opened_link and not pairing.two_people) and not listed.account_id
    )
    session.merge(Pairing(signed_up_id=signed_up.id, listed_id=listed.id, two_people=True))
    if got_out:
        handover.reissue(session, listed)
    return got_out


def refuse_unless_mergeable(signed_up: Person, listed: Person) -> None:
    if signed_up.imported or not listed.imported:
        raise Refusal("Only a sign-up and someone from your files can be merged.")
    if signed_up.role != listed.role:
        raise Refusal("One is a candidate and the other is faculty, so they cannot be merged.")


def merge(session: Session, signed_up: Person, listed: Person) -> None:
    """Keep their account and their own answers, with the file's id and everything tied to it."""
    refuse_unless_mergeable(signed_up, listed)
    drive = signed_up.drive
    values = _joined(signed_up, listed)
    is_out = values["standing"] == "withdrawn"
    if listed.role == "candidate" and (is_out or agenda.interviews_of(session, signed_up)):
        versions.cancel_interview(session, listed)
    if listed.role == "candidate" and is_out:
        versions.cancel_interview(session, signed_up)
    touched = agenda.everyone_in(agenda.interviews_of(session, listed)) - {listed.id}
    original = originals.of(session, listed)
    if listed.account_id:
        text = (
            "The coordinator has joined your two records. Please use the other account from now on."
        )
        outbox.reply(session, listed.account_id, Message(text=text))
    carrying.before_merge(session, signed_up, listed)
    records.move_rows(session, signed_up, listed)
    session.expire_all()
    session.execute(delete(Person).where(Person.id == listed.id))
    drafts.void(session, drive)
    for name, value in values.items():
        setattr(signed_up, name, value)
    originals.keep(session, signed_up, original)
    carrying.after_merge(session, signed_up)
    drive.revision += 1
    outbox.owe_plan(session, touched | {signed_up.id})


def _joined(signed_up: Person, listed: Person) -> dict[str, Any]:
    """As each field declares, but for those that depend on another."""
    values = records.merged_fields(signed_up, listed)
    values["spelling"] = people.spelling(values["name"])
    if not signed_up.topics:
        values["suggested"] = listed.suggested
    has_left = signed_up.standing == "withdrawn" and not signed_up.removed
    values["standing"] = "withdrawn" if has_left or listed.removed else "active"
    values["removed"] = listed.removed  # a sign-up may have been removed for being there twice
    values["email"] = listed.email or signed_up.email
    return values


@cache
def _other_person() -> type[Person]:
    """Made once, since a new alias costs more than the query."""
    return aliased(Person)
