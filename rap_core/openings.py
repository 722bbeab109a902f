"""Changes to one interview that disturb no other candidate. Quick enough for a tap in chat."""

from collections import Counter
from dataclasses import replace
from datetime import date, datetime

from rap_core.model import Interview, Plan, Problem
from rap_core.rules.ledger import Ledger
from rap_core.rules.rulebook import Rulebook


def other_times(problem: Problem, plan: Plan, candidate_id: str, limit: int) -> list[Interview]:
    """Up to `limit` places at other times: the best of each day, then each day's next best."""
    ledger = _without(problem, plan, candidate_id)
    if ledger is None or not ledger.book.timed:
        return []
    book, former = ledger.book, plan.interviews.get(candidate_id)
    candidate, now_at = book.candidates[candidate_id], former and book.slot(former)
    places = [
        (ledger.merit(candidate, [book.faculty[id] for id in place.panel], former), place)
        for slot in ledger.slots()
        if slot != now_at and (place := ledger.opening(candidate, slot, former))
    ]
    places.sort(key=lambda rated: rated[0], reverse=True)
    offered: Counter[date | None] = Counter()
    turns = []
    for (has_expert, *_), place in places:
        if has_expert or not places[0][0][0]:
            day = book.day(place.span) if place.span else None
            offered[day] += 1
            turns.append((offered[day], place))
    return [place for _, place in sorted(turns, key=lambda turn: turn[0])[:limit]]


def place_at(problem: Problem, plan: Plan, candidate_id: str, start: datetime) -> Interview | None:
    """The best place at this time, if there is one. The candidate may be left out at present."""
    ledger = _without(problem, plan, candidate_id)
    if ledger is None:
        return None
    candidate, former = ledger.book.candidates[candidate_id], plan.interviews.get(candidate_id)
    places = (
        ledger.opening(candidate, slot, former)
        for slot, span in enumerate(ledger.book.calendar)
        if span.start.timestamp() == start.timestamp()
    )
    return next(filter(None, places), None)


def substitutes(
    problem: Problem, plan: Plan, candidate_id: str, leaving_faculty_id: str
) -> list[Interview]:
    """The interview with that one seat refilled, in every valid way, best first."""
    ledger, interview = _without(problem, plan, candidate_id), plan.interviews.get(candidate_id)
    if ledger is None or interview is None or leaving_faculty_id not in interview.panel:
        return []
    book = ledger.book
    slot = book.slot(interview) if book.timed else 0
    pinned = leaving_faculty_id in book.pinned_panel.get(candidate_id, ())
    if slot is None or book.is_closed(slot) or pinned:
        return []
    candidate = book.candidates[candidate_id]
    staying = [id for id in interview.panel if id != leaving_faculty_id]
    present = [book.faculty[id] for id in staying if id in book.faculty]
    needs_lead = bool(book.leads) and book.leads.isdisjoint(staying)
    choice = [
        member
        for member in ledger.available(candidate, slot)
        if member.id not in interview.panel and (member.lead or not needs_lead)
    ]
    choice.sort(key=lambda member: ledger.merit(candidate, [*present, member]), reverse=True)
    return [replace(interview, panel=tuple(sorted([*staying, member.id]))) for member in choice]


def _without(problem: Problem, plan: Plan, candidate_id: str) -> Ledger | None:
    """Everyone else's bookings, or None if this candidate's interview is not open to change."""
    book = Rulebook(problem)
    if candidate_id not in book.candidates or candidate_id in book.held:
        return None
    return Ledger(book, (one for id, one in plan.interviews.items() if id != candidate_id))
