"""The parameters of release 1.0.0 keep their names, order and defaults. Optional ones may follow.

`signatures.txt` is never edited, except to add what a later release makes public.
"""

import ast
import inspect
import pkgutil
from dataclasses import MISSING, fields, is_dataclass
from pathlib import Path

import pytest

RELEASED = Path(__file__).with_name("signatures.txt").read_text("utf-8").splitlines()


def default_of(owner, parameter):
    """As source text. A value made of defaults is `Rules()`, however many fields it gains."""
    value = parameter.default
    if is_dataclass(owner):
        factory = {field.name: field.default_factory for field in fields(owner)}[parameter.name]
        if factory is not MISSING:
            return "..."
    if is_dataclass(value) and value == type(value)():
        return f"{type(value).__name__}()"
    return repr(value)


@pytest.mark.parametrize("line", RELEASED, ids=lambda line: line.partition("(")[0])
def test_a_released_call_means_the_same_today(line):
    name, _, parameters = line.partition("(")
    then = ast.parse(f"def released({parameters}: ...").body[0].args
    owner = pkgutil.resolve_name(name)
    signature = inspect.signature(owner)
    today = signature.parameters

    positional = [argument.arg for argument in then.args]
    either_way = [one.name for one in today.values() if one.kind == one.POSITIONAL_OR_KEYWORD]
    assert either_way[: len(positional)] == positional

    required = positional[: len(positional) - len(then.defaults)]
    optional = [*positional[len(required) :], *(argument.arg for argument in then.kwonlyargs)]
    defaults = dict(zip(optional, map(ast.unparse, then.defaults + then.kw_defaults), strict=True))
    assert {name: default_of(owner, today[name]) for name in optional} == defaults
    signature.bind(*required)  # raises if a new parameter has no default
