import pytest

from bot.drives.asking import questions
from tests.world import COORDINATOR, User


@pytest.fixture
async def second(published):
    await published.restart(coordinators=frozenset({COORDINATOR, 2}))
    user = User(published, published.sandbox.account(2, "Second"))
    await user.say("/start")
    return user


async def ask(user, text):
    await user.say(text)
    return await user.tap("Ask the coordinator")


@pytest.mark.both_databases
async def test_a_question_reaches_every_coordinator_and_one_answers(published, coordinator, second):
    asha = published.people["c1"]
    coordinator.news()
    await asha.say("Do I need to bring my <b>transcripts</b>?")
    assert coordinator.news() == []
    assert "Sent to the coordinator" in await asha.tap("Ask the coordinator")
    [card], [theirs] = coordinator.news(), second.news()
    for part in ("Asha Ibis, candidate", "Interview: ", "<b>transcripts</b>?"):
        assert part in card.text
    assert "1 question waiting" in await coordinator.say("/status")

    await coordinator.say("/announce")  # a reply is no answer to this
    assert "Sent to Asha Ibis" in await coordinator.reply(card, "Yes, on Monday, the originals.")
    assert asha.reads().endswith("Yes, on Monday, the originals.")
    assert "Taken: the question from Asha Ibis" in second.reads()
    assert "question waiting" not in await coordinator.say("/status")

    assert "Yours has not been sent" in await second.reply(theirs, "Copies will do.")
    assert asha.news() == []
    await second.tap("Send mine too")
    assert asha.reads().endswith("Copies will do.")


async def test_the_others_see_who_is_writing_an_answer(published, coordinator, second):
    await ask(published.people["c1"], "will travel be reimbursed")
    await coordinator.tap("Answer")
    assert "Coordinator has taken it" in await second.say("/questions")
    await coordinator.tap("Not now")
    assert "has taken it" not in await second.say("/questions")
    await second.tap("Needs no answer")
    assert published.told() == {}


async def test_a_kept_answer_is_offered_for_much_the_same_question(published, coordinator):
    asha, bo, teak = (published.people[id] for id in ("c1", "c2", "f1"))
    await ask(asha, "will travel be reimbursed")
    await coordinator.tap("Answer")
    await coordinator.say("Second-class fare only.")
    assert "Second-class" not in await bo.say("Do you refund my train ticket?")
    await coordinator.tap("Keep this answer")
    assert "Second-class" in await bo.say("Do you refund my train ticket?")
    assert "Ask the coordinator" in bo.labels
    assert "Second-class" not in await bo.say("is there a hostel?")

    await ask(teak, "what is the cutoff?")
    await coordinator.reply(coordinator.last, "Sixty.")
    await coordinator.tap("Keep this answer")
    assert "Sixty" not in await bo.say("what is the cutoff?")
    await coordinator.tap("Kept answers", "✕ 2")
    assert "Second-class" not in await bo.say("Do you refund my train ticket?")


async def test_nobody_can_flood_the_coordinators(published, coordinator, monkeypatch):
    monkeypatch.setattr(questions, "MOST_SENT_AN_HOUR", 4)
    asha, bo = published.people["c1"], published.people["c2"]
    coordinator.news()
    await ask(asha, "blorp one")
    assert "already has that" in await ask(asha, "blorp one")
    answers = [await ask(asha, f"blorp {word}") for word in ("alpha", "beta", "gamma")]
    assert ["Sent" in answer for answer in answers] == [True, True, False]
    assert "more briefly" in await ask(bo, "blorp " * 300)
    for word in ("alpha", "beta", "gamma"):
        await ask(bo, f"blorp {word}")
    *cards, last = coordinator.news()
    assert (len(cards), last.text[:14]) == (4, "Many questions")
    assert "Questions waiting: 6" in await coordinator.say("/questions")


async def test_a_misreading_and_the_command_lead_to_a_person(published, coordinator):
    asha = published.people["c1"]
    await asha.say("where is the venue")
    await asha.tap("Not what I meant", "Ask the coordinator")
    assert "where is the venue" in coordinator.last.text
    await asha.say("/ask")
    await ask(asha, "I cannot come on Monday")
    assert "I cannot come on Monday" in coordinator.last.text

    card = coordinator.last
    await asha.say("/forget")
    await asha.tap("Yes")
    assert "Questions waiting: 0" in await coordinator.say("/questions")
    assert "out of date" in await coordinator.reply(card, "Noted.")
