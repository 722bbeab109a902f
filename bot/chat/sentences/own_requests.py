"""A sentence that asks about one's own interview, to move it, or to leave. None changes a thing."""

from collections.abc import Sequence
from dataclasses import replace

from bot.chat.layout import only_if, rows
from bot.chat.participant import asking, attendance, interviews, replying, summary, survey
from bot.chat.participant.questions import is_open
from bot.chat.routes import HOME, Who, button
from bot.chat.sentences import confirming
from bot.chat.sentences.context import days_text, what_was_missed
from bot.chat.turn import Turn
from bot.drives.message import Message, Refusal, lines, tap
from bot.drives.queries import agenda
from bot.drives.queries.free_times import touched
from bot.drives.scheduling import moves
from bot.store.tables import now
from rap_core.model import Span
from rap_core.phrases import count
from rap_core.sentences.reading import Reading

LATE = "Nothing has changed, and nobody knows yet. Tap below, and I pass it on at once."


def respond(turn: Turn, reading: Reading) -> Message:
    text, missed = turn.text, what_was_missed(reading)
    match reading.request:
        case "late":
            raise Refusal(LATE)
        case "withdraw":
            message = _leaving(turn)
        case "move":
            message = other_times(turn, wished=reading.about)
        case "agree":
            message = _agreeing(turn)
        case "name":
            message = survey.question(turn, turn.me, "name")
        case _:
            message = agenda_at(turn, reading.about)
    if asking.may_ask(turn):
        way = asking.passing_on(turn, text) if missed else asking.not_meant(turn, text)
        message = replace(message, buttons=[*message.buttons, [way.below()]])
    return message.adding(missed) if missed else message


def welcome(turn: Turn) -> Message:
    """Thanks for a notice do not confirm it, so the button that does is offered."""
    entries = agenda.appointments_of(turn.session, turn.person) if turn.person else []
    is_due = any(entry.span.start > now() for entry in entries) and turn.me.confirmed is None
    confirm = only_if(is_due, tap("I'll be there", "confirm", agenda.digest(entries)))
    text = confirming.TAP_IT if confirming.is_yes(turn.text) else "You are welcome."
    return Message(text=text, buttons=rows([confirm, HOME]))


def agenda_at(turn: Turn, about: Sequence[Span]) -> Message:
    """A long agenda opens at the times that were asked about."""
    spans = [interview.span for interview in agenda.interviews_of(turn.session, turn.me)]
    if not spans and (turn.me.standing == "withdrawn" or turn.me.rejected):
        return summary.of(turn, turn.me)
    if wanted := touched(spans, about):
        return interviews.agenda_page(turn, turn.me, spans.index(wanted[0]) // interviews.PAGE)
    whole = interviews.own_agenda(turn)
    if not spans and turn.drive.slots and turn.drive.slots[-1].start > now():
        return whole.adding(days_text(turn))
    return (
        whole.adding("You have nothing at the time you asked about.") if about and spans else whole
    )


@button("other_times", Who.MEMBER)
def other_times(turn: Turn, *, wished: Sequence[Span] = ()) -> Message:
    """Unlike "I can't make it", this leaves their time standing until they pick another."""
    me, theirs = turn.me, agenda.interviews_of(turn.session, turn.me)
    if replying.result_of(turn, me):
        text = "You have had your result, and only the coordinator can change a date in it."
        raise Refusal(text, tap("See my result", "me"))
    if not theirs:
        picker = only_if(
            turn.drive.slots and is_open(turn, me), tap("Pick the times", "days", me, 0)
        )
        text = lines(
            "You have no interview yet, so there is none to move.",
            bool(picker) and "You can mark the times that you cannot make.",
        )
        raise Refusal(text, picker or HOME)
    if me.role == "faculty":
        return attendance.which(turn, 0)
    interview, cannot = theirs[0], tap("I can't make it", "cannot")
    if interview.start <= now():
        raise Refusal("Your interview's time has passed, so only the coordinator can give another.")
    held = f"Your interview is on {turn.clock.span(interview.span)}."
    spans = sorted(place.span for place in moves.times_for(turn.session, me, wished) if place.span)
    if not spans:
        raise Refusal(f"{held} {moves.why_no_times(me)}", cannot)
    is_elsewhen = bool(wished) and not touched(spans, wished)
    free = (
        "No other time is free when you asked, but these are:" if is_elsewhen else "These are free:"
    )
    picks = [tap(turn.clock.brief(span), "move_me", interview.start, span.start) for span in spans]
    text = lines(held, free, *(turn.clock.span(span) for span in spans))
    return Message(
        "Pick another time", text, [*rows(picks, 1), [tap("Keep my time", "me"), cannot]]
    )


def _agreeing(turn: Turn) -> Message:
    """To an offer, or else to their interviews."""
    if result := replying.result_of(turn, turn.me):
        may_accept = any(each.label == "Accept" for row in result.buttons for each in row)
        return result.adding("To accept, please tap below.") if may_accept else result
    entries = agenda.appointments_of(turn.session, turn.me)
    coming = [entry.span for entry in entries if entry.span.start > now()]
    if not coming:
        raise Refusal("You have no interview to confirm, and no offer to accept.")
    when = f"{count(len(coming), 'interview')}, from " if len(coming) > 1 else "your interview on "
    when += turn.clock.span(coming[0])
    if turn.me.confirmed:
        return Message(text=f"Thank you. You have confirmed {when}.", buttons=[[HOME]])
    yes = tap("Yes, I'll be there", "confirm", agenda.digest(entries))
    return turn.to_confirm(Message(text=f"Please tap below to confirm {when}.", buttons=[[yes]]))


def _leaving(turn: Turn) -> Message:
    """Someone who holds an offer leaves by declining it."""
    me = turn.me
    if me.standing == "withdrawn":
        return summary.of(turn, me)
    result = replying.result_of(turn, me)
    return result if result and result.buttons else survey.leave(turn, me)
