"""`python -m benchmarks.soak [NAME ...]`"""

import asyncio
import sys

from benchmarks.soak import load, store, truths, web
from bot import memory
from tests import ordeals
from tests.truths.web_stage import WebStage

RUNS = {
    "kills": lambda: ordeals.kills(200),
    "faults": lambda: ordeals.faults(outage_seconds=600, share=0.08),
    "truths": truths.run,
    "surveys": load.surveys,
    "notices": load.notices,
    "size": load.size,
    "busy": store.busy,
    "trips": store.trips,
    "web-truths": lambda: truths.run(WebStage),
    "web-kills": lambda: ordeals.kills(200, on_the_web=True),
    "web-surveys": web.surveys,
}

memory.collect_seldom()
memory.keep_what_is_loaded()
for name in sys.argv[1:] or RUNS:
    if name not in RUNS:
        sys.exit(f"There is no run {name}. Choose from: {', '.join(RUNS)}.")
    print(name, flush=True)
    for label, figure in asyncio.run(RUNS[name]()).items():
        print(f"  {label}: {figure}", flush=True)
