"""Drafts: made in a worker from one moment's answers, and checked against today's to publish."""

from dataclasses import dataclass, field, replace
from datetime import datetime, time
from typing import Any

from pydantic import TypeAdapter
from sqlalchemy import select, update
from sqlalchemy.orm import Session

import rap_core
from bot.drives.deciding import reviews
from bot.drives.deciding.review_round import review_round
from bot.drives.message import File, Refusal, draft_button, lines, tap
from bot.drives.queries import agenda, people, snapshot
from bot.drives.queries.snapshot import Pins, Situation
from bot.drives.queues.jobs import Request
from bot.drives.scheduling import versions
from bot.drives.scheduling.versions import Difference
from bot.store.tables import Account, Change, Draft, Drive, Interview, Person, Seat, Version, now
from rap_core.model import Plan, Problem, ProblemError, Round
from rap_core.quality import Quality

PLAN = TypeAdapter(Plan)
MOST_TAKEN_BACK = 5


@dataclass(frozen=True)
class Proposal:
    """A plan on its way to becoming a draft, with what is needed to describe it."""

    problem: Problem
    plan: Plan
    changes: list[Difference]
    change: Change
    base: int
    revision: int
    insisted: bool = False
    pins: Pins = field(default_factory=dict)
    quality: Quality | None = None
    pictures: tuple[tuple[str, File], ...] = ()


def propose(request: Request) -> Proposal:
    """Plan afresh, repair the published plan, or return to the one before it."""
    change: Change = request.arguments["change"]
    insist = request.arguments.get("insist", False)
    with request.store.read() as session:
        drive = session.get_one(Drive, request.drive_id)
        round: Round = request.arguments.get("round", "interview")
        pins = _pins_before(session, drive) if change == "undo" else {}
        today = situation(session, drive, round, request.now, insist, pins)
        told = _told(session, drive, today)
        start = _version_before(session, drive, today) if change == "undo" else today.published
        base, revision, config = _base(drive, round), drive.revision, drive.config
    problem = today.problem
    try:
        if change == "plan":
            plan = rap_core.plan(problem, config.options, request.progress)
        else:
            plan = rap_core.repair(problem, start, config.options, request.progress)
    except ProblemError as error:
        raise Refusal(f"I cannot plan this as it stands.\n{error}", tap("Status", "home")) from None
    changes = list(versions.differences(told, plan.interviews))
    proposal = Proposal(problem, plan, changes, change, base, revision, insist, pins)
    if not changes:
        return proposal
    request.progress("Drawing the timetable", 0.98)
    is_unasked = "reasons" in request.arguments  # these come as one message, with a button
    pictures = () if is_unasked else _pictures(proposal, config.name)
    return replace(proposal, quality=rap_core.measure(problem, plan), pictures=pictures)


def _pictures(proposal: Proposal, title: str) -> tuple[tuple[str, File], ...]:
    """The timetable's page from the first day that changes, and the loads."""
    from rap_core import reports

    problem, plan, pages = proposal.problem, proposal.plan, []
    changed = (one for c in proposal.changes for one in (c.old, c.new) if one)
    if starts := [one.span.start for one in changed if one.span]:
        first = datetime.combine(min(starts).astimezone(problem.zone), time(), problem.zone)
        since = {id: i for id, i in plan.interviews.items() if i.span and i.span.start >= first}
        shown = Plan(since) if since else plan
        pages = reports.timetable_pictures(problem, shown, title, limit=1)
    pages.append(("Faculty loads", reports.load_chart(problem, plan)))
    return tuple((caption, File("draft.png", picture)) for caption, picture in pages)


def situation(
    session: Session, drive: Drive, round: Round, at: datetime, insist: bool, pins: Pins
) -> Situation:
    if round == "review":
        return review_round(session, drive)
    return snapshot.interview_round(session, drive, at, insist, pins)


def is_overtaken(drive: Drive, proposal: Proposal) -> bool:
    """Whether a version was published while it was being made."""
    return proposal.base != _base(drive, proposal.problem.round)


def note_unchanged(session: Session, drive: Drive, proposal: Proposal) -> None:
    """The published plan still holds, so /status need not ask for a repair."""
    if proposal.change == "repair" and proposal.problem.round == "interview":
        _note_left_out(session, drive, proposal.plan, proposal.revision)


def keep(session: Session, drive: Drive, proposal: Proposal) -> Draft:
    draft = Draft(drive_id=drive.id, round=proposal.problem.round, change=proposal.change)
    draft.base, draft.revision, draft.insisted = proposal.base, proposal.revision, proposal.insisted
    draft.plan, draft.pins = PLAN.dump_python(proposal.plan, mode="json"), dict(proposal.pins)
    session.add(draft)
    session.flush()
    return draft


def reopen(session: Session, draft: Draft, at: datetime) -> Proposal:
    """The draft beside today's answers: without those who have withdrawn, and with latecomers."""
    drive = session.get_one(Drive, draft.drive_id)
    today = situation(session, drive, draft.round, at, draft.insisted, draft.pins)
    plan = snapshot.fitted(PLAN.validate_python(draft.plan), today.problem)
    changes = list(versions.differences(_told(session, drive, today), plan.interviews))
    return Proposal(today.problem, plan, changes, draft.change, draft.base, draft.revision)


def latest_panel(session: Session, candidate: Person) -> tuple[list[Person] | str, str]:
    """Their panel or why they have none, and where: the newest draft, or else what is published."""
    newest = select(Draft).filter_by(drive_id=candidate.drive_id).order_by(Draft.id.desc())
    if draft := session.scalar(newest.limit(1)):
        if interview := draft.plan["interviews"].get(candidate.code):
            faculty = select(Person).filter_by(drive_id=candidate.drive_id, role="faculty")
            panel = session.scalars(faculty.where(Person.code.in_(interview["panel"])))
            return list(panel), "in the draft"
        if why := draft.plan["left_out"].get(candidate.code):
            return f"{why['reason']} {why['remedy']}".strip(), "in the draft"
    if interviews := agenda.interviews_of(session, candidate):
        return interviews[0].panel, "as published"
    if not candidate.left_out and (readers := reviews.readers_of(session, candidate)):
        return readers, "for the review"
    return candidate.left_out or "They are in no plan so far.", "yet"


def publish(session: Session, drive: Drive, draft: Draft, author: Account) -> Proposal:
    again = draft_button("Draft it again", _redraft(drive, draft), draft.round, draft.insisted)
    if draft.base != _base(drive, draft.round):
        raise Refusal("Another version was published after this draft was made.", again)
    proposal = reopen(session, draft, now())
    problem, plan = proposal.problem, proposal.plan
    if faults := rap_core.validate(problem, plan) or _short_notice(problem, proposal.changes):
        raise Refusal(lines("This draft no longer holds, so nobody was told.", *faults[:5]), again)
    if draft.round == "review":
        reviews.assign(session, drive, proposal.changes)
        return proposal
    versions.record(session, drive, proposal.changes, draft.change, author, draft.pins)
    _note_left_out(session, drive, plan, draft.revision)
    return proposal


def _note_left_out(session: Session, drive: Drive, plan: Plan, revision: int) -> None:
    """Record that the published plan takes in the answers up to `revision`, and whom it omits."""
    drive.planned_revision = revision
    excused = update(Person).where(Person.drive_id == drive.id, Person.left_out.is_not(None))
    session.execute(excused.values(left_out=None))
    ids = people.by_code(session, drive, "candidate")
    rows: list[dict[str, Any]] = [
        {"id": ids[code], "left_out": f"{why.reason} {why.remedy}".strip()}
        for code, why in plan.left_out.items()
        if code in ids
    ]
    if rows:
        session.execute(update(Person), rows)


def _short_notice(problem: Problem, changes: list[Difference]) -> list[str]:
    names = {candidate.id: candidate.name for candidate in problem.candidates}
    return [
        f"The change to the interview of {names[c.candidate]} would now come at too short notice."
        for c in changes
        if c.new and c.new.span and problem.earliest and c.new.span.start < problem.earliest
        if c.moved or c.joining
    ]


def _told(session: Session, drive: Drive, today: Situation) -> dict[str, Any]:
    """Unlike the situation's plan, this still has those who were taken off the shortlist."""
    if today.problem.round == "review":
        return dict(today.published.interviews)
    return snapshot.published_interviews(session, drive)


def _base(drive: Drive, round: Round) -> int:
    return drive.review_version if round == "review" else drive.version


def _redraft(drive: Drive, draft: Draft) -> Change:
    return "repair" if _base(drive, draft.round) and draft.change != "plan" else "plan"


def gone_since_last_version(session: Session, drive: Drive) -> list[Person]:
    """Those who have left, and had a seat or an interview in the version before today's."""
    older = Interview.published_in(drive, drive.version - 1)
    seated = Person.id.in_(select(Seat.faculty_id).join(Interview).where(older))
    placed = Person.id.in_(select(Interview.candidate_id).where(older))
    gone = select(Person).where(Person.standing == "withdrawn", seated | placed)
    return list(session.scalars(gone.order_by(Person.id).limit(MOST_TAKEN_BACK)))


def _pins_before(session: Session, drive: Drive) -> Pins:
    return session.get_one(Version, (drive.id, drive.version)).pins_before


def _version_before(session: Session, drive: Drive, today: Situation) -> Plan:
    """The previous version, but for what it is too late to return to and those it did not have."""
    older = snapshot.published_interviews(session, drive, drive.version - 1)
    earliest = today.problem.earliest
    held = {interview.candidate for interview in today.problem.held}
    open_to_return = {
        code: interview
        for code, interview in older.items()
        if code not in held and interview.span and earliest and interview.span.start >= earliest
    }
    return snapshot.fitted(Plan({**today.published.interviews, **open_to_return}), today.problem)
