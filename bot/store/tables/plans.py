"""Drafts, and the published versions of the plan."""

from datetime import datetime
from typing import Any, Literal

from sqlalchemy import (
    ColumnElement,
    ForeignKey,
    Index,
    false,
    true,
)
from sqlalchemy.orm import Mapped, mapped_column, relationship

from bot.store.tables.base import FRESH_IDS, AccountId, Base, Created, DriveId, Key, PersonId
from bot.store.tables.drives import Drive
from bot.store.tables.people import Account, Person
from bot.store.tables.personal import PASSING_ROWS, UNSEEN_ROWS
from rap_core.model import Round, Span

Change = Literal[
    "plan",
    "repair",
    "undo",
    "move",
    "replacement",
    "withdrawal",
    "own_move",
    "stand_in",
    "missed",
    "sat",
]


class Pin(Base):
    __tablename__ = "pins"
    id: Mapped[Key]
    candidate_id: Mapped[PersonId] = mapped_column(index=True, info=UNSEEN_ROWS)
    faculty_id: Mapped[PersonId | None] = mapped_column(index=True, info=UNSEEN_ROWS)
    start: Mapped[datetime | None]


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
    premises: Mapped[dict[str, Any]] = mapped_column(default=dict, server_default="{}")
    """What it supposes, such as who is away."""
    waiting: Mapped[bool] = mapped_column(default=True, server_default=true())
    """No later draft has taken its place."""
    created: Mapped[Created]


class Version(Base):
    __tablename__ = "versions"
    drive_id: Mapped[DriveId] = mapped_column(primary_key=True)
    number: Mapped[int] = mapped_column(primary_key=True)
    change: Mapped[Change]
    author_id: Mapped[AccountId | None] = mapped_column(
        ForeignKey("accounts.id", ondelete="SET NULL"), info=PASSING_ROWS
    )
    interviews_changed: Mapped[int]
    people_owed: Mapped[int]
    pins_before: Mapped[dict[str, Any]]
    premises: Mapped[dict[str, Any]] = mapped_column(default=dict, server_default="{}")
    """What publishing it made true, so that undoing it can take that back too."""
    reported: Mapped[bool] = mapped_column(default=False)
    created: Mapped[Created]

    author: Mapped[Account | None] = relationship()


class Interview(Base):
    """Part of every version from `since` up to, but not including, `until`."""

    __tablename__ = "interviews"
    __table_args__ = (Index(None, "drive_id", "until", "start"), FRESH_IDS)
    id: Mapped[Key]
    drive_id: Mapped[DriveId]
    candidate_id: Mapped[PersonId] = mapped_column(index=True, info=UNSEEN_ROWS)
    start: Mapped[datetime]
    end: Mapped[datetime]
    room: Mapped[str]
    since: Mapped[int]
    until: Mapped[int | None]
    short: Mapped[bool] = mapped_column(default=False, server_default=false())
    """A coordinator let it go ahead with one panelist fewer."""
    late: Mapped[int] = mapped_column(default=0, server_default="0")
    """The minutes by which it is expected to start late."""
    missed: Mapped[Literal["missed", "absent"] | None]
    """It did not take place; "absent" if the candidate gets no other time."""
    vacancy: Mapped[dict[str, Any] | None]
    """The seat for which stand-ins are being asked, and their answers so far."""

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
    faculty_id: Mapped[PersonId] = mapped_column(primary_key=True, index=True, info=UNSEEN_ROWS)
