import csv
import random
from datetime import date
from zoneinfo import ZoneInfo

import pytest

from benchmarks import sentences
from rap_core.sentences.availability import Calendar
from rap_core.sentences.reading import read, read_for_coordinator
from rap_core.times.spans import shared
from tests.shared_data import needs_shared

DAYS = [date(2030, 6, day) for day in (10, 11, 12)]
CALENDAR = Calendar(DAYS, ZoneInfo("Asia/Kolkata"), date(2030, 6, 9))


@pytest.mark.parametrize(
    "path",
    [pytest.param(sentences.SHARED, marks=needs_shared), sentences.OWN / "seen.csv"],
    ids=["shared", "seen"],
)
def test_sentences_are_read_rightly_through_the_conversation(path):
    with sentences.published_drive() as store:
        counts, faults = sentences.score(store, path)
    assert counts["right"] >= 0.98 * counts.total(), faults
    assert counts["wrong"] <= 0.01 * counts.total(), faults


def wordings():
    with (sentences.OWN / "harder.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def test_chatter_changes_nothing_and_a_busy_time_is_seldom_missed():
    changes = {"busy": [], "other": [], "thanks": []}
    for row in wordings():
        if row["role"] != "coordinator" and row["meaning"] in changes:
            reading = read(row["text"], CALENDAR, row["role"] == "faculty")
            changes[row["meaning"]].append((reading.has_changes, row["text"]))
    assert [text for changed, text in changes["other"] + changes["thanks"] if changed] == []
    missed = [text for changed, text in changes["busy"] if not changed]
    assert len(missed) <= 0.01 * len(changes["busy"]), missed


@pytest.mark.parametrize("verb", ["come", "make it", "attend", "be there", "do"])
@pytest.mark.parametrize("when", ["Tuesday", "on the 11th after 2", "tomorrow morning"])
def test_a_negation_turns_the_reading_round(verb, when):
    can, cannot = (read(f"I {w} {verb} {when}", CALENDAR, False).times for w in ("can", "can't"))
    assert can.free == cannot.busy != ()
    assert not shared(can.busy, cannot.busy)


def test_any_run_of_words_gets_a_reading_that_does_not_contradict_itself():
    draw, words = random.Random(18), [word for row in wordings() for word in row["text"].split()]
    words += [
        "31/2",
        "25:00",
        "0",
        "99",
        "NAMEz",
        "NAMEa",
        "\\1",
        "(",
        "²",
        "IST",
        "UTC+99",
        "-",
    ] * 20
    for _ in range(600):
        text = " ".join(draw.choices(words, k=draw.randint(1, 14)))
        names = [name for name in ("Asha", "Heron", "Larch") if name in text.split()]
        for reading in (
            read(text, CALENDAR, True, names),
            read_for_coordinator(text, CALENDAR, names),
        ):
            assert not shared(reading.times.busy, reading.times.free), text
            assert set(reading.named) <= set(range(len(names))), text


@pytest.mark.parametrize(
    "text",
    [
        "I will be 15 minutes late",
        "I'll be 1 hour late on Tuesday",
        "I will be late by 10 mins",
        "my flight is delayed by 2 hours",
        "stuck in traffic, sorry",
    ],
)
def test_the_length_of_a_delay_is_no_hour_of_the_day(text):
    for reading in (read(text, CALENDAR, True), read_for_coordinator(text, CALENDAR)):
        assert (reading.request, reading.has_changes) == ("late", False)


@pytest.mark.parametrize(
    "text",
    ["I will not be there", "I cannot confirm yet", "I accept if it is funded", "can I accept?"],
)
def test_a_doubt_is_no_agreement(text):
    assert read(text, CALENDAR, False).request != "agree"
