"""The far end of the outbox: what a row says when its turn comes, and what its fate changes."""

from dataclasses import dataclass, replace
from typing import Any

from sqlalchemy import update
from sqlalchemy.orm import Session

from bot.drives.message import File, Message, lines
from bot.drives.notices import calendar_files, plan_notices
from bot.drives.notices.kinds import WORDINGS
from bot.drives.queries import agenda
from bot.drives.queries.agenda import Appointment
from bot.drives.queries.links import Links
from bot.drives.queues import outbox
from bot.drives.web import transcript
from bot.store.engine import wake
from bot.store.tables import Account, Notice, Person, now
from bot.store.tables.web import Mailed

NOT_JOINED, BLOCKED = "has not opened their link", "has blocked the bot"
UNSEEN, NO_TELEGRAM = "has not looked at it on the web", "is on Telegram, which is turned off"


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
    web_copy: Message | None = None
    """What their conversation on the web, if they have one, shows once this is delivered."""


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
    if not notice.content.get("is_answer") and Links.of(session).web:
        parcel = replace(parcel, web_copy=message)
    if address := notice.content.get("address") if person is None else None:
        return replace(parcel, email=address, channel="mail", web_copy=None)
    if person is None:
        return _for_a_chat(session, notice, parcel)
    if person.account and person.account.is_on_telegram:
        parcel = replace(parcel, chat_id=person.account.id)
    elif can_mail and person.email:
        dated = notice.kind in ("plan", "reminder")
        files = calendar_files.calendar_files(session, person) if dated else []
        message = outside_chat(session, person, message, notice.id)
        parcel = replace(
            parcel, message=message, email=person.email, attachments=tuple(files), channel="mail"
        )
    else:
        park(session, notice, why_unreachable(person))
        return None
    notice.tried = True
    return parcel


def _for_a_chat(session: Session, notice: Notice, parcel: Parcel) -> Parcel:
    account = session.get(Account, notice.chat_id) if notice.board or parcel.web_copy else None
    if account and notice.board and account.board == notice.board:
        parcel = replace(parcel, replaces=account.board_message)
    has_left_telegram = account and account.unreachable and account.web_revision
    if notice.lane.startswith(outbox.WEB_LANE) or has_left_telegram:
        return replace(parcel, channel="web", web_copy=parcel.message)
    return parcel


def why_unreachable(person: Person) -> str:
    if person.account and person.account.is_web_only:
        return UNSEEN
    return (person.account and person.account.unreachable) or NOT_JOINED


def delivered(session: Session, parcel: Parcel, message_id: int | None) -> None:
    notice = session.get(Notice, parcel.id)
    if notice is None and parcel.channel == "web":
        return  # a newer text took its place, or it was recorded already as the bot stopped
    if notice and parcel.web_copy:
        message_id = _show_on_the_web(session, notice, parcel, parcel.web_copy) or message_id
    if parcel.board and (account := session.get(Account, parcel.chat_id)):
        account.board, account.board_message = parcel.board, message_id
    if notice:
        strike_off(session, notice, parcel)


def _show_on_the_web(
    session: Session, notice: Notice, parcel: Parcel, message: Message
) -> int | None:
    """Returns the number of the message, if the web is where the parcel went."""
    person = notice.person
    if person and parcel.email:
        mailed = Mailed(notice_id=notice.id, person_id=person.id, kind=notice.kind)
        mailed.content = notice.content
        mailed.expires = notice.expires or now() + transcript.MESSAGES_KEPT_FOR
        session.merge(mailed)
    account_id = parcel.chat_id or (person and person.account_id)
    account = session.get(Account, account_id) if account_id else None
    if account is None:
        wake(session, transcript.listener(account_id or 0))  # its page learns that it is erased
    elif parcel.channel == "web":
        row = transcript.show(session, account, message, parcel.replaces)
        if parcel.board:
            session.flush()
            return transcript.number_of(row)
    elif account.web_revision:
        transcript.show(session, account, message)
    return None


def strike_off(session: Session, notice: Notice, parcel: Parcel) -> None:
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
    account = notice.person and notice.person.account
    may_look = bool(account and account.web_revision)
    if notice.person_id is None or (notice.expires and not may_look):
        session.delete(notice)
        return
    notice.parked, notice.reported = reason, notice.reported or bool(notice.expires)
    if account and may_look:
        wake(session, transcript.listener(account.id))


def retry_parked(session: Session) -> None:
    """For start-up, when settings such as e-mail may have changed."""
    session.execute(update(Notice).where(Notice.parked > "").values(parked="", created=now()))


def telegram_is_back(session: Session) -> None:
    session.execute(update(Account).filter_by(unreachable=NO_TELEGRAM).values(unreachable=None))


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


def wording_again(
    session: Session, person: Person, kind: str, content: dict[str, Any]
) -> Message | None:
    """A notice that has been delivered, as it would read now."""
    if kind == "plan":
        entries = agenda.appointments_of(session, person)
        return plan_notices.plan_notice(session, person, [], entries) if entries else None
    if kind in WORDINGS:
        return WORDINGS[kind](session, person, content)
    return Message.from_content(content, None)


def outside_chat(session: Session, person: Person, message: Message, notice_id: int = 0) -> Message:
    """With no buttons. A link to the web comes first, and leads to this very notice."""
    links = Links.of(session)
    web, telegram = links.own_on_the_web(person.id, person.secret), links.on_telegram(person.secret)
    verb = "Answer" if any(message.buttons) else "See this"
    lead = web and f"{verb} here, with no password:\n{web}{f'~{notice_id}' if notice_id else ''}"
    footer = lines(
        person.drive.config.name,
        telegram and f"To answer on Telegram, open your own link: {telegram}",
        "Or write to the coordinator.",
        web and "Whoever has your link can answer for you, so please do not forward this.",
    )
    return Message(message.title, "\n\n".join(filter(None, (lead, message.text.strip(), footer))))
