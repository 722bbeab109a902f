"""Telling coordinators who was told and who was not, so that no notice is missed quietly."""

from datetime import datetime, timedelta

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from bot.drives.intake import setup
from bot.drives.message import File, Message, lines, tap
from bot.drives.notices import held_mail, parcels
from bot.drives.queues import outbox
from bot.store.tables import Fact, Notice, Person, Version, now
from rap_core.files import csv_text
from rap_core.phrases import count, headcount, listed

STUCK_AFTER = timedelta(minutes=10)
STUCK_REPEAT = timedelta(hours=6)
PLEASE_FORWARD = "Please forward their messages from this file."
COLUMNS = ["id", "name", "email", "subject", "message", "why"]

_PARKED = select(Notice).where(Notice.parked > "").order_by(Notice.id)
_UNDER_WAY = select(Notice.id).where(
    Notice.parked == "", Notice.bulk, (Notice.kind == "plan") | ~Notice.tried
)


def report(session: Session) -> None:
    """Once a send is over, say how it went, and hand over what could not be delivered."""
    held_mail.review(session)
    if session.scalar(_UNDER_WAY.limit(1)):
        return
    missed = list(session.scalars(_PARKED.where(~Notice.reported)))
    titles = []
    for version in session.scalars(select(Version).where(~Version.reported)).all():
        version.reported = True
        untold = sum(n.kind == "plan" and n.created >= version.created for n in missed)
        if untold or version.author_id:
            told, owed = max(version.people_owed - untold, 0), headcount(version.people_owed)
            titles.append(f"Version {version.number}: {told:,} of {owed} told")
    file = _as_file(session, missed)
    names = {notice.person: notice.person.name for notice in missed if notice.person and file}
    if titles or names:
        title = lines(*titles) or f"{headcount(len(names))} could not be told"
        text = f"Not told: {listed(names.values(), 5)}.\n{PLEASE_FORWARD}" if names else ""
        outbox.tell_coordinators(session, Message(title, text, [[tap("Status", "home")]], file))


def to_forward(session: Session) -> File | None:
    """Every message of the current drive that cannot be delivered."""
    undeliverable = Notice.parked > ""
    if held_mail.cause(session):
        undeliverable |= held_mail.WAITING
    theirs = select(Notice).join(Person).filter_by(drive_id=setup.current_drive(session).id)
    return _as_file(session, list(session.scalars(theirs.where(undeliverable).order_by(Notice.id))))


def _as_file(session: Session, notices: list[Notice]) -> File | None:
    """A file that a mail merge can read."""
    rows = []
    for notice in notices:
        notice.reported = bool(notice.parked)
        message, person = parcels.wording(session, notice)[0], notice.person
        if message and person:
            notice.tried = True  # so that a later return to "no interview" is passed on too
            letter = parcels.outside_chat(session, person, message)
            who = [person.code, person.name, person.email]
            rows.append([*who, letter.title, letter.text, notice.parked or "e-mail is held up"])
    return File("to-forward.csv", csv_text(COLUMNS, rows).encode("utf-8-sig")) if rows else None


def stuck(session: Session) -> int:
    """Notices that were tried and have failed for a while, though not for good."""
    old = (Notice.parked == "", Notice.bulk, Notice.tried, Notice.created < now() - STUCK_AFTER)
    return session.scalar(select(func.count(Notice.id)).where(*old)) or 0


def warn_if_stuck(session: Session) -> None:
    warned = session.get(Fact, "stuck")
    if warned and now() < datetime.fromisoformat(warned.value) + STUCK_REPEAT:
        return
    if (number := stuck(session)) and not held_mail.cause(session):
        session.merge(Fact(name="stuck", value=now().isoformat()))
        text = "I keep trying. `rap doctor` on the bot's machine checks Telegram and e-mail."
        title = f"{count(number, 'notice')} could not be delivered for over ten minutes"
        outbox.tell_coordinators(session, Message(title, text))
