"""What the tests of scores and decisions share."""

import csv
import io

import time_machine

from bot.drives.deciding.review_round import review_round
from bot.drives.intake import setup
from tests.drives import CANDIDATES

MERIT = dict(zip(CANDIDATES, (5, 4, 3, 2, 1, 1), strict=True))


def readers(world):
    with world.store.read() as session:
        today = review_round(session, setup.current_drive(session))
    return {id: set(interview.panel) for id, interview in today.published.interviews.items()}


async def score_all(world, but=()):
    """Everyone gives each candidate their merit, and a latecomer 5."""
    for id, reviewer in world.people.items():
        shown = await reviewer.say("/reviews") if id.startswith("f") and id not in but else ""
        while shown.startswith(("Application from", "Your verdict")):
            merit = next((n for name, n in MERIT.items() if name in shown.splitlines()[0]), 5)
            shown = await reviewer.tap(f"{merit} ")


def after_the_interviews(world):
    return time_machine.travel(max(interview.span.end for interview in world.plan.values()))


def rows(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))
