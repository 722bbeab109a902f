"""The store's rows as the planning library's values."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import ColumnElement, select
from sqlalchemy.orm import Session

from bot.drives.queries import people
from bot.drives.queries.contents import contents
from bot.drives.queries.premises import NOTHING, Premises
from bot.store.tables import Account, Drive, Interview, Person, Review, Role, Seat
from rap_core import model
from rap_core.nights import Someone

Pins = Mapping[str, list[list[Any]]]
"""For each candidate's code, pairs of a faculty code and an ISO time, either of them null."""
NOT_YET = model.LeftOut("Not planned yet: they came after the plan was made.")


@dataclass(frozen=True)
class Situation:
    """A round's problem today, and the plan that people have been told."""

    problem: model.Problem
    published: model.Plan


def interview_round(
    session: Session,
    drive: Drive,
    now: datetime,
    insist: bool = False,
    pins: Pins | None = None,
    premises: Premises = NOTHING,
) -> Situation:
    """Those whom a plan should place. `pins` replace those of the candidates that they name."""
    begun = select(Interview.candidate_id).where(
        Interview.published_in(drive), Interview.start <= now
    )
    who = _takes_part(drive, premises) | Person.id.in_(begun)
    problem = _problem(session, drive, who)
    return _situation(session, drive, problem, now, insist, pins, premises)


def as_published(
    session: Session,
    drive: Drive,
    now: datetime,
    insist: bool = False,
    pins: Pins | None = None,
    premises: Premises = NOTHING,
) -> Situation:
    """Also those who have left but are still in the plan, so that their places count as taken.

    This is for judging the published plan, and for changing a part of it.
    """
    published = Interview.published_in(drive)
    placed = select(Interview.candidate_id).where(published)
    seated = select(Seat.faculty_id).join(Interview).where(published)
    takes_part = _takes_part(drive, premises)
    who = takes_part | Person.id.in_(placed) | Person.id.in_(seated)
    problem = _problem(session, drive, who)
    gone = set(session.scalars(select(Person.code).where(Person.id.in_(seated), ~takes_part)))
    faculty = (
        replace(one, busy=drive.slots, lead=False, groups=frozenset()) if one.id in gone else one
        for one in problem.faculty
    )
    kept = (replace(pin, faculty=None) if pin.faculty in gone else pin for pin in problem.pins)
    problem = replace(
        problem, faculty=tuple(faculty), pins=tuple(p for p in kept if p.faculty or p.start)
    )
    return _situation(session, drive, problem, now, insist, pins, premises)


def _problem(session: Session, drive: Drive, who: ColumnElement[bool]) -> model.Problem:
    """With the zones that people have chosen, in place of those in the files."""
    held = contents(session, drive, who)
    chosen = select(Person.role, Person.code, Account.time_zone).join(Account)
    chosen = chosen.where(Person.drive_id == drive.id, Account.time_zone.is_not(None))
    zones = {(role, code): zone for role, code, zone in session.execute(chosen)}

    def placed(role: Role, group: tuple[Someone, ...]) -> tuple[Someone, ...]:
        return tuple(
            replace(one, time_zone=zone) if (zone := zones.get((role, one.id))) else one
            for one in group
        )

    candidates, faculty = placed("candidate", held.candidates), placed("faculty", held.faculty)
    return replace(held, candidates=candidates, faculty=faculty).problem()


def _takes_part(drive: Drive, premises: Premises) -> ColumnElement[bool]:
    if not (premises.leaving or premises.returning):
        return people.planned(drive)
    stays = people.planned(drive) & Person.id.not_in(premises.leaving)
    return stays | Person.id.in_(premises.returning)


def _situation(
    session: Session,
    drive: Drive,
    problem: model.Problem,
    now: datetime,
    insist: bool,
    pins: Pins | None,
    premises: Premises,
) -> Situation:
    named = select(Person.id, Person.role, Person.code).where(Person.id.in_(premises.people))
    codes = (
        {id: (role, code) for id, role, code in session.execute(named)} if premises.people else {}
    )
    problem = premises.applied_to(with_pins(problem, pins) if pins else problem, codes)
    published = published_plan(session, drive, problem)
    short = (
        select(Person.code).join(Interview).where(Interview.published_in(drive), Interview.short)
    )
    asking, shortened = (
        {codes[id][1] for id in ids if id in codes} for ids in (premises.asking, premises.short)
    )
    problem = replace(problem, short_panels=frozenset({*session.scalars(short), *shortened}))
    notice = timedelta(0) if insist else drive.config.notice
    missed = _declined_in_time(session, drive, now) & published.interviews.keys()
    problem = problem.as_of(now, published, notice, missed=missed)
    return Situation(holding(problem, published, asking), published)


def _declined_in_time(session: Session, drive: Drive, now: datetime) -> set[str]:
    """They said that they could not come, and the time passed before a repair was published."""
    judged = select(Review.candidate_id).where(
        Review.round == "interview", Review.score.is_not(None)
    )
    declined = select(Person.code, Person.busy, Interview.start, Interview.end).join(Interview)
    declined = declined.where(Interview.published_in(drive), Interview.start <= now)
    declined = declined.where(
        Person.confirmed.is_(False), Person.standing == "active", Person.id.not_in(judged)
    )
    return {
        code
        for code, busy, start, end in session.execute(declined)
        if any(span.overlaps(model.Span(start, end)) for span in busy)
    }


def holding(problem: model.Problem, plan: model.Plan, codes: Collection[str]) -> model.Problem:
    """The problem in which these candidates' interviews stay exactly as `plan` has them."""
    kept = {code: plan.interviews[code] for code in sorted(codes) if code in plan.interviews}
    return replace(problem, held=tuple((kept | {i.candidate: i for i in problem.held}).values()))


def with_pins(problem: model.Problem, pins: Pins) -> model.Problem:
    candidates, faculty = {c.id for c in problem.candidates}, {f.id for f in problem.faculty}
    given = (
        model.Pin(
            code, panelist if panelist in faculty else None, time and datetime.fromisoformat(time)
        )
        for code, theirs in pins.items()
        if code in candidates
        for panelist, time in theirs
    )
    kept = (pin for pin in problem.pins if pin.candidate not in pins)
    return replace(problem, pins=(*kept, *(pin for pin in given if pin.faculty or pin.start)))


def published_interviews(
    session: Session, drive: Drive, version: int | None = None
) -> dict[str, model.Interview]:
    """Today's, or an earlier version's, whoever has withdrawn since. They have no slot numbers."""
    panels = defaultdict(list)
    published = Interview.published_in(drive, version)
    seats = select(Seat.interview_id, Person.code).join(Person).order_by(Person.id)
    seats = seats.join(Interview, Interview.id == Seat.interview_id).where(published)
    for interview_id, code in session.execute(seats):
        panels[interview_id].append(code)
    rows = select(Interview.id, Person.code, Interview.start, Interview.end, Interview.room)
    rows = rows.join(Interview.candidate).where(published).order_by(Person.id)
    return {
        code: model.Interview(code, tuple(panels[id]), None, model.Span(start, end), room)
        for id, code, start, end, room in session.execute(rows)
    }


def published_plan(session: Session, drive: Drive, problem: model.Problem) -> model.Plan:
    excuses = select(Person.code, Person.left_out).where(
        Person.drive_id == drive.id, Person.left_out.is_not(None)
    )
    left_out = {code: model.LeftOut(reason or "") for code, reason in session.execute(excuses)}
    return fitted(model.Plan(published_interviews(session, drive), left_out), problem)


def fitted(plan: model.Plan, problem: model.Problem) -> model.Plan:
    """The plan with today's candidates, and with its times numbered in today's calendar."""
    numbers = {span: number for number, span in enumerate(problem.slots)}
    interviews, left_out = {}, {}
    for candidate in problem.candidates:
        if interview := plan.interviews.get(candidate.id):
            slot = numbers.get(interview.span) if interview.span else None
            interviews[candidate.id] = replace(interview, slot=slot)
        else:
            left_out[candidate.id] = plan.left_out.get(candidate.id, NOT_YET)
    return model.Plan(interviews, left_out, plan.notes)
