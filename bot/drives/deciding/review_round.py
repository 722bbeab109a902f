"""The review round as a planning problem."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace

from sqlalchemy import or_, select
from sqlalchemy.orm import Session, aliased

from bot.drives.queries import people
from bot.drives.queries.contents import contents
from bot.drives.queries.snapshot import Situation, fitted
from bot.store.tables import (
    Drive,
    Person,
    Review,
)
from rap_core import model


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
