"""Changes to one interview that disturb no other candidate. Quick enough for a tap in chat."""

from collections import Counter
from dataclasses import replace
from datetime import date, datetime
from operator import itemgetter

from rap_core.choosing import Choice
from rap_core.model import Faculty, Interview, Plan, Problem
from rap_core.rules.ledger import Ledger
from rap_core.rules.needs import unmet
from rap_core.rules.rulebook import Rulebook


def other_times(problem: Problem, plan: Plan, candidate_id: str, limit: int) -> list[Interview]:
    """Up to `limit` places at other times: the best of each day, then each day's next best.

    A place with no expert, a hop, a guest or an if-needed time is offered only for want of better.
    """
    choice = _choice(problem, plan, candidate_id)
    if choice is None or not choice.book.timed:
        return []
    book = choice.book
    now_at = choice.former and book.slot(choice.former)
    found = (choice.best_in(slot) for slot in choice.ledger.slots() if slot != now_at)
    rated = sorted(((choice.demerit(place), place) for place in found if place), key=itemgetter(0))
    offered: Counter[date | None] = Counter()
    turns = []
    for (burden, _), place in rated:
        if burden == rated[0][0][0]:
            day = book.day(place.span) if place.span else None
            offered[day] += 1
            turns.append((offered[day], place))
    return [place for _, place in sorted(turns, key=itemgetter(0))[:limit]]


def place_at(problem: Problem, plan: Plan, candidate_id: str, start: datetime) -> Interview | None:
    """The best place at this time, if there is one. The candidate may be left out at present."""
    choice = _choice(problem, plan, candidate_id)
    if choice is None:
        return None
    places = (
        choice.best_in(slot)
        for slot, span in enumerate(choice.book.calendar)
        if span.start.timestamp() == start.timestamp()
    )
    return next(filter(None, places), None)


def substitutes(
    problem: Problem, plan: Plan, candidate_id: str, leaving_faculty_id: str
) -> list[Interview]:
    """The interview with that one seat refilled, in every valid way, best first."""
    choice, interview = _choice(problem, plan, candidate_id), plan.interviews.get(candidate_id)
    if choice is None or interview is None or leaving_faculty_id not in interview.panel:
        return []
    book = choice.book
    slot = book.slot(interview) if book.timed else 0
    pinned = leaving_faculty_id in book.pinned_panel.get(candidate_id, ())
    if slot is None or book.is_closed(slot) or pinned:
        return []
    staying = [id for id in interview.panel if id != leaving_faculty_id]
    missing = unmet(book.needs(candidate_id), staying)
    seats = _seats_in_sitting(book, plan, interview, leaving_faculty_id) if book.standing else []

    def refilled(member: Faculty) -> Interview:
        return replace(interview, panel=tuple(sorted([*staying, member.id])))

    def demerit(member: Faculty) -> tuple[object, ...]:
        burden, rest = choice.demerit(refilled(member))
        return burden, -_how_many_could_go_to(choice.ledger, member, seats), rest

    able = [
        member
        for member in choice.ledger.available(choice.candidate, slot)
        if member.id not in interview.panel and not unmet(missing, [member.id])
    ]
    return [refilled(member) for member in sorted(able, key=demerit)]


def _seats_in_sitting(book: Rulebook, plan: Plan, at: Interview, member: str) -> list[Interview]:
    """The interviews still to come that this panelist has in the same room and sitting."""

    def sitting(interview: Interview) -> tuple[int | None, str]:
        slot = book.slot(interview)
        return None if slot is None else book.sitting(book.slot_span(slot)), interview.room

    theirs = (one for id, one in plan.interviews.items() if id not in book.held)
    return [one for one in theirs if member in one.panel and sitting(one) == sitting(at)]


def _how_many_could_go_to(ledger: Ledger, member: Faculty, seats: list[Interview]) -> int:
    """A stand-in on a standing panel should be able to stay for the rest of the sitting."""
    book = ledger.book
    free = sum(
        not ledger.obstacles(member, slot := book.slot(one) or 0)
        and not ledger.hops(member.id, slot, one.room)
        and not book.in_conflict(one.candidate, member.id)
        for one in seats
    )
    limit = book.load_limit(member)
    return free if limit is None else min(free, limit - ledger.loads[member.id])


def _choice(problem: Problem, plan: Plan, candidate_id: str) -> Choice | None:
    """Among everyone else's bookings, or None if this interview is not open to change."""
    book = Rulebook(problem)
    if candidate_id not in book.candidates or candidate_id in book.held:
        return None
    ledger = Ledger(book, (one for id, one in plan.interviews.items() if id != candidate_id))
    return Choice(ledger, book.candidates[candidate_id], plan.interviews.get(candidate_id))
