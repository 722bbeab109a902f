import os
import subprocess
import sys

import pytest
from typer.testing import CliRunner

from bot.cli import app

TOPICS = (
    'domain,topic\nAI,Machine learning\nAI,Robotics\nMaths,"Géométrie, discrete"\nMaths,=Sums\n'
)
STATEMENTS = (
    'id,text\n007,"ML, machine learning\nand some robotics"\nb,Geometrie\nc,hello\nd,sums\n'
)
PRINTED = 'id,topics\n007,Machine learning;Robotics\nb,"Géométrie, discrete"\nc,\nd,\'=Sums\n'


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "topics.csv").write_text(TOPICS, encoding="utf-8")
    (tmp_path / "statements.csv").write_text(STATEMENTS, encoding="utf-8")
    (tmp_path / "cvs").mkdir()


def suggest(*arguments):
    return CliRunner().invoke(app, ["suggest", "--no-model", "--topics", "topics.csv", *arguments])


def test_everyone_gets_a_row_with_their_topics_best_first():
    result = suggest("statements.csv")

    assert (result.exit_code, result.stdout) == (0, PRINTED)
    assert result.stderr == "No topic was found for 1 of 4.\n"


def test_top_limits_the_topics():
    assert "\n007,Machine learning\n" in suggest("statements.csv", "--top", "1").stdout


def test_a_folder_is_read_past_a_damaged_document(tmp_path):
    documents = {"a.txt": "Robotics", "a.md": "ML", "b.pdf": "Sign in", ".DS_Store": "\0"}
    for name, text in documents.items():
        (tmp_path / "cvs" / name).write_text(text)

    result = suggest("cvs")

    assert (result.exit_code, result.stdout) == (1, "id,topics\na,Machine learning;Robotics\nb,\n")
    assert result.stderr.startswith("b.pdf: That document seems to be damaged")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["absent.csv"], "absent.csv"),
        (["cvs"], "no documents"),
        (["statements.csv", "--top", "0"], "--top"),
    ],
)
def test_bad_input_prints_no_rows_and_names_the_cause(arguments, cause):
    result = suggest(*arguments)

    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr


def test_with_no_model_to_be_had_it_says_so_and_prints_utf_8_by_words(tmp_path):
    offline = {"HF_HUB_OFFLINE": "1", "HF_HUB_CACHE": str(tmp_path), "PYTHONIOENCODING": "ascii"}
    command = [sys.executable, "-c", "from bot.cli import main; main()", "suggest"]

    result = subprocess.run(
        [*command, "--topics", "topics.csv", "statements.csv"],
        env=os.environ | offline,
        capture_output=True,
        encoding="utf-8",
        check=True,
    )

    assert result.stdout == PRINTED
    assert result.stderr.count("Suggesting topics by words alone") == 1
