"""The hard rules, one function each. Every plan passes them before anyone sees it.

Two rules are not judged here. A minimum load is an aim: `shortfalls` reports on it. Notice
(`Problem.earliest`) limits changes, and one plan alone does not show what has changed.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from datetime import date
from operator import itemgetter

from rap_core.model import Interview, Plan, Problem, Span
from rap_core.phrases import count
from rap_core.rules.needs import unmet
from rap_core.rules.rulebook import Rulebook
from rap_core.times.clock_text import day_text, moment_text

Faults = Iterator[str]


def validate(problem: Problem, plan: Plan, *, any_panel_size: bool = False) -> list[str]:
    """A sentence for each broken rule. Hand-made panels may be of `any_panel_size`."""
    book = Rulebook(problem)
    rules = [rule for rule in _RULES if not (any_panel_size and rule is _panels_are_full)]
    return [fault for rule in rules for fault in rule(book, plan)]


def shortfalls(problem: Problem, plan: Plan) -> dict[str, int]:
    """The load of each faculty member who is under the minimum, and under their own limit."""
    book = Rulebook(problem)
    loads = Counter(member for interview in _all(book, plan) for member in interview.panel)
    return {
        id: loads[id]
        for id, member in book.faculty.items()
        if loads[id] < problem.rules.min_load and loads[id] != book.load_limit(member)
    }


def _open(book: Rulebook, plan: Plan) -> list[Interview]:
    """The interviews that the rules bind: those not yet held."""
    return [interview for id, interview in plan.interviews.items() if id not in book.held]


def _all(book: Rulebook, plan: Plan) -> list[Interview]:
    return [*book.held.values(), *_open(book, plan)]


def _everyone_is_accounted_for(book: Rulebook, plan: Plan) -> Faults:
    for id, candidate in book.candidates.items():
        if id in plan.interviews and id in plan.left_out:
            yield f"{candidate.name} is both placed and left out."
        elif id not in plan.interviews and id not in plan.left_out:
            yield f"{candidate.name} is missing from the plan."


def _people_are_in_the_drive(book: Rulebook, plan: Plan) -> Faults:
    for interview in _open(book, plan):
        name = book.candidate_name(interview.candidate)
        if interview.candidate not in book.candidates:
            yield f"{name} has a panel but is not in the drive."
        for member in interview.panel:
            if member not in book.faculty:
                yield f"{name} has a panelist, {member}, who is not in the drive."


def _held_interviews_stand(book: Rulebook, plan: Plan) -> Faults:
    for id, held in book.held.items():
        now = plan.interviews.get(id)
        same = now and (set(now.panel), book.span(now)) == (set(held.panel), book.span(held))
        if id in book.candidates and not same:
            yield f"The interview of {book.candidate_name(id)} has begun and cannot change."


def _panels_are_full(book: Rulebook, plan: Plan) -> Faults:
    for interview in _open(book, plan):
        size = book.panel_size(interview.candidate)
        if (seated := len(set(interview.panel))) != size:
            yield f"{book.candidate_name(interview.candidate)} has a panel of {seated}, not {size}."


def _panelists_differ(book: Rulebook, plan: Plan) -> Faults:
    for interview in _open(book, plan):
        if len(set(interview.panel)) < len(interview.panel):
            yield f"{book.candidate_name(interview.candidate)} has the same panelist twice."


def _panels_have_whom_they_need(book: Rulebook, plan: Plan) -> Faults:
    for interview in _open(book, plan):
        for need in unmet(book.needs(interview.candidate), interview.panel):
            yield f"The panel of {book.candidate_name(interview.candidate)} has no {need.noun}."


def _conflicts_are_kept_apart(book: Rulebook, plan: Plan) -> Faults:
    for interview in _open(book, plan):
        for member in interview.panel:
            if book.in_conflict(interview.candidate, member):
                candidate = book.candidate_name(interview.candidate)
                yield f"{book.faculty_name(member)} must not examine {candidate}."


def _times_are_in_the_calendar(book: Rulebook, plan: Plan) -> Faults:
    for interview in _open(book, plan):
        slot = book.slot(interview)
        if book.timed and (slot is None or slot < 0):
            name = book.candidate_name(interview.candidate)
            yield f"The interview of {name} is not in one of the drive's slots."


def _people_are_free(book: Rulebook, plan: Plan) -> Faults:
    for interview in _open(book, plan):
        if book.calendar and interview.span:
            panelists = map(book.faculty.get, interview.panel)
            for person in (book.candidates.get(interview.candidate), *panelists):
                if person and not person.is_free(interview.span):
                    yield f"{person.name} is not free {book.when(interview)}."


def _nobody_clashes(book: Rulebook, plan: Plan) -> Faults:
    for member, names, when in _double_bookings(book, plan, lambda one: set(one.panel)):
        yield f"{book.faculty_name(member)} is in two interviews {when}: {names}."


def _rooms_hold_one_interview(book: Rulebook, plan: Plan) -> Faults:
    if not book.named_rooms:
        return
    for interview in _open(book, plan):
        if interview.room not in book.rooms:
            name = book.candidate_name(interview.candidate)
            yield f"The interview of {name} is not in one of the drive's rooms."
    for room, names, when in _double_bookings(book, plan, lambda one: {one.room} - {""}):
        yield f"{room} has two interviews {when}: {names}."


def _loads_are_within_limits(book: Rulebook, plan: Plan) -> Faults:
    loads = Counter(member for interview in _all(book, plan) for member in interview.panel)
    working = {member for interview in _open(book, plan) for member in interview.panel}
    work = "interview" if book.timed else "review"
    for id, member in book.faculty.items():
        limit = book.load_limit(member)
        if id in working and limit is not None and loads[id] > limit:
            yield f"{member.name} has {count(loads[id], work)}, over their limit of {limit}."


def _days_are_within_limits(book: Rulebook, plan: Plan) -> Faults:
    def duties(interviews: list[Interview]) -> Counter[tuple[str, date | None]]:
        return Counter((m, book.day(i.span)) for i in interviews if i.span for m in i.panel)

    held = duties(list(book.held.values()))
    for (id, day), number in duties(_open(book, plan)).items():
        limit = book.daily_limit(book.faculty[id]) if id in book.faculty else None
        if limit is not None and day and (total := number + held[id, day]) > limit:
            name, work = book.faculty_name(id), count(total, "interview")
            yield f"{name} has {work} on {day_text(day)}, over their daily limit of {limit}."


def _pins_hold(book: Rulebook, plan: Plan) -> Faults:
    for interview in _open(book, plan):
        name = book.candidate_name(interview.candidate)
        for member in book.pinned_panel.get(interview.candidate, ()):
            if member not in interview.panel:
                yield f"{book.faculty_name(member)} is pinned to {name} but is not on their panel."
        start = book.pinned_start.get(interview.candidate)
        if start and not (interview.span and interview.span.start == start):
            yield f"{name} is pinned to {moment_text(start, book.problem.zone)} but is not there."


def _double_bookings(
    book: Rulebook, plan: Plan, uses: Callable[[Interview], Iterable[str]]
) -> Iterator[tuple[str, str, str]]:
    """Each person or room that is wanted twice at once, with for whom and when."""
    diaries: dict[str, list[tuple[Span, Interview]]] = defaultdict(list)
    for interview in _all(book, plan):
        if span := book.span(interview):
            for resource in uses(interview):
                diaries[resource].append((span, interview))
    for resource in sorted(diaries):
        (running, first), *rest = sorted(diaries[resource], key=itemgetter(0))
        for span, second in rest:
            pair = first.candidate, second.candidate
            if span.overlaps(running) and not all(id in book.held for id in pair):
                yield resource, " and ".join(map(book.candidate_name, pair)), book.when(second)
            if span.end > running.end:
                running, first = span, second


_RULES = (
    _everyone_is_accounted_for,
    _people_are_in_the_drive,
    _held_interviews_stand,
    _panels_are_full,
    _panelists_differ,
    _panels_have_whom_they_need,
    _conflicts_are_kept_apart,
    _times_are_in_the_calendar,
    _people_are_free,
    _nobody_clashes,
    _rooms_hold_one_interview,
    _loads_are_within_limits,
    _days_are_within_limits,
    _pins_hold,
)
