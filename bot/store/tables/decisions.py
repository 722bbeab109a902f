"""Scores, and what is decided from them."""

from sqlalchemy import (
    UniqueConstraint,
)
from sqlalchemy.orm import Mapped, mapped_column, relationship

from bot.store.tables.base import FRESH_IDS, Base, DriveId, Key, PersonId
from bot.store.tables.people import Person
from bot.store.tables.personal import UNSEEN_ROWS, reference
from rap_core.model import Round


class Review(Base):
    """What one panelist thinks of one application or, as their verdict, of one interview."""

    __tablename__ = "reviews"
    __table_args__ = (UniqueConstraint("candidate_id", "faculty_id", "round"), FRESH_IDS)
    id: Mapped[Key]
    drive_id: Mapped[DriveId]
    round: Mapped[Round]
    candidate_id: Mapped[PersonId] = mapped_column(info=UNSEEN_ROWS)
    faculty_id: Mapped[PersonId] = mapped_column(
        index=True,
        info=reference(shown_as="scores_given", merged="moved", erased="with the record"),
    )
    score: Mapped[int | None]
    comment: Mapped[str] = mapped_column(default="")

    candidate: Mapped[Person] = relationship(foreign_keys="Review.candidate_id")
    faculty: Mapped[Person] = relationship(foreign_keys="Review.faculty_id")
