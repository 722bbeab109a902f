"""A conversation as a browser shows it. With no Telegram to keep it, the store must."""

import re
from collections.abc import Sequence
from datetime import timedelta
from typing import Any, Literal

from sqlalchemy import bindparam, delete, func, select, update
from sqlalchemy.orm import Session

from bot.drives.message import Button, File, Message
from bot.drives.notices.kinds import each_sweep
from bot.store.engine import wake
from bot.store.tables import Account, Drive, Person, now
from bot.store.tables.web import FIRST_WEB_ID, Mailed, WebFile, WebMessage

COMMAND = re.compile(r"/(\w+)")
MESSAGES_SHOWN = 100
MESSAGES_KEPT_FOR = timedelta(days=60)
FILES_KEPT_FOR = timedelta(days=7)
DOCUMENTS_KEPT_FOR = timedelta(hours=1)
"""A participant's upload is a CV or the like, which is read at once and not needed again."""

_IS_THEIRS = WebMessage.account_id == bindparam("account")
_LATEST = (
    select(WebMessage.id, WebMessage.revision, WebMessage.unseen_notice_id)
    .where(_IS_THEIRS)
    .order_by(WebMessage.id.desc())
    .limit(MESSAGES_SHOWN)
)
_CHANGED = (
    select(WebMessage)
    .where(_IS_THEIRS, WebMessage.revision > bindparam("after"))
    .order_by(WebMessage.id.desc())
    .limit(MESSAGES_SHOWN)
)


def listener(account_id: int) -> str:
    return f"web {account_id}"


def touch(session: Session, account: Account) -> int:
    """Have their open pages look again."""
    account.web_revision += 1
    wake(session, listener(account.id))
    return account.web_revision


def show(
    session: Session,
    account: Account,
    message: Message,
    replaces: int | None = None,
    kind: Literal["bot", "own", "alert"] = "bot",
) -> WebMessage:
    row = find(session, account, replaces) or WebMessage(account_id=account.id)
    row.kind, row.title, row.text = kind, message.title, message.text
    row.buttons, row.revision = _stored_buttons(message), touch(session, account)
    row.commands = sorted(filter(message.offers, set(COMMAND.findall(message.whole))))
    if message.file:
        row.file = described(keep_file(session, account, message.file, is_upload=False))
    session.add(row)
    return row


def number_of(row: WebMessage) -> int:
    """Its id as the conversation knows it, which no message on Telegram can have."""
    return FIRST_WEB_ID + row.id


def find(session: Session, account: Account, number: int | None) -> WebMessage | None:
    if number is None or not 0 < number - FIRST_WEB_ID < 2**31:
        return None
    row = session.get(WebMessage, number - FIRST_WEB_ID)
    return row if row and (row.account_id, row.kind) == (account.id, "bot") else None


def reads_as(row: WebMessage, message: Message) -> bool:
    shown = (message.title, message.text, _stored_buttons(message))
    return (row.title, row.text, row.buttons) == shown


def last_message(session: Session, account: Account) -> WebMessage | None:
    return session.scalars(_CHANGED.limit(1), {"account": account.id, "after": 0}).first()


def since(
    session: Session, account: Account, revision: int, with_unseen: bool
) -> tuple[list[int], list[WebMessage]]:
    """The numbers of the messages to show, oldest first, and those of them that have changed."""
    theirs = {"account": account.id, "after": revision}
    latest = session.connection().execute(_LATEST, theirs).all()
    shown = {row.id for row in latest if with_unseen or not row.unseen_notice_id}
    changed = [row for row in session.scalars(_CHANGED, theirs) if row.id in shown]
    return [FIRST_WEB_ID + id for id in sorted(shown)], changed[::-1]


def keep_file(session: Session, account: Account, file: File, is_upload: bool) -> WebFile:
    kept_for = DOCUMENTS_KEPT_FOR if is_upload and not account.appointed else FILES_KEPT_FOR
    kept = WebFile(account_id=account.id, name=file.name, size=len(file.data), data=file.data)
    kept.is_upload, kept.expires = is_upload, now() + kept_for
    session.add(kept)
    session.flush()
    return kept


def described(file: WebFile) -> dict[str, Any]:
    return {"id": file.id, "name": file.name, "size": file.size}


def bytes_uploaded(session: Session, account: Account) -> int:
    theirs = (WebFile.account_id == account.id, WebFile.is_upload)
    return session.scalar(select(func.sum(WebFile.size)).where(*theirs)) or 0


def hand_on(session: Session, old: Account, new: Account) -> None:
    """The same person goes on under another account."""
    for table in (WebMessage, WebFile):
        session.execute(update(table).where(table.account_id == old.id).values(account_id=new.id))
    new.web_revision += old.web_revision
    touch(session, new)
    touch(session, old)


def erase_mentions(session: Session, person: Person, name: str) -> None:
    """Of those who could be shown this person, each message with the name goes, and every file."""
    in_drive = select(Person.account_id).where(Person.drive_id == person.drive_id)
    if person.role == "candidate":
        in_drive = in_drive.where((Person.role == "faculty") | (Person.id == person.id))
    is_coordinator = Account.appointed.is_not(None)
    readers = select(Account.id).where(is_coordinator | Account.id.in_(in_drive))
    may_list_them = ~WebFile.is_upload | WebFile.account_id.in_(readers.where(is_coordinator))
    session.execute(delete(WebFile).where(WebFile.account_id.in_(readers), may_list_them))
    if not name:
        return
    names_them = re.compile(rf"(?<!\w){re.escape(name)}(?!\w)").search
    rows = select(WebMessage.id, WebMessage.account_id, WebMessage.title, WebMessage.text)
    rows = rows.add_columns(WebMessage.buttons).where(WebMessage.account_id.in_(readers))
    naming = {
        row.id: row.account_id
        for row in session.execute(rows.execution_options(yield_per=2000))
        if any(map(names_them, (row.title, row.text, *(b.label for b in buttons_of(row)))))
    }
    for id in naming:
        session.execute(delete(WebMessage).where(WebMessage.id == id))
    for account_id in set(naming.values()):
        touch(session, session.get_one(Account, account_id))
    for mailed in session.scalars(select(Mailed)).all():
        if any(names_them(mailed.content.get(part) or "") for part in ("title", "text")):
            session.delete(mailed)


def erase_all(session: Session, drive: Drive) -> None:
    """When a finished drive's candidates are erased, any conversation so far may name one."""
    theirs = select(Person.id).where(Person.drive_id == drive.id)
    session.execute(delete(Mailed).where(Mailed.person_id.in_(theirs)))
    of_others = select(Person.account_id).where(
        Person.account_id.is_not(None), Person.role == "candidate", Person.drive_id != drive.id
    )
    readers = select(Account.id).where(
        Account.web_revision > 0, Account.appointed.is_not(None) | Account.id.not_in(of_others)
    )
    for table in (WebMessage, WebFile):
        session.execute(delete(table).where(table.account_id.in_(readers)))
    for account in session.scalars(select(Account).where(Account.id.in_(readers))).all():
        touch(session, account)


def buttons_of(row: Any) -> list[Button]:
    return [Button(*button) for buttons in row.buttons for button in buttons]


def _stored_buttons(message: Message) -> list[Sequence[Any]]:
    return [[list(button) for button in row] for row in message.buttons if row]


@each_sweep
def _drop_what_is_old(session: Session, drive: Drive) -> None:
    session.execute(delete(WebMessage).where(WebMessage.created < now() - MESSAGES_KEPT_FOR))
    session.execute(delete(WebFile).where(WebFile.expires < now()))
    session.execute(delete(Mailed).where(Mailed.expires < now()))
