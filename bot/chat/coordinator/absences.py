"""Who is away and when, as a coordinator types it: after /reschedule, or as a sentence."""

from collections.abc import Sequence

from bot.chat import offers
from bot.chat.coordinator import planning, rescheduling
from bot.chat.layout import on_draft
from bot.chat.routes import Who, button, command, typed
from bot.chat.sentences.context import calendar_of, days_text, named_in, what_was_missed
from bot.chat.turn import Turn
from bot.drives.message import Message, Refusal, lines, tap
from bot.drives.queries import people
from bot.drives.queries.free_times import slots_text, touched
from bot.drives.queries.mentions import Mention
from bot.store.tables import Draft, Person
from rap_core.model import Span
from rap_core.sentences.reading import Reading, read_for_coordinator

USAGE = "Type /reschedule alone, or /reschedule without NAME, with any times that they miss."
LONGEST_NAME = 12
"""In words."""


@command("reschedule", Who.COORDINATOR, "Mend the plan, moving as few as possible")
def reschedule(turn: Turn) -> Message | None:
    if not turn.text:
        return planning.draft(turn, "repair", "interview", False)
    word, _, words = " ".join(turn.text.split()).partition(" ")
    if word.casefold() == "without" and words:
        return _without(turn, words, None)
    named = named_in(turn, turn.text)
    calendar, names = calendar_of(turn), [mention.typed for mention in named]
    reading = read_for_coordinator(turn.text, calendar, names)
    if reading.request == "find":  # a name and times, with no word between them
        implied = read_for_coordinator(f"without {turn.text}", calendar, names)
        reading = implied if implied.times.busy else reading
    if reading.request != "away":
        picks = [
            tap(f"Say when {label} is away", "away_when", person, 0)
            for person, label in people.labels(named[0].people if named else []).items()
        ]
        raise Refusal(USAGE, *picks, tap("Say who is away", "away", 0))
    return as_read(turn, reading, named)


@typed("away", Who.COORDINATOR)
def away_typed(turn: Turn, draft: Draft | None = None) -> Message | None:
    found = people.labels(people.find(turn.session, turn.drive, turn.text))
    if len(found) == 1:
        return rescheduling.away_when(turn, next(iter(found)), 0, draft)
    return _among(turn, list(found), [], draft) if found else _without(turn, turn.text, draft)


def _without(turn: Turn, words: str, draft: Draft | None) -> Message | None:
    """A name alone means for good. Words after it that give no time never do."""
    named = _leading_name(turn, words)
    rest = words.removeprefix(named.typed).strip() if named else ""
    if named and not rest:
        if named.is_exact and len(named.people) == 1:
            return rescheduling.away_for_good(turn, named.people[0], draft)
        return _among(turn, named.people, [], draft)
    everyone = named_in(turn, words)
    if named and not any(named.people[0] in mention.people for mention in everyone):
        everyone = [named]
    names = [mention.typed for mention in everyone]
    reading = read_for_coordinator(f"without {words}", calendar_of(turn), names)
    if reading.request == "away" and (reading.times.busy or not reading.unread):
        return as_read(turn, reading, everyone, draft)
    if named or everyone:
        raise _no_times(turn, (named or everyone[0]).people, what_was_missed(reading), draft)
    return _among(turn, [], [], draft)


def _leading_name(turn: Turn, text: str) -> Mention | None:
    """The longest start of the text that is exactly someone, or else that is close to someone."""
    words = text.split()[:LONGEST_NAME]
    near = None
    for name in (" ".join(words[:n]) for n in range(len(words), 0, -1)):
        found = people.find(turn.session, turn.drive, name)
        if exact := [person for person in found if people.is_exactly(person, name)]:
            return Mention(name, exact, True)
        near = near or (Mention(name, found, False) if found else None)
    return near


def as_read(
    turn: Turn, reading: Reading, named: Sequence[Mention], draft: Draft | None = None
) -> Message | None:
    """The draft shows the reading. A name that is in doubt is asked about first."""
    away, spans = [named[n] for n in reading.named], reading.times.busy
    missed = what_was_missed(reading)
    if (spans or reading.times.doubts) and not touched(turn.drive.slots, spans):
        raise _no_times(turn, away[0].people, missed, draft)
    sure = [m.people[0] for m in away if m.is_exact and len(m.people) == 1]
    unsure = [m for m in away if not m.is_exact or len(m.people) > 1]
    others = [f"I could not tell who “{m.typed}” is, so left them out." for m in unsure[not sure :]]
    if missed or others:
        turn.show(Message(text=lines(missed, *others)))
    if not sure:
        return _among(turn, unsure[0].people, spans, draft)
    return rescheduling.away_during(turn, sure, spans, draft)


def _among(
    turn: Turn, found: Sequence[Person], spans: Sequence[Span], draft: Draft | None
) -> Message:
    on, labels = on_draft(draft), people.labels(found)
    if not spans:
        buttons = [tap(label, "away_when", person, 0, *on) for person, label in labels.items()]
        return rescheduling.whom(turn, buttons, draft)
    mark = offers.hold(turn, "absence", spans=offers.packed(spans))
    yes = "Yes, " * (len(found) == 1)
    buttons = [tap(yes + label, "away_then", one, mark, *on) for one, label in labels.items()]
    when = slots_text(turn.clock, turn.drive.slots, touched(turn.drive.slots, spans))
    return rescheduling.whom(turn, buttons, draft).adding(f"Away: {when}")


@button("away_then", Who.COORDINATOR)
def away_then(turn: Turn, person: Person, mark: int, draft: Draft | None = None) -> Message | None:
    spans = offers.unpacked(offers.look_at(turn, "absence", mark)["spans"])
    return rescheduling.away_during(turn, [person], spans, draft)


def _no_times(turn: Turn, whose: Sequence[Person], missed: str, draft: Draft | None) -> Refusal:
    picks = [
        tap(f"Pick a day for {label}", "away_when", person, 0, *on_draft(draft))
        for person, label in people.labels(whose).items()
    ]
    cause = missed or "I found no interview time in that."
    return Refusal(lines(cause, f"Nothing was changed. {days_text(turn)}"), *picks)
