"""Two records that may be one person must not get two outcomes."""

from sqlalchemy import ColumnElement, select
from sqlalchemy.orm import Session

from bot.drives.intake import merging
from bot.store.tables import Drive, Person


def twins_of(session: Session, drive: Drive, who: ColumnElement[bool]) -> set[int]:
    """The ids of those who may be a second record of one of these people."""
    pairs = [(one.id, other.id) for one, other in merging.likely_pairs(session, drive, limit=None)]
    among = Person.id.in_({id for pair in pairs for id in pair})
    them = set(session.scalars(select(Person.id).where(among, who)))
    return {twin for pair in pairs for id, twin in (pair, pair[::-1]) if id in them}
