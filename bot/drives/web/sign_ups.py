"""Joining by an open link's form. Where e-mail is set up, nobody joins before confirming theirs."""

import re
from datetime import timedelta
from typing import Any

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from bot.drives.intake import enrolment
from bot.drives.message import Message, Refusal
from bot.drives.queries.links import Links
from bot.drives.queues import outbox
from bot.drives.web import sign_ins, transcript
from bot.store.tables import Drive, Invitation, Person, now

CONFIRMATION_HOURS = 24
ADDRESS = re.compile(r"""[^\s@<>(),;:"\\\[\]]{1,64}@[\w-]+(\.[\w-]+)+""")  # ana@cs.example.edu
LONGEST_ADDRESS = 254
KEEP_IT = "This link brings you back to your answers, on any device. Do not pass it on."
NOT_YOU = "If you did not ask for this, you need do nothing."


def refuse_if_closed(drive: Drive) -> None:
    if not drive.survey_open:
        raise Refusal(f"Sign-up for {drive.config.name} has closed. Please ask the coordinator.")


def checked_name(typed: str) -> str:
    name = " ".join("".join(c for c in typed if c >= " " or c.isspace()).split())
    if not any(character.isalpha() for character in name):
        raise Refusal("Please give your name.")
    if len(name) > enrolment.NAME_LENGTH:
        raise Refusal(f"Please give a name of at most {enrolment.NAME_LENGTH} characters.")
    return name


def checked_address(typed: str) -> str:
    address = typed.strip()
    if len(address) > LONGEST_ADDRESS or not (address.isprintable() and ADDRESS.fullmatch(address)):
        raise Refusal("That is not an e-mail address. Please give one such as ana@example.edu.")
    return address.lower()


def mailbox_of(typed: str) -> str:
    """For counting mails: a.na+1@example.edu often reaches the same person as ana@example.edu."""
    local, _, domain = checked_address(typed).partition("@")
    return f"{local.partition('+')[0].replace('.', '')}@{domain}"


def join(session: Session, drive: Drive, secret: str, name: str, email: str = "") -> Person:
    account = sign_ins.new_account(session, checked_name(name))
    enrolment.follow_link(session, drive, account, secret)
    person = enrolment.person_of(session, drive, account)
    assert person
    person.email = email
    link = Links.of(session).own_on_the_web(person.id, person.secret)
    transcript.show(session, account, Message("Keep your own link", f"{KEEP_IT}\n{link}"))
    return person


def ask_to_confirm(
    session: Session, drive: Drive, invitation: Invitation, name: str, email: str
) -> None:
    """The page says the same whether or not the address is known, and only its owner learns which.

    The mail holds nothing that was typed, so the form cannot be used to write to strangers.
    """
    refuse_if_closed(drive)
    name, email, links = checked_name(name), checked_address(email), Links.of(session)
    lasts = timedelta(hours=CONFIRMATION_HOURS)
    if known := _listed_at(session, drive, invitation.role, email):
        link = links.own_on_the_web(known.id, known.secret)
        title = f"Your link for {drive.config.name}"
        text = f"You are on the list already. Go on with your own link:\n{link}"
    else:
        form = {"invitation": invitation.secret, "role": invitation.role}
        form |= {"name": name, "email": email}
        link = links.on_the_web(sign_ins.issue_ticket(session, lasts, sign_up=form))
        title = f"Confirm your address for {drive.config.name}"
        text = f"To join, open this link within {CONFIRMATION_HOURS} hours:\n{link}"
    outbox.mail(session, email, Message(title, f"{text}\n\n{NOT_YOU}"), now() + lasts)


def confirm(session: Session, drive: Drive, form: dict[str, Any]) -> Person:
    """Someone who filled the form in twice, or was listed meanwhile, is still one person."""
    if known := _listed_at(session, drive, form["role"], form["email"]):
        return known
    person = join(session, drive, form["invitation"], form["name"], form["email"])
    # The link that they have just used works once, and their mailbox is where they will look.
    link = Links.of(session).own_on_the_web(person.id, person.secret)
    letter = Message(f"You have joined {drive.config.name}", f"{KEEP_IT}\n{link}")
    outbox.mail(session, person.email, letter, now() + timedelta(hours=CONFIRMATION_HOURS))
    return person


def _listed_at(session: Session, drive: Drive, role: str, email: str) -> Person | None:
    """An address that two records share proves nothing about either."""
    same = (Person.drive_id == drive.id, Person.role == role, func.lower(Person.email) == email)
    found = session.scalars(select(Person).where(*same).limit(2)).all()
    return found[0] if len(found) == 1 else None
