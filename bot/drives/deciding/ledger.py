"""Scores and outcomes for the export."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime

from sqlalchemy import or_, select
from sqlalchemy.orm import Session

from bot.drives.deciding import results, scores
from bot.store.tables import Decision, Drive, Interview, Person, Review, Selection
from rap_core.drive import Drive as Contents
from rap_core.drive import Review as Given
from rap_core.files import csv_text

OUTCOMES, SCORE_LOG, SCORE_SHEET = "outcomes.csv", "score-log.csv", "score-sheet.csv"
OUTCOME_COLUMNS = (
    *("id", "name", "email", "outcome", "waiting_place", "decided_by", "decided_at"),
    *("reply_by", "reply", "replied_at", "reply_entered_by", "absent", "earlier"),
)
SCORE_COLUMNS = (
    *("round", "candidate", "candidate_name", "faculty", "faculty_name", "score", "comment"),
    *("scored_at", "entered", "set_aside"),
)
SHEET_COLUMNS = (*SCORE_COLUMNS[:7], "dossier")
IS_BEGUN = or_(Review.score.is_not(None), Review.comment != "")


def reviews_of(session: Session, drive: Drive, exported: Contents) -> tuple[Given, ...]:
    """Those that give the same ranking when they are imported with these people and conflicts."""
    candidates, faculty = (
        {p.id for p in group} for group in (exported.candidates, exported.faculty)
    )
    given = []
    for review, set_aside in scores.entries(session, Review.drive_id == drive.id, IS_BEGUN):
        about, by = review.candidate.code, review.faculty.code if review.faculty else ""
        if about in candidates and (not set_aside or (about, by) in exported.conflicts):
            by = by if by in faculty else ""
            given.append(Given(review.round, about, by, review.score, review.comment))
    return tuple(given)


def records(session: Session, drive: Drive) -> dict[str, str]:
    """The text of each file, which is empty while there is nothing to record."""
    tables = {
        OUTCOMES: (OUTCOME_COLUMNS, list(_outcomes(session, drive))),
        SCORE_LOG: (SCORE_COLUMNS, list(_scores(session, drive))),
        SCORE_SHEET: (SHEET_COLUMNS, list(_owed(session, drive))),
    }
    return {name: csv_text(header, rows) if rows else "" for name, (header, rows) in tables.items()}


def _owed(session: Session, drive: Drive) -> Iterator[list[str]]:
    """Who is still to score whom, a reviewer at a time, to be filled in and sent back."""
    owed = (r for r, _ in scores.entries(session, Review.is_owed(drive)))
    for r in sorted(owed, key=lambda r: (r.faculty.spelling if r.faculty else "", r.id)):
        if r.faculty and r.faculty.standing == "active":
            about, by = (r.candidate.code, r.candidate.name), (r.faculty.code, r.faculty.name)
            yield [r.round, *about, *by, "", "", r.candidate.dossier]


def _scores(session: Session, drive: Drive) -> Iterator[list[str]]:
    for r, set_aside in scores.entries(session, Review.drive_id == drive.id, IS_BEGUN):
        by = (r.faculty.code, r.faculty.name) if r.faculty else ("", "")
        said = ("" if r.score is None else str(r.score), r.comment, _when(drive, r.scored))
        yield [
            r.round,
            r.candidate.code,
            r.candidate.name,
            *by,
            *said,
            scores.entered(r),
            set_aside,
        ]


def _outcomes(session: Session, drive: Drive) -> Iterator[list[str]]:
    sent = defaultdict(list)
    kept = select(Decision).where(Decision.drive_id == drive.id, Decision.state != "recalled")
    for decision in session.scalars(kept.order_by(Decision.id)):
        sent[decision.candidate_id].append(decision)
    missed = select(Interview.candidate_id).filter_by(drive_id=drive.id, missed="absent")
    absent = set(session.scalars(missed))
    if not (sent or absent or drive.has_shortlist):
        return
    selection = session.get(Selection, drive.id)
    places = {p.id: str(n) for n, p in enumerate(results.waiting_list(session, drive), 1)}
    candidates = select(Person).filter_by(drive_id=drive.id, role="candidate")
    for person in session.scalars(candidates.order_by(Person.id)):
        row = {"id": person.code, "name": person.name, "email": person.email}
        row["absent"] = "yes" if person.id in absent else ""
        row["waiting_place"] = places.get(person.id, "")
        row["earlier"] = "; ".join(
            f"{d.outcome} by {scores.name_of(d.decided_by)} at {_when(drive, d.decided)}"
            + (f", {d.reply}" if d.reply else "")
            for d in sent[person.id]
            if d.state == "replaced"
        )
        current = next((d for d in sent[person.id] if d.state == "current"), None)
        row |= _decided(drive, current) if current else _undecided(person, selection)
        yield [row.get(column, "") for column in OUTCOME_COLUMNS]


def _decided(drive: Drive, decision: Decision) -> dict[str, str]:
    helper = scores.name_of(decision.reply_entered_by)
    return {
        "outcome": decision.outcome,
        "decided_by": scores.name_of(decision.decided_by),
        "decided_at": _when(drive, decision.decided),
        "reply_by": _when(drive, decision.reply_by),
        "reply": decision.reply or "",
        "replied_at": _when(drive, decision.replied),
        "reply_entered_by": helper if decision.answered_for_them else "",
    }


def _undecided(person: Person, selection: Selection | None) -> dict[str, str]:
    if person.rejected:
        return {"outcome": "rejection"}
    if person.standing == "withdrawn":
        return {"outcome": "withdrawn"}
    if not person.shortlisted:
        return {"outcome": "undecided"}
    if selection is None or selection.shortlisted is None:
        return {"outcome": "shortlisted"}
    by, at = scores.name_of(selection.shortlisted_by), _when(person.drive, selection.shortlisted)
    return {"outcome": "shortlisted", "decided_by": by, "decided_at": at}


def _when(drive: Drive, moment: datetime | None) -> str:
    return moment.astimezone(drive.config.zone).isoformat(timespec="minutes") if moment else ""
