"""Whom people would like to meet. Nothing here shows one side what the other has said."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any

from sqlalchemy import ColumnElement, delete, insert, or_, select
from sqlalchemy.orm import Session

from bot.drives.message import Message, Refusal, tap
from bot.drives.notices import invitations
from bot.drives.notices.kinds import words
from bot.drives.queries import people
from bot.drives.queries.contents import contents
from bot.drives.queues import outbox
from bot.drives.queues.jobs import Request
from bot.store.tables import Account, Drive, Person, Reminded, Role
from bot.store.tables.matching import Wish
from rap_core import model

MOST_NAMED = 3
"""By a candidate."""
APPLICATIONS_SHOWN = 20
ASKED = "asked for wishes"


def may_wish(person: Person) -> bool:
    """Faculty mark applications once they are in, so a closed survey is no bar."""
    is_in = person.role == "faculty" or person.awaits_interview
    return person.drive.config.ask_for_wishes and person.standing == "active" and is_in


def given_by(session: Session, person: Person) -> dict[Person, bool]:
    """For each person whom they marked and who is still in the drive, whether they want them."""
    own, other = Wish.candidate_id, Wish.faculty_id
    if person.role == "faculty":
        own, other = other, own
    rows = select(Person, Wish.wanted).join(Wish, other == Person.id)
    rows = rows.where(own == person.id, Wish.side == person.role, Person.standing == "active")
    return {marked: wanted for marked, wanted in session.execute(rows.order_by(Person.id))}


def set_wish(session: Session, person: Person, other: Person, wanted: bool | None) -> None:
    """None takes it back."""
    if other.role == person.role or other.standing != "active":
        raise Refusal("They cannot be chosen any more.")
    named = {one for one, is_wanted in given_by(session, person).items() if is_wanted} - {other}
    if wanted and person.role == "candidate" and len(named) >= MOST_NAMED:
        raise Refusal(f"You can name up to {MOST_NAMED}. Please untick one first.")
    key = {f"{one.role}_id": one.id for one in (person, other)} | {"side": person.role}
    session.execute(delete(Wish).filter_by(**key))
    if wanted is not None:
        session.add(Wish(**key, wanted=wanted))
    person.answered = sorted({*person.answered, "wishes"})
    person.drive.revision += 1


def given_in_chat(session: Session, drive: Drive) -> dict[tuple[Role, str], str]:
    """The names of those who have, by role and code."""
    everyone = select(Person.role, Person.code, Person.name, Person.answered)
    rows = session.execute(everyone.filter_by(drive_id=drive.id))
    return {(role, code): name for role, code, name, answered in rows if "wishes" in answered}


def take_in(
    session: Session, drive: Drive, given: Collection[model.Wish], _sender: Account | None
) -> None:
    """From a file. A wish replaces the same side's earlier word on that pair."""
    candidates = people.by_code(session, drive, "candidate")
    faculty = people.by_code(session, drive, "faculty")
    wanted = {
        (candidates[wish.candidate], faculty[wish.faculty], wish.by): wish.wanted
        for wish in given
        if wish.candidate in candidates and wish.faculty in faculty
    }
    for held in session.scalars(select(Wish)):
        held.wanted = wanted.pop((held.candidate_id, held.faculty_id, held.side), held.wanted)
    names = ("candidate_id", "faculty_id", "side", "wanted")
    if rows := [dict(zip(names, (*key, value), strict=True)) for key, value in wanted.items()]:
        session.execute(insert(Wish), rows)


def best_applications(request: Request) -> list[int]:
    """Best first, by topics and words alone: an order that took in wishes would give them away."""
    from rap_core.matching.fit import Fit

    with request.store.read() as session:
        drive = session.get_one(Drive, request.drive_id)
        if (faculty := session.get(Person, request.arguments["person"])) is None:
            return []
        code, ids = faculty.code, people.by_code(session, drive, "candidate")
        problem = contents(
            session, drive, people.planned(drive) | (Person.id == faculty.id)
        ).problem()
    column = [member.id for member in problem.faculty].index(code)
    fits: list[float] = []
    for _, rows in Fit(replace(problem, wishes=frozenset())).batches():
        request.progress("Finding your applications", len(fits) / len(problem.candidates))
        fits += rows.fit[:, column].tolist()
    ranked = sorted(zip(fits, problem.candidates, strict=True), key=lambda pair: -pair[0])
    permitted = [ids[one.id] for _, one in ranked if (one.id, code) not in problem.conflicts]
    return permitted[:APPLICATIONS_SHOWN]


def has_wished(role: Role) -> ColumnElement[bool]:
    own = Wish.candidate_id if role == "candidate" else Wish.faculty_id
    return Person.id.in_(select(own).where(Wish.side == role))


def to_ask(session: Session, drive: Drive) -> ColumnElement[bool]:
    """Those within reach who have given none, and whom neither a notice nor the survey asks."""
    reachable = Person.account_id.in_(select(Account.id).where(Account.unreachable.is_(None)))
    by_mail = [Person.email != ""] if invitations.can_mail(session) else []
    return (
        (Person.drive_id == drive.id)
        & people.planned(drive)
        & or_(reachable, *by_mail)
        & ((Person.role == "faculty") | (Person.step == "done"))
        & ~(has_wished("candidate") | has_wished("faculty"))
        & Person.id.not_in(select(Reminded.person_id).filter_by(occasion=ASKED))
    )


def note_asked(session: Session, person: Person) -> None:
    session.merge(Reminded(person_id=person.id, occasion=ASKED))


def ask_everyone(session: Session, drive: Drive) -> int:
    """Nobody is asked twice. Returns how many are asked now."""
    asked = session.scalars(select(Person).where(to_ask(session, drive))).all()
    for person in asked:
        session.add(Reminded(person_id=person.id, occasion=ASKED))
        outbox.owe(session, person, "wishes", {})
    return len(asked)


@words("wishes")
def invitation(session: Session, person: Person, about: dict[str, Any]) -> Message | None:
    if not may_wish(person) or given_by(session, person):
        return None
    if person.role == "faculty":
        text = (
            "I can show you the applications closest to your work. Marking them takes two minutes."
        )
    else:
        text = f"You may name up to {MOST_NAMED} faculty whom you would like on your panel."
    title = f"{person.drive.config.name}: whom would you like to meet?"
    buttons = [[tap("Choose", "wishes", person)]]
    return Message(title, f"{text} It is optional, and they are not told.", buttons).lasting()
