"""A whole message, read for one sender: what it would change, what it asks, and what is left."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from rap_core.sentences import askings, requests
from rap_core.sentences.askings import Request
from rap_core.sentences.availability import Availability, Calendar, Spans, availability
from rap_core.sentences.clauses import NAME, TIME, Clause, clauses
from rap_core.sentences.conflicts import conflicts
from rap_core.sentences.limits import Limit, has_a_count, limits
from rap_core.sentences.replies import Reply, is_of_a_delay, reply_of
from rap_core.sentences.requests import is_small_talk, request_of
from rap_core.sentences.stances import Stance, stance_of
from rap_core.sentences.vocabulary import COURTESY, PLAIN, TIME_WORDS, any_of

LONGEST, MOST_CLAUSES, LONGEST_CLAUSE = 700, 24, 250
"""More than this is a letter, which a person should read."""
COMMON_WORDS = PLAIN | TIME_WORDS | askings.KNOWN_WORDS
"""Alone, none of these is taken for a name."""
_GONE = any_of("""
    (?:drop|back|pull|opt)*_out withdr[ae]w* quit* resigned retired left declined cancell?ed remove
    drop elsewhere no_longer (?:another|other)_offer not_interested
""")
_PLACING = rf"^(?:please )?(?:put|keep|schedule|book|have) (?:me|all|my)\b.*{TIME}"
_NOT_GONE = r"\b(?:not|never)(?: \w+)? (?:drop|back|pull|opt|withdr|quit|left|remov|cancel)"


@dataclass
class Reading:
    request: Request | Reply | Literal["away", "thanks", "greeting", "zone"] | None = None
    times: Availability = field(default_factory=Availability)
    """Their own or, with the request "away", those of the people named."""
    limits: dict[Limit, int] = field(default_factory=dict)
    named: list[int] = field(default_factory=list)
    """Who is a conflict, is away or is looked for, by their places among the names given."""
    about: Spans = ()
    """The times that a request is about."""
    unread: list[str] = field(default_factory=list)

    @property
    def has_changes(self) -> bool:
        is_own = self.request not in ("away", "find")
        return is_own and bool(not self.times.is_empty or self.limits or self.named)

    @property
    def is_understood(self) -> bool:
        return bool(self.request or self.has_changes or self.times.doubts)


def read(text: str, calendar: Calendar, is_faculty: bool, names: Sequence[str] = ()) -> Reading:
    """For a participant. `names` are the parts of the text that name candidates."""
    every, reading = _clauses(text, names), Reading()
    if reply := reply_of(every):
        return Reading(reply)
    left = list(every)
    if is_faculty:
        reading.named, naming = conflicts(left)
        reading.limits, limiting = limits([clause for clause in left if clause not in naming])
        left = [clause for clause in left if clause not in (*naming, *limiting)]
    asked = {c: request for c in left if (request := _own_request(c))}
    apart = [c for c in left if c in asked or has_a_count(c) or (c.names and not c.says(r"\bi\b"))]
    reading.times = availability([c for c in left if c not in apart], calendar, False)
    order = [asking.request for asking in askings.OF_ONES_OWN]
    if asked:
        first = min(asked, key=lambda clause: order.index(asked[clause]))
        reading.request, reading.about = asked[first], _times_in(first, calendar)
        reading.times = Availability() if reading.times.is_bare else reading.times
    elif not reading.is_understood and any(map(_cannot_come, left)):
        reading.request = "move"
    elif not reading.is_understood and is_of_a_delay(every, timed=False):
        return Reading("late")
    unread = [*(c for c in apart if c not in asked), *reading.times.unread]
    return _finished(reading, every, unread)


def read_for_coordinator(text: str, calendar: Calendar, names: Sequence[str] = ()) -> Reading:
    """`names` are the parts of the text that name anyone in the drive."""
    every = _clauses(text, names)
    if is_of_a_delay(every, timed=True):
        return Reading("late")
    if any(clause.names for clause in every):
        return _about_someone(every, calendar)
    reading = Reading()
    asked = {clause: request_of(clause, askings.OF_A_COORDINATOR) for clause in every}
    for clause in sorted(every, key=lambda clause: asked[clause] != "plan"):
        if request := asked[clause]:
            if request == "timetable" and stance_of(clause) in (Stance.CANNOT, Stance.CAN):
                continue
            if request == "plan" and clause.says(r"^(?:what|who|when|how|why|did|is|has|do we)\b"):
                continue
            timed = [each for each in every if asked[each]]
            reading.request = request
            reading.about = _times_in(_as_one(timed), calendar)
            if request == "timetable" and clause.says(TIME) and not reading.about:
                reading.times.doubts.append(f"“{clause.typed}” is not on a day of the interviews.")
            return _finished(reading, every, [c for c in every if c not in timed])
    return (
        Reading("late") if is_of_a_delay(every, timed=False) else _finished(reading, every, every)
    )


def _about_someone(every: list[Clause], calendar: Calendar) -> Reading:
    listed = re.search(rf"{NAME}(?:(?:,| and| &| or)(?: \w+)? {NAME})*", _as_one(every).words)
    assert listed
    who = Clause("", listed[0]).names
    theirs = [c for c in every if set(c.names) <= set(who) and not has_a_count(c)]
    times = availability(theirs, calendar, True)
    reading = Reading("away", times, named=who)
    is_timed = any(clause.says(TIME) for clause in theirs)
    gone = [clause for clause in theirs if _is_gone(clause, is_timed)]
    if (times.busy or times.doubts) and not times.is_bare:
        unread = [clause for clause in times.unread if not clause.says(rf"^(?:\w+ )?{NAME}$")]
        return _finished(reading, every, [*unread, *(c for c in every if c not in theirs)])
    if gone and not times.free:
        reading.times = Availability()
        unread = [c for c in every if c not in gone and not c.says(rf"^(?:\w+ )?{NAME}$")]
        return _finished(reading, every, unread)
    sought = [clause for clause in every if clause.names and request_of(clause, askings.FIND)]
    if sought and not times.free:
        return Reading("find", named=sought[0].names[:1])
    return Reading()


def _is_gone(clause: Clause, is_timed: bool) -> bool:
    """With no time given, someone who cannot come is away throughout."""
    if clause.says(_NOT_GONE) or clause.says(rf"\bconflict|{NAME}.*\b(?:with|from) {NAME}"):
        return False
    if clause.is_question and not clause.says(r"\b(?:you|we)\b"):
        return False
    if clause.says(r"\b(?:was|were)\b|\blast (?:week|month|year|time)\b|\byesterday"):
        return False
    if clause.says(_GONE) and not clause.says(r"\bleft (?:his|her|their|a|an)\b"):
        return True
    is_of_them = clause.says(rf"{NAME}|\b(?:he|she|they)\b")
    is_out = stance_of(clause) == Stance.CANNOT or clause.says(
        r"\bin (?:the )?hospital\b|\bon \w+ leave\b"
    )
    return is_of_them and is_out and not is_timed and not clause.says("problem|issue|bad|hard")


def _clauses(text: str, names: Sequence[str]) -> list[Clause]:
    found = clauses(text, names) if len(text) <= LONGEST else []
    is_brief = all(len(clause.typed) <= LONGEST_CLAUSE for clause in found)
    return found if is_brief and len(found) <= MOST_CLAUSES else []


def _own_request(clause: Clause) -> Request | None:
    request = request_of(clause, askings.OF_ONES_OWN)
    stance = stance_of(clause)
    if request == "move" and clause.says(r"^(?:please )?(?:move|shift|change|reschedule|push)\b"):
        return request
    is_of_times = stance not in (None, Stance.PREFERS) and clause.says(rf"{TIME}|\bother")
    if request in ("when", "move") and (is_of_times or (clause.names and request == "move")):
        return None if stance != Stance.ENGAGED or clause.says(r"\bi\b") else request
    is_no_question = (
        stance == Stance.CANNOT
        or clause.says(_PLACING)
        or clause.says(r"\b(?:someone|somebody) else")
    )
    return None if request == "when" and is_no_question else request


def _cannot_come(clause: Clause) -> bool:
    """With no time: "I can't make it"."""
    is_plain = clause.says(r"\b(?:make it|come|attend|suit|work for|convenient|clash\w*)\b")
    return is_plain and stance_of(clause) == Stance.CANNOT


def _as_one(some: Sequence[Clause]) -> Clause:
    whole, *others = some
    for other in others:
        whole = whole.joined(other)
    return whole


def _times_in(clause: Clause, calendar: Calendar) -> Spans:
    wanted = re.sub(r"\b(?:instead of|rather than) .*|\bfrom \w+day(?= to\b)", "", clause.words)
    try:
        return calendar.said(wanted).spans
    except ValueError:
        return ()


def _finished(reading: Reading, every: Sequence[Clause], unread: Sequence[Clause]) -> Reading:
    if reading.is_understood:
        left = (c for c in unread if not is_small_talk(c) and not requests.is_denial(c))
        reading.unread = list(dict.fromkeys(clause.typed for clause in left))
    elif every and all(map(is_small_talk, every)):
        if any(map(requests.is_thanks, every)):
            reading.request = "thanks"
        elif all(
            c.says("hi|hello|hey|namaste") and set(c.sketch.split()) <= COURTESY for c in every
        ):
            reading.request = "greeting"
    return reading
