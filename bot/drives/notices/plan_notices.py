"""The words of a notice: the difference between the plan and what a person was last told."""

from collections.abc import Iterable, Mapping
from itertools import groupby

from sqlalchemy.orm import Session

from bot.drives.message import Button, Message, lines, tap
from bot.drives.queries import agenda, people
from bot.drives.queries.agenda import Appointment
from bot.drives.queries.people import GONE
from bot.drives.reader_clock import ReaderClock
from bot.store.tables import Person, now
from rap_core.phrases import count, listed

Names = Mapping[int, str]
UPDATE_CALENDAR = tap("Update my calendar", "calendar").below()
NEW_TIME = "If you get a new time, I will tell you."


def plan_notice(
    session: Session, person: Person, old: list[Appointment], new: list[Appointment]
) -> Message:
    """With `old` equal to `new`, or empty, it simply states the plan."""
    names = people.names_of(session, (id for e in old + new for id in (e.candidate, *e.panel)))
    wording = _for_candidate if person.role == "candidate" else _for_panelist
    title, text = wording(ReaderClock.for_person(person), names, [] if old == new else old, new)
    if person.role == "candidate" and new and new[0].span.end > now():
        text = with_instructions(text, person)
    if not new and person.awaits_interview:
        text = lines(text, NEW_TIME)
    return Message(title, text, answer_buttons(person, new))


def nothing_to_come(person: Person) -> Message:
    """For someone who was told of an interview that has since been taken away."""
    text = NEW_TIME if person.awaits_interview else ""
    return Message("You have no interview to come", text, [[UPDATE_CALENDAR]])


def with_instructions(text: str, candidate: Person) -> str:
    return f"{text}\n\n{candidate.drive.config.instructions}".strip()


def answer_buttons(
    person: Person, entries: list[Appointment], details: bool = True
) -> list[list[Button]]:
    """Their answers come as new messages, so that the notice stays in the chat."""
    if not any(entry.span.start > now() for entry in entries):
        was_cancelled = person.told and not entries
        return [[UPDATE_CALENDAR]] if was_cancelled else []
    cannot = tap("I can't make it", "cannot")
    answers = [] if person.confirmed else [tap("I'll be there", "confirm", agenda.digest(entries))]
    more = [tap("Details", "agenda", person, 0)] if details and person.role == "faculty" else []
    rows = [[*answers, cannot], [tap("Add to calendar", "calendar"), *more]]
    return [[button.below() for button in row] for row in rows]


def place_and_panel(names: Names, entry: Appointment) -> str:
    panel = listed(names.get(id, GONE) for id in entry.panel)
    if "://" in entry.room:
        return f"Online at {entry.room}\nWith {panel}."
    return f"{entry.room}, with {panel}." if entry.room else f"With {panel}."


def _for_candidate(
    clock: ReaderClock, names: Names, old: list[Appointment], new: list[Appointment]
) -> tuple[str, str]:
    if not new and old and old[0].span.start <= now():
        return "Your interview did not take place", f"It was due on {clock.span(old[0].span)}."
    if not new:
        return "Your interview is cancelled", f"It was on {clock.span(old[0].span)}." if old else ""
    when, details = clock.span(new[0].span), place_and_panel(names, new[0])
    if not old:
        tense = "is" if new[0].span.end > now() else "was"
        return f"Your interview {tense} on {when}", details
    if old[0].span != new[0].span:
        return "Your interview has moved", f"Was: {clock.span(old[0].span)}\nNow: {when}\n{details}"
    what = "place" if old[0].room != new[0].room else "panel"
    return f"Your interview has a new {what}", f"The time is the same: {when}\n{details}"


def _for_panelist(
    clock: ReaderClock, names: Names, old: list[Appointment], new: list[Appointment]
) -> tuple[str, str]:
    to_come = [entry for entry in new if entry.span.end > now()]
    whole = agenda_text(clock, names, to_come)
    if not old:
        return f"You have {count(len(to_come), 'interview')} to come", whole
    changes = lines(*_changes(clock, names, old, new))
    rest = f"You now have {count(len(to_come), 'interview') if to_come else 'none'} to come."
    return "Your interviews have changed", f"{changes}\n\n{lines(rest, whole)}"


def _changes(
    clock: ReaderClock, names: Names, old: list[Appointment], new: list[Appointment]
) -> Iterable[str]:
    before = {entry.candidate: entry for entry in old}
    for entry in new:
        name, was = names.get(entry.candidate, GONE), before.pop(entry.candidate, None)
        if was is None:
            yield f"New: {name}, {clock.span(entry.span)}"
        elif was.span != entry.span:
            yield f"Moved: {name}, from {clock.brief(was.span)} to {clock.span(entry.span)}"
        elif was.room != entry.room:
            yield f"New place: {name}, {entry.room or 'none given'}"
    for entry in before.values():
        name = names.get(entry.candidate, GONE)
        what = (
            "No longer counted as yours:"
            if entry.span.start <= now()
            else "You are off the panel for"
        )
        yield f"{what} {name}, {clock.span(entry.span)}"


def agenda_text(clock: ReaderClock, names: Names, entries: Iterable[Appointment]) -> str:
    """A heading for each day, and the place only where it changes."""
    rows = []
    for heading, day in groupby(entries, key=lambda entry: clock.heading(entry.span)):
        rows.append(f"\n{heading}")
        for room, run in groupby(day, key=lambda entry: entry.room):
            rows += [f"📍 {room}"] if room else []
            rows += [f"{clock.hours(e.span)}  {names.get(e.candidate, GONE)}" for e in run]
    return "\n".join(rows)
