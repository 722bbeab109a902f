from dataclasses import replace

import pytest

from rap_core.files import read_drive
from tests.drives import small_drive, with_changed
from tests.shared_data import SHARED, needs_shared

ROSTER = (
    "id,name,topics\nc1,Asha Ibis,Compilers\nc2,Bo Heron,Robotics;Databases\nc9,New One,Vision\n"
)


def topics_of(world, id):
    return {topic.name for topic in world.stored(id).topics}


@pytest.mark.both_databases
async def test_an_upload_is_previewed_stored_and_can_be_repeated(joined, coordinator):
    assert "1 new, 1 changed, 1 unchanged, 0 refused" in await coordinator.send_file(
        "candidates.csv", ROSTER
    )
    assert joined.stored("c9") is None
    store = coordinator.button("Store it")
    assert "Stored" in await coordinator.press(*store)
    assert "dealt with" in await coordinator.press(*store)
    assert (topics_of(joined, "c1"), topics_of(joined, "c9")) == ({"Compilers"}, {"Vision"})
    assert "nothing new" in await coordinator.send_file("candidates.csv", ROSTER)


async def test_what_a_person_answered_is_overwritten_only_on_request(joined, coordinator):
    await coordinator.send_file("candidates.csv", ROSTER)
    await joined.people["c1"].tap("Change topics", "Databases")
    assert "keep their answers: Asha Ibis" in await coordinator.tap("Store it")
    assert joined.stored("c9") is None, "the preview no longer held, so it was shown again"
    await coordinator.tap("Store it")
    assert topics_of(joined, "c1") == {"Vision", "Robotics", "Databases"}

    await coordinator.send_file("candidates.csv", ROSTER)
    await coordinator.tap("Overwrite their answers", "Store it")
    assert topics_of(joined, "c1") == {"Compilers"}


async def test_a_doubt_is_asked_about_in_chat(joined, coordinator):
    shown = await coordinator.send_file(
        "conflicts.csv", "candidate,faculty\nAsha Ibis,Prof. Teek\n"
    )
    assert "A question about conflicts.csv" in shown
    await coordinator.tap("Teak", "Store it")
    assert joined.today().problem.conflicts == {("c1", "f1")}


async def test_a_file_that_cannot_be_read_names_the_cause_and_stores_nothing(joined, coordinator):
    before = joined.today()
    shown = await coordinator.send_file("candidates.xlsx", b"PK\x03\x04 cut short")
    assert "I cannot take candidates.xlsx" in shown
    assert "over 20 MB" in await coordinator.send_file("big.csv", bytes(21 * 2**20))
    assert joined.today().problem.candidates == before.problem.candidates


@needs_shared
async def test_a_form_export_sent_in_chat_gives_the_clean_drive(world, coordinator):
    clean = read_drive(SHARED / "forms/clean")
    world.load(replace(clean, candidates=(), conflicts=frozenset(), pins=()))
    export = SHARED / "forms/candidates-microsoft-forms.xlsx"
    await coordinator.send_file(export.name, export.read_bytes())
    await coordinator.tap("Store it")
    stored = world.today().problem.candidates
    assert {c.name: c.topics for c in stored} == {c.name: c.topics for c in clean.candidates}


async def test_a_sign_up_is_merged_with_the_roster_conflicts_and_all(world, coordinator):
    world.load(replace(small_drive(), conflicts=frozenset({("c1", "f1")})))
    await world.publish()
    asha = world.user("Asha IBIS")
    await asha.open((await world.open_links())[0])
    await asha.tap("That is right", "Compilers", "Done")
    await coordinator.say("/status")
    await coordinator.tap("Listed twice?", "(c1)", "Yes, merge")

    problem = world.today().problem
    [merged] = [c for c in problem.candidates if "asha" in c.name.lower()]
    assert (merged.id, merged.topics) == ("c1", {"Compilers"})
    assert problem.conflicts == {("c1", "f1")}
    assert "Your interview is on" in asha.reads()


async def test_a_preview_says_what_was_not_used(joined, coordinator):
    shown = await coordinator.send_file(
        "candidates.csv", "name,topics,Shoe size\nGil Tern,Vision,9\n"
    )
    assert "Shoe size" in shown.partition("Please check:")[2]


async def test_a_name_on_a_shortlist_that_two_share_gets_a_question(world, coordinator):
    world.load(with_changed(small_drive(), "c2", name="Asha Ibis"))
    await coordinator.say("/shortlist")
    assert "A question about" in await coordinator.send_file("mine.csv", "name\nAsha Ibis\n")
    assert "has 1 candidate" in await coordinator.tap("Asha Ibis (c2)")
    assert [world.stored(id).proposed for id in ("c1", "c2")] == [False, True]


async def test_a_preview_names_who_is_new_and_who_changes(joined, coordinator):
    shown = await coordinator.send_file("candidates.csv", ROSTER)
    assert "New candidates: New One." in shown
    assert "Asha Ibis: topics gain Compilers, and lose Robotics and Vision" in shown
    assert "Bo Heron" not in shown.partition("How I read it")[0]

    many = "".join(f"n{n},Newcomer {n},Vision\n" for n in range(30))
    await coordinator.send_file("candidates.csv", ROSTER + many)
    await coordinator.tap("List every change")
    assert len(coordinator.file("changes.csv").splitlines()) == 1 + 31 + 1
    assert "Stored" in await coordinator.tap("Store it")


async def test_store_it_stores_only_what_was_shown_even_if_the_counts_agree(joined, coordinator):
    await coordinator.send_file("candidates.csv", "id,email\nc1,first@example.org\n")
    first = coordinator.button("Store it")
    await coordinator.send_file("candidates.csv", "id,email\nc1,second@example.org\n")
    await coordinator.tap("Store it")
    assert "address second@example.org → first@example.org" in await coordinator.press(*first)
    assert joined.stored("c1").email == "second@example.org"

    assert "opened by Asha Ibis, who stays connected" in await coordinator.tap("Store it")
    await coordinator.tap("That is not Asha Ibis", "Yes, restore")
    assert joined.stored("c1").account_id is None


async def test_the_preview_shows_how_times_were_read_in_words_and_in_a_picture(joined, coordinator):
    problem = joined.today().problem
    start = problem.slots[0].start.astimezone(problem.zone)
    ticked = f"{start:%A, %B %d}, {start:%H}:00 - {start.hour + 1}:00"
    names = [member.name for member in problem.faculty]
    poll = f'Name,When are you free?\n{names[0]},"{ticked}"\n{names[1]},Any time\n'
    shown = await coordinator.send_file("responses.csv", poll)
    assert f"• {names[0]} (row 2)\nSays: Name: {names[0]} | When are you free?: {ticked}" in shown
    assert f"Read as: Free {start:%a} {start.day} {start:%b %H}:00-{start.hour + 1}:00." in shown
    assert "Read as: Free for every slot." in shown
    assert coordinator.file("photo.png").startswith(b"\x89PNG")
    assert "Store it" in coordinator.labels
    assert "Who can come" not in await coordinator.tap("Store it")
    assert "Who can come" not in await coordinator.send_file("candidates.csv", ROSTER)
