"""/late: telling those who are next that one room, or all, is behind time."""

import re

from bot.chat.coordinator import today
from bot.chat.layout import rows
from bot.chat.routes import HOME, Who, button, command, typed
from bot.chat.turn import Turn
from bot.drives.message import Message, Refusal, checksum, lines, tap
from bot.drives.queries import agenda
from bot.drives.scheduling import delays
from bot.drives.scheduling.delays import Delay
from bot.store.tables import Interview, now
from rap_core.phrases import headcount, listed

USUAL = (10, 15, 20, 30, 45, 60)
TYPED = re.compile(r"(\d{1,4})\s*(?:min\w*|m\b)?\s*(?:late\b)?\s*(?:in\b)?\s*(.*)", re.I | re.S)
"""20, or 20 min in Room 2."""


@command("late", Who.COORDINATOR, "Say that interviews are running late")
@button("late", Who.COORDINATOR)
def late(turn: Turn) -> Message:
    return _typed(turn, None) if turn.text else _how_late(turn, None)


@button("late_in", Who.COORDINATOR)
def late_in(turn: Turn, room: Interview) -> Message:
    return _how_late(turn, room)


def _how_late(turn: Turn, room: Interview | None) -> Message:
    held, there = _todays(turn, room), [room] if room else []
    turn.expect("late", *there)
    offers = [tap(f"{minutes} minutes", "late_by", minutes, *there) for minutes in USUAL]
    if any(interview.late for interview in held):
        offers.append(tap("Back on time", "late_by", 0, *there))
    rooms = {interview.room: interview for interview in held}
    one_only = [tap(f"Only {name}", "late_in", i) for name, i in sorted(rooms.items())]
    buttons = [
        *rows(offers, 3),
        *rows(one_only[: today.ROOMS_SHOWN] if len(rooms) > 1 else []),
        [HOME],
    ]
    return Message(f"How late {_where(room)}?", "Tap, or type the minutes.", buttons)


@typed("late", Who.COORDINATOR)
def _typed(turn: Turn, room: Interview | None = None) -> Message:
    if not (read := TYPED.fullmatch(turn.text)):
        raise Refusal("Type the minutes, and a room if only one is late: /late 20 Room 2.")
    if read[2]:
        if not (held := today.room_named(turn, today.day_of(turn, now()), read[2])):
            raise Refusal("No one room of that name is in use today.", tap("Choose", "late"))
        room = held[0]
    return late_by(turn, int(read[1]), room)


@button("late_by", Who.COORDINATOR)
def late_by(turn: Turn, minutes: int, room: Interview | None = None) -> Message:
    delay, there = _delay(turn, minutes, room), [room] if room else []
    pushed = [f"{person.name} ({turn.clock.hours(i.span)})" for person, i in delay.pushed]
    text = lines(
        f"To be told: {listed(person.name for person in delay.told)}.",
        bool(pushed) and f"⚠️ Pushed into a busy time: {listed(pushed)}.",
        "The plan stays as it is.",
    )
    send = tap(f"Tell {headcount(len(delay.told))}", "tell_late", minutes, _digest(delay), *there)
    return Message(_title(minutes, room), text, [[send, tap("‹ Back", "today")]])


@button("tell_late", Who.COORDINATOR)
def tell_late(turn: Turn, minutes: int, shown: int, room: Interview | None = None) -> Message:
    delay = _delay(turn, minutes, room)
    if _digest(delay) != shown:
        return late_by(turn, minutes, room).adding("This has changed, so nobody was told yet.")
    delays.announce(turn.session, delay)
    text = f"I am telling {listed(person.name for person in delay.told)}."
    return Message(_title(minutes, room), text, [[tap("Today", "today")]]).lasting()


def _delay(turn: Turn, minutes: int, room: Interview | None) -> Delay:
    if minutes > delays.MOST_MINUTES:
        text = f"Over {delays.MOST_MINUTES} minutes is a new plan, not a delay."
        raise Refusal(text, tap("Someone is away", "away", 0))
    delay = delays.worked_out(turn.drive, _todays(turn, room), minutes)
    if not delay.told:
        raise Refusal("Everyone who is still to come today knows that.", tap("Today", "today"))
    return delay


def _todays(turn: Turn, room: Interview | None) -> list[Interview]:
    day = today.day_of(turn, now())
    if held := agenda.between(
        turn.session, turn.drive, day.start, day.end, room.room if room else None
    ):
        return held
    raise Refusal(f"There is no interview {'there ' if room else ''}today.", HOME)


def _digest(delay: Delay) -> int:
    return checksum(sorted(person.id for person in delay.told))


def _where(room: Interview | None) -> str:
    return f"in {room.room}" if room and room.room else "in all rooms"


def _title(minutes: int, room: Interview | None) -> str:
    return f"{f'{minutes} minutes late' if minutes else 'Back on time'} {_where(room)}"
