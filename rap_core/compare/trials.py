"""Every method run on one problem: first on the paper's terms, then under all the drive's rules."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from math import ceil
from time import process_time
from typing import Literal, TypeVar

from rap_core.colouring import colour_panels
from rap_core.hand_made import as_scheduled
from rap_core.model import Colourer, Options, PanelMethod, Plan, Problem, Progress, Round, Score
from rap_core.planner import DEFAULTS, plan, timetable, warm_up
from rap_core.quality import Quality, measure
from rap_core.rules.validate import validate

Result = TypeVar("Result")

METHODS: tuple[PanelMethod, ...] = ("edge-sorting", "flow", "joint")
COLOURERS: tuple[Colourer, ...] = ("chaitin", "genetic", "ants", "tabu")


@dataclass(frozen=True)
class Colouring:
    slots: int
    seconds: float


@dataclass(frozen=True)
class Trial:
    """What one way of making panels gives in one round. Seconds are processor time."""

    round: Round
    method: PanelMethod | Literal["manual"]
    panels: Quality
    """As in the paper: with no calendar and any number of rooms."""
    whole: Quality
    """The plan under all the drive's rules."""
    seconds: float
    """For the whole plan."""
    colourings: Mapping[Colourer, Colouring] = field(default_factory=dict)
    slots_bound: int | None = None
    """No timetable for these panels is shorter."""
    own_slots: int | None = None
    """The slots of the timetable that came with the panels, if one did."""
    faults: tuple[str, ...] = ()
    """The rules that hand-made panels, or their times, break."""


def compare(
    problem: Problem,
    options: Options = DEFAULTS,
    manual: Plan | None = None,
    progress: Progress | None = None,
    score: Score = "paper",
) -> list[Trial]:
    """A trial for the `manual` panels, if given, and for each method. All are measured by `score`.

    The joint planner also maximises it. The paper's methods always take the paper's.
    """
    problem = replace(problem, score=score)
    if progress:
        progress("Loading the solvers", 0.0)
    _warm_up()
    runs: dict[str, Callable[[], Trial]] = {
        method: partial(_automatic, problem, replace(options, panels=method)) for method in METHODS
    }
    if manual:
        runs = {"hand-made": partial(_hand_made, problem, options, manual)} | runs
    trials = []
    for done, (name, run) in enumerate(runs.items()):
        if progress:
            progress(f"Trying {name} {problem.round} panels", done / len(runs))
        trials.append(run())
    return trials


def _automatic(problem: Problem, options: Options) -> Trial:
    whole, seconds = _timed(partial(plan, problem, options))
    free = _always_free(problem)
    panels = whole if free == problem else plan(free, options)
    quality = measure(problem, whole)
    trial = Trial(
        problem.round,
        options.panels,
        panels=quality if panels is whole else measure(free, panels),
        whole=quality,
        seconds=seconds,
    )
    if options.panels == "joint":
        trial = replace(trial, own_slots=trial.panels.slots_used or None)
    return _coloured(trial, _panels(panels), options)


def _hand_made(problem: Problem, options: Options, manual: Plan) -> Trial:
    whole, seconds = _timed(partial(timetable, problem, _panels(manual), options))
    if scheduled := as_scheduled(problem, manual):
        own_slots = len({one.span or one.slot for one in scheduled.interviews.values()})
        faults = validate(problem, scheduled, any_panel_size=True)
    else:
        # Panels that come without times are held only to the rules that need none.
        own_slots = None
        faults = validate(replace(problem, round="review", slots=()), manual, any_panel_size=True)
    trial = Trial(
        problem.round,
        "manual",
        panels=measure(_always_free(problem), manual),
        whole=measure(problem, whole),
        seconds=seconds,
        own_slots=own_slots,
        faults=tuple(faults),
    )
    return _coloured(trial, _panels(manual), options)


def _coloured(trial: Trial, panels: Mapping[str, tuple[str, ...]], options: Options) -> Trial:
    """With what each colourer makes of the panels by itself, with no search after it."""
    if trial.round == "review" or not panels:
        return trial
    colourings = {}
    for colourer in COLOURERS:
        colours, seconds = _timed(
            partial(colour_panels, panels, colourer, options.seed, options.effort)
        )
        colourings[colourer] = Colouring(len(set(colours.values())), seconds)
    loads = Counter(member for panel in panels.values() for member in set(panel))
    at_once = len(loads) // min(len(set(panel)) for panel in panels.values())
    bound = max(*loads.values(), ceil(len(panels) / at_once))
    return replace(trial, colourings=colourings, slots_bound=bound)


def _always_free(problem: Problem) -> Problem:
    pins = tuple(replace(pin, start=None) for pin in problem.pins if pin.faculty)
    rules = replace(problem.rules, rooms=(), standing=False)
    return replace(problem, slots=(), pins=pins, rules=rules)


def _panels(plan: Plan) -> dict[str, tuple[str, ...]]:
    return {id: one.panel for id, one in plan.interviews.items() if one.panel}


def _warm_up() -> None:
    """Load and compile everything, so that no method is charged for it."""
    warm_up()
    # A ring of five needs three slots, and a pair beside it keeps the bound from proving so.
    panels = {pair: pair for pair in ("ab", "bc", "cd", "de", "ea", "yz")}
    for colourer in COLOURERS:
        colour_panels(panels, colourer)


def _timed(work: Callable[[], Result]) -> tuple[Result, float]:
    began = process_time()
    result = work()
    return result, process_time() - began
