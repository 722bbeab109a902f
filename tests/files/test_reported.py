"""Files in the shapes that real tools export, each beside its right values."""

import pytest

from rap_core.files import InputError, read_drive, read_upload
from tests.shared_data import SHARED, needs_shared

pytestmark = needs_shared
REPORTED = SHARED / "forms/reported"
RATINGS = {"2": "yes", "1": "yes", "minus-1": "no", "minus-2": "no"}
ANSWERS = {
    "only-no-marks": {"busy.empty": "yes"},
    "signed-ratings": {f"faculty.rating.{mark}": answer for mark, answer in RATINGS.items()},
}
READ = (
    *("comma-in-time-options", "ignored-poll-file", "survey-with-row-numbers"),
    *("day-and-time-columns", "turned-grid-extra-row", "one-day-times-only"),
    *("times-spill-past-header", "poll-french-weekdays", "two-header-conflicts"),
)


def meaning(drive):
    people = (*drive.faculty, *drive.candidates)
    return drive.conflicts, [(p.id, p.topics, list(map(p.is_free, drive.slots))) for p in people]


@pytest.mark.parametrize("name", [*READ, *ANSWERS])
def test_it_gives_the_right_values(name):
    if answers := ANSWERS.get(name, {}):
        with pytest.raises(InputError) as asked:
            read_drive(REPORTED / name)
        assert {issue.key for issue in asked.value.issues} == set(answers)
    drive = read_drive(REPORTED / name, answers=answers)
    assert meaning(drive) == meaning(read_drive(REPORTED / name / "clean"))


@pytest.mark.parametrize("name", READ)
def test_it_does_so_as_an_upload_too(name, tmp_path):
    for table in ("candidates.csv", "faculty.csv", "drive.toml"):
        (tmp_path / table).write_bytes((REPORTED / name / table).read_bytes())
    (file,) = (f for f in (REPORTED / name).glob("*.csv") if not (tmp_path / f.name).exists())
    upload = read_upload(file.name, file.read_bytes(), read_drive(tmp_path))
    assert meaning(upload.drive) == meaning(read_drive(REPORTED / name / "clean"))


def test_the_codes_of_choices_are_refused_by_name():
    with pytest.raises(InputError, match="Export the choices as text") as refusal:
        read_drive(REPORTED / "choice-codes")
    assert not any(issue.key for issue in refusal.value.issues)
