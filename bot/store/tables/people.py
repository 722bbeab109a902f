"""Accounts, the people of each drive, and what they have said."""

from typing import Any, Literal

from sqlalchemy import (
    BigInteger,
    ForeignKey,
    Index,
    UniqueConstraint,
    false,
)
from sqlalchemy.orm import Mapped, mapped_column, relationship

from bot.store.tables.base import FRESH_IDS, AccountId, Base, DriveId, Key, PersonId, new_secret
from bot.store.tables.drives import Drive, Topic
from rap_core.model import Span

Role = Literal["candidate", "faculty"]
Standing = Literal["waiting", "active", "withdrawn"]
Step = Literal["name", "topics", "times", "limit", "conflicts", "confirm", "done"]


class Account(Base):
    """A Telegram user, and where their conversation stands. It outlives drives."""

    __tablename__ = "accounts"
    id: Mapped[AccountId] = mapped_column(primary_key=True, autoincrement=False)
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
    account_id: Mapped[AccountId | None] = mapped_column(
        ForeignKey("accounts.id", ondelete="SET NULL")
    )
    secret: Mapped[str] = mapped_column(default=new_secret, unique=True)
    imported: Mapped[bool] = mapped_column(default=False)
    standing: Mapped[Standing] = mapped_column(default="active")
    removed: Mapped[bool] = mapped_column(default=False, server_default=false())
    """A coordinator withdrew them, so only a coordinator can take them back."""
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


class Invitation(Base):
    """An open link. One for a coordinator works once."""

    __tablename__ = "invitations"
    secret: Mapped[str] = mapped_column(primary_key=True, default=new_secret)
    role: Mapped[Literal["candidate", "faculty", "coordinator"]] = mapped_column(unique=True)
