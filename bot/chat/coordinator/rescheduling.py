"""/reschedule: saying who is away, which changes nothing until its draft is published."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import date, datetime, time

from bot.chat.coordinator import planning
from bot.chat.layout import Page, on_draft, rows
from bot.chat.routes import HOME, Who, button, command, typed
from bot.chat.turn import Turn
from bot.drives.message import Button, Message, Refusal, lines, tap
from bot.drives.queries import people
from bot.drives.queries.premises import Premises
from bot.drives.scheduling import drafts
from bot.store.tables import Change, Draft, Person, now
from rap_core.files.typed import parse_day
from rap_core.model import Span
from rap_core.phrases import listed
from rap_core.times.clock_text import day_text

PAGE = 16
AFTERNOON = time(13)
USAGE = "Type /reschedule alone, or /reschedule without NAME, with a day if they miss only that."


@command("reschedule", Who.COORDINATOR, "Mend the plan, moving as few as possible")
def reschedule(turn: Turn) -> Message | None:
    if not turn.text:
        return planning.draft(turn, "repair", "interview", False)
    word, _, words = " ".join(turn.text.split()).partition(" ")
    if word.casefold() != "without" or not words:
        raise Refusal(USAGE, tap("Say who is away", "away", 0))
    found, name, day = _who_and_when(turn, words)
    if len(found) == 1 and people.is_exactly(found[0], name):
        return away_on(turn, found[0], day.start, day.end) if day else away_for_good(turn, found[0])
    buttons = [
        tap(label, "away_on", person, day.start, day.end)
        if day
        else tap(label, "away_when", person, 0)
        for person, label in people.labels(found).items()
    ]
    return _whom(turn, buttons)


def _who_and_when(turn: Turn, text: str) -> tuple[list[Person], str, Span | None]:
    """The longest start of the text that is exactly someone; else a day at its end, if any."""
    words = text.split()[:12]
    splits = [(" ".join(words[:n]), " ".join(words[n:])) for n in range(len(words), 0, -1)]
    for name, rest in splits:
        found = people.find(turn.session, turn.drive, name)
        if exact := [person for person in found if people.is_exactly(person, name)]:
            return exact, name, _day(turn, rest, exact) if rest else None
    for name, rest in reversed(splits[1:]):
        with suppress(Refusal):
            return people.find(turn.session, turn.drive, name), "", _day(turn, rest)
    return people.find(turn.session, turn.drive, text), "", None


def _day(turn: Turn, text: str, whose: Sequence[Person] = ()) -> Span:
    days = _days(turn)
    try:
        return days[parse_day(text.removeprefix("on "), list(days))]
    except ValueError:
        picks = [tap(f"Pick a day for {p.name}", "away_when", p, 0) for p in whose]
        known = listed(map(day_text, days))
        raise Refusal(f"Nothing was changed. The drive's days are {known}.", *picks) from None


def _days(turn: Turn) -> dict[date, Span]:
    slots = turn.drive.slots
    return {
        day: turn.clock.whole_day(held[0], slots) for day, held in turn.clock.by_day(slots).items()
    }


@button("away", Who.COORDINATOR)
def away(turn: Turn, number: int, draft: Draft | None = None) -> Message:
    """With a draft, what is chosen is supposed on top of what that draft supposes."""
    on = on_draft(draft)
    turn.expect("away", *on)
    page = Page(number, PAGE, people.size_of(turn.session, turn.drive, "faculty"))
    shown = people.labels(people.members(turn.session, turn.drive, "faculty", PAGE, page.offset))
    buttons = rows(tap(label, "away_when", person, 0, *on) for person, label in shown.items())
    text = "Tap a panelist, or type anyone's name."
    return Message("Who is away?", text, [*buttons, page.links("away", then=on), [HOME]])


@typed("away", Who.COORDINATOR)
def away_typed(turn: Turn, draft: Draft | None = None) -> Message:
    found = people.labels(people.find(turn.session, turn.drive, turn.text))
    if len(found) == 1:
        return away_when(turn, next(iter(found)), 0, draft)
    buttons = [
        tap(label, "away_when", person, 0, *on_draft(draft)) for person, label in found.items()
    ]
    return _whom(turn, buttons, draft)


def _whom(turn: Turn, buttons: list[Button], draft: Draft | None = None) -> Message:
    turn.expect("away", *on_draft(draft))
    title = "Whom do you mean?" if buttons else "I found nobody of that name"
    everyone = tap("List the faculty", "away", 0, *on_draft(draft))
    return Message(title, "You can type another name.", [*rows(buttons), [everyone]])


@button("away_when", Who.COORDINATOR)
def away_when(turn: Turn, person: Person, number: int, draft: Draft | None = None) -> Message:
    on, days = (
        on_draft(draft),
        [(day, span) for day, span in _days(turn).items() if span.end > now()],
    )
    page = Page(number, PAGE // 2, len(days))
    offers = [
        [
            tap(label, "away_on", person, part.start, part.end, *on)
            for label, part in {day_text(day): span, **_halves(turn, span)}.items()
        ]
        for day, span in page.of(days)
    ]
    last = [tap("For good", "away_for_good", person, *on), tap("‹ Back", "away", 0, *on)]
    text = lines(
        "I will draft a repair. Nothing changes until you publish it.",
        f"For other hours, type /reschedule without {person.name} and the hours.",
    )
    buttons = [*offers, page.links("away_when", person, then=on), last]
    return Message(f"When is {person.name} away?", text, buttons)


def _halves(turn: Turn, day: Span) -> dict[str, Span]:
    """Offered only where the day has slots on both sides of one o'clock."""
    turning = datetime.combine(turn.clock.day(day), AFTERNOON, turn.clock.own)
    if not day.start < turning < day.end:
        return {}
    halves = {"morning": Span(day.start, turning), "afternoon": Span(turning, day.end)}
    has_both = all(any(map(half.overlaps, turn.drive.slots)) for half in halves.values())
    return halves if has_both else {}


@button("away_on", Who.COORDINATOR)
def away_on(
    turn: Turn, person: Person, start: datetime, end: datetime, draft: Draft | None = None
) -> Message | None:
    return away_during(turn, person, [Span(start, end)], draft)


@button("away_for_good", Who.COORDINATOR)
def away_for_good(turn: Turn, person: Person, draft: Draft | None = None) -> Message | None:
    return away_during(turn, person, [], draft)


def away_during(
    turn: Turn, person: Person, spans: Sequence[Span], draft: Draft | None = None
) -> Message | None:
    """Draft the plan without them at these times or, with none, for good."""
    if person.standing != "active":
        cause = "has not been approved" if person.standing == "waiting" else "has withdrawn already"
        raise Refusal(f"{person.name} {cause}.", tap("More about them", "card", person))
    timed = tuple((person.id, span) for span in spans)
    premises = Premises(away=timed) if spans else Premises(leaving=(person.id,))
    return _suppose(turn, premises, draft)


@button("both_drafts", Who.COORDINATOR)
def both_drafts(turn: Turn, draft: Draft, other: Draft) -> Message | None:
    return _suppose(turn, Premises.read(other.premises), draft)


def _suppose(turn: Turn, premises: Premises, draft: Draft | None) -> Message | None:
    if not turn.drive.version:  # the only plan there is to take them out of
        draft = draft or next(iter(drafts.waiting(turn.session, turn.drive)), None)
    if draft and draft.change != "undo":
        premises = Premises.read(draft.premises).and_also(premises)
    change: Change = "repair" if turn.drive.version else "plan"
    insist, pins = (draft.insisted, draft.pins) if draft else (False, None)
    return planning.begin(turn, change, "interview", insist, premises, pins)
