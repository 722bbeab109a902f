"""Giving a score, in person or on someone's behalf, and reading what was given."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from sqlalchemy import ColumnElement, case, select
from sqlalchemy.orm import Session, selectinload

from bot.drives.message import Argument, Button, Refusal, lines, tap
from bot.drives.queries.people import GONE
from bot.store.tables import Account, Interview, Person, Review, now
from rap_core.model import Round

SCORES = {1: "Reject", 2: "Weak", 3: "Unsure", 4: "Good", 5: "Outstanding"}
COMMENT_LENGTH = 1000


class Entry(NamedTuple):
    review: Review
    set_aside: str
    """Why it does not count, if it does not."""

    @property
    def reviewer(self) -> str:
        return self.review.faculty.name if self.review.faculty else GONE.capitalize()


def entries(session: Session, *which: ColumnElement[bool]) -> Iterator[Entry]:
    """Applications before verdicts."""
    why = case(
        (Review.is_barred(), "there is a conflict"),
        (Review.passed_on, "it went to another reviewer"),
        (~Review.is_of_a_seat(), "that interview did not take place with this panelist"),
        else_="",
    )
    chosen = select(Review, why).where(*which).order_by(Review.round.desc(), Review.id)
    with_people = chosen.options(selectinload(Review.candidate), selectinload(Review.faculty))
    return map(Entry._make, session.execute(with_people))


def why_set_aside(session: Session, review: Review) -> str:
    return next(entries(session, Review.id == review.id)).set_aside


def between(session: Session, round: Round, candidate: Person, faculty: Person) -> Review | None:
    pair = {"faculty_id": faculty.id, "candidate_id": candidate.id}
    return session.scalar(select(Review).filter_by(round=round, **pair))


def opened(session: Session, round: Round, candidate: Person, faculty: Person) -> Review:
    """Their review, begun if need be. A verdict is about the interview that is published now."""
    review = between(session, round, candidate, faculty)
    if review is None:
        review = Review(drive_id=candidate.drive_id, round=round, comment="")
        review.candidate, review.faculty = candidate, faculty
        session.add(review)
    review.passed_on = False
    published = select(Interview.start).filter_by(candidate_id=candidate.id, until=None)
    if round == "interview" and (start := session.scalar(published)):
        if review.held not in (None, start) and review.score is not None:
            earlier = f"(Before the interview was rebooked, the score was {review.score}.)"
            review.comment, review.score = lines(review.comment, earlier), None
        review.held = start
    session.flush()
    return review


def give(
    review: Review,
    points: int | None,
    entered_by: Account | None,
    source: Literal["typed", "file"] | None = None,
) -> None:
    """With no source, the reviewer gives it themselves."""
    review.score, review.scored = points, now()
    review.source, review.entered_by = source, entered_by


def add_comment(review: Review, text: str, back: Button) -> None:
    whole = lines(review.comment, text)
    if len(whole) > COMMENT_LENGTH:
        raise Refusal(
            f"That makes the comment over {COMMENT_LENGTH:,} letters, so I left it.", back
        )
    review.comment = whole


def entered(review: Review) -> str:
    """Who entered it, unless the reviewer did."""
    if review.source is None:
        return ""
    how = "typed in" if review.source == "typed" else "uploaded"
    return f"{how} by {name_of(review.entered_by)}"


def name_of(coordinator: Account | None) -> str:
    return (coordinator and coordinator.name) or "a coordinator"


def buttons(route: str, *arguments: Argument, given: int | None = None) -> list[list[Button]]:
    """The route takes the score last."""
    scale = [
        tap(f"{'✅ ' * (n == given)}{n} {word}", route, *arguments, n) for n, word in SCORES.items()
    ]
    return [scale[:3], scale[3:]]


def did_not_take_place(verdict: Review) -> list[list[Button]]:
    held = verdict.held
    return [[tap("It did not take place", "missed", verdict.candidate, held)]] if held else []
