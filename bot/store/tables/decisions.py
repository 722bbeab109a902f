"""Scores, and what is decided from them."""

from datetime import datetime
from functools import cache
from typing import Annotated, Any, Literal

from sqlalchemy import (
    BigInteger,
    ColumnElement,
    ForeignKey,
    UniqueConstraint,
    and_,
    false,
    or_,
    select,
)
from sqlalchemy.orm import Mapped, aliased, mapped_column, relationship

from bot.store.tables.base import FRESH_IDS, Base, Created, DriveId, Key, PersonId
from bot.store.tables.drives import Drive
from bot.store.tables.people import Account, Conflict, Person
from bot.store.tables.personal import UNSEEN_ROWS, reference
from bot.store.tables.plans import Interview, Seat
from rap_core.model import Round

Result = Literal["offer", "waiting", "regret"]
Outcome = Literal[Result, "rejection", "reinstated"]
Reply = Literal["accepted", "declined", "lapsed", "withdrawn"]
AuthorId = Annotated[
    int, mapped_column(BigInteger, ForeignKey("accounts.id", ondelete="SET NULL"), info=UNSEEN_ROWS)
]


class Review(Base):
    """What one panelist thinks of one application or, as their verdict, of one interview.

    Whether it counts is never stored. `stands` derives it, so it counts again when the cause goes.
    """

    __tablename__ = "reviews"
    __table_args__ = (UniqueConstraint("candidate_id", "faculty_id", "round"), FRESH_IDS)
    id: Mapped[Key]
    drive_id: Mapped[DriveId]
    round: Mapped[Round]
    candidate_id: Mapped[PersonId] = mapped_column(info=UNSEEN_ROWS)
    faculty_id: Mapped[PersonId | None] = mapped_column(
        index=True,
        info=reference(
            shown_as="scores_given",
            merged="moved",
            erased="with the record",
            hide=("former_id", "late", "passed_on", "entered_by_id"),
        ),
    )
    """None once they have had their data erased."""
    former_id: Mapped[int | None]
    """The id that an erased reviewer had, so that their scores are still corrected together."""
    score: Mapped[int | None]
    comment: Mapped[str] = mapped_column(default="")
    held: Mapped[datetime | None]
    """The start of the interview that a verdict is about, if it was planned here."""
    late: Mapped[bool] = mapped_column(default=False, server_default=false())
    """It was handed out after the shortlist was confirmed."""
    passed_on: Mapped[bool] = mapped_column(default=False, server_default=false())
    """It went to another reviewer, and is kept for its comment."""
    scored: Mapped[datetime | None]
    source: Mapped[Literal["typed", "file"] | None]
    """How it came, if not from the reviewer."""
    entered_by_id: Mapped[AuthorId | None]
    """The account that it came from, which is their own if it has no source."""

    candidate: Mapped[Person] = relationship(foreign_keys="Review.candidate_id")
    faculty: Mapped[Person | None] = relationship(foreign_keys="Review.faculty_id")
    entered_by: Mapped[Account | None] = relationship()

    @classmethod
    def is_barred(cls) -> ColumnElement[bool]:
        pair = (Conflict.candidate_id == cls.candidate_id, Conflict.faculty_id == cls.faculty_id)
        return select(Conflict.faculty_id).where(*pair).correlate(cls).exists()

    @classmethod
    def is_of_a_seat(cls) -> ColumnElement[bool]:
        """Whether the published plan has that interview, with them on its panel."""
        seat = (Seat.interview_id == Interview.id, Seat.faculty_id == cls.faculty_id)
        seated = select(Seat.faculty_id).where(*seat).correlate(cls, Interview).exists()
        interview = select(Interview.id).where(
            Interview.candidate_id == cls.candidate_id,
            Interview.start == cls.held,
            Interview.until.is_(None),
            or_(cls.faculty_id.is_(None), seated),
        )
        return or_(cls.held.is_(None), interview.correlate(cls).exists())

    @classmethod
    @cache
    def stands(cls) -> ColumnElement[bool]:
        """Whether it is asked for, and counts once it is given."""
        return and_(~cls.passed_on, ~cls.is_barred(), cls.is_of_a_seat())

    @classmethod
    def counts(cls) -> ColumnElement[bool]:
        return and_(cls.score.is_not(None), cls.stands())

    @classmethod
    @cache
    def is_wanted(cls) -> ColumnElement[bool]:
        """Whether it stands, and is about someone who still takes part."""
        them = aliased(Person)
        is_here = select(them.id).where(them.id == cls.candidate_id, them.standing == "active")
        return and_(is_here.correlate(cls).exists(), cls.stands())

    @classmethod
    def is_owed(cls, drive: Drive) -> ColumnElement[bool]:
        """Whether a decision waits for it."""
        missing = and_(cls.drive_id == drive.id, cls.score.is_(None), cls.is_wanted())
        if drive.has_shortlist:
            return and_(missing, or_(cls.round == "interview", cls.late))
        return missing


class Selection(Base):
    """Where a drive's choosing stands."""

    __tablename__ = "selections"
    drive_id: Mapped[DriveId] = mapped_column(primary_key=True)
    shortlisted: Mapped[datetime | None]
    shortlisted_by_id: Mapped[AuthorId | None]
    last_applicant: Mapped[int | None]
    """The highest person id when the shortlist was confirmed."""
    places: Mapped[int] = mapped_column(default=0)
    """The most offers that have been out at once."""
    free_reported: Mapped[int] = mapped_column(default=0)
    reply_by: Mapped[datetime | None]
    """The date that a coordinator chose for the next offers."""
    wordings: Mapped[dict[str, Any]] = mapped_column(default=dict)

    shortlisted_by: Mapped[Account | None] = relationship()


class Choice(Base):
    """The result that coordinators have in mind for someone. It binds nobody until it is sent."""

    __tablename__ = "choices"
    candidate_id: Mapped[PersonId] = mapped_column(primary_key=True, info=UNSEEN_ROWS)
    drive_id: Mapped[DriveId] = mapped_column(index=True)
    result: Mapped[Result]
    rank: Mapped[int]
    """Lower comes first on the waiting list."""

    candidate: Mapped[Person] = relationship()


class Decision(Base):
    """An outcome that was sent. A candidate has one that is current; earlier ones are history."""

    __tablename__ = "decisions"
    __table_args__ = FRESH_IDS
    id: Mapped[Key]
    drive_id: Mapped[DriveId] = mapped_column(index=True)
    candidate_id: Mapped[PersonId] = mapped_column(
        index=True,
        info=reference(
            shown_as="outcomes",
            merged="moved",
            erased="with the record",
            only="state <> 'recalled'",
            hide=("decided_by_id", "reply_entered_by_id"),
        ),
    )
    outcome: Mapped[Outcome]
    wording: Mapped[str]
    corrects: Mapped[Outcome | None]
    state: Mapped[Literal["current", "replaced", "recalled"]] = mapped_column(default="current")
    """Recalled means replaced before it could have reached them."""
    decided: Mapped[Created]
    decided_by_id: Mapped[AuthorId | None]
    reply_by: Mapped[datetime | None]
    reply: Mapped[Reply | None]
    replied: Mapped[datetime | None]
    reply_entered_by_id: Mapped[AuthorId | None]
    own_reply: Mapped[bool] = mapped_column(default=False)
    """The account that entered it held their record, and was not acting for them."""

    candidate: Mapped[Person] = relationship()
    decided_by: Mapped[Account | None] = relationship(foreign_keys="Decision.decided_by_id")
    reply_entered_by: Mapped[Account | None] = relationship(
        foreign_keys="Decision.reply_entered_by_id"
    )

    @classmethod
    def current_in(cls, drive: Drive) -> ColumnElement[bool]:
        return and_(cls.drive_id == drive.id, cls.state == "current")

    @classmethod
    def is_result(cls) -> ColumnElement[bool]:
        """As opposed to what is decided before the interviews."""
        return cls.outcome.in_(("offer", "waiting", "regret"))

    @property
    def answered_for_them(self) -> bool:
        return self.reply in ("accepted", "declined") and not self.own_reply

    @property
    def holds_a_place(self) -> bool:
        return self.outcome == "offer" and self.reply in (None, "accepted")
