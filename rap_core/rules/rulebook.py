"""A problem's rules as they apply to each person, indexed for quick look-up."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from datetime import UTC, date, datetime, timedelta
from functools import cached_property
from itertools import accumulate, pairwise
from math import ceil

from rap_core.model import Candidate, Faculty, Interview, Person, Problem, Span
from rap_core.rules.needs import Need, enough_for, needs_of, unmet
from rap_core.times.clock_text import span_text

HEADROOM = 1.25
"""With no load limit given, this much over the even share lets experts go where they are wanted."""

PAUSE, BREAK = timedelta(minutes=30), timedelta(hours=1)
"""A gap this long ends a sitting: the first only if the calendar has shorter gaps too."""

_FIRST_NUMBERED_SLOT = datetime(2000, 1, 1, tzinfo=UTC)
_NUMBERED_SLOT = timedelta(minutes=1)


class Rulebook:
    """With `panels`, each candidate has that panel or no interview: only the times are open."""

    def __init__(self, problem: Problem, panels: Mapping[str, Sequence[str]] | None = None) -> None:
        self.problem = problem
        self.panels = panels
        self.timed = problem.round == "interview"
        self.calendar = problem.slots if self.timed else ()
        self.named_rooms = tuple(dict.fromkeys(problem.rules.rooms)) if self.timed else ()
        self.standing = self.timed and problem.rules.standing
        self.candidates = {candidate.id: candidate for candidate in problem.candidates}
        self.faculty = {member.id: member for member in problem.faculty}
        self.all_needs = needs_of(problem)
        self.held = {interview.candidate: interview for interview in problem.held}
        self.slot_of = {span: slot for slot, span in enumerate(self.calendar)}
        self.pins = [pin for pin in problem.pins if pin.candidate not in self.held]
        self.pinned_panel: dict[str, list[str]] = defaultdict(list)
        self.pinned_start: dict[str, datetime] = {}
        for pin in self.pins:
            if pin.faculty and pin.faculty not in self.pinned_panel[pin.candidate]:
                self.pinned_panel[pin.candidate].append(pin.faculty)
            if pin.start and self.timed:
                self.pinned_start[pin.candidate] = pin.start.astimezone(UTC)
        for id, panel in (panels or {}).items():
            if id not in self.held:
                self.pinned_panel[id] = list(dict.fromkeys(panel))

    def panel_size(self, candidate: str) -> int:
        if self.panels is None:
            return max(self.problem.rules.panel_size - (candidate in self.problem.short_panels), 1)
        return len(set(self.panels.get(candidate, ())))

    def needs(self, candidate: str) -> tuple[Need, ...]:
        """A panel that goes ahead one short may have lost the very member that it needed."""
        return () if candidate in self.problem.short_panels else self.all_needs

    def can_make_panel(self, candidate: str, faculty: Collection[str]) -> bool:
        """Whether these are enough for a full panel, with its pins and all whom it needs."""
        size, pins = self.panel_size(candidate), self.pinned_panel.get(candidate, ())
        if not len(pins) <= size <= len(faculty) or not all(id in faculty for id in pins):
            return False
        missing = unmet(self.needs(candidate), pins)
        return size > 0 and enough_for(missing, faculty, size - len(pins)) is not None

    def load_limit(self, member: Faculty) -> int | None:
        return self.problem.rules.max_load if member.max_load is None else member.max_load

    def daily_limit(self, member: Faculty) -> int | None:
        """Numbered slots have no days, and so no daily limits."""
        if not self.calendar:
            return None
        return self.problem.rules.max_per_day if member.max_per_day is None else member.max_per_day

    @cached_property
    def fair_share(self) -> int:
        """The load aimed at for those with no limit: the even share plus a quarter."""
        seats = len(self.candidates) * self.problem.rules.panel_size
        limits = [self.load_limit(member) for member in self.problem.faculty]
        remainder = seats - sum(limit or 0 for limit in limits)
        even = seats / max(len(limits), 1)
        return ceil(max(HEADROOM * even, remainder / max(limits.count(None), 1)))

    @cached_property
    def most_panels(self) -> int:
        """The most that the faculty can make up at one time."""
        size = min(filter(None, map(self.panel_size, self.candidates)), default=1)
        return len(self.working) // size

    @cached_property
    def at_once(self) -> int:
        """The most interviews that the faculty, their roles and the rooms can hold together."""
        roles = (len(need.members & self.working) for need in self.all_needs)
        return min(filter(None, (self.most_panels, *roles, len(self.named_rooms))), default=1)

    @cached_property
    def working(self) -> set[str]:
        return {id for id, member in self.faculty.items() if self.load_limit(member) != 0}

    @cached_property
    def rooms(self) -> tuple[str, ...]:
        """Standing panels with no rooms get numbers in their place, of which one is to spare."""
        if self.named_rooms or not self.standing:
            return self.named_rooms
        return tuple(f"Panel {number + 1}" for number in range(self.most_panels + 1))

    @cached_property
    def room_change(self) -> timedelta:
        """The time needed to reach another room. Numbered slots are taken to be back to back."""
        needed = timedelta(minutes=self.problem.rules.room_change_minutes)
        return needed if self.calendar else min(needed, _NUMBERED_SLOT)

    def too_near(self, one: Span, other: Span) -> bool:
        """Whether a change of room between these two times would be a hop."""
        return max(one.start - other.end, other.start - one.end) < self.room_change

    def sitting(self, span: Span) -> int:
        """How many breaks and nights come before this time."""
        return bisect_right(self._restarts, span.start)

    @cached_property
    def _restarts(self) -> list[datetime]:
        ends = accumulate((span.end for span in self.calendar), max)
        gaps = [later.start - end for end, later in zip(ends, self.calendar[1:], strict=False)]
        shortest = min(gaps, default=BREAK)
        return [
            later.start
            for gap, (earlier, later) in zip(gaps, pairwise(self.calendar), strict=True)
            if gap >= (PAUSE if gap > shortest else BREAK) or self.day(earlier) != self.day(later)
        ]

    def in_conflict(self, candidate: str, member: str) -> bool:
        return member in self.barred(candidate)

    def barred(self, candidate: str) -> set[str]:
        """The faculty who must not examine this candidate."""
        return self._barred.get(candidate, set())

    @cached_property
    def _barred(self) -> dict[str, set[str]]:
        barred = defaultdict(set)
        for candidate, member in self.problem.conflicts:
            barred[candidate].add(member)
        return barred

    def suits(self, candidate: Candidate, slot: int) -> bool:
        return self.is_free(candidate, slot) and self.keeps_time_pin(candidate.id, slot)

    def is_closed(self, slot: int) -> bool:
        """Whether the slot starts too soon for anyone to be newly put into it."""
        earliest = self.problem.earliest
        return bool(self.calendar and earliest and self.calendar[slot].start < earliest)

    def is_free(self, person: Person, slot: int) -> bool:
        return not self.calendar or person.is_free(self.calendar[slot])

    def would_rather_not(self, person: Person, slot: int) -> bool:
        return bool(self.calendar) and person.would_rather_not(self.calendar[slot])

    def keeps_time_pin(self, candidate: str, slot: int) -> bool:
        start = self.pinned_start.get(candidate)
        return start is None or start == self.slot_span(slot).start

    def slot_span(self, slot: int) -> Span:
        """Numbered slots get made-up times, so that clashes are found in one way for both kinds."""
        if self.calendar:
            return self.calendar[slot]
        return _numbered(slot)

    def span(self, interview: Interview) -> Span | None:
        """The time that an interview takes up, real or made up; None if it has none."""
        if not self.timed:
            return None
        if self.calendar:
            return interview.span
        return None if interview.slot is None else _numbered(interview.slot)

    def slot(self, interview: Interview) -> int | None:
        """Where an interview, perhaps from an older plan, falls in today's calendar."""
        if self.calendar:
            return self.slot_of.get(interview.span) if interview.span else None
        return interview.slot if self.timed else None

    def day(self, span: Span) -> date | None:
        return span.start.astimezone(self.problem.zone).date() if self.calendar else None

    def interview(
        self, candidate: str, panel: Iterable[str], slot: int, room: str = ""
    ) -> Interview:
        span = self.calendar[slot] if self.calendar else None
        return Interview(candidate, tuple(sorted(panel)), slot if self.timed else None, span, room)

    def candidate_name(self, id: str) -> str:
        return self.candidates[id].name if id in self.candidates else id

    def faculty_name(self, id: str) -> str:
        return self.faculty[id].name if id in self.faculty else id

    def when(self, interview: Interview) -> str:
        """As in "on Wed 12 Jun, 14:30-15:00 (UTC+05:30)" or "in slot 4"."""
        if interview.span:
            return f"on {span_text(interview.span, self.problem.zone)}"
        return f"in slot {(interview.slot or 0) + 1}"


def _numbered(slot: int) -> Span:
    start = _FIRST_NUMBERED_SLOT + slot * _NUMBERED_SLOT
    return Span(start, start + _NUMBERED_SLOT)
