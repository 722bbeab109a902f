"""What the compiled colourers share: a typed numba decorator and a quick source of chance."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Function = TypeVar("Function", bound=Callable[..., Any])
Dice = NDArray[np.int64]


def compiled(function: Function) -> Function:
    return cast(Function, numba.njit(cache=True, nogil=True)(function))


def new_dice(rng: np.random.Generator) -> Dice:
    return rng.integers(1 << 48, size=1)


@compiled
def roll(dice: Dice, sides: int) -> int:
    """A number below `sides`, by the drand48 generator. NumPy's takes seconds to compile."""
    dice[0] = (dice[0] * 0x5DEECE66D + 11) & ((1 << 48) - 1)
    return int((dice[0] >> 17) * sides >> 31)
