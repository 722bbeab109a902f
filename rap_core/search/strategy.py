"""How a fresh plan and a repair spend their work. It is counted in steps, never by the clock."""

from math import ceil, sqrt
from typing import NamedTuple

import numpy as np

from rap_core.model import Progress
from rap_core.rules.rulebook import Rulebook
from rap_core.search import prices
from rap_core.search.board import NOWHERE, Board
from rap_core.search.cooling import Report, cool, insisted_on, laid_out, rescued
from rap_core.search.encoding import Layout
from rap_core.search.finish import earliest_day, early_finish, fewest_slots

WARM, HOT = 0.2, 0.55
"""Where cooling begins: for a start that fits the board as it is, and for one that does not."""
HOT_WHEN_PACKED = 1.0
"""Numbered slots are as few as can be, so their start needs more heat to come loose."""
MENDING = 0.2 * prices.NEW_SEAT
"""The same for a repair: warm enough to try other seats, too cold to disturb many."""
TIDYING = 2 * MENDING
"""After a rescue, which leaves more seats in disorder."""

# Work is counted in the annealer's simplest steps, of which a core does some millions a second.
WORK_FOR_A_PAIR = 2_000
"""Of candidates. This decides for drives of up to about 100, which need little."""
WORK_FOR_THE_ROOT = 2_100_000
"""Times the square root of the candidates. This decides from there to about 700."""
PAIR_IN_ROOMS, ROOT_IN_ROOMS = 2.5, 1.3
"""Factors on those two, since rooms leave more to decide."""
MOST_FOR_BUSY = 1.6
"""In rooms, a step that meets a busy time ends at once. So up to this many times more are taken."""
MOST_WORK = 55_000_000
"""Beyond that, so that the largest drives still take a minute or two."""
TIMES_ALONE = 0.1
"""The share of that work that is needed where every panel is given."""
TRIAL_SHARE, LEAST_TRIAL, MOST_TRIAL_SHARE = 0.01, 400_000, 0.1
"""A hasty plan, to compare finishes, gets this share of the work; or in a small drive more."""
RESCUE_STEPS = 400
"""For each candidate and each aim."""
RESCUE_RANGE = 12_000, 150_000
"""The fewest and the most steps for an aim, whatever the size of the drive."""
RESCUES = 6
"""Attempts at a strict aim that a plan misses, before it is taken to be out of reach."""
REPAIR_WORK = 12_000
"""For each interview that must change."""
REPAIR_SHARE = 1 / 30
"""The most that one attempt at a repair gets, as a share of the work of a fresh plan."""
REPAIRS = 3
"""Attempts, each from the published plan. The best is kept."""
PRICED_OVERRUN = 3
"""Slots past the old finish cost more and more up to this many, and then all the same."""


class Stage(NamedTuple):
    """What a person who waits is told, and the part of the progress bar that it takes."""

    name: str
    begins: float
    ends: float

    def told_to(self, progress: Progress, part: int = 0, parts: int = 1) -> Report:
        length = (self.ends - self.begins) / parts
        return lambda share: progress(self.name, self.begins + (part + share) * length)


CHOOSING = Stage("Choosing when to finish", 0.1, 0.1)
IMPROVING = Stage("Improving the panels", 0.15, 0.8)
MENDING_THE_PLAN = Stage("Mending the plan", 0.1, 0.8)
RESCUING = Stage("Trying the hard cases", 0.8, 0.85)
IMPROVING_AGAIN = IMPROVING._replace(begins=0.85, ends=0.95)
MENDING_AGAIN = MENDING_THE_PLAN._replace(begins=0.85, ends=0.95)


def plan_afresh(
    b: Board, book: Rulebook, start: Layout, effort: float, progress: Progress
) -> Layout:
    work, rescue = _work(b, effort), _rescue_steps(b, effort)
    hasty = int(max(TRIAL_SHARE * work, min(MOST_TRIAL_SHARE * work, LEAST_TRIAL))) + 1
    choosing = CHOOSING.told_to(progress)

    def improved(layout: Layout, work: int, report: Report) -> Layout:
        """The less of the layout that fits, the less there is to lose by heating it."""
        misfits = _changed(b, layout, laid_out(b, layout)) / len(b.candidates)
        fresh = layout is start
        hottest = HOT_WHEN_PACKED if book.timed and not (book.calendar or book.rooms) else HOT
        hot = WARM + (hottest - WARM) * misfits**2 if fresh and not book.rooms else hottest
        cool(b, work, hot, report, lenient=fresh)
        return insisted_on(b, rescue)

    def trial(slots: int) -> float:
        b.run["horizon"] = slots
        found = improved(start, hasty, choosing)
        better = rescued(b, found, rescue, 1, choosing)
        return (improved(better, hasty, choosing) if better else found).price

    if book.timed:
        in_calendar = earliest_day if book.problem.rules.fewest_days else early_finish
        choose = in_calendar if book.calendar else fewest_slots
        b.run["horizon"] = horizon = choose(b, _slots_bound(b, book), trial)
        lateness = np.arange(len(b.slots)) / horizon
        b.slots["price"] = prices.LATENESS * lateness if book.calendar else 0
    best = improved(start, work, IMPROVING.told_to(progress))
    if better := rescued(b, best, rescue, RESCUES, RESCUING.told_to(progress)):
        return improved(better, work, IMPROVING_AGAIN.told_to(progress))
    return best


def repair(b: Board, book: Rulebook, start: Layout, effort: float, progress: Progress) -> Layout:
    late = np.arange(len(b.slots)) + 1 - start.finish
    b.slots["price"] = prices.EXTRA_SLOT * late.clip(0, PRICED_OVERRUN)
    if book.timed and not book.calendar:
        b.run["horizon"] = max(start.finish, _slots_bound(b, book))
        needed = b.run["horizon"] + _changed(b, start, laid_out(b, start)) + 1
        b.run["horizon"] = needed.clip(max=len(b.slots))
    best = laid_out(b, start)
    work = ceil(effort * REPAIR_WORK * (_changed(b, start, best) + 1))
    most, rescue = int(REPAIR_SHARE * _work(b, effort)), _rescue_steps(b, effort)
    work = min(work, max(most, REPAIR_WORK))
    for attempt in range(REPAIRS):
        report = MENDING_THE_PLAN.told_to(progress, attempt, REPAIRS)
        laid_out(b, start)
        best = min(best, cool(b, work, MENDING, report), key=lambda layout: layout.price)
    if better := rescued(b, best, rescue, RESCUES, RESCUING.told_to(progress)):
        laid_out(b, better)
        return cool(b, work + most, TIDYING, MENDING_AGAIN.told_to(progress))
    return best


def fits(b: Board, layout: Layout) -> bool:
    """Whether the layout is valid just as it is, and leaves out only those who have no hope."""
    return _changed(b, layout, laid_out(b, layout)) == 0


def _work(b: Board, effort: float) -> int:
    """Small drives need little, and large ones can afford little for each candidate."""
    count = int((~b.candidates["hopeless"]).sum()) + 1
    for_busy = 1 / max(float(b.free.mean()), 1 / MOST_FOR_BUSY)
    pair, root = (PAIR_IN_ROOMS, ROOT_IN_ROOMS * for_busy) if b.run["rooms"][0] else (1, 1)
    work = min(pair * WORK_FOR_A_PAIR * count**2, root * WORK_FOR_THE_ROOT * sqrt(count), MOST_WORK)
    only_times = (b.candidates["pins"] == b.candidates["size"]).all()
    return ceil(effort * work * (TIMES_ALONE if only_times else 1))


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
