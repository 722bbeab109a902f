import json
from dataclasses import replace

import pytest

from rap_core.model import Wish
from tests.drives import small_drive


@pytest.fixture
async def asked(world):
    world.load(small_drive(ask_for_wishes=True))
    await world.join()
    return world


async def test_nobody_meets_wishes_until_the_coordinator_turns_them_on_and_asks(joined):
    asha, coordinator = joined.people["c1"], joined.coordinator
    assert "Wishes" not in asha.labels
    assert "does not ask for wishes" in await asha.say("/wishes")
    await coordinator.say("/wishes")
    await coordinator.tap("Turn them on")
    asking = coordinator.button("Ask 12 people")
    joined.catch_up()
    await coordinator.press(*asking)
    assert len(joined.told()) == 12
    await coordinator.press(*asking)
    assert joined.told() == {}
    assert "name up to 3 faculty" in await asha.tap("Choose")


@pytest.mark.both_databases
async def test_a_candidate_names_up_to_three(asked):
    asha = asked.people["c1"]
    await asha.tap("Wishes", "Prof. Teak", "Prof. Neem")
    await asha.say("aldr")
    await asha.tap("Prof. Alder", "List all")
    assert "up to 3" in await asha.tap("Prof. Cedar")
    assert "like to meet: Prof. Teak and Prof. Alder" in await asha.tap("✅ Prof. Neem", "Done")
    assert asked.today().problem.wishes == {Wish("c1", f, "candidate") for f in ("f1", "f3")}


async def test_the_survey_asks_a_candidate_last_and_can_be_skipped(asked):
    gita = asked.user("Gita")
    await gita.open((await asked.open_links())[0])
    shown = await gita.tap("That is right", "Vision", "Done", "I can make them all")
    assert "4 of 4: Whom would you like to meet?" in shown
    assert "All saved" in await gita.tap("Skip")


async def test_faculty_mark_their_best_twenty_without_those_they_must_not_examine(world):
    drive = small_drive(30, ask_for_wishes=True)
    worst = Wish("c28", "f1", "candidate")
    world.load(replace(drive, conflicts=frozenset({("c1", "f1")}), wishes=frozenset({worst})))
    await world.join(but=[one.id for one in drive.candidates])
    teak = world.people["f1"]
    pages = [await teak.tap("Wishes")]
    assert pages[0].startswith("Closest to your work: 1 to 5 of 20")
    assert pages[0].count("Vision; Robotics") + pages[0].count("Robotics; Databases") == 5
    first, second = (label[2:] for label in teak.labels[0:4:2])
    await teak.tap(f"👍 {first}")
    await teak.press(teak.last, teak.last.buttons[1][1].data)
    pages += [await teak.tap("Next") for _ in range(3)]
    assert "Asha Ibis" not in "".join(pages)
    assert "Candidate 28" not in "".join(pages), "a candidate's wish does not show in the order"
    assert f"Would like to meet: {first}\nRather not: {second}" in await teak.tap("Done")
    await teak.tap("Wishes", f"✅ {first}")
    assert world.today().problem.wishes == {
        worst,
        Wish(world.stored(second).code, "f1", "faculty", False),
    }


async def test_a_wish_is_met_explained_and_kept_from_the_other_side(asked):
    asha, neem, coordinator = asked.people["c1"], asked.people["f2"], asked.coordinator
    await asha.tap("Wishes", "Prof. Neem")
    assert "Wishes met: 1 of 1 from candidates." in await coordinator.say("/plan")
    assert "Prof. Neem: Robotics. The candidate asked for them" in await coordinator.say("/why c1")
    await neem.say("/mydata")
    assert json.loads(neem.file("my-data.json"))["drives"][0]["wishes"] == []
    await asha.say("/mydata")
    mine = json.loads(asha.file("my-data.json"))["drives"][0]["wishes"]
    assert mine == [{"faculty": "Prof. Neem", "wanted": True}]
    await asha.say("/forget")
    await asha.tap("Yes, erase")
    assert asked.today().problem.wishes == set()


async def test_a_coordinator_on_the_panel_is_not_shown_the_wish_about_them(world):
    wishes = frozenset({Wish("c1", "f2", "candidate")})
    world.load(replace(small_drive(ask_for_wishes=True), wishes=wishes))
    coordinator = world.coordinator
    await coordinator.open(next(row["link"] for row in world.links() if row["id"] == "f2"))
    await coordinator.say("/plan")
    assert "Prof. Neem: Robotics\n" in await coordinator.say("/why c1") + "\n"
    assert "like to meet" not in await coordinator.say("/find c1")
    assert "private" in await coordinator.press(coordinator.last, f"wishes:{world.stored('c1').id}")


async def test_a_file_leaves_wishes_that_were_given_in_chat(asked):
    await asked.people["c1"].tap("Wishes", "Prof. Neem")
    rows = "candidate,faculty,from,wish\nc1,f2,candidate,no\nc2,f2,candidate,yes\n"
    assert "1 wish" in await asked.coordinator.send_file("wishes.csv", rows)
    await asked.coordinator.press(asked.coordinator.last, asked.coordinator.last.buttons[0][0].data)
    assert asked.today().problem.wishes == {Wish(c, "f2", "candidate") for c in ("c1", "c2")}
