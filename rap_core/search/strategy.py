"""How a fresh plan and a repair spend their work. It is counted in steps, never by the clock."""

from math import ceil, sqrt

import numpy as np

from rap_core.model import Progress
from rap_core.rules.rulebook import Rulebook
from rap_core.search import prices
from rap_core.search.board import NOWHERE, Board
from rap_core.search.cooling import Report, cool, insisted_on, laid_out, rescued
from rap_core.search.encoding import Layout
from rap_core.search.finish import early_finish, fewest_slots

WARM, HOT = 0.2, 1.0
"""Where cooling begins: for a start that fits the board as it is, and for one that does not."""
MENDING = 0.2 * prices.NEW_SEAT
"""The same for a repair: warm enough to try other seats, too cold to disturb many."""
ROOM_WORK = 1
MOST_WORK = 55_000_000
TRIALS_IN_A_PLAN = 100
LEAST_TRIAL = 400_000
RESCUE_STEPS = 400
"""For each candidate and each aim."""
RESCUE_RANGE = 12_000, 150_000
RESCUES = 6
REPAIR_WORK = 12_000
"""For each interview that must change."""
REPAIRS = 3


def plan_afresh(
    b: Board, book: Rulebook, start: Layout, effort: float, progress: Progress
) -> Layout:
    work, rescue = _work(b, effort), _rescue_steps(b, effort)
    hasty = max(work // TRIALS_IN_A_PLAN, min(work // 10, LEAST_TRIAL)) + 1
    choosing = _stage(progress, "Choosing when to finish", 0.1, 0.1)

    def improved(layout: Layout, work: int, report: Report) -> Layout:
        """The less of the layout that fits, the less there is to lose by heating it."""
        misfits = _changed(b, layout, laid_out(b, layout)) / len(b.candidates)
        fresh = layout is start
        hot = WARM + (HOT - WARM) * misfits**2 if fresh and not book.rooms else HOT
        cool(b, work, hot, report, lenient=fresh)
        return insisted_on(b, rescue)

    def trial(slots: int) -> float:
        b.run["horizon"] = slots
        found = improved(start, hasty, choosing)
        better = rescued(b, found, rescue, 1, choosing)
        return (improved(better, hasty, choosing) if better else found).price

    if book.timed:
        choose = early_finish if book.calendar else fewest_slots
        b.run["horizon"] = horizon = choose(b, _slots_bound(b, book), trial)
        lateness = np.arange(len(b.slots)) / horizon
        b.slots["price"] = prices.LATENESS * lateness if book.calendar else 0
    best = improved(start, work, _stage(progress, "Improving the panels", 0.15, 0.8))
    trying = _stage(progress, "Trying the hard cases", 0.8, 0.85)
    if better := rescued(b, best, rescue, RESCUES, trying):
        return improved(better, work, _stage(progress, "Improving the panels", 0.85, 0.95))
    return best


def repair(b: Board, book: Rulebook, start: Layout, effort: float, progress: Progress) -> Layout:
    late = np.arange(len(b.slots)) + 1 - start.finish
    b.slots["price"] = prices.EXTRA_SLOT * late.clip(0, 3)
    if book.timed and not book.calendar:
        b.run["horizon"] = max(start.finish, _slots_bound(b, book))
        needed = b.run["horizon"] + _changed(b, start, laid_out(b, start)) + 1
        b.run["horizon"] = needed.clip(max=len(b.slots))
    best = laid_out(b, start)
    work = ceil(effort * REPAIR_WORK * (_changed(b, start, best) + 1))
    work, rescue = min(work, max(_work(b, effort) // 30, REPAIR_WORK)), _rescue_steps(b, effort)
    for attempt in range(REPAIRS):
        report = _stage(progress, "Mending the plan", 0.1 + 0.2 * attempt, 0.3 + 0.2 * attempt)
        laid_out(b, start)
        best = min(best, cool(b, work, MENDING, report), key=lambda layout: layout.price)
    trying = _stage(progress, "Trying the hard cases", 0.7, 0.85)
    if better := rescued(b, best, rescue, RESCUES, trying):
        laid_out(b, better)
        tidying = _stage(progress, "Mending the plan", 0.85, 0.95)
        return cool(b, work + _work(b, effort) // 30, 2 * MENDING, tidying)
    return best


def fits(b: Board, layout: Layout) -> bool:
    """Whether the layout is valid just as it is, and leaves out only those who have no hope."""
    return _changed(b, layout, laid_out(b, layout)) == 0


def _work(b: Board, effort: float) -> int:
    """Small drives need little, and large ones can afford little for each candidate."""
    count = int((~b.candidates["hopeless"]).sum()) + 1
    work = min(2_000 * count**2, 2_100_000 * sqrt(count), MOST_WORK)
    only_times = (b.candidates["pins"] == b.candidates["size"]).all()
    return ceil(effort * work * (ROOM_WORK if b.run["rooms"][0] else 1) / (10 if only_times else 1))


def _rescue_steps(b: Board, effort: float) -> int:
    return ceil(effort * int(np.clip(RESCUE_STEPS * len(b.candidates), *RESCUE_RANGE)))


def _slots_bound(b: Board, book: Rulebook) -> int:
    """No fewer slots hold as many candidates as the load limits allow."""
    sizes = b.candidates["size"][~b.candidates["hopeless"]]
    most = min(len(sizes), b.faculty["limit"].sum() // sizes.min(initial=b.seats.shape[1]))
    return int(np.clip(ceil(most / book.at_once), 1, len(b.slots)))


def _changed(b: Board, start: Layout, layout: Layout) -> int:
    differs = (start.slots != layout.slots) | (start.panels != layout.panels).any(axis=1)
    return int((differs | (layout.slots == NOWHERE))[~b.candidates["hopeless"]].sum())


def _stage(progress: Progress, name: str, begins: float, ends: float) -> Report:
    return lambda share: progress(name, begins + share * (ends - begins))
