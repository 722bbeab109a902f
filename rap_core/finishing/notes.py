"""Choices that the planner made and a coordinator should know of."""

from collections import Counter
from collections.abc import Mapping

from rap_core.days import Days, lived
from rap_core.model import Interview, Plan
from rap_core.phrases import count, listed
from rap_core.rules.rulebook import Rulebook
from rap_core.rules.validate import shortfalls


def notes(book: Rulebook, interviews: Mapping[str, Interview]) -> tuple[str, ...]:
    days = lived(book.problem, Plan(interviews))
    found = (
        _load_limit_taken(book, interviews),
        _minimum_missed(book, interviews),
        _hops_left(book, days),
        _guests_seated(book, days),
        _if_needed_times_used(book, days),
    )
    return tuple(filter(None, found))


def _load_limit_taken(book: Rulebook, interviews: Mapping[str, Interview]) -> str:
    loads = Counter(member for interview in interviews.values() for member in interview.panel)
    unlimited = [loads[id] for id, one in book.faculty.items() if book.load_limit(one) is None]
    if not any(unlimited):
        return ""
    share = f"{book.fair_share}, the even share plus a quarter"
    if (most := max(unlimited)) <= book.fair_share:
        return f"No load limit was given, so loads were kept to {share}."
    return f"No load limit was given. The aim was {share}, but this plan goes up to {most}."


def _minimum_missed(book: Rulebook, interviews: Mapping[str, Interview]) -> str:
    short = shortfalls(book.problem, Plan(interviews))
    names = listed([f"{book.faculty_name(id)} ({load})" for id, load in short.items()])
    return f"Under the minimum load of {book.problem.rules.min_load}: {names}." if short else ""


def _hops_left(book: Rulebook, days: Days) -> str:
    hops = [hop for hop in days.hops if hop.later.candidate not in book.held]
    who = listed((f"{book.faculty_name(hop.member)} {book.when(hop.later)}" for hop in hops), 3)
    minutes = count(book.problem.rules.room_change_minutes, "minute")
    time = f"Under {minutes}" if book.calendar else "No time"
    return f"{time} to change room: {who}." if hops else ""


def _guests_seated(book: Rulebook, days: Days) -> str:
    guests = [
        f"{book.faculty_name(member)} for {book.candidate_name(candidate)}"
        for member, candidate in days.guests
        if candidate not in book.held
    ]
    seats = count(len(guests), "seat")
    return f"Guests take {seats} on standing panels: {listed(guests, 5)}." if guests else ""


def _if_needed_times_used(book: Rulebook, days: Days) -> str:
    names = dict.fromkeys(
        book.candidate_name(id) if id == candidate else book.faculty_name(id)
        for id, candidate in days.if_needed
        if candidate not in book.held
    )
    return f"Booked at a time that they can make only if needed: {listed(names)}." if names else ""
