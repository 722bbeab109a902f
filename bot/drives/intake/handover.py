"""A listed person's record passing to an account and back. Each way back ends its old links."""

import zlib

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from bot.drives.deciding import carrying
from bot.drives.intake import originals, records
from bot.drives.message import Button, Message, tap
from bot.drives.queries import people
from bot.drives.queues import jobs, outbox
from bot.store.tables import Account, Conflict, Notice, Person, Reminded
from bot.store.tables.people import OwnConflict


def bind(session: Session, person: Person, account: Account) -> None:
    originals.keep(session, person)
    session.execute(delete(OwnConflict).filter_by(faculty_id=person.id))
    person.leaving = False
    person.account, person.account_id = account, account.id
    session.execute(delete(Notice).filter_by(person_id=person.id, kind="invitation"))
    outbox.release(session, person)
    if not account.is_web_only:  # whatever came by e-mail, the chat should hold their plan too
        person.told = []
        if person.drive.version:
            outbox.owe_plan(session, [person.id])


def reissue(session: Session, person: Person) -> None:
    """New links, for an owner who has lost the account or the link. Their answers stay."""
    _disconnect(session, person)
    _start_afresh(session, person)


def take_back(session: Session, person: Person) -> None:
    """Undo what the account gave, and leave the record with nobody."""
    originals.restore(session, person)
    _disconnect(session, person)
    person.drive.revision += 1


def restore_owner(session: Session, person: Person) -> None:
    """The account was someone else's, so nothing that it did should stand."""
    if person.account_id or person.leaving:
        carrying.undo_stranger(session, person)
        _undo_conflicts(session, person)
    if person.account_id:
        take_back(session, person)
    person.leaving = False
    if person.standing == "withdrawn" and not person.removed:
        person.standing = "active"
        person.drive.revision += 1
        if person.drive.version and person.awaits_interview:
            jobs.ask_for_repair(session, person.drive, f"{person.name} needs a place.")
    _start_afresh(session, person)


def disown(session: Session, person: Person, account: Account) -> None:
    restore_owner(session, person)
    text = (
        f"{account.name or 'Someone'} opened it, and says that it is not theirs. The record is as "
        "it was before, and has a new link. Please check the address, and send the link again."
    )
    title = f"The link of {people.label(session, person)} went to someone else"
    outbox.tell_coordinators(session, Message(title, text, [[link_button(person)]]))


def readdress(session: Session, person: Person, old_address: str) -> None:
    """Whatever went to the old address may have reached a stranger, and not them."""
    if not old_address or old_address.casefold() == person.email.casefold():
        outbox.release(session, person)
    elif person.account is None:
        reissue(session, person)
    else:
        told = person.told
        records.renew(session, person)
        person.told = told  # their chat still holds it
        outbox.release(session, person)
        if person.account.is_web_only:  # their browser is signed out, so they need the new link
            text = "The coordinator has changed your e-mail address. Earlier links no longer work."
            outbox.tell(session, person, Message("Your new link", text))


def report_new_name(session: Session, person: Person, old_name: str) -> None:
    """For a listed person who renames themselves. A change of case or order is no news."""
    if sorted(people.spelling(old_name).split()) != sorted(person.spelling.split()):
        text = (
            f"Whoever opened the link of {old_name} ({person.code}) has changed the name to "
            f"{person.name}. If that is someone else, restore the owner."
        )
        buttons = [[owner_button(person), tap("More about them", "card", person)]]
        outbox.tell_coordinators(session, Message("A changed name", text, buttons))


def listed_name(session: Session, person: Person) -> str:
    """The name that the institute has for them, whatever their account has made of it."""
    return str(originals.of(session, person)["people.name"])


def digest(person: Person) -> int:
    """Lets a button say whose hold on the record it was shown with. It is never 0."""
    return 1 + zlib.crc32(f"{person.account_id} {person.secret}".encode())


def not_me_button(person: Person) -> Button:
    return tap("This is not me", "not_me", person, False)


def link_button(person: Person) -> Button:
    return tap("Personal link", "link", person, False)


def owner_button(person: Person, label: str = "Restore the owner") -> Button:
    return tap(label, "restore_owner", person, 0)


def _undo_conflicts(session: Session, faculty: Person) -> None:
    """Not done at /forget, after which a real conflict must hold for as long as they have seats."""
    for own in session.scalars(select(OwnConflict).filter_by(faculty_id=faculty.id)).all():
        pair = {"candidate_id": own.candidate_id, "faculty_id": faculty.id}
        session.execute(delete(Conflict).filter_by(**pair))
        session.add_all([Conflict(**pair)] if own.was_barred else [])
        session.delete(own)
        faculty.drive.revision += 1


def _disconnect(session: Session, person: Person) -> None:
    if account := person.account:
        account.awaiting = None
    person.account, person.account_id = None, None
    records.renew(session, person)
    outbox.release(session, person)


def _start_afresh(session: Session, person: Person) -> None:
    """Owe them again what the last holder of their link was sent."""
    carrying.send_again(session, person)
    outbox.owe_plan(session, [person.id])
    invited = select(Reminded).filter_by(person_id=person.id)
    owed = select(Notice.id).filter_by(person_id=person.id, kind="invitation")
    invited = invited.where(Reminded.occasion.startswith("invited"))
    if person.email and session.scalar(invited.limit(1)) and not session.scalar(owed.limit(1)):
        outbox.owe(session, person, "invitation", {})
