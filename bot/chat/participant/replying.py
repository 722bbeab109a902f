"""A candidate's answer to an offer, or to a place on the waiting list."""

from bot.chat.routes import HOME, STALE, Forbidden, Who, button
from bot.chat.turn import Turn
from bot.drives.deciding import decisions, letters, offers
from bot.drives.message import Message, tap
from bot.store.tables import Decision, Person, now


def result_of(turn: Turn, person: Person) -> Message | None:
    """What they have been sent after the interviews, with the ways to answer it."""
    decision = decisions.current(turn.session, person) if person.role == "candidate" else None
    if decision is None or decision.outcome in ("rejection", "reinstated"):
        return None
    return letters.as_it_stands(decision)


@button("accept", Who.MEMBER)
def accept(turn: Turn, decision: Decision) -> Message:
    _refuse_unless_theirs(turn, decision)
    is_open = decision.state == "current" and decision.reply is None
    if is_open and decision.reply_by and turn.me.standing == "active":
        if decision.reply_by > now():
            offers.answer(turn.session, decision, "accepted", turn.account)
        else:
            offers.close_what_is_over(turn.session, turn.drive)
    return _as_it_is_now(turn)


@button("turn_down", Who.MEMBER)
def turn_down(turn: Turn, decision: Decision, sure: bool) -> Message:
    _refuse_unless_theirs(turn, decision)
    is_waiting = decision.outcome == "waiting" and decision.reply is None
    if decision.state != "current" or not (is_waiting or decision.holds_a_place):
        return _as_it_is_now(turn)
    if sure:
        offers.answer(turn.session, decision, "declined", turn.account)
        return _as_it_is_now(turn)
    title = "Leave the waiting list?" if is_waiting else "Give up this place?"
    text = (
        "You will get no offer in this drive."
        if is_waiting
        else "It may go to someone else at once."
    )
    yes = tap("Yes, leave it" if is_waiting else "Yes, decline", "turn_down", decision, True)
    return turn.to_confirm(Message(title, text, [[yes, tap("No", "me")]]))


def _as_it_is_now(turn: Turn) -> Message:
    if turn.me.standing != "active":
        return Message(text="You have withdrawn. Please ask the coordinator.", buttons=[[HOME]])
    return result_of(turn, turn.me) or Message(text=STALE, buttons=[[HOME]])


def _refuse_unless_theirs(turn: Turn, decision: Decision) -> None:
    if decision.candidate is not turn.me:
        raise Forbidden(STALE, HOME)
