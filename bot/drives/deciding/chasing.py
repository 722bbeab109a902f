"""Asking panelists for their verdicts, and reminding reviewers who are behind."""

from collections import defaultdict
from datetime import timedelta
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.drives.deciding import reviews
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
        Review.faculty_id == Seat.faculty_id,
    )
    is_over = Interview.published_in(drive) & Interview.end.between(at - VERDICTS_ASKED_FOR, at)
    seats = select(Seat.faculty_id, Interview.candidate_id).join(Interview)
    active = select(Person.id).filter_by(drive_id=drive.id, standing="active")
    are_here = Seat.faculty_id.in_(active) & Interview.candidate_id.in_(active)
    over = seats.where(is_over, are_here, ~asked.exists())
    seen = defaultdict(list)
    for faculty_id, candidate_id in session.execute(over.order_by(Interview.start)):
        seen[faculty_id].append(candidate_id)
    for faculty_id, candidates in seen.items():
        asking = {"drive_id": drive.id, "round": "interview", "faculty_id": faculty_id}
        session.add_all(verdicts := [Review(candidate_id=id, **asking) for id in candidates])
        session.flush()
        content = {"verdicts": [verdict.id for verdict in verdicts]}
        outbox.owe(session, session.get_one(Person, faculty_id), "verdicts", content, at + DAY)


@words("verdicts")
def _verdict_request(session: Session, panelist: Person, content: dict[str, Any]) -> Message | None:
    wanted = [r for r in reviews.queue(session, panelist) if r.id in content["verdicts"]]
    if not wanted or panelist.standing != "active":
        return None
    names = [reviews.label(session, verdict.candidate) for verdict in wanted]
    button = tap("Give a verdict", "review", wanted[0])
    title = f"Your verdict on {listed(names, 4)}?"
    return Message(title, "Candidates never see it.", [[button]]).lasting()


@each_sweep
def _remind_reviewers(session: Session, drive: Drive) -> None:
    deadline = drive.review_deadline
    if deadline is None or drive.has_shortlist:
        return
    for lead in REVIEW_WARNINGS:
        if deadline - lead <= now() < deadline - lead + DAY:
            _remind_those_behind(session, drive, f"{lead} before reviews end at {deadline}")


def nudge_reviewers(session: Session, drive: Drive) -> int:
    """Once an hour at most. Returns how many are reminded."""
    return _remind_those_behind(session, drive, f"nudged {now():%Y-%m-%d %H}")


def _remind_those_behind(session: Session, drive: Drive, occasion: str) -> int:
    done, reminded = already_reminded(session, drive), 0
    for reviewer in people.members(session, drive, "behind"):
        if reviews.queue(session, reviewer) and (reviewer.id, occasion) not in done:
            session.add(Reminded(person_id=reviewer.id, occasion=occasion))
            outbox.owe(session, reviewer, "scores owed", {}, now() + DAY)
            reminded += 1
    return reminded


@words("scores owed")
def _reminder(session: Session, reviewer: Person, content: dict[str, Any]) -> Message | None:
    waiting = reviews.queue(session, reviewer)
    if not waiting or reviewer.standing != "active":
        return None
    title = f"Reminder: {count(len(waiting), 'score')} still to give"
    deadline = "" if reviewer.drive.has_shortlist else reviews.deadline_text(reviewer)
    text = lines(reviews.naming(session, waiting), deadline)
    return Message(title, text, [[tap("Continue", "reviews", 0)]]).lasting()
