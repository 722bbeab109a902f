"""How each kind of drive weighs its lesser aims, and which moves serve it.

Prices are in the unit of `prices`. These were set by trying values on the benchmarks' drives.
"""

from typing import NamedTuple

from rap_core.rules.rulebook import Rulebook
from rap_core.search import prices


class Blend(NamedTuple):
    """Each field becomes the field of the same name in the board's `run`."""

    topic_price: float = prices.COVERED_TOPIC
    idle_price: float = 0.03
    duty_price: float = 0.1
    lone_price: float = 0.0
    """Added for a day with a single interview."""
    change_price: float = 0.0
    """For each seat that changes hands between one interview and the next in a room."""
    slack: float = 0.3
    exchange: float = 0.35
    trade: float = 0.0
    shift: float = 0.0
    follow: float = 0.0
    whole: float = 0.0


NUMBERED = Blend()
CALENDAR = Blend(topic_price=0.52, idle_price=0.12)
"""Waiting is real time, and covering a topic must outbid it as well as the match."""
ROOMS = Blend(
    topic_price=0.58,
    idle_price=0.31,
    duty_price=0.1,
    lone_price=0.62,
    change_price=0.02,
    slack=0.5,
    exchange=0.35,
    trade=0.25,
    shift=0.05,
    follow=0.1,
    whole=0.15,
)
STANDING = Blend(
    topic_price=0.65,
    idle_price=0.04,
    duty_price=0.0,
    lone_price=0.25,
    change_price=prices.GUEST,
    slack=0.5,
    exchange=0.5,
    trade=0.3,
    shift=0.01,
    follow=0.17,
    whole=0.9,
)
"""Sittings keep days tidy by themselves, and every further panel that sits improves the match."""
DAY_WHEN_FEWEST = 2.0
"""For each day that someone comes in, where the fewest days are asked for."""
WAITING_UNDER_FIT = 1.25
"""At the same price, plans in rooms wait longer under the fit score than under the paper's."""
AMPLE_LOAD = 3
"""With fewer interviews each than this, lone days are in a drive's nature, and cost less."""


def blend_for(book: Rulebook, standing: bool) -> Blend:
    if book.rooms:
        blend = STANDING if standing else ROOMS
        load = len(book.candidates) * book.problem.rules.panel_size / len(book.faculty)
        blend = blend._replace(lone_price=blend.lone_price * min(load / AMPLE_LOAD, 1))
        if book.problem.score == "fit":
            blend = blend._replace(idle_price=blend.idle_price * WAITING_UNDER_FIT)
    else:
        blend = CALENDAR if book.calendar else NUMBERED
    if book.calendar and book.problem.rules.fewest_days:
        return blend._replace(duty_price=DAY_WHEN_FEWEST, slack=blend.slack + DAY_WHEN_FEWEST / 2)
    return blend
