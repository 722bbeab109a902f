"""The times at which a message says that someone can come, cannot, or would rather not."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time, timedelta, tzinfo
from itertools import pairwise

from rap_core.model import Span
from rap_core.sentences.clauses import EXCEPT, TIME, Clause
from rap_core.sentences.stances import (
    BUSY,
    FREE,
    NOT,
    ONLY,
    OTHER_TIMES,
    Stance,
    is_bare,
    stance_of,
)
from rap_core.sentences.statements import statements
from rap_core.times.spans import joined, shared, without
from rap_core.times.spoken import Said, times_said

Spans = tuple[Span, ...]
AROUND = 10
"""Days on either side of the drive, so that the Friday of "Mon, Wed and Fri" does no harm."""
_ONLY_TIMES = rf"^(?:(?:{TIME}|and|or|also|from|to|/) ?)+$"
_BEFORE_A_DAY = r"\bnot come before "
_NOT_BUSY = r"\bnot (?:busy|unavailable|away|occupied)\b"
_CORRECTS = r"\b(?:i meant?|make that|correction)\b"
_VAGUE = r"\b(?:\d+|early|earlier|late|later|night|tonight|alternate|half|mid|part|week|month)\b"


@dataclass(frozen=True)
class Calendar:
    """The drive as the sender sees it."""

    days: Sequence[date]
    zone: tzinfo
    today: date
    marked: Spans = ()
    """What they have said before that they cannot make, or would rather not."""

    def whole(self, days: Iterable[date]) -> Spans:
        midnights = (datetime.combine(day, time(), self.zone) for day in days)
        return joined(Span(start, start + timedelta(1)) for start in midnights)

    def days_of(self, spans: Spans) -> list[date]:
        return [day for day in self.days if shared(self.whole([day]), spans)]

    def said(self, words: str) -> Said:
        """Only what falls on the drive's days. Raises ValueError with a sentence."""
        try:
            said = times_said(words, self.days, self.zone, self.today)
        except ValueError:
            near = {day + timedelta(n) for day in self.days for n in range(-AROUND, AROUND + 1)}
            said = times_said(words, sorted(near), self.zone, self.today)
        return replace(said, spans=shared(said.spans, self.whole(self.days)))


@dataclass
class Availability:
    busy: Spans = ()
    free: Spans = ()
    if_needed: Spans = ()
    is_bare: bool = False
    """They gave times and nothing else, which are taken as busy."""
    unread: list[Clause] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    """Sentences for the sender, on times that were not read or not in full."""

    @property
    def is_empty(self) -> bool:
        return not (self.busy or self.free or self.if_needed)


@dataclass
class _Statement:
    clause: Clause
    stance: Stance | None
    spans: Spans = ()
    has_day: bool = False
    has_hours: bool = False
    is_only: bool = False
    is_exception: bool = False


def availability(clauses: Sequence[Clause], calendar: Calendar, of_another: bool) -> Availability:
    """`of_another` is for a coordinator's word, in which free times are never a whole list."""
    found = Availability()
    every = [_Statement(clause, stance_of(clause)) for clause in statements(clauses)]
    every = _as_contrasted(every)
    _lend_stances(every)
    timed = [each for each in every if each.clause.says(TIME)]
    if every and all(not each.stance and each.clause.says(_ONLY_TIMES) for each in every):
        found.is_bare = not any(each.clause.is_question for each in timed)
        for each in timed if found.is_bare else ():
            each.stance = Stance.CANNOT
    placed = [each for each in timed if each.stance and _place(each, calendar, found)]
    found.unread = [each.clause for each in every if not each.stance]
    _share_days(placed, calendar)
    others = [s.stance for s in every if s not in timed and s.clause.says(OTHER_TIMES)]
    if placed:
        _sum_up(found, placed, others, calendar, of_another)
    return found


def _as_contrasted(every: Sequence[_Statement]) -> list[_Statement]:
    """A clause may correct the one before it, or lean on it for its verb."""
    kept: list[_Statement] = []
    for each in every:
        clause = each.clause
        host = next((one for one in reversed(kept) if one.stance and one.clause.says(TIME)), None)
        if (
            clause.says(r"^i (?:had )?(?:said|told|wrote|marked|thought)\b")
            and each is not every[-1]
        ):
            continue
        if host and clause.says(TIME) and clause.says(_CORRECTS):
            each.stance = each.stance or host.stance
            kept = [one for one in kept if one is not host]
        elif host and clause.link == "but" and clause.says(r"^(?:DAY i am|i (?:am|do) DAY)$"):
            each.stance = Stance.FINE if host.stance in BUSY else Stance.CANNOT
        elif host and host.clause.says(r"^it is not DAY\b") and clause.says(r"^it is DAY$"):
            each.stance = host.stance  # "it is not Monday that I am away, it is Tuesday"
            kept = [one for one in kept if one is not host]
        elif host and host.clause.says(_NOT_BUSY) and clause.says(rf"^(?:only|just)(?: {TIME})+$"):
            each.stance = Stance.CANNOT
        elif host and clause.link in (",", "but") and clause.says(r"^not DAY$"):
            is_affirmed = host.stance in BUSY and not host.clause.says(NOT)
            each.stance = Stance.FINE if is_affirmed else each.stance  # "busy Tue, not Mon"
        kept.append(each)
    return kept


def _lend_stances(every: Sequence[_Statement]) -> None:
    """To times that have none of their own, or that are exceptions."""
    for n, each in enumerate(every):
        near = sorted(range(len(every)), key=lambda other: (abs(other - n), other))[1:]
        hosts = [every[other] for other in near if every[other].stance]
        if not each.clause.says(TIME) or each.clause.is_question:
            continue
        if each.clause.says(f"^{EXCEPT}") and each.stance != Stance.ENGAGED:
            host = each if each.stance and (not n or not hosts) else next(iter(hosts), None)
            is_free = bool(host and host.stance in BUSY)
            if host or is_bare(each.clause):
                each.is_only = is_free and bool(
                    host and (host is each or not host.clause.says(TIME))
                )
                each.stance = Stance.FINE if is_free else Stance.CANNOT
                each.is_exception = True
        elif not each.stance:
            each.stance = _borrowed(each, hosts)
        if each.stance in (*FREE, Stance.CANNOT) and n + 1 < len(every):
            condition = every[n + 1]  # "I can do Monday, but only if needed"
            if condition.stance == Stance.IF_NEEDED and not condition.clause.says(TIME):
                each.stance = Stance.IF_NEEDED


def _borrowed(each: _Statement, hosts: Sequence[_Statement]) -> Stance | None:
    for host in hosts:
        if host.clause.says(OTHER_TIMES):
            return Stance.CAN if host.stance in BUSY else Stance.ENGAGED
        if host.stance in (Stance.CANNOT, Stance.IF_NEEDED) and not host.clause.says(TIME):
            return Stance.ENGAGED if host.stance == Stance.CANNOT else host.stance
        is_of_them = host.stance == Stance.ENGAGED and host.clause.link in ("so", ",", "hence")
        lacks_a_day = not host.clause.says("DAY|DAILY|STRETCH") and each.clause.says("DAY")
        if lacks_a_day and host.stance in BUSY and (is_of_them or host.clause.says(TIME)):
            return Stance.ENGAGED  # "Tuesday is tricky, I am in the clinic all day"
        if is_bare(each.clause) and host.stance in BUSY and each.clause.link in (".", ",", "and"):
            return host.stance
    return None


def _place(each: _Statement, calendar: Calendar, found: Availability) -> bool:
    clause = each.clause
    try:
        said = calendar.said(re.sub(f"^{EXCEPT}", "", clause.words))
    except ValueError as error:
        found.doubts.append(f"I could not read “{clause.typed}”. {error}")
        return False
    if not said.spans:
        found.doubts.append(f"“{clause.typed}” is not on a day of the interviews.")
        return False
    if vague := re.findall(_VAGUE, " ".join(said.rest)):
        found.doubts.append(f"I did not understand “{vague[0]}” in “{clause.typed}”.")
    if clause.says(r"\bAT\b"):
        found.doubts.append(f"“{clause.typed}” gives no end, so I took one hour.")
    each.spans, each.has_day, each.has_hours = said.spans, said.has_day, said.has_hours
    each.is_only = each.is_only or (each.stance in FREE and clause.says(ONLY))
    return True


def _share_days(placed: list[_Statement], calendar: Calendar) -> None:
    """Hours with no day of their own are on the days named beside them."""
    named = [each for each in placed if each.has_day and not each.is_exception]
    for leaving, back in pairwise(named):  # "I leave on Tuesday, and am back on Friday"
        if {leaving.stance, back.stance} <= {*BUSY} and re.search(_BEFORE_A_DAY, back.clause.words):
            start, end = leaving.spans[0].start, back.spans[-1].end
            back.spans = (Span(start, end),) if start < end and not back.has_hours else back.spans
    for each in [each for each in placed if not each.has_day] if named else ():
        earlier = [other for other in named if placed.index(other) < placed.index(each)]
        host = earlier[-1] if earlier else named[0]
        if each.clause.says(rf"{OTHER_TIMES} (?:\w+ )?days"):
            taken = calendar.days_of(joined(span for other in named for span in other.spans))
            each.spans = without(each.spans, calendar.whole(taken))
            continue
        is_a_habit = "mornings" in each.clause.words or "afternoons" in each.clause.words
        adds = each.clause.link == "and" or each.clause.says(r"\balso\b") or not earlier
        is_a_whole_day = not host.has_hours and host.stance == Stance.CANNOT
        if (is_a_habit and host.stance in BUSY) or (adds and is_a_whole_day):
            continue
        each.spans = shared(each.spans, calendar.whole(calendar.days_of(host.spans)))
        each.has_day = True
        if not host.has_hours and (
            (host.stance == Stance.ENGAGED and each.stance in BUSY)
            or (host.stance in FREE and each.stance in FREE)
        ):
            host.spans = ()  # "an exam on Tuesday, so not in the morning"


def _sum_up(
    found: Availability,
    placed: Sequence[_Statement],
    others: Sequence[Stance | None],
    calendar: Calendar,
    of_another: bool,
) -> None:
    def spans(*stances: Stance) -> Spans:
        return joined(span for each in placed if each.stance in stances for span in each.spans)

    everything, free = calendar.whole(calendar.days), [s for s in placed if s.stance in FREE]
    takes_back = bool(shared(spans(*FREE), calendar.marked))
    is_a_list = len(free) == len(placed) and not (of_another or takes_back)
    if any(stance in BUSY for stance in others) or (
        not others and any(_rules_out_other_days(each, is_a_list, len(free)) for each in free)
    ):
        found.busy = everything if free else ()
    for each in free:
        days = calendar.whole(calendar.days_of(each.spans))
        is_limit = each.is_only or not (takes_back or shared(days, spans(*BUSY)))
        is_limit = is_limit and (
            each.is_only or each.stance == Stance.CAN or each.clause.says("AFTER|BEFORE")
        )
        if each.has_hours and is_limit and not each.clause.says(r"\bAT\b"):
            found.busy = joined([*found.busy, *days])
    if preferred := spans(Stance.PREFERS):
        found.if_needed = without(everything, [*preferred, *found.busy])
    for each in sorted(placed, key=_weakness, reverse=True):
        for name, stances in (("busy", BUSY), ("free", FREE), ("if_needed", [Stance.IF_NEEDED])):
            so_far = without(getattr(found, name), each.spans)
            if each.stance != Stance.PREFERS:
                setattr(
                    found,
                    name,
                    joined([*so_far, *each.spans]) if each.stance in stances else so_far,
                )


def _rules_out_other_days(each: _Statement, is_a_list: bool, of: int) -> bool:
    """ "Only Monday morning" does. "On Monday only after 3" is about Monday alone."""
    clause = each.clause
    is_of_its_day = clause.says(rf"\bDAY\b.*(?:{ONLY}).*\b(?:HOURS|AFTER|BEFORE)\b(?!.*DAY)")
    is_of_its_day |= clause.says("AFTER|BEFORE") and clause.sketch.count("DAY") <= 1
    is_of_its_day |= clause.says(r"^DAY (?:i|he|she|NAME\w)\b.*HOURS") and of == 1
    is_of_its_day |= not each.spans
    is_of_its_day |= each.has_day and not clause.says("DAY|DAILY|STRETCH")
    return not is_of_its_day and (each.is_only or (is_a_list and each.stance == Stance.CAN))


def _weakness(each: _Statement) -> tuple[bool, timedelta, bool]:
    """An exception wins, and after that the narrower word."""
    length = sum((span.end - span.start for span in each.spans), timedelta())
    return not each.is_exception, length, each.stance in FREE
