"""Asking panelists for their verdicts, and reminding reviewers who are behind."""

from collections import defaultdict
from datetime import timedelta

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.drives.deciding import reviews
from bot.drives.message import Message, tap
from bot.drives.notices.kinds import each_sweep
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
    over = seats.where(is_over, ~asked.exists())
    seen = defaultdict(list)
    for faculty_id, candidate_id in session.execute(over.order_by(Interview.start)):
        seen[faculty_id].append(candidate_id)
    for faculty_id, candidates in seen.items():
        asking = {"drive_id": drive.id, "round": "interview", "faculty_id": faculty_id}
        session.add_all(verdicts := [Review(candidate_id=id, **asking) for id in candidates])
        session.flush()
        title = f"Your verdict on {listed(people.names_of(session, candidates).values(), 4)}?"
        button = tap("Give a verdict", "review", verdicts[0])
        message = Message(title, "Candidates never see it.", [[button]])
        outbox.tell(session, session.get_one(Person, faculty_id), message, at + DAY)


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
        waiting = len(reviews.queue(session, reviewer))
        if waiting and (reviewer.id, occasion) not in done:
            session.add(Reminded(person_id=reviewer.id, occasion=occasion))
            title = f"Reminder: {count(waiting, 'score')} still to give"
            text = "" if drive.has_shortlist else reviews.deadline_text(reviewer)
            message = Message(title, text, [[tap("Continue", "reviews", 0)]])
            outbox.tell(session, reviewer, message, now() + DAY)
            reminded += 1
    return reminded
