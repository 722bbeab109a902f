"""From the verdicts to the last accepted offer."""

import random
from datetime import timedelta
from itertools import pairwise

import pytest
import time_machine
from typer.testing import CliRunner

from bot.cli import app
from bot.store.tables import now
from tests.chat.scoring import after_the_interviews, rows, score_all
from tests.drives import small_drive


@pytest.fixture
async def judged(published):
    """The verdicts rank c1 to c4 in that order, and tie c5 with c6."""
    with after_the_interviews(published) as published.clock:
        await published.sweep()
        await score_all(published)
        published.catch_up()
        yield published


@pytest.fixture
async def offered(judged, coordinator):
    await coordinator.say("/results 2 2")
    await coordinator.tap("Preview and send", "Send 2 offers", "Send 2 waiting", "Send 2 regrets")
    judged.catch_up()
    return judged


async def test_asking_for_a_later_date_on_an_offer_leads_to_the_coordinator(offered, coordinator):
    asha = offered.people["c1"]
    assert "only the coordinator can change a date" in await asha.say("can I get a later date?")
    await asha.tap("Ask the coordinator")
    assert "can I get a later date?" in coordinator.reads()


async def outcomes(coordinator):
    await coordinator.say("/export")
    return {row["id"]: row for row in rows(coordinator.file("outcomes.csv"))}


async def days_pass(world, days):
    for _ in range(days * 2):
        world.clock.shift(timedelta(hours=12))
        await world.sweep()


@pytest.mark.both_databases
async def test_status_leads_from_the_verdicts_to_the_end(judged, coordinator):
    asha, bo, chen, dara = (judged.people[id] for id in ("c1", "c2", "c3", "c4"))
    assert "choose offers" in await coordinator.say("/status")
    assert "1. Asha Ibis" in await coordinator.tap("Results")
    shown = await coordinator.tap("2 offers", "2")
    assert "Offers, not sent: Asha Ibis and Bo Heron." in shown
    assert "Waiting list, not sent: Chen Koel and Dara Myna." in shown
    assert "Dear Asha Ibis" in await coordinator.tap("Preview and send")
    assert "I do not fill in {fee}" in await coordinator.say("Join us, {name}, for {fee}.")
    await coordinator.say("Join us, {name}!")
    await coordinator.tap("Change the date")
    assert "by Sat 30 Jun" in await coordinator.say("30 June")
    assert judged.told() == {}

    await coordinator.tap("Send 2 offers", "Send 2 waiting", "Send 2 regrets")
    told = {id: [m.text for m in messages] for id, messages in judged.told().items()}
    assert {id: len(texts) for id, texts in told.items()} == {f"c{n}": 1 for n in range(1, 7)}
    assert "Join us, Bo Heron!" in told["c2"][0]
    assert "waiting list" in told["c3"][0]
    assert "no place" in told["c6"][0]

    assert "You have accepted" in await asha.tap("Accept")
    await bo.tap("Decline", "Yes, decline")
    assert "Next on the waiting list: Chen Koel." in coordinator.reads()
    await coordinator.tap("Offer it to Chen Koel", "Send the offer")
    assert "Correction" not in chen.last.text
    assert "wait for 1 answer" in await coordinator.say("/status")
    await chen.tap("Accept")
    assert "Every offer is answered" in coordinator.reads()
    await coordinator.tap("What is left?", "Close the waiting list", "Send 1 regret")
    assert "no place" in dara.last.text
    assert "everyone has their outcome" in await coordinator.say("/status")
    assert "unfinished" not in await coordinator.say("/newdrive")

    record = await outcomes(coordinator)
    assert [(row["outcome"], row["reply"]) for row in record.values()] == [
        *(("offer", "accepted"), ("offer", "declined"), ("offer", "accepted")),
        *[("regret", "")] * 3,
    ]
    assert {row["decided_by"] for row in record.values()} == {"Coordinator"}
    assert record["c3"]["earlier"].startswith("waiting by Coordinator at 2040-06-1")


async def test_the_cut_is_explained_and_one_result_can_be_changed(judged, coordinator):
    assert "Tied at the cut: " in await coordinator.say("/results 5 0")
    await coordinator.say("1 2")
    await coordinator.tap("Preview and send")
    stale = coordinator.button("Send 1 offer")
    await coordinator.tap("Not now")
    await coordinator.say("fay egret")
    await coordinator.tap("Offer")
    await coordinator.say("chen koel")
    assert "Number 1 of 2" in await coordinator.tap("Move up the list")
    assert "Waiting list, not sent: Chen Koel and Bo Heron." in await coordinator.tap("Done")
    shown = await coordinator.press(*stale)
    assert "nothing was sent" in shown
    assert "To Asha Ibis and Fay Egret" in shown
    assert judged.told() == {}


async def test_new_numbers_never_change_what_was_sent(offered, coordinator):
    assert "not sent" not in await coordinator.say("/results 1 0")
    assert "Offers, not sent: Chen Koel." in await coordinator.say("3 4")
    await coordinator.tap("Preview and send", "Send 1 offer")
    assert list(offered.told()) == ["c3"]


async def test_a_changed_result_reads_as_a_correction(offered, coordinator):
    asha = offered.people["c1"]
    old = asha.button("Accept")
    await coordinator.say("/find Asha Ibis")
    assert "goes as a correction" in await coordinator.tap("Result", "Change to regret")
    send = coordinator.button("Send the correction")
    assert "1 place is free" in await coordinator.press(*send)
    await coordinator.press(*send)
    [letter] = asha.news()
    assert letter.text.startswith("Correction")
    assert "that you had a place" in letter.text
    assert "no place" in await asha.press(*old)
    assert (await outcomes(coordinator))["c1"]["reply"] == ""


async def test_an_offer_that_never_left_is_recalled_and_one_that_waits_is_found(world, coordinator):
    world.load(small_drive())
    await world.join(but=["c1", "c2"])
    await world.publish()
    with after_the_interviews(world):
        await world.sweep()
        await score_all(world)
        await coordinator.say("/results 2 0")
        await coordinator.tap("Preview and send", "Send 2 offers")
        await coordinator.say("/find Asha Ibis")
        await coordinator.tap("Result", "Change to regret", "Send the")
        await world.join()
        asha, bo = (" ".join(m.text for m in world.people[id].messages) for id in ("c1", "c2"))
        assert ("glad to offer" in asha, "no place" in asha) == (False, True)
        assert "glad to offer" in bo
        assert "accept or decline" in await world.people["c2"].say("/me")
        assert "You have accepted" in await world.people["c2"].tap("Accept")


async def test_an_offer_is_reminded_lapses_and_can_be_given_more_time(offered, coordinator):
    asha, bo = offered.people["c1"], offered.people["c2"]
    await asha.tap("Accept")
    offered.catch_up()
    await days_pass(offered, 8)
    told = offered.told()
    assert list(told) == ["c2"]
    assert [m.text.startswith("Reminder") for m in told["c2"]] == [True, True, False]
    assert coordinator.reads().count("No answer came in time from Bo Heron.") == 1
    assert "ended on" in await bo.tap("Accept")

    await coordinator.tap("More time for Bo Heron")
    await coordinator.say(f"{now() + timedelta(days=3):%d %B}")
    assert "Please accept or decline by" in bo.reads()
    assert "You have accepted" in await bo.tap("Accept")
    assert "No free place" in await coordinator.tap("Offer it to Chen Koel")


async def test_a_place_is_freed_however_its_holder_leaves(offered, coordinator):
    asha, bo, chen = (offered.people[id] for id in ("c1", "c2", "c3"))
    await chen.tap("Leave the waiting list", "Yes, leave it")
    await asha.tap("Accept")
    await asha.say("/me")
    await asha.tap("Withdraw", "Yes, withdraw")
    coordinator.news()
    await offered.sweep()
    await offered.sweep()
    assert coordinator.reads().count("Next on the waiting list: Dara Myna.") == 1
    await coordinator.tap("Offer it to Dara Myna", "Send the offer")
    await bo.tap("Accept", "Give up my place", "Yes, decline")
    assert "Nobody is waiting." in coordinator.reads()


async def test_a_coordinator_enters_an_answer_and_is_warned_of_one_place_too_many(
    offered, coordinator
):
    await coordinator.say("/find Bo Heron")
    await coordinator.tap("Result", "They decline", "Enter it")
    assert "You have declined" in offered.people["c2"].reads()
    await coordinator.tap("Offer it to Chen Koel", "Send the offer")
    await coordinator.say("Bo Heron")
    assert "this makes one more" in await coordinator.tap("They accept")
    await coordinator.tap("Enter it")
    bo = (await outcomes(coordinator))["c2"]
    assert (bo["reply"], bo["reply_entered_by"]) == ("accepted", "Coordinator")


async def test_an_offer_is_answered_only_by_its_candidate(offered, coordinator):
    _, accept = offered.people["c1"].button("Accept")
    for other in (offered.people["c6"], offered.people["f1"]):
        assert "out of date" in await other.press(other.last, accept)
    assert "Offers: 2 to answer." in await coordinator.say("/status")


async def test_nobody_without_a_verdict_is_steered_into_the_regrets(published, coordinator):
    first = min(published.plan.values(), key=lambda interview: interview.span)
    with time_machine.travel(first.span.end):
        await published.sweep()
        await score_all(published)
        assert "Still to come" in await coordinator.say("/results 1 0")
        last = max(published.plan.values(), key=lambda interview: interview.span)
        assert "not over yet" in await coordinator.say(last.candidate)
    with after_the_interviews(published):
        assert "Nothing chosen yet" in await coordinator.say("/results")
        assert "Nothing chosen yet" not in await coordinator.tap("Choose regrets for the other")


async def test_newdrive_warns_and_the_last_drive_stays_open_for_export(
    judged, coordinator, monkeypatch
):
    assert "Candidates who have had no result: 6" in await coordinator.say("/newdrive")
    begin = coordinator.button("Start empty")
    await coordinator.say("/results 2 0")
    await coordinator.tap("Preview and send", "Send 2 offers")
    assert "Offers not answered yet: 2" in await coordinator.press(*begin)
    await coordinator.tap("Start empty")
    assert "Test admissions has ended" in await judged.people["c1"].tap("Accept")
    await coordinator.say("/export")
    await coordinator.tap("Export an earlier drive", "Test admissions, Jun 2040")
    assert [row["outcome"] for row in rows(coordinator.file("outcomes.csv"))][:2] == ["offer"] * 2

    monkeypatch.setenv("RAP_DATABASE_URL", judged.store.url)
    export = ["export", str(judged.folder / "past"), "--drive"]
    assert CliRunner().invoke(app, [*export, "Nowhere"]).exit_code == 2
    assert CliRunner().invoke(app, [*export, "test admissions"]).exit_code == 0
    assert len(rows((judged.folder / "past/reviews.csv").read_bytes())) == 12


LETTERS = {"glad to offer": "offer", "on our waiting": "waiting", "sorry that we": "regret"}
DECIDING = {
    *("results", "offer_best", "wait_best", "result_list", "result", "pick", "unpick", "wait_at"),
    *("letters", "letters_of", "send_letters", "letter", "send_letter", "offers", "offer_next"),
    *("close_list", "their_answer", "more_time", "extend", "accept", "turn_down"),
}


@pytest.mark.parametrize("seed", [1])
async def test_no_taps_give_anyone_two_outcomes_without_a_correction(offered, coordinator, seed):
    """Any button that was ever shown may be tapped, though mostly a recent one."""
    draw, shown, heard = random.Random(seed), {}, {}
    candidates = [user for id, user in offered.people.items() if id.startswith("c")]
    for _ in range(120):
        for user in (coordinator, *candidates):
            for message in user.messages:
                for button in (button for row in message.buttons for button in row):
                    if button.data.lstrip("+").split(":")[0] in DECIDING:
                        shown[user, button.data] = message.revision
                said = next(
                    (kind for words, kind in LETTERS.items() if words in message.text), None
                )
                if said and user is not coordinator:
                    letters = heard.setdefault(user, {})
                    letters.setdefault(
                        message.revision, (said, message.text.startswith("Correction"))
                    )
        by_age = sorted(shown, key=shown.get, reverse=True)
        user, data = by_age[
            min(int(draw.expovariate(draw.choice([1 / 2, 1 / 20]))), len(by_age) - 1)
        ]
        await user.press(user.last, f"+{data.lstrip('+')}")
    changes = [
        (before, after, is_correction)
        for letters in heard.values()
        for (before, _), (after, is_correction) in pairwise(letters.values())
        if before != after
    ]
    assert any(is_correction for *_, is_correction in changes)
    assert [c for c in changes if c[0] != "waiting" and not c[2]] == []


async def test_a_drive_whose_verdicts_all_came_on_paper_is_led_to_its_offers(joined, coordinator):
    sheet = "round,candidate,faculty,score\ninterview,c1,f1,2\ninterview,c2,f1,5\n"
    await coordinator.send_file("verdicts.csv", sheet)
    await coordinator.tap("Store it")
    assert "choose offers" in await coordinator.say("/status")
    await coordinator.tap("Results")
    await coordinator.say("Fay Egret")
    await coordinator.tap("Offer")
    shown = await coordinator.say("2 0")
    assert "Offers, not sent: Fay Egret and Bo Heron." in shown
    assert "Regrets, not sent: Asha Ibis." in shown


async def test_an_absentee_gets_a_result_only_when_one_is_chosen(judged, coordinator):
    await coordinator.say("/find Asha Ibis")
    await coordinator.tap("Did not take place", "Mark absent")
    assert "Nothing chosen yet: Asha Ibis." in await coordinator.say("/results 1 0")
    await coordinator.tap("Preview and send", "Send 1 offer", "Send 4 regrets")
    assert "decide on Asha Ibis" in await coordinator.say("/status")
    await coordinator.tap("Choose", "Choose regrets", "Preview and send", "Send 1 regret")
    asha = (await outcomes(coordinator))["c1"]
    assert (asha["outcome"], asha["absent"]) == ("regret", "yes")


async def test_once_the_interviews_are_over_status_leads_to_the_results(judged, coordinator):
    latecomer = judged.user("Late Professor")
    await latecomer.open((await judged.open_links())[1])
    await latecomer.tap("That is right")
    status = await coordinator.say("/status")
    assert "Not confirmed" not in status
    assert "Next: see the results" in status


async def test_an_offer_that_is_accepted_in_words_comes_back_with_its_button(offered, coordinator):
    asha = offered.people["c1"]
    assert "To accept, please tap" in await asha.say("Thank you, I am happy to accept the offer!")
    assert (await outcomes(coordinator))["c1"]["reply"] == ""
    await asha.tap("Accept")
    assert (await outcomes(coordinator))["c1"]["reply"] == "accepted"
    assert "To accept" not in await offered.people["c3"].say("I accept")


async def test_a_verdict_that_is_typed_with_no_card_open_leads_to_the_card(published):
    with after_the_interviews(published):
        await published.sweep()
        panelist = published.people[published.plan["c1"].panel[0]]
        assert "It is not saved yet" in await panelist.say("excellent, 5")
        assert "Your comment: excellent, 5" in await panelist.tap("Asha Ibis")
