"""What the fit score knows beyond ticks: lesser topics, people's own words, and wishes."""

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from bot.store.tables.base import FRESH_IDS, Base, DriveId, Key, PersonId
from bot.store.tables.people import Role
from bot.store.tables.personal import reference


class AlsoTopic(Base):
    """One that a faculty member can examine. If they are expert in it too, that counts instead."""

    __tablename__ = "also_topics"
    person_id: Mapped[PersonId] = mapped_column(
        primary_key=True,
        info=reference(shown_as="also", merged="if none", carried=True, erased="undone"),
    )
    topic_id: Mapped[int] = mapped_column(
        ForeignKey("topics.id", ondelete="CASCADE"), primary_key=True, index=True
    )


class OwnText(Base):
    """A faculty member's paper, or a part of a candidate's statement."""

    __tablename__ = "own_texts"
    __table_args__ = FRESH_IDS
    id: Mapped[Key]
    person_id: Mapped[PersonId] = mapped_column(
        index=True,
        info=reference(shown_as="own_words", merged="moved", carried=True, erased="undone"),
    )
    text: Mapped[str]


class TextEncoding(Base):
    """Made once by a worker, and erased with its text."""

    __tablename__ = "text_encodings"
    text_id: Mapped[int] = mapped_column(
        ForeignKey("own_texts.id", ondelete="CASCADE"), primary_key=True
    )
    stems: Mapped[bytes]
    meaning: Mapped[bytes]


class TopicEncoding(Base):
    """The same for a topic's name, by which ticks are compared with a text."""

    __tablename__ = "topic_encodings"
    drive_id: Mapped[DriveId] = mapped_column(primary_key=True)
    name: Mapped[str] = mapped_column(primary_key=True)
    stems: Mapped[bytes]
    meaning: Mapped[bytes]


class Wish(Base):
    """Only the `side` that gave it is shown it."""

    __tablename__ = "wishes"
    candidate_id: Mapped[PersonId] = mapped_column(
        primary_key=True,
        info=reference(
            shown_as="wishes",
            merged="moved",
            erased="undone",
            only="side = 'candidate'",
            hide=("side",),
        ),
    )
    faculty_id: Mapped[PersonId] = mapped_column(
        primary_key=True,
        index=True,
        info=reference(
            shown_as="wishes",
            merged="moved",
            erased="undone",
            only="side = 'faculty'",
            hide=("side",),
        ),
    )
    side: Mapped[Role] = mapped_column(primary_key=True)
    wanted: Mapped[bool]
