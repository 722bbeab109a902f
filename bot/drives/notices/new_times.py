"""Asking people about days or hours that were added after they had answered."""

from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import Select, delete, func, select
from sqlalchemy.orm import Session

from bot.drives.message import Message, checksum, lines, tap
from bot.drives.notices.kinds import each_sweep, words
from bot.drives.queues import outbox
from bot.drives.reader_clock import ReaderClock
from bot.store.tables import Drive, Fact, Notice, Person, now
from rap_core.model import Span

DUE = "new_times_due"
SETTLING = timedelta(minutes=5)
"""A coordinator gets this long to finish with the calendar, or to mend a slip, unheard."""
DAYS_NAMED = 6


def unseen(drive: Drive, asked_about: tuple[Span, ...]) -> list[Span]:
    to_come = (slot for slot in drive.slots if slot.start > now())
    return [slot for slot in to_come if not any(map(slot.overlaps, asked_about))]


def waiting(session: Session, drive: Drive) -> int:
    """How many have yet to say whether they can come at the new times."""
    return session.scalar(select(func.count()).select_from(_to_answer(drive).subquery())) or 0


def ask_soon(session: Session) -> None:
    session.merge(Fact(name=DUE, value=(now() + SETTLING).isoformat()))


def ask(session: Session, drive: Drive) -> int:
    """Those whom the bot has never written to are left for /nudge. Returns how many are asked."""
    if not session.execute(delete(Fact).filter_by(name=DUE).returning(Fact.name)).first():
        return 0
    owed = set(session.scalars(select(Notice.person_id).filter_by(kind="new_times")))
    known = [p for p in session.scalars(_to_answer(drive)) if p.account_id or p.told]
    for person in known:
        if person.id not in owed:
            outbox.owe(session, person, "new_times", {})
    return len(known)


@each_sweep
def ask_once_settled(session: Session, drive: Drive) -> None:
    due = session.get(Fact, DUE)
    if due and datetime.fromisoformat(due.value) <= now():
        ask(session, drive)


@words("new_times")
def wording(session: Session, person: Person, about: dict[str, Any]) -> Message | None:
    slots = unseen(person.drive, person.asked_about)
    if person.step != "new_times" or person.standing == "withdrawn" or not slots:
        return None
    clock = ReaderClock.for_person(person)
    days = [clock.span(Span(day[0].start, day[-1].end)) for day in clock.by_day(slots).values()]
    more = len(days) - DAYS_NAMED
    text = lines(
        *days[:DAYS_NAMED],
        more > 0 and f"And {more} more.",
        "Until you answer, I take it that you can come then.",
    )
    buttons = [[tap("Say when I cannot come", "question", person, "times")]]
    buttons += [[tap("I can come then", "can_come", person, digest(slots))]]
    return Message(f"{person.drive.config.name} has new days or hours", text, buttons).lasting()


def digest(slots: list[Span]) -> int:
    return checksum(slots)


def _to_answer(drive: Drive) -> Select[Any]:
    here = (Person.drive_id == drive.id, Person.role.in_(("candidate", "faculty")))
    return select(Person).where(*here, Person.standing != "withdrawn", Person.step == "new_times")
