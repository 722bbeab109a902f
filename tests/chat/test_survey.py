from dataclasses import replace

import pytest

from bot.chat import layout
from rap_core.drive import Drive
from tests.drives import TOPICS, small_drive, with_changed


@pytest.fixture
async def links(world):
    world.load(replace(small_drive(), candidates=()))
    return await world.open_links()


@pytest.fixture
async def asha(world, links):
    """A candidate at the topics question."""
    asha = world.user("Asha Ibis")
    await asha.open(links[0])
    await asha.tap("That is right")
    return asha


def topics_of(world, name):
    return {topic.name for topic in world.stored(name).topics}


@pytest.mark.both_databases
async def test_a_candidate_answers_from_the_link_to_the_summary(world, links):
    asha = world.user("asha")
    assert "Coordinators see them" in await asha.open(links[0])
    assert "2 of 3: Your research topics" in await asha.say("Asha   Ibis")
    await asha.tap("Vision", "Databases", "Done")
    await asha.tap("Morning", "Tue 12 Jun")
    assert await asha.tap("Done") == (
        "Asha Ibis\nTopics: Vision; Databases\n"
        "Cannot come (UTC+05:30): Mon 11 Jun, 10:00-12:00; Tue 12 Jun, all day\n\n"
        "All saved. If you get an interview, I will tell you here."
    )
    assert len(asha.messages) == 3, "pickers edit their own message"


@pytest.mark.parametrize("named", ["Area {area}: Topic {n}", "Topic {n}"])
async def test_any_three_of_450_topics_take_at_most_twelve_taps(world, named):
    topics = {named.format(area=n // 45, n=f"{n:03}"): "" for n in range(450)}
    world.load(Drive(topics=topics))
    asha = world.user("Asha Ibis")
    await asha.open((await world.open_links())[0])
    if "Area" in named:
        taps = ["Area 0", "Topic 003", "‹ Other", "Area 4", "2", "Topic 201", "‹ Other"]
        taps += ["Area 9", "Topic 410"]
    else:
        taps = ["Topic 000 to", "Topic 003", "‹ Other", "Topic 200 to", "Topic 201", "‹ Other"]
        taps += ["Topic 400 to", "Topic 410"]
    taps = ["That is right", *taps, "Done"]
    assert "All saved" in await asha.tap(*taps)
    assert len(taps) <= 12
    assert {name[-3:] for name in topics_of(world, "Asha Ibis")} == {"003", "201", "410"}


async def test_typing_part_of_a_name_finds_topics(asha):
    await asha.say("robo, DATAB")
    assert asha.labels[:2] == ["Robotics", "Databases"]


async def test_own_words_bring_topics_to_tick_and_tick_nothing(world, asha):
    await asha.say("I have built a compiler for a small language, and would like to build more.")
    assert asha.labels[0] == "Compilers"
    assert topics_of(world, "Asha Ibis") == set()


async def test_a_document_is_read_and_its_personal_details_are_not_kept(world, asha):
    shown = await asha.send_file("cv.txt", "Address: Quetzal Road\nA database with fast queries.")
    assert "not kept" in shown
    await asha.tap("Databases")
    assert topics_of(world, "Asha Ibis") == {"Databases"}
    assert not any(b"Quetzal" in file.read_bytes() for file in world.folder.glob("rap.db*"))


async def test_a_broken_document_gets_a_kind_word_and_the_picker(asha):
    shown = await asha.send_file("cv.pdf", b"%PDF-1.4 and then nothing")
    assert "Tick all that fit" in shown
    assert set(TOPICS) <= set(asha.labels)


async def test_a_double_tap_leaves_a_topic_ticked(world, asha):
    button = asha.button("Vision")
    await asha.press(*button)
    await asha.press(*button)
    assert topics_of(world, "Asha Ibis") == {"Vision"}


async def test_going_on_with_no_topic_is_refused(asha):
    assert await asha.tap("Done") == "Please pick at least one topic first."


async def test_a_restart_loses_no_place_in_the_survey(world, asha):
    await asha.tap("Vision")
    await world.stop()
    asha.account.send("robot")
    await world.start()
    await world.settled()
    assert "Saved: Vision" in asha.reads()
    assert "3 of 3" in await asha.tap("Robotics", "Done")
    assert "3 of 3" in await asha.say("/start")


async def test_going_back_leads_forward_one_question_at_a_time(asha):
    await asha.tap("Vision", "Done")
    assert "1 of 3" in await asha.tap("‹ Back", "‹ Back")
    assert "2 of 3" in await asha.tap("That is right")


async def test_a_single_slot_can_be_marked_and_freed(asha):
    await asha.tap("Vision", "Done", "Mon 11 Jun", "Single slots")
    assert "Mon 11 Jun, 10:00-11:00, 11:30-14:00" in await asha.tap("11:00")
    assert "➖ Mon 11 Jun" in (await asha.tap("Whole days"), asha.labels)[1]


async def test_a_closed_survey_takes_no_change_until_it_is_reopened(world, links, asha):
    await world.coordinator.say("/status")
    await world.coordinator.tap("More", "Close the survey")
    picker = asha.button("Vision")
    assert "survey is closed" in await asha.press(*picker)
    assert "has closed" in await world.user("Late").open(links[0])
    await world.coordinator.tap("Reopen")
    assert "Saved: Vision" in await asha.press(*picker)


async def test_faculty_wait_for_approval_before_they_see_any_candidate(world, links, asha):
    await asha.tap("Vision", "Done")
    oak = world.user("Prof. Oak")
    await oak.open(links[1])
    await oak.tap("That is right", "Vision", "Done", "I can make them all")
    assert "coordinator has approved you" in await oak.say("7")
    early = await oak.press(oak.last, f"candidates:{world.stored('Prof. Oak').id}:0")
    assert "Asha" not in early + "".join(oak.labels)
    assert "Prof. Oak" not in [f.name for f in world.today().problem.faculty]

    await world.coordinator.tap("Approve")
    await oak.tap("Name candidates")
    await oak.say("asha ibes")
    assert "Must not examine: Asha Ibis" in await oak.tap("Asha Ibis", "Done")
    problem = world.today().problem
    assert problem.faculty[-1].max_load == 7
    assert problem.conflicts == {(problem.candidates[0].id, problem.faculty[-1].id)}


async def test_a_personal_link_binds_once_and_can_be_reissued(world):
    world.load(small_drive())
    link = next(row["link"] for row in world.links() if row["id"] == "c1")
    wrong, right = world.user("Wrong"), world.user("Right")
    assert "Topics: Vision; Robotics" in await wrong.open(link)
    assert "used by another account" in await right.open(link)

    await world.coordinator.say("/find c1")
    fresh = (await world.coordinator.tap("Personal link", "Make a new link")).splitlines()[1]
    assert "no longer valid" in await wrong.open(link)
    assert "Asha Ibis" not in await wrong.say("/me")
    assert "Asha Ibis" in await right.open(fresh)


async def test_suggested_topics_stay_marked_until_confirmed(world):
    world.load(with_changed(small_drive(), "c1", suggested=True))
    await world.join()
    assert "Suggested: Vision; Robotics" in await world.people["c1"].tap("That is right")
    await world.people["c1"].tap("Done")
    assert not world.stored("c1").suggested


async def test_withdrawing_can_be_undone(joined):
    asha = joined.people["c1"]
    assert "You have withdrawn" in await asha.tap("Withdraw", "Yes, withdraw")
    assert "c1" not in [candidate.id for candidate in joined.today().problem.candidates]
    await asha.tap("Rejoin")
    assert "c1" in [candidate.id for candidate in joined.today().problem.candidates]


async def test_markup_in_a_name_stays_text(world, links):
    name = "<b>𝒜sha</b> & *Ibis* [x](y) 🦜"
    asha = world.user("Asha")
    await asha.open(links[0])
    await asha.say(name)
    assert (await asha.say("/me")).startswith(f"{name}\n")
    assert asha.last.entities == [{"type": "bold", "offset": 0, "length": len(name) + 2}]


def test_a_page_past_the_end_is_the_last():
    page = layout.Page(99, 10, 25)
    assert list(page.of(range(25))) == [20, 21, 22, 23, 24]
    assert [link.data for link in page.links("list", 7)] == ["list:7:0", "list:7:1", "list:7:2"]


async def test_professors_on_the_wrong_link_start_again_and_approval_leads_on(joined, coordinator):
    for_candidates, for_faculty = await joined.open_links()
    for name in ("Elm Iyer", "Fir Das"):
        professor = joined.user(name)
        await professor.open(for_candidates)
        await professor.tap("That is right")
        assert "send /forget" in await professor.open(for_faculty)
        await professor.say("/forget")
        await professor.tap("Yes, erase")
        await professor.open(for_faculty)
        await professor.tap("That is right")
    await coordinator.say("/status")
    shown = await coordinator.tap("Approve faculty", "Approve them all")
    assert "Approved: Elm Iyer and Fir Das." in shown
    assert "Next: draft a plan" in shown
