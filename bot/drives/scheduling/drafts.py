"""Drafts: kept as they were proposed, and checked against today's answers to publish."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any, get_args

from pydantic import TypeAdapter
from sqlalchemy import delete, select, update
from sqlalchemy.orm import Session, defer

import rap_core
from bot.drives.deciding import reviews
from bot.drives.deciding.review_round import review_round
from bot.drives.intake import answers, originals, setup
from bot.drives.message import Button, File, Refusal, checksum, lines, tap
from bot.drives.queries import agenda, people, snapshot
from bot.drives.queries.agenda import Appointment
from bot.drives.queries.premises import NOTHING, Premises
from bot.drives.queries.snapshot import Pins, Situation
from bot.drives.queues import jobs
from bot.drives.scheduling import soundness, stand_ins, versions
from bot.drives.scheduling.stand_ins import Vacancy
from bot.drives.scheduling.versions import Difference
from bot.store.tables import Account, Change, Draft, Drive, Person, now
from rap_core.model import Interview, Plan, Problem, Round
from rap_core.quality import Quality
from rap_core.styles import settings_for, style_of
from rap_core.times.spans import without

PLAN = TypeAdapter(Plan)
WHOLE: tuple[Change, ...] = ("plan", "repair")
"""These answer for the whole plan. Any other change only has to break nothing new."""
VOID = -1
"""The base of a draft that was emptied because a record in it was erased or merged."""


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
    premises: Premises = NOTHING
    vacancies: Sequence[Vacancy] = ()
    """The seats for which publishing it asks stand-ins."""
    faults: Sequence[str] = ()
    """Those of the published plan."""
    quality: Quality | None = None
    pictures: tuple[tuple[str, File], ...] = ()

    @property
    def is_worth_publishing(self) -> bool:
        """Even with no interview to change, publishing is what makes its premises true."""
        return bool(self.changes or self.premises.people or self.premises.style) and not (
            self.change == "undo" and self.plan.notes and not self.changes
        )

    @property
    def digest(self) -> int:
        """Lets the button that publishes it say what it was shown with."""
        changes = [
            (c.candidate, c.new and (c.new.span, c.new.room, sorted(c.new.panel)))
            for c in sorted(self.changes, key=lambda change: change.candidate)
        ]
        asked = [sorted(vacancy.experts) for vacancy in self.vacancies]
        return checksum((changes, sorted(self.plan.left_out), asked))


def situation(
    session: Session,
    drive: Drive,
    round: Round,
    change: Change,
    at: datetime,
    insist: bool,
    pins: Pins,
    premises: Premises,
) -> Situation:
    if round == "review":
        return review_round(session, drive)
    read = snapshot.interview_round if change in WHOLE else snapshot.as_published
    today = read(session, drive, at, insist, pins, premises)
    if change == "plan":  # a new plan has full panels
        return replace(today, problem=replace(today.problem, short_panels=frozenset()))
    return today


def is_overtaken(drive: Drive, proposal: Proposal) -> bool:
    """Whether a version was published while it was being made."""
    return proposal.base != base_of(drive, proposal.problem.round)


def note_unchanged(session: Session, drive: Drive, proposal: Proposal) -> None:
    """The published plan still holds, so /status need not ask for a repair."""
    _supersede(stranded(session, drive, proposal.problem.round), proposal)
    if proposal.change == "repair" and proposal.problem.round == "interview":
        _note_left_out(session, drive, proposal.plan, proposal.revision)


def keep(session: Session, drive: Drive, proposal: Proposal, draft: Draft | None = None) -> Draft:
    """As a new draft, or in the place of this one."""
    round = proposal.problem.round
    _supersede([*waiting(session, drive, round), *stranded(session, drive, round)], proposal)
    draft = draft or Draft(drive_id=drive.id, round=round, change=proposal.change)
    draft.base, draft.revision, draft.insisted = proposal.base, proposal.revision, proposal.insisted
    draft.plan, draft.pins = PLAN.dump_python(proposal.plan, mode="json"), dict(proposal.pins)
    draft.premises, draft.waiting = proposal.premises.stored, True
    session.add(draft)
    session.flush()
    return draft


def _supersede(earlier: Sequence[Draft], proposal: Proposal) -> None:
    """Those that suppose an absence which it lacks still wait."""
    for draft in earlier:
        supposed = Premises.read(draft.premises)
        draft.waiting = proposal.premises.and_also(supposed) != proposal.premises


def waiting(session: Session, drive: Drive, round: Round = "interview") -> list[Draft]:
    """The drafts that wait for a coordinator's word, newest first."""
    theirs = select(Draft).filter_by(drive_id=drive.id, round=round, waiting=True)
    current = theirs.filter_by(base=base_of(drive, round)).options(defer(Draft.plan))
    return list(session.scalars(current.order_by(Draft.id.desc())))


def stranded(session: Session, drive: Drive, round: Round = "interview") -> list[Draft]:
    """Those that can no longer be published, but were neither discarded nor made needless."""
    theirs = select(Draft).filter_by(drive_id=drive.id, round=round, waiting=True)
    past = theirs.where(Draft.base != base_of(drive, round)).order_by(Draft.id.desc())
    return [
        draft
        for draft in session.scalars(past)
        if draft.base == VOID or _holds_an_absence(session, Premises.read(draft.premises))
    ]


def void(session: Session, drive: Drive) -> None:
    """Empty them of everyone. Those that a coordinator must still see to keep their premises."""
    open_ones = [
        draft.id
        for round in get_args(Round)
        for draft in (*waiting(session, drive, round), *stranded(session, drive, round))
    ]
    session.execute(delete(Draft).where(Draft.drive_id == drive.id, Draft.id.not_in(open_ones)))
    emptied = update(Draft).where(Draft.id.in_(open_ones))
    session.execute(emptied.values(base=VOID, plan={}, pins={}))


def _holds_an_absence(session: Session, premises: Premises) -> bool:
    """One that is still to come, and that the drive does not know of."""

    def active(id: int) -> Person | None:
        person = session.get(Person, id)
        return person if person and person.standing == "active" else None

    return any(map(active, premises.leaving)) or any(
        span.end > now() and (person := active(id)) and without([span], person.busy)
        for id, span in premises.away
    )


def reopen(session: Session, draft: Draft, at: datetime) -> Proposal:
    """The draft beside today's answers: without those who have withdrawn, and with latecomers."""
    return _reopened(session, draft, at)[0]


def _reopened(session: Session, draft: Draft, at: datetime) -> tuple[Proposal, Situation]:
    drive, premises = session.get_one(Drive, draft.drive_id), Premises.read(draft.premises)
    if draft.base != base_of(drive, draft.round):
        is_void = draft.base == VOID
        cause = "A record was erased or merged" if is_void else "Another version was published"
        text = f"{cause} after this draft was made, so it is not published."
        raise Refusal(text, _again(draft), tap("Discard", "discard", draft))
    asked = draft.round, draft.change, at, draft.insisted, draft.pins
    today = situation(session, drive, *asked, premises)
    plan = snapshot.fitted(PLAN.validate_python(draft.plan), today.problem)
    today = replace(today, problem=_with_whole_panels(today.problem, plan))
    changes = list(versions.differences(told(session, drive, today), plan.interviews))
    proposal = Proposal(today.problem, plan, changes, draft.change, draft.base, draft.revision)
    vacancies = stand_ins.open_in(session, drive, Situation(today.problem, plan), premises, at)
    return replace(
        proposal, insisted=draft.insisted, pins=draft.pins, premises=premises, vacancies=vacancies
    ), today


def _with_whole_panels(problem: Problem, plan: Plan) -> Problem:
    """Leave to go ahead one short does not forbid a full panel."""
    size, placed = problem.rules.panel_size, problem.short_panels & plan.interviews.keys()
    whole = {code for code in placed if len(plan.interviews[code].panel) == size}
    return replace(problem, short_panels=problem.short_panels - whole)


def appointments_in(session: Session, draft: Draft, person: Person) -> list[Appointment]:
    """What they would be told if this draft were published."""
    is_candidate = person.role == "candidate"
    theirs = {
        code: stored
        for code, stored in draft.plan["interviews"].items()
        if person.code in ([code] if is_candidate else stored["panel"])
    }
    ids = people.by_code(session, person.drive, "faculty" if is_candidate else "candidate")
    return sorted(
        Appointment(
            int(one.span.start.timestamp()),
            int(one.span.end.timestamp()),
            person.id if is_candidate else ids[code],
            one.room,
            sorted(ids[f] for f in one.panel if f in ids) if is_candidate else [],
        )
        for code, one in PLAN.validate_python({"interviews": theirs}).interviews.items()
        if one.span and (is_candidate or code in ids)
    )


def latest_panel(session: Session, candidate: Person) -> tuple[list[Person] | str, str]:
    """Their panel or why they have none, and where: the newest draft, or else what is published."""
    drive = candidate.drive
    for draft in (waiting(session, drive) or waiting(session, drive, "review"))[:1]:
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


def publish(
    session: Session, drive: Drive, draft: Draft, author: Account, shown: int | None
) -> tuple[Proposal, bool]:
    """The draft as it is today, and whether it was published: only if that is what was shown."""
    proposal, today = _reopened(session, draft, now())
    problem, plan = proposal.problem, proposal.plan
    if draft.change in WHOLE:
        faults = rap_core.validate(problem, plan)
    else:
        faults = soundness.new_faults(today, plan)
    if faults := faults or soundness.short_notice(problem, proposal.changes):
        text = lines("This draft no longer holds, so nobody was told.", *faults[:5])
        raise Refusal(text, _again(draft))
    if shown not in (None, proposal.digest):
        return proposal, False
    if draft.round == "review":
        reviews.assign(session, drive, proposal.changes)
        return proposal, True
    unseen = drive.revision - draft.revision
    session.delete(draft)
    version = versions.record(session, drive, proposal.changes, draft.change, author, draft.pins)
    with originals.amended(session, proposal.premises.people):
        version.premises = _enact(session, drive, proposal.premises).stored
    stand_ins.ask(session, drive, proposal.vacancies)
    _note_left_out(session, drive, plan, drive.revision - unseen)
    if draft.change in WHOLE:
        drive.faults = []
    elif drive.faults:
        jobs.ask_for_check(session, drive)
    return proposal, True


def _again(draft: Draft) -> Button:
    return tap("Draft it again", "redraft", draft, draft.insisted)


def _enact(session: Session, drive: Drive, premises: Premises) -> Premises:
    """Make them true. Returns those that were not true already, which an undo takes back."""
    found = {p.id: p for p in session.scalars(select(Person).where(Person.id.in_(premises.people)))}
    away = []
    for id, span in premises.away:
        if id in found:
            away += [(id, part) for part in without([span], found[id].busy)]
            answers.set_busy(session, found[id], span, True)
    for id, span in premises.freed:
        if id in found:
            answers.set_busy(session, found[id], span, False)
    leaving = [id for id in premises.leaving if id in found and found[id].standing == "active"]
    for id in leaving:
        answers.set_aside(found[id], by_coordinator=True)
    for id in found.keys() & premises.returning:
        answers.rejoin(session, found[id])
    former = None
    if premises.style:
        former = style_of(Problem((), (), drive.config.rules()))
        setup.configure(drive, **settings_for(premises.style))
    return Premises(tuple(away), premises.freed, tuple(leaving), premises.returning, former)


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


def told(session: Session, drive: Drive, today: Situation) -> dict[str, Interview]:
    """Unlike the situation's plan, this still has those who were taken off the shortlist."""
    if today.problem.round == "review":
        return dict(today.published.interviews)
    return snapshot.published_interviews(session, drive)


def base_of(drive: Drive, round: Round) -> int:
    return drive.review_version if round == "review" else drive.version
