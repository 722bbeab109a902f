"""Scores from a file: what they would change, and storing them."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field

from sqlalchemy import insert, select
from sqlalchemy.orm import Session, aliased

from bot.drives.deciding import scores
from bot.drives.message import lines
from bot.drives.queries import people, snapshot
from bot.store.tables import Account, Conflict, Drive, Interview, Person, Review, now
from rap_core.drive import Review as Given
from rap_core.phrases import count, listed


@dataclass
class Scores:
    new: list[Given] = field(default_factory=list)
    changed: list[Given] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)
    """The names of reviewers whose own score the file contradicts."""
    remarks: list[str] = field(default_factory=list)

    def __bool__(self) -> bool:
        return bool(self.new or self.changed or self.remarks)

    @property
    def summary(self) -> list[str]:
        def of(round: str, given: list[Given]) -> int:
            return sum(one.round == round for one in given)

        counted = [
            f"{title}: {of(round, self.new):,} new, {of(round, self.changed):,} changed."
            for round, title in (("review", "Application scores"), ("interview", "Verdicts"))
            if of(round, self.new + self.changed)
        ]
        return [*counted, *self.remarks]


def compare(
    session: Session,
    drive: Drive,
    given: Iterable[Given],
    new_conflicts: Collection[tuple[str, str]] = (),
    overwrite: bool = False,
) -> Scores:
    """An empty cell changes nothing, and a reviewer's own score stays unless `overwrite`."""
    found, filled = Scores(), [one for one in given if one.score is not None or one.comment]
    if not (filled or new_conflicts):
        return found
    stored = [entry.review for entry in scores.entries(session, Review.drive_id == drive.id)]
    named = {(r.round, r.candidate.code, r.faculty.code): r for r in stored if r.faculty}
    # An export leaves out the names of reviewers who have left.
    gone = (r for r in stored if r.faculty is None or r.faculty.standing != "active")
    unnamed = Counter((r.round, r.candidate.code, r.score) for r in gone)
    for one in filled:
        old = named.get((one.round, one.candidate, one.faculty))
        if not one.faculty and unnamed[one.round, one.candidate, one.score]:
            unnamed[one.round, one.candidate, one.score] -= 1
        elif old is None or (old.score is None and not old.comment):
            found.new.append(one)
        elif one.score not in (None, old.score) or not _holds(old.comment, one.comment):
            is_own = (
                old.source is None and old.score is not None and one.score not in (None, old.score)
            )
            if is_own and old.faculty:
                found.kept.append(old.faculty.name)
            if overwrite or not is_own:
                found.changed.append(one)
    found.kept = list(dict.fromkeys(found.kept))
    counted = {(c, f) for (_, c, f), review in named.items() if review.score is not None}
    found.remarks = list(_remarks(session, drive, found, counted, set(new_conflicts)))
    return found


def _holds(comment: str, part: str) -> bool:
    return " ".join(part.split()) in " ".join(comment.split())


def _remarks(
    session: Session,
    drive: Drive,
    found: Scores,
    counted: set[tuple[str, str]],
    new_conflicts: set[tuple[str, str]],
) -> Iterator[str]:
    reader = aliased(Person)
    conflicts = select(Person.code, reader.code).join(Conflict, Conflict.candidate_id == Person.id)
    conflicts = conflicts.join(reader, reader.id == Conflict.faculty_id)
    barred = {(c, f) for c, f in session.execute(conflicts.where(Person.drive_id == drive.id))}
    coming = found.new + found.changed
    panels = snapshot.published_interviews(session, drive)
    everyone = select(Person.role, Person.code, Person.name).filter_by(drive_id=drive.id)
    names = {(role, code): name for role, code, name in session.execute(everyone)}
    causes = {
        "there is a conflict": (counted & new_conflicts)
        | ({(one.candidate, one.faculty) for one in coming} & (barred | new_conflicts)),
        "they were not on the panel": {
            (one.candidate, one.faculty)
            for one in coming
            if one.round == "interview" and one.faculty and one.candidate in panels
            if one.faculty not in panels[one.candidate].panel
        },
    }
    to_come = {code for code, i in panels.items() if i.span and i.span.start > now()}
    if early := sorted({one.candidate for one in coming if one.round == "interview"} & to_come):
        whose = listed((names.get(("candidate", code), code) for code in early), 4)
        yield f"Verdicts come before the published interview of {whose}."
    for cause, pairs in causes.items():
        who = (
            f"{names.get(('faculty', f), f)} for {names.get(('candidate', c), c)}"
            for c, f in sorted(pairs)
        )
        if pairs:
            yield f"{count(len(pairs), 'score')} set aside, since {cause}: {listed(who, 4)}."


def store(session: Session, drive: Drive, found: Scores, entered_by: Account | None) -> None:
    """A comment is added to the one that is there."""
    candidates = people.by_code(session, drive, "candidate")
    faculty = people.by_code(session, drive, "faculty")
    here = select(Review.round, Review.candidate_id, Review.faculty_id).filter_by(drive_id=drive.id)
    begun = {tuple(row) for row in session.execute(here.where(Review.faculty_id.is_not(None)))}
    published = select(Interview.candidate_id, Interview.start).where(Interview.published_in(drive))
    starts = {id: start for id, start in session.execute(published)}
    sender = entered_by.id if entered_by else None
    common = {"drive_id": drive.id, "source": "file", "scored": now(), "entered_by_id": sender}
    rows = []
    for one in (*found.new, *found.changed):
        if one.candidate not in candidates or (one.faculty and one.faculty not in faculty):
            continue
        about, by = candidates[one.candidate], faculty.get(one.faculty)
        if (one.round, about, by) not in begun:
            held = starts.get(about) if one.round == "interview" else None
            who = {"round": one.round, "candidate_id": about, "faculty_id": by, "held": held}
            rows.append({**common, **who, "score": one.score, "comment": one.comment})
            continue
        pair = (session.get_one(Person, about), session.get_one(Person, by))
        review = scores.opened(session, one.round, *pair)
        if one.score not in (None, review.score):
            scores.give(review, one.score, entered_by, "file")
        if _holds(one.comment, review.comment):
            review.comment = one.comment
        elif not _holds(review.comment, one.comment):
            review.comment = lines(review.comment, one.comment)
    if rows:
        session.execute(insert(Review).execution_options(render_nulls=True), rows)
