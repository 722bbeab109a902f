import csv
import json
import subprocess
import sys
from dataclasses import replace

import pytest
from typer.testing import CliRunner

from bot.cli import app
from rap_core.files import write_drive
from rap_core.model import Wish
from tests.drives import small_drive
from tests.shared_data import SHARED, needs_shared


def scores(folder, out, *flags):
    result = CliRunner().invoke(app, ["scores", str(folder), "--out", str(out), *flags])
    assert result.exit_code == 0, result.output
    with out.open(encoding="utf-8") as file:
        return {(r["candidate"], r["faculty"]): float(r["score"]) for r in csv.DictReader(file)}


def test_every_permitted_pair_has_the_score_that_was_asked_for(tmp_path):
    wishes, conflicts = frozenset({Wish("c1", "f3", "faculty")}), frozenset({("c1", "f1")})
    write_drive(tmp_path / "drive", replace(small_drive(), wishes=wishes, conflicts=conflicts))
    for flags, wish_wins in ((), True), (("--score", "paper"), False):
        table = scores(tmp_path / "drive", tmp_path / "new" / "scores.csv", *flags)
        assert len(table) == 35
        assert ("c1", "f1") not in table
        assert (table["c1", "f3"] > table["c1", "f5"]) == wish_wins


def test_a_folder_that_is_no_drive_is_refused_and_nothing_is_written(tmp_path):
    result = CliRunner().invoke(app, ["scores", str(tmp_path), "--out", str(tmp_path / "s.csv")])
    assert (result.exit_code, list(tmp_path.iterdir())) == (2, [])


@needs_shared
@pytest.mark.parametrize(
    ("name", "figure", "low", "high"),
    [
        ("bids/2022", "auc", 0.77, 1),
        ("bids/2023", "auc", 0.755, 1),
        ("expertise/half", "loss", 0, 0.275),
    ],
)
def test_real_reviewers_agree(tmp_path, name, figure, low, high):
    data, out = SHARED / "data", tmp_path / "scores.csv"
    scores(data / name, out, "--no-model")
    judge = [sys.executable, SHARED / "check_match.py", data / f"{name}.csv", out]
    assert low <= json.loads(subprocess.check_output(judge))[figure] <= high
