"""Python's garbage collector, set for a process that loads large libraries and keeps them."""

import atexit
import gc

YOUNG_OBJECTS = 20_000
"""A query makes thousands that die at once. Python's own 700 collects several times in each."""


def collect_seldom() -> None:
    gc.set_threshold(YOUNG_OBJECTS)
    atexit.register(gc.freeze)  # or leaving takes half a second


def keep_what_is_loaded() -> None:
    """Or each full collection walks every imported module, while taps wait."""
    gc.freeze()
