"""Choices that the planner made and a coordinator should know of."""

from collections import Counter
from collections.abc import Mapping

from rap_core.model import Interview, Plan
from rap_core.phrases import listed
from rap_core.rules.rulebook import Rulebook
from rap_core.rules.validate import shortfalls


def notes(book: Rulebook, interviews: Mapping[str, Interview]) -> tuple[str, ...]:
    found = _load_limit_taken(book, interviews), _minimum_missed(book, interviews)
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
