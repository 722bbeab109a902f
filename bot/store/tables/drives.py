"""Drives, their topics, and facts about the bot as a whole."""

from datetime import datetime
from functools import lru_cache
from typing import Any

from sqlalchemy import (
    UniqueConstraint,
)
from sqlalchemy.orm import Mapped, mapped_column

from bot.store.tables.base import FRESH_IDS, Base, DriveId, Key, new_secret
from rap_core.config import DriveConfig
from rap_core.model import Span

_slots_of = lru_cache(maxsize=4)(DriveConfig.slots)


class Fact(Base):
    """Something to remember about the bot as a whole, such as its username."""

    __tablename__ = "facts"
    name: Mapped[str] = mapped_column(primary_key=True)
    value: Mapped[str]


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
    faults: Mapped[list[Any]] = mapped_column(default=list, server_default="[]")
    """A checksum for each fault of the published plan that the coordinators have been told."""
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
