"""What a conflict does to reviews: it sets them aside, and they come back if it goes."""

from dataclasses import replace

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.drives.deciding import reviews, scores
from bot.drives.deciding.review_round import review_round
from bot.drives.intake import answers
from bot.drives.message import Message, lines, tap
from bot.drives.queries import people
from bot.drives.queues import outbox
from bot.drives.scheduling.versions import Difference
from bot.store.tables import Conflict, Person, Review
from bot.store.tables.people import OwnConflict
from rap_core import model, openings


def set_conflict(
    session: Session, faculty: Person, candidate: Person, barred: bool, *, is_own: bool
) -> str:
    """Returns what became of the score that they gave, if anything."""
    _note_whose_word(session, faculty, candidate, barred, is_own)
    pair = (Review.faculty_id == faculty.id, Review.candidate_id == candidate.id)
    standing = select(Review).where(*pair, Review.stands())
    before = set(session.scalars(standing))
    is_open = faculty.drive.review_version > 0 and not (candidate.shortlisted or candidate.rejected)
    is_reading = barred and is_open and any(review.round == "review" for review in before)
    substitute = _substitute(session, faculty, candidate) if is_reading else None
    answers.set_conflict(session, faculty, candidate, barred)
    changed = before ^ set(session.scalars(standing))
    if substitute:
        reviews.assign(session, faculty.drive, [substitute])
    elif not barred and any(review.round == "review" for review in changed):
        _release_substitute(session, faculty, candidate)
    is_scored = any(review.score is not None for review in changed)
    fate = (
        "is set aside for a conflict, and counts again if that goes" if barred else "counts again"
    )
    said = f"The score of {faculty.name} for {people.label(session, candidate)} {fate}."
    if is_reading and not substitute:
        text = f"{faculty.name} has a conflict with {candidate.name}, and nobody else has room."
        unassigned = Message("A review is not assigned", lines(text, is_scored and said))
        outbox.tell_coordinators(session, replace(unassigned, buttons=[[reviews.REASSIGN]]))
    elif is_scored:
        outbox.tell_coordinators(session, Message(text=said))
    return said if is_scored else ""


def _note_whose_word(
    session: Session, faculty: Person, candidate: Person, barred: bool, is_own: bool
) -> None:
    """Coordinators hear when someone lifts a conflict that they had not declared themselves."""
    pair = {"candidate_id": candidate.id, "faculty_id": faculty.id}
    noted, was_barred = session.get(OwnConflict, pair), session.get(Conflict, pair) is not None
    if noted and (not is_own or noted.was_barred == barred):
        session.delete(noted)
    elif is_own and not noted and was_barred != barred:
        session.add(OwnConflict(**pair, was_barred=was_barred))
        if was_barred:
            name = people.label(session, candidate)
            text = f"{faculty.name} has removed their conflict with {name}, and may examine them."
            back = tap("Put it back", "conflict", faculty, candidate, True, 0)
            outbox.tell_coordinators(session, Message(text=text, buttons=[[back]]))


def _substitute(session: Session, faculty: Person, candidate: Person) -> Difference | None:
    """The next best reviewer with room."""
    today = review_round(session, faculty.drive)
    theirs = model.Pin(candidate.code, faculty.code)
    problem = replace(today.problem, pins=tuple(p for p in today.problem.pins if p != theirs))
    found = openings.substitutes(problem, today.published, candidate.code, faculty.code)
    if not found:
        return None
    old = today.published.interviews[candidate.code]
    others = tuple(code for code in old.panel if code != faculty.code)
    return Difference(candidate.code, replace(old, panel=others), found[0])


def _release_substitute(session: Session, faculty: Person, candidate: Person) -> None:
    """Unless they have begun."""
    readers = reviews.readers_of(session, candidate)
    spare = readers[-1]
    theirs = scores.between(session, "review", candidate, spare)
    is_untouched = theirs is not None and theirs.score is None and not theirs.comment
    if len(readers) > faculty.drive.config.review_panel_size and spare != faculty and is_untouched:
        old, new = (model.Interview(candidate.code, panel) for panel in ((spare.code,), ()))
        reviews.assign(session, faculty.drive, [Difference(candidate.code, old, new)])
