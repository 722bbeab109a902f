"""A drive as a whole: its people, its calendar and what its coordinator chose."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from rap_core.config import DriveConfig
from rap_core.model import Candidate, Encoded, Faculty, Pin, Problem, Round, Span, Wish
from rap_core.nights import spared


@dataclass(frozen=True)
class Review:
    """One faculty member's score and comment. `faculty` is empty if they have been erased."""

    round: Round
    candidate: str
    faculty: str
    score: int | None = None
    comment: str = ""


@dataclass(frozen=True)
class Drive:
    """Everything that a drive folder holds."""

    config: DriveConfig = field(default_factory=DriveConfig)
    candidates: tuple[Candidate, ...] = ()
    faculty: tuple[Faculty, ...] = ()
    topics: Mapping[str, str] = field(default_factory=dict)
    """Every topic, in the order to show them, with its domain or an empty string."""
    conflicts: frozenset[tuple[str, str]] = frozenset()
    pins: tuple[Pin, ...] = ()
    listed_slots: tuple[Span, ...] = ()
    """Slots given one by one. They replace those that the config's days and hours make."""
    wishes: frozenset[Wish] = frozenset()
    reviews: tuple[Review, ...] = ()
    encoded: Mapping[str, Encoded] | None = field(default=None, compare=False, repr=False)
    """What a store has kept for `Problem.encoded`. No folder holds it."""

    @property
    def slots(self) -> tuple[Span, ...]:
        return tuple(sorted(self.listed_slots)) or self.config.slots()

    def problem(self, round: Round = "interview") -> Problem:
        """The problem for one round. Pins and times bind interviews only."""
        timed = round == "interview"
        slots = self.slots if timed else ()
        return Problem(
            candidates=spared(self.candidates, slots, self.config.zone),
            faculty=spared(self.faculty, slots, self.config.zone),
            rules=self.config.rules(round),
            slots=slots,
            conflicts=self.conflicts,
            pins=self.pins if timed else (),
            domains={topic: domain for topic, domain in self.topics.items() if domain},
            zone=self.config.zone,
            round=round,
            wishes=self.wishes,
            encoded=self.encoded,
            score=self.config.score if self.config.panels == "joint" else "paper",
        )
