"""The far end of the outbox: what a row says when its turn comes, and what its fate changes."""

from dataclasses import dataclass, replace
from typing import Any

from sqlalchemy import bindparam, delete, update
from sqlalchemy.orm import Session

from bot.drives.message import Message, lines
from bot.drives.notices import calendar_mail, plan_notices
from bot.drives.notices.calendar_files import Invitation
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
DATED = ("plan", "reminder")
"""The kinds whose e-mail carries an invitation, if the reader's calendar lacks one."""
_STRIKE_OFF = delete(Notice).where(Notice.id == bindparam("id"))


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
    invitation: Invitation | None = None
    told: list[Appointment] | None = None
    is_bulk: bool = False
    channel: str = "telegram"
    web_copy: Message | None = None
    """What their conversation on the web, if they have one, shows once this is delivered."""
    person_id: int | None = None


def pack(session: Session, notice: Notice, can_mail: bool) -> Parcel | None:
    """None if it is stale and dropped, cannot leave and is parked, or is moved to the mail."""
    parcel = Parcel(
        notice.id, notice.lane, Message(), notice.chat_id, notice.replaces, notice.board
    )
    if notice.kind == "menu":
        return replace(parcel, commands=notice.content["commands"])
    person = notice.person
    by_chat = bool(person and person.account and person.account.is_on_telegram)
    by_mail = bool(can_mail and person and person.email)
    is_for_calendar = notice.kind == calendar_mail.KIND
    if (
        person
        and by_mail
        and (is_for_calendar or not by_chat)
        and notice.lane != outbox.mail_lane(person)
    ):
        notice.lane = outbox.mail_lane(person)
        return None
    parcel = replace(parcel, is_bulk=notice.bulk, person_id=notice.person_id)
    if person and by_mail and is_for_calendar:
        return _for_a_calendar(session, notice, person, parcel)
    message, told = wording(session, notice)
    if message is None:
        session.delete(notice)
        return None
    parcel = replace(parcel, message=message, told=told)
    if not notice.content.get("is_answer") and Links.of(session).web:
        parcel = replace(parcel, web_copy=message)
    if address := notice.content.get("address") if person is None else None:
        return replace(parcel, email=address, channel="mail", web_copy=None)
    if person is None:
        return _for_a_chat(session, notice, parcel)
    if by_chat:
        parcel = replace(parcel, chat_id=person.account_id)
    elif by_mail:
        parcel = _by_mail(session, person, parcel, notice.id)
        if notice.kind in DATED:
            parcel = replace(parcel, invitation=calendar_mail.next_for(session, person))
    else:
        park(session, notice, why_unreachable(person))
        return None
    notice.tried = True
    return parcel


def _by_mail(session: Session, person: Person, parcel: Parcel, notice_id: int = 0) -> Parcel:
    message = outside_chat(session, person, parcel.message, notice_id)
    return replace(parcel, message=message, email=person.email, channel="mail")


def _for_a_calendar(
    session: Session, notice: Notice, person: Person, parcel: Parcel
) -> Parcel | None:
    if invitation := calendar_mail.next_for(session, person):
        note = calendar_mail.cover_note(person, invitation)
        return _by_mail(session, person, replace(parcel, message=note, invitation=invitation))
    session.delete(notice)
    return None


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
    if not (parcel.person_id or parcel.web_copy or parcel.board):  # a plain reply, as most are
        session.connection().execute(_STRIKE_OFF, {"id": parcel.id})
        return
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
    if person and person.account and (person.account.awaiting or "").startswith("sure:"):
        person.account.awaiting = None  # a typed yes could now be meant for this notice
    if person and (parcel.invitation or parcel.told is not None):
        calendar_mail.delivered(session, person, parcel.invitation)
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
    is_extra = notice.kind == calendar_mail.KIND
    if notice.person_id is None or is_extra or (notice.expires and not may_look):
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
    if notice.kind == calendar_mail.KIND or (notice.expires and notice.expires <= now()):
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
        web and "Whoever has your link can answer for you, so please do not forward this.",
    )
    return Message(message.title, "\n\n".join(filter(None, (lead, message.text.strip(), footer))))
