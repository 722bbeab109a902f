"""Who is who: accounts, invitation links, signing up and approval."""

from collections.abc import Collection
from typing import Literal

from sqlalchemy import bindparam, delete, select, update
from sqlalchemy.orm import Session

from bot.drives.intake import handover, setup
from bot.drives.message import Message, Refusal, lines, tap
from bot.drives.queries import links, people
from bot.drives.queues import jobs, outbox
from bot.drives.web import sign_ins
from bot.store.tables import Account, Drive, Invitation, Person, Role, new_secret
from bot.store.tables.people import Pairing

NAME_LENGTH = 100
_PERSON = select(Person).filter_by(account_id=bindparam("account"), drive_id=bindparam("drive"))
_WHO = (
    select(Drive, Account, Person)
    .select_from(Drive)
    .join(Account, Account.id == bindparam("account"))
    .outerjoin(Person, (Person.account_id == Account.id) & (Person.drive_id == Drive.id))
    .order_by(Drive.id.desc())
    .limit(1)
)


def who_is(session: Session, account_id: int) -> tuple[Drive, Account, Person | None]:
    """The current drive, the account and its record there. Every message asks, so in one query."""
    if known := session.execute(_WHO, {"account": account_id}).first():
        return known.Drive, known.Account, known.Person
    return setup.current_drive(session), account_of(session, account_id), None


def account_of(session: Session, telegram_id: int) -> Account:
    account = session.get(Account, telegram_id)
    if account is None:
        session.add(account := Account(id=telegram_id))
        session.flush()
    return account


def person_of(session: Session, drive: Drive, account: Account) -> Person | None:
    return session.scalar(_PERSON, {"account": account.id, "drive": drive.id})


def last_drive_of(session: Session, account: Account) -> Drive | None:
    theirs = select(Drive).join(Person).filter_by(account_id=account.id)
    return session.scalar(theirs.order_by(Drive.id.desc()).limit(1))


def heard_from(session: Session, account: Account) -> None:
    """They can be reached, so what was parked for them goes out."""
    if account.unreachable:
        account.unreachable = None
        for person in session.scalars(select(Person).where(Person.account_id == account.id)).all():
            outbox.release(session, person)


def appoint_from_settings(session: Session, telegram_ids: Collection[int]) -> None:
    """Those named are coordinators for as long as they are named."""
    session.execute(update(Account).where(Account.appointed == "settings").values(appointed=None))
    for telegram_id in telegram_ids:
        account_of(session, telegram_id).appointed = "settings"
    if telegram_ids:
        revoke(session, "coordinator")


def open_link(session: Session, role: Role | Literal["coordinator"]) -> str:
    invitation = session.scalar(select(Invitation).where(Invitation.role == role))
    if invitation is None:
        session.add(invitation := Invitation(secret=new_secret(), role=role))
    return links.start_link(session, invitation.secret)


def revoke(session: Session, role: Role | Literal["coordinator"]) -> None:
    session.execute(delete(Invitation).where(Invitation.role == role))


def follow_link(session: Session, drive: Drive, account: Account, secret: str) -> None:
    if invitation := session.get(Invitation, secret):
        if invitation.role != "coordinator":
            _sign_up(session, drive, account, invitation.role)
        elif not account.appointed:
            session.delete(invitation)
            outbox.tell_coordinators(session, Message(text=f"{account.name} is now a coordinator."))
            account.appointed = "link"
        return
    person = session.scalar(select(Person).where(Person.secret == secret))
    if person is None or person.drive_id != drive.id:
        raise Refusal("This link is no longer valid. Please ask the coordinator for a new one.")
    _bind(session, drive, account, person)


def _sign_up(session: Session, drive: Drive, account: Account, role: Role) -> None:
    if known := _already_in(session, drive, account, role):
        if known.role != role:
            raise _other_role(known)
        return
    if not drive.survey_open:
        raise Refusal(f"Sign-up for {drive.config.name} has closed. Please ask the coordinator.")
    name = account.name[:NAME_LENGTH]
    person = Person(drive_id=drive.id, role=role, code="", name=name, account=account)
    person.spelling = people.spelling(name)
    person.standing = "waiting" if role == "faculty" else "active"
    session.add(person)
    session.flush()
    person.code = f"{people.SIGN_UP}{person.id}"


def _bind(session: Session, drive: Drive, account: Account, person: Person) -> None:
    if person.account_id == account.id:
        return
    in_a_browser = person.account
    if in_a_browser and (account.is_web_only or not in_a_browser.is_web_only):
        raise Refusal(
            "This personal link has been used by another account. "
            "If it is yours, please ask the coordinator for a new one."
        )
    if known := _already_in(session, drive, account, person.role):
        if known.imported or known.role != person.role or in_a_browser:
            raise _other_role(known)
        _ask_to_merge(session, account, known, person)
        return
    handover.bind(session, person, account)
    if in_a_browser:
        sign_ins.move_to_telegram(session, in_a_browser, account)


def _ask_to_merge(session: Session, account: Account, signed_up: Person, listed: Person) -> None:
    """Anyone may hold a forwarded link, so only a coordinator joins two records."""
    known = session.get(Pairing, (signed_up.id, listed.id))
    if known is None or known.two_people or not known.opened_link:
        pair = {"signed_up_id": signed_up.id, "listed_id": listed.id}
        session.merge(Pairing(**pair, opened_link=True, two_people=False))
        text = (
            f"{signed_up.name} signed up by the open link, and has now opened the personal link "
            f"of {listed.name} ({listed.code}). Nothing has changed."
        )
        buttons = [[tap("Compare them", "merge", signed_up, listed, False)]]
        outbox.tell_coordinators(session, Message("One person, or two?", text, buttons))
    waiting = "You had already signed up, so I have asked the coordinator if this link is yours."
    outbox.reply(session, account.id, Message(text=waiting))


def _already_in(session: Session, drive: Drive, account: Account, role: Role) -> Person | None:
    """A sign-up by the other role's link is dropped, if it has not come to count in any plan."""
    known = person_of(session, drive, account)
    if known is None or known.role == role or known.imported:
        return known
    if known.standing != "waiting" and (known.role == "faculty" or known.step != "name"):
        return known
    session.delete(known)
    session.flush()
    return None


def _other_role(known: Person) -> Refusal:
    role = "a candidate" if known.role == "candidate" else "faculty"
    text = lines(
        f"You are already in this drive as {role}, {known.name}, so this link is not for you.",
        not known.imported
        and "If you signed up by the wrong link, send /forget and then open this one again.",
    )
    return Refusal(text, tap("My answers", "me"))


def ask_for_approval(session: Session, person: Person) -> None:
    buttons = [[tap("Approve", "approve", person, True), tap("Decline", "approve", person, False)]]
    if person.account and person.account.is_web_only:
        text = f"They confirmed the address {person.email}." if person.email else ""
    else:
        text = f"Their name on Telegram is {person.account.name}." if person.account else ""
    outbox.tell_coordinators(
        session, Message(f"{person.name} asks to join as faculty", text, buttons)
    )


def decide(session: Session, person: Person, approved: bool) -> None:
    if person.standing != "waiting":
        raise Refusal(f"{person.name} is no longer waiting for approval.")
    drive = person.drive
    if not approved:
        if person.account_id:
            text = f"The coordinator has not added you to the faculty of {drive.config.name}."
            outbox.reply(session, person.account_id, Message(text=text))
        session.delete(person)
        return
    person.standing = "active"
    drive.revision += 1
    text = "If there are candidates whom you must not examine, please name them."
    buttons = [[tap("Name candidates", "conflicts", person)], [tap("My answers", "me")]]
    outbox.tell(
        session, person, Message(f"You are on the faculty of {drive.config.name}", text, buttons)
    )
    if drive.version and people.size_of(session, drive, "left_out"):
        jobs.ask_for_repair(session, drive, f"{person.name} has joined the faculty.")
