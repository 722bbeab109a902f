"""Pins: a panelist or a time that every plan must give a candidate."""

from datetime import datetime

from bot.chat.coordinator.adjusting import PAGE, refuse_unless_candidate
from bot.chat.layout import Page, only_if, rows
from bot.chat.routes import HOME, STALE, Who, button, typed
from bot.chat.turn import Turn
from bot.drives.intake import answers
from bot.drives.message import Message, Refusal, lines, tap
from bot.drives.queries import people
from bot.store.tables import Person, now


@button("pins", Who.COORDINATOR)
@typed("pins", Who.COORDINATOR)
def pins(turn: Turn, candidate: Person) -> Message:
    refuse_unless_candidate(candidate)
    turn.expect("pins", candidate)
    pinned = answers.pins_of(turn.session, candidate)
    names = people.names_of(turn.session, (pin.faculty_id for pin in pinned if pin.faculty_id))
    found = people.labels(people.find(turn.session, turn.drive, turn.text, "faculty"))
    text = lines(
        *(f"📌 {name}" for name in names.values()),
        *(f"📌 {turn.clock.moment(pin.start)}" for pin in pinned if pin.start),
        "Every plan keeps to a pin. To pin a panelist, type their name.",
        bool(turn.text and not found) and "I found no faculty of that name.",
    )
    buttons = [
        *(tap(f"Pin {label}", "pin_panelist", candidate, who) for who, label in found.items()),
        only_if(turn.drive.slots, tap("Pin a time", "pin_when", candidate, 0)),
        only_if(pinned, tap("Remove the pins", "unpin", candidate)),
        tap("‹ Back", "card", candidate),
    ]
    return Message(f"Pins for {candidate.name}", text, rows(buttons, 1))


@button("pin_panelist", Who.COORDINATOR)
def pin_panelist(turn: Turn, candidate: Person, faculty: Person) -> Message:
    refuse_unless_candidate(candidate)
    if faculty.role != "faculty":
        raise Refusal(STALE, HOME)
    answers.pin_panelist(turn.session, candidate, faculty)
    return pins(turn, candidate)


@button("pin_when", Who.COORDINATOR)
def pin_when(turn: Turn, candidate: Person, number: int) -> Message:
    free = [s for s in turn.drive.slots if s.start > now() and not answers.is_busy(candidate, s)]
    page = Page(number, PAGE, len(free))
    offers = [
        tap(turn.clock.brief(slot), "pin_time", candidate, slot.start) for slot in page.of(free)
    ]
    text = f"Times are in {turn.clock.offset(free[0])}." if free else "They are free at no time."
    buttons = [
        *rows(offers, 2),
        page.links("pin_when", candidate),
        [tap("‹ Back", "pins", candidate)],
    ]
    return Message(f"Pin {candidate.name} to when?", text, buttons)


@button("pin_time", Who.COORDINATOR)
def pin_time(turn: Turn, candidate: Person, start: datetime) -> Message:
    refuse_unless_candidate(candidate)
    if all(slot.start != start for slot in turn.drive.slots):
        raise Refusal(STALE, HOME)
    answers.pin_time(turn.session, candidate, start)
    return pins(turn, candidate)


@button("unpin", Who.COORDINATOR)
def unpin(turn: Turn, candidate: Person) -> Message:
    answers.unpin(turn.session, candidate)
    return pins(turn, candidate)
