"""After an offer has gone: the answer, reminders, the last day, and the place that it frees."""

from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.drives.deciding import decisions, letters, results
from bot.drives.message import Button, Message, lines, tap
from bot.drives.notices.kinds import each_sweep, words
from bot.drives.queries import people
from bot.drives.queues import outbox
from bot.store.tables import (
    Account,
    Decision,
    Drive,
    Person,
    Reminded,
    Reply,
    Selection,
    now,
)
from rap_core.phrases import count, listed

REMINDERS = (timedelta(hours=14), timedelta(days=2, hours=14))
"""Offers end at midnight, so these come at ten on the last day and two days before it."""
OVERVIEW = tap("See the offers", "offers")
MOST_EXTENDED = 5


def unanswered(session: Session, drive: Drive) -> list[Decision]:
    offers = select(Decision).where(Decision.current_in(drive), Decision.outcome == "offer")
    return list(session.scalars(offers.where(Decision.reply.is_(None)).order_by(Decision.id)))


def answer(session: Session, decision: Decision, reply: Reply, entered_by: Account) -> None:
    """Coordinators hear of a freed place, and of the last acceptance."""
    drive, held = decision.candidate.drive, decision.holds_a_place
    name = people.label(session, decision.candidate)
    _note(decision, reply, entered_by)
    if not decision.own_reply:
        letters.say_again(session, decision)
    if held and reply == "declined":
        report_free_places(session, drive, f"{name} has declined.")
    elif reply == "accepted" and decision.own_reply and not unanswered(session, drive):
        text = f"{name} has accepted. Accepted in all: {results.places_held(session, drive):,}."
        done = Message("Every offer is answered", text, [[tap("What is left?", "home")]])
        outbox.tell_coordinators(session, done)
    report_free_places(session, drive)


def extend(session: Session, decision: Decision, until: datetime) -> None:
    """This also opens an offer again that was declined or has lapsed."""
    decision.reply_by = until
    _note(decision, None)
    _take_reminder(session, decision)  # this notice does its job
    letters.say_again(session, decision)
    report_free_places(session, decision.candidate.drive)


def _note(decision: Decision, reply: Reply | None, entered_by: Account | None = None) -> None:
    decision.reply, decision.replied = reply, now() if reply else None
    decision.reply_entered_by = entered_by
    decision.own_reply = entered_by is not None and entered_by is decision.candidate.account


def next_in_line(session: Session, drive: Drive) -> Button | None:
    """The button that offers a free place to the first on the waiting list."""
    waiting = results.waiting_list(session, drive)
    if results.free_places(session, drive) <= 0 or not waiting:
        return None
    return tap(f"Offer it to {people.label(session, waiting[0])}", "offer_next")


def report_free_places(
    session: Session, drive: Drive, cause: str = "", also: tuple[Button, ...] = ()
) -> None:
    """Once for each place, however it came free."""
    selection, free = decisions.selection(session, drive), results.free_places(session, drive)
    is_news = free > max(selection.free_reported, 0)
    selection.free_reported = free
    if not (is_news or cause):
        return
    waiting = [
        people.label(session, p) for p in results.waiting_list(session, drive)[: max(free, 0)]
    ]
    who = f"Next on the waiting list: {listed(waiting)}." if waiting else "Nobody is waiting."
    title = f"{count(free, 'place is', 'places are')} free" if free > 0 else "No place is free"
    buttons = [[b] for b in (next_in_line(session, drive), *also, OVERVIEW) if b]
    outbox.tell_coordinators(session, Message(title, lines(cause, free > 0 and who), buttons))


@each_sweep
def close_what_is_over(session: Session, drive: Drive) -> None:
    if session.get(Selection, drive.id) is None:
        return
    gone = (
        select(Decision)
        .join(Person)
        .where(
            Decision.current_in(drive),
            Decision.outcome.in_(("offer", "waiting")),
            Decision.reply.is_(None) | (Decision.reply == "accepted"),
            Person.standing == "withdrawn",
        )
    )
    causes = []
    for decision in session.scalars(gone).all():
        causes += [f"{decision.candidate.name} has withdrawn."] if decision.holds_a_place else []
        _note(decision, "withdrawn")
    lapsed = [d for d in unanswered(session, drive) if d.reply_by and d.reply_by <= now()]
    for decision in lapsed:
        _note(decision, "lapsed")
        letters.say_again(session, decision)
    names = {decision: people.label(session, decision.candidate) for decision in lapsed}
    causes += [f"No answer came in time from {listed(names.values())}."] if lapsed else []
    more_time = (tap(f"More time for {names[d]}", "more_time", d) for d in lapsed[:MOST_EXTENDED])
    report_free_places(session, drive, lines(*causes), tuple(more_time))


@each_sweep
def _remind(session: Session, drive: Drive) -> None:
    for offer in unanswered(session, drive):
        if _take_reminder(session, offer):
            content = {"decision": offer.id}
            outbox.owe(session, offer.candidate, "offer reminder", content, offer.reply_by)


def _take_reminder(session: Session, offer: Decision) -> bool:
    """Whether one is due. It never is again."""
    assert offer.reply_by, "every offer has a date"
    due = next((at for lead in REMINDERS if (at := offer.reply_by - lead) <= now()), None)
    if due is None or due <= offer.decided:
        return False
    occasion = f"offer {offer.id} at {due.timestamp():.0f}"
    if session.get(Reminded, (offer.candidate_id, occasion)):
        return False
    session.add(Reminded(person_id=offer.candidate_id, occasion=occasion))
    return True


@words("offer reminder")
def _reminder(session: Session, candidate: Person, content: dict[str, Any]) -> Message | None:
    offer = session.get(Decision, content["decision"])
    if offer is None or offer.state != "current" or offer.reply or candidate.standing != "active":
        return None
    sent = letters.as_it_stands(offer)
    return Message("Reminder: our offer waits for your answer", sent.text, sent.buttons).lasting()
