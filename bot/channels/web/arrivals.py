"""What a browser sends, on its way through the inbox and into the conversation."""

import hashlib
import logging
import secrets
from typing import Any

from sqlalchemy import bindparam, func, select
from sqlalchemy.orm import Session

from bot.chat import conversation
from bot.chat.events import Document, Event, Origin, Said, Tapped
from bot.drives.intake import enrolment, setup
from bot.drives.message import Message
from bot.drives.queues import inbox
from bot.drives.web import handing_over, transcript
from bot.store.engine import Store, StoreError
from bot.store.tables import Account, Arrival

log = logging.getLogger(__name__)

CHANNEL = "web"

_STANDING = select(
    select(Arrival.id).where(Arrival.mark == bindparam("mark")).exists(),
    select(func.count(Arrival.id)).where(Arrival.account_id == bindparam("id")).scalar_subquery(),
)


def mark_of(event_id: str) -> str:
    """A page gives each event an id, and sends it again until it hears that it has arrived."""
    return hashlib.sha256(f"{CHANNEL} {event_id}".encode()).hexdigest()[:32]


def standing(session: Session, account: Account, event_id: str) -> tuple[bool, int]:
    """Whether this event has come before, and how many of theirs wait to be handled."""
    found = session.connection().execute(_STANDING, {"mark": mark_of(event_id), "id": account.id})
    is_known, waiting = found.one()
    return bool(is_known), waiting


def post(session: Session, account: Account, event: dict[str, Any], event_id: str = "") -> None:
    number = secrets.randbits(52)
    update = {"channel": CHANNEL, "origin": [account.id, account.name, number], "event": event}
    inbox.add(session, mark_of(event_id or secrets.token_hex()), number, account.id, update)


def handle(store: Store, update: dict[str, Any]) -> None:
    """While the store is in trouble the update stays in the inbox. A fault here drops it."""
    account_id, name, number = update["origin"]
    origin = Origin(account_id, name, number, CHANNEL)
    try:
        if "asked" in update["event"]:
            _lead_to_the_question(store, origin, update["event"]["asked"])
        elif alert := conversation.take(store, origin, _event(update["event"])):
            with store.write() as session:
                if account := session.get(Account, account_id):
                    transcript.show(session, account, Message(text=alert), kind="alert")
    except StoreError:
        raise
    except Exception:
        log.exception("An event from a browser broke its handler.")
        conversation.apologise(store, origin)


def _event(stored: dict[str, Any]) -> Event:
    if "data" in stored:
        return Tapped(**stored)
    return Document(**stored) if "file_id" in stored else Said(**stored)


def _lead_to_the_question(store: Store, origin: Origin, asked: dict[str, Any]) -> None:
    """After a link: what its e-mail asked or, if that no longer holds, where things stand."""
    with store.write() as session:
        account = session.get(Account, origin.account_id)
        person = account and enrolment.person_of(session, setup.current_drive(session), account)
        is_asked = (
            account and person and handing_over.ask_again(session, account, person, asked["notice"])
        )
        if is_asked or asked["is_greeted"]:
            inbox.strike_off(session, origin.update_id, origin.account_id)
            return
    conversation.take(store, origin, Said("/start"))
