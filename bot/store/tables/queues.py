"""Updates, notices and jobs that wait for their turn."""

from datetime import datetime
from typing import Any

from sqlalchemy import (
    BigInteger,
    ForeignKey,
    Index,
)
from sqlalchemy.orm import Mapped, mapped_column, relationship

from bot.store.tables.base import FRESH_IDS, AccountId, Base, Created, DriveId, Key, PersonId
from bot.store.tables.people import Person
from bot.store.tables.personal import PASSING_ROWS


class Arrival(Base):
    """An update. Once it is handled only its mark stays, to recognise a replay by."""

    __tablename__ = "inbox"
    id: Mapped[Key]
    mark: Mapped[str] = mapped_column(unique=True)
    update_id: Mapped[int] = mapped_column(BigInteger, index=True)
    account_id: Mapped[AccountId | None] = mapped_column(index=True)
    update: Mapped[dict[str, Any] | None]
    gist: Mapped[int | None] = mapped_column(BigInteger)
    """Tells a message from an edit of it, and is too short to give its words away."""
    created: Mapped[Created] = mapped_column(index=True)


class Notice(Base):
    """A message that the bot owes someone. It is deleted once delivered."""

    __tablename__ = "outbox"
    __table_args__ = (Index(None, "parked", "bulk", "id"), FRESH_IDS)
    id: Mapped[Key]
    kind: Mapped[str] = mapped_column(default="text")
    """Says which function words it when it leaves."""
    lane: Mapped[str] = mapped_column(index=True)
    """Notices of one lane go out one at a time."""
    chat_id: Mapped[AccountId | None]
    person_id: Mapped[PersonId | None] = mapped_column(index=True, info=PASSING_ROWS)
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
    person_id: Mapped[PersonId] = mapped_column(primary_key=True, info=PASSING_ROWS)
    occasion: Mapped[str] = mapped_column(primary_key=True)


class CalendarEntry(Base):
    """The last invitation, or cancellation, that was e-mailed to someone about one event."""

    __tablename__ = "calendar_entries"
    person_id: Mapped[PersonId] = mapped_column(primary_key=True, info=PASSING_ROWS)
    uid: Mapped[str] = mapped_column(primary_key=True)
    sequence: Mapped[int]
    start: Mapped[datetime]
    end: Mapped[datetime]
    digest: Mapped[str]
    """Of what it said."""
    arrived: Mapped[bool]


class Job(Base):
    """Slow work that someone asked for. It is deleted with the storing of its result."""

    __tablename__ = "jobs"
    __table_args__ = FRESH_IDS
    id: Mapped[Key]
    task: Mapped[str]
    drive_id: Mapped[DriveId]
    account_id: Mapped[AccountId | None] = mapped_column(
        ForeignKey("accounts.id", ondelete="CASCADE"), info=PASSING_ROWS
    )
    """Who asked. With nobody, the result goes to every coordinator."""
    arguments: Mapped[dict[str, Any]]
    due: Mapped[Created]
