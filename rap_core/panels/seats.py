"""The seats to be filled, as both panel methods see them."""

from dataclasses import dataclass

from rap_core.matching.scores import Counts, Flags, Weights

Panels = list[list[int]]
"""For each candidate, the columns of their panelists."""


@dataclass(frozen=True)
class Seats:
    gain: Weights
    """What each candidate (a row) gains from each faculty member (a column)."""
    allowed: Flags
    wanted: Counts
    """How many panelists each candidate needs."""
    limit: Counts
    """How many panels each faculty member can join."""
    floor: Counts | None = None
    """How many each should join, ahead of any gain."""
    key: Flags | None = None
    """Pairs of which every panel should have one, ahead of any gain: its leads, or its experts."""
