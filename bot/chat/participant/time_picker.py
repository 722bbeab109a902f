"""Marking the days, half-days and slots that someone cannot make, or would rather not."""

from dataclasses import dataclass
from datetime import datetime

from bot.chat.layout import Page, rows
from bot.chat.participant.questions import heading, refuse_if_closed, way_on
from bot.chat.participant.summary import busy_text, first_day_text
from bot.chat.routes import HOME, STALE, Who, button
from bot.chat.turn import Turn
from bot.drives.intake import answers
from bot.drives.message import Button, Message, Refusal, lines, tap
from bot.store.tables import Person
from rap_core.model import Span
from rap_core.times.clock_text import day_text

DAYS_A_PAGE, SLOTS_A_PAGE = 5, 32
NOON = 12


@dataclass(frozen=True)
class Pen:
    """What a tap marks, and the routes of the screens that mark it."""

    question: str
    verb: str
    days: str
    slots: str
    mark: str


CANNOT = Pen("When can you not come?", "cannot make", "days", "slots", "busy")
IF_NEEDED = Pen(
    "When would you rather not come?",
    "can make only if needed",
    "spare_days",
    "spare_slots",
    "if_needed",
)


@button("days", Who.OWNER)
def days(turn: Turn, person: Person, number: int, *, pen: Pen = CANNOT) -> Message:
    by_day = _calendar(turn)
    page, buttons = Page(number, DAYS_A_PAGE, len(by_day)), []
    for slots in page.of(by_day):
        whole = turn.clock.whole_day(slots[0], turn.drive.slots)
        early = [slot for slot in slots if slot.start.astimezone(turn.clock.own).hour < NOON]
        late = slots[len(early) :]
        buttons.append([_mark(pen, person, day_text(turn.clock.day(slots[0])), whole, slots)])
        if early and late:
            morning = _mark(pen, person, "Morning", Span(whole.start, early[-1].end), early)
            afternoon = _mark(pen, person, "Afternoon", Span(late[0].start, whole.end), late)
            buttons.append([morning, afternoon])
    singles = tap("Single slots", pen.slots, person, page.of(by_day)[0][0].start)
    other, label = (IF_NEEDED, "Only if needed…") if pen is CANNOT else (CANNOT, "Cannot come…")
    buttons += [page.links(pen.days, person), [singles, tap(label, other.days, person, number)]]
    if person is turn.person and pen is CANNOT:
        buttons.append([tap("From my calendar", "own_calendar")])
    return _screen(turn, pen, person, "days or half-days", buttons)


@button("slots", Who.OWNER)
def slots(turn: Turn, person: Person, start: datetime, *, pen: Pen = CANNOT) -> Message:
    """The day, or the part of a long day, that holds this slot."""
    sheets = [
        held[first : first + SLOTS_A_PAGE]
        for held in _calendar(turn)
        for first in range(0, len(held), SLOTS_A_PAGE)
    ]
    here = next((n for n, sheet in enumerate(sheets) if start <= sheet[-1].start), 0)
    marks = [_mark(pen, person, turn.clock.own_hours(s)[:5], s, [s], True) for s in sheets[here]]
    beside = {here - 1: "‹ {}", here + 1: "{} ›"}
    turns = [
        tap(beside[n].format(day_text(turn.clock.day(first))), pen.slots, person, first.start)
        for n, (first, *_) in enumerate(sheets)
        if n in beside
    ]
    buttons = [*rows(marks, 4), turns, [tap("Whole days", pen.days, person, 0)]]
    return _screen(turn, pen, person, f"slots on {turn.clock.heading(sheets[here][0])}", buttons)


@button("busy", Who.OWNER)
def mark(
    turn: Turn,
    person: Person,
    start: datetime,
    end: datetime,
    on: bool,
    single: bool,
    *,
    pen: Pen = CANNOT,
) -> Message:
    refuse_if_closed(turn, person)
    span, by_day = Span(start, end), _calendar(turn)
    day = next((n for n, held in enumerate(by_day) if any(map(span.overlaps, held))), None)
    if day is None or start >= end:
        raise Refusal(STALE, HOME)
    if pen is CANNOT:
        answers.set_busy(turn.session, person, span, on)
    else:
        if on and all(answers.is_busy(person, s) for s in by_day[day] if s.overlaps(span)):
            answers.set_busy(turn.session, person, span, False)  # the tap can mean nothing else
        answers.set_if_needed(person, span, on)
    if single:
        return slots(turn, person, start, pen=pen)
    return days(turn, person, day // DAYS_A_PAGE, pen=pen)


@button("spare_days", Who.OWNER)
def spare_days(turn: Turn, person: Person, number: int) -> Message:
    return days(turn, person, number, pen=IF_NEEDED)


@button("spare_slots", Who.OWNER)
def spare_slots(turn: Turn, person: Person, start: datetime) -> Message:
    return slots(turn, person, start, pen=IF_NEEDED)


@button("if_needed", Who.OWNER)
def mark_if_needed(
    turn: Turn, person: Person, start: datetime, end: datetime, on: bool, single: bool
) -> Message:
    return mark(turn, person, start, end, on, single, pen=IF_NEEDED)


def saved(turn: Turn) -> Message:
    """After times that came another way than by tapping."""
    onward = tap("My answers" if turn.me.step == "done" else "Continue", "me")
    if turn.me.step.endswith("times"):
        onward = tap("Done", "done", turn.me, "times")
    buttons = [[tap("Change times", "days", turn.me, 0), onward]]
    return Message("Saved", f"{busy_text(turn.clock, turn.me)}.", buttons)


def _calendar(turn: Turn) -> list[list[Span]]:
    if not turn.drive.slots:
        raise Refusal("This drive has no interview days yet.", HOME)
    return list(turn.clock.by_day(turn.drive.slots).values())


def _mark(
    pen: Pen, person: Person, label: str, span: Span, slots: list[Span], single: bool = False
) -> Button:
    free = [slot for slot in slots if not answers.is_busy(person, slot)]
    spare = [slot for slot in free if any(map(slot.overlaps, person.if_needed))]
    if not free:
        sign = "❌ "
    elif spare == slots:
        sign = "🟡 "
    else:
        sign = "➖ " if spare or free != slots else ""
    turns_on = bool(free) if pen is CANNOT else not (spare and spare == free)
    return tap(sign + label, pen.mark, person, span.start, span.end, turns_on, single)


def _screen(
    turn: Turn, pen: Pen, person: Person, what: str, buttons: list[list[Button]]
) -> Message:
    refuse_if_closed(turn, person)
    slots = turn.drive.slots
    text = lines(
        f"Tap the {what} that you {pen.verb}. Tap again to undo.",
        pen is IF_NEEDED and "I use those only where it makes a real difference.",
        f"{first_day_text(turn)} /timezone changes your zone.",
        f"\nSaved. {busy_text(turn.clock, person)}.",
    )
    has_marks = any(slot.overlaps(s) for s in person.busy + person.if_needed for slot in slots)
    label = "Done" if has_marks else "I can make them all"
    title = heading(turn, person, "times", pen.question)
    return Message(title, text, [*buttons, way_on(person, "times", label)])
