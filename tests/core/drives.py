"""Small drives for the planner's tests: by hand, and at random with every kind of rule."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta
from random import Random

from rap_core import Candidate, Faculty, Pin, Problem, ProblemError, Rules, Span
from rap_core.rules.refusals import refuse_unplannable
from rap_core.rules.rulebook import Rulebook

MONDAY = datetime(2030, 6, 10, 9, tzinfo=UTC)
HOUR = timedelta(hours=1)


def calendar(days, each, length=HOUR):
    """Slots that start on the hour. Longer ones overlap."""
    starts = (MONDAY + timedelta(days=d) + n * HOUR for d in range(days) for n in range(each))
    return tuple(Span(start, start + length) for start in starts)


def candidate(name, topics="x", **more):
    return Candidate(name.lower(), name, frozenset(topics), **more)


def member(name, topics="x", **more):
    return Faculty(name.lower(), name, frozenset(topics), **more)


def with_person(problem, id, **changes):
    candidates, faculty = (
        tuple(replace(one, **changes) if one.id == id else one for one in people)
        for people in (problem.candidates, problem.faculty)
    )
    return replace(problem, candidates=candidates, faculty=faculty)


def random_drive(seed, most=10):
    """Tight enough that someone is often left out, and that greed leaves out more."""
    random = Random(seed)

    def maybe(chance, value):
        return value if random.random() < chance else None

    def busy(chance):
        return tuple(Span(s.start, s.start + HOUR) for s in slots if random.random() < chance)

    def topics():
        return random.sample("abcdef", random.randint(0, 3))

    length = maybe(0.15, 1.5 * HOUR) or HOUR
    slots = maybe(0.85, calendar(random.randint(1, 3), random.randint(2, 4), length)) or ()
    size, has_leads = random.choice((1, 2, 2, 3, 3, 4)), random.random() < 0.3
    candidates = [
        candidate(f"C{n}", topics(), busy=busy(0.3)) for n in range(random.randint(3, most))
    ]
    faculty = [
        member(
            f"F{n}",
            topics(),
            busy=busy(0.25),
            max_load=maybe(0.25, random.randint(0, 5)),
            max_per_day=maybe(0.15, random.randint(1, 2)),
            lead=has_leads and random.random() < 0.4,
        )
        for n in range(size + random.randint(1, most // 2 + 1))
    ]
    even = -(-len(candidates) * size // len(faculty))
    rules = Rules(
        size,
        max_load=maybe(0.7, even + random.randint(0, 2)),
        min_load=maybe(0.2, 1) or 0,
        max_per_day=maybe(0.25, random.randint(2, 3)),
        rooms=maybe(0.35, ("North", "South")[: random.randint(1, 2)]) or (),
    )
    pairs = [(c.id, f.id) for c in candidates for f in faculty]
    conflicts = frozenset(pair for pair in pairs if random.random() < 0.15)
    problem = Problem(tuple(candidates), tuple(faculty), rules, slots, conflicts)
    for c, f in random.sample(pairs, random.choice((0, 0, 1, 3))):
        pin = maybe(0.5, slots and Pin(c, start=random.choice(slots).start)) or Pin(c, f)
        problem = _if_plannable(replace(problem, pins=(*problem.pins, pin))) or problem
    return _if_plannable(_with_groups_and_wishes_for_the_day(problem, random)) or problem


def _with_groups_and_wishes_for_the_day(problem, random):
    needed = random.choice(((), (), ("external",), ("external", "law")))[: problem.rules.panel_size]
    reluctance = random.choice((0, 0.3))

    def some(things, chance):
        return tuple(one for one in things if random.random() < chance)

    candidates, faculty = (
        tuple(replace(one, if_needed=some(problem.slots, reluctance)) for one in people)
        for people in (problem.candidates, problem.faculty)
    )
    faculty = tuple(replace(one, groups=frozenset(some(needed, 0.5))) for one in faculty)
    rules = replace(problem.rules, each_panel_needs=needed, standing=random.random() < 0.2)
    return replace(problem, candidates=candidates, faculty=faculty, rules=rules)


def upset(problem, plan, seed):
    """The same drive after one to three of the things that happen in real life."""
    random = Random(seed)
    for n in range(random.randint(1, 3)):
        candidates, faculty, slots = problem.candidates, problem.faculty, problem.slots
        c, f = random.choice(candidates), random.choice(faculty)
        away = tuple(random.sample(slots, len(slots) // 2))
        own = plan.interviews.get(c.id)
        changes = [
            {"faculty": tuple(g for g in faculty if g != f)},
            {"faculty": tuple(replace(g, busy=g.busy + away) if g == f else g for g in faculty)},
            {"faculty": (*faculty, member(f"G{n}", "ab"))},
            {"candidates": tuple(replace(d, busy=away) if d == c else d for d in candidates)},
            {"candidates": (*candidates, candidate(f"Late{n}", "ab", busy=away))},
            {"candidates": tuple(d for d in candidates if d != c) or candidates},
            {"conflicts": problem.conflicts | {(c.id, own.panel[0] if own else f.id)}},
            {"slots": slots[1:] or slots},
            {"rules": replace(problem.rules, rooms=problem.rules.rooms[1:] or ("West", "East"))},
        ]
        changed = replace(problem, **random.choice(changes))
        problem = (changed.faculty and _if_plannable(changed)) or problem
    if problem.slots and random.random() < 0.3:
        problem = _if_plannable(problem.as_of(MONDAY, plan, 1.5 * HOUR)) or problem
    return problem


def _if_plannable(problem):
    try:
        refuse_unplannable(Rulebook(problem), None)
    except ProblemError:
        return None
    return problem
