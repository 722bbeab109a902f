"""The stateful test of `tests/truths`, at length. STEPS in the environment changes the length."""

import os
import time

from bot.chat.routes import ROUTES
from tests.truths.machine import curiosity, play

DRIVES_AT_A_TIME = 5


async def run():
    steps, began = int(os.environ.get("STEPS", "100000")), time.process_time()
    taken = curiosity.taken
    while taken.total() < steps:
        play(DRIVES_AT_A_TIME)
    buttons = ROUTES["button"]
    return {
        "steps, each followed by every check": taken.total(),
        "kinds of button tapped": f"{len(taken.keys() & buttons)} of {len(buttons)}",
        "processor seconds": round(time.process_time() - began),
    }
