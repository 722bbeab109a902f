"""Every move of the search goes through its rules."""

import ast
from pathlib import Path

import numpy as np
import pytest

from rap_core import Problem, Rules, search
from rap_core.matching.scores import score
from rap_core.rules.rulebook import Rulebook
from rap_core.search.anneal import anneal
from rap_core.search.board import NOWHERE
from rap_core.search.cooling import laid_out
from rap_core.search.encoding import Layout, new_board
from rap_core.search.start import as_before
from tests.core.drives import calendar, candidate, member

SHARES = "relocate", "exchange", "trade", "shift", "follow"
BOOKED = {"faculty", "slot", "room", "load", "before", "after", "sitting", "housed", "duties"}


@pytest.mark.parametrize("move", [*SHARES, "change_seat"])
def test_a_ban_that_only_may_examine_knows_of_is_never_broken(move):
    """A closed slot takes only a candidate's former panel. No table but that rule says so."""
    problem = Problem(
        tuple(candidate(f"C{n}") for n in range(12)),
        tuple(member(f"F{n}") for n in range(8)),
        Rules(2, max_load=12, rooms=("North", "South")),
        calendar(days=2, each=5),
    )
    b = new_board(Rulebook(problem), score(problem), seed=1)
    b.slots["closed"][::2] = True
    b.seats["former"] = [(c % 8, (c + 1 + c // 8) % 8) for c in range(12)]
    for name in SHARES:
        b.run[name] = 0.9 * (name == move)
    laid_out(b, as_before(b))
    seen = set()

    for _ in range(200):
        anneal(b, 100, 1e3, 1e3)
        layout = Layout.of(b)
        closed = (layout.slots != NOWHERE) & b.slots["closed"][layout.slots]
        assert (np.sort(layout.panels) == np.sort(b.seats["former"]))[closed].all()
        seen |= {(c, layout.slots[c]) for c in np.flatnonzero(closed)}

    assert len(seen) >= 5


def test_only_bookings_writes_to_a_plan():
    def written(module):
        tree = ast.parse(Path(search.__file__).with_stem(module).read_text())
        stored = (node for node in ast.walk(tree) if isinstance(getattr(node, "ctx", 0), ast.Store))
        targets = (node.value if isinstance(node, ast.Subscript) else node for node in stored)
        return BOOKED & {node.attr for node in targets if isinstance(node, ast.Attribute)}

    def imports_of(module):
        tree = ast.parse(Path(search.__file__).with_stem(module).read_text())
        return {node.name for node in ast.walk(tree) if isinstance(node, ast.alias)}

    modules = [path.stem for path in Path(search.__file__).parent.glob("*.py")]
    assert {name: found for name in modules if (found := written(name))} == {"bookings": BOOKED}
    assert not [name for one in modules for name in imports_of(one) if name.startswith("_")]
