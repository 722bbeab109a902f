"""The paper's three tables and a fourth of whole plans, as text to print or as one CSV."""

from collections.abc import Sequence
from typing import NamedTuple

from rap_core.compare.trials import COLOURERS, Trial
from rap_core.files import csv_text

METHOD_NAMES = {
    "manual": "Hand-made",
    "edge-sorting": "Edge sorting",
    "flow": "Flow",
    "joint": "Joint",
}


class Comparison(NamedTuple):
    title: str
    header: tuple[str, ...]
    rows: list[tuple[str, ...]]
    note: str


def as_tables(trials: Sequence[Trial]) -> list[Comparison]:
    """Those that have rows: reviews alone have no slots."""
    every = (_panel_quality, _wasted_time, _slots, _whole_plans)
    return [table for make in every if (table := make(trials)).rows]


def as_csv(trials: Sequence[Trial]) -> str:
    """A row for each trial. Columns that begin with plan_ are those of the whole plan."""
    rows = [_figures(trial) for trial in trials]
    return csv_text(list(rows[0]), (list(row.values()) for row in rows))


def _panel_quality(trials: Sequence[Trial]) -> Comparison:
    return Comparison(
        "1. Panel quality, if everyone were always free",
        ("Round", "Panels", "Candidates'", "Panelists'", "Match", "Coverage"),
        [
            (
                *_named(trial),
                f"{trial.panels.candidate_quality:.3e}",
                f"{trial.panels.panelist_quality:.3e}",
                f"{trial.panels.match_share:.3f}",
                f"{trial.panels.coverage:.3f}",
            )
            for trial in trials
        ],
        "The paper's equations 9 and 11; the share of the best possible match; and the share of "
        "candidates' topics that their panels know. Higher is better.",
    )


def _wasted_time(trials: Sequence[Trial]) -> Comparison:
    estimated = any(trial.panels.estimated for trial in trials)
    return Comparison(
        "2. Wasted time, if everyone were always free",
        ("Round", "Panels", "Panels made", "Wasted seats", "Bound", "No expert"),
        [
            (*_named(trial), *_counts(q.placed, q.wasted_seats, q.wasted_bound, q.no_expert))
            for trial in trials
            for q in [trial.panels]
        ],
        "A seat is wasted on a panelist who shares no topic with the candidate. The bound is "
        f"{'an estimate of ' * estimated}the fewest in full panels for everyone.",
    )


def _slots(trials: Sequence[Trial]) -> Comparison:
    return Comparison(
        "3. Slots (and seconds), if everyone were always free",
        ("Panels", "Own", *map(str.capitalize, COLOURERS), "Bound"),
        [
            (
                METHOD_NAMES[trial.method],
                *_counts(trial.own_slots),
                *(f"{one.slots} ({one.seconds:.2f})" for one in trial.colourings.values()),
                *_counts(trial.slots_bound),
            )
            for trial in trials
            if trial.colourings
        ],
        "Own is the timetable that came with the panels. None for those panels can beat the bound.",
    )


def _whole_plans(trials: Sequence[Trial]) -> Comparison:
    return Comparison(
        "4. Whole plans, under all the drive's rules",
        ("Round", "Panels", "Placed", "Last\nslot", "Wasted", "Match", "Cover", "Idle", "Secs"),
        [
            (
                *_named(trial),
                *_counts(q.placed, q.last_slot or None, q.wasted_seats),
                f"{q.match_share:.3f}",
                f"{q.coverage:.3f}",
                *_counts(q.idle_slots if q.last_slot else None),
                f"{trial.seconds:.2f}",
            )
            for trial in trials
            for q in [trial.whole]
        ],
        "What rap plan gives. Whoever is left out adds no match or coverage, and no waste. "
        "Idle counts the slots that faculty wait between interviews. "
        "Seconds are processor time.",
    )


def _figures(trial: Trial) -> dict[str, object]:
    panels, whole = trial.panels, trial.whole
    figures: dict[str, object] = {
        "round": trial.round,
        "panels": trial.method,
        "candidates": panels.candidates,
        "panels_made": panels.placed,
        "candidate_quality": panels.candidate_quality,
        "panelist_quality": panels.panelist_quality,
        "match_share": panels.match_share,
        "coverage": panels.coverage,
        "wasted_seats": panels.wasted_seats,
        "wasted_bound": panels.wasted_bound,
        "no_expert": panels.no_expert,
        "own_slots": trial.own_slots,
        "slots_bound": trial.slots_bound,
    }
    for colourer in COLOURERS:
        colouring = trial.colourings.get(colourer)
        figures[f"{colourer}_slots"] = colouring and colouring.slots
        figures[f"{colourer}_seconds"] = colouring and round(colouring.seconds, 3)
    return figures | {
        "plan_placed": whole.placed,
        "plan_last_slot": whole.last_slot or None,
        "plan_wasted_seats": whole.wasted_seats,
        "plan_match_share": whole.match_share,
        "plan_coverage": whole.coverage,
        "plan_idle_slots": whole.idle_slots if whole.last_slot else None,
        "plan_seconds": round(trial.seconds, 3),
    }


def _named(trial: Trial) -> tuple[str, str]:
    return trial.round.capitalize(), METHOD_NAMES[trial.method]


def _counts(*counts: int | None) -> list[str]:
    return ["-" if count is None else str(count) for count in counts]
