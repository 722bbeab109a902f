"""Those who keep their seat hear that a colleague will be missing, which no plan notice says."""

from typing import Any

from sqlalchemy.orm import Session

from bot.drives.message import Message, lines
from bot.drives.notices.kinds import words
from bot.drives.queries import agenda
from bot.drives.reader_clock import ReaderClock
from bot.store.tables import Person, now
from rap_core.phrases import listed

KIND = "one short"


@words(KIND)
def wording(session: Session, panelist: Person, about: dict[str, Any]) -> Message | None:
    """None once a stand-in has been seated."""
    clock, rows = ReaderClock.for_person(panelist), []
    for one in agenda.interviews_of(session, panelist):
        if one.short and one.candidate_id in about["candidates"] and one.end > now():
            others = listed(other.name for other in one.panel if other is not panelist)
            company = f"with {others}" if others else "on your own"
            rows.append(f"{one.candidate.name}, {clock.span(one.span)}: {company}")
    text = lines(*rows, "A colleague cannot come. The time and the place stay.")
    return Message("Your panel is one short", text) if rows else None
