"""Showing people what is stored about them, and erasing it."""

from typing import Any

from sqlalchemy import delete, func, select, update
from sqlalchemy.orm import Session

from bot.drives.intake import answers, records, setup
from bot.drives.message import Message
from bot.drives.queries import agenda, people
from bot.drives.queues import jobs, outbox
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


def stored_about(session: Session, account: Account) -> dict[str, Any]:
    """Their records, without their link, others' scores of them, or what was decided of them."""
    return {
        "telegram_id": account.id,
        "telegram_name": account.name,
        "time_zone": account.time_zone,
        "coordinator": bool(account.appointed),
        **records.shown(session, account),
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


def forget(session: Session, account: Account) -> None:
    """Erase them from every drive. Whoever was to meet them is told, or gets a repair."""
    for person in _people_of(session, account):
        erase(session, person)
    session.execute(delete(Notice).where(Notice.chat_id == account.id))
    unread = update(Arrival).where(Arrival.account_id == account.id)
    session.execute(unread.values(account_id=None, update=None))
    if account.appointed:
        account.name, account.time_zone, account.memo = "", None, {}
    else:
        session.flush()
        session.delete(account)


def erase(session: Session, person: Person) -> None:
    drive, name = person.drive, person.name
    to_come = [i for i in agenda.interviews_of(session, person) if i.start > now()]
    if person.standing == "active":
        answers.withdraw(session, person)
    _erase_mentions(session, drive, name)
    if to_come and person.role == "faculty":
        jobs.ask_for_repair(session, drive, "A panelist has erased their data and left.")
    elif to_come:
        outbox.tell_coordinators(
            session, Message(text="A candidate has erased their data and left.")
        )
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
    erased = len(session.scalars(delete(Person).where(*theirs).returning(Person.id)).all())
    session.execute(update(Person).where(Person.drive_id == drive.id).values(told=[]))
    session.execute(update(Version).where(Version.drive_id == drive.id).values(pins_before={}))
    session.execute(delete(Draft).where(Draft.drive_id == drive.id))
    session.execute(delete(Job).where(Job.drive_id == drive.id))
    return erased


def _erase_mentions(session: Session, drive: Drive, name: str) -> None:
    """Their name may also stand in drafts, in reasons, and in unsent messages to others."""
    gone = people.GONE
    session.execute(delete(Draft).where(Draft.drive_id == drive.id))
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
