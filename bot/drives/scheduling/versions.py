"""Publishing: a new version of the plan, and a notice for each person whom it changes."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import delete, insert, select, update
from sqlalchemy.orm import Session

from bot.drives.notices import one_short
from bot.drives.queries import agenda, people, snapshot
from bot.drives.queues import outbox
from bot.store.tables import (
    Account,
    Change,
    Draft,
    Drive,
    Interview,
    Notice,
    Person,
    Pin,
    Seat,
    Version,
    now,
)
from rap_core import model


@dataclass(frozen=True)
class Difference:
    """How one candidate's interview differs between two plans."""

    candidate: str
    old: model.Interview | None
    new: model.Interview | None

    @property
    def moved(self) -> bool:
        return bool(self.old and self.new and self.old.span != self.new.span)

    @property
    def start(self) -> float:
        """For sorting. A review has no time."""
        span = next((one.span for one in (self.new, self.old) if one), None)
        return span.start.timestamp() if span else 0

    @property
    def leaving(self) -> set[str]:
        return _panel(self.old) - _panel(self.new)

    @property
    def joining(self) -> set[str]:
        return _panel(self.new) - _panel(self.old)

    @property
    def left_short(self) -> set[str]:
        """Those who stay on a panel that has shrunk."""
        return _panel(self.new) if len(_panel(self.new)) < len(_panel(self.old)) else set()

    @property
    def faculty_told(self) -> set[str]:
        """Those who keep their seat hear of it only if its time or place changes."""
        if self.old and self.new and not self.moved and self.old.room == self.new.room:
            return self.leaving | self.joining
        return _panel(self.old) | _panel(self.new)


def _panel(interview: model.Interview | None) -> set[str]:
    return set(interview.panel if interview else ())


def differences(
    old: Mapping[str, model.Interview], new: Mapping[str, model.Interview]
) -> Iterator[Difference]:
    for code in {**old, **new}:
        difference = Difference(code, old.get(code), new.get(code))
        if difference.faculty_told or not (difference.old and difference.new):
            yield difference


def record(
    session: Session,
    drive: Drive,
    changes: list[Difference],
    change: Change,
    author: Account | None,
    pins: snapshot.Pins | None = None,
) -> Version:
    """Make these changes, which the caller has validated, the next version.

    A record of who sat asks nobody to confirm, and is told only to those who are behind.
    """
    candidates = people.by_code(session, drive, "candidate")
    faculty = people.by_code(session, drive, "faculty")
    drive.version += 1
    _write_interviews(session, drive, changes, candidates, faculty)
    owed, to_confirm = set(), set()
    for c in changes:
        owed |= {candidates[c.candidate], *(faculty[code] for code in c.faculty_told)}
        if c.new and (c.moved or not c.old):
            to_confirm |= {candidates[c.candidate], *(faculty[code] for code in c.new.panel)}
        to_confirm |= {faculty[code] for code in c.joining}
    if change == "sat":
        owed, to_confirm = _behind(session, owed), set()
    if to_confirm:
        session.execute(update(Person), [{"id": id, "confirmed": None} for id in to_confirm])
    _close_refusals(session, {faculty[code] for c in changes for code in c.leaving})
    # An overtaken draft keeps what it supposed, so that it can be drafted again.
    overtaken = update(Draft).where(Draft.drive_id == drive.id, Draft.round == "interview")
    session.execute(overtaken.values(plan={}))
    version = Version(drive_id=drive.id, number=drive.version, change=change, author=author)
    version.interviews_changed, version.people_owed = len(changes), len(owed)
    version.pins_before = _swap_pins(session, pins or {}, candidates, faculty)
    version.created = now()  # before its notices, which are found by being no older
    version.reported = not owed
    session.add(version)
    outbox.owe_plan(session, owed)
    if change != "sat":
        _tell_those_left(session, changes, candidates, faculty)
    return version


def _tell_those_left(
    session: Session,
    changes: Iterable[Difference],
    candidates: Mapping[str, int],
    faculty: Mapping[str, int],
) -> None:
    short = defaultdict(list)
    for c in changes:
        for code in c.left_short:
            short[faculty[code]].append(candidates[c.candidate])
    for id, theirs in short.items():
        outbox.owe(session, session.get_one(Person, id), one_short.KIND, {"candidates": theirs})


def _close_refusals(session: Session, unseated: set[int]) -> None:
    """A panelist who is off every seat that they declined no longer counts as unable to come."""
    declined = select(Person).where(Person.id.in_(unseated), Person.confirmed.is_(False))
    for person in session.scalars(declined).all():
        seats = agenda.appointments_of(session, person)
        if not any(seat.span.overlaps(span) for seat in seats for span in person.busy):
            person.confirmed = None


def _behind(session: Session, ids: set[int]) -> set[int]:
    """Those who are owed a notice anyway. The others count as knowing what they saw happen."""
    owed = select(Notice.person_id).where(Notice.kind == "plan", Notice.person_id.in_(ids))
    behind = ids.intersection(session.scalars(owed))
    for person in session.scalars(select(Person).where(Person.id.in_(ids - behind))):
        person.told = list(agenda.appointments_of(session, person))
    return behind


def cancel_interview(session: Session, candidate: Person) -> None:
    """Taking an interview away breaks no rule, so it needs no draft."""
    for interview in agenda.interviews_of(session, candidate):
        if interview.start > now():
            cancelled = Difference(candidate.code, as_planned(interview), None)
            record(session, candidate.drive, [cancelled], "withdrawal", None)


def as_planned(interview: Interview) -> model.Interview:
    panel = tuple(panelist.code for panelist in interview.panel)
    return model.Interview(interview.candidate.code, panel, None, interview.span, interview.room)


def _write_interviews(
    session: Session,
    drive: Drive,
    changes: list[Difference],
    candidates: Mapping[str, int],
    faculty: Mapping[str, int],
) -> None:
    standing = select(Interview.candidate_id, Interview.id).where(Interview.published_in(drive))
    ids = {candidate: id for candidate, id in session.execute(standing)}
    running_late = select(Interview.candidate_id, Interview.late).where(Interview.late > 0)
    delays = {
        id: by for id, by in session.execute(running_late.where(Interview.published_in(drive)))
    }
    ended = [{"id": ids[candidates[c.candidate]], "until": drive.version} for c in changes if c.old]
    if ended:
        session.execute(update(Interview), ended)
    rows = [
        {"drive_id": drive.id, "candidate_id": candidates[c.candidate], "since": drive.version}
        | {"start": c.new.span.start, "end": c.new.span.end, "room": c.new.room}
        | {"short": len(c.new.panel) < drive.config.panel_size}
        | {"late": 0 if c.moved else delays.get(candidates[c.candidate], 0)}
        for c in changes
        if c.new and c.new.span
    ]
    if not rows:
        return
    session.execute(insert(Interview), rows)
    ids = {candidate: id for candidate, id in session.execute(standing)}
    seats = [
        {"interview_id": ids[candidates[c.candidate]], "faculty_id": faculty[code]}
        for c in changes
        for code in _panel(c.new)
    ]
    session.execute(insert(Seat), seats)


def _swap_pins(
    session: Session, pins: snapshot.Pins, candidates: Mapping[str, int], faculty: Mapping[str, int]
) -> dict[str, list[list[str | None]]]:
    """Give these candidates these pins, and return those that they had."""
    codes: dict[int | None, str] = {id: code for code, id in faculty.items()}
    before = {}
    for code in pins.keys() & candidates.keys():
        old = session.scalars(select(Pin).where(Pin.candidate_id == candidates[code])).all()
        before[code] = [
            [codes.get(p.faculty_id), p.start.isoformat() if p.start else None] for p in old
        ]
        session.execute(delete(Pin).where(Pin.candidate_id == candidates[code]))
        for panelist, time in pins[code]:
            start = time and datetime.fromisoformat(time)
            session.add(
                Pin(candidate_id=candidates[code], faculty_id=faculty.get(panelist), start=start)
            )
    return before
