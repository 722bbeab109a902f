"""What a link opens. Looking changes nothing, since mail filters open links too."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from sqlalchemy.orm import Session

from bot.drives.intake import enrolment, setup
from bot.drives.message import Refusal
from bot.drives.notices import invitations
from bot.drives.queries import links
from bot.drives.web import sign_ins, sign_ups
from bot.store.tables import Account, Invitation, Person, now
from bot.store.tables.web import Desk, Ticket
from rap_core.config import zone_named
from rap_core.times.zones import parse_zone

DEAD_LINK = (
    "This link is no longer valid. It may have been used, replaced or cut short in copying. "
    "Look for a newer e-mail, or ask the coordinator for a new link."
)
COORDINATORS_OWN = (
    "You are a coordinator, and a personal link is too easily passed on to give those powers. "
    "Send /web in your chat with the bot, for a link that signs you in."
)
HIDDEN_ZONES = ("UTC", "Atlantic/Reykjavik")
"""What a browser gives that keeps its zone to itself."""


class DeadLink(Refusal):
    pass


@dataclass(frozen=True)
class Door:
    """What the page says before anyone enters."""

    kind: Literal["personal", "coordinator", "appointment", "sign-up", "confirmation"]
    drive: str
    name: str = ""
    role: str = ""
    asks_email: bool = False
    signed_in_at: Desk | None = None
    """This browser has entered before, so it needs no tap."""


class Entry(NamedTuple):
    desk: Desk
    account: Account
    cookie: str
    """Empty if the one that the browser has will do."""
    opening: str = ""
    """The personal secret that the conversation has yet to bind to this account."""


def look(session: Session, secret: str, cookies: dict[Desk, str]) -> Door:
    drive = setup.current_drive(session)
    name = drive.config.name
    match _behind(session, secret):
        case Person() as person:
            desk = _desk_in_use(session, person, cookies)
            return Door("personal", name, person.name, person.role, signed_in_at=desk)
        case Ticket(sign_up=None) as ticket:
            return Door("coordinator", name, _coordinator_of(session, ticket).name)
        case Ticket(sign_up=form):
            assert form
            return Door("confirmation", name, form["name"], form["role"])
        case Invitation(role="coordinator"):
            return Door("appointment", name, asks_email=invitations.can_mail(session))
        case Invitation(role=role):
            sign_ups.refuse_if_closed(drive)
            return Door("sign-up", name, role=role, asks_email=invitations.can_mail(session))
    raise AssertionError


def enter(
    session: Session, secret: str, cookies: dict[Desk, str], name: str, email: str
) -> Entry | None:
    """None if it has gone no further than an e-mail, which has the link that does enter."""
    drive = setup.current_drive(session)
    match _behind(session, secret):
        case Person() as person:
            return _as_person(session, person, cookies)
        case Ticket(sign_up=None) as ticket:
            account = _coordinator_of(session, ticket)
            session.delete(ticket)
            return Entry("coordinator", account, sign_ins.begin(session, account, None))
        case Ticket(sign_up=form) as ticket:
            assert form
            session.delete(ticket)
            return _as_person(session, sign_ups.confirm(session, drive, form), cookies)
        case Invitation(role="coordinator"):
            if known := sign_ins.account_at(session, "coordinator", cookies["coordinator"]):
                return Entry("coordinator", known, "")  # the link is left for whom it is meant
            account = sign_ins.new_account(session, sign_ups.checked_name(name))
            account.email = email.strip() and sign_ups.checked_address(email)
            enrolment.follow_link(session, drive, account, secret)
            return Entry("coordinator", account, sign_ins.begin(session, account, None))
        case Invitation() as invitation if invitations.can_mail(session):
            sign_ups.ask_to_confirm(session, drive, invitation, name, email)
            return None
        case Invitation():
            return _as_person(session, sign_ups.join(session, drive, secret, name), cookies)
    raise AssertionError


def take_zone(session: Session, account: Account, name: str) -> None:
    """The zone of their first browser, if its clock is not the drive's. They can change it."""
    if account.time_zone or not account.is_web_only or account.memo.get("has_had_a_browser"):
        return
    account.memo = account.memo | {"has_had_a_browser": True}
    drive = setup.current_drive(session)
    try:
        zone = zone_named(name := parse_zone(name))
    except ValueError:
        return
    moments = [slot.start for slot in drive.slots] or [now()]
    differs = any(
        at.astimezone(zone).utcoffset() != at.astimezone(drive.config.zone).utcoffset()
        for at in moments
    )
    if differs and name not in HIDDEN_ZONES:
        account.time_zone = name
        drive.revision += 1


def _behind(session: Session, secret: str) -> Person | Ticket | Invitation:
    """A link of an earlier drive still opens the conversation of someone who had used it."""
    if not (secret.isascii() and secret.isprintable()):
        raise DeadLink(DEAD_LINK)
    if person := links.holder_of(session, "chat", secret):
        if person.account_id or person.drive_id == setup.current_drive(session).id:
            return person
    elif found := sign_ins.ticket_for(session, secret) or session.get(Invitation, secret):
        return found
    raise DeadLink(DEAD_LINK)


def _coordinator_of(session: Session, ticket: Ticket) -> Account:
    account = session.get_one(Account, ticket.account_id)
    if not account.appointed:
        raise DeadLink(DEAD_LINK)
    return account


def _desk_in_use(session: Session, person: Person, cookies: dict[Desk, str]) -> Desk | None:
    if person.account is None:
        return None
    desk: Desk = "coordinator" if person.account.appointed else "own"
    if sign_ins.account_at(session, desk, cookies[desk]) is person.account:
        return desk
    if person.account.appointed:
        raise Refusal(COORDINATORS_OWN)
    return None


def _as_person(session: Session, person: Person, cookies: dict[Desk, str]) -> Entry:
    if person.account and (desk := _desk_in_use(session, person, cookies)):
        return Entry(desk, person.account, "")
    account = person.account or sign_ins.account_on_its_way(session, person)
    account = account or sign_ins.new_account(session, person.name)
    sign_ins.end(session, cookies["own"])
    cookie = sign_ins.begin(session, account, person)
    return Entry("own", account, cookie, "" if person.account else person.secret)
