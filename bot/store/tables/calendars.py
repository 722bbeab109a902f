"""Links to people's own calendars."""

from datetime import datetime

from sqlalchemy.orm import Mapped, mapped_column, relationship

from bot.store.tables.base import Base, PersonId
from bot.store.tables.people import Person
from bot.store.tables.personal import reference
from rap_core.model import Span


class CalendarLink(Base):
    __tablename__ = "calendar_links"
    person_id: Mapped[PersonId] = mapped_column(
        primary_key=True,
        info=reference(shown_as="calendar_link", merged="if none", erased="undone", hide=("url",)),
    )
    url: Mapped[str]
    """A secret: whoever has it can read the whole calendar."""
    seen: Mapped[tuple[Span, ...]] = mapped_column(default=())
    """Its busy times that have been dealt with. Only a difference from these changes anything."""
    asked: Mapped[tuple[Span, ...]] = mapped_column(default=())
    """Its busy times that fall on a published interview, and wait for its owner's word."""
    read: Mapped[datetime]
    tried: Mapped[datetime]
    failure: Mapped[str] = mapped_column(default="")
    """Why the last try failed, if it did."""

    person: Mapped[Person] = relationship()
