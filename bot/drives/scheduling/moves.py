"""Changing one interview and disturbing no other: by its candidate, a panelist or a coordinator."""

from dataclasses import replace
from datetime import datetime

from sqlalchemy.orm import Session

import rap_core
from bot.drives.intake import answers
from bot.drives.message import Message, Refusal
from bot.drives.queries import agenda, snapshot
from bot.drives.queries.snapshot import Pins, Situation
from bot.drives.queues import jobs, outbox
from bot.drives.reader_clock import ReaderClock
from bot.drives.scheduling import versions
from bot.drives.scheduling.drafts import Proposal
from bot.drives.scheduling.versions import Difference
from bot.store.tables import Change, Drive, Interview, Person, now
from rap_core import model, openings
from rap_core.explain import why

OWN_MOVES = 2
TIMES_OFFERED = 3


def times_for(session: Session, candidate: Person) -> list[model.Interview]:
    """The other times that a candidate may pick for themselves."""
    if not _may_move(candidate):
        return []
    today = snapshot.interview_round(session, candidate.drive, now())
    return openings.other_times(today.problem, today.published, candidate.code, TIMES_OFFERED)


def move_self(session: Session, interview: Interview, start: datetime) -> bool:
    """Book the time if it is still free."""
    candidate, drive = interview.candidate, interview.candidate.drive
    if not _may_move(candidate):
        return False
    today = snapshot.interview_round(session, drive, now())
    place = openings.place_at(today.problem, today.published, candidate.code, start)
    if not place or place.span == interview.span or not _breaks_nothing(today, place):
        return False
    _publish_alone(session, candidate, interview, today, place, "move")
    candidate.own_moves += 1
    candidate.confirmed = True
    return True


def decline(session: Session, person: Person, interviews: list[Interview]) -> int:
    """They cannot make these. Returns for how many a stand-in was found at once."""
    drive, clock = person.drive, ReaderClock.of(person.drive, None)
    replaced, unfilled = [], []
    for interview in interviews:
        when = f"{interview.candidate.name}, {clock.span(interview.span)}"
        if person.role == "faculty" and (stand_in := _stand_in(session, person, interview)):
            replaced.append(f"{stand_in} takes the seat for {when}")
        else:
            answers.set_busy(session, person, interview.span, True)
            unfilled.append(clock.span(interview.span))
    if replaced:
        title = f"{person.name} cannot come, and has been replaced"
        outbox.tell_coordinators(session, Message(title, "\n".join(replaced)))
    for when in unfilled:
        person.confirmed = False
        jobs.ask_for_repair(session, drive, f"{person.name} cannot make {when}.")
    return len(replaced)


def choices_of_time(today: Situation, candidate: Person, limit: int) -> list[model.Interview]:
    problem = _unpinned(today, candidate, time=True)
    return openings.other_times(problem, today.published, candidate.code, limit)


def choices_of_panelist(
    today: Situation, candidate: Person, leaving: Person
) -> dict[str, model.Interview]:
    """By the code of each faculty member who could take the seat, best first."""
    old = today.published.interviews.get(candidate.code)
    if not old or leaving.code not in old.panel:
        return {}
    problem = _unpinned(today, candidate, faculty=leaving.code)
    found = openings.substitutes(problem, today.published, candidate.code, leaving.code)
    return {min(set(new.panel) - set(old.panel)): new for new in found}


def propose_move(session: Session, candidate: Person, start: datetime, insist: bool) -> Proposal:
    today = snapshot.interview_round(session, candidate.drive, now(), insist)
    problem = _unpinned(today, candidate, time=True)
    place = openings.place_at(problem, today.published, candidate.code, start)
    pin = model.Pin(candidate.code, start=start)
    return _pinned_proposal(candidate.drive, replace(today, problem=problem), place, pin, insist)


def propose_replacement(
    session: Session, candidate: Person, leaving: Person, joining: Person, insist: bool
) -> Proposal:
    today = snapshot.interview_round(session, candidate.drive, now(), insist)
    place = choices_of_panelist(today, candidate, leaving).get(joining.code)
    today = replace(today, problem=_unpinned(today, candidate, faculty=leaving.code))
    pin = model.Pin(candidate.code, joining.code)
    return _pinned_proposal(candidate.drive, today, place, pin, insist)


def next_interview(session: Session, candidate: Person) -> Interview:
    for interview in agenda.interviews_of(session, candidate):
        if interview.start > now():
            return interview
    raise Refusal("There is no interview to come, so there is nothing to change.")


def _may_move(candidate: Person) -> bool:
    return candidate.drive.config.candidates_move_themselves and candidate.own_moves < OWN_MOVES


def _stand_in(session: Session, panelist: Person, interview: Interview) -> str | None:
    """Seat an expert in their place, and return the name."""
    drive = panelist.drive
    if not drive.config.replace_panelists:
        return None
    today = snapshot.interview_round(session, drive, now())
    code = interview.candidate.code
    if model.Pin(code, panelist.code) in (replace(pin, start=None) for pin in today.problem.pins):
        answers.unpin_panelist(session, panelist, interview.candidate)
        return None  # the coordinator chose this panelist, so chooses the next
    for joining, place in choices_of_panelist(today, interview.candidate, panelist).items():
        if why(today.problem, place).brings[joining] and _breaks_nothing(today, place):
            _publish_alone(session, panelist, interview, today, place, "replacement")
            return next(f.name for f in today.problem.faculty if f.id == joining)
    return None


def _publish_alone(
    session: Session,
    person: Person,
    interview: Interview,
    today: Situation,
    place: model.Interview,
    change: Change,
) -> None:
    drive = person.drive
    was_current = drive.planned_revision == drive.revision
    answers.set_busy(session, person, interview.span, True)
    if was_current:
        drive.planned_revision = drive.revision
    difference = Difference(place.candidate, today.published.interviews[place.candidate], place)
    versions.record(session, drive, [difference], change, person.account).reported = True


def _with(plan: model.Plan, place: model.Interview) -> model.Plan:
    left_out = {code: why for code, why in plan.left_out.items() if code != place.candidate}
    return model.Plan({**plan.interviews, place.candidate: place}, left_out)


def _breaks_nothing(today: Situation, place: model.Interview) -> bool:
    """Faults that the plan already has are waiting for a repair, and are not this change's."""
    faults = set(rap_core.validate(today.problem, _with(today.published, place)))
    return not faults or faults <= set(rap_core.validate(today.problem, today.published))


def _unpinned(
    today: Situation, candidate: Person, *, time: bool = False, faculty: str | None = None
) -> model.Problem:
    """The problem without this candidate's pinned time, or pinned panelist."""
    pins = []
    for pin in today.problem.pins:
        if pin.candidate == candidate.code:
            kept = None if pin.faculty == faculty else pin.faculty
            pin = model.Pin(pin.candidate, kept, None if time else pin.start)
        if pin.faculty or pin.start:
            pins.append(pin)
    return replace(today.problem, pins=tuple(pins))


def _pinned_proposal(
    drive: Drive, today: Situation, place: model.Interview | None, pin: model.Pin, insist: bool
) -> Proposal:
    if place is None or not _breaks_nothing(today, place):
        raise Refusal("That choice is no longer free. Please look again.")
    theirs = [p for p in (*today.problem.pins, pin) if p.candidate == pin.candidate]
    pins: Pins = {pin.candidate: [[p.faculty, p.start and p.start.isoformat()] for p in theirs]}
    plan = _with(today.published, place)
    changes = list(versions.differences(today.published.interviews, plan.interviews))
    change: Change = "move" if pin.start else "replacement"
    return Proposal(
        today.problem, plan, changes, change, drive.version, drive.planned_revision, insist, pins
    )
