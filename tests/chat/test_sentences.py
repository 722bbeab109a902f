from dataclasses import replace
from datetime import UTC, datetime, time

import pytest
import time_machine

from tests.drives import small_drive


def hours(world, id, field="busy"):
    """The slots that they have marked, on the drive's clock."""
    problem, zone = world.today().problem, small_drive().config.zone
    marked = getattr(world.stored(id), field)
    slots = (slot for slot in problem.slots if any(map(slot.overlaps, marked)))
    return [f"{slot.start.astimezone(zone):%a %H:%M}" for slot in slots]


def day_of(world, id):
    return f"{world.plan[id].span.start:%A}"


@pytest.mark.both_databases
async def test_times_are_shown_and_saved_only_on_a_yes(joined):
    teak = joined.people["f1"]
    reading = await teak.say("I have a class on Monday from 12 to 1")
    assert "You cannot come (UTC+05:30): Mon 11 Jun, 12:00-13:00" in reading
    assert teak.labels == ["Yes, save it", "Pick the times", "Not what I meant"]
    assert hours(joined, "f1") == []

    yes = teak.button("Yes")
    assert "Saved" in await teak.press(*yes)
    assert hours(joined, "f1") == ["Mon 12:00", "Mon 12:30"]
    assert "dealt with" in await teak.press(*yes)

    assert "after all" in await teak.say("my class on Monday 12-1 is cancelled")
    await teak.say("yes please")
    assert hours(joined, "f1") == []


async def test_a_typed_no_and_a_late_yes_save_nothing(joined):
    teak = joined.people["f1"]
    await teak.say("not Tuesday")
    assert "Nothing was changed" in await teak.say("no")
    await teak.say("not Tuesday")
    await teak.say("thanks")
    await teak.say("yes")
    assert hours(joined, "f1") == []


async def test_tomorrow_and_the_hours_are_the_senders_own(joined):
    asha = joined.people["c1"]
    await asha.say("/timezone Los Angeles")
    with time_machine.travel(datetime(2040, 6, 10, 2, tzinfo=UTC)):  # still the 9th for her
        assert "Sun 10 Jun, 22:00-23:00" in await asha.say("busy tomorrow 10pm to 11pm")
        await asha.tap("Yes")
    assert hours(joined, "c1") == ["Mon 10:30", "Mon 11:00"]


async def test_one_message_may_hold_a_limit_a_conflict_and_a_part_that_is_not_understood(joined):
    teak = joined.people["f1"]
    reading = await teak.say(
        "At most 2 a day. Bo Heron is my nephew. I'd rather not do Tue after 1. Is there parking?"
    )
    assert reading.splitlines()[1:] == [
        "Only if needed (UTC+05:30): Tue 12 Jun, 13:00-14:00",
        "At most 2 interviews a day",
        "You must not examine: Bo Heron",
        "",
        "I did not understand this part: “Is there parking”.",
    ]
    assert "Ask the coordinator" in teak.labels
    assert "Must not examine: Bo Heron" in await teak.tap("Yes")
    assert joined.stored("f1").max_per_day == 2
    assert hours(joined, "f1", "if_needed") == ["Tue 13:00", "Tue 13:30"]


async def test_a_sentence_gives_nobody_more_than_their_role_does(published):
    world, asha = published, published.people["c1"]
    visitor = world.user("Visitor")
    await visitor.open((await world.open_links())[1])
    before = world.plan
    for user in (asha, visitor):
        for text in ("make the schedule", "when is Bo Heron", "Prof. Teak can't come on Monday"):
            assert "did not understand" in await user.say(text)
    assert "Heron" not in await visitor.say("Bo is my student, keep me off his panel")
    assert "open the link" in await world.user("Stranger").say("Where is my interview?")
    assert world.plan == before


async def test_asking_when_or_to_move_changes_nothing(published):
    asha, before = published.people["c1"], published.plan
    assert "Your interview is on" in await asha.say("Where is my interview?")
    assert "Asha Ibis" in await published.people[before["c1"].panel[0]].say("what is my schedule")
    assert "Withdraw from" in await asha.say("please cancel my application")
    other = "Tuesday" if day_of(published, "c1") == "Monday" else "Monday"
    await asha.say(f"can I move to {other}?")
    assert (published.plan, published.stored("c1").confirmed) == (before, None)
    assert asha.labels[0].startswith(other[:3])
    await asha.tap(asha.labels[0])
    assert day_of(published, "c1") == other


@pytest.mark.parametrize("is_closed", [False, True])
async def test_a_time_that_hits_an_interview_says_so_and_finds_another(published, is_closed):
    asha, day = published.people["c1"], day_of(published, "c1")
    if is_closed:
        await published.coordinator.say("/status")
        await published.coordinator.tap("More", "Close the survey")
        other = "Tuesday" if day == "Monday" else "Monday"
        assert "survey is closed" in await asha.say(f"I cannot come on {other}")
        assert asha.labels[0] == "Ask the coordinator"
    assert "You cannot make your interview" in await asha.say(f"I have an exam on {day}")
    assert "Pick another time" in await asha.tap("Yes")
    assert not asha.labels[0].startswith(day[:3])


async def test_a_yes_from_before_the_plan_shows_what_it_would_do_now(joined):
    users = [joined.people[f"f{n}"] for n in range(1, 7)]
    for user in users:
        await user.say("I am away on Monday and Tuesday")
    await joined.publish()
    id = joined.plan["c1"].panel[0]
    shown = await joined.people[id].tap("Yes, save it")
    assert "nothing was saved" in shown
    assert "You give up your seat" in shown
    assert hours(joined, id) == []
    await joined.people[id].tap("Yes, save it")
    assert len(hours(joined, id)) == 16


async def test_the_survey_hears_sentences_and_keeps_its_question(world):
    drive = small_drive()
    world.load(
        replace(drive, topics=drive.topics | {"Machine learning": "Artificial intelligence"})
    )
    user = world.user("Newcomer")
    await user.open((await world.open_links())[0])
    for aside in ("what is this for?", "do I need to pay a fee", "I have an exam on Monday", "ok"):
        await user.say(aside)
        assert world.stored("Newcomer")
    assert "Saved the name as: Do Thi An" in await user.say("Do Thi An")
    assert "Mon 11 Jun, all day" in await user.say("I cannot come on Monday")
    await user.say("the portal is very slow")
    assert "Ask the coordinator" in user.labels
    await user.say("ML, robotics and databases")
    await user.tap("Yes, tick all 3")
    assert len(world.stored("Do Thi An").topics) == 3


async def test_a_comment_that_mentions_a_day_is_still_a_comment(joined):
    await joined.publish("/plan review")
    reviewer = next(user for user in joined.people.values() if "application" in user.last.text)
    await reviewer.say("/reviews")
    assert "I cannot judge this before Monday" in await reviewer.say(
        "I cannot judge this before Monday"
    )
    assert not any(label.startswith("Yes") for label in reviewer.labels)


@pytest.mark.parametrize(
    "text",
    [
        "/reschedule without Prof. Teak Tuesday afternoon",
        "/reschedule without teak on tue after 12",
        "/reschedule Teak is away on Tuesday afternoon",
        "Prof Teak can't come tues 12-2",
    ],
)
async def test_a_coordinators_word_on_who_is_away_is_only_a_draft(published, coordinator, text):
    assert "Prof. Teak is away on Tue 12 Jun, 12:00-14:00" in await coordinator.say(text)
    assert (published.told(), hours(published, "f1")) == ({}, [])


async def test_a_doubtful_name_or_time_is_asked_about(published, coordinator):
    assert "Whom do you mean?" in await coordinator.say("Baobub is sick on Monday morning")
    assert "Prof. Baobab is away on Mon 11 Jun, 10:00-12:00" in await coordinator.tap("Yes")
    for text in ("/reschedule without Prof. Teak somewhen", "Teak is away on Friday"):
        assert "Nothing was changed" in await coordinator.say(text)
    await coordinator.say("/reschedule without Nobody")
    assert "have answered" in await coordinator.say("who has not answered yet?")
    both = await coordinator.say("Teak and Neem are both away on Monday")
    assert "Prof. Teak is away on Mon 11 Jun" in both
    assert "Prof. Neem is away on Mon 11 Jun" in both


async def test_a_coordinators_requests_do_as_the_commands(joined, coordinator):
    assert await coordinator.say("who has not answered yet?") == await coordinator.say("/status")
    assert await coordinator.say("when is Asha Ibis") == await coordinator.say("/find c1")
    assert "No plan is published" in await coordinator.say("who is interviewing on Tuesday?")
    await joined.publish("make the schedule")
    zone, shown = small_drive().config.zone, await coordinator.say("who is on Monday before 11?")
    for id, interview in joined.plan.items():
        start = interview.span.start.astimezone(zone)
        assert (joined.people[id].name in shown) == (start.day == 11 and start.time() < time(11))
    assert "You can type a name" in await coordinator.say("tell me a joke")


async def test_replies_to_a_notice_lead_to_what_they_mean(published, coordinator):
    asha = published.people["c1"]
    assert "tap below to confirm your interview" in await asha.say("Thank you sir, I will attend")
    await asha.tap("Yes, I'll be there")
    assert "You have confirmed" in await asha.say("confirmed")

    assert "Nothing has changed" in await asha.say("My train is late. I will be 20 minutes late")
    await asha.tap("Ask the coordinator")
    assert "20 minutes late" in coordinator.last.text
    assert hours(published, "c1") == []

    await asha.say("my name is spelt wrongly")
    await asha.say("My Name Is Aasha Ibis")
    assert published.stored("c1").name == "Aasha Ibis"
