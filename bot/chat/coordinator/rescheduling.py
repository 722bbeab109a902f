"""/reschedule, /undo and /history: saying who is away, and going back."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import date, datetime

from sqlalchemy import select

from bot.chat.coordinator import planning
from bot.chat.layout import Page, only_if, rows
from bot.chat.routes import HOME, Who, button, command, typed
from bot.chat.turn import Turn
from bot.drives.intake import answers
from bot.drives.message import Button, Message, Refusal, draft_button, lines, tap
from bot.drives.queries import people
from bot.store.tables import Change, Person, Version
from rap_core.files.typed import parse_day
from rap_core.model import Span
from rap_core.phrases import count, headcount, listed
from rap_core.times.clock_text import day_text

PAGE = 16
USAGE = "Type /reschedule alone, or /reschedule without NAME, with a day if they miss only that."
CHANGES: dict[Change, str] = {
    "plan": "a new plan",
    "repair": "a repair",
    "undo": "a return",
    "move": "a move",
    "replacement": "a change of panelist",
    "withdrawal": "a withdrawal",
}


@command("reschedule", Who.COORDINATOR, "Mend the plan, moving as few as possible")
def reschedule(turn: Turn) -> Message | None:
    if not turn.text or not turn.drive.version:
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
def away(turn: Turn, number: int) -> Message:
    turn.expect("away")
    page = Page(number, PAGE, people.size_of(turn.session, turn.drive, "faculty"))
    shown = people.labels(people.members(turn.session, turn.drive, "faculty", PAGE, page.offset))
    buttons = rows(tap(label, "away_when", person, 0) for person, label in shown.items())
    text = "Tap a panelist, or type anyone's name."
    return Message("Who is away?", text, [*buttons, page.links("away"), [HOME]])


@typed("away", Who.COORDINATOR)
def away_typed(turn: Turn) -> Message:
    found = people.labels(people.find(turn.session, turn.drive, turn.text))
    if len(found) == 1:
        return away_when(turn, next(iter(found)), 0)
    return _whom(turn, [tap(label, "away_when", person, 0) for person, label in found.items()])


def _whom(turn: Turn, buttons: list[Button]) -> Message:
    turn.expect("away")
    title = "Whom do you mean?" if buttons else "I found nobody of that name"
    return Message(
        title, "You can type another name.", [*rows(buttons), [tap("List the faculty", "away", 0)]]
    )


@button("away_when", Who.COORDINATOR)
def away_when(turn: Turn, person: Person, number: int) -> Message:
    days = list(_days(turn).items())
    page = Page(number, PAGE, len(days))
    offers = [
        tap(day_text(day), "away_on", person, span.start, span.end) for day, span in page.of(days)
    ]
    others = [tap("Other times", "days", person, 0), tap("For good", "away_for_good", person)]
    buttons = [
        *rows(offers, 3),
        page.links("away_when", person),
        others,
        [tap("‹ Back", "away", 0)],
    ]
    return Message(f"When is {person.name} away?", "I will then draft a repair.", buttons)


@button("away_on", Who.COORDINATOR)
def away_on(turn: Turn, person: Person, start: datetime, end: datetime) -> Message | None:
    span = Span(start, end)
    answers.set_busy(turn.session, person, span, True)
    undo = tap("Undo, or change times", "days", person, 0)
    return _noted(turn, f"{person.name} is away on {day_text(turn.clock.day(span))}", undo)


@button("away_for_good", Who.COORDINATOR)
def away_for_good(turn: Turn, person: Person) -> Message | None:
    answers.set_aside(person)
    return _noted(turn, f"{person.name} has left the drive", tap("Undo", "rejoin", person))


def _noted(turn: Turn, fact: str, undo: Button) -> Message | None:
    turn.show(Message(text=f"Noted: {fact}.", buttons=[[undo]]))
    return planning.draft(turn, "repair", "interview", False) if turn.drive.version else None


@command("undo", Who.COORDINATOR, "Draft a return to the last version")
def undo(turn: Turn) -> Message | None:
    return planning.draft(turn, "undo", "interview", False)


@button("take_back", Who.COORDINATOR)
def take_back(turn: Turn, person: Person) -> Message | None:
    answers.rejoin(turn.session, person)
    return undo(turn)


@command("history", Who.COORDINATOR, "Who published what, and when")
def latest(turn: Turn) -> Message:
    return history(turn, 0)


@button("history", Who.COORDINATOR)
def history(turn: Turn, number: int) -> Message:
    page = Page(number, PAGE // 2, turn.drive.version)
    newest = select(Version).filter_by(drive_id=turn.drive.id).order_by(Version.number.desc())
    entries = [
        lines(
            f"Version {v.number}: {CHANGES[v.change]}{f' by {v.author.name}' if v.author else ''}",
            turn.clock.moment(v.created),
            f"{count(v.interviews_changed, 'interview')}, {headcount(v.people_owed)}",
        )
        for v in turn.session.scalars(newest.limit(page.size).offset(page.offset))
    ]
    back = only_if(turn.drive.version > 1, draft_button("Undo the last", "undo"))
    text = "\n" + "\n\n".join(entries) if entries else "Nothing has been published yet."
    return Message("History", text, [page.links("history"), *rows([back, HOME])])
