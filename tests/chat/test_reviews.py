from datetime import timedelta

import pytest
import time_machine

from bot.drives.intake import setup
from bot.store.tables import now
from tests.chat.scoring import readers, rows, score_all
from tests.drives import small_drive, with_changed


@pytest.fixture
async def reviewing(world):
    world.load(with_changed(small_drive(), "c1", dossier="https://files.example/asha"))
    await world.join()
    await world.publish("/plan review")
    return world


@pytest.mark.both_databases
async def test_from_reviews_through_the_shortlist_to_results(reviewing, coordinator):
    world = reviewing
    told = world.told()
    assert set(told) == set().union(*readers(world).values())
    assert {len(messages) for messages in told.values()} == {1}
    await score_all(world)
    assert "Reviews: 18 of 18 given" in await coordinator.say("/status")

    assert "Shortlist: 3 of 6" in await coordinator.say("/shortlist 50%")
    ranking = rows(coordinator.file("ranking.csv"))
    assert [(r["name"], r["mean"]) for r in ranking if r["shortlisted"]] == [
        ("Asha Ibis", "5.00"),
        ("Bo Heron", "4.00"),
        ("Chen Koel", "3.00"),
    ]
    await coordinator.tap("Confirm")
    await world.publish()
    assert set(world.plan) == {"c1", "c2", "c3"}

    with time_machine.travel(max(i.span.end for i in world.plan.values())):
        await world.sweep()
        assert "Your verdict on" in world.people[world.plan["c1"].panel[0]].reads()
        await score_all(world)
        await coordinator.say("/results")
    assert [row["id"] for row in rows(coordinator.file("results.csv"))] == ["c1", "c2", "c3"]
    assert len(world.people["c6"].messages) == 1, "nobody is rejected without a go-ahead"


async def test_a_reviewer_comments_skips_and_changes_a_score(reviewing, coordinator):
    first, second = (reviewing.people[id] for id in sorted(readers(reviewing)["c1"])[:2])
    assert "Dossier: https://files.example/asha" in await first.tap("Start reviewing")
    assert "Your comment: =Sharp mind" in await first.say("=Sharp mind")
    assert "Asha" not in await first.tap("Skip")
    while "Asha" not in first.last.text:
        await first.tap("Skip")
    await first.tap("2 Weak", "Earlier scores", "2 · Asha Ibis", "5 Outstanding")

    assert "Sharp" not in await second.say("/reviews")
    assert not any("✅" in label for label in second.labels)
    await second.tap("1 Reject")
    assert "Sharp disagreement: Asha Ibis" in await coordinator.say("/shortlist 1")
    [top] = [row for row in rows(coordinator.file("ranking.csv")) if row["rank"]]
    assert (top["mean"], top["comments"]) == ("3.00", f"{first.name}: =Sharp mind")
    await reviewing.people["c1"].say("/mydata")
    assert b"Sharp" not in reviewing.people["c1"].file("my-data.json")


async def test_a_conflict_hands_the_application_on(reviewing):
    before = readers(reviewing)
    leaver = min(before["c1"])
    reviewing.catch_up()
    await reviewing.people[leaver].tap("Start reviewing", "I have a conflict", "Yes, hand it on")
    [taker] = readers(reviewing)["c1"] - before["c1"]
    assert readers(reviewing) == before | {"c1": before["c1"] - {leaver} | {taker}}
    assert list(reviewing.told()) == [taker]
    assert ("c1", leaver) in reviewing.today().problem.conflicts


async def test_reassigning_leaves_finished_reviews_alone(reviewing, coordinator):
    leaver = min(readers(reviewing)["c1"])
    await reviewing.people[leaver].tap("Start reviewing", "4 Good")
    await reviewing.people[leaver].say("/me")
    await reviewing.people[leaver].tap("Withdraw", "Yes, withdraw")
    reviewing.load(small_drive(candidates=7))
    await coordinator.say("/status")
    await coordinator.tap("Reassign reviews", "Publish")
    after = readers(reviewing)
    assert [id for id, panel in after.items() if leaver in panel] == ["c1"]
    assert [len(panel) for panel in after.values()] == [3] * 7
    assert "Reviews: 1 of 21 given" in await coordinator.say("/status")


async def test_those_behind_are_named_and_reminded_before_the_deadline(reviewing, coordinator):
    slow = min(readers(reviewing)["c1"])
    await score_all(reviewing, but=[slow])
    await coordinator.tap("Change the deadline")
    due = now() + timedelta(days=20)
    await coordinator.say(f"{due:%d %B %Y}")
    assert f"Scores owed: {reviewing.people[slow].name}." in await coordinator.say("/status")
    reviewing.catch_up()
    with time_machine.travel(due - timedelta(days=3)) as clock:
        for _ in range(8):
            clock.shift(timedelta(hours=7))
            await reviewing.sweep()
    assert {id: len(messages) for id, messages in reviewing.told().items()} == {slow: 1}


async def test_the_coordinator_edits_the_list_and_the_rejection(reviewing, coordinator):
    await score_all(reviewing)
    await coordinator.say("/shortlist 5")
    assert "has 2 candidates" in await coordinator.send_file(
        "mine.csv", "name\nAsha Ibis\nFay Egret\n"
    )
    await coordinator.say("bo heron")
    await coordinator.tap("Bo Heron", "Done", "Confirm these 3", "Prepare rejections")
    stale = coordinator.button("Send 3 rejections")
    reviewing.catch_up()
    assert "Sorry, Chen Koel. {0}" in await coordinator.say("Sorry, {name}. {0}")
    assert "nothing was sent" in await coordinator.press(*stale)
    assert reviewing.told() == {}

    send = coordinator.button("Send 3 rejections")
    await coordinator.press(*send)
    await coordinator.press(*send)
    assert {id: [m.text.splitlines()[1] for m in ms] for id, ms in reviewing.told().items()} == {
        "c3": ["Sorry, Chen Koel. {0}"],
        "c4": ["Sorry, Dara Myna. {0}"],
        "c5": ["Sorry, Eli Plover. {0}"],
    }


async def test_a_tie_at_the_cut_is_flagged(world, coordinator):
    world.load(small_drive(faculty=3))
    await world.join()
    await world.publish("/plan review")
    await score_all(world)
    assert "Tied at the cut: Eli Plover and Fay Egret" in await coordinator.say("/shortlist 5")
    assert "Tied" not in await coordinator.say("4")


async def test_confirm_takes_only_the_list_that_its_message_showed(reviewing, coordinator):
    await score_all(reviewing)
    await coordinator.say("/shortlist 3")
    stale = coordinator.button("Confirm these 3")
    for name in ("Chen Koel", "Fay Egret"):
        await coordinator.say(name)
        await coordinator.tap(name)
    shown = await coordinator.press(*stale)
    assert "nothing was confirmed" in shown
    assert "Asha Ibis, Bo Heron and Fay Egret" in shown
    with reviewing.store.read() as session:
        assert not setup.current_drive(session).has_shortlist


async def test_an_undelivered_rejection_goes_with_reinstatement(world, coordinator):
    world.load(small_drive())
    await coordinator.say("/shortlist")
    await coordinator.say("Asha Ibis")
    await coordinator.tap("Asha Ibis", "Done", "Confirm", "Prepare rejections", "Send 5")
    await coordinator.say("/shortlist")
    await coordinator.say("Bo Heron")
    await coordinator.tap("Bo Heron", "Done", "Confirm")
    await world.join()
    rejected = {
        id for id, person in world.people.items() if any("sorry" in m.text for m in person.messages)
    }
    assert rejected == {"c3", "c4", "c5", "c6"}


async def test_namesakes_differ_and_a_second_comment_is_added(world):
    world.load(with_changed(small_drive(faculty=3), "c2", name="Asha Ibis"))
    await world.join()
    await world.publish("/plan review")
    reviewer = world.people["f1"]
    assert "Asha Ibis (c1), Asha Ibis (c2), Chen Koel" in reviewer.last.text
    assert "Application from Asha Ibis (c1)" in await reviewer.tap("Start reviewing")
    await reviewer.say("Sharp mind.")
    assert "Sharp mind.\nThin proposal." in await reviewer.say("Thin proposal.")
    assert "Sharp" not in await reviewer.tap("Delete my comment")


async def test_a_panelist_who_has_left_is_not_asked_for_a_verdict(world):
    world.load(small_drive())
    await world.join()
    await world.publish()
    leaver, stayer = (world.people[id] for id in world.plan["c1"].panel[:2])
    with time_machine.travel(max(i.span.end for i in world.plan.values())):
        await leaver.say("/me")
        await leaver.tap("Withdraw", "Yes, withdraw")
        await world.sweep()
    assert not any("Your verdict" in message.text for message in leaver.messages)
    assert any("Your verdict" in message.text for message in stayer.messages)


async def test_a_reviewer_is_excused_and_stays_in_the_drive(reviewing, coordinator):
    id = min(readers(reviewing)["c1"])
    reviewer = reviewing.people[id]
    await reviewer.tap("Start reviewing", "4 Good")
    await coordinator.say(f"/find {reviewer.name}")
    await coordinator.tap("Hand on their reviews", "Yes, take them")
    assert "Passed to someone else" in reviewer.last.text
    await coordinator.tap("Publish")
    panels = readers(reviewing).values()
    assert {len(panel) for panel in panels} == {3}
    assert sum(id in panel for panel in panels) == 1
    assert "withdrawn" not in await coordinator.say(f"/find {reviewer.name}")
    assert "again" in await coordinator.tap("Let them review again")


async def test_an_absence_during_the_reviews_plans_no_interviews(reviewing, coordinator):
    assert "Withdraw Asha Ibis?" in await coordinator.say("Asha Ibis has withdrawn")
    await coordinator.tap("Yes, withdraw")
    assert reviewing.stored("Asha Ibis").standing == "withdrawn"
    await coordinator.say("/reschedule without Bo Heron in the morning")
    assert not reviewing.stored("Bo Heron").busy
    await coordinator.tap("Yes, save it")
    assert reviewing.stored("Bo Heron").busy
    assert "draft" not in await coordinator.say("/status")


async def test_the_sheet_of_owed_scores_is_filled_in_and_sent_back(reviewing, coordinator):
    await coordinator.say("/export")
    sheet = coordinator.file("score-sheet.csv")
    owed = {(row["candidate"], row["faculty"]) for row in rows(sheet)}
    assert owed == {(c, f) for c, panel in readers(reviewing).items() for f in panel}
    await coordinator.send_file("score-sheet.csv", sheet.replace(b",,,", b",4,,", 2))
    await coordinator.tap("Store it")
    assert "Reviews: 2 of 18 given" in await coordinator.say("/status")


async def test_a_card_that_was_left_open_does_not_swallow_a_sentence(reviewing):
    reviewer = reviewing.people[min(readers(reviewing)["c1"])]
    await reviewer.tap("Start reviewing")
    with time_machine.travel(now() + timedelta(hours=5)):
        assert "must not examine: Bo Heron" in await reviewer.say("I have a conflict with Bo Heron")
        assert "Your comment: I have a conflict" in await reviewer.tap("It is a comment")
