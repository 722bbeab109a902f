"""The store's rows as the planning library's values."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import or_, select
from sqlalchemy.orm import Session

from bot.drives.queries import people
from bot.drives.queries.contents import contents
from bot.store.tables import (
    Drive,
    Interview,
    Person,
    Seat,
)
from rap_core import model

Pins = Mapping[str, list[list[Any]]]
"""For each candidate's code, pairs of a faculty code and an ISO time, either of them null."""
NOT_YET = model.LeftOut("Not planned yet: they came after the plan was made.")


@dataclass(frozen=True)
class Situation:
    """A round's problem today, and the plan that people have been told."""

    problem: model.Problem
    published: model.Plan


def interview_round(
    session: Session, drive: Drive, now: datetime, insist: bool = False, pins: Pins | None = None
) -> Situation:
    """`pins` replace the stored ones of the candidates that they name."""
    has_begun = Interview.published_in(drive) & (Interview.start <= now)
    begun = select(Interview.candidate_id).where(has_begun)
    problem = contents(session, drive, or_(people.planned(drive), Person.id.in_(begun))).problem()
    if pins:
        problem = with_pins(problem, pins)
    published = published_plan(session, drive, problem)
    notice = timedelta(0) if insist else drive.config.notice
    return Situation(problem.as_of(now, published, notice), published)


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
