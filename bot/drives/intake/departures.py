"""Knowing an erased person's row in a later file, without keeping who they were."""

import hashlib
from collections import defaultdict
from collections.abc import Callable

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.drives.queries import people
from bot.store.tables import Drive, Person, Role
from bot.store.tables.people import Departed


def note(session: Session, person: Person) -> None:
    code = "" if person.code.startswith(people.SIGN_UP) else person.code
    session.add(_marks(person.drive, person.role, code, person.name, person.email))


def recogniser(session: Session, drive: Drive) -> Callable[[Role, str, str, str], bool]:
    """Says whether a role, id, name and address are those of someone who was erased."""
    by_mark = defaultdict(list)
    for gone in session.scalars(select(Departed).filter_by(drive_id=drive.id)):
        for mark in filter(None, (gone.code, gone.name, gone.email)):
            by_mark[mark].append(gone)

    def was_erased(role: Role, code: str, name: str, email: str) -> bool:
        if not by_mark:
            return False
        row = _marks(drive, role, code, name, email)
        if row.code in by_mark or row.email in by_mark:
            return True
        # A namesake is told apart by having an id or an address of their own.
        return any(
            not (gone.code and row.code) and not (gone.email and row.email)
            for gone in by_mark.get(row.name, ())
        )

    return was_erased


def _marks(drive: Drive, role: Role, code: str, name: str, email: str) -> Departed:
    """A row with no id goes by its address or name, which is then no id of its own."""

    def mark(kind: str, text: str) -> str:
        whole = f"{role} {kind} {text}".encode()
        return text and hashlib.blake2s(whole, key=drive.uid.encode()[:32]).hexdigest()

    own_id = "" if code.casefold() in (name.casefold(), email.casefold()) else code
    return Departed(
        drive_id=drive.id,
        role=role,
        code=mark("id", own_id),
        name=mark("name", " ".join(sorted(people.spelling(name).split()))),
        email=mark("address", email.casefold()),
    )
