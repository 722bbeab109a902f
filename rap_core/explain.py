"""Why a candidate has the panel that they have."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from rap_core.model import Interview, Plan, Problem
from rap_core.phrases import listed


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


def has_common_topics(problem: Problem) -> bool:
    """If not, as where people gave only texts, the measures that count topics say nothing."""
    known = frozenset().union(*(member.topics for member in problem.faculty))
    return any(not known.isdisjoint(one.topics) for one in problem.candidates)


def wishes_met(problem: Problem, plan: Plan) -> str:
    """How many are, as a sentence. Empty for a drive that has none."""
    candidates, faculty = {c.id for c in problem.candidates}, {f.id for f in problem.faculty}
    given, met = Counter[str](), Counter[str]()
    for wish in problem.wishes:
        if wish.candidate in candidates and wish.faculty in faculty:
            interview, kind = plan.interviews.get(wish.candidate), wish.by if wish.wanted else "no"
            given[kind] += 1
            met[kind] += bool(interview and wish.faculty in interview.panel) == wish.wanted
    shares = {kind: f"{met[kind]:,} of {given[kind]:,}" for kind in given}
    names = {"candidate": "from candidates", "faculty": "from faculty", "no": "not to meet"}
    parts = [f"{shares[kind]} {name}" for kind, name in names.items() if kind in shares]
    return f"Wishes met: {listed(parts)}." if parts else ""
