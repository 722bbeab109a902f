import csv
from collections import Counter
from datetime import date
from pathlib import Path

from rap_core.sample import sample_drive

with (Path(__file__).parents[2] / "config/topics.csv").open(encoding="utf-8") as file:
    TOPICS = {row["topic"]: row["domain"] for row in csv.DictReader(file)}
DAYS = [date(2030, 6, day) for day in (12, 13, 14)]


def test_the_seed_decides_the_drive():
    drive = sample_drive(40, 10, TOPICS, days=DAYS)
    assert drive == sample_drive(40, 10, TOPICS, days=DAYS)
    assert drive != sample_drive(40, 10, TOPICS, seed=2, days=DAYS)


def test_without_days_there_is_no_calendar():
    drive = sample_drive(40, 10, TOPICS)
    assert (drive.slots, drive.config.rooms) == ((), ())
    assert not any(person.busy for person in drive.candidates + drive.faculty)


def test_availability_is_patchy_but_everyone_can_come():
    drive = sample_drive(150, 55, TOPICS, days=DAYS)
    free = [sum(map(person.is_free, drive.slots)) for person in drive.candidates + drive.faculty]
    assert 0 < min(free) < max(free) == len(drive.slots)
    assert len(drive.slots) * len(drive.config.rooms) > 150


def test_a_large_drive_has_distinct_people_and_both_popular_and_rare_topics():
    drive = sample_drive(3000, 100, TOPICS)
    people = drive.candidates + drive.faculty
    assert len({person.name for person in people}) == len({person.id for person in people}) == 3100
    wanted = Counter(topic for candidate in drive.candidates for topic in candidate.topics)
    assert wanted.keys() <= TOPICS.keys()
    assert max(wanted.values()) > 10 * min(wanted.values())
    assert 0 < len(drive.conflicts) < 400
