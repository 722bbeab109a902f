"""The stateful test of `tests/truths`, at length. STEPS in the environment changes the length."""

import os
import time

from hypothesis.stateful import run_state_machine_as_test

from bot.chat.routes import ROUTES
from tests.truths.machine import Drive, plays, taken

DRIVES_AT_A_TIME = 20


async def run():
    steps, began = int(os.environ.get("STEPS", "100000")), time.process_time()
    while taken.total() < steps:
        run_state_machine_as_test(Drive, settings=plays(DRIVES_AT_A_TIME))
    buttons = ROUTES["button"]
    return {
        "steps, each followed by every check": taken.total(),
        "kinds of button tapped": f"{len(taken.keys() & buttons)} of {len(buttons)}",
        "processor seconds": round(time.process_time() - began),
    }
