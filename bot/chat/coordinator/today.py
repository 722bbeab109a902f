"""/today: each room now and next, who has not confirmed, and what needs a decision."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date, datetime, timedelta
from itertools import groupby

from bot.chat.coordinator import finding, waiting_decisions
from bot.chat.layout import Page, only_if, rows
from bot.chat.routes import PLAN, Who, button, command
from bot.chat.turn import Turn
from bot.drives.message import Button, Message, Refusal, lines, shortened, tap
from bot.drives.queries import agenda, people
from bot.store.tables import Interview, now
from rap_core.model import Span
from rap_core.phrases import count, listed
from rap_core.reports.entries import link_in, short_names
from rap_core.times.clock_text import day_text
from rap_core.times.typed import parse_day

PAGE = 12
ROOMS_SHOWN = 12
NAME_LENGTH = 40
MARKS = {True: " ✓", False: " ✗ cannot come", None: ""}


@command("today", Who.COORDINATOR, "Now and next; takes a day, a room or a name")
@button("today", Who.COORDINATOR)
def today(turn: Turn) -> Message:
    if not turn.drive.version:
        raise Refusal("No plan is published yet.", PLAN)
    if not turn.text:
        return day_view(turn, current_day(turn).start)
    if held := room_named(turn, current_day(turn), turn.text):
        return room_view(turn, held[0], 0)
    if day := _day_named(turn, turn.text):
        return day_view(turn, day.start)
    if found := people.find(turn.session, turn.drive, turn.text):
        return finding.card(turn, found[0]) if len(found) == 1 else finding.find(turn)
    text = f"I know no day, room in use or person called “{shortened(turn.text, NAME_LENGTH)}”."
    raise Refusal(text, tap("The whole day", "today"))


def current_day(turn: Turn) -> Span:
    """Today if it has interviews; or else the next day that has, or the last."""
    days = list(_days(turn).values()) or [day_of(turn, now())]
    return next((day for day in days if day.end > now()), days[-1])


def day_of(turn: Turn, moment: datetime) -> Span:
    return turn.clock.whole_day(Span(moment, moment), turn.drive.slots)


def _short_name(turn: Turn, room: str) -> str:
    """A meeting link that was cut short would lead nowhere."""
    return shortened(short_names([*turn.drive.config.rooms, room]).get(room, ""), NAME_LENGTH)


def room_named(turn: Turn, day: Span, typed: str) -> list[Interview]:
    """That day's interviews in the one room that this names, in whole or by a word such as 204."""
    held, wanted = (
        agenda.between(turn.session, turn.drive, day.start, day.end),
        people.spelling(typed),
    )
    names = {interview.room: people.spelling(interview.room) for interview in held}
    exact = [
        room
        for room, name in names.items()
        if name and wanted in (name, people.spelling(_short_name(turn, room)))
    ]
    rooms = exact or [room for room, name in names.items() if f" {wanted} " in f" {name} " and name]
    return [interview for interview in held if [interview.room] == rooms]


def _days(turn: Turn) -> dict[date, Span]:
    held = turn.clock.by_day(agenda.times_in_use(turn.session, turn.drive))
    return {day: turn.clock.whole_day(spans[0], turn.drive.slots) for day, spans in held.items()}


def _day_named(turn: Turn, typed: str) -> Span | None:
    if (ahead := {"yesterday": -1, "today": 0, "tomorrow": 1}.get(typed.casefold())) is not None:
        return day_of(turn, now() + timedelta(days=ahead))
    days = turn.clock.by_day(turn.drive.slots)
    with suppress(ValueError):
        return day_of(turn, days[parse_day(typed, list(days))][0].start)
    return None


@button("day", Who.COORDINATOR)
def day_view(turn: Turn, moment: datetime) -> Message:
    day = day_of(turn, moment)
    held = agenda.between(turn.session, turn.drive, day.start, day.end)
    in_order = sorted(held, key=lambda interview: interview.room)
    rooms = [list(its) for _, its in groupby(in_order, key=lambda interview: interview.room)]
    decisions = list(waiting_decisions.of(turn))
    parts = [
        *(lines(*_now_and_next(turn, its)) for its in rooms[:ROOMS_SHOWN]),
        len(rooms) > ROOMS_SHOWN and "For another room, type /today and its name.",
        _unconfirmed(held),
        bool(decisions) and lines("Needs a decision:", *(f"• {what}" for what, _ in decisions)),
    ]
    doors = [
        tap(_short_name(turn, its[0].room) or "All interviews", "room", its[0], 0)
        for its in rooms[:ROOMS_SHOWN]
    ]
    buttons = [
        *rows(dict.fromkeys(step for _, step in decisions), 1),
        *rows(doors),
        *rows(_actions(turn, day, held), 2),
        [*_neighbours(turn, day), tap("Refresh", "day", day.start)],
    ]
    text = "\n\n".join(part for part in parts if isinstance(part, str) and part)
    title = f"{turn.clock.heading(day)}: {count(len(held), 'interview')}"
    return Message(title, f"\n{text}" if text else "", buttons)


def _now_and_next(turn: Turn, held: list[Interview]) -> Iterator[str]:
    def delay(interview: Interview) -> timedelta:
        return timedelta(minutes=interview.late)

    to_come = [i for i in held if i.start + delay(i) > now()]
    running = [i for i in held if i not in to_come and i.end + delay(i) > now()]
    late = next((i.late for i in to_come), 0)
    name = _short_name(turn, held[0].room) or "Interviews"
    yield f"📍 {name}{f', {late} minutes late' if late else ''}"
    following = [i for i in to_come if i.start == to_come[0].start]
    for label, shown in (("Now", running), ("Next", following)):
        if shown:
            who = listed(interview.candidate.name for interview in shown)
            panel = f", with {listed(p.name for p in shown[0].panel)}" if len(shown) == 1 else ""
            yield f"{label}: {turn.clock.hours(shown[0].span)} {who}{panel}"
    if not running and not to_come:
        yield "Finished."


def _unconfirmed(held: list[Interview]) -> str:
    """In the order in which they are due."""
    due = (person for i in held if i.start > now() for person in (i.candidate, *i.panel))
    names = [person.name for person in dict.fromkeys(due) if person.confirmed is None]
    return f"Not confirmed: {listed(names)}." if names else ""


def _actions(turn: Turn, day: Span, held: list[Interview]) -> list[Button | None]:
    is_on = day.start <= now() < day.end and any(i.end > now() for i in held)
    return [
        only_if(is_on, tap("Running late", "late")),
        only_if(any(i.start <= now() for i in held), tap("Did not take place", "which_missed", 0)),
        only_if(day.end > now(), tap("Someone is away", "away", 0)),
        tap("Write to them all", "write", "day", held[0]) if held else None,
    ]


def _neighbours(turn: Turn, day: Span) -> list[Button]:
    days = _days(turn).items()
    earlier = [tap(f"‹ {day_text(d)}", "day", s.start) for d, s in days if s.start < day.start]
    later = [tap(f"{day_text(d)} ›", "day", s.start) for d, s in days if s.start > day.start]
    return [*earlier[-1:], *later[:1]]


@button("room", Who.COORDINATOR)
def room_view(turn: Turn, sample: Interview, number: int) -> Message:
    """A room's name is too long for a button, so one of its interviews stands for it."""
    day = day_of(turn, sample.start)
    held = agenda.between(turn.session, turn.drive, day.start, day.end, sample.room)
    page, entries = Page(number, PAGE, len(held)), []
    for panel, sitting in groupby(page.of(held), key=lambda interview: interview.panel):
        entries.append(f"\nWith {listed(p.name + MARKS[p.confirmed] for p in panel)}")
        entries += [
            f"{turn.clock.hours(i.span)}  {i.candidate.name}{MARKS[i.candidate.confirmed]}"
            for i in sitting
        ]
    is_on = day.start <= now() < day.end and any(i.end > now() for i in held)
    actions = [
        only_if(is_on, tap("Running late", "late_in", sample)),
        only_if(held, tap("Write to this room", "write", "room", sample)),
        tap("‹ Back", "day", day.start),
    ]
    cards = rows(tap(i.candidate.name, "card", i.candidate) for i in page.of(held))
    title = f"{_short_name(turn, sample.room) or 'Interviews'}, {turn.clock.heading(day)}"
    text = lines("✓ has confirmed.", *entries) if held else "It has no interview that day."
    text = lines(link_in(sample.room), text)
    return Message(title, text, [*cards, page.links("room", sample), *rows(actions, 2)])
