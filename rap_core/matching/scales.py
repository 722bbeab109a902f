"""Putting different evidence on one scale. In every table here, NaN is for nothing to compare."""

from typing import NamedTuple

import numpy as np

from rap_core.matching.scores import Weights

LEAST_SPREAD = 0.01
"""Keeps rounding errors from being blown up into differences, where all pairs are alike."""
CAUTION = 2.0
"""The ridge on a trend: among a handful of people, one that seems to be there is mostly chance."""


class Scales:
    """Each kind of value is measured on the first table of its kind, and later ones follow suit."""

    def __init__(self) -> None:
        self._moments: dict[str, tuple[float, float]] = {}
        self._trends: dict[str, _Trend] = {}

    def standard(self, kind: str, table: Weights) -> Weights:
        """In standard deviations from the mean."""
        if kind not in self._moments:
            known = table[~np.isnan(table)].astype(float)
            mean, spread = (known.mean(), known.std()) if known.size else (np.nan, 1)
            self._moments[kind] = float(mean), max(float(spread), LEAST_SPREAD)
        mean, spread = self._moments[kind]
        return (table - mean) / spread

    def level(self, kind: str, table: Weights, rows: Weights, columns: Weights) -> Weights:
        """The same, less whatever is explained by how much each row's and column's person wrote.

        Twenty abstracts are closer to anything than three titles are. What is left, such as one
        professor's field being the popular one, still counts.
        """
        table = self.standard(kind, table)
        table = self._without_trend(f"{kind}, faculty", table.T, columns).T
        table = self._without_trend(f"{kind}, candidates", table, rows)
        return self.standard(f"{kind}, levelled", table)

    def _without_trend(self, kind: str, table: Weights, amounts: Weights) -> Weights:
        if kind not in self._trends:
            self._trends[kind] = _trend(table, amounts)
        usual, of_mean, of_spread = self._trends[kind]
        more = amounts - usual
        levelled = (table - more @ of_mean) / np.exp(more @ of_spread)
        return np.asarray(levelled, np.float32)


class _Trend(NamedTuple):
    usual: Weights
    of_mean: Weights
    of_spread: Weights
    """Of its logarithm."""


def _trend(table: Weights, amounts: Weights) -> _Trend:
    """How the mean and the spread of a row rise with its amounts, by ridge regression."""
    known = ~np.isnan(table).all(axis=1)
    if not known.any():
        flat = np.zeros((amounts.shape[1], 1), np.float32)
        return _Trend(flat.T, flat, flat)
    table, usual = table[known], amounts[known].mean(axis=0)
    more = amounts[known] - usual
    ridge = more.T @ more + CAUTION * np.eye(len(usual), dtype=np.float32)
    mean = np.nanmean(table, axis=1, keepdims=True)
    spread = np.log(np.nanstd(table, axis=1, keepdims=True).clip(0.2))
    return _Trend(usual, *(np.linalg.solve(ridge, more.T @ each) for each in (mean, spread)))
