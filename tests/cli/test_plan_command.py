import csv
import shutil
from pathlib import Path

import pytest
from typer.testing import CliRunner

from benchmarks import real_drives as real
from benchmarks.flow import networkx_panels, paper_seats, total
from bot.cli import app
from tests.shared_data import SHARED, check_plan, needs_shared

FILES = {
    "faculty.csv": "id,name,topics\nf1,Elm,art\nf2,Fir,law\nf3,Oak,art;law\n",
    "candidates.csv": "id,name,topics\nc1,Asha,art\nc2,Bo,law\n",
    "drive.toml": "panel_size = 2\n",
}
CALENDAR = 'panel_size = 2\ndays = [2030-06-10, 2030-06-11]\nhours = ["09:00", "10:00"]\n'


@pytest.fixture(autouse=True)
def drive(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("drive").mkdir()
    for name, text in FILES.items():
        Path("drive", name).write_text(text)


def rap(command, *arguments, folder="drive", out="plan.csv"):
    return CliRunner().invoke(app, [command, *map(str, (folder, "--out", out, *arguments))])


def written(*columns, file="plan.csv"):
    with Path(file).open() as rows:
        return [tuple(row[column] for column in columns) for row in csv.DictReader(rows)]


def test_a_plan_is_written_and_described_on_standard_error():
    result = rap("plan")

    assert (result.exit_code, result.stdout) == (0, "")
    assert result.stderr.startswith("Placed 2 of 2.")
    assert written("candidate", "panel") == [("c1", "f1;f3"), ("c2", "f2;f3")]
    assert sorted(written("slot")) == [("1",), ("2",)]


def test_a_drive_with_no_topics_is_planned_by_its_texts_and_wishes():
    texts = {
        "faculty.csv": "id,name\nf1,Elm\nf2,Fir\nf3,Oak\n",
        "papers.csv": "faculty,text\nf1,A verified compiler\nf2,Gaits of walking robots\n",
        "candidates.csv": "id,name,statement\nc1,Asha,Robots that walk\nc2,Bo,Compilers\nc3,Cy,\n",
        "wishes.csv": "candidate,faculty,from,wish\nc3,f3,candidate,yes\n",
    }
    for name, text in texts.items():
        Path("drive", name).write_text(text)

    result = rap("plan", "--panel-size", 1)

    assert written("candidate", "panel") == [("c1", "f2"), ("c2", "f1"), ("c3", "f3")]
    assert "Wishes met: 1 of 1 from candidates." in result.stderr
    assert "Topics covered" not in result.stderr


def test_options_override_the_drives_settings():
    rap("plan", "--panel-size", 1, "--rooms", 1)

    assert sorted(written("slot", "room")) == [("1", "Room 1"), ("2", "Room 1")]
    assert not any(";" in panel for (panel,) in written("panel"))


def test_a_review_plan_has_no_slots_and_its_own_rules():
    Path("others.csv").write_text("id,name,topics\nc9,Cy,art\n")

    assert rap("plan", "--round", "review", "--candidates", "others.csv").exit_code == 0
    assert written("candidate", "slot", "panel") == [("c9", "", "f1;f2;f3")]


def test_leaving_someone_out_exits_with_1_and_says_why():
    result = rap("plan", "--max-load", 1)

    why = "The load limits allow 1 panel for 2 candidates. They could be placed with a load limit"
    assert result.exit_code == 1
    assert why in result.stderr
    assert [slot for slot, reason in written("slot", "reason") if why in reason] == [""]


@pytest.mark.parametrize(
    ("files", "arguments", "cause"),
    [
        ({}, ["--panel-size", 7], "--panel-size"),
        ({}, ["--effort", "nan"], "--effort"),
        ({}, ["--answer", "yes"], "KEY=CHOICE"),
        ({}, ["--faculty", "absent.csv"], "does not exist"),
        ({}, ["--out", "plan.csv/inside.csv"], "plan.csv: A file is in the way."),
        ({"drive/faculty.csv": ""}, [], "faculty"),
        ({"drive/drive.toml": "panel_size = 0"}, [], "panel_size"),
        ({"drive/pins.csv": "candidate,faculty\nc1,f1\nc1,f2\nc1,f3\n"}, [], "only 2"),
        ({"panels.csv": "candidate,panel\nc1,f9\n"}, ["--panels-from", "panels.csv"], "row 2"),
    ],
)
def test_bad_input_exits_with_2_and_leaves_the_old_plan(files, arguments, cause):
    for name, text in {**files, "plan.csv": "old"}.items():
        Path(name).write_text(text)

    result = rap("plan", *arguments)

    assert (result.exit_code, Path("plan.csv").read_text()) == (2, "old")
    assert cause in result.stderr


@pytest.mark.parametrize(
    ("slots", "said"),
    [
        (("", ""), "Placed 2 of 2."),
        (("2", "1"), "No shorter timetable was found"),
        (("1", "7"), "timetabled afresh"),
        (("1", "1"), "Fir is in two interviews in slot 1: Asha and Bo."),
    ],
)
def test_hand_made_panels_stay_and_their_times_are_checked(slots, said):
    Path("panels.csv").write_text("candidate,panel,slot\nc1,Fir,{}\nc2,f1;f2,{}\n".format(*slots))

    result = rap("plan", "--panels-from", "panels.csv")

    assert (result.exit_code, said in result.stderr) == (0, True)
    assert written("panel") == [("f2",), ("f1;f2",)]
    assert sorted(written("slot")) == [("1",), ("2",)]


def test_rescheduling_an_unchanged_drive_writes_the_same_file():
    rap("plan")

    result = rap("reschedule", "--previous", "plan.csv", "--seed", 9, out="new.csv")

    assert "Candidates moved: 0. Seats changed: 0." in result.stderr
    assert Path("new.csv").read_bytes() == Path("plan.csv").read_bytes()


@pytest.mark.parametrize(
    ("arguments", "day", "panel"),
    [
        (["--now", "2030-06-01T12:00"], "10", "f2;f3"),
        (["--now", "2030-06-10T08:00"], "11", "f2;f3"),
        (["--now", "2030-06-10T08:00", "--insist"], "10", "f2;f3"),
        (["--now", "2030-06-10T09:05"], "10", "f1;f3"),
    ],
)
def test_rescheduling_respects_notice_and_the_past(arguments, day, panel):
    Path("drive/drive.toml").write_text(CALENDAR)
    Path("drive/conflicts.csv").write_text("candidate,faculty\nc1,f1\n")
    Path("old.csv").write_text("candidate,slot,panel\nc1,1,f1;f3\nc2,2,f2;f3\n")

    assert rap("reschedule", "--previous", "old.csv", *arguments).exit_code == 0

    (start, seated), other = written("start", "panel")
    assert (start[8:10], seated) == (day, panel)
    assert other == ("2030-06-10T09:30+00:00", "f2;f3")


def test_a_time_that_cannot_be_read_is_refused():
    rap("plan")

    result = rap("reschedule", "--previous", "plan.csv", "--now", "soon", out="new.csv")

    assert (result.exit_code, Path("new.csv").exists()) == (2, False)


@needs_shared
@pytest.mark.parametrize("name", ["vis-150", "defences"])
def test_a_real_drive_meets_its_targets(name):
    folder, limit = SHARED / "data" / name, ("--max-load", real.LOAD_LIMITS[name])

    result = rap("plan", *limit, "--score", "paper", folder=folder)

    figures = check_plan(folder, "plan.csv", *limit)
    assert (result.exit_code, real.misses(figures, real.TARGETS[name])) == (0, [])
    shown = float(result.stderr.partition("Topics covered: ")[2].partition("%")[0])
    assert shown == pytest.approx(100 * figures["coverage"], abs=0.056)  # each is rounded


@needs_shared
def test_flow_reaches_the_optimum_that_networkx_finds():
    folder, limit = SHARED / "data" / "vis-557", ("--max-load", 31)

    rap("plan", *limit, "--panels", "flow", "--colouring", "chaitin", folder=folder)

    figures = check_plan(folder, "plan.csv", *limit)
    problem = real.real_drive("vis-557").problem()
    seats = paper_seats(problem)
    columns = {member.id: f for f, member in enumerate(problem.faculty)}
    panels = [[columns[id] for id in panel.split(";")] for (panel,) in written("panel")]
    assert (figures["faults"], figures["wasted_seats"]) == ([], figures["wasted_bound"])
    assert total(seats, panels) == pytest.approx(total(seats, networkx_panels(seats)), abs=1e-9)


@needs_shared
def test_a_real_calendar_is_planned_and_survives_its_busiest_panelist_leaving():
    folder, limit = shutil.copytree(SHARED / "data" / "vis-calendar", "real"), ("--max-load", 12)
    rap("plan", *limit, "--score", "paper", folder=folder, out="old.csv")
    assert real.misses(check_plan(folder, "old.csv", *limit), real.TARGETS["vis-calendar"]) == []
    seats = [id for (panel,) in written("panel", file="old.csv") for id in panel.split(";")]
    leaver = max(seats, key=seats.count)
    with Path(folder, "busy.csv").open("a") as busy:
        busy.write(f"{leaver},2030-01-01T00:00+00:00,2031-01-01T00:00+00:00\n")

    rap("reschedule", "--previous", "old.csv", "--now", "2030-01-01", *limit, folder=folder)

    figures = check_plan(folder, "plan.csv", *limit, "--previous", "old.csv")
    assert (figures["faults"], figures["placed"]) == ([], 120)
    assert figures["moved"] <= 1
    assert figures["new_seats"] <= 2 * seats.count(leaver) + 3 * figures["moved"]
