"""The paper's comparison of methods, on any drive."""

from rap_core.compare.chart import as_chart
from rap_core.compare.tables import as_csv, as_tables
from rap_core.compare.trials import Trial, compare

__all__ = ["Trial", "as_chart", "as_csv", "as_tables", "compare"]
