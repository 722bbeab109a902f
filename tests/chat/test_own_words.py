import json
from dataclasses import replace

import pytest
from sqlalchemy import func, select

from bot.drives.intake import setup
from bot.store.tables.matching import OwnText, TextEncoding
from rap_core.drive import Drive
from rap_core.files import read_drive
from rap_core.matching import encoding
from rap_core.model import Wish
from tests.core.test_excerpts import CV
from tests.drives import small_drive, with_changed

PAPERS = {
    "Prof. Teak": "Gaits of a walking robot\nLegged robots on rough ground",
    "Prof. Neem": "A verified optimizing compiler\nRegister allocation in a compiler",
}


def stored(world, table):
    with world.store.read() as session:
        return session.scalar(select(func.count()).select_from(table))


def person(world, id):
    problem = world.today().problem
    return next(one for one in (*problem.candidates, *problem.faculty) if id in (one.id, one.name))


@pytest.fixture
async def asha(world):
    """A candidate at the topics question, with the starter list."""
    world.load(Drive(topics=setup.starter_topics()))
    asha = world.user("Asha Ibis")
    await asha.open((await world.open_links())[0])
    await asha.tap("That is right")
    return asha


@pytest.mark.parametrize(
    "typed",
    [
        "ML, NLP and computer vision",
        "I work on ml, nlp & CV.",
        "machine lerning; NLP; vision",
    ],
)
async def test_a_typed_list_is_ticked_in_one_tap(world, asha, typed):
    three = ["Machine learning", "Natural language processing", "Computer vision"]
    assert "Do you mean {}, {} and {}?".format(*three) in await asha.say(typed)
    assert world.stored("Asha Ibis").topics == []
    await asha.tap("Yes, tick all 3")
    assert [topic.name for topic in world.stored("Asha Ibis").topics] == three
    assert stored(world, OwnText) == 0


async def test_a_list_says_what_it_missed_and_takes_nothing_that_is_denied(asha):
    shown = await asha.say("virtual and augmented reality, compilers and qzxqzx")
    assert "mean Virtual and augmented reality and Compilers?" in shown
    assert "no topic for: qzxqzx" in shown
    await asha.say("ML and NLP, but not computer vision")
    assert not any(label.startswith("Yes") for label in asha.labels)


@pytest.mark.both_databases
async def test_a_cv_is_cut_down_encoded_shown_and_forgotten(world, asha):
    shown = await asha.send_file("cv.txt", CV)
    assert "I have kept what this says about research" in shown
    assert "Robotics" in asha.labels
    assert "I have that already" in await asha.send_file("cv.txt", CV)
    assert "Statement: “Legged robots" in await asha.tap("Done")
    assert (stored(world, OwnText), stored(world, TextEncoding)) == (1, 1)
    await asha.say("/mydata")
    (kept,) = json.loads(asha.file("my-data.json"))["drives"][0]["own_words"]
    assert kept == person(world, "Asha Ibis").statement
    assert "98765" not in kept

    await asha.say("/forget")
    await asha.tap("Yes, erase")
    assert (stored(world, OwnText), stored(world, TextEncoding)) == (0, 0)


async def test_a_second_text_adds_to_the_first_and_either_can_be_removed(world, asha):
    first, second = "I would like to teach legged robots how to walk.", CV
    await asha.say(first)
    await asha.send_file("cv.txt", second)
    await asha.tap("Done")
    statement = person(world, "Asha Ibis").statement
    assert statement.startswith(f"{first}\n\nLegged")
    assert world.today().problem.encoded[statement].stems == encoding.encode(statement, False).stems
    await asha.tap("Statement")
    removal = asha.button("✕ 2")
    await asha.press(*removal)
    await asha.press(*removal)
    assert person(world, "Asha Ibis").statement == first


async def test_a_drive_needs_no_topic_list(world):
    world.load(replace(small_drive(0, 0, panel_size=1), topics={}))
    links = await world.open_links()
    for name, titles in PAPERS.items():
        professor = world.user(name)
        await professor.open(links[1])
        assert "Paste the titles" in await professor.tap("That is right")
        assert "I have kept 2 titles" in await professor.say(titles)
        await professor.tap("Done")
        await world.coordinator.tap("Approve")
    for name, words in ("Asha", "Robots that walk"), ("Bo", "I verified an optimising compiler."):
        candidate = world.user(name)
        await candidate.open(links[0])
        await candidate.tap("That is right")
        await candidate.say(words)
        await candidate.tap("Done")
    await world.publish()
    assert "Prof. Teak: closest paper “Gaits of a walking robot”" in await world.coordinator.say(
        "/why Asha"
    )
    assert (await world.coordinator.say("/why Bo")).endswith("“A verified optimizing compiler”")


async def test_faculty_may_add_what_they_can_also_examine_and_send_bibtex(joined):
    teak = joined.people["f1"]
    await teak.tap("Change topics", "I can also examine")
    assert "one of your expert topics" in await teak.tap("⭐ Vision")
    await teak.say("compil")
    await teak.tap("Compilers", "‹ Expert topics")
    await teak.send_file("mine.bib", "@book{k, author = {Teak, A.}, title = {Seeing {3D} shapes}}")
    assert "Can also examine: Compilers\nPapers: 1" in await teak.tap("Done")
    assert person(joined, "f1").also == {"Compilers"}
    assert person(joined, "f1").papers == ("Seeing 3D shapes",)
    asha = joined.people["c1"]
    assert "Only faculty" in await asha.press(asha.last, f"also_topics:{joined.stored('c1').id}:0")


@pytest.mark.both_databases
async def test_files_bring_it_all_in_and_the_export_takes_it_out(world, tmp_path):
    drive = with_changed(small_drive(), "c1", statement="Robots that walk.")
    drive = with_changed(drive, "f1", also=frozenset({"Compilers"}), papers=("Gaits", "Feet"))
    drive = replace(drive, wishes=frozenset({Wish("c1", "f2", "faculty", wanted=False)}))
    world.load(drive)
    await world.settled()
    problem = world.today().problem
    assert (problem.candidates, problem.faculty) == (drive.candidates, drive.faculty)
    assert problem.wishes == drive.wishes
    assert problem.encoded.keys() == {"Robots that walk.", "Gaits", "Feet", *drive.topics}

    await world.stop()
    world.load(with_changed(drive, "f1", papers=("Gaits", "Knees")))
    assert person(world, "f1").papers == ("Gaits", "Knees")
    assert stored(world, TextEncoding) == 2, "what stays is not encoded again"

    await world.start()
    await world.coordinator.say("/export")
    archive = next(m.file for m in world.coordinator.messages if m.file and ".zip" in m.file.name)
    (tmp_path / "export.zip").write_bytes(archive.data)
    exported, problem = read_drive(tmp_path / "export.zip"), world.today().problem
    assert (exported.candidates, exported.faculty) == (problem.candidates, problem.faculty)
    assert exported.wishes == drive.wishes
