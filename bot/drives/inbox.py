"""Updates are stored before Telegram hears that they arrived, and struck off with their effect."""

import hashlib
from collections.abc import Iterable
from datetime import timedelta
from typing import Any

from sqlalchemy import delete, select, update
from sqlalchemy.orm import Session

from bot.store.engine import wake
from bot.store.tables import Arrival, now

LISTENER = "inbox"
KINDS = ("message", "edited_message", "callback_query", "my_chat_member")
REPLAYS_END = timedelta(days=2)
"""Telegram keeps an unconfirmed update for one day."""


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
    seen = set(session.scalars(select(Arrival.mark).where(Arrival.mark.in_(arrivals))))
    session.add_all(arrival for mark, arrival in arrivals.items() if mark not in seen)
    wake(session, LISTENER)


def waiting_accounts(session: Session) -> list[int]:
    accounts = select(Arrival.account_id).where(Arrival.account_id > 0).distinct()
    return [account for account in session.scalars(accounts) if account]


def next_from(session: Session, account_id: int) -> Arrival | None:
    theirs = select(Arrival).where(Arrival.account_id == account_id)
    return session.scalar(theirs.order_by(Arrival.id).limit(1))


def strike_off(session: Session, update_id: int, account_id: int) -> None:
    this = update(Arrival).where(Arrival.update_id == update_id, Arrival.account_id == account_id)
    session.execute(this.values(account_id=None, update=None))


def prune(session: Session) -> None:
    old = Arrival.created < now() - REPLAYS_END
    session.execute(delete(Arrival).where(old, Arrival.account_id.is_(None)))
