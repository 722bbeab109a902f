"""The review round as a planning problem."""

from collections import Counter, defaultdict
from collections.abc import Collection
from dataclasses import replace

from sqlalchemy import or_, select
from sqlalchemy.orm import Session, aliased

from bot.drives.deciding.reviews import OF_THE_EXCUSED
from bot.drives.queries import people
from bot.drives.queries.contents import contents
from bot.drives.queries.snapshot import Situation, fitted
from bot.store.tables import Drive, Person, Review
from rap_core import model


def review_round(session: Session, drive: Drive) -> Situation:
    """Finished reviews are pinned, and their readers stay for those alone if they have left."""
    reader = aliased(Person)
    rows = session.execute(
        select(
            Person.code, reader.code, reader.standing, Review.id, Review.faculty_id, Review.score
        )
        .join(Review, Review.candidate_id == Person.id)
        .outerjoin(reader, reader.id == Review.faculty_id)
        .where(Review.drive_id == drive.id, Review.round == "review", Review.is_wanted())
        .order_by(Review.score.is_(None), Review.id)
    ).all()
    departed = {code: id for _, code, standing, _, id, _ in rows if code and standing != "active"}
    who = or_(people.planned(drive, shortlist=False), Person.id.in_(departed.values()))
    problem = contents(session, drive, who).problem("review")
    applicants = {candidate.id for candidate in problem.candidates}
    panels, finished = defaultdict[str, list[str]](list), []
    erased: list[model.Faculty] = []
    for candidate, code, _, review_id, _, score in rows:
        # Scores beyond a full panel count, but are nothing to plan with.
        if candidate not in applicants or len(panels[candidate]) >= problem.rules.panel_size:
            continue
        if code is None:
            erased.append(model.Faculty(code := f"erased-{review_id}", people.GONE, max_load=1))
        panels[candidate].append(code)
        if score is not None:
            finished.append(model.Pin(candidate, code))
    excused = select(Person.code).join(Review, Review.faculty_id == Person.id)
    excused = excused.where(Review.drive_id == drive.id, OF_THE_EXCUSED)
    done = {*departed, *session.scalars(excused)}
    limited = _with_review_limits(problem, Counter(pin.faculty for pin in finished), done)
    problem = replace(problem, faculty=(*limited, *erased), pins=tuple(finished))
    plan = model.Plan({code: model.Interview(code, tuple(panel)) for code, panel in panels.items()})
    return Situation(problem, fitted(plan, problem))


def _with_review_limits(
    problem: model.Problem, finished: Counter[str | None], done: Collection[str]
) -> tuple[model.Faculty, ...]:
    """A faculty member's own limits are for interviews."""
    limit = problem.rules.max_load

    def own_limit(code: str) -> int | None:
        is_done = code in done or (limit is not None and finished[code] > limit)
        return finished[code] if is_done else None

    return tuple(replace(f, max_load=own_limit(f.id), max_per_day=None) for f in problem.faculty)
