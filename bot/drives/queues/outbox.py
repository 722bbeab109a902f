"""Owing a message: a row written in the transaction that caused it."""

from collections.abc import Collection
from datetime import datetime
from itertools import islice
from typing import Any

from sqlalchemy import delete, insert, select, update
from sqlalchemy.orm import Session

from bot.drives.message import Message
from bot.store.engine import wake
from bot.store.tables import Account, Notice, Person, now
from bot.store.tables.web import FIRST_WEB_ID

LISTENER = "outbox"
WEB_LANE, MAIL_LANE = "web", "mail"


def reply(
    session: Session,
    chat_id: int,
    message: Message,
    *,
    replaces: int | None = None,
    board: str | None = None,
    asked_on: str = "",
) -> None:
    """Write in a chat, ahead of bulk. A newer text for the same message drops an unsent one.

    An answer stays on the channel that it was asked on. Anything else goes to each that they use.
    """
    lane = f"{WEB_LANE if asked_on == 'web' or chat_id >= FIRST_WEB_ID else 'chat'} {chat_id}"
    if replaces or board:
        same = Notice.replaces == replaces if replaces else Notice.board == board
        session.execute(delete(Notice).where(Notice.lane == lane, same))
    notice = Notice(lane=lane, chat_id=chat_id, replaces=replaces, board=board)
    notice.content, notice.file = message.to_content(), message.file and message.file.data
    notice.content["is_answer"] = bool(asked_on)
    _post(session, notice)


def set_menu(session: Session, chat_id: int | None, commands: dict[str, str]) -> None:
    """With no chat, this is the menu of everyone who has none of their own."""
    if chat_id and chat_id >= FIRST_WEB_ID:
        return  # a page is given its menu with its news
    lane, content = f"menu {chat_id}", {"commands": list(commands.items())}
    session.execute(delete(Notice).where(Notice.lane == lane))
    _post(session, Notice(kind="menu", lane=lane, chat_id=chat_id, content=content))


def mail(session: Session, address: str, message: Message, expires: datetime) -> None:
    """Write to someone who is in no drive yet."""
    content = message.to_content() | {"address": address}
    _post(
        session, Notice(lane=f"{MAIL_LANE} {address}", bulk=True, content=content, expires=expires)
    )


def tell_coordinators(session: Session, message: Message) -> None:
    for account_id in coordinator_ids(session):
        tell_coordinator(session, account_id, message)


def tell_coordinator(session: Session, account_id: int, message: Message) -> None:
    """Unasked. It is counted until they look, for an e-mail that calls them back."""
    reply(session, account_id, message.lasting())
    account = session.get_one(Account, account_id)
    if account.email and not account.is_on_telegram:
        since, many = account.memo.get("unseen") or (now().timestamp(), 0)
        account.memo = account.memo | {"unseen": [since, many + 1]}


def coordinator_ids(session: Session) -> list[int]:
    return list(session.scalars(select(Account.id).where(Account.appointed.is_not(None))))


def tell(
    session: Session, person: Person, message: Message, expires: datetime | None = None
) -> None:
    """Owe a person this message, by Telegram or else by e-mail."""
    owe(session, person, "text", message.lasting().to_content(), expires)


def owe(
    session: Session,
    person: Person,
    kind: str,
    content: dict[str, Any],
    expires: datetime | None = None,
) -> None:
    notice = Notice(kind=kind, lane=lane_of(person), person_id=person.id, bulk=True)
    notice.content, notice.expires = content, expires
    _post(session, notice)


def owe_plan(session: Session, person_ids: Collection[int]) -> None:
    """Owe each one notice, worded when it is sent, so that it gives the net change by then."""
    remaining = iter(person_ids)
    while batch := set(islice(remaining, 1000)):
        owed = update(Notice).where(Notice.kind == "plan", Notice.person_id.in_(batch))
        afresh = owed.values(parked="", reported=False, created=now())
        renewed = session.scalars(afresh.returning(Notice.person_id))
        others = select(Person.id, Person.account_id).where(Person.id.in_(batch - set(renewed)))
        rows = [
            {"kind": "plan", "lane": _lane(id, account_id), "person_id": id, "bulk": True}
            for id, account_id in session.execute(others.order_by(Person.id))
        ]
        if rows:
            session.execute(insert(Notice), rows)
    wake(session, LISTENER)


def release(session: Session, person: Person) -> None:
    """Try again all that they are owed, since the way to reach them has changed."""
    owed = update(Notice).where(Notice.person_id == person.id)
    session.execute(owed.values(parked="", lane=lane_of(person)))
    wake(session, LISTENER)


def lane_of(person: Person) -> str:
    return _lane(person.id, person.account_id)


def _lane(person_id: int, account_id: int | None) -> str:
    is_on_telegram = account_id and account_id < FIRST_WEB_ID
    return f"chat {account_id}" if is_on_telegram else f"person {person_id}"


def mail_lane(person: Person) -> str:
    """Their notices are moved to it once it is known that they go by e-mail."""
    return f"{MAIL_LANE} {person.id}"


def _post(session: Session, notice: Notice) -> None:
    session.add(notice)
    wake(session, LISTENER)
