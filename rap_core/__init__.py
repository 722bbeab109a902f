"""The planning library: a Problem goes in, a Plan comes out.

Importing it is quick. The solvers load when a plan is first made or measured.
"""

from rap_core.model import (
    Candidate,
    Faculty,
    Interview,
    LeftOut,
    Options,
    Pin,
    Plan,
    Problem,
    ProblemError,
    Rules,
    Span,
    Wish,
)
from rap_core.planner import plan, repair, timetable
from rap_core.quality import Quality, measure
from rap_core.rules.validate import validate

__all__ = [
    "Candidate",
    "Faculty",
    "Interview",
    "LeftOut",
    "Options",
    "Pin",
    "Plan",
    "Problem",
    "ProblemError",
    "Quality",
    "Rules",
    "Span",
    "Wish",
    "measure",
    "plan",
    "repair",
    "timetable",
    "validate",
]
