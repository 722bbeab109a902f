"""Starting a drive, and changing its settings and topics."""

import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from pydantic import ValidationError
from sqlalchemy import bindparam, delete, select, update
from sqlalchemy.orm import Session, object_session

from bot.drives.intake import calendar_changes, records
from bot.drives.message import Refusal
from bot.drives.queries import people
from bot.shipped import shipped
from bot.store.tables import Drive, Interview, Invitation, Job, Person, Topic, now
from rap_core.config import DriveConfig

MAKE_THE_CALENDAR = {"days", "hours", "breaks", "slot_minutes", "gap_minutes"}
_NEWEST = select(Drive).order_by(Drive.id.desc()).limit(1)
_TOPICS = (
    select(Topic.id, Topic.name, Topic.domain)
    .where(Topic.drive_id == bindparam("drive"))
    .order_by(Topic.id)
)


def current_drive(session: Session) -> Drive:
    drive = session.scalar(_NEWEST)
    if drive is None:
        session.add(drive := Drive())
        session.flush()
    return drive


def configure(drive: Drive, **settings: Any) -> None:
    """A change to the calendar replaces slots that were listed one by one, but keeps their days."""
    if drive.listed_slots and settings.keys() & MAKE_THE_CALENDAR:
        days = {slot.start.astimezone(drive.config.zone).date() for slot in drive.listed_slots}
        settings = {"days": sorted(days), **settings}
    try:
        config = DriveConfig.model_validate(drive.config.model_dump() | settings)
    except ValidationError as error:
        cause = re.sub(r"^(Input|String|Tuple|Value error,)", "That", error.errors()[0]["msg"])
        cause = cause.replace("less than or equal to", "at most")
        cause = cause.replace("greater than or equal to", "at least")
        raise ValueError(f"{cause}. Please try again.") from None
    session = object_session(drive)
    assert session, "a drive is always read through a session"
    groups = spelt_as_known(session, drive, config.each_panel_needs)
    config = config.model_copy(update={"each_panel_needs": groups})
    calendar_changes.apply(
        session, drive, config, () if settings.keys() & MAKE_THE_CALENDAR else None
    )


def groups_of(session: Session, drive: Drive) -> set[str]:
    """Those that someone on the faculty is in."""
    faculty = select(Person.groups).filter_by(drive_id=drive.id, role="faculty", standing="active")
    return {group for groups in session.scalars(faculty) for group in groups}


def spelt_as_known(session: Session, drive: Drive, groups: Iterable[str]) -> tuple[str, ...]:
    known = (*drive.config.each_panel_needs, *sorted(groups_of(session, drive)))
    spellings = {people.spelling(group): group for group in known}
    return tuple(dict.fromkeys(spellings.get(people.spelling(g), g) for g in groups))


def topics_of(session: Session, drive: Drive) -> list[Topic]:
    return list(session.scalars(select(Topic).where(Topic.drive_id == drive.id).order_by(Topic.id)))


class Listed(NamedTuple):
    id: int
    name: str
    domain: str


def topic_list(session: Session, drive: Drive) -> list[Listed]:
    """Plain values, which cost far less than `topics_of` at each tap in the picker."""
    return list(map(Listed._make, session.connection().execute(_TOPICS, {"drive": drive.id})))


def starter_topics() -> dict[str, str]:
    from rap_core.files import read_topics

    return read_topics(shipped("config") / "topics.csv")


def add_topics(session: Session, drive: Drive, domains: Mapping[str, str]) -> dict[str, Topic]:
    """Add those that are new, move the others to the domain given, and return every topic."""
    topics = {topic.name: topic for topic in topics_of(session, drive)}
    if domains and not (topics or drive.version or drive.review_version):
        # Whoever answered while there were no topics has more to answer.
        early = (Person.drive_id == drive.id, ~Person.imported, Person.step != "name")
        session.execute(update(Person).where(*early).values(step="topics"))
    for name, domain in domains.items():
        if name not in topics:
            topics[name] = Topic(drive_id=drive.id, name=name, domain=domain)
            session.add(topics[name])
        topics[name].domain = domain or topics[name].domain
    session.flush()
    return topics


def remove_topics(session: Session, topics: Iterable[Topic]) -> list[str]:
    """Returns the topics that stay, because someone chose them."""
    kept = []
    choices = [c for c in records.referring_to(Topic) if "person_id" in c.table.columns]
    for topic in topics:
        if any(session.scalar(select(c).where(c == topic.id).limit(1)) for c in choices):
            kept.append(topic.name)
        else:
            session.delete(topic)
    return kept


def refuse_while_interviews_remain(session: Session, drive: Drive) -> None:
    to_come = select(Interview.id).where(Interview.published_in(drive), Interview.end > now())
    if session.scalar(to_come.limit(1)):
        raise Refusal(f"{drive.config.name} still has interviews to come. Try after the last one.")


def start_next_drive(session: Session, last: Drive, carry_over: bool) -> Drive:
    """Begin a new drive. Carried-over faculty keep their answers, and are asked to confirm them."""
    refuse_while_interviews_remain(session, last)
    session.execute(delete(Invitation).where(Invitation.role != "coordinator"))
    session.execute(delete(Job))
    session.add(drive := Drive())
    session.flush()
    if not carry_over:
        return drive
    drive.config = last.config.model_copy(update={"days": (), "name": DriveConfig().name})
    old_topics = topics_of(session, last)
    topics = add_topics(session, drive, {topic.name: topic.domain for topic in old_topics})
    new_ids = {topic.id: topics[topic.name].id for topic in old_topics}
    serving = (Person.drive_id == last.id, Person.role == "faculty", Person.standing == "active")
    for old in session.scalars(select(Person).where(*serving).order_by(Person.id)).all():
        new = Person(drive_id=drive.id, imported=True, step="confirm")
        records.carry_over(session, old, new, new_ids)
    return drive
