"""What a button would confirm, held until it is tapped, because a button is too small for it."""

import secrets
from collections.abc import Iterable
from datetime import UTC, datetime
from typing import Any

from bot.chat.routes import HOME, STALE, Forbidden
from bot.chat.turn import Turn
from rap_core.model import Span

MOST_HELD = 10
GONE = "That has been dealt with, or is too old. Nothing was changed."


def hold(turn: Turn, kind: str, **values: Any) -> int:
    """The number for the button to carry."""
    mark, earlier = secrets.randbits(31), turn.account.memo.get("offers", [])
    offer = {"mark": mark, "kind": kind, "drive": turn.drive.id, "values": values}
    turn.remember(offers=[*earlier, offer][-MOST_HELD:])
    return mark


def look_at(turn: Turn, kind: str, mark: int) -> dict[str, Any]:
    offer = next((o for o in turn.account.memo.get("offers", []) if o["mark"] == mark), None)
    if offer is None:
        raise Forbidden(GONE, HOME)
    if (offer["kind"], offer["drive"]) != (kind, turn.drive.id):
        raise Forbidden(STALE, HOME)
    return dict(offer["values"])


def take(turn: Turn, kind: str, mark: int) -> dict[str, Any]:
    """Each offer can be taken once."""
    values = look_at(turn, kind, mark)
    turn.remember(offers=[o for o in turn.account.memo["offers"] if o["mark"] != mark])
    return values


def packed(spans: Iterable[Span]) -> list[list[float]]:
    return [[span.start.timestamp(), span.end.timestamp()] for span in spans]


def unpacked(ends: Iterable[list[float]]) -> list[Span]:
    return [Span(*(datetime.fromtimestamp(end, UTC) for end in pair)) for pair in ends]
