"""Asking people to answer: a first invitation, or a nudge."""

from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.drives.message import Message, lines, tap
from bot.drives.notices.kinds import words
from bot.drives.queries import people
from bot.drives.queues import outbox
from bot.drives.reader_clock import ReaderClock
from bot.store.tables import Drive, Fact, Notice, Person, Reminded, Role, now
from rap_core.phrases import listed


def can_mail(session: Session) -> bool:
    fact = session.get(Fact, "mail")
    return bool(fact and fact.value)


def invite(
    session: Session, drive: Drive, group: people.Group, role: Role | None = None
) -> tuple[int, int]:
    """Ask each, once an hour at most. Returns how many are asked, and how many are out of reach."""
    occasion, mail = f"invited {now():%Y-%m-%d %H}", can_mail(session)
    just_asked = set(session.scalars(select(Reminded.person_id).filter_by(occasion=occasion)))
    still_owed = set(session.scalars(select(Notice.person_id).filter_by(kind="invitation")))
    asked = out_of_reach = 0
    for person in people.members(session, drive, group):
        if role not in (None, person.role):
            continue
        if not ((person.account and person.account.is_on_telegram) or (mail and person.email)):
            out_of_reach += 1
        elif person.id not in just_asked and person.id not in still_owed:
            session.add(Reminded(person_id=person.id, occasion=occasion))
            outbox.owe(session, person, "invitation", {})
            asked += 1
    return asked, out_of_reach


@words("invitation")
def wording(session: Session, person: Person, about: dict[str, Any]) -> Message | None:
    """As it reads now, or None if they have answered meanwhile."""
    name = person.drive.config.name
    if (
        person.standing != "active"
        or person.leaving
        or (person.rejected and not person.shortlisted)
        or (person.account_id and person.step == "done")
    ):
        return None
    if person.step == "confirm":
        return confirmation(person).lasting()
    slots, clock = person.drive.slots, ReaderClock.for_person(person)
    part = "your application" if person.role == "candidate" else "your part as an interviewer"
    text = lines(
        f"Dear {person.name},",
        f"This is about {part}.",
        bool(slots) and f"Interviews are on {clock.days(slots)}.",
        f"Please check your details{', and say when you cannot come' * bool(slots)}. "
        "It takes two minutes.",
    )
    return Message(f"Please answer for {name}", text, [[tap("Continue", "me")]]).lasting()


def confirmation(person: Person) -> Message:
    """For faculty who were carried over from the last drive."""
    text = f"Your topics last time: {listed(t.name for t in person.topics) or 'none'}."
    buttons = [[tap("Yes, count me in", "done", person, "confirm")]]
    buttons += [
        [tap("Change my answers", "answers", person), tap("Not this time", "leave", person)]
    ]
    return Message(f"Will you join {person.drive.config.name}?", text, buttons)
