"""Showing people what is stored about them, and erasing it."""

from typing import Any

from sqlalchemy import delete, func, select, update
from sqlalchemy.orm import Session

from bot.drives.deciding import carrying
from bot.drives.intake import answers, departures, handover, records, setup
from bot.drives.message import Message, lines, tap
from bot.drives.queries import agenda, people
from bot.drives.queues import jobs, outbox
from bot.drives.scheduling import drafts
from bot.drives.web import transcript
from bot.store.engine import leave_no_trace
from bot.store.tables import (
    Account,
    Arrival,
    Draft,
    Drive,
    Job,
    Notice,
    Person,
    Version,
    now,
)
from bot.store.tables.people import Departed, Original


def stored_about(session: Session, account: Account) -> dict[str, Any]:
    """Their records, without their link, others' scores of them, or what was decided of them."""
    return {
        **records.shown(session, account),
        "coordinator": bool(account.appointed),
        "drives": [_in_drive(session, person) for person in _people_of(session, account)],
    }


def _in_drive(session: Session, person: Person) -> dict[str, Any]:
    """Their interviews are those of today's plan, not the rows of every version."""
    seen = records.shown(session, person)
    interviews = [
        {"start": i.start, "end": i.end, "place": i.room, "candidate": i.candidate.name}
        | {"panel": [panelist.name for panelist in i.panel]}
        for i in agenda.interviews_of(session, person)
    ]
    drive = person.drive.config.name
    return {"drive": drive, "id": seen.pop("code"), **seen, "interviews": interviews}


def is_listed(session: Session, person: Person) -> bool:
    """Whether the record came from the institute's files, in this drive or an earlier one.

    A sign-up's id can come back in a file, as in an export. Its link then leaves a copy.
    """
    is_carried_sign_up = person.code.startswith(people.SIGN_UP) and not session.get(
        Original, person.id
    )
    return person.imported and not is_carried_sign_up


def forget(session: Session, account: Account) -> bool:
    """Erase what the account gave. Returns whether a listed record now waits for a coordinator.

    It waits because whoever holds a forwarded link could otherwise erase its owner.
    """
    leave_no_trace(session)
    asked = {}
    for person in _people_of(session, account):
        if is_listed(session, person):
            _withdraw_answers(session, person)
            asked[person.role, person.code] = person
        else:
            erase(session, person)
    for person in asked.values():
        outbox.tell_coordinators(session, erasure_request(session, person))
    session.execute(delete(Notice).where(Notice.chat_id == account.id))
    unread = update(Arrival).where(Arrival.account_id == account.id)
    session.execute(unread.values(account_id=None, update=None))
    if account.appointed:
        records.clear(account)
    else:
        session.flush()
        session.delete(account)
    return bool(asked)


def _withdraw_answers(session: Session, person: Person) -> None:
    name = person.name
    carrying.anonymise(session, person, own_only=True)
    handover.take_back(session, person)
    person.leaving = True
    session.execute(delete(Notice).filter_by(person_id=person.id))
    if name not in person.name:
        _erase_mentions(session, person, name)


def waiting(session: Session) -> list[Person]:
    """The records, of any drive, that wait for a coordinator to erase them."""
    return list(session.scalars(select(Person).where(Person.leaving).order_by(Person.id)))


def erasure_request(session: Session, person: Person) -> Message:
    is_current = person.drive is setup.current_drive(session)
    loses = "interview and scores" if person.role == "candidate" else "seats"
    text = lines(
        "Whoever opened their link has sent /forget, and what they told me is gone.",
        f"Erasing also removes what you imported, with their {loses}, for good.",
        is_current and "Until then they stay in the plan. If the link went astray, restore them.",
    )
    buttons = [[tap("Yes, erase the record", "erase_record", person.id, True)]]
    buttons += [[handover.owner_button(person)]] if is_current else []
    return Message(
        f"Erase {person.name} ({person.code}) from {person.drive.config.name}?", text, buttons
    )


def grant(session: Session, person: Person) -> None:
    """Erase a waiting record, and those that it was carried over from."""
    theirs = select(Person).filter_by(leaving=True, role=person.role, code=person.code)
    for record in session.scalars(theirs.filter_by(spelling=person.spelling)).all():
        erase(session, record)
    session.flush()


def erase(session: Session, person: Person) -> None:
    """Whoever was to meet them is told, or gets a repair."""
    leave_no_trace(session)
    drive, name = person.drive, person.name
    to_come = [i for i in agenda.interviews_of(session, person) if i.start > now()]
    if person.standing == "active":
        answers.withdraw(session, person)
    _erase_mentions(session, person, name)
    if to_come and person.role == "faculty":
        jobs.ask_for_repair(session, drive, "A panelist has erased their data and left.")
    elif to_come and not person.leaving:
        outbox.tell_coordinators(
            session, Message(text="A candidate has erased their data and left.")
        )
    departures.note(session, person)
    carrying.anonymise(session, person)
    session.delete(person)


def erase_candidates(session: Session, drive: Drive) -> int:
    """For a finished drive. An account that is in no other drive goes too."""
    setup.refuse_while_interviews_remain(session, drive)
    theirs = (Person.drive_id == drive.id, Person.role == "candidate")
    elsewhere = select(Person.account_id).where(
        Person.account_id.is_not(None), (Person.drive_id != drive.id) | (Person.role != "candidate")
    )
    only_here = select(Person.account_id).where(*theirs, Person.account_id.not_in(elsewhere))
    everyone = select(Person.id).where(Person.drive_id == drive.id)
    session.execute(
        delete(Notice).where(Notice.chat_id.in_(only_here) | Notice.person_id.in_(everyone))
    )
    session.execute(delete(Account).where(Account.id.in_(only_here), Account.appointed.is_(None)))
    transcript.erase_all(session, drive)
    erased = len(session.scalars(delete(Person).where(*theirs).returning(Person.id)).all())
    session.execute(update(Person).where(Person.drive_id == drive.id).values(told=[]))
    session.execute(update(Version).where(Version.drive_id == drive.id).values(pins_before={}))
    session.execute(delete(Draft).where(Draft.drive_id == drive.id))
    session.execute(delete(Job).where(Job.drive_id == drive.id))
    session.execute(delete(Departed).filter_by(drive_id=drive.id, role="candidate"))
    return erased


def _erase_mentions(session: Session, person: Person, name: str) -> None:
    """Their name may also stand in drafts, in reasons, and in messages to others."""
    drive, gone = person.drive, people.GONE
    transcript.erase_mentions(session, person, name)
    if drafts.waiting(session, drive):
        text = "Someone has erased their data, so the draft that was waiting must be made again."
        outbox.tell_coordinators(session, Message(text=text, buttons=[[tap("Status", "home")]]))
    drafts.void(session, drive)
    if not name:
        return
    excused = update(Person).where(Person.left_out.contains(name, autoescape=True))
    session.execute(excused.values(left_out=func.replace(Person.left_out, name, gone)))
    for job in session.scalars(
        select(Job).where(Job.drive_id == drive.id, Job.account_id.is_(None))
    ):
        reasons = [reason.replace(name, gone) for reason in job.arguments["reasons"]]
        job.arguments = job.arguments | {"reasons": reasons}
    about_others = (
        select(Notice)
        .outerjoin(Person)
        .where(Notice.chat_id.in_(outbox.coordinator_ids(session)) | (Person.role == "faculty"))
    )
    for notice in session.scalars(about_others.where(Notice.kind == "text")):
        words = {part: notice.content[part].replace(name, gone) for part in ("title", "text")}
        notice.content = notice.content | words


def _people_of(session: Session, account: Account) -> list[Person]:
    return list(
        session.scalars(select(Person).where(Person.account_id == account.id).order_by(Person.id))
    )
