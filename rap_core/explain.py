"""Why a candidate has the panel that they have."""

from collections.abc import Mapping
from dataclasses import dataclass

from rap_core.model import Interview, Problem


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
