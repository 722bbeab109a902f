"""The far end of the outbox: what a row says when its turn comes, and what its fate changes."""

from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from sqlalchemy import func, select, update
from sqlalchemy.orm import Session

from bot.drives import agenda, calendar_files, enrolment, invitations, notices, outbox, reminders
from bot.drives.agenda import Entry
from bot.drives.message import File, Message, count, headcount, lines, listed, tap
from bot.store.tables import Account, Drive, Fact, Notice, Person, Version, now

NOT_JOINED, BLOCKED = "has not opened their link", "has blocked the bot"
STUCK_AFTER = timedelta(minutes=10)
STUCK_REPEAT = timedelta(hours=6)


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
    told: list[Entry] | None = None


def pack(session: Session, notice: Notice, can_mail: bool) -> Parcel | None:
    """None if it is stale and has been dropped, or cannot leave and has been parked."""
    parcel = Parcel(
        notice.id, notice.lane, Message(), notice.chat_id, notice.replaces, notice.board
    )
    if notice.kind == "menu":
        return replace(parcel, commands=notice.content["commands"])
    message, told = _wording(session, notice)
    if message is None:
        session.delete(notice)
        return None
    parcel, person = replace(parcel, message=message, told=told), notice.person
    if person is None:
        account = session.get(Account, notice.chat_id) if notice.board else None
        on_board = account is not None and account.board == notice.board
        return replace(parcel, replaces=account.board_message) if account and on_board else parcel
    if person.account and not person.account.unreachable:
        parcel = replace(parcel, chat_id=person.account.id)
    elif can_mail and person.email:
        dated = notice.kind in ("plan", "reminder")
        files = calendar_files.calendar_files(session, person) if dated else []
        message = _outside_chat(session, person, message)
        parcel = replace(parcel, message=message, email=person.email, attachments=tuple(files))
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
        if agenda.entries_of(session, person) != parcel.told:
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


def to_forward(session: Session, drive: Drive, since: datetime | None = None) -> File | None:
    """Every message that cannot be delivered, as a file that a mail merge can read."""
    from rap_core.files import csv_text

    parked = select(Notice).join(Person).where(Person.drive_id == drive.id, Notice.parked > "")
    rows = []
    for notice in session.scalars(parked.order_by(Notice.id)).all():
        message, person = _wording(session, notice)[0], notice.person
        if message and person and (since is None or notice.created >= since):
            notice.tried = True  # so that a later return to "no interview" is passed on too
            message = _outside_chat(session, person, message)
            rows.append(
                [person.code, person.name, person.email, message.title, message.text, notice.parked]
            )
    header = ["id", "name", "email", "subject", "message", "why"]
    return File("to-forward.csv", csv_text(header, rows).encode("utf-8-sig")) if rows else None


def report_deliveries(session: Session) -> None:
    """Once a version's notices are all delivered or parked, say who was told."""
    waiting = select(Notice.id).where(Notice.parked == "", Notice.bulk, Notice.kind == "plan")
    fresh = session.scalars(select(Version).where(~Version.reported).order_by(Version.number)).all()
    if not fresh or session.scalar(waiting.limit(1)):
        return
    for version in fresh:
        version.reported = True
        drive = session.get_one(Drive, version.drive_id)
        since = version.created
        missed = (
            select(Person.name)
            .join(Notice)
            .where(Person.drive_id == drive.id, Notice.kind == "plan")
        )
        names = session.scalars(missed.where(Notice.created >= since).order_by(Person.id)).all()
        if not names and not version.author_id:
            continue
        told = max(version.people_owed - len(names), 0)
        title = f"Version {version.number}: {told:,} of {headcount(version.people_owed)} told"
        text = lines(
            bool(names) and f"Not told: {listed(names, 5)}.",
            bool(names) and "Please forward their messages from this file.",
        )
        file = to_forward(session, drive, since) if names else None
        outbox.tell_coordinators(session, Message(title, text, [[tap("Status", "home")]], file))


def stuck(session: Session) -> int:
    """Notices that were tried and have failed for a while, though not for good."""
    old = (Notice.parked == "", Notice.bulk, Notice.tried, Notice.created < now() - STUCK_AFTER)
    return session.scalar(select(func.count(Notice.id)).where(*old)) or 0


def warn_if_stuck(session: Session) -> None:
    warned = session.get(Fact, "stuck")
    if warned and now() < datetime.fromisoformat(warned.value) + STUCK_REPEAT:
        return
    if number := stuck(session):
        session.merge(Fact(name="stuck", value=now().isoformat()))
        text = "I keep trying. `rap doctor` on the bot's machine checks Telegram and e-mail."
        title = f"{count(number, 'notice')} could not be delivered for over ten minutes"
        outbox.tell_coordinators(session, Message(title, text))


def _wording(session: Session, notice: Notice) -> tuple[Message | None, list[Entry] | None]:
    person = notice.person
    if notice.expires and notice.expires <= now():
        return None, None
    if person is None or notice.kind == "text":
        file = notice.file if notice.content["file"] else None
        return Message.from_content(notice.content, file), None
    if notice.kind == "invitation":
        return invitations.wording(person), None
    if notice.kind == "reminder":
        return reminders.wording(session, person, notice.content), None
    old, new = agenda.last_told(person), agenda.entries_of(session, person)
    if old == new and not notice.tried:
        return None, None
    return notices.plan_notice(session, person, old, new), new


def _outside_chat(session: Session, person: Person, message: Message) -> Message:
    link = enrolment.link(session, person.secret)
    footer = f"To answer on Telegram, open your own link: {link}\nOr write to the coordinator."
    text = f"{message.text.strip()}\n\n{person.drive.config.name}\n{footer}".strip()
    return Message(message.title, text)
