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

from bot.store.columns import Labels
from bot.store.tables.base import FRESH_IDS, AccountId, Base, DriveId, Key, PersonId, new_secret
from bot.store.tables.drives import Drive, Topic
from bot.store.tables.personal import (
    CHAT_STATE,
    DECISION,
    INTERNAL,
    LASTING_ANSWER,
    LASTING_LISTED,
    LISTED,
    PASSING_ROWS,
    PROGRESS,
    SECRET,
    UNSEEN_ROWS,
    account_field,
    field,
    reference,
)
from bot.store.tables.web import FIRST_WEB_ID
from rap_core.model import Span

Role = Literal["candidate", "faculty"]
Standing = Literal["waiting", "active", "withdrawn"]
Step = Literal[
    "name", "topics", "times", "wishes", "limit", "conflicts", "confirm", "new_times", "done"
]


class Account(Base):
    """A user, on any channel, and where their conversation stands. It outlives drives."""

    __tablename__ = "accounts"
    id: Mapped[AccountId] = mapped_column(
        primary_key=True,
        autoincrement=False,
        info=account_field(shown_as="telegram_id", cleared=False),
    )
    name: Mapped[str] = mapped_column(
        default="", info=account_field(shown_as="telegram_name", cleared=True)
    )
    appointed: Mapped[Literal["settings", "link"] | None] = mapped_column(
        index=True, info=account_field(shown_as="appointed", cleared=False)
    )
    """How they became a coordinator, if they are one."""
    unreachable: Mapped[str | None] = mapped_column(
        index=True, info=account_field(shown_as="unreachable", cleared=False)
    )
    time_zone: Mapped[str | None] = mapped_column(
        info=account_field(shown_as="time_zone", cleared=True)
    )
    email: Mapped[str] = mapped_column(
        default="", server_default="", info=account_field(shown_as="own_email", cleared=True)
    )
    """Where a coordinator who is not on Telegram hears that something waits."""
    awaiting: Mapped[str | None] = mapped_column(info=CHAT_STATE)
    """The question that their next text or file answers."""
    memo: Mapped[dict[str, Any]] = mapped_column(
        default=dict, info=account_field(shown_as="", cleared=True)
    )
    """What their latest buttons refer to and are too small to carry."""
    menu: Mapped[str] = mapped_column(default="", info=CHAT_STATE)
    board: Mapped[str | None] = mapped_column(info=CHAT_STATE)
    board_message: Mapped[int | None] = mapped_column(BigInteger, info=CHAT_STATE)
    """The message that shows the progress of their latest job."""
    channel: Mapped[str] = mapped_column(
        default="telegram",
        server_default="telegram",
        info=account_field(shown_as="channel", cleared=False),
    )
    """Where they last wrote."""
    web_revision: Mapped[int] = mapped_column(default=0, server_default="0", info=CHAT_STATE)
    """Counts changes to their conversation on the web. With 0, they have none."""

    @property
    def is_web_only(self) -> bool:
        return self.id >= FIRST_WEB_ID

    @property
    def is_on_telegram(self) -> bool:
        return not (self.is_web_only or self.unreachable)


class Interest(Base):
    __tablename__ = "interests"
    person_id: Mapped[PersonId] = mapped_column(
        primary_key=True,
        info=reference(shown_as="topics", merged="if none", carried=True, erased="undone"),
    )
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
    id: Mapped[Key] = mapped_column(info=INTERNAL)
    drive_id: Mapped[DriveId] = mapped_column(info=INTERNAL)
    role: Mapped[Role] = mapped_column(info=LASTING_LISTED)
    code: Mapped[str] = mapped_column(
        info=field(shown=True, merged="listed", carried=True, erased="with the record")
    )
    """Their id in files and in the planner."""
    name: Mapped[str] = mapped_column(info=LASTING_ANSWER)
    spelling: Mapped[str] = mapped_column(
        info=field(shown=False, merged="own", carried=True, erased="undone")
    )
    """The name without case, accents or punctuation, for searching."""
    email: Mapped[str] = mapped_column(default="", index=True, info=LASTING_LISTED)
    dossier: Mapped[str] = mapped_column(default="", info=LISTED)
    time_zone: Mapped[str] = mapped_column(default="", server_default="", info=LASTING_LISTED)
    """As the coordinator's files have it. Their account's comes first."""
    account_id: Mapped[AccountId | None] = mapped_column(
        ForeignKey("accounts.id", ondelete="SET NULL"),
        info=field(shown=False, merged="own", carried=True, erased="with the record"),
    )
    secret: Mapped[str] = mapped_column(default=new_secret, unique=True, info=SECRET)
    imported: Mapped[bool] = mapped_column(default=False, info=LISTED)
    standing: Mapped[Standing] = mapped_column(
        default="active",
        info=field(shown=True, merged="own", carried=False, erased="with the record"),
    )
    removed: Mapped[bool] = mapped_column(default=False, server_default=false(), info=LISTED)
    """A coordinator withdrew them, so only a coordinator can take them back."""
    leaving: Mapped[bool] = mapped_column(default=False, server_default=false(), info=INTERNAL)
    """Their account asked for erasure, and a coordinator has yet to erase what was imported."""
    step: Mapped[Step] = mapped_column(default="name", info=PROGRESS)

    busy: Mapped[tuple[Span, ...]] = mapped_column(
        default=(), info=field(shown=True, merged="both", carried=False, erased="undone")
    )
    zoned_times: Mapped[tuple[Span, ...]] = mapped_column(
        default=(),
        server_default="[]",
        info=field(shown=False, merged="both", carried=False, erased="with the record"),
    )
    """Those of their times that named a zone, and so stay put when the drive's zone changes."""
    asked_about: Mapped[tuple[Span, ...]] = mapped_column(
        default=(), server_default="[]", info=PROGRESS
    )
    """The days and hours of earlier calendars that their answer was about."""
    if_needed: Mapped[tuple[Span, ...]] = mapped_column(
        default=(),
        server_default="[]",
        info=field(shown=True, merged="both", carried=False, erased="undone"),
    )
    """Times at which they would rather not come. Where they are busy too, that wins."""
    from_calendar: Mapped[tuple[Span, ...]] = mapped_column(
        default=(),
        server_default="[]",
        info=field(shown=False, merged="own", carried=False, erased="undone"),
    )
    """The part of `busy` that only their calendar gave, and that it may take back."""
    max_load: Mapped[int | None] = mapped_column(info=LASTING_ANSWER)
    max_per_day: Mapped[int | None] = mapped_column(info=LASTING_ANSWER)
    lead: Mapped[bool] = mapped_column(default=False, info=LASTING_LISTED)
    groups: Mapped[frozenset[str]] = mapped_column(
        Labels,
        default=frozenset(),
        server_default="[]",
        info=field(shown=True, merged="both", carried=True, erased="with the record"),
    )
    suggested: Mapped[bool] = mapped_column(default=False, info=PROGRESS)
    answered: Mapped[list[Any]] = mapped_column(default=list, info=PROGRESS)
    """The fields that were set in chat, which no file overwrites."""

    proposed: Mapped[bool] = mapped_column(default=False, info=DECISION)
    shortlisted: Mapped[bool] = mapped_column(default=False, info=DECISION)
    rejected: Mapped[bool] = mapped_column(default=False, info=DECISION)
    left_out: Mapped[str | None] = mapped_column(info=INTERNAL)
    told: Mapped[list[Any]] = mapped_column(
        default=list, info=field(shown=True, merged="own", carried=False, erased="renewed")
    )
    """Their interviews as their last delivered notice gave them."""
    confirmed: Mapped[bool | None] = mapped_column(info=PROGRESS)
    own_moves: Mapped[int] = mapped_column(default=0, info=PROGRESS)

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
    candidate_id: Mapped[PersonId] = mapped_column(primary_key=True, info=UNSEEN_ROWS)
    faculty_id: Mapped[PersonId] = mapped_column(
        primary_key=True,
        index=True,
        info=reference(shown_as="conflicts", merged="moved", erased="with the record"),
    )


class OwnConflict(Base):
    """A conflict that the holder of a listed record has added or removed, in case of a stranger."""

    __tablename__ = "own_conflicts"
    candidate_id: Mapped[PersonId] = mapped_column(primary_key=True, info=UNSEEN_ROWS)
    faculty_id: Mapped[PersonId] = mapped_column(primary_key=True, index=True, info=PASSING_ROWS)
    was_barred: Mapped[bool]


class Invitation(Base):
    """An open link. One for a coordinator works once."""

    __tablename__ = "invitations"
    secret: Mapped[str] = mapped_column(primary_key=True, default=new_secret)
    role: Mapped[Literal["candidate", "faculty", "coordinator"]] = mapped_column(unique=True)


class FormerName(Base):
    """What a topic was called before it was renamed or merged. Files may still say so."""

    __tablename__ = "former_names"
    topic_id: Mapped[int] = mapped_column(
        ForeignKey("topics.id", ondelete="CASCADE"), primary_key=True
    )
    name: Mapped[str] = mapped_column(primary_key=True)


class Original(Base):
    """A listed person's record as the institute has it, under what their account has given."""

    __tablename__ = "originals"
    person_id: Mapped[PersonId] = mapped_column(primary_key=True, info=PASSING_ROWS)
    values: Mapped[dict[str, Any]]


class Pairing(Base):
    """A sign-up who may be a listed person, until a coordinator says that they are two people."""

    __tablename__ = "pairings"
    signed_up_id: Mapped[PersonId] = mapped_column(primary_key=True, info=PASSING_ROWS)
    listed_id: Mapped[PersonId] = mapped_column(primary_key=True, index=True, info=PASSING_ROWS)
    opened_link: Mapped[bool] = mapped_column(default=False)
    two_people: Mapped[bool] = mapped_column(default=False)


class Departed(Base):
    """Keyed hashes of an erased id, name and address, to know their row in a later file."""

    __tablename__ = "departed"
    id: Mapped[Key]
    drive_id: Mapped[DriveId]
    role: Mapped[Role]
    code: Mapped[str]
    name: Mapped[str]
    email: Mapped[str]
