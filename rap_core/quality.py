"""How good a plan is, beside the bounds that no plan can beat."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from math import ceil

from rap_core.model import Plan, Problem
from rap_core.rules.rulebook import Rulebook


@dataclass(frozen=True)
class Quality:
    candidates: int
    placed: int
    slots_used: int
    last_slot: int
    """Counts from 1."""
    slots_bound: int
    """The slots needed if as many panels as the faculty and rooms allow sat in every one."""
    wasted_seats: int
    wasted_bound: int
    """The fewest wasted seats in any panels for everyone, if time did not matter."""
    no_expert: int
    """Candidates placed with no expert, though the faculty has one who may examine them."""
    match_share: float
    """The total match, as a share of that of the best panels if time did not matter."""
    coverage: float
    """Of the candidates' topics that some permitted faculty member knows, the share covered."""
    idle_slots: int
    """Slots that faculty spend waiting between a day's first interview and its last."""
    duty_days: int
    loads: Mapping[str, int]
    candidate_quality: float
    """The paper's equation 9: a panel's total weight, averaged over the candidates."""
    panelist_quality: float
    """Equation 11: a panelist's mean weight, averaged over the faculty."""
    estimated: bool = False
    """The drive is too large to find the best panels exactly, so the two bounds are estimates."""


def measure(problem: Problem, plan: Plan) -> Quality:
    """The plan need not be valid. People who are not in the problem are passed over.

    Match, experts and wasted seats follow the problem's score.
    """
    import numpy as np

    from rap_core.matching.fit import scores_in_use
    from rap_core.matching.scores import score
    from rap_core.panels.flow import EXACT_PAIRS, best_seats, fewest_wasted_first
    from rap_core.panels.seats import Seats

    book, scores = Rulebook(problem), scores_in_use(problem)
    n, m = scores.weight.shape
    column = {id: f for f, id in enumerate(book.faculty)}
    panels = [
        sorted({column[id] for id in plan.interviews[candidate].panel if id in column})
        if candidate in plan.interviews
        else []
        for candidate in book.candidates
    ]
    limits = [n if (limit := book.load_limit(f)) is None else limit for f in problem.faculty]
    size = problem.rules.panel_size
    best = best_seats(
        Seats(fewest_wasted_first(scores), scores.allowed, np.full(n, size), np.array(limits, int))
    )
    (c, f), ideal = (
        tuple(np.array([(c, f) for c, p in enumerate(some) for f in p], int).reshape(-1, 2).T)
        for some in (panels, best)
    )
    weights, ideal_weights = scores.weight[c, f].astype(float), scores.weight[ideal].astype(float)
    paper = scores if problem.score == "paper" else score(problem)
    signed = paper.weight[c, f].astype(float)
    signed = np.where(signed > 0, signed, -1 / (1 + paper.edges[f]))
    loads = np.bincount(f, minlength=m)
    wasted, wasted_bound = int((weights == 0).sum()), int((ideal_weights == 0).sum())
    match, match_bound = weights.sum(), ideal_weights.sum()
    if estimated := n * m > EXACT_PAIRS:
        match_bound = max(match, match_bound)
        wasted_bound = min(wasted, wasted_bound) if len(c) == len(ideal_weights) else wasted_bound
    could_have_one = np.flatnonzero(((scores.shared != 0) & scores.allowed).any(axis=1))
    no_expert = len(np.setdiff1d(np.intersect1d(c, could_have_one), c[scores.shared[c, f] != 0]))
    slots, days = _time_taken(book, plan)
    return Quality(
        candidates=n,
        placed=len(plan.interviews.keys() & book.candidates),
        slots_used=len(slots),
        last_slot=max(slots, default=-1) + 1,
        slots_bound=ceil(n / book.at_once) if book.timed else 0,
        wasted_seats=wasted,
        wasted_bound=wasted_bound,
        no_expert=no_expert,
        match_share=float(match / match_bound) if match_bound else 0.0,
        coverage=_coverage(book, plan),
        idle_slots=sum(max(day) - min(day) + 1 - len(day) for day in days),
        duty_days=len(days),
        loads=dict(zip(book.faculty, loads.tolist(), strict=True)),
        candidate_quality=float(signed.sum() / max(n, 1)),
        panelist_quality=float((signed / loads[f]).sum() / max(m, 1)),
        estimated=estimated,
    )


def _coverage(book: Rulebook, plan: Plan) -> float:
    """The share of coverable topics that are covered."""
    experts = Counter(topic for member in book.faculty.values() for topic in member.topics)
    barred: Counter[tuple[str, str]] = Counter(
        (candidate, topic)
        for candidate in book.candidates
        for member in book.barred(candidate) & book.faculty.keys()
        for topic in book.candidates[candidate].topics & book.faculty[member].topics
    )
    coverable = covered = 0
    for id, candidate in book.candidates.items():
        possible = {topic for topic in candidate.topics if experts[topic] > barred[id, topic]}
        coverable += len(possible)
        if interview := plan.interviews.get(id):
            panel = [book.faculty[member] for member in interview.panel if member in book.faculty]
            covered += sum(any(topic in member.topics for member in panel) for topic in possible)
    return covered / max(coverable, 1)


def _time_taken(book: Rulebook, plan: Plan) -> tuple[set[int], list[set[int]]]:
    """The slots in use, and the slots of each day that a faculty member is on duty."""
    slots = set()
    days: dict[tuple[str, date | None], set[int]] = defaultdict(set)
    for id, interview in plan.interviews.items():
        if id in book.candidates and (slot := book.slot(interview)) is not None:
            slots.add(slot)
            for member in interview.panel:
                days[member, book.day(book.slot_span(slot))].add(slot)
    return slots, list(days.values())
