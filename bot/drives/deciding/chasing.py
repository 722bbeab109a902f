"""Asking panelists for their verdicts, and reminding reviewers who are behind."""

from collections import defaultdict
from datetime import timedelta
from typing import Any

from sqlalchemy import ColumnElement, func, select, true
from sqlalchemy.orm import Session

from bot.drives.deciding import reviews, scores
from bot.drives.message import Message, lines, tap
from bot.drives.notices.kinds import each_sweep, words
from bot.drives.notices.reminders import DAY, already_reminded
from bot.drives.queries import people
from bot.drives.queues import outbox
from bot.store.tables import Drive, Interview, Person, Reminded, Review, Seat, now
from rap_core.phrases import count, listed

REVIEW_WARNINGS = (2 * DAY, timedelta(0))
VERDICTS_ASKED_FOR = timedelta(days=7)


@each_sweep
def _ask_for_verdicts(session: Session, drive: Drive) -> None:
    at = now()
    asked = select(Review.id).where(
        Review.round == "interview",
        Review.candidate_id == Interview.candidate_id,
        func.coalesce(Review.faculty_id, Review.former_id) == Seat.faculty_id,
        func.coalesce(Review.held, Interview.start) == Interview.start,
    )
    is_over = Interview.published_in(drive) & Interview.end.between(at - VERDICTS_ASKED_FOR, at)
    seats = select(Seat.faculty_id, Interview).join(Interview)
    active = select(Person.id).filter_by(drive_id=drive.id, standing="active")
    are_here = Seat.faculty_id.in_(active) & Interview.candidate_id.in_(active)
    over = seats.where(is_over, are_here, ~asked.exists())
    seen = defaultdict(list)
    for faculty_id, interview in session.execute(over.order_by(Interview.start)):
        if interview.end + timedelta(minutes=interview.late) <= at:
            seen[faculty_id].append(interview.candidate)
    for faculty_id, candidates in seen.items():
        panelist = session.get_one(Person, faculty_id)
        verdicts = [scores.opened(session, "interview", one, panelist).id for one in candidates]
        outbox.owe(session, panelist, "verdicts", {"verdicts": verdicts}, at + DAY)


@words("verdicts")
def _verdict_request(session: Session, panelist: Person, content: dict[str, Any]) -> Message | None:
    wanted = [r for r in reviews.queue(session, panelist) if r.id in content["verdicts"]]
    if not wanted or panelist.standing != "active":
        return None
    names = [people.label(session, verdict.candidate) for verdict in wanted]
    at_once = scores.buttons("score", wanted[0]) if len(wanted) == 1 else []
    card = tap(f"Give a verdict{' with a comment' * bool(at_once)}", "review", wanted[0])
    title = f"Your verdict on {listed(names, 4)}?"
    missed = scores.did_not_take_place(wanted[0]) if at_once else []
    return Message(title, "Candidates never see it.", [*at_once, [card], *missed]).lasting()


@each_sweep
def _remind_reviewers(session: Session, drive: Drive) -> None:
    deadline = drive.review_deadline
    if deadline is None:
        return
    for lead in REVIEW_WARNINGS:
        if deadline - lead <= now() < deadline - lead + DAY:
            occasion = f"{lead} before reviews end at {deadline}"
            _remind_those_behind(session, drive, occasion, Review.round == "review")


def nudge_reviewers(session: Session, drive: Drive) -> int:
    """Once an hour at most. Returns how many are reminded."""
    return _remind_those_behind(session, drive, f"nudged {now():%Y-%m-%d %H}", true())


def _remind_those_behind(
    session: Session, drive: Drive, occasion: str, which: ColumnElement[bool]
) -> int:
    done, reminded = already_reminded(session, drive), 0
    owing = Person.id.in_(select(Review.faculty_id).where(Review.is_owed(drive), which))
    for reviewer in session.scalars(select(Person).where(owing, Person.standing == "active")).all():
        if (reviewer.id, occasion) not in done:
            session.add(Reminded(person_id=reviewer.id, occasion=occasion))
            outbox.owe(session, reviewer, "scores owed", {}, now() + DAY)
            reminded += 1
    return reminded


@words("scores owed")
def _reminder(session: Session, reviewer: Person, content: dict[str, Any]) -> Message | None:
    waiting = reviews.owed_by(session, reviewer)
    if not waiting or reviewer.standing != "active":
        return None
    title = f"Reminder: {count(len(waiting), 'score')} still to give"
    deadline = any(r.round == "review" for r in waiting) and reviews.deadline_text(reviewer)
    text = lines(reviews.naming(session, waiting), deadline)
    return Message(title, text, [[tap("Continue", "reviews", 0)]]).lasting()


@words("score changed")
def _score_changed(session: Session, reviewer: Person, content: dict[str, Any]) -> Message | None:
    review = session.get(Review, content["review"])
    if review not in reviews.of(session, reviewer) or not (review and review.source):
        return None
    title = f"Your score for {people.label(session, review.candidate)} is now {review.score}"
    text = f"It was {content['was']}. The new one was {scores.entered(review)}."
    return Message(title, text, [[tap("See or change it", "review", review)]]).lasting()
