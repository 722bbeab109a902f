"""Answering a notice: "I'll be there" and "I can't make it"."""

from collections.abc import Iterable, Sequence
from datetime import datetime

from bot.chat.layout import Page, rows
from bot.chat.routes import HOME, STALE, Who, button
from bot.chat.turn import Turn
from bot.drives.intake import answers
from bot.drives.message import Message, Refusal, lines, tap
from bot.drives.notices import plan_notices
from bot.drives.queries import agenda
from bot.drives.scheduling import moves
from bot.store.tables import Interview, now
from rap_core.model import Span
from rap_core.phrases import count, listed
from rap_core.times.clock_text import day_text

PAGE = 12


@button("confirm", Who.MEMBER)
def confirm(turn: Turn, digest: int) -> Message:
    to_come, entries = _to_come(turn), agenda.appointments_of(turn.session, turn.me)
    if digest != agenda.digest(entries):
        today = plan_notices.plan_notice(turn.session, turn.me, [], entries)
        text = f"The plan has changed since that message.\n\n{today.whole}"
        return Message(text=text, buttons=today.buttons)
    turn.me.confirmed = True
    for interview in to_come:
        if answers.is_busy(turn.me, interview.span):
            answers.set_busy(turn.session, turn.me, interview.span, False)
    first = "your first is " if len(to_come) > 1 else ""
    return Message(text=f"Thank you. Confirmed: {first}{turn.clock.span(to_come[0].span)}.")


@button("cannot", Who.MEMBER)
def cannot(turn: Turn) -> Message:
    return _other_times(turn, "") if turn.me.role == "candidate" else which(turn, 0)


@button("move_me", Who.MEMBER)
def move_me(turn: Turn, old: datetime, new: datetime) -> Message:
    interview = _to_come(turn)[0]
    if turn.me.role != "candidate" or interview.start not in (old, new):
        raise Refusal("Your interview has changed since that message.", tap("See it", "me"))
    if interview.start == old and not moves.move_self(turn.session, interview, new):
        return _other_times(turn, "Sorry, someone has just taken that time.")
    return Message(text=f"Booked: {turn.clock.span(_to_come(turn)[0].span)}.")


@button("which", Who.FACULTY)
def which(turn: Turn, number: int) -> Message:
    buttons = []
    interviews = {interview.span: interview for interview in _to_come(turn)}
    for day, spans in turn.clock.by_day(interviews).items():
        whole = turn.clock.whole_day(spans[0], turn.drive.slots)
        buttons.append(tap(f"All of {day_text(day)}", "decline", whole.start, whole.end))
        for span in spans:
            label = f"{turn.clock.brief(span)}  {interviews[span].candidate.name}"
            buttons.append(tap(label, "decline", span.start, span.end))
    page = Page(number, PAGE, len(buttons))
    others = [tap("I must withdraw", "leave", turn.me), tap("Never mind", "answers", turn.me)]
    text = f"Times are in {turn.clock.offset(next(iter(interviews)))}."
    return Message(
        "What can you not make?", text, [*rows(page.of(buttons), 1), page.links("which"), others]
    )


@button("decline", Who.MEMBER)
def decline(turn: Turn, start: datetime, end: datetime) -> Message:
    span = Span(start, end)
    declined = [interview for interview in _to_come(turn) if interview.span.overlaps(span)]
    if not declined:
        raise Refusal("You have no interview at that time any more.", HOME)
    if turn.me.role == "candidate":  # "None of these" in release 1.0.0, which names no times
        _rule_out(turn, [place.span for place in moves.times_for(turn.session, turn.me)])
    return _declined(turn, declined, span)


@button("none_of", Who.MEMBER)
def none_of(
    turn: Turn, first: datetime, second: datetime | None = None, third: datetime | None = None
) -> Message:
    interview = _to_come(turn)[0]
    if turn.me.role != "candidate":
        raise Refusal(STALE, HOME)
    offered = [slot for slot in turn.drive.slots if slot.start in (first, second, third)]
    if interview.span in offered or turn.me.confirmed is not False:
        raise Refusal("Your interview has changed since that message.", tap("See it", "me"))
    _rule_out(turn, offered)
    return _declined(turn, [interview], interview.span)


def giving_up_text(turn: Turn, interviews: Sequence[Interview]) -> str:
    """What `give_up` would do, for the message that asks."""
    if turn.me.role == "candidate":
        when = turn.clock.span(interviews[0].span)
        return f"\nYou cannot make your interview on {when}, so I will look for another time."
    seats = listed(f"{i.candidate.name} ({turn.clock.brief(i.span)})" for i in interviews)
    return f"\nYou give up your seat in {count(len(interviews), 'interview')}: {seats}."


def give_up(turn: Turn, interviews: list[Interview]) -> Message:
    """For busy times that came another way than by "I can't make it"."""
    if turn.me.role == "candidate":
        answers.set_busy(turn.session, turn.me, interviews[0].span, True)
        return _other_times(turn, "")
    return _declined(turn, interviews, interviews[0].span)


def _rule_out(turn: Turn, spans: Iterable[Span | None]) -> None:
    for span in filter(None, spans):
        answers.set_busy(turn.session, turn.me, span, True)


def _declined(turn: Turn, declined: list[Interview], span: Span) -> Message:
    replaced = moves.decline(turn.session, turn.me, declined)
    answers.set_busy(turn.session, turn.me, span, True)
    if turn.me.role == "candidate":
        text = "I have asked the coordinator for another time, and will tell you here."
        buttons = [[tap("Say when else I cannot come", "question", turn.me, "times")]]
        return Message(text=text, buttons=buttons if turn.drive.survey_open else [])
    waiting = len(declined) - replaced
    text = lines(
        replaced and f"Someone else takes your seat in {count(replaced, 'interview')}.",
        waiting and f"The coordinator will arrange {count(waiting, 'interview')}. I will tell you.",
    )
    return Message("Thank you for telling me", text, [[tap("I must miss more", "which", 0), HOME]])


def _other_times(turn: Turn, apology: str) -> Message:
    interview = _to_come(turn)[0]
    places = moves.times_for(turn.session, turn.me)
    spans = sorted(place.span for place in places if place.span)
    if not spans:
        asked = _declined(turn, [interview], interview.span)
        return Message(text=lines(apology, asked.text), buttons=asked.buttons)
    turn.me.confirmed = False
    offers = [tap(turn.clock.brief(span), "move_me", interview.start, span.start) for span in spans]
    digest = agenda.digest(agenda.appointments_of(turn.session, turn.me))
    none = tap("None of these", "none_of", *(span.start for span in spans))
    text = lines(apology, "These are free:", *(turn.clock.span(span) for span in spans))
    buttons = [*rows(offers, 1), [none, tap("Keep my time", "confirm", digest)]]
    return Message("Pick another time", text, buttons)


def _to_come(turn: Turn) -> list[Interview]:
    interviews = [i for i in agenda.interviews_of(turn.session, turn.me) if i.start > now()]
    if not interviews:
        raise Refusal("You have no interview to come.", HOME)
    return interviews
