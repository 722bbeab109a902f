"""Candidates in the order of their scores, with what a coordinator should doubt."""

from collections import Counter, defaultdict
from collections.abc import Collection
from dataclasses import dataclass

from sqlalchemy import ColumnElement, and_, func, select
from sqlalchemy.orm import Session

from bot.drives.message import File, lines
from bot.drives.queries import people
from bot.drives.queues.jobs import Request
from bot.store.tables import Drive, Interview, Person, Review, Seat, now
from rap_core.model import Round

SHARP = 3
"""Two scores this far apart, on a scale of five, are a sharp disagreement."""
TIED = 0.05
"""Corrected scores this close tell nobody apart."""


@dataclass(frozen=True)
class Standing:
    id: int
    code: str
    name: str
    label: str
    """The name, and the id too if someone else has that name."""
    corrected: float | None
    mean: float | None
    given: int
    missing: int
    set_aside: int
    sharp: bool
    comments: str


def applicants(drive: Drive) -> ColumnElement[bool]:
    here = and_(Person.drive_id == drive.id, Person.role == "candidate")
    return and_(here, people.planned(drive, shortlist=False))


def ranking(request: Request) -> list[Standing]:
    with request.store.read() as session:
        drive = session.get_one(Drive, request.drive_id)
        return standings(session, drive, request.arguments["round"])


def standings(session: Session, drive: Drive, round: Round) -> list[Standing]:
    """Best first, then those with no score."""
    from rap_core.ranking import rank

    reader = Person.__table__.alias()
    # A score from a file with no reviewer is taken as that reviewer's only one.
    who = func.coalesce(Review.faculty_id, Review.former_id, -Review.id)
    reviews = select(
        Review.candidate_id, who, Review.score, Review.comment, reader.c.name, Review.stands()
    ).outerjoin(reader, reader.c.id == Review.faculty_id)
    scores, comments = [], defaultdict[int, list[str]](list)
    asked, aside = Counter[int](), Counter[int]()
    for candidate, faculty, score, comment, name, stands in session.execute(
        reviews.where(Review.drive_id == drive.id, Review.round == round).order_by(Review.id)
    ):
        if stands:
            asked[candidate] += 1
            scores += [(str(candidate), str(faculty), score)] if score is not None else []
            comments[candidate] += [f"{name or people.GONE}: {comment}"] if comment else []
        elif score is not None:
            aside[candidate] += 1
    ranked = {int(r.candidate): r for r in rank(scores)}
    places = {id: place for place, id in enumerate(ranked)}
    named = select(Person.id, Person.code, Person.name, Person.spelling).where(applicants(drive))
    everyone = session.execute(named.order_by(Person.id)).all()
    sharing = Counter(person.spelling for person in everyone)
    wanted = (
        dict.fromkeys((person.id for person in everyone), drive.config.review_panel_size)
        if round == "review"
        else _seats_so_far(session, drive)
    )

    def standing(id: int, code: str, name: str, spelling: str) -> Standing:
        r = ranked.get(id)
        corrected, mean, given = (r.corrected, r.mean, r.reviews) if r else (None, None, 0)
        label = name if sharing[spelling] == 1 else f"{name} ({code})"
        missing = max(wanted.get(id, 0), asked[id]) - given
        doubts = (missing, aside[id], r is not None and r.spread >= SHARP)
        return Standing(
            id, code, name, label, corrected, mean, given, *doubts, lines(*comments[id])
        )

    table = [standing(*person) for person in everyone if person.id in wanted or asked[person.id]]
    return sorted(table, key=lambda standing: places.get(standing.id, len(places)))


def _seats_so_far(session: Session, drive: Drive) -> dict[int, int]:
    seats = select(Interview.candidate_id, func.count(Seat.faculty_id)).outerjoin(Seat)
    over = seats.where(Interview.published_in(drive), Interview.end <= now())
    return {id: size for id, size in session.execute(over.group_by(Interview.candidate_id))}


def tied_at_the_cut(table: list[Standing], inside: Collection[int]) -> list[Standing]:
    """Those on both sides of the cut whose scores cannot tell them apart."""
    above = [s.corrected for s in table if s.id in inside and s.corrected is not None]
    if not above:
        return []
    cut = min(above)
    tied = [s for s in table if s.corrected is not None and abs(s.corrected - cut) <= TIED]
    return tied if any(s.id not in inside for s in tied) else []


def as_file(table: list[Standing], round: Round, inside: Collection[int]) -> File:
    """`inside` are those on the shortlist, or chosen for an offer."""
    from rap_core.files import csv_text

    tied = {s.id for s in tied_at_the_cut(table, inside)}

    def row(place: int, s: Standing) -> list[str]:
        flags = {
            "tie at the cut": s.id in tied,
            "disagreement": s.sharp,
            "missing": s.missing,
            "set aside": s.set_aside,
        }
        scores = ["" if score is None else f"{score:.2f}" for score in (s.corrected, s.mean)]
        listed = ["yes" if s.id in inside else ""] if round == "review" else []
        raised = ";".join(flag for flag, is_raised in flags.items() if is_raised)
        rank = str(place) if s.given else ""
        return [rank, s.code, s.name, *listed, *scores, str(s.given), raised, s.comments]

    listed = ["shortlisted"] if round == "review" else []
    header = ["rank", "id", "name", *listed, "corrected", "mean", "reviews", "flags", "comments"]
    text = csv_text(header, [row(place, s) for place, s in enumerate(table, 1)])
    return File("ranking.csv" if round == "review" else "results.csv", text.encode("utf-8-sig"))
