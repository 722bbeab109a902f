"""Telling coordinators when the mail server takes nothing, and what was lost by it."""

from datetime import timedelta

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.drives.message import Message, lines, tap
from bot.drives.queues import outbox
from bot.store.tables import Fact, Notice, now
from rap_core.phrases import count, listed

FACT = "mail_held"
WAITING = (Notice.parked == "") & Notice.lane.startswith(outbox.MAIL_LANE)
BEFORE_THE_NEXT_SWEEP = timedelta(minutes=1)


def cause(session: Session) -> str:
    """Why e-mail is held up, if it is."""
    fact = session.get(Fact, FACT)
    return fact.value if fact else ""


def announce(session: Session, why: str, advice: str) -> None:
    """Once, until all that waits has gone. A quota may let a few through now and then."""
    if cause(session) != why:
        session.merge(Fact(name=FACT, value=why))
        text = lines(f"{why}. {advice}", "I keep trying. If it is urgent, forward them yourself.")
        button = tap("Get the messages to forward", "forward")
        outbox.tell_coordinators(session, Message("E-mail is held up", text, [[button]]))


def review(session: Session) -> None:
    """Give up what is about to lose its use, such as a reminder, and say when the hold is over."""
    if not (fact := session.get(Fact, FACT)):
        return
    too_late = select(Notice).where(WAITING, Notice.expires <= now() + BEFORE_THE_NEXT_SWEEP)
    dropped = [notice for notice in session.scalars(too_late) if notice.person]
    for notice in dropped:
        session.delete(notice)
    if dropped:
        names = dict.fromkeys(notice.person.name for notice in dropped if notice.person)
        title = f"{count(len(dropped), 'reminder')} could not be e-mailed in time"
        outbox.tell_coordinators(session, Message(title, f"Not reminded: {listed(names, 20)}."))
    if not session.scalar(select(Notice.id).where(WAITING).limit(1)):
        session.delete(fact)
        if not dropped:
            outbox.tell_coordinators(session, Message(text="No e-mail is held up any more."))
