"""Why a candidate has the panel that they have."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from rap_core.model import Interview, Problem

MOST_NAMED = 6


@dataclass(frozen=True)
class Why:
    brings: Mapping[str, tuple[str, ...]]
    """For each panelist's id, the candidate's topics that they know."""
    uncovered: tuple[str, ...]
    """The candidate's topics that nobody on the panel knows."""


def why(problem: Problem, interview: Interview) -> Why:
    """Anyone who has left the drive counts as having no topics."""
    wants = {t for one in problem.candidates if one.id == interview.candidate for t in one.topics}
    knows = {member.id: member.topics for member in problem.faculty}
    brings = {id: tuple(sorted(wants.intersection(knows.get(id, ())))) for id in interview.panel}
    return Why(brings, tuple(sorted(wants.difference(*brings.values()))))


def listed(names: Sequence[str]) -> str:
    """As in "A, B and C". A long list ends with how many more there are."""
    if len(names) > MOST_NAMED:
        names = [*names[: MOST_NAMED - 1], f"{len(names) - MOST_NAMED + 1:,} more"]
    return " and ".join(filter(None, (", ".join(names[:-1]), *names[-1:])))


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
