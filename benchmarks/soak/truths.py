"""The stateful test of `tests/truths`, at length. STEPS in the environment changes the length."""

import asyncio
import os
import time

from bot.chat.routes import ROUTES
from tests.truths.machine import curiosity, play
from tests.truths.stage import Stage

DRIVES_AT_A_TIME = 5


async def run(stage=Stage):
    steps, began = int(os.environ.get("STEPS", "100000")), time.process_time()
    taken = curiosity.taken
    while taken.total() < steps:
        await asyncio.to_thread(
            play, DRIVES_AT_A_TIME, stage=stage
        )  # a stage may have its own loop
    buttons = ROUTES["button"]
    return {
        "steps, each followed by every check": taken.total(),
        "kinds of button tapped": f"{len(taken.keys() & buttons)} of {len(buttons)}",
        "processor seconds": round(time.process_time() - began),
    }
