"""`python -m benchmarks [NAME ...]` runs the benchmarks named, or else all of them."""

import os
import sys
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules


def main(names: list[str]) -> None:
    found = iter_modules([str(Path(__file__).parent)])
    modules = {
        one.name: import_module(f"benchmarks.{one.name}")
        for one in found
        if not one.ispkg and one.name != "__main__"
    }
    benchmarks = {name: module.main for name, module in modules.items() if hasattr(module, "main")}
    if unknown := [name for name in names if name not in benchmarks]:
        sys.exit(f"There is no benchmark {unknown[0]!r}. Choose from: {', '.join(benchmarks)}.")
    os.environ.setdefault("COLUMNS", "130")  # or a narrow table cuts its figures short
    for name in names or benchmarks:
        benchmarks[name]()


if __name__ == "__main__":
    main(sys.argv[1:])
