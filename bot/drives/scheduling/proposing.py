"""The slow part of a draft, which a worker does from one moment's answers."""

from dataclasses import replace
from datetime import datetime, time

from sqlalchemy.orm import Session

import rap_core
from bot.drives.message import File, Refusal, lines, tap
from bot.drives.queries import snapshot
from bot.drives.queries.premises import Premises
from bot.drives.queries.snapshot import Situation
from bot.drives.queues.jobs import Request
from bot.drives.scheduling import drafts, soundness, stand_ins, undoing, versions
from bot.drives.scheduling.drafts import Proposal
from bot.store.tables import Change, Drive
from rap_core.model import Interview, Plan, ProblemError, Round


def propose(request: Request) -> Proposal:
    """Plan afresh, repair the published plan, or take one of its changes back."""
    with request.store.read() as session:
        drive = session.get_one(Drive, request.drive_id)
        proposal, told = _start(session, drive, request)
        is_quiet = request.arguments.get("reasons") == [] and not soundness.untold(
            drive, proposal.faults
        )
        config = drive.config
    if is_quiet:
        return proposal
    from rap_core.matching.evidence import with_texts_encoded

    proposal = replace(proposal, problem=with_texts_encoded(proposal.problem, request.progress))
    problem, plan = proposal.problem, proposal.plan
    try:
        if proposal.change == "plan":
            plan = rap_core.plan(problem, config.options, request.progress)
        elif proposal.change == "repair":
            plan = rap_core.repair(problem, plan, config.options, request.progress)
    except ProblemError as error:
        text = lines(*proposal.faults[:5], "I cannot plan this as it stands.", str(error))
        raise Refusal(text, tap("Status", "home")) from None
    changes = list(versions.differences(told, plan.interviews))
    proposal = replace(proposal, plan=plan, changes=changes)
    if proposal.premises.asking:  # the repair may have given an expert other work
        with request.store.read() as session:
            drive, mended = session.get_one(Drive, request.drive_id), Situation(problem, plan)
            vacancies = stand_ins.open_in(session, drive, mended, proposal.premises, request.now)
        proposal = replace(proposal, vacancies=vacancies)
    if not changes:
        return proposal
    request.progress("Drawing the timetable", 0.98)
    is_unasked = "reasons" in request.arguments  # these come as one message, with a button
    pictures = () if is_unasked else _pictures(proposal, config.name)
    return replace(proposal, quality=rap_core.measure(problem, plan), pictures=pictures)


def _start(
    session: Session, drive: Drive, request: Request
) -> tuple[Proposal, dict[str, Interview]]:
    """The plan to start from, and the interviews that people have been told."""
    asked, at = request.arguments, request.now
    change: Change = asked["change"]
    round: Round = asked.get("round", "interview")
    insist, pins = asked.get("insist", False), asked.get("pins", {})
    premises = replace(Premises.read(asked.get("premises", {})), asking=(), short=())
    revision = drive.revision
    if change == "undo":
        premises, pins = undoing.premises_for(session, drive, premises)
        revision = drive.planned_revision
    today = drafts.situation(session, drive, round, change, at, insist, pins, premises)
    told, plan = drafts.told(session, drive, today), today.published
    if change == "undo":
        plan, pins = undoing.taken_back(session, drive, today, premises.undoing, pins)
        today = drafts.situation(session, drive, round, change, at, insist, pins, premises)
    elif change == "repair" and round == "interview":
        today, premises = stand_ins.rescued(session, drive, today, premises)
        plan = snapshot.fitted(today.published, today.problem)
    faults = soundness.faults_of_published(session, drive, at) if round == "interview" else []
    base = drafts.base_of(drive, round)
    proposal = Proposal(today.problem, plan, [], change, base, revision, insist, pins, premises)
    return replace(proposal, faults=faults), told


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
