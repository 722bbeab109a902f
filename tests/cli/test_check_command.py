import io

import pytest
from PIL import Image, ImageColor
from typer.testing import CliRunner

from bot.cli import app
from rap_core.reports.canvas import AMBER

FILES = {
    "drive.toml": 'days = "10-11 June 2030"\nhours = "9:00-13:00"\nslot_minutes = 60\n',
    "faculty.csv": "id,name,topics,phone\nf1,Ada Elm,Logic,12\nf2,Bo Fir,Vision,34\n",
    "candidates.csv": "id,name,topics\nc1,Cy Oak,Logic\n",
    "export (3).csv": "Name,Mon 9-11,Mon 11-1,Tue 9-1\n"
    "Ada Elm,Yes,No,If need be\nBo Fir,No,No,Yes\n",
    "budget.csv": "item,cost\ntea,12\n",
}


@pytest.fixture
def check(tmp_path):
    def run(*options, **files):
        for name, text in (FILES | {f"{k}.csv": v for k, v in files.items()}).items():
            (tmp_path / name).write_text(text)
        return CliRunner().invoke(app, ["check", str(tmp_path), *options])

    return run


def test_it_shows_the_reading_and_writes_nothing(check, tmp_path):
    result = check()
    assert result.exit_code == 0
    lines = [" ".join(line.split()) for line in result.stdout.splitlines()]
    assert {
        "Read 1 candidate, 2 faculty, 2 topics and 0 conflicts.",
        "Says: Name: Bo Fir | Mon 9-11: No | Mon 11-1: No | Tue 9-1: Yes",
        "Read as: Free Tue 11 Jun 09:00-13:00.",
        *("Ada Elm ##.. ????", "Bo Fir .... ####", "All 2 55.. ####"),
        'faculty.csv, row 1: These columns are not used: "phone".',
    } <= set(lines)
    assert "budget.csv: This is not read" in result.stdout
    assert {path.name for path in tmp_path.iterdir()} == set(FILES)


def test_a_doubt_ends_it_as_it_ends_planning(check):
    result = check(conflicts="candidate,faculty\nCy Oak,Ada Elk\n")
    assert result.exit_code == 2
    assert "--answer conflicts.faculty.ada-elk=f1" in result.stderr
    assert "Never meets Ada Elm." in check("--answer", "conflicts.faculty.ada-elk=f1").stdout


@pytest.mark.parametrize("others", [1, 2_000])
def test_the_picture_shows_few_people_and_many(check, tmp_path, others):
    roster = "id,name,topics\n" + "".join(f"c{n},Person {n},Logic\n" for n in range(others))
    path = tmp_path / "out/who.png"
    assert check("--picture", str(path), candidates=roster).exit_code == 0
    picture = Image.open(io.BytesIO(path.read_bytes()))
    assert ImageColor.getrgb(AMBER) in {colour for _, colour in picture.getcolors(10_000)}
