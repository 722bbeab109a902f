"""The planning problem and its answer, as plain values."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime, timedelta, tzinfo
from typing import Literal, NamedTuple

Round = Literal["interview", "review"]
PanelMethod = Literal["joint", "flow", "edge-sorting"]
Score = Literal["fit", "paper"]
Colourer = Literal["tabu", "chaitin", "genetic", "ants"]
Progress = Callable[[str, float], None]
"""Called with the stage in plain words and the share done. It may raise to stop the work."""


class ProblemError(ValueError):
    """The problem cannot be planned as stated; the message names every cause."""


@dataclass(frozen=True, order=True, slots=True)
class Span:
    """From `start` up to, but not including, `end`. Held in UTC, so sums survive clock changes."""

    start: datetime
    end: datetime

    def __post_init__(self) -> None:
        for name in ("start", "end"):
            moment = getattr(self, name)
            if moment.tzinfo is None:
                raise ProblemError(f"The time {moment} has no time zone.")
            object.__setattr__(self, name, moment.astimezone(UTC))

    def overlaps(self, other: "Span") -> bool:
        return self.start < other.end and other.start < self.end


@dataclass(frozen=True, slots=True)
class Person:
    """What candidates and faculty have in common. An id is unique within its role."""

    id: str
    name: str
    topics: frozenset[str] = frozenset()
    busy: tuple[Span, ...] = ()
    email: str = ""
    suggested: bool = False
    """The topics were read from a statement, and the person has not confirmed them."""
    if_needed: tuple[Span, ...] = field(default=(), kw_only=True)
    """Times at which they can come, but would rather not."""
    time_zone: str = field(default="", kw_only=True)
    """Where they are, if that is known. A `Drive` has plans keep clear of their night."""

    def is_free(self, span: Span) -> bool:
        return not any(span.overlaps(busy) for busy in self.busy)

    def would_rather_not(self, span: Span) -> bool:
        return any(span.overlaps(unwelcome) for unwelcome in self.if_needed)


@dataclass(frozen=True, slots=True)
class Candidate(Person):
    dossier: str = ""
    statement: str = ""
    """Their own words about their research."""


@dataclass(frozen=True, slots=True)
class Faculty(Person):
    """Their own limits, where given, replace those in `Rules`."""

    max_load: int | None = None
    max_per_day: int | None = None
    lead: bool = False
    also: frozenset[str] = frozenset()
    """Topics that they can examine, but are not expert in."""
    papers: tuple[str, ...] = ()
    """A title or an abstract each."""
    groups: frozenset[str] = frozenset()
    """Labels such as "external", for `Rules.each_panel_needs`."""


@dataclass(frozen=True, order=True, slots=True)
class Wish:
    """One side's word that they want, or would rather not have, the other. It is never a rule."""

    candidate: str
    faculty: str
    by: Literal["candidate", "faculty"]
    wanted: bool = True


class Encoded(NamedTuple):
    """A statement or a paper, made ready for comparing by `matching.encoding.encode`."""

    stems: bytes
    meaning: bytes
    """Empty without the model."""


@dataclass(frozen=True, slots=True)
class Pin:
    """This candidate must have this panelist, this time, or both."""

    candidate: str
    faculty: str | None = None
    start: datetime | None = None


@dataclass(frozen=True, slots=True)
class Rules:
    panel_size: int = 3
    max_load: int | None = None
    """Without one, the planner takes the even share plus a quarter, or more if it must."""
    min_load: int = 0
    max_per_day: int | None = None
    rooms: tuple[str, ...] = ()
    """Names or meeting links. With none, any number of interviews can run at once."""
    each_panel_needs: tuple[str, ...] = ()
    """Groups of faculty. Every panel has someone from each."""
    standing: bool = False
    """One panel stays in each room from one break to the next."""
    room_change_minutes: int = 10
    """The time that a panelist should have to reach another room."""
    fewest_days: bool = False
    """End on the earliest day that can be, and call faculty in on few days, at a cost in match."""


@dataclass(frozen=True, slots=True)
class Interview:
    """One candidate's panel and, in the interview round, its time and place."""

    candidate: str
    panel: tuple[str, ...]
    slot: int | None = None
    """Counts from 0. Across changes to a calendar, `span` is what identifies a time."""
    span: Span | None = None
    room: str = ""


@dataclass(frozen=True, slots=True)
class LeftOut:
    reason: str
    remedy: str = ""
    """The smallest change found that places them, checked by trying it."""


NOT_SHORTLISTED = LeftOut("Not on the shortlist.")


@dataclass(frozen=True)
class Plan:
    """Every candidate is in exactly one of `interviews` and `left_out`, keyed by id."""

    interviews: Mapping[str, Interview] = field(default_factory=dict)
    left_out: Mapping[str, LeftOut] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    """Choices that the planner made and a coordinator should know of, as sentences."""


@dataclass(frozen=True)
class Problem:
    candidates: tuple[Candidate, ...]
    faculty: tuple[Faculty, ...]
    rules: Rules = Rules()
    slots: tuple[Span, ...] = ()
    """In time order. With none, slots are only numbered, and as few as possible are used."""
    conflicts: frozenset[tuple[str, str]] = frozenset()
    """Pairs of a candidate's id and a faculty member's."""
    pins: tuple[Pin, ...] = ()
    domains: Mapping[str, str] = field(default_factory=dict)
    """Each topic's domain, where known."""
    zone: tzinfo = UTC
    """Decides where a day ends."""
    round: Round = "interview"
    held: tuple[Interview, ...] = ()
    """Begun or over: they never change, and count toward loads whatever has changed since."""
    earliest: datetime | None = None
    """Nobody, candidate or panelist, is newly put into a slot that starts before this."""
    wishes: frozenset[Wish] = frozenset()
    score: Score = "fit"
    """What makes a good seat. The paper's own methods always take the paper's score."""
    short_panels: frozenset[str] = frozenset()
    """The candidates whose interview goes ahead with one panelist fewer."""
    encoded: Mapping[str, Encoded] | None = field(default=None, compare=False, repr=False)
    """By text. With these the model is never run, and any other text is compared by its words."""

    def as_of(
        self, now: datetime, published: Plan, notice: timedelta, *, missed: Collection[str] = ()
    ) -> "Problem":
        """The same problem once `published` is under way and people are owed `notice`.

        The interviews of the `missed` candidates did not take place, so they need a new time.
        """
        names = {candidate.id: candidate.name for candidate in self.candidates}
        begun = {
            id: one.span
            for id, one in published.interviews.items()
            if id in names and one.span and one.span.start <= now
        }
        if causes := [
            f"{names[id]} has no interview that has begun, so none was missed."
            if id in names
            else f"{id} is not the id of a candidate in the drive."
            for id in sorted(set(missed) - begun.keys())
        ]:
            raise ProblemError("\n".join(causes))
        # Being busy at the missed time is what makes a repair move them.
        candidates = tuple(
            replace(one, busy=(*one.busy, begun[one.id])) if one.id in missed else one
            for one in self.candidates
        )
        pins = tuple(replace(p, start=None) if p.candidate in missed else p for p in self.pins)
        held = tuple(published.interviews[id] for id in begun if id not in missed)
        return replace(self, candidates=candidates, pins=pins, held=held, earliest=now + notice)


@dataclass(frozen=True, slots=True)
class Options:
    """How to search. The same problem and options always give the same plan."""

    panels: PanelMethod = "joint"
    colouring: Colourer = "tabu"
    seed: int = 1
    effort: float = 1.0
