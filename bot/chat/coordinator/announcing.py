"""Writing to a role, a day, a room, a panel or one person, always after a preview."""

import secrets
from collections.abc import Sequence
from typing import Literal

from bot.chat.coordinator import today
from bot.chat.layout import rows
from bot.chat.routes import HOME, Who, button, command, typed
from bot.chat.turn import Turn
from bot.drives.message import Argument, Button, Message, Refusal, checksum, tap
from bot.drives.queries import agenda, people
from bot.drives.queues import outbox
from bot.store.tables import Interview, Person
from rap_core.phrases import headcount, listed

Audience = Literal["candidates", "shortlisted", "faculty"]
Circle = Literal["panel", "room", "day"]
"""Those around one interview: its panel, or everyone in its room or anywhere on its day."""
AUDIENCES: dict[Audience, str] = {
    "candidates": "all candidates",
    "shortlisted": "the shortlist",
    "faculty": "faculty",
}
LONGEST = 3500
TYPE_IT = "Type it. You see it before it goes."


@command("announce", Who.COORDINATOR, "Write to candidates or faculty")
@button("announce", Who.COORDINATOR)
@typed("announce", Who.COORDINATOR)
def announce(turn: Turn) -> Message:
    turn.expect("announce")
    if not turn.text:
        fewer = "\nTo write to a day or a room, use /today; to a panel or one person, /find."
        text = TYPE_IT + (fewer if turn.drive.version else "")
        return Message("What should I announce?", text, [[HOME]])
    mark, offers = _hold(turn), []
    for audience, name in AUDIENCES.items():
        if readers := people.members(turn.session, turn.drive, audience):
            label = f"Send to {name} ({len(readers):,})"
            offers.append(tap(label, "send", audience, mark, _digest(readers)))
    return _preview(turn, "", offers)


@button("send", Who.COORDINATOR)
def send(turn: Turn, audience: Audience, mark: int, shown: int | None = None) -> Message:
    readers = people.members(turn.session, turn.drive, audience)
    return _send(turn, readers, mark, shown) or announce(turn)


@button("write", Who.COORDINATOR)
@typed("write", Who.COORDINATOR)
def write(turn: Turn, circle: Circle, interview: Interview) -> Message:
    turn.expect("write", circle, interview)
    return _write(turn, _around(turn, circle, interview), "send_around", circle, interview)


@button("send_around", Who.COORDINATOR)
def send_around(turn: Turn, circle: Circle, interview: Interview, mark: int, shown: int) -> Message:
    readers = _around(turn, circle, interview)
    return _send(turn, readers, mark, shown) or write(turn, circle, interview)


@button("write_to", Who.COORDINATOR)
@typed("write_to", Who.COORDINATOR)
def write_to(turn: Turn, person: Person) -> Message:
    turn.expect("write_to", person)
    return _write(turn, [person], "send_to", person)


@button("send_to", Who.COORDINATOR)
def send_to(turn: Turn, person: Person, mark: int, shown: int) -> Message:
    return _send(turn, [person], mark, shown) or write_to(turn, person)


def _around(turn: Turn, circle: Circle, interview: Interview) -> list[Person]:
    if circle == "panel":
        everyone = [
            p for i in agenda.interviews_of(turn.session, interview.candidate) for p in i.panel
        ]
    else:
        day, room = (
            today.day_of(turn, interview.start),
            interview.room if circle == "room" else None,
        )
        held = agenda.between(turn.session, turn.drive, day.start, day.end, room)
        everyone = [person for i in held for person in (i.candidate, *i.panel)]
    if readers := [person for person in dict.fromkeys(everyone) if person.standing == "active"]:
        return readers
    raise Refusal("The plan has changed, and there is nobody there to write to.", HOME)


def _write(turn: Turn, readers: list[Person], route: str, *arguments: Argument) -> Message:
    names = listed(reader.name for reader in readers)
    if not turn.text:
        return Message("What should I write?", f"To {names}.\n{TYPE_IT}", [[HOME]])
    label = f"Send to {headcount(len(readers))}"
    return _preview(
        turn, f"To {names}.\n", [tap(label, route, *arguments, _hold(turn), _digest(readers))]
    )


def _hold(turn: Turn) -> int:
    """Keep what they typed until they send it, and return the mark that its button carries."""
    if len(turn.text) > LONGEST:
        raise Refusal(f"That is over {LONGEST:,} letters. Please send a shorter text.")
    mark = secrets.randbits(31)
    turn.remember(announcement=[mark, turn.text])
    return mark


def _preview(turn: Turn, addressed: str, offers: list[Button]) -> Message:
    text = f"{addressed}\n{_announcement(turn, turn.text).whole}\n\nTo change it, type it again."
    return Message("Preview", text, rows([*offers, tap("Do not send", "home")], 1))


def _send(turn: Turn, readers: Sequence[Person], mark: int, shown: int | None) -> Message | None:
    """None if the readers are no longer those of the preview, which must then be shown again."""
    previewed, turn.text = turn.account.memo.get("announcement") or (None, "")
    if previewed != mark:
        raise Refusal("That message has been sent or replaced.")
    if shown not in (None, _digest(readers)):
        turn.show(Message(text="Who would get this has changed, so nothing was sent yet."))
        return None
    turn.remember(announcement=None)
    for reader in readers:
        outbox.tell(turn.session, reader, _announcement(turn, turn.text))
    return Message(f"Sending to {headcount(len(readers))}", turn.text, [[HOME]]).lasting()


def _digest(readers: Sequence[Person]) -> int:
    return checksum(sorted(reader.id for reader in readers))


def _announcement(turn: Turn, text: str) -> Message:
    return Message(f"From the coordinator of {turn.drive.config.name}", text)
