"""Why a faculty member suits a candidate, in the terms of the score in use."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from rap_core.matching.fit import CLOSE_TEXTS, MEANING, Fit
from rap_core.matching.texts import Meanings, Words
from rap_core.model import Candidate, Faculty, Problem
from rap_core.suggest.excerpts import title_of


@dataclass(frozen=True)
class Reason:
    topics: tuple[str, ...]
    """The candidate's, of those that they are expert in."""
    also: tuple[str, ...] = ()
    """The candidate's, of those that they can also examine."""
    paper: str = ""
    """The title of their paper that is closest to the candidate, if their papers are close."""
    near: str = ""
    """For someone with no papers: their topic that is closest to the statement, if it is close."""
    wishes: tuple[tuple[Literal["candidate", "faculty"], bool], ...] = ()
    """Each side that gave one, with whether it wants the other."""


def reasons(problem: Problem, candidate_id: str, panel: Iterable[str]) -> dict[str, Reason]:
    """By each of these faculty ids. Anyone who is not in the problem has no reason."""
    found = dict.fromkeys(panel, Reason(()))
    candidate = next((one for one in problem.candidates if one.id == candidate_id), None)
    if candidate is None:
        return found
    fit = Fit(problem) if problem.score == "fit" else None
    shared = fit.of([candidate]).shared[0].tolist() if fit else []
    theirs = sorted(wish for wish in problem.wishes if wish.candidate == candidate_id)
    for f, member in enumerate(problem.faculty):
        if member.id not in found:
            continue
        topics = tuple(sorted(candidate.topics & member.topics))
        if fit is None:
            found[member.id] = Reason(topics)
            continue
        closest = _closest(fit, candidate, member) if shared[f] & CLOSE_TEXTS else ""
        found[member.id] = Reason(
            topics,
            also=tuple(sorted(candidate.topics & member.also - member.topics)),
            paper=title_of(closest) if member.papers else "",
            near="" if member.papers else closest,
            wishes=tuple((wish.by, wish.wanted) for wish in theirs if wish.faculty == member.id),
        )
    return found


def _closest(fit: Fit, candidate: Candidate, member: Faculty) -> str:
    texts, encoded = fit.evidence.texts(member), fit.evidence.encoded
    each, own = (
        [[encoded(text)] for text in texts],
        [[*map(encoded, fit.evidence.texts(candidate))]],
    )
    words, meanings = Words(each, own).cosines(own), Meanings(each).cosines(own)
    closeness = (1 - MEANING) * np.nan_to_num(words) + MEANING * np.nan_to_num(meanings)
    return texts[closeness.argmax()]
