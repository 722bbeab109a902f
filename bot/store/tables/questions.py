"""Questions to the coordinators, and the answers that they keep."""

from typing import Any

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column, relationship

from bot.store.tables.base import FRESH_IDS, AccountId, Base, Created, DriveId, Key, PersonId
from bot.store.tables.people import Account, Person, Role
from bot.store.tables.personal import reference


class Question(Base):
    """What someone passed on with "Ask the coordinator". It waits until it has an answer."""

    __tablename__ = "questions"
    __table_args__ = FRESH_IDS
    id: Mapped[Key]
    drive_id: Mapped[DriveId] = mapped_column(index=True)
    person_id: Mapped[PersonId] = mapped_column(
        index=True,
        info=reference(shown_as="questions", merged="moved", erased="undone", hide=("taker_id",)),
    )
    text: Mapped[str]
    taker_id: Mapped[AccountId | None] = mapped_column(
        ForeignKey("accounts.id", ondelete="SET NULL"),
        info=reference(shown_as="", merged="dropped", erased="with the record"),
    )
    """The coordinator who is answering it, or has."""
    answer: Mapped[str | None]
    """Empty if it was closed as needing none."""
    created: Mapped[Created]

    person: Mapped[Person] = relationship()
    taker: Mapped[Account | None] = relationship()


class KeptAnswer(Base):
    """It holds neither the question nor who asked it, so it can outlast both."""

    __tablename__ = "kept_answers"
    __table_args__ = FRESH_IDS
    id: Mapped[Key]
    drive_id: Mapped[DriveId] = mapped_column(index=True)
    role: Mapped[Role]
    """Of whoever asked. What was written for faculty is never offered to a candidate."""
    words: Mapped[list[Any]]
    """What the question was about."""
    answer: Mapped[str]
