"""What is refused before any search starts: drives too large, and pins that cannot all hold."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import UTC, datetime
from itertools import pairwise

from rap_core.model import ProblemError, Span
from rap_core.phrases import listed
from rap_core.rules.needs import unmet
from rap_core.rules.rulebook import Rulebook
from rap_core.times.clock_text import day_text, moment_text

MAX_CANDIDATES = {"interview": 20_000, "review": 50_000}
MAX_FACULTY = 2_000
MAX_PAIRS = 50_000_000
MAX_SLOTS = 10_000
MAX_PANEL = 6
MAX_GROUPS = 12

Causes = Iterator[str]


def refuse_unplannable(book: Rulebook, panels: Mapping[str, Sequence[str]] | None) -> None:
    """Raise a ProblemError that names every cause, if there is one."""
    checks = (
        _size_is_within_limits,
        _problem_is_well_formed,
        _pins_name_what_exists,
        _pinned_panels_are_allowed,
        _pinned_loads_are_within_limits,
        _pinned_times_suit_everyone,
        _pinned_times_do_not_clash,
        _pinned_times_have_rooms,
    )
    causes = [cause for check in checks for cause in check(book)]
    if causes := [*causes, *_given_panels_fit_the_drive(book, panels or {})]:
        raise ProblemError("\n".join(dict.fromkeys(causes)))


def _given_panels_fit_the_drive(book: Rulebook, panels: Mapping[str, Sequence[str]]) -> Causes:
    for id, panel in panels.items():
        name = book.candidate_name(id)
        if id not in book.candidates:
            yield f"{name} has a panel but is not in the drive."
        for member in panel:
            if member not in book.faculty:
                yield f"{name} has a panelist, {member}, who is not in the drive."
        for member in book.pinned_panel.get(id, ()):
            if member not in panel:
                yield f"{book.faculty_name(member)} is pinned to {name} but is not on their panel."


def _size_is_within_limits(book: Rulebook) -> Causes:
    candidates, faculty = len(book.candidates), len(book.faculty)
    for count, limit, what in (
        (candidates, MAX_CANDIDATES[book.problem.round], "candidates"),
        (faculty, MAX_FACULTY, "faculty"),
        (candidates * faculty, MAX_PAIRS, "pairs of a candidate and a faculty member"),
        (len(book.calendar), MAX_SLOTS, "slots"),
    ):
        if count > limit:
            yield f"The drive has {count:,} {what}, and the limit is {limit:,}. Split it in parts."


def _problem_is_well_formed(book: Rulebook) -> Causes:
    problem = book.problem
    if not 1 <= problem.rules.panel_size <= MAX_PANEL:
        yield f"A panel has 1 to {MAX_PANEL} members, not {problem.rules.panel_size}."
    if (groups := len(set(problem.rules.each_panel_needs))) > MAX_GROUPS:
        yield f"A panel can be asked to have up to {MAX_GROUPS} groups, not {groups}."
    if problem.rules.room_change_minutes < 0:
        yield "The time to change room cannot be less than 0 minutes."
    for role, people in (("candidates", problem.candidates), ("faculty", problem.faculty)):
        for id, count in Counter(person.id for person in people).items():
            if count > 1:
                yield f"{count} {role} share the id {id}."
    if any(later < earlier for earlier, later in pairwise(book.calendar)):
        yield "The slots are not in time order."
    if any(span.end <= span.start for span in book.calendar):
        yield "Every slot must end after it starts."


def _pins_name_what_exists(book: Rulebook) -> Causes:
    starts = {span.start for span in book.calendar}
    for pin in book.pins:
        name = book.candidate_name(pin.candidate)
        if pin.candidate not in book.candidates:
            yield f"{name} has a pin but is not in the drive."
        if pin.faculty and pin.faculty not in book.faculty:
            yield f"{name} is pinned to {pin.faculty}, who is not in the drive."
        if pin.start and book.timed:
            moment, other = pin.start.astimezone(UTC), book.pinned_start[pin.candidate]
            if moment not in starts:
                yield f"{name} is pinned to {_at(book, moment)}, when no slot starts."
            if moment != other:
                yield f"{name} is pinned to both {_at(book, moment)} and {_at(book, other)}."


def _pinned_panels_are_allowed(book: Rulebook) -> Causes:
    size = book.problem.rules.panel_size
    for id, panel in book.pinned_panel.items():
        name, names = book.candidate_name(id), listed([book.faculty_name(one) for one in panel])
        if len(panel) > size:
            yield f"{name} is pinned to {names}, but a panel has only {size}."
        elif len(panel) == size and (missing := unmet(book.needs(id), panel)):
            wanted = listed(f"a {need.noun}" for need in missing)
            yield f"{name} is pinned to {names}, which leaves no seat for {wanted}."
        for member in panel:
            if book.in_conflict(id, member):
                yield f"{name} is pinned to {book.faculty_name(member)}, who must not examine them."


def _pinned_loads_are_within_limits(book: Rulebook) -> Causes:
    held = Counter(member for interview in book.held.values() for member in interview.panel)
    for id, candidates in _pinned_candidates(book).items():
        member = book.faculty[id]
        limit = book.load_limit(member)
        if limit is not None and held[id] + len(candidates) > limit:
            names = _names(book, candidates)
            yield f"{member.name} is pinned to {names}: over their limit of {limit}."
        if (limit := book.daily_limit(member)) is None:
            continue
        days = defaultdict(list)
        for span, candidate in _pinned_spans(book, candidates):
            days[book.day(span)].append(candidate)
        for day, that_day in days.items():
            if day and len(that_day) > limit:
                yield (
                    f"{member.name} is pinned to {_names(book, that_day)} on {day_text(day)}: "
                    f"over their daily limit of {limit}."
                )


def _pinned_times_suit_everyone(book: Rulebook) -> Causes:
    for span, id in _pinned_spans(book, list(book.pinned_start)):
        panelists = map(book.faculty.get, book.pinned_panel.get(id, ()))
        for person in (book.candidates.get(id), *panelists):
            if person and not person.is_free(span):
                yield (
                    f"{book.candidate_name(id)} is pinned to {_at(book, span.start)}, "
                    f"when {person.name} is not free."
                )


def _pinned_times_do_not_clash(book: Rulebook) -> Causes:
    for id, candidates in _pinned_candidates(book).items():
        for (earlier, first), (later, second) in pairwise(_pinned_spans(book, candidates)):
            if earlier.overlaps(later):
                yield (
                    f"{book.faculty_name(id)} is pinned to both {_names(book, [first, second])} "
                    f"on {_at(book, later.start)}."
                )


def _pinned_times_have_rooms(book: Rulebook) -> Causes:
    if not book.named_rooms:
        return
    pinned = _pinned_spans(book, list(book.pinned_start))
    for start in sorted({span.start for span, _ in pinned}):
        running = [id for span, id in pinned if span.start <= start < span.end]
        if len(running) > len(book.named_rooms):
            yield (
                f"{_names(book, running)} are pinned to {_at(book, start)}: "
                f"more than the rooms can hold ({len(book.named_rooms)})."
            )


def _pinned_candidates(book: Rulebook) -> dict[str, list[str]]:
    """The candidates pinned to each faculty member."""
    pinned = defaultdict(list)
    for candidate, panel in book.pinned_panel.items():
        for member in filter(book.faculty.__contains__, panel):
            pinned[member].append(candidate)
    return pinned


def _pinned_spans(book: Rulebook, candidates: list[str]) -> list[tuple[Span, str]]:
    """In time order. Where several slots start at a pinned time, the shortest stands for them."""
    starts = [(book.pinned_start[id], id) for id in candidates if id in book.pinned_start]
    shortest = {span.start: span for span in reversed(book.calendar)} if starts else {}
    return sorted((shortest[start], id) for start, id in starts if start in shortest)


def _names(book: Rulebook, candidates: list[str]) -> str:
    return listed([book.candidate_name(id) for id in candidates])


def _at(book: Rulebook, moment: datetime) -> str:
    return moment_text(moment, book.problem.zone)
