"""Marking the days, half-days and slots that someone cannot make."""

from datetime import datetime

from bot.chat.layout import Page, rows
from bot.chat.participant.questions import heading, refuse_if_closed, way_on
from bot.chat.participant.summary import busy_text
from bot.chat.routes import HOME, STALE, Who, button
from bot.chat.turn import Turn
from bot.drives.intake import answers
from bot.drives.message import Button, Message, Refusal, lines, tap
from bot.store.tables import Person
from rap_core.model import Span
from rap_core.times.clock_text import day_text

DAYS_A_PAGE, SLOTS_A_PAGE = 5, 32
NOON = 12


@button("days", Who.OWNER)
def days(turn: Turn, person: Person, number: int) -> Message:
    by_day = _calendar(turn)
    page, buttons = Page(number, DAYS_A_PAGE, len(by_day)), []
    for slots in page.of(by_day):
        whole = turn.clock.whole_day(slots[0], turn.drive.slots)
        early = [slot for slot in slots if slot.start.astimezone(turn.clock.own).hour < NOON]
        late = slots[len(early) :]
        buttons.append([_mark(person, day_text(turn.clock.day(slots[0])), whole, slots, False)])
        if early and late:
            morning = _mark(person, "Morning", Span(whole.start, early[-1].end), early, False)
            afternoon = _mark(person, "Afternoon", Span(late[0].start, whole.end), late, False)
            buttons.append([morning, afternoon])
    singles = tap("Single slots", "slots", person, page.of(by_day)[0][0].start)
    return _screen(
        turn, person, "days or half-days", [*buttons, page.links("days", person), [singles]]
    )


@button("slots", Who.OWNER)
def slots(turn: Turn, person: Person, start: datetime) -> Message:
    """The day, or the part of a long day, that holds this slot."""
    sheets = [
        held[first : first + SLOTS_A_PAGE]
        for held in _calendar(turn)
        for first in range(0, len(held), SLOTS_A_PAGE)
    ]
    here = next((n for n, sheet in enumerate(sheets) if start <= sheet[-1].start), 0)
    marks = [_mark(person, turn.clock.own_hours(s)[:5], s, [s], True) for s in sheets[here]]
    beside = {here - 1: "‹ {}", here + 1: "{} ›"}
    turns = [
        tap(beside[n].format(day_text(turn.clock.day(first))), "slots", person, first.start)
        for n, (first, *_) in enumerate(sheets)
        if n in beside
    ]
    buttons = [*rows(marks, 4), turns, [tap("Whole days", "days", person, 0)]]
    return _screen(turn, person, f"slots on {turn.clock.heading(sheets[here][0])}", buttons)


@button("busy", Who.OWNER)
def mark(
    turn: Turn, person: Person, start: datetime, end: datetime, busy: bool, single: bool
) -> Message:
    refuse_if_closed(turn, person)
    span, by_day = Span(start, end), _calendar(turn)
    day = next((n for n, held in enumerate(by_day) if any(map(span.overlaps, held))), None)
    if day is None or start >= end:
        raise Refusal(STALE, HOME)
    answers.set_busy(turn.session, person, span, busy)
    answers.report_if_broken(turn.session, person)
    return slots(turn, person, start) if single else days(turn, person, day // DAYS_A_PAGE)


def _calendar(turn: Turn) -> list[list[Span]]:
    if not turn.drive.slots:
        raise Refusal("This drive has no interview days yet.", HOME)
    return list(turn.clock.by_day(turn.drive.slots).values())


def _mark(person: Person, label: str, span: Span, slots: list[Span], single: bool) -> Button:
    missed = sum(answers.is_busy(person, slot) for slot in slots)
    sign = "❌ " if missed == len(slots) else "➖ " if missed else ""
    return tap(sign + label, "busy", person, span.start, span.end, missed < len(slots), single)


def _screen(turn: Turn, person: Person, what: str, buttons: list[list[Button]]) -> Message:
    refuse_if_closed(turn, person)
    slots = turn.drive.slots
    first_day = next(iter(turn.clock.by_day(slots).values()))
    hours = turn.clock.hours(Span(first_day[0].start, first_day[-1].end))
    text = lines(
        f"Tap the {what} that you cannot make. Tap again to undo.",
        f"The first day runs {hours} ({turn.clock.offset(slots[0])}). /timezone changes your zone.",
        f"\nSaved. {busy_text(turn.clock, person)}.",
    )
    misses_some = any(answers.is_busy(person, slot) for slot in slots)
    label = "Done" if misses_some else "I can make them all"
    title = heading(turn, person, "times", "When can you not come?")
    return Message(title, text, [*buttons, way_on(person, "times", label)])
