"""The score in use, one candidate at a time: for choices that are made at a tap in chat."""

from collections import Counter
from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from rap_core.model import Candidate, Plan, Problem

if TYPE_CHECKING:
    from rap_core.matching.fit import Fit


class Seat(NamedTuple):
    is_expert: bool
    weight: float
    """0 for a wasted seat. Higher is better."""

    @property
    def may_stand_in(self) -> bool:
        """An expert, unless a wish speaks against them."""
        return self.is_expert and self.weight > 0


class Suitability:
    """It costs nothing until it is first asked."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._rows: dict[str, Mapping[str, Seat]] = {}

    def of(self, candidate: Candidate) -> Mapping[str, Seat]:
        """By each faculty member's id."""
        if candidate.id not in self._rows:
            ids = (member.id for member in self._problem.faculty)
            self._rows[candidate.id] = dict(zip(ids, self._seats(candidate), strict=True))
        return self._rows[candidate.id]

    def by_id(self, candidate: str) -> Mapping[str, Seat]:
        return self.of(next(one for one in self._problem.candidates if one.id == candidate))

    def _seats(self, candidate: Candidate) -> list[Seat]:
        if self._problem.score == "paper":
            shared = (len(candidate.topics & member.topics) for member in self._problem.faculty)
            return [Seat(topics > 0, topics) for topics in shared]
        row = self._fit.of([candidate])
        return list(map(Seat, (row.shared[0] > 0).tolist(), row.weight[0].tolist()))

    @cached_property
    def _fit(self) -> "Fit":
        from rap_core.matching.fit import Fit

        return Fit(self._problem)


def wasted_seats(problem: Problem, plan: Plan) -> Counter[str]:
    """How many each faculty member has, by id."""
    from rap_core.matching.fit import Fit
    from rap_core.matching.scores import score

    if problem.score == "paper":
        rows = iter(score(problem).weight)
    else:
        rows = (row for _, batch in Fit(problem).batches() for row in batch.weight)
    column = {member.id: f for f, member in enumerate(problem.faculty)}
    return Counter(
        id
        for candidate, row in zip(problem.candidates, rows, strict=True)
        if (interview := plan.interviews.get(candidate.id))
        for id in interview.panel
        if id in column and row[column[id]] == 0
    )
