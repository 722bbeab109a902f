"""Choosing whom to interview, and telling those who were not chosen."""

from collections.abc import Collection
from typing import Literal

from sqlalchemy import ColumnElement, and_, false, func, or_, select, update
from sqlalchemy.orm import Session

from bot.drives.deciding import decisions, letters, namesakes
from bot.drives.deciding.standings import applicants
from bot.drives.message import Refusal, checksum
from bot.store.tables import (
    Account,
    Decision,
    Drive,
    Interview,
    Person,
    Review,
    Selection,
    now,
)

Doubt = Literal["twin", "unread", "late"]
"""Why a rejection is held back until a coordinator asks for it."""


def propose(session: Session, drive: Drive, ids: Collection[int]) -> None:
    session.execute(
        update(Person).where(Person.drive_id == drive.id, Person.proposed).values(proposed=False)
    )
    if ids:
        session.execute(update(Person), [{"id": id, "proposed": True} for id in ids])


def proposed_count(session: Session, drive: Drive) -> int:
    proposed = select(func.count(Person.id)).where(applicants(drive), Person.proposed)
    return session.scalar(proposed) or 0


def proposed_ids(session: Session, drive: Drive) -> list[int]:
    return _ids(session, drive, Person.proposed.is_(True))


def proposed_names(session: Session, drive: Drive) -> list[str]:
    return _names(session, drive, Person.proposed.is_(True))


def proposal_digest(session: Session, drive: Drive) -> int:
    """What a confirming button carries, so that it confirms this, with these consequences."""
    parts = (proposed_ids, proposed_though_rejected, unweighed)
    return checksum([part(session, drive) for part in parts])


def is_confirmed(session: Session, drive: Drive) -> bool:
    differs = select(Person.id).where(applicants(drive), Person.proposed != Person.shortlisted)
    return drive.has_shortlist and session.scalar(differs.limit(1)) is None


def confirm(session: Session, drive: Drive, author: Account) -> None:
    """From now on, plans are for these people only."""
    if not proposed_count(session, drive):
        raise Refusal("The shortlist is empty. Add someone first.")
    here = Person.drive_id == drive.id
    session.execute(update(Person).where(here).values(shortlisted=Person.proposed))
    drive.has_shortlist = True
    drive.revision += 1
    selection = decisions.selection(session, drive)
    selection.shortlisted, selection.shortlisted_by = now(), author
    selection.last_applicant = session.scalar(select(func.max(Person.id)).where(here))
    decisions.reinstate(session, drive, author)


def proposed_though_rejected(session: Session, drive: Drive) -> list[str]:
    return _names(session, drive, Person.proposed & Person.rejected)


def proposed_though_twin_rejected(session: Session, drive: Drive) -> list[str]:
    twins = namesakes.twins_of(session, drive, Person.rejected & ~Person.proposed)
    return _names(session, drive, Person.proposed & Person.id.in_(twins))


def placed_though_not_proposed(session: Session, drive: Drive) -> list[str]:
    to_come = select(Interview.candidate_id).where(Interview.start > now())
    is_placed = Person.id.in_(to_come.where(Interview.published_in(drive)))
    return _names(session, drive, ~Person.proposed & is_placed)


def unweighed(session: Session, drive: Drive) -> list[str]:
    """Those who could be judged now, but could not when the shortlist was confirmed."""
    ready = _is_late(session, drive) & ~_is_unread(session, drive)
    return _names(session, drive, _is_passed_over(drive) & ready)


def unread(session: Session, drive: Drive) -> list[int]:
    return _ids(session, drive, _is_passed_over(drive) & _is_unread(session, drive))


def passed_over(session: Session, drive: Drive) -> dict[Person, Doubt | None]:
    """Those who are not on the shortlist, and have not been told so."""
    is_twin = Person.id.in_(namesakes.twins_of(session, drive, Person.shortlisted.is_(True)))
    doubts = (is_twin, _is_unread(session, drive), _is_late(session, drive))
    rows = select(Person, *doubts).where(applicants(drive), _is_passed_over(drive))
    return {
        person: "twin" if twin else "unread" if unread else "late" if late else None
        for person, twin, unread, late in session.execute(rows.order_by(Person.id))
    }


def awaits_rejection(session: Session, drive: Drive) -> bool:
    untold = select(Person.id).where(applicants(drive), _is_passed_over(drive))
    return session.scalar(untold.limit(1)) is not None


def rejection_wording(drive: Drive) -> str:
    return drive.rejection or letters.WORDINGS["rejection"]


def _is_passed_over(drive: Drive) -> ColumnElement[bool]:
    """Whoever has had their interview gets a result instead."""
    if not drive.has_shortlist:
        return false()
    placed = select(Interview.candidate_id).where(Interview.published_in(drive))
    judged = select(Decision.candidate_id).where(Decision.current_in(drive), Decision.is_result())
    return and_(
        ~Person.shortlisted,
        ~Person.rejected,
        Person.id.not_in(placed.where(Interview.start <= now())),
        Person.id.not_in(judged),
    )


def _read(drive: Drive) -> ColumnElement[bool]:
    return and_(Review.drive_id == drive.id, Review.round == "review", Review.counts())


def _goes_by_scores(session: Session, drive: Drive) -> bool:
    return session.scalar(select(Review.id).where(_read(drive)).limit(1)) is not None


def _is_unread(session: Session, drive: Drive) -> ColumnElement[bool]:
    if not _goes_by_scores(session, drive):
        return false()
    return Person.id.not_in(select(Review.candidate_id).where(_read(drive)))


def _is_late(session: Session, drive: Drive) -> ColumnElement[bool]:
    """They came after the shortlist was confirmed, or all their scores did."""
    selection = session.get(Selection, drive.id)
    if selection is None or selection.shortlisted is None:
        return false()
    came_later = Person.id > selection.last_applicant
    if not _goes_by_scores(session, drive):
        return came_later
    in_time = or_(Review.scored.is_(None), Review.scored <= selection.shortlisted)
    return Person.id.not_in(select(Review.candidate_id).where(_read(drive), in_time))


def _ids(session: Session, drive: Drive, who: ColumnElement[bool]) -> list[int]:
    return list(
        session.scalars(select(Person.id).where(applicants(drive), who).order_by(Person.id))
    )


def _names(session: Session, drive: Drive, who: ColumnElement[bool]) -> list[str]:
    named = select(Person.name).where(applicants(drive), who)
    return list(session.scalars(named.order_by(Person.id)))
