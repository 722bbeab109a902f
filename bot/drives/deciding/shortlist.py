"""Ranking candidates, choosing whom to interview, and telling those who were not chosen."""

import re
import zlib
from collections import Counter, defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from sqlalchemy import ColumnElement, Select, and_, func, select, update
from sqlalchemy.orm import Session, aliased

from bot.drives.message import File, Message, Refusal, lines
from bot.drives.notices.kinds import words
from bot.drives.queries import people
from bot.drives.queues import outbox
from bot.drives.queues.jobs import Request
from bot.store.tables import Drive, Interview, Notice, Person, Review, now
from rap_core.model import Round

SHARP = 3
"""Two scores this far apart, on a scale of five, are a sharp disagreement."""
TIED = 0.05
"""Corrected scores this close tell nobody apart."""
NAME = re.compile(r"\{+ *name *\}+", re.IGNORECASE)
REJECTION = (
    "Dear {name},\nThank you for applying. We have read every application with care, "
    "and are sorry that we cannot invite you to an interview this time."
)


@dataclass(frozen=True)
class Standing:
    id: int
    code: str
    name: str
    proposed: bool
    corrected: float | None
    mean: float | None
    given: int
    missing: int
    sharp: bool
    comments: str


def _applicants(drive: Drive) -> ColumnElement[bool]:
    here = and_(Person.drive_id == drive.id, Person.role == "candidate")
    return and_(here, people.planned(drive, shortlist=False))


def standings(session: Session, drive: Drive, round: Round) -> list[Standing]:
    """Best first, then those with no score."""
    from rap_core.ranking import rank

    reader = aliased(Person)
    reviews = select(
        Review.candidate_id, Review.faculty_id, Review.score, Review.comment, reader.name
    )
    reviews = reviews.join(reader, reader.id == Review.faculty_id)
    scores, asked, comments = [], Counter[int](), defaultdict[int, list[str]](list)
    for candidate, faculty, score, comment, name in session.execute(
        reviews.where(Review.drive_id == drive.id, Review.round == round).order_by(Review.id)
    ):
        asked[candidate] += 1
        scores += [(str(candidate), str(faculty), score)] if score is not None else []
        comments[candidate] += [f"{name}: {comment}"] if comment else []
    ranked = {int(r.candidate): r for r in rank(scores)}
    places = {id: place for place, id in enumerate(ranked)}
    wanted = drive.config.rules(round).panel_size
    rows = select(Person.id, Person.code, Person.name, Person.proposed).where(_applicants(drive))

    def standing(id: int, code: str, name: str, proposed: bool) -> Standing:
        r = ranked.get(id)
        corrected, mean, given = (r.corrected, r.mean, r.reviews) if r else (None, None, 0)
        missing, sharp = max(wanted, asked[id]) - given, r is not None and r.spread >= SHARP
        said = lines(*comments[id])
        return Standing(id, code, name, proposed, corrected, mean, given, missing, sharp, said)

    applicants = session.execute(rows.order_by(Person.id))
    table = [standing(*row) for row in applicants if round == "review" or row.id in asked]
    return sorted(table, key=lambda standing: places.get(standing.id, len(places)))


def ranking(request: Request) -> list[Standing]:
    with request.store.read() as session:
        drive = session.get_one(Drive, request.drive_id)
        return standings(session, drive, request.arguments["round"])


def tied_at_the_cut(table: list[Standing]) -> list[Standing]:
    """Those on both sides of the cut whose scores cannot tell them apart."""
    inside = [s.corrected for s in table if s.proposed and s.corrected is not None]
    if not inside:
        return []
    cut = min(inside)
    tied = [s for s in table if s.corrected is not None and abs(s.corrected - cut) <= TIED]
    return tied if any(not s.proposed for s in tied) else []


def as_file(table: list[Standing], round: Round) -> File:
    from rap_core.files import csv_text

    tied = {s.id for s in tied_at_the_cut(table)} if round == "review" else set()

    def row(place: int, s: Standing) -> list[str]:
        flags = {"tie at the cut": s.id in tied, "disagreement": s.sharp, "missing": s.missing}
        scores = ["" if score is None else f"{score:.2f}" for score in (s.corrected, s.mean)]
        listed = ["yes" if s.proposed else ""] if round == "review" else []
        raised = ";".join(flag for flag, is_raised in flags.items() if is_raised)
        rank = str(place) if s.given else ""
        return [rank, s.code, s.name, *listed, *scores, str(s.given), raised, s.comments]

    listed = ["shortlisted"] if round == "review" else []
    header = ["rank", "id", "name", *listed, "corrected", "mean", "reviews", "flags", "comments"]
    text = csv_text(header, [row(place, s) for place, s in enumerate(table, 1)])
    return File("ranking.csv" if round == "review" else "results.csv", text.encode("utf-8-sig"))


def propose(session: Session, drive: Drive, ids: Collection[int]) -> None:
    session.execute(
        update(Person).where(Person.drive_id == drive.id, Person.proposed).values(proposed=False)
    )
    if ids:
        session.execute(update(Person), [{"id": id, "proposed": True} for id in ids])


def proposed_count(session: Session, drive: Drive) -> int:
    proposed = select(func.count(Person.id)).where(_applicants(drive), Person.proposed)
    return session.scalar(proposed) or 0


def proposed_ids(session: Session, drive: Drive) -> list[int]:
    proposed = select(Person.id).where(_applicants(drive), Person.proposed)
    return list(session.scalars(proposed.order_by(Person.id)))


def proposed_names(session: Session, drive: Drive) -> list[str]:
    return _names(session, drive, Person.proposed.is_(True))


def proposal_digest(session: Session, drive: Drive) -> int:
    """What a confirming button carries, so that it confirms these people and no others."""
    return zlib.crc32(repr(proposed_ids(session, drive)).encode())


def is_confirmed(session: Session, drive: Drive) -> bool:
    differs = select(Person.id).where(_applicants(drive), Person.proposed != Person.shortlisted)
    return drive.has_shortlist and session.scalar(differs.limit(1)) is None


def confirm(session: Session, drive: Drive) -> None:
    """From now on, plans are for these people only. Nobody is told anything."""
    if not proposed_count(session, drive):
        raise Refusal("The shortlist is empty. Add someone first.")
    session.execute(
        update(Person).where(Person.drive_id == drive.id).values(shortlisted=Person.proposed)
    )
    drive.has_shortlist = True
    drive.revision += 1
    _take_back_rejections(session, drive)


def _take_back_rejections(session: Session, drive: Drive) -> None:
    """Whoever is reinstated before their rejection has reached them was never rejected."""
    reinstated = (Person.drive_id == drive.id) & Person.shortlisted & Person.rejected
    owed = select(Notice, Person).join(Person, Person.id == Notice.person_id).where(reinstated)
    for notice, candidate in session.execute(owed).all():
        # The first release stored a rejection as finished text.
        as_text = rejection_for(drive, candidate.name).lasting().to_content()
        if notice.kind == "rejection" or notice.content == as_text:
            session.delete(notice)
            candidate.rejected = False


def proposed_though_rejected(session: Session, drive: Drive) -> list[str]:
    return _names(session, drive, Person.proposed & Person.rejected)


def placed_though_not_proposed(session: Session, drive: Drive) -> list[str]:
    to_come = select(Interview.candidate_id).where(Interview.start > now())
    is_placed = Person.id.in_(to_come.where(Interview.published_in(drive)))
    return _names(session, drive, ~Person.proposed & is_placed)


def passed_over_unread(session: Session, drive: Drive) -> list[str]:
    is_read = Person.id.in_(select(Review.candidate_id).where(Review.score.is_not(None)))
    return _names(session, drive, ~Person.shortlisted & ~Person.rejected & ~is_read)


def _names(session: Session, drive: Drive, who: ColumnElement[bool]) -> list[str]:
    named = select(Person.name).where(_applicants(drive), who)
    return list(session.scalars(named.order_by(Person.id)))


def not_yet_rejected(session: Session, drive: Drive) -> list[Person]:
    others = _passed_over(drive).order_by(Person.id)
    return list(session.scalars(others)) if drive.has_shortlist else []


def rejection_for(drive: Drive, name: str) -> Message:
    return _letter(drive, drive.rejection, name)


def _letter(drive: Drive, wording: str | None, name: str) -> Message:
    return Message(drive.config.name, name.join(NAME.split(wording or REJECTION)))


def reject(session: Session, drive: Drive, candidates: list[Person]) -> None:
    for candidate in candidates:
        candidate.rejected = True
        outbox.owe(session, candidate, "rejection", {"wording": drive.rejection})


@words("rejection")
def _rejection(session: Session, candidate: Person, content: dict[str, Any]) -> Message | None:
    """In the wording that was previewed, whatever has been typed since."""
    if candidate.shortlisted:
        return None
    return _letter(candidate.drive, content["wording"], candidate.name).lasting()


def awaits_rejection(session: Session, drive: Drive) -> bool:
    return drive.has_shortlist and session.scalar(_passed_over(drive).limit(1)) is not None


def _passed_over(drive: Drive) -> Select[Any]:
    return select(Person).where(_applicants(drive), ~Person.shortlisted, ~Person.rejected)
