"""Notices that reach someone in their browser, worded at the moment when they look."""

from sqlalchemy import bindparam, delete, select
from sqlalchemy.orm import Session

from bot.drives.message import Message
from bot.drives.notices import parcels, plan_notices
from bot.drives.notices.kinds import each_sweep
from bot.drives.notices.parcels import Parcel
from bot.drives.queues import outbox
from bot.drives.web import transcript
from bot.store.tables import Account, Drive, Notice, Person, now
from bot.store.tables.web import Mailed, WebMessage

MAILS_SHOWN_AT_FIRST = 5

_PARKED = (
    select(Notice)
    .join(Person)
    .where(Person.account_id == bindparam("account"), Notice.parked > "")
    .order_by(Notice.id)
)


def parked_for(session: Session, account: Account) -> list[Notice]:
    """What neither Telegram nor e-mail could bring them."""
    return list(session.scalars(_PARKED, {"account": account.id}))


def hand_over(session: Session, account: Account, seen: int) -> None:
    """Show each parked notice. One counts as told once its present words have been on the screen.

    `seen` is the revision that their page has drawn, in a tab that is in view.
    """
    for notice in parked_for(session, account):
        row = session.scalar(select(WebMessage).filter_by(unseen_notice_id=notice.id))
        message, told = parcels.wording(session, notice)
        if message is None:
            session.delete(notice)
            transcript.touch(session, account)
        elif row is None or row.account_id != account.id or not transcript.reads_as(row, message):
            if row:
                session.delete(row)
            notice.tried = True
            transcript.show(session, account, message).unseen_notice_id = notice.id
        elif row.revision <= seen:
            row.unseen_notice_id, row.revision = None, transcript.touch(session, account)
            session.flush()
            parcel = Parcel(notice.id, notice.lane, message, account.id, told=told, channel="web")
            parcels.strike_off(session, notice, parcel)


def ask_again(session: Session, account: Account, person: Person, notice_id: int | None) -> bool:
    """Put the question of one e-mail, or else of their last few, at the end of the conversation.

    Returns whether any still holds.
    """
    theirs = select(Mailed).filter_by(person_id=person.id).order_by(Mailed.notice_id.desc())
    named = theirs.filter_by(notice_id=notice_id) if notice_id else theirs
    mails = session.scalars(named.limit(MAILS_SHOWN_AT_FIRST)).all()
    messages = {m.whole: m for mail in mails[::-1] if (m := _as_it_reads(session, person, mail))}
    last = transcript.last_message(session, account) if notice_id else None
    for message in messages.values():
        if not (last and transcript.reads_as(last, message)):
            outbox.reply(session, account.id, message, asked_on="web")
    return bool(messages)


def _as_it_reads(session: Session, person: Person, mailed: Mailed) -> Message | None:
    if mailed.kind == "invitation":
        return None  # the start of the conversation asks the same, with one tap fewer
    message = parcels.wording_again(session, person, mailed.kind, mailed.content)
    return message or (plan_notices.nothing_to_come(person) if mailed.kind == "plan" else None)


@each_sweep
def _drop_unseen_reminders(session: Session, drive: Drive) -> None:
    session.execute(delete(Notice).where(Notice.parked > "", Notice.expires < now()))
