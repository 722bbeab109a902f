"""The comparison as one picture: a small bar chart for each measure, a row of them a round."""

import io
from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import attrgetter
from typing import TYPE_CHECKING, NamedTuple

from rap_core.compare.tables import METHOD_NAMES
from rap_core.compare.trials import Trial

if TYPE_CHECKING:
    from matplotlib.axes import Axes

COLOURS = {"manual": "#e39a2d", "edge-sorting": "#b3bec9", "flow": "#7c8b9a", "joint": "#1f6fb2"}


class Bars(NamedTuple):
    title: str
    values: Sequence[float]
    format: str = "{:,.0f}"


def as_chart(trials: Sequence[Trial]) -> bytes:
    """A PNG of the whole plans, which are what a coordinator would get from each method."""
    from matplotlib.figure import Figure

    rounds = [list(group) for _, group in groupby(trials, attrgetter("round"))]
    figure = Figure(figsize=(13, 2.6 * len(rounds)), dpi=120, layout="constrained")
    rows = figure.subfigures(len(rounds), squeeze=False)[:, 0]
    for row, group in zip(rows, rounds, strict=True):
        title = f"{group[0].round.capitalize()} round, {group[0].whole.candidates:,} candidates"
        if len({trial.whole.placed for trial in group}) > 1:
            title += " (a plan that places fewer has less to waste)"
        row.suptitle(title, x=0.005, ha="left", fontweight="bold", fontsize=13)
        measures = list(_measures(group))
        for axes, bars in zip(row.subplots(1, len(measures), sharey=True), measures, strict=True):
            _draw(axes, group, bars)
    file = io.BytesIO()
    figure.savefig(file, format="png")
    return file.getvalue()


def _measures(trials: Sequence[Trial]) -> Iterator[Bars]:
    plans = [trial.whole for trial in trials]
    yield Bars("Placed\n(more is better)", [plan.placed for plan in plans])
    yield Bars("Match\n(more is better)", [plan.match_share for plan in plans], "{:.2f}")
    yield Bars("Topics covered\n(more is better)", [plan.coverage for plan in plans], "{:.2f}")
    yield Bars("Wasted seats\n(fewer is better)", [plan.wasted_seats for plan in plans])
    if trials[0].round == "interview":
        yield Bars("Last slot\n(earlier is better)", [plan.last_slot for plan in plans])
        yield Bars("Idle slots\n(fewer is better)", [plan.idle_slots for plan in plans])


def _draw(axes: "Axes", trials: Sequence[Trial], bars: Bars) -> None:
    names = [METHOD_NAMES[trial.method] for trial in trials]
    drawn = axes.barh(names, bars.values, color=[COLOURS[trial.method] for trial in trials])
    axes.bar_label(drawn, fmt=bars.format, padding=3)
    axes.set_title(bars.title, loc="left", fontsize=10)
    # The room on the right is for the labels.
    axes.set(xlim=(0, 1.3 * max(bars.values) or 1), ylim=(len(names) - 0.5, -0.5), xticks=[])
    axes.tick_params(left=False)
    axes.spines[["top", "right", "bottom"]].set_visible(False)
