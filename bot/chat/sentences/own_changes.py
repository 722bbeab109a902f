"""A sentence about one's own times, limits or conflicts: its reading, and saying yes to it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from bot.chat import offers
from bot.chat.layout import only_if, rows
from bot.chat.participant import asking, attendance, conflict_picker, summary, survey, time_picker
from bot.chat.participant.questions import is_open, refuse_if_closed
from bot.chat.routes import Who, button, typed
from bot.chat.sentences import confirming, own_requests
from bot.chat.sentences.context import days_text, what_was_missed
from bot.chat.turn import Turn
from bot.drives.calendars import following
from bot.drives.deciding import recusing
from bot.drives.intake import answers
from bot.drives.message import Button, Message, Refusal, lines, shortened, tap
from bot.drives.queries import agenda, people
from bot.drives.queries.free_times import slots_text, touched
from bot.drives.queries.mentions import Mention
from bot.drives.reader_clock import ReaderClock
from bot.store.tables import Interview, Person, now
from rap_core.model import Span
from rap_core.phrases import count, listed
from rap_core.sentences.reading import Reading
from rap_core.sentences.whereabouts import Whereabouts

Offer = dict[str, Any]
TIMES = {"busy": "You cannot come", "if_needed": "Only if needed", "free": "You can come after all"}
MOST_DAYS_SHOWN = 40


def offer(turn: Turn, reading: Reading, named: Sequence[Mention], where: Whereabouts) -> Message:
    me, times = turn.me, reading.times
    takes_zone = where.is_home or ReaderClock.chosen_by(turn.account, me) is None
    if max(reading.limits.values(), default=0) > survey.HIGHEST_LIMIT:
        raise Refusal(f"Please give a number up to {survey.HIGHEST_LIMIT}.")
    barred = [named[n] for n in reading.named]
    held: Offer = {name: offers.packed(getattr(times, name)) for name in TIMES} | {
        "person": me.id,
        "limits": reading.limits,
        "conflicts": [m.people[0].id for m in barred if len(m.people) == 1],
        "missed": what_was_missed(reading),
        "text": turn.text,
        "zone": where.zone,
        "new_zone": where.zone if takes_zone else "",
        "question": turn.account.awaiting or "",
    }
    if reading.request == "when":
        turn.show(own_requests.agenda_at(turn, reading.about))
    for unclear in (mention for mention in barred if len(mention.people) > 1):
        which = conflict_picker.among(turn, me, unclear.people)
        if not _reading(turn, held):
            return which.adding(held["missed"]) if held["missed"] else which
        turn.show(which)
    if not _reading(turn, held):
        return own_requests.respond(turn, reading) if reading.request else _nothing(turn, reading)
    message = _offered(turn, held)
    if reading.request == "move" and _to_come(turn) and not _clashes(turn, held):
        other_times = tap("Move my interview", "other_times").below()
        return replace(message, buttons=[*message.buttons, [other_times]])
    return message


def behind(turn: Turn, question: str) -> str:
    """A reading takes only a yes or a no. Other words are for the question that it interrupted."""
    name, _, mark = question.partition(":")
    if name == "sure" and turn.person:
        return question if confirming.YES_OR_NO.fullmatch(turn.text) else ""
    if name != "reading" or not turn.person or confirming.YES_OR_NO.fullmatch(turn.text):
        return question
    try:
        return str(offers.look_at(turn, "reading", int(mark))["question"])
    except (Refusal, ValueError):
        return ""


def unsaved(turn: Turn, question: str) -> str:
    """For someone who types on, under a reading that they have not answered."""
    name, _, mark = question.partition(":")
    try:
        earlier = offers.look_at(turn, "reading", int(mark))["text"] if name == "reading" else ""
    except (Refusal, ValueError):
        return ""
    return earlier and f"Not saved yet: “{shortened(earlier, 80)}”. To save it, tap Yes under it."


@typed("reading", Who.MEMBER)
def yes_or_no(turn: Turn, mark: int) -> Message:
    return accept(turn, mark) if confirming.is_yes(turn.text) else asking.misread(turn, mark)


@button("reading", Who.MEMBER)
def accept(turn: Turn, mark: int) -> Message:
    me, held = turn.me, offers.take(turn, "reading", mark)
    if held["person"] != me.id or not _reading(turn, held):
        raise Refusal(offers.GONE)
    if _reading(turn, held) != held["shown"]:
        turn.show(Message(text="Something has changed since that message, so nothing was saved."))
        return _offered(turn, held)
    clashes = _clashes(turn, held)
    remarks = _store(turn, held)
    if clashes:
        turn.show(Message("Saved", summary.answers_text(turn, me)))
        return attendance.give_up(turn, clashes)
    if any(held[name] for name in TIMES) and not (held["limits"] or held["conflicts"]):
        return time_picker.saved(turn)
    onward = tap("My answers" if me.step == "done" else "Continue", "me")
    return Message("Saved", lines(summary.answers_text(turn, me), *remarks), [[onward]])


def _store(turn: Turn, held: Offer) -> list[str]:
    """Returns what became of scores that a conflict sets aside."""
    session, me = turn.session, turn.me
    for name, spans in reversed(_times(turn, held).items()):
        for span in spans:
            answers.set_busy(session, me, span, name == "busy")
            if name == "if_needed" or touched([span], me.if_needed):
                answers.set_if_needed(me, span, name == "if_needed")
    if held.get("new_zone"):
        answers.set_zone(turn.account, me, held["new_zone"])
    for field, most in held["limits"].items():
        answers.set_limit(me, field, most)
        answers.finish_step(session, me, "limit")
    barred = _barred(turn, held)
    return [recusing.set_conflict(session, me, one, True, is_own=True) for one in barred]


def _offered(turn: Turn, held: Offer) -> Message:
    shown = _reading(turn, held)
    mark = offers.hold(turn, "reading", **held | {"shown": shown})
    turn.expect("reading", mark)
    person = (
        asking.passing_on(turn, held["text"])
        if held["missed"]
        else tap("Not what I meant", "misread", mark)
    )
    buttons = [
        [tap("Yes, save it", "reading", mark)],
        *rows([*_pickers(turn, held), only_if(asking.may_ask(turn), person)]),
    ]
    message = Message("Is this right?", shown, buttons)
    return message.adding(held["missed"]) if held["missed"] else message


def _reading(turn: Turn, held: Offer) -> str:
    """All that a yes would do now."""
    me, clock, slots = turn.me, turn.clock.moved_to(held.get("zone", "")), turn.drive.slots
    chosen = {name: touched(slots, spans) for name, spans in _times(turn, held).items()}
    chosen["free"] = touched(chosen["free"], me.busy + me.if_needed)
    for stronger, weaker in (("busy", "if_needed"), ("busy", "free"), ("if_needed", "free")):
        chosen[weaker] = [slot for slot in chosen[weaker] if slot not in chosen[stronger]]
    clashes, limits = _clashes(turn, held), held["limits"]
    if limits or (any(held[name] for name in TIMES) and not clashes):
        refuse_if_closed(turn, me)
    times = [
        f"{label} ({clock.offset(on[0])}): {slots_text(clock, slots, on, MOST_DAYS_SHOWN)}"
        for name, label in TIMES.items()
        if (on := chosen[name])
    ]
    barred = [people.label(turn.session, one) for one in _barred(turn, held)]
    return lines(
        held.get("new_zone") and f"Your time zone: {held['new_zone']}",
        *times,
        len(chosen["busy"]) == len(slots) > 0 and "That leaves no time at all for an interview.",
        "max_load" in limits and f"At most {count(limits['max_load'], 'interview')} in all",
        "max_per_day" in limits and f"At most {count(limits['max_per_day'], 'interview')} a day",
        bool(barred) and f"You must not examine: {listed(barred)}",
        bool(clashes) and attendance.giving_up_text(turn, clashes),
    )


def _times(turn: Turn, held: Offer) -> dict[str, list[Span]]:
    """Once the survey has closed, only the busy times that hit an interview count."""
    times = {name: offers.unpacked(held[name]) for name in TIMES}
    if is_open(turn, turn.me):
        return times
    hitting = touched(times["busy"], [interview.span for interview in _to_come(turn)])
    return {name: hitting if name == "busy" else [] for name in TIMES}


def _pickers(turn: Turn, held: Offer) -> list[Button | None]:
    me, has_times = turn.me, any(held[name] for name in TIMES)
    return [
        only_if(has_times and is_open(turn, me), tap("Pick the times", "days", me, 0)),
        *(tap("Pick a limit", "limits", me, field) for field in list(held["limits"])[:1]),
        only_if(held["conflicts"], tap("Pick from the list", "conflicts", me)),
    ]


def _nothing(turn: Turn, reading: Reading) -> Message:
    """It was about times, but there is nothing to save."""
    me, slots, times = turn.me, turn.drive.slots, reading.times
    if touched(slots, times.free):
        text = "I have you as free then already."
    elif times.is_empty:
        text = f"Nothing was changed. {days_text(turn)}"
    else:
        text = "No interviews are held at those hours, so there is nothing to change."
    picker = only_if(slots and is_open(turn, me), tap("Pick the times", "days", me, 0))
    person = asking.passing_on(turn, turn.text) if asking.may_ask(turn) else None
    return Message(text=lines(what_was_missed(reading), text), buttons=rows([person, picker], 1))


def _barred(turn: Turn, held: Offer) -> list[Person]:
    if held["conflicts"] and not Who.FACULTY.admits(turn, []):
        raise Refusal(Who.FACULTY.value)
    return [one for id in held["conflicts"] if (one := turn.session.get(Person, id))]


def _to_come(turn: Turn) -> list[Interview]:
    return [i for i in agenda.interviews_of(turn.session, turn.me) if i.start > now()]


def _clashes(turn: Turn, held: Offer) -> list[Interview]:
    return following.clashes(turn.session, turn.me, offers.unpacked(held["busy"]))
