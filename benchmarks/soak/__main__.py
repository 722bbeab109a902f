"""`python -m benchmarks.soak [NAME ...]`"""

import asyncio
import sys

from benchmarks.soak import load, truths
from tests import ordeals

RUNS = {
    "kills": lambda: ordeals.kills(200),
    "faults": lambda: ordeals.faults(outage_seconds=600, share=0.08),
    "truths": truths.run,
    "surveys": load.surveys,
    "notices": load.notices,
    "size": load.size,
}

for name in sys.argv[1:] or RUNS:
    if name not in RUNS:
        sys.exit(f"There is no run {name}. Choose from: {', '.join(RUNS)}.")
    print(name, flush=True)
    for label, figure in asyncio.run(RUNS[name]()).items():
        print(f"  {label}: {figure}", flush=True)
