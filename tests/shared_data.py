"""The real drives and the independent plan checker, which live outside the project."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="../shared is absent")


def check_plan(drive, plan, *options):
    """The checker's figures for a plan file, with its list of `faults`."""
    command = [sys.executable, SHARED / "check_plan.py", drive, plan, *map(str, options)]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    assert result.stdout, result.stderr
    return json.loads(result.stdout)
