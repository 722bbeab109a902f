import re
from datetime import date, time
from pathlib import Path

import pytest

from rap_core.config import DriveConfig
from rap_core.times.typed import parse_day, parse_days, parse_hours, parse_zone

EXAMPLE = Path(__file__).parents[2] / "config/drive.toml"
JUNE = tuple(date(2030, 6, day) for day in (10, 11, 12))
LUNCH = (time(13), time(14))


def test_the_example_reads_and_shows_every_setting(read):
    text = re.sub(r"(?m)^# (?=\w+ = )", "", EXAMPLE.read_text())
    assert set(re.findall(r"(?m)^(\w+) = ", text)) == set(DriveConfig.model_fields)
    config = read({"drive.toml": text}).config
    assert (config.days, config.breaks, config.max_load) == (JUNE, (LUNCH,), 12)


@pytest.mark.parametrize(
    ("line", "field", "value"),
    [
        ('days = "10-12 June 2030"', "days", JUNE),
        ('[calendar]\nHours = "9 to 5"', "hours", (time(9), time(17))),
        ('hours = ["05:00", "08:00"]', "hours", (time(5), time(8))),
        ("hours = [10, 16]", "hours", (time(10), time(16))),
        ('breaks = ["13:00", "14:00"]', "breaks", (LUNCH,)),
        ('breaks = "1-2pm"', "breaks", (LUNCH,)),
        ("timezone = “bangalore”", "time_zone", "Asia/Kolkata"),
        ('name\xa0= "True d’été “A”"', "name", "True d’été “A”"),
        ("name = “d’été”", "name", "d’été"),
        ("rooms = 2", "rooms", ("Room 1", "Room 2")),
        ("rooms = [101, 102]", "rooms", ("101", "102")),
        ('slot-minutes = "45 min"', "slot_minutes", 45),
        ('panels = "Edge sorting."', "panels", "edge-sorting"),
        ("replace_panelists = False", "replace_panelists", False),
    ],
)
def test_settings_as_people_type_them(read, line, field, value):
    assert getattr(read({"drive.toml": line}).config, field) == value


def test_a_room_is_only_a_name(issues):
    (issue,) = issues({"drive.toml": '[[rooms]]\nname = "A"'})
    assert "plain text" in issue.message


def test_hours_the_wrong_way_round_get_a_note(read, caplog):
    read({"drive.toml": 'breaks = ["14:00", "13:00"]'})
    assert "line 1: An end before its start" in caplog.text


def test_every_bad_setting_is_reported_with_its_line(issues):
    found = issues(
        {"drive.toml": 'panel_sise = 3\npanel_size = 9\nseed = true\ntime_zone = "IST"\n'}
    )
    assert [issue.where for issue in found] == [f"drive.toml, line {n}" for n in (1, 2, 3, 4)]
    assert found[0].message.endswith("Did you mean panel_size?")


@pytest.mark.parametrize(
    "text",
    [
        "10-12 June",
        "June 10, 11 and 12",
        "Mon 10 June to Wed 12 June 2030",
        "2030-06-10 - 2030-06-12",
        "10.6.2030-12.6.2030",
        "10th, 11th & 12th of June",
        "mon-wed",
    ],
)
def test_typed_days(text):
    assert parse_days(text, date(2030, 6, 8)) == JUNE


@pytest.mark.parametrize(
    "text",
    ["", "soon", "03/04", "31 June", "12-10 June", "Tue 10 June", "10", "1 Jan 2030 - 1 Jan 2040"],
)
def test_unclear_days_get_a_sentence(text):
    with pytest.raises(ValueError, match=r"\.$"):
        parse_days(text, date(2030, 6, 8))


def test_one_day_among_several():
    assert {parse_day(text, JUNE) for text in ("Tue", "11", "June 11th", "11/06")} == {JUNE[1]}
    with pytest.raises(ValueError, match="not one of the days"):
        parse_day("Friday", JUNE)


@pytest.mark.parametrize(
    ("text", "start", "end"),
    [
        ("9-5", 9, 17),
        ("2-6", 14, 18),
        ("7-9 pm", 19, 21),
        ("6-10", 6, 10),
        ("11 to 1pm", 11, 13),
        ("22:00-02:00", 22, 2),
        ("0900-1700", 9, 17),
    ],
)
def test_typed_hours(text, start, end):
    assert parse_hours(text) == (time(start), time(end))


@pytest.mark.parametrize(
    ("text", "zone"),
    [
        ("new york", "America/New_York"),
        ("India", "Asia/Kolkata"),
        ("Mysore, India", "Asia/Kolkata"),
        ("Asia/Bangalore", "Asia/Kolkata"),
        ("Pacific Standard Time", "America/Los_Angeles"),
        ("gmt+5:30", "UTC+05:30"),
        ("europe/berlin", "Europe/Berlin"),
    ],
)
def test_typed_zones(text, zone):
    assert parse_zone(text) == zone


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("Singapre", "Did you mean Singapore"),
        ("Atlantis", "do not know"),
        ("West", "do not know"),
        ("Paris, Texas", "do not know"),
        ("America/Berlin", "do not know"),
        ("Georgia", "several"),
    ],
)
def test_a_zone_is_never_guessed(text, advice):
    with pytest.raises(ValueError, match=advice):
        parse_zone(text)
