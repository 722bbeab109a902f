"""An e-mail to a coordinator who is not on Telegram, when something waits in their browser."""

from datetime import timedelta

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.drives.message import Message
from bot.drives.notices import invitations
from bot.drives.notices.kinds import each_sweep
from bot.drives.queries.links import Links
from bot.drives.queues import outbox
from bot.store.tables import Account, Drive, now
from rap_core.phrases import count

AFTER, AT_MOST_EVERY = timedelta(minutes=5), timedelta(hours=1)


def has_unseen(account: Account) -> bool:
    return bool(account.memo.get("unseen"))


def note_seen(account: Account) -> None:
    account.memo = account.memo | {"unseen": None}


@each_sweep
def _call_back(session: Session, drive: Drive) -> None:
    """The address is unconfirmed, so the mail names nobody, and its link signs nobody in."""
    reachable = select(Account).where(Account.appointed.is_not(None), Account.email > "")
    for account in filter(has_unseen, session.scalars(reachable).all()):
        since, many = account.memo["unseen"]
        due = max(
            since + AFTER.total_seconds(),
            account.memo.get("called_back", 0) + AT_MOST_EVERY.total_seconds(),
        )
        if due <= now().timestamp() and invitations.can_mail(session):
            title = f"{count(many, 'new message')} for you in {drive.config.name}"
            link = f"{Links.of(session).web}/coordinator"
            text = f"Open this in a browser in which you are signed in:\n{link}\n"
            outbox.mail(session, account.email, Message(title, text), now() + timedelta(days=1))
            account.memo = account.memo | {"unseen": None, "called_back": now().timestamp()}
