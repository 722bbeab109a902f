"""The store's rows as the planning library's values."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import ColumnElement, or_, select, true
from sqlalchemy.orm import Session, aliased

from bot.drives import people
from bot.store.tables import (
    Conflict,
    Drive,
    Interest,
    Interview,
    Person,
    Pin,
    Review,
    Seat,
    Topic,
)
from rap_core import model
from rap_core.drive import Drive as Contents

Pins = Mapping[str, list[list[Any]]]
"""For each candidate's code, pairs of a faculty code and an ISO time, either of them null."""
NOT_YET = model.LeftOut("Not planned yet: they came after the plan was made.")


@dataclass(frozen=True)
class Situation:
    """A round's problem today, and the plan that people have been told."""

    problem: model.Problem
    published: model.Plan


def contents(session: Session, drive: Drive, who: ColumnElement[bool] | None = None) -> Contents:
    """The drive with these people in it, or with everyone."""
    here = Person.drive_id == drive.id
    listed = select(Topic.id, Topic.name, Topic.domain).where(Topic.drive_id == drive.id)
    topics = session.execute(listed.order_by(Topic.id)).all()
    topic_names, chosen = {topic.id: topic.name for topic in topics}, defaultdict(set)
    interests = select(Interest.person_id, Interest.topic_id).join(Person).where(here)
    for person_id, topic_id in session.execute(interests):
        chosen[person_id].add(topic_names[topic_id])

    candidates, faculty, codes = [], [], {}
    rows = select(Person.__table__).where(here, true() if who is None else who)
    for p in session.execute(rows.order_by(Person.id)):
        codes[p.id] = p.code
        common = (p.code, p.name, frozenset(chosen[p.id]), p.busy, p.email, p.suggested)
        if p.role == "candidate":
            candidates.append(model.Candidate(*common, p.dossier))
        else:
            faculty.append(model.Faculty(*common, p.max_load, p.max_per_day, p.lead))

    conflicts = select(Conflict.candidate_id, Conflict.faculty_id)
    pairs = session.execute(conflicts.join(Person, Person.id == Conflict.faculty_id).where(here))
    pins = session.scalars(select(Pin).join(Person, Person.id == Pin.candidate_id).where(here))
    return Contents(
        config=drive.config,
        candidates=tuple(candidates),
        faculty=tuple(faculty),
        topics={topic.name: topic.domain for topic in topics},
        conflicts=frozenset((codes[c], codes[f]) for c, f in pairs if c in codes and f in codes),
        pins=tuple(
            model.Pin(codes[pin.candidate_id], codes.get(pin.faculty_id), pin.start)
            for pin in sorted(pins, key=lambda pin: pin.id)
            if pin.candidate_id in codes and (pin.faculty_id in codes or pin.start)
        ),
        listed_slots=drive.listed_slots,
    )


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


def review_round(session: Session, drive: Drive) -> Situation:
    """Finished reviews are pinned, and their readers stay for those alone if they have left."""
    reader = aliased(Person)
    rows = session.execute(
        select(Person.code, reader.code, reader.id, reader.standing, Review.score)
        .join(Review, Review.candidate_id == Person.id)
        .join(reader, reader.id == Review.faculty_id)
        .where(Review.drive_id == drive.id, Review.round == "review", Person.standing == "active")
        .order_by(Review.id)
    ).all()
    departed = {code: id for _, code, id, standing, _ in rows if standing != "active"}
    who = or_(people.planned(drive, shortlist=False), Person.id.in_(departed.values()))
    problem = contents(session, drive, who).problem("review")
    panels, finished = defaultdict(list), []
    for candidate, faculty, _, _, score in rows:
        panels[candidate].append(faculty)
        if score is not None and (candidate, faculty) not in problem.conflicts:
            finished.append(model.Pin(candidate, faculty))
    limited = _with_review_limits(problem, Counter(pin.faculty for pin in finished), departed)
    problem = replace(problem, faculty=limited, pins=tuple(finished))
    plan = model.Plan({code: model.Interview(code, tuple(panel)) for code, panel in panels.items()})
    return Situation(problem, fitted(plan, problem))


def _with_review_limits(
    problem: model.Problem, finished: Counter[str | None], departed: Iterable[str]
) -> tuple[model.Faculty, ...]:
    """A faculty member's own limits are for interviews."""
    limit = problem.rules.max_load

    def own_limit(code: str) -> int | None:
        is_done = code in departed or (limit is not None and finished[code] > limit)
        return finished[code] if is_done else None

    return tuple(replace(f, max_load=own_limit(f.id), max_per_day=None) for f in problem.faculty)
