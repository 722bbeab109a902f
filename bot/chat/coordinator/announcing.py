"""/announce: one message to a whole role, after a preview."""

import secrets
from typing import Literal

from bot.chat.layout import only_if, rows
from bot.chat.routes import HOME, Who, button, command, typed
from bot.chat.turn import Turn
from bot.drives.message import Message, Refusal, tap
from bot.drives.queries import people
from bot.drives.queues import outbox
from rap_core.phrases import headcount

Audience = Literal["candidates", "shortlisted", "faculty"]
AUDIENCES: dict[Audience, str] = {
    "candidates": "All candidates",
    "shortlisted": "The shortlist",
    "faculty": "Faculty",
}
LONGEST = 3500


@command("announce", Who.COORDINATOR, "Write to candidates or faculty")
@button("announce", Who.COORDINATOR)
@typed("announce", Who.COORDINATOR)
def announce(turn: Turn) -> Message:
    turn.expect("announce")
    if not turn.text:
        return Message("What should I announce?", "Type it. You see it before it goes.", [[HOME]])
    if len(turn.text) > LONGEST:
        raise Refusal(f"That is over {LONGEST:,} letters. Please send a shorter text.")
    mark = secrets.randbits(31)
    turn.remember(announcement=[mark, turn.text])
    sizes = {audience: people.size_of(turn.session, turn.drive, audience) for audience in AUDIENCES}
    offers = [
        only_if(
            size, tap(f"Send to {AUDIENCES[audience].lower()} ({size:,})", "send", audience, mark)
        )
        for audience, size in sizes.items()
    ]
    text = f"\n{_announcement(turn, turn.text).whole}\n\nTo change it, type it again."
    return Message("Preview", text, rows([*offers, tap("Do not send", "home")], 1))


@button("send", Who.COORDINATOR)
def send(turn: Turn, audience: Audience, mark: int) -> Message:
    previewed, text = turn.account.memo.get("announcement") or (None, "")
    if previewed != mark:
        raise Refusal("That announcement has been sent or replaced.")
    turn.remember(announcement=None)
    readers = people.members(turn.session, turn.drive, audience)
    for reader in readers:
        outbox.tell(turn.session, reader, _announcement(turn, text))
    return Message(f"Sending to {headcount(len(readers))}", text, [[HOME]]).lasting()


def _announcement(turn: Turn, text: str) -> Message:
    return Message(f"From the coordinator of {turn.drive.config.name}", text)
