"""A record passes to an account only by its own link, and never swallows another unasked."""

from dataclasses import replace

import pytest

from tests.chat.scoring import score_all
from tests.drives import small_drive, with_changed


def link_of(world, id):
    return next(row["link"] for row in world.links() if row["id"] == id)


def candidate(world, id):
    return next(c for c in world.today().problem.candidates if c.id == id)


async def signed_up(world, name):
    user = world.user(name)
    await user.open((await world.open_links())[0])
    await user.tap("That is right", "Compilers", "Done")
    return user


@pytest.fixture
def listed(world):
    world.load(with_changed(small_drive(), "c1", email="asha@example.org", dossier="file 17"))
    return world


async def test_a_sign_up_who_opens_anothers_link_takes_nothing_over(listed, coordinator):
    asha, old_link = candidate(listed, "c1"), link_of(listed, "c1")
    mallory = await signed_up(listed, "Mal Shrike")
    assert "asked the coordinator" in await mallory.open(old_link)
    await mallory.open(old_link)
    assert coordinator.reads().count("personal link of Asha Ibis (c1)") == 1
    assert (candidate(listed, "c1"), listed.stored("c1").account_id) == (asha, None)

    assert "made a new one" in await coordinator.tap("Compare them", "two people")
    assert "no longer valid" in await listed.user("Mal again").open(old_link)
    assert "Asha Ibis" in await listed.user("Asha").open(link_of(listed, "c1"))


async def test_this_is_not_me_gives_the_record_back(listed, coordinator):
    stranger, old_link = listed.user("Stranger"), link_of(listed, "c1")
    await stranger.open(old_link)
    await stranger.tap("This is not me")
    button = stranger.button("Yes, give it back")
    assert "no longer Asha Ibis" in await stranger.press(*button)
    assert "The link of Asha Ibis went to someone else" in coordinator.reads()
    assert "no longer valid" in await stranger.open(old_link)

    owner = listed.user("Asha")
    await owner.open(link_of(listed, "c1"))
    await stranger.press(*button)
    assert listed.stored("c1").account_id == owner.id


async def test_a_stray_tap_on_this_is_not_me_loses_no_score(joined, coordinator):
    teak = joined.people["f1"]
    stray = teak.button("This is not me")
    await joined.publish("/plan review")
    await score_all(joined)
    before = await coordinator.say("/status")
    assert "every answer and score that you gave here is undone" in await teak.press(*stray)
    assert await coordinator.say("/status") == before


@pytest.mark.both_databases
async def test_a_changed_name_is_reported_and_the_owner_restored(listed, coordinator):
    asha, stranger = candidate(listed, "c1"), listed.user("Stranger")
    await stranger.open(link_of(listed, "c1"))
    await stranger.tap("Change name")
    await stranger.say("Mal Shrike")
    await stranger.tap("Change topics", "Compilers", "Vision", "Done")
    await stranger.tap("Change times", "Mon 11 Jun", "Done", "Withdraw", "Yes")
    assert "Asha Ibis (c1) has changed the name to Mal Shrike" in coordinator.reads()

    assert "back to Asha Ibis (c1)?" in await coordinator.tap("Restore the owner")
    yes = coordinator.button("Yes, restore")
    assert link_of(listed, "c1") not in await coordinator.say("/status")
    assert (await coordinator.press(*yes)).count(link_of(listed, "c1")) == 1
    assert candidate(listed, "c1") == asha
    assert "for people in the drive" in await stranger.say("/me")

    owner = listed.user("Asha")
    await owner.open(link_of(listed, "c1"))
    assert "changed since you last looked" in await coordinator.press(*yes)
    assert listed.stored("c1").account_id == owner.id


async def test_a_strangers_forget_leaves_the_owner_and_her_interview(listed, coordinator):
    await listed.publish()
    asha, plan, stranger = candidate(listed, "c1"), listed.plan, listed.user("Stranger")
    await stranger.open(link_of(listed, "c1"))
    await stranger.say("/me")
    await stranger.tap("Change topics", "Compilers")
    await stranger.say("/forget")
    assert "whom I have asked" in await stranger.tap("Yes, erase")
    assert (candidate(listed, "c1"), listed.plan) == (asha, plan)
    assert "Erase Asha Ibis (c1)" in coordinator.reads()

    erase = coordinator.button("Yes, erase the record")
    await coordinator.tap("Restore the owner", "Yes, restore")
    assert "dealt with" in await coordinator.press(*erase)
    owner = listed.user("Asha")
    assert "Your interview is on" in await owner.open(link_of(listed, "c1"))


async def test_what_a_later_file_said_outlasts_forget(joined, coordinator):
    await coordinator.send_file("candidates.csv", "id,name,topics\nc1,Asha Ibis-Rao,Compilers\n")
    await coordinator.tap("Store it")
    asha = joined.people["c1"]
    await asha.tap("Change topics", "Vision")
    await asha.say("/forget")
    await asha.tap("Yes, erase")
    assert (candidate(joined, "c1").name, candidate(joined, "c1").topics) == (
        "Asha Ibis-Rao",
        {"Compilers"},
    )


async def test_a_sign_up_is_erased_at_once(listed, coordinator):
    gil = await signed_up(listed, "Gil Tern")
    await gil.say("/forget")
    assert "Your data is erased" in await gil.tap("Yes, erase")
    assert (listed.stored("Gil Tern"), coordinator.reads()) == (None, "")


@pytest.mark.parametrize(
    ("sheet", "held_back"),
    [
        ('name,topics\n"IBIS, Asha",Vision\n', True),
        ("id,name,topics\nc1,Aasha Ibis,Vision\n", True),
        ("name,email,topics\nA. Ibis,ASHA@example.org,Vision\n", True),
        ("id,name,topics\nc77,Asha Ibis,Vision\n", False),
    ],
)
async def test_someone_erased_does_not_come_back_with_a_file(listed, coordinator, sheet, held_back):
    asha = listed.user("Asha")
    await asha.open(link_of(listed, "c1"))
    await asha.say("/forget")
    await asha.tap("Yes, erase")
    await coordinator.tap("Yes, erase the record")

    shown = await coordinator.send_file("candidates.csv", sheet)
    assert ("asked to be erased" in shown, "0 new" in shown) == (held_back, held_back)
    if held_back:
        await coordinator.tap("anyway")
    await coordinator.tap("Store it")
    assert len(listed.today().problem.candidates) == 6


async def test_a_corrected_address_ends_the_link_that_went_to_the_wrong_one(listed, coordinator):
    links = listed.links()
    corrected = "id,email\nc1,asha.ibis@example.org\nc2,bo@example.org\n"
    await coordinator.send_file("candidates.csv", corrected)
    await coordinator.tap("Store it")
    [old] = [row for row in links if row not in listed.links()]
    assert old["id"] == "c1"
    assert "no longer valid" in await listed.user("Wrong address").open(old["link"])


@pytest.mark.parametrize("name", ["Asha Ibis", "IBIS Asha", "Aasha Ibis", "Asha K. Ibis"])
async def test_a_sign_up_with_a_listed_name_is_asked_about_once(listed, coordinator, name):
    await listed.join()
    await signed_up(listed, name)
    await coordinator.say("/status")
    assert "is disconnected" in await coordinator.tap("Listed twice?", "(c1)")
    await coordinator.tap("two people")
    await coordinator.say("/status")
    assert "Listed twice?" not in coordinator.labels


async def test_a_merge_confirms_what_it_showed_and_can_be_taken_back(world, coordinator):
    world.load(replace(small_drive(), conflicts=frozenset({("c1", "f1")})))
    before = world.today().problem
    asha = await signed_up(world, "Asha Ibis")
    await coordinator.say("/status")
    await coordinator.tap("Listed twice?", "(c1)")
    await world.user("Somebody").open(link_of(world, "c1"))
    assert "changed since you last looked" in await coordinator.tap("Yes, merge")
    await coordinator.tap("Yes, merge")
    assert (world.stored("c1").account_id, candidate(world, "c1").topics) == (
        asha.id,
        {"Compilers"},
    )

    await coordinator.tap("Personal link", "It was someone else", "Yes, restore")
    after = world.today().problem
    assert (set(after.candidates), after.conflicts) == (set(before.candidates), before.conflicts)


@pytest.mark.parametrize("forgets", [False, True])
async def test_a_strangers_conflicts_are_undone_and_a_coordinators_stay(
    world, coordinator, forgets
):
    world.load(replace(small_drive(), conflicts=frozenset({("c1", "f1")})))
    await world.join()
    stranger = world.people["f1"]
    await stranger.say("/me")
    await stranger.tap("Conflicts", "Asha Ibis", "List all", "Bo Heron", "Dara Myna", "Dara Myna")
    assert coordinator.reads().count("has removed their conflict with") == 1
    await coordinator.say("/find f1")
    await coordinator.tap("Change answers", "Conflicts", "List all", "Chen Koel")
    if forgets:
        await stranger.say("/forget")
        await stranger.tap("Yes, erase")
        assert ("c2", "f1") in world.today().problem.conflicts
        await coordinator.tap("Restore the owner")
    else:
        await coordinator.say("/find f1")
        await coordinator.tap("Personal link", "It was someone else")
    await coordinator.tap("Yes, restore")
    assert world.today().problem.conflicts == {("c1", "f1"), ("c3", "f1")}


@pytest.mark.both_databases
async def test_what_a_coordinator_entered_outlasts_the_stranger(published, coordinator):
    stranger = published.people["f1"]
    await stranger.say("/me")
    await stranger.tap("Change topics", "Compilers", "Done", "Change times", "Tue 12 Jun", "Done")
    await coordinator.say("/find f1")
    await coordinator.tap("Change answers", "Total limit", "4", "Change topics", "Vision")
    await published.publish("/reschedule without Prof. Teak on 11 June 2040")
    await stranger.say("/forget")
    await stranger.tap("Yes, erase")

    problem = published.today().problem
    teak = problem.faculty[0]
    assert (teak.max_load, teak.topics) == (4, {"Robotics", "Databases"})
    assert [teak.is_free(slot) for slot in problem.slots] == [False] * 8 + [True] * 8


async def test_a_sign_up_who_came_back_in_a_file_is_no_strangers_to_erase(world, coordinator):
    world.load(small_drive())
    await coordinator.send_file("candidates.csv", "id,name,topics\nchat-7,Hal Rook,Vision\n")
    await coordinator.tap("Store it")
    stranger = world.user("Stranger")
    await stranger.open(link_of(world, "chat-7"))
    await stranger.say("/forget")
    assert "whom I have asked" in await stranger.tap("Yes, erase")
    assert candidate(world, "chat-7").name == "Hal Rook"


@pytest.mark.parametrize(
    ("was", "is_now", "is_asked"),
    [
        ("Li Wu", "Li Woo", True),
        ("John Smith", "Jon Smyth", True),
        ("A. Ibis", "Asha Ibis", True),
        ("Chris Heron", "Heron, Christopher", True),
        ("Asha Ibis", "Ravi Ibis", False),
        ("Candidate 11", "Candidate 12", False),
    ],
)
async def test_a_corrected_sheet_asks_about_whoever_it_no_longer_has(
    world, coordinator, was, is_now, is_asked
):
    sheet = 'name,topics\nChen Koel,Vision\nDara Myna,Vision\n"{}",Vision\n'
    await coordinator.send_file("candidates.csv", sheet.format(was))
    await coordinator.tap("Store it")
    shown = await coordinator.send_file("candidates.csv", sheet.format(is_now))
    assert ("the same person as" in shown) == is_asked
    if is_asked:
        await coordinator.tap(was)
    await coordinator.tap("Store it")
    assert len(world.today().problem.candidates) == (3 if is_asked else 4)
