"""What each seat would earn, and who is most worth trying for each candidate."""

from collections.abc import Mapping

import numpy as np

from rap_core.matching.scores import FIT_STEPS, Scores, Weights
from rap_core.model import Interview
from rap_core.rules.rulebook import Rulebook
from rap_core.search import prices
from rap_core.search.board import Table

SHORTLIST = 28
NEARNESS = 0.4
"""A wasted seat's rebate for each standard deviation of fit: what that earns in any other."""
BATCH = 1_000
"""Rows worked on at once, so that a large drive needs no second copy of a table."""


def seat_worth(book: Rulebook, scores: Scores, former: Mapping[str, Interview] | None) -> Weights:
    worth = scores.weight / np.float32(_typical_good_seat(scores.weight))
    worth.clip(max=prices.BEST_MATCH if former is None else prices.BEST_MATCH_IN_REPAIR, out=worth)
    breadth = scores.edges / max(scores.edges.max(), 1)
    waste = prices.WASTED_STANDING_SEAT if book.standing else prices.WASTED_SEAT
    wasted = prices.GENERALIST * breadth - waste
    column = {id: f for f, id in enumerate(book.faculty)}
    domains = book.problem.domains
    colleagues: dict[str, Table] = {}
    for f, member in enumerate(book.problem.faculty):
        for topic in member.topics & domains.keys():
            colleagues.setdefault(domains[topic], np.zeros(len(column), bool))[f] = True
    for c, (row, (id, candidate)) in enumerate(zip(worth, book.candidates.items(), strict=True)):
        theirs = {domains[topic] for topic in candidate.topics if topic in domains}
        near = np.any([colleagues[domain] for domain in theirs & colleagues.keys()], axis=0)
        nearness = 0 if scores.fit is None else NEARNESS / FIT_STEPS * scores.fit[c]
        np.copyto(row, wasted + prices.SAME_DOMAIN * near + nearness, where=row == 0)
        if former and id in former:
            stay = [column[member] for member in former[id].panel if member in column]
            row -= prices.NEW_SEAT
            row[stay] += prices.NEW_SEAT
    worth[~scores.allowed] = -np.inf
    return worth


def shortlists(worth: Weights, shared: Table) -> Table:
    """Best first. A little noise spreads the lists over faculty who are equally good."""
    random, lists = np.random.default_rng(0), []
    for start in range(0, len(worth), BATCH):
        rows = slice(start, start + BATCH)
        appeal = worth[rows] + prices.COVERED_TOPIC * np.bitwise_count(shared[rows])
        appeal += random.random(appeal.shape, np.float32) / 100
        lists.append(np.argsort(-appeal, axis=1)[:, :SHORTLIST].astype(np.int32))
    return np.ascontiguousarray(np.concatenate(lists))


def _typical_good_seat(weight: Weights) -> float:
    """The mean weight of candidates' three best matches."""
    batches = (weight[start : start + BATCH] for start in range(0, len(weight), BATCH))
    best = np.concatenate([np.sort(batch, axis=1)[:, -3:].copy() for batch in batches])
    return float(best[best > 0].mean()) if best.any() else 1.0
