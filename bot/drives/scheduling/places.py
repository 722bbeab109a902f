"""Where else one interview could be, or who else could sit in it, with no other disturbed."""

from dataclasses import replace
from datetime import datetime
from itertools import islice

from bot.drives.queries.snapshot import Pins, Situation
from bot.drives.scheduling import soundness
from rap_core import openings
from rap_core.matching.suitability import Suitability
from rap_core.model import Interview, Pin, Plan, Problem


def choices_of_time(today: Situation, candidate: str, limit: int) -> list[Interview]:
    return openings.other_times(_in_full(today, candidate), today.published, candidate, limit)


def place_at(today: Situation, candidate: str, start: datetime) -> Interview | None:
    problem = _in_full(today, candidate)
    place = openings.place_at(problem, today.published, candidate, start)
    return place if place and holds(replace(today, problem=problem), place) else None


def choices_of_panelist(today: Situation, candidate: str, leaving: str) -> dict[str, Interview]:
    """By the code of each faculty member who could take the seat, best first."""
    old = today.published.interviews.get(candidate)
    if not old or leaving not in old.panel:
        return {}
    problem = unpinned(today, candidate, faculty=leaving).problem
    found = openings.substitutes(problem, today.published, candidate, leaving)
    return {min(set(new.panel) - set(old.panel)): new for new in found}


def experts_for(today: Situation, candidate: str, leaving: str, most: int) -> dict[str, Interview]:
    choices = choices_of_panelist(today, candidate, leaving).items()
    seats = Suitability(today.problem).by_id(candidate) if choices else {}
    experts = ((code, place) for code, place in choices if seats[code].may_stand_in)
    return dict(islice(experts, most))


def holds(today: Situation, place: Interview) -> bool:
    return not soundness.new_faults(today, with_place(today.published, place))


def with_place(plan: Plan, place: Interview) -> Plan:
    left_out = {code: why for code, why in plan.left_out.items() if code != place.candidate}
    return Plan({**plan.interviews, place.candidate: place}, left_out)


def unpinned(
    today: Situation, candidate: str, *, time: bool = False, faculty: str | None = None
) -> Situation:
    """Without this candidate's pinned time, or pinned panelist."""
    pins = []
    for pin in today.problem.pins:
        if pin.candidate == candidate:
            kept = None if pin.faculty == faculty else pin.faculty
            pin = Pin(pin.candidate, kept, None if time else pin.start)
        if pin.faculty or pin.start:
            pins.append(pin)
    return replace(today, problem=replace(today.problem, pins=tuple(pins)))


def pins_of(problem: Problem, candidate: str, *more: Pin) -> Pins:
    theirs = (pin for pin in (*problem.pins, *more) if pin.candidate == candidate)
    return {candidate: [[pin.faculty, pin.start and pin.start.isoformat()] for pin in theirs]}


def _in_full(today: Situation, candidate: str) -> Problem:
    """Leave to go ahead one short is for one time only."""
    return replace(today.problem, short_panels=today.problem.short_panels - {candidate})
