"""Who a browser is. Each request is checked afresh, so a reissued link shuts every device out."""

import hashlib
import secrets
from datetime import timedelta
from typing import Any

from sqlalchemy import bindparam, delete, select, update
from sqlalchemy.orm import Session

from bot.drives.message import Message, Refusal
from bot.drives.notices.kinds import each_sweep
from bot.drives.queries.links import Links
from bot.drives.web import transcript
from bot.store.tables import Account, Drive, Person, now
from bot.store.tables.web import FIRST_WEB_ID, Desk, SignIn, Ticket

LASTS = timedelta(days=30)
"""After it was last used."""
RENEWED_AFTER = timedelta(days=1)
MOST_DEVICES = 10
COORDINATOR_LINK_LASTS = timedelta(minutes=10)
ERASED = "Your data is erased, and you are signed out. It leaves the backups within two weeks."
ENDED = {
    "own": "You are not signed in here. Please open your own link, from an e-mail or the "
    "coordinator. If it no longer works, ask the coordinator for a new one.",
    "coordinator": "You are not signed in here as a coordinator. Send /web in your chat with the "
    "bot for a link. Whoever runs the bot can also get you one, with: rap invites --coordinators",
}

_WITH_ITS_OWNER = (
    select(SignIn, Account, Person.secret)
    .select_from(SignIn)
    .outerjoin(Account, Account.id == SignIn.account_id)
    .outerjoin(Person, Person.id == SignIn.person_id)
    .where(SignIn.digest == bindparam("digest"))
)


class SignedOut(Refusal):
    pass


def digest_of(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def new_account(session: Session, name: str) -> Account:
    account = Account(id=FIRST_WEB_ID + secrets.randbits(52), name=name, channel="web")
    session.add(account)
    session.flush()
    return account


def begin(session: Session, account: Account, person: Person | None) -> str:
    """The cookie of a new sign-in: by this person's link or, with none, as a coordinator."""
    cookie = secrets.token_urlsafe(32)
    theirs = select(SignIn).where(SignIn.account_id == account.id).order_by(SignIn.expires.desc())
    for oldest in session.scalars(theirs.offset(MOST_DEVICES - 1)).all():
        session.delete(oldest)
    sign_in = SignIn(digest=digest_of(cookie), account_id=account.id, expires=now() + LASTS)
    sign_in.desk = "own" if person else "coordinator"
    if person:
        sign_in.person_id, sign_in.link_digest = person.id, digest_of(person.secret)
    session.add(sign_in)
    transcript.touch(session, account)
    return cookie


def check(session: Session, desk: Desk, cookie: str) -> tuple[SignIn, Account]:
    """Raises SignedOut unless this cookie may use this desk now."""
    found = session.execute(_WITH_ITS_OWNER, {"digest": digest_of(cookie)}).first()
    if found is None or found.SignIn.desk != desk or found.SignIn.expires <= now():
        raise SignedOut(ENDED[desk])
    sign_in, account, secret = found
    if account is None:
        raise SignedOut(ERASED)
    has_its_link = desk == "coordinator" or (secret and digest_of(secret) == sign_in.link_digest)
    if not has_its_link or bool(account.appointed) != (desk == "coordinator"):
        raise SignedOut(ENDED[desk])
    return sign_in, account


def account_at(session: Session, desk: Desk, cookie: str) -> Account | None:
    try:
        return check(session, desk, cookie)[1]
    except SignedOut:
        return None


def is_due_for_renewal(sign_in: SignIn) -> bool:
    return sign_in.expires < now() + LASTS - RENEWED_AFTER


def renew(sign_in: SignIn) -> None:
    sign_in.expires = now() + LASTS


def end(session: Session, cookie: str) -> None:
    session.execute(delete(SignIn).where(SignIn.digest == digest_of(cookie)))


def account_on_its_way(session: Session, person: Person) -> Account | None:
    """Of another device that opened their link a moment ago, whose first event still waits."""
    same_link = (SignIn.person_id == person.id, SignIn.link_digest == digest_of(person.secret))
    return session.scalar(select(Account).join(SignIn).where(*same_link).limit(1))


def has_a_coordinator(session: Session) -> bool:
    is_live = (SignIn.desk == "coordinator", SignIn.expires > now(), Account.appointed.is_not(None))
    return bool(session.scalar(select(SignIn.digest).join(Account).where(*is_live).limit(1)))


def move_to_telegram(session: Session, old: Account, new: Account) -> None:
    """Someone who began in a browser has opened their Telegram link. Their devices stay in."""
    new.time_zone = new.time_zone or old.time_zone
    if old.appointed or new.appointed:
        return  # a coordinator's conversation is not for whoever holds a personal link
    session.execute(update(SignIn).where(SignIn.account_id == old.id).values(account_id=new.id))
    transcript.hand_on(session, old, new)
    text = (
        f"Your Telegram link has been opened by {new.name}, so notices now go there too. "
        "If that is not you, please tell the coordinator at once."
    )
    transcript.show(session, new, Message(text=text))
    session.flush()
    theirs = select(Person.drive_id).where(Person.account_id == new.id)
    earlier = update(Person).where(Person.account_id == old.id, Person.drive_id.not_in(theirs))
    session.execute(earlier.values(account_id=new.id))
    session.delete(old)


def issue_ticket(session: Session, lasts: timedelta, **purpose: Any) -> str:
    secret = secrets.token_urlsafe(24)
    session.add(Ticket(digest=digest_of(secret), expires=now() + lasts, **purpose))
    return secret


def coordinators_link(session: Session, account: Account) -> str:
    ticket = issue_ticket(session, COORDINATOR_LINK_LASTS, account_id=account.id)
    return Links.of(session).on_the_web(f"{ticket}~timetable")


def ticket_for(session: Session, secret: str) -> Ticket | None:
    ticket = session.get(Ticket, digest_of(secret))
    return ticket if ticket and ticket.expires > now() else None


@each_sweep
def _drop_what_has_expired(session: Session, drive: Drive) -> None:
    session.execute(delete(Ticket).where(Ticket.expires < now()))
    session.execute(delete(SignIn).where(SignIn.expires < now()))
