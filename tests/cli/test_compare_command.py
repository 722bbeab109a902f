import csv
from pathlib import Path

import pytest
from typer.testing import CliRunner

from bot.cli import app
from tests.shared_data import SHARED, check_plan, needs_shared

FILES = {
    "faculty.csv": "id,name,topics\np1,[red]Elm,t1;t2;t3;t4\np2,Fir,t1\n",
    "candidates.csv": "id,name,topics\nc1,Asha,t1;t2\nc2,Bo,t1;t2;t3;t4\n",
}


@pytest.fixture(autouse=True)
def drive(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("drive").mkdir()
    for name, text in FILES.items():
        Path("drive", name).write_text(text)


def compare(*arguments):
    return CliRunner().invoke(app, ["compare", "drive", "--panel-size", "1", *arguments])


def written(*columns):
    with Path("out.csv").open() as file:
        return [tuple(row[column] for column in columns) for row in csv.DictReader(file)]


def test_both_rounds_are_compared_under_the_given_rules():
    result = compare("--max-load", "1", "--csv", "out.csv", "--chart", "new/chart.png")

    assert result.exit_code == 0
    assert "Review Edge sorting 2.500e-01 2.500e-01 0.333" in " ".join(result.stdout.split())
    assert written("round", "candidate_quality") == [
        (round, quality)
        for round in ("review", "interview")
        for quality in ("0.25", "0.75", "0.75")
    ]
    assert Path("new/chart.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("round", ["review", "interview"])
def test_hand_made_panels_are_scored_in_the_round_asked_for(round):
    Path("panels.csv").write_text("candidate,panel\nc1,p1\nc2,p2\n")

    compare("--round", round, "--manual", "panels.csv", "--csv", "out.csv")

    assert written("round", "panels", "candidate_quality")[0] == (round, "manual", "0.25")
    assert len(written("round")) == 4


def test_a_clash_in_a_hand_made_timetable_is_named():
    Path("panels.csv").write_text("candidate,panel,slot\nc1,p1,1\nc2,p1,1\n")

    result = compare("--manual", "panels.csv")

    assert result.exit_code == 0
    assert "[red]Elm is in two interviews in slot 1: Asha and Bo." in result.stderr


@pytest.mark.parametrize(
    ("arguments", "cause"), [(["--manual", "panels.csv"], "p9"), (["--chart", "c.svg"], ".png")]
)
def test_bad_input_writes_nothing(arguments, cause):
    Path("panels.csv").write_text("candidate,panel\nc1,p9\n")

    result = compare("--csv", "out.csv", *arguments)

    assert (result.exit_code, result.stdout, Path("out.csv").exists()) == (2, "", False)
    assert cause in result.stderr


@needs_shared
def test_a_whole_plans_figures_are_the_independent_checkers():
    folder = str(SHARED / "data" / "defences")
    options = [folder, "--max-load", "10", "--effort", "0.1"]
    CliRunner().invoke(app, ["compare", *options, "--round", "interview", "--csv", "out.csv"])
    CliRunner().invoke(app, ["plan", *options, "--panels", "flow", "--out", "plan.csv"])

    judged = check_plan(folder, "plan.csv", "--max-load", 10)

    figures = ("placed", "wasted_seats", "idle_slots")
    assert ("flow", *(str(judged[name]) for name in figures)) in written(
        "panels", *(f"plan_{name}" for name in figures)
    )
