"""Updates are stored before Telegram hears that they arrived, and struck off with their effect."""

import hashlib
from collections.abc import Iterable
from datetime import timedelta
from typing import Any

from sqlalchemy import bindparam, delete, select, update
from sqlalchemy.orm import Session

from bot.store.engine import wake
from bot.store.tables import Arrival, now

LISTENER = "inbox"
KINDS = ("message", "edited_message", "callback_query", "my_chat_member")
REPLAYS_END = timedelta(days=2)
"""Telegram keeps an unconfirmed update for one day."""

# Built once, since building a statement costs more than running it, and these run at every tap.
_SEEN = select(Arrival.mark).where(Arrival.mark.in_(bindparam("marks")))
_WAITING = select(Arrival.account_id).where(Arrival.account_id > 0).distinct()
_IS_THEIRS = Arrival.account_id == bindparam("sender")
_NEXT = select(Arrival.id, Arrival.update).where(_IS_THEIRS).order_by(Arrival.id).limit(1)
_STRIKE_OFF = (
    update(Arrival)
    .where(_IS_THEIRS, Arrival.update_id == bindparam("handled"))
    .values(account_id=None, update=None)
)


def receive(session: Session, updates: Iterable[dict[str, Any]]) -> None:
    """Store those not seen before. An id alone is no proof: ids start afresh after a quiet week."""
    arrivals = {}
    for arrived in updates:
        body: dict[str, Any] = next((arrived[kind] for kind in KINDS if kind in arrived), {})
        if sender := body.get("from", {}).get("id"):
            traits = [arrived["update_id"], sender, *map(body.get, ("id", "message_id", "date"))]
            mark = hashlib.sha256(repr(traits).encode()).hexdigest()[:32]
            arrivals[mark] = Arrival(
                mark=mark, update_id=arrived["update_id"], account_id=sender, update=arrived
            )
    seen = set(session.scalars(_SEEN, {"marks": list(arrivals)}))
    session.add_all(arrival for mark, arrival in arrivals.items() if mark not in seen)
    wake(session, LISTENER)


def waiting_accounts(session: Session) -> list[int]:
    return [account for account in session.scalars(_WAITING) if account]


def next_from(session: Session, account_id: int) -> tuple[int, dict[str, Any]] | None:
    """Their oldest unhandled update, with its row's id."""
    row = session.connection().execute(_NEXT, {"sender": account_id}).first()
    return (row.id, row.update) if row else None


def strike_off(session: Session, update_id: int, account_id: int) -> None:
    session.connection().execute(_STRIKE_OFF, {"sender": account_id, "handled": update_id})


def prune(session: Session) -> None:
    old = Arrival.created < now() - REPLAYS_END
    session.execute(delete(Arrival).where(old, Arrival.account_id.is_(None)))
