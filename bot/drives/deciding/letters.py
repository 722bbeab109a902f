"""How each outcome reads to the candidate. A letter is worded when it leaves."""

import re
from dataclasses import replace
from datetime import datetime
from typing import Any

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from bot.drives.message import Button, Message, lines, tap
from bot.drives.notices.kinds import words
from bot.drives.queues import outbox
from bot.drives.reader_clock import ReaderClock
from bot.store.tables import Decision, Notice, Outcome, Person

NOTICE = "outcome"
LONGEST = 3000
NAME = re.compile(r"\{+ *name *\}+", re.IGNORECASE)
BLANK = re.compile(r"\{+[^{}\n]{1,30}\}+")
"""Such as {date}, which a writer may expect to be filled in."""
WORDINGS: dict[Outcome, str] = {
    "rejection": (
        "Dear {name},\nThank you for applying. We have read every application with care, "
        "and are sorry that we cannot invite you to an interview this time."
    ),
    "reinstated": (
        "Dear {name},\nYou are on the shortlist after all. Please excuse the confusion. "
        "You will hear from us about your interview."
    ),
    "offer": "Dear {name},\nCongratulations! We are glad to offer you a place.",
    "waiting": (
        "Dear {name},\nThank you for your time. You are on our waiting list. "
        "If a place becomes free for you, we will write at once."
    ),
    "regret": (
        "Dear {name},\nThank you for your time and your interest. "
        "We are sorry that we have no place for you this time."
    ),
}
SAID: dict[Outcome, str] = {
    "rejection": "that you would have no interview",
    "reinstated": "that you were on the shortlist",
    "offer": "that you had a place",
    "waiting": "that you were on the waiting list",
    "regret": "that we had no place for you",
}


def letter(
    candidate: Person, wording: str, corrects: Outcome | None, reply_by: datetime | None
) -> Message:
    """The same for a preview as for the candidate."""
    body = candidate.name.join(NAME.split(wording))
    text = lines(
        corrects and f"This replaces any earlier message from us saying {SAID[corrects]}.\n",
        body,
        reply_by is not None and f"\nPlease accept or decline by {_moment(candidate, reply_by)}.",
    )
    return Message(f"{'Correction: ' * bool(corrects)}{candidate.drive.config.name}", text)


def unfilled(wording: str) -> list[str]:
    return BLANK.findall(NAME.sub("", wording))


def as_it_stands(decision: Decision) -> Message:
    """Their letter with the ways to answer it, or what they have answered."""
    candidate = decision.candidate
    if decision.reply is None:
        sent = letter(candidate, decision.wording, decision.corrects, decision.reply_by)
        return replace(sent, buttons=_answers(decision))
    if decision.reply == "accepted":
        text = "You have accepted our offer. Welcome!"
    elif decision.reply == "lapsed" and decision.reply_by:
        ended = f"The time to answer our offer ended on {_moment(candidate, decision.reply_by)}."
        text = f"{ended} If you still want the place, please ask the coordinator at once."
    else:
        done = "declined our offer" if decision.outcome == "offer" else "left the waiting list"
        text = f"You have {done}. If that is a mistake, please ask the coordinator at once."
    return Message(candidate.drive.config.name, text, _answers(decision))


def _answers(decision: Decision) -> list[list[Button]]:
    def leave(label: str) -> Button:
        return tap(label, "turn_down", decision, False)

    match decision.outcome, decision.reply:
        case "offer", None:
            return [[tap("Accept", "accept", decision), leave("Decline")]]
        case "offer", "accepted":
            return [[leave("Give up my place")]]
        case "waiting", None:
            return [[leave("Leave the waiting list")]]
    return []


def _moment(reader: Person, moment: datetime) -> str:
    return ReaderClock.for_person(reader).moment(moment)


@words(NOTICE)
def _outcome(session: Session, candidate: Person, content: dict[str, Any]) -> Message | None:
    decision = session.get(Decision, content["decision"])
    if decision is None or decision.state != "current" or candidate.standing != "active":
        return None
    return as_it_stands(decision).lasting()


def drop_outdated(session: Session) -> None:
    """They would be dropped on leaving, but a parked one would meanwhile count as owed."""
    over = set(session.scalars(select(Decision.id).where(Decision.state != "current")))
    for notice in session.scalars(select(Notice).filter_by(kind=NOTICE)).all() if over else ():
        if notice.content["decision"] in over:
            session.delete(notice)


def say_again(session: Session, decision: Decision) -> None:
    """How it stands now, in place of any notice about it that is still waiting."""
    candidate = decision.candidate
    waiting = session.scalars(select(Notice).filter_by(person_id=candidate.id, kind=NOTICE))
    has_left = all(notice.tried or notice.content.get("again") for notice in waiting)
    session.execute(delete(Notice).filter_by(person_id=candidate.id, kind=NOTICE))
    outbox.owe(session, candidate, NOTICE, {"decision": decision.id, "again": has_left})
