"""The front door: plan afresh, repair a plan, or find times for given panels.

The solvers are imported inside the functions, so that importing the library stays quick.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from rap_core.finishing.left_out import explain_left_out
from rap_core.finishing.notes import notes
from rap_core.model import Candidate, Faculty, Interview, Options, Plan, Problem, Progress
from rap_core.rules.refusals import refuse_unplannable
from rap_core.rules.rulebook import Rulebook
from rap_core.rules.validate import validate

DEFAULTS = Options()
STARTING_EFFORT = 0.02
"""For the colouring that a joint search starts from, and soon improves on."""


def plan(problem: Problem, options: Options = DEFAULTS, progress: Progress | None = None) -> Plan:
    """The best plan found. Raises ProblemError for contradictory pins or too large a drive."""
    problem = _as_the_method_scores(problem, options)
    book, progress = _checked(problem), progress or _unwatched
    if _nothing_to_search(book):
        return _finished(book, [])
    progress("Matching topics", 0.0)

    from rap_core.matching.fit import scores_in_use
    from rap_core.search import encoding, start, strategy

    scores = scores_in_use(problem, _matching(progress))
    board = encoding.new_board(book, scores, options.seed)
    progress("Choosing panels", 0.02)
    if options.panels != "joint":
        ids, chosen = list(book.faculty), start.paper_panels(board, scores, options)
        panels = {c: [ids[f] for f in p] for c, p in zip(book.candidates, chosen, strict=True)}
        return _timetabled(Rulebook(problem, panels), options, progress)
    briefly = replace(options, colouring="tabu", effort=STARTING_EFFORT)
    layout = start.coloured(board, start.joint_panels(board, scores), briefly)
    layout = strategy.plan_afresh(board, book, layout, options.effort, progress)
    return _finished(book, layout.interviews(book))


def repair(
    problem: Problem, previous: Plan, options: Options = DEFAULTS, progress: Progress | None = None
) -> Plan:
    """The valid plan for today's problem that differs least from `previous`."""
    problem = _as_the_method_scores(problem, options)
    book, progress = _checked(problem), progress or _unwatched
    former = {id: one for id, one in previous.interviews.items() if id in book.candidates}
    if not former or _nothing_to_search(book):
        return plan(problem, options, progress)
    if not validate(problem, Plan(former)):
        return _finished(book, [one for id, one in former.items() if id not in book.held], former)
    progress("Finding what has changed", 0.0)

    from rap_core.matching.fit import scores_in_use
    from rap_core.search import encoding, start, strategy

    board = encoding.new_board(
        book, scores_in_use(problem, _matching(progress)), options.seed, former
    )
    layout = start.as_before(board)
    layout = strategy.repair(board, book, layout, options.effort, progress)
    return _finished(book, layout.interviews(book, former), former)


def timetable(
    problem: Problem,
    panels: Mapping[str, Sequence[str]],
    options: Options = DEFAULTS,
    progress: Progress | None = None,
) -> Plan:
    """Times for these panels, as they are and of any size. One that breaks a rule is left out."""
    found = _timetabled(_checked(problem, panels), options, progress or _unwatched)
    return replace(found, notes=())  # They are about loads, which were not the planner's choice.


def warm_up() -> None:
    """Load the solvers and compile the search, so that the first real plan need not wait."""
    from rap_core.colouring import colour_panels

    plan(Problem((Candidate("c", "c"),), tuple(Faculty(id, id) for id in "fgh")))
    ring = {str(n): (str(n), str((n + 1) % 5)) for n in range(5)}  # Greedy cannot prove its best.
    colour_panels(ring, "tabu", effort=STARTING_EFFORT)


def _timetabled(book: Rulebook, options: Options, progress: Progress) -> Plan:
    if _nothing_to_search(book):
        return _finished(book, [])

    from rap_core.matching.fit import scores_in_use
    from rap_core.search import encoding, start, strategy

    board = encoding.new_board(book, scores_in_use(book.problem, _matching(progress)), options.seed)
    progress("Finding times", 0.05)
    layout = start.coloured(board, [[]] * len(book.candidates), options)
    if book.calendar or book.rooms or not strategy.fits(board, layout):
        layout = strategy.plan_afresh(board, book, layout, options.effort, progress)
    return _finished(book, layout.interviews(book))


def _as_the_method_scores(problem: Problem, options: Options) -> Problem:
    return problem if options.panels == "joint" else replace(problem, score="paper")


def _checked(problem: Problem, panels: Mapping[str, Sequence[str]] | None = None) -> Rulebook:
    refuse_unplannable(Rulebook(problem), panels)
    return Rulebook(problem, panels)


def _nothing_to_search(book: Rulebook) -> bool:
    return not book.faculty or book.candidates.keys() <= book.held.keys()


def _finished(
    book: Rulebook, found: Iterable[Interview], former: Mapping[str, Interview] | None = None
) -> Plan:
    """Add rooms, what is already held and the reasons for anyone left out; then validate."""
    former = former or {}
    placed = {one.candidate: replace(one, slot=book.slot(one)) for one in found}
    for id, one in placed.items():
        if id in former and sorted(former[id].panel) == sorted(one.panel):
            placed[id] = replace(one, panel=former[id].panel)
    placed |= {id: replace(one, slot=book.slot(one)) for id, one in book.held.items()}
    interviews = {id: placed[id] for id in book.candidates if id in placed}
    result = Plan(interviews, explain_left_out(book, interviews), notes(book, interviews))
    if faults := validate(book.problem, result, any_panel_size=book.panels is not None):
        raise RuntimeError("The planner broke a rule, so its plan is withheld: " + " ".join(faults))
    return result


def _matching(progress: Progress) -> Progress:
    """Scoring reports its own share done, and is the very start of a plan."""
    return lambda stage, share: progress(stage, 0.02 * share)


def _unwatched(stage: str, share: float) -> None:
    """Progress that nobody asked to see."""
