"""One candidate's result: choosing it, entering their answer, and the way to correct it."""

from collections.abc import Iterator
from typing import Literal

from bot.chat.layout import only_if, rows, ticked
from bot.chat.routes import Who, button
from bot.chat.turn import Turn
from bot.drives.deciding import decisions, offers, results, scores
from bot.drives.message import Button, Message, Refusal, lines, tap
from bot.drives.queries import people
from bot.store.tables import Choice, Decision, Outcome, Person, Result

NAMES: dict[Outcome, str] = {
    "offer": "Offer",
    "waiting": "Waiting list",
    "regret": "Regret",
    "rejection": "Rejection",
    "reinstated": "Correction of their rejection",
}
REPLIES = {
    "accepted": "Accepted",
    "declined": "Declined",
    "lapsed": "Lapsed with no answer",
    "withdrawn": "Withdrew",
}


def told(turn: Turn, decision: Decision) -> Iterator[str]:
    by, at = scores.name_of(decision.decided_by), turn.clock.moment(decision.decided)
    correction = f", correcting “{NAMES[decision.corrects]}”" if decision.corrects else ""
    yield f"{NAMES[decision.outcome]}: sent by {by} on {at}{correction}."
    if decision.reply and decision.replied:
        helper = scores.name_of(decision.reply_entered_by)
        entered = f", entered by {helper}" if decision.answered_for_them else ""
        yield f"{REPLIES[decision.reply]} on {turn.clock.moment(decision.replied)}{entered}."
    elif decision.reply_by:
        yield f"To answer by {turn.clock.moment(decision.reply_by)}."


@button("result", Who.COORDINATOR)
def card(turn: Turn, candidate: Person) -> Message:
    results.refuse_unless_ready(turn.session, candidate)
    turn.expect("results")
    sent, choice = _sent(turn, candidate), turn.session.get(Choice, candidate.id)
    chosen = choice.result if choice else None
    waiting = [c.candidate for c in results.chosen_to_wait(turn.session, turn.drive)]
    place = waiting.index(candidate) + 1 if candidate in waiting else 0
    is_unsent = chosen is not None and not (sent and sent.outcome == chosen)
    text = lines(
        *(told(turn, sent) if sent else ()),
        bool(is_unsent) and chosen and f"Chosen, not sent: {NAMES[chosen]}.",
        not (sent or chosen) and "Nothing is chosen yet.",
        place and f"Number {place} of {len(waiting)} on the waiting list.",
    )
    choosing = _after_sending(sent) if sent else [_picks(candidate, chosen)]
    others = [
        only_if(place > 1, tap("Move up the list", "wait_at", candidate, max(place - 1, 1))),
        only_if(
            0 < place < len(waiting), tap("Move down the list", "wait_at", candidate, place + 1)
        ),
        only_if(is_unsent, tap("Decide later", "unpick", candidate)),
        tap("Their scores", "scores_of", candidate),
        tap("Done", "chosen"),
    ]
    return Message(
        f"The result of {people.label(turn.session, candidate)}",
        text,
        [*choosing, *rows(others, 2)],
    )


def _sent(turn: Turn, candidate: Person) -> Decision | None:
    decision = decisions.current(turn.session, candidate)
    return decision if decision and decision.outcome in results.RESULTS else None


def _picks(candidate: Person, chosen: Result | None) -> list[Button]:
    return [tap(ticked(NAMES[r], r == chosen), "pick", candidate, r) for r in results.RESULTS]


def _after_sending(sent: Decision) -> list[list[Button]]:
    is_offer, verb = sent.outcome == "offer", "Send" if results.is_open(sent) else "Change to"
    answers = [
        only_if(
            is_offer and sent.reply != "accepted",
            tap("They accept", "their_answer", sent, "accepted", False),
        ),
        only_if(
            sent.holds_a_place or results.is_open(sent),
            tap("They decline", "their_answer", sent, "declined", False),
        ),
        only_if(is_offer and sent.reply != "accepted", tap("Give more time", "more_time", sent)),
    ]
    changes = [
        tap(f"{verb} {NAMES[result].lower()}", "letter", sent.candidate, result)
        for result in results.RESULTS
        if result != sent.outcome or (result == "waiting" and sent.reply)
    ]
    return [*rows(answers, 2), *rows(changes, 1)]


@button("pick", Who.COORDINATOR)
def pick(turn: Turn, candidate: Person, result: Result) -> Message:
    results.refuse_unless_ready(turn.session, candidate)
    if _sent(turn, candidate):
        return card(turn, candidate).adding("A result has been sent since, so I changed nothing.")
    results.choose(turn.session, candidate, result)
    return card(turn, candidate)


@button("unpick", Who.COORDINATOR)
def unpick(turn: Turn, candidate: Person) -> Message:
    match _sent(turn, candidate):
        case None:
            results.unchoose(turn.session, candidate)
        case Decision(outcome="waiting"):
            results.choose(turn.session, candidate, "waiting")
    return card(turn, candidate)


@button("wait_at", Who.COORDINATOR)
def wait_at(turn: Turn, candidate: Person, place: int) -> Message:
    results.move_to(turn.session, candidate, max(place, 1))
    return card(turn, candidate)


@button("their_answer", Who.COORDINATOR)
def their_answer(
    turn: Turn, decision: Decision, reply: Literal["accepted", "declined"], sure: bool
) -> Message:
    """For someone who answered by e-mail or by phone."""
    candidate = decision.candidate
    results.refuse_unless_ready(turn.session, candidate)
    can = ("offer",) if reply == "accepted" else ("offer", "waiting")
    if decision.state != "current" or decision.outcome not in can or decision.reply == reply:
        return card(turn, candidate).adding("That has changed since, so I entered nothing.")
    seen = [decision.id, decision.reply, overbooks(turn, decision)]
    if sure and turn.account.memo.get("answer_seen") == seen:
        offers.answer(turn.session, decision, reply, turn.account)
        return card(turn, candidate)
    turn.remember(answer_seen=seen)
    text = lines(
        *told(turn, decision),
        "I will confirm it to them.",
        reply == "accepted" and overbooks(turn, decision),
    )
    buttons = [
        [tap("Enter it", "their_answer", decision, reply, True), tap("No", "result", candidate)]
    ]
    return Message(f"Has {people.label(turn.session, candidate)} {reply}?", text, buttons)


def overbooks(turn: Turn, offer: Decision) -> str:
    """A warning, if opening this offer again would give out a place twice."""
    is_taken = not offer.holds_a_place and results.free_places(turn.session, turn.drive) <= 0
    return "⚠️ Their place has gone to someone else, so this makes one more." if is_taken else ""


def refuse_unless_offered(turn: Turn, decision: Decision) -> None:
    results.refuse_unless_ready(turn.session, decision.candidate)
    if (decision.state, decision.outcome) != ("current", "offer") or decision.reply == "accepted":
        raise Refusal(
            "That offer waits for no answer.", tap("See it", "result", decision.candidate)
        )
