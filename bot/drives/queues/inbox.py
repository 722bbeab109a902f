"""Updates are stored before Telegram hears that they arrived, and struck off with their effect."""

import hashlib
import zlib
from collections.abc import Iterable
from datetime import timedelta
from typing import Any, NamedTuple

from sqlalchemy import bindparam, delete, func, select, update
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.orm import Session

from bot.store.engine import wake
from bot.store.tables import Arrival, now

LISTENER = "inbox"
KINDS = ("message", "edited_message", "callback_query", "my_chat_member")
REPLAYS_END = timedelta(days=2)
"""Telegram keeps an unconfirmed update for one day, and lets a message be edited for two."""

# Built once, since building a statement costs more than running it, and these run at every tap.
_ADD = {
    "sqlite": sqlite.insert(Arrival).on_conflict_do_nothing(),
    "postgresql": postgresql.insert(Arrival).on_conflict_do_nothing(),
}
_IS_THEIRS = Arrival.account_id == bindparam("sender")
_ENDS = select(func.min(Arrival.id).label("oldest"), func.max(Arrival.id).label("newest"))
_EVERYONES, _THEIRS = (
    select(Arrival.account_id, Arrival.id, Arrival.update, ends.c.newest)
    .join(ends, Arrival.id == ends.c.oldest)
    .order_by(Arrival.id)
    for ends in (
        _ENDS.where(Arrival.account_id.is_not(None)).group_by(Arrival.account_id).subquery(),
        _ENDS.where(_IS_THEIRS).subquery(),
    )
)
_STRIKE_OFF = (
    update(Arrival)
    .where(_IS_THEIRS, Arrival.update_id == bindparam("handled"))
    .values(account_id=None, update=None)
)


class Waiting(NamedTuple):
    """An account's oldest unhandled update, and the ids of its row and of their newest."""

    account_id: int
    id: int
    update: dict[str, Any]
    newest: int


def add(
    session: Session, mark: str, update_id: int, account_id: int, update: dict[str, Any]
) -> None:
    """Store an update of any channel, unless one with this mark has been seen."""
    _add(session, [_row(mark, update_id, account_id, update)])


def receive(session: Session, updates: Iterable[dict[str, Any]]) -> None:
    """Store those not seen before. An id alone is no proof: ids start afresh after a quiet week."""
    rows: list[dict[str, Any]] = []
    for arrived in updates:
        body: dict[str, Any] = next((arrived[kind] for kind in KINDS if kind in arrived), {})
        sender = body.get("from", {})
        is_edit = "edited_message" in arrived
        if (
            not sender.get("id")
            or sender.get("is_bot")
            or (is_edit and _is_unchanged(session, body, rows))
        ):
            continue
        traits = [arrived["update_id"], sender["id"], *map(body.get, ("id", "message_id", "date"))]
        mark = hashlib.sha256(repr(traits).encode()).hexdigest()[:32]
        rows.append(_row(mark, arrived["update_id"], sender["id"], arrived) | {"gist": _gist(body)})
    if rows:
        _add(session, rows)


def waiting(session: Session, account_id: int | None = None) -> list[Waiting]:
    """Of everyone, or of one account."""
    query = _EVERYONES if account_id is None else _THEIRS
    return list(map(Waiting._make, session.connection().execute(query, {"sender": account_id})))


def strike_off(session: Session, update_id: int, account_id: int) -> None:
    session.connection().execute(_STRIKE_OFF, {"sender": account_id, "handled": update_id})


def prune(session: Session) -> None:
    old = Arrival.created < now() - REPLAYS_END
    session.execute(delete(Arrival).where(old, Arrival.account_id.is_(None)))


def _is_unchanged(session: Session, edited: dict[str, Any], batch: list[dict[str, Any]]) -> bool:
    """Telegram reports a reaction to a message as an edit of it, with no other sign."""
    if edited.get("edit_date", 0) - edited["date"] > REPLAYS_END.total_seconds():
        return True
    gist = _gist(edited)
    seen = select(Arrival.id).where(Arrival.gist == gist).limit(1)
    return any(row["gist"] == gist for row in batch) or session.scalar(seen) is not None


def _gist(body: dict[str, Any]) -> int | None:
    """Which message it is, and 12 bits of what it says."""
    if "message_id" not in body:
        return None
    file = body.get("document", {}).get("file_unique_id")
    says = zlib.crc32(ascii([body.get("text"), body.get("caption"), file]).encode())
    return zlib.crc32(f"{body['from']['id']} {body['message_id']}".encode()) << 12 | says & 0xFFF


def _row(mark: str, update_id: int, account_id: int, update: dict[str, Any]) -> dict[str, Any]:
    return {"mark": mark, "update_id": update_id, "account_id": account_id, "update": update}


def _add(session: Session, rows: list[dict[str, Any]]) -> None:
    connection = session.connection()
    connection.execute(_ADD[connection.dialect.name], rows)
    wake(session, LISTENER)
