"""A schedule that someone made by hand, as a plan that can be validated and measured."""

from dataclasses import replace

from rap_core.finishing.rooms import with_rooms
from rap_core.model import Interview, LeftOut, Plan, Problem
from rap_core.rules.rulebook import Rulebook


def as_scheduled(problem: Problem, given: Plan) -> Plan | None:
    """With each time both numbered and dated, and rooms where none were given.

    None if the panels came with no times. Faults are kept, for the validator to name.
    """
    book = Rulebook(problem)
    timed = {
        id: _dated(book, one)
        for id, one in given.interviews.items()
        if book.timed and (one.span or one.slot is not None)
    }
    if not timed:
        return None
    if not any(one.room for one in timed.values()):
        in_calendar = [one for one in timed.values() if book.slot(one) is not None]
        timed |= {one.candidate: one for one in with_rooms(book, in_calendar, {})}
    untimed = LeftOut("The hand-made schedule gives them no time.")
    return Plan(timed, {id: untimed for id in book.candidates if id not in timed})


def _dated(book: Rulebook, interview: Interview) -> Interview:
    if interview.span and book.calendar:
        return replace(interview, slot=book.slot(interview))
    if interview.slot is not None and 0 <= interview.slot < len(book.calendar):
        return replace(interview, span=book.calendar[interview.slot])
    return interview
