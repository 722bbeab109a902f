"""The tables. Ids that travel in buttons are never reused, so an old button hits no new row."""

import secrets
from datetime import UTC, datetime
from functools import lru_cache
from typing import Annotated, Any, ClassVar, Literal

from sqlalchemy import (
    JSON,
    BigInteger,
    ColumnElement,
    ForeignKey,
    Index,
    MetaData,
    String,
    UniqueConstraint,
)
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column, relationship

from bot.store.columns import Config, Moment, Spans
from rap_core.config import DriveConfig
from rap_core.model import Round, Span

Role = Literal["candidate", "faculty"]
Standing = Literal["waiting", "active", "withdrawn"]
Step = Literal["name", "topics", "times", "limit", "conflicts", "confirm", "done"]
Change = Literal["plan", "repair", "undo", "move", "replacement", "withdrawal"]
Kind = Literal["text", "plan", "reviews", "reminder", "invitation", "menu"]


def now() -> datetime:
    return datetime.now(UTC)


def new_secret() -> str:
    """128 random bits, in the alphabet that a start link allows."""
    return secrets.token_urlsafe(16)


Key = Annotated[int, mapped_column(primary_key=True)]
Created = Annotated[datetime, mapped_column(default=now)]
TelegramId = Annotated[int, mapped_column(BigInteger)]
DriveId = Annotated[int, mapped_column(ForeignKey("drives.id", ondelete="CASCADE"))]
PersonId = Annotated[int, mapped_column(ForeignKey("people.id", ondelete="CASCADE"))]
FRESH_IDS = {"sqlite_autoincrement": True}
_slots_of = lru_cache(maxsize=4)(DriveConfig.slots)


class Base(DeclarativeBase):
    metadata = MetaData(
        naming_convention={
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
            "fk": "fk_%(table_name)s_%(column_0_name)s",
            "pk": "pk_%(table_name)s",
        }
    )
    type_annotation_map: ClassVar[dict[Any, Any]] = {
        datetime: Moment,
        DriveConfig: Config,
        tuple[Span, ...]: Spans,
        Literal: String,
        dict[str, Any]: JSON(none_as_null=True),
        list[Any]: JSON,
    }


class Fact(Base):
    """Something to remember about the bot as a whole, such as its username."""

    __tablename__ = "facts"
    name: Mapped[str] = mapped_column(primary_key=True)
    value: Mapped[str]


class Account(Base):
    """A Telegram user, and where their conversation stands. It outlives drives."""

    __tablename__ = "accounts"
    id: Mapped[TelegramId] = mapped_column(primary_key=True, autoincrement=False)
    name: Mapped[str] = mapped_column(default="")
    appointed: Mapped[Literal["settings", "link"] | None] = mapped_column(index=True)
    """How they became a coordinator, if they are one."""
    unreachable: Mapped[str | None] = mapped_column(index=True)
    time_zone: Mapped[str | None]
    awaiting: Mapped[str | None]
    """The question that their next text or file answers."""
    memo: Mapped[dict[str, Any]] = mapped_column(default=dict)
    """What their latest buttons refer to and are too small to carry."""
    menu: Mapped[str] = mapped_column(default="")
    board: Mapped[str | None]
    board_message: Mapped[int | None] = mapped_column(BigInteger)
    """The message that shows the progress of their latest job."""


class Drive(Base):
    """The one with the highest id is current."""

    __tablename__ = "drives"
    __table_args__ = FRESH_IDS
    id: Mapped[Key]
    uid: Mapped[str] = mapped_column(default=new_secret)
    config: Mapped[DriveConfig] = mapped_column(default=DriveConfig())
    listed_slots: Mapped[tuple[Span, ...]] = mapped_column(default=())
    survey_open: Mapped[bool] = mapped_column(default=True)
    revision: Mapped[int] = mapped_column(default=0)
    """Counts changes to anything that a plan depends on."""
    planned_revision: Mapped[int] = mapped_column(default=0)
    version: Mapped[int] = mapped_column(default=0)
    """The number of the published plan, or 0."""
    review_version: Mapped[int] = mapped_column(default=0)
    review_deadline: Mapped[datetime | None]
    has_shortlist: Mapped[bool] = mapped_column(default=False)
    rejection: Mapped[str | None]

    @property
    def slots(self) -> tuple[Span, ...]:
        return self.listed_slots or _slots_of(self.config)

    @property
    def is_outdated(self) -> bool:
        """Whether answers have changed since the published plan was made."""
        return self.version > 0 and self.revision != self.planned_revision


class Topic(Base):
    __tablename__ = "topics"
    __table_args__ = (UniqueConstraint("drive_id", "name"), FRESH_IDS)
    id: Mapped[Key]
    drive_id: Mapped[DriveId]
    domain: Mapped[str]
    name: Mapped[str]


class Interest(Base):
    __tablename__ = "interests"
    person_id: Mapped[PersonId] = mapped_column(primary_key=True)
    topic_id: Mapped[int] = mapped_column(
        ForeignKey("topics.id", ondelete="CASCADE"), primary_key=True, index=True
    )


class Person(Base):
    """A candidate or faculty member in one drive."""

    __tablename__ = "people"
    __table_args__ = (
        UniqueConstraint("drive_id", "role", "code"),
        UniqueConstraint("account_id", "drive_id"),
        Index(None, "drive_id", "role", "standing", "step", "imported", "account_id"),
        Index(None, "drive_id", "spelling", "role"),
        FRESH_IDS,
    )
    id: Mapped[Key]
    drive_id: Mapped[DriveId]
    role: Mapped[Role]
    code: Mapped[str]
    """Their id in files and in the planner."""
    name: Mapped[str]
    spelling: Mapped[str]
    """The name without case, accents or punctuation, for searching."""
    email: Mapped[str] = mapped_column(default="", index=True)
    dossier: Mapped[str] = mapped_column(default="")
    account_id: Mapped[TelegramId | None] = mapped_column(
        ForeignKey("accounts.id", ondelete="SET NULL")
    )
    secret: Mapped[str] = mapped_column(default=new_secret, unique=True)
    imported: Mapped[bool] = mapped_column(default=False)
    standing: Mapped[Standing] = mapped_column(default="active")
    step: Mapped[Step] = mapped_column(default="name")

    busy: Mapped[tuple[Span, ...]] = mapped_column(default=())
    max_load: Mapped[int | None]
    max_per_day: Mapped[int | None]
    lead: Mapped[bool] = mapped_column(default=False)
    suggested: Mapped[bool] = mapped_column(default=False)
    answered: Mapped[list[Any]] = mapped_column(default=list)
    """The fields that were set in chat, which no file overwrites."""

    proposed: Mapped[bool] = mapped_column(default=False)
    shortlisted: Mapped[bool] = mapped_column(default=False)
    rejected: Mapped[bool] = mapped_column(default=False)
    left_out: Mapped[str | None]
    told: Mapped[list[Any]] = mapped_column(default=list)
    """Their interviews as their last delivered notice gave them."""
    confirmed: Mapped[bool | None]
    own_moves: Mapped[int] = mapped_column(default=0)

    drive: Mapped[Drive] = relationship()
    account: Mapped[Account | None] = relationship()
    topics: Mapped[list[Topic]] = relationship(
        secondary="interests", order_by=Topic.id, passive_deletes=True
    )

    @property
    def awaits_interview(self) -> bool:
        """Whether they are a candidate whom a plan should place."""
        is_chosen = self.shortlisted or not self.drive.has_shortlist
        return self.role == "candidate" and self.standing == "active" and is_chosen


class Conflict(Base):
    __tablename__ = "conflicts"
    candidate_id: Mapped[PersonId] = mapped_column(primary_key=True)
    faculty_id: Mapped[PersonId] = mapped_column(primary_key=True, index=True)


class Pin(Base):
    __tablename__ = "pins"
    id: Mapped[Key]
    candidate_id: Mapped[PersonId] = mapped_column(index=True)
    faculty_id: Mapped[PersonId | None] = mapped_column(index=True)
    start: Mapped[datetime | None]


class Invitation(Base):
    """An open link. One for a coordinator works once."""

    __tablename__ = "invitations"
    secret: Mapped[str] = mapped_column(primary_key=True, default=new_secret)
    role: Mapped[Literal["candidate", "faculty", "coordinator"]] = mapped_column(unique=True)


class Draft(Base):
    __tablename__ = "drafts"
    __table_args__ = FRESH_IDS
    id: Mapped[Key]
    drive_id: Mapped[DriveId]
    round: Mapped[Round]
    change: Mapped[Change]
    base: Mapped[int]
    """The published version that it changes."""
    revision: Mapped[int]
    """The answers that it was made from."""
    insisted: Mapped[bool]
    plan: Mapped[dict[str, Any]]
    pins: Mapped[dict[str, Any]]
    """The pins that these candidates will have once it is published."""
    created: Mapped[Created]


class Version(Base):
    __tablename__ = "versions"
    drive_id: Mapped[DriveId] = mapped_column(primary_key=True)
    number: Mapped[int] = mapped_column(primary_key=True)
    change: Mapped[Change]
    author_id: Mapped[TelegramId | None] = mapped_column(
        ForeignKey("accounts.id", ondelete="SET NULL")
    )
    interviews_changed: Mapped[int]
    people_owed: Mapped[int]
    pins_before: Mapped[dict[str, Any]]
    reported: Mapped[bool] = mapped_column(default=False)
    created: Mapped[Created]

    author: Mapped[Account | None] = relationship()


class Interview(Base):
    """Part of every version from `since` up to, but not including, `until`."""

    __tablename__ = "interviews"
    __table_args__ = (Index(None, "drive_id", "until", "start"), FRESH_IDS)
    id: Mapped[Key]
    drive_id: Mapped[DriveId]
    candidate_id: Mapped[PersonId] = mapped_column(index=True)
    start: Mapped[datetime]
    end: Mapped[datetime]
    room: Mapped[str]
    since: Mapped[int]
    until: Mapped[int | None]

    candidate: Mapped[Person] = relationship()
    panel: Mapped[list[Person]] = relationship(secondary="seats", order_by=Person.id, viewonly=True)

    @property
    def span(self) -> Span:
        return Span(self.start, self.end)

    @classmethod
    def published_in(cls, drive: Drive, version: int | None = None) -> ColumnElement[bool]:
        """In today's version, or in this earlier one."""
        if version is None:
            return (cls.drive_id == drive.id) & cls.until.is_(None)
        lasts = cls.until.is_(None) | (cls.until > version)
        return (cls.drive_id == drive.id) & (cls.since <= version) & lasts


class Seat(Base):
    __tablename__ = "seats"
    interview_id: Mapped[int] = mapped_column(
        ForeignKey("interviews.id", ondelete="CASCADE"), primary_key=True
    )
    faculty_id: Mapped[PersonId] = mapped_column(primary_key=True, index=True)


class Review(Base):
    """What one panelist thinks of one application or, as their verdict, of one interview."""

    __tablename__ = "reviews"
    __table_args__ = (UniqueConstraint("candidate_id", "faculty_id", "round"), FRESH_IDS)
    id: Mapped[Key]
    drive_id: Mapped[DriveId]
    round: Mapped[Round]
    candidate_id: Mapped[PersonId]
    faculty_id: Mapped[PersonId] = mapped_column(index=True)
    score: Mapped[int | None]
    comment: Mapped[str] = mapped_column(default="")

    candidate: Mapped[Person] = relationship(foreign_keys="Review.candidate_id")
    faculty: Mapped[Person] = relationship(foreign_keys="Review.faculty_id")


class Arrival(Base):
    """An update. Once it is handled only its mark stays, to recognise a replay by."""

    __tablename__ = "inbox"
    id: Mapped[Key]
    mark: Mapped[str] = mapped_column(unique=True)
    update_id: Mapped[TelegramId] = mapped_column(index=True)
    account_id: Mapped[TelegramId | None] = mapped_column(index=True)
    update: Mapped[dict[str, Any] | None]
    created: Mapped[Created] = mapped_column(index=True)


class Notice(Base):
    """A message that the bot owes someone. It is deleted once delivered."""

    __tablename__ = "outbox"
    __table_args__ = (Index(None, "parked", "bulk", "id"), FRESH_IDS)
    id: Mapped[Key]
    kind: Mapped[Kind] = mapped_column(default="text")
    lane: Mapped[str] = mapped_column(index=True)
    """Notices of one lane go out one at a time."""
    chat_id: Mapped[TelegramId | None]
    person_id: Mapped[PersonId | None] = mapped_column(index=True)
    bulk: Mapped[bool] = mapped_column(default=False)
    content: Mapped[dict[str, Any]] = mapped_column(default=dict)
    file: Mapped[bytes | None] = mapped_column(deferred=True)
    replaces: Mapped[int | None] = mapped_column(BigInteger)
    board: Mapped[str | None]
    tried: Mapped[bool] = mapped_column(default=False)
    """It may have arrived already."""
    parked: Mapped[str] = mapped_column(default="")
    """Why it cannot be delivered until something changes."""
    reported: Mapped[bool] = mapped_column(default=False)
    """The coordinators have been given it to forward."""
    expires: Mapped[datetime | None]
    created: Mapped[Created]

    person: Mapped[Person | None] = relationship()


class Reminded(Base):
    """A reminder that has been owed once, and never will be again."""

    __tablename__ = "reminded"
    person_id: Mapped[PersonId] = mapped_column(primary_key=True)
    occasion: Mapped[str] = mapped_column(primary_key=True)


class Job(Base):
    """Slow work that someone asked for. It is deleted with the storing of its result."""

    __tablename__ = "jobs"
    __table_args__ = FRESH_IDS
    id: Mapped[Key]
    task: Mapped[str]
    drive_id: Mapped[DriveId]
    account_id: Mapped[TelegramId | None] = mapped_column(
        ForeignKey("accounts.id", ondelete="CASCADE")
    )
    """Who asked. With nobody, the result goes to every coordinator."""
    arguments: Mapped[dict[str, Any]]
    due: Mapped[Created]
