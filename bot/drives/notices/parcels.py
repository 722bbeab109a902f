"""The far end of the outbox: what a row says when its turn comes, and what its fate changes."""

from dataclasses import dataclass, replace

from sqlalchemy import update
from sqlalchemy.orm import Session

from bot.drives.message import File, Message
from bot.drives.notices import calendar_files, plan_notices
from bot.drives.notices.kinds import WORDINGS
from bot.drives.queries import agenda, links
from bot.drives.queries.agenda import Appointment
from bot.store.tables import Account, Notice, Person, now

NOT_JOINED, BLOCKED = "has not opened their link", "has blocked the bot"


@dataclass(frozen=True)
class Parcel:
    """A notice ready to leave, for a chat or else for an e-mail address."""

    id: int
    lane: str
    message: Message
    chat_id: int | None = None
    replaces: int | None = None
    board: str | None = None
    commands: list[tuple[str, str]] | None = None
    email: str = ""
    attachments: tuple[File, ...] = ()
    told: list[Appointment] | None = None
    is_bulk: bool = False
    channel: str = "telegram"


def pack(session: Session, notice: Notice, can_mail: bool) -> Parcel | None:
    """None if it is stale and has been dropped, or cannot leave and has been parked."""
    parcel = Parcel(
        notice.id, notice.lane, Message(), notice.chat_id, notice.replaces, notice.board
    )
    if notice.kind == "menu":
        return replace(parcel, commands=notice.content["commands"])
    message, told = wording(session, notice)
    if message is None:
        session.delete(notice)
        return None
    parcel = replace(parcel, message=message, told=told, is_bulk=notice.bulk)
    person = notice.person
    if person is None:
        account = session.get(Account, notice.chat_id) if notice.board else None
        on_board = account is not None and account.board == notice.board
        return replace(parcel, replaces=account.board_message) if account and on_board else parcel
    if person.account and not person.account.unreachable:
        parcel = replace(parcel, chat_id=person.account.id)
    elif can_mail and person.email:
        dated = notice.kind in ("plan", "reminder")
        files = calendar_files.calendar_files(session, person) if dated else []
        message = outside_chat(session, person, message)
        parcel = replace(
            parcel, message=message, email=person.email, attachments=tuple(files), channel="mail"
        )
    else:
        park(session, notice, why_unreachable(person))
        return None
    notice.tried = True
    return parcel


def why_unreachable(person: Person) -> str:
    return (person.account and person.account.unreachable) or NOT_JOINED


def delivered(session: Session, parcel: Parcel, message_id: int | None) -> None:
    notice = session.get(Notice, parcel.id)
    if parcel.board and (account := session.get(Account, parcel.chat_id)):
        account.board, account.board_message = parcel.board, message_id
    if notice is None:
        return
    person = notice.person
    if person and parcel.told is not None:
        if parcel.chat_id not in (None, person.account_id):
            return  # their link was reissued while it was on its way
        person.told = list(parcel.told)
        if agenda.appointments_of(session, person) != parcel.told:
            notice.tried = False  # a newer version came while it was on its way
            return
    session.delete(notice)


def unreachable(session: Session, parcel: Parcel, reason: str) -> None:
    """The chat is closed to the bot. What a person is owed stays, to go by e-mail or be parked."""
    if account := session.get(Account, parcel.chat_id):
        account.unreachable = reason
    notice = session.get(Notice, parcel.id)
    if notice and not notice.person:
        session.delete(notice)


def refused(session: Session, parcel: Parcel, reason: str) -> None:
    if notice := session.get(Notice, parcel.id):
        park(session, notice, reason)


def park(session: Session, notice: Notice, reason: str) -> None:
    """Keep it for later and for the coordinator's list, unless it would be stale by then."""
    if notice.person_id is None or notice.expires:
        session.delete(notice)
    else:
        notice.parked = reason


def retry_parked(session: Session) -> None:
    """For start-up, when settings such as e-mail may have changed."""
    session.execute(update(Notice).where(Notice.parked > "").values(parked="", created=now()))


def wording(session: Session, notice: Notice) -> tuple[Message | None, list[Appointment] | None]:
    """None if it is stale. A notice about the plan comes with the interviews that it gives."""
    person = notice.person
    if notice.expires and notice.expires <= now():
        return None, None
    if person is None or notice.kind in ("text", "reviews"):
        file = notice.file if notice.content["file"] else None
        return Message.from_content(notice.content, file), None
    if notice.kind != "plan":
        return WORDINGS[notice.kind](session, person, notice.content), None
    old, new = agenda.last_told(person), agenda.appointments_of(session, person)
    if old == new and not notice.tried:
        return None, None
    return plan_notices.plan_notice(session, person, old, new), new


def outside_chat(session: Session, person: Person, message: Message) -> Message:
    link = links.start_link(session, person.secret)
    footer = f"To answer on Telegram, open your own link: {link}\nOr write to the coordinator."
    text = f"{message.text.strip()}\n\n{person.drive.config.name}\n{footer}".strip()
    return Message(message.title, text)
