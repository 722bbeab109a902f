"""Edge sorting (the paper's algorithm 1): each candidate in turn takes the best who remain."""

import numpy as np

from rap_core.panels.seats import Panels, Seats


def edge_sorting(seats: Seats) -> Panels:
    """Someone whose panel cannot be filled gets an empty one, and uses up nobody."""
    left = seats.limit.copy()
    panels: Panels = []
    for c, wanted in enumerate(seats.wanted):
        choice = np.flatnonzero(seats.allowed[c] & (left > 0))
        choice = choice[np.argsort(-seats.gain[c, choice], kind="stable")]
        if seats.key is not None and (keys := choice[seats.key[c, choice]]).size:
            choice = np.r_[keys[0], choice[choice != keys[0]]]
        panel = choice[: wanted if len(choice) >= wanted else 0]
        left[panel] -= 1
        panels.append(panel.tolist())
    return panels
