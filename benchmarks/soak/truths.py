"""The stateful test of `tests/truths`, at length. STEPS in the environment changes the length."""

import asyncio
import os
import time
import traceback

from bot.chat.routes import ROUTES
from tests.truths.machine import curiosity, play
from tests.truths.stage import Stage

DRIVES_AT_A_TIME = 5


async def run(stage=Stage):
    steps, began = int(os.environ.get("STEPS", "100000")), time.process_time()
    taken, failures = curiosity.taken, 0
    while taken.total() < steps:
        try:  # on a thread, since a stage may have its own loop
            await asyncio.to_thread(play, DRIVES_AT_A_TIME, stage=stage)
        except Exception:  # so that one long run shows every fault
            failures += 1
            print(f"After {taken.total():,} steps:\n{traceback.format_exc()}", flush=True)
    assert not failures, f"Drives that failed in {taken.total():,} steps: {failures}"
    buttons = ROUTES["button"]
    return {
        "steps, each followed by every check": taken.total(),
        "kinds of button tapped": f"{len(taken.keys() & buttons)} of {len(buttons)}",
        "processor seconds": round(time.process_time() - began),
    }
