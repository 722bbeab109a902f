"""No score is lost, misplaced or wrongly counted."""

import io
import zipfile
from contextlib import closing

import pytest
import time_machine

from bot.drives.deciding.standings import standings
from bot.drives.intake import importing, setup
from bot.store.backup import open_store
from tests.chat.scoring import after_the_interviews, readers, rows, score_all
from tests.drives import small_drive


@pytest.fixture
async def scored(joined):
    await joined.publish("/plan review")
    await score_all(joined)
    joined.catch_up()
    return joined


def counted(store, round="review"):
    with store.read() as session:
        table = standings(session, setup.current_drive(session), round)
    return {standing.code: (standing.given, standing.mean) for standing in table}


def panel_of(world, id):
    return [world.people[code] for code in world.plan[id].panel]


@pytest.mark.both_databases
async def test_scores_stay_without_the_names_of_those_who_erased_their_data(published, coordinator):
    with after_the_interviews(published):
        await published.sweep()
        await score_all(published)
        before, panel = counted(published.store, "interview"), panel_of(published, "c1")
        for panelist in panel:
            await panelist.say("/forget")
            await panelist.tap("Yes, erase")
            await published.sweep()
            assert counted(published.store, "interview") == before
            await coordinator.tap("Yes, erase the record")
        assert "1. Asha Ibis" in await coordinator.say("/results")
        assert counted(published.store, "interview") == before
        card = await coordinator.say("/find Asha Ibis")
    assert card.count("Someone who has left: 5") == 2
    assert not any(panelist.name in card for panelist in panel)


async def test_nobody_is_asked_to_replace_an_erased_reviewers_score(scored, coordinator):
    leaver = scored.people[min(readers(scored)["c1"])]
    await leaver.say("/forget")
    await leaver.tap("Yes, erase")
    await coordinator.tap("Yes, erase the record")
    scored.load(small_drive(candidates=7))
    await coordinator.say("/status")
    await coordinator.tap("Reassign reviews", "Publish")
    assert "Reviews: 18 of 21 given" in await coordinator.say("/status")


async def test_a_stray_conflict_sets_a_score_aside_until_it_is_taken_back(scored, coordinator):
    before, assigned = counted(scored.store), readers(scored)
    reviewer = scored.people[min(assigned["c1"])]
    await reviewer.say("/me")
    assert "is set aside" in await reviewer.tap("Conflicts", "List all", "Asha Ibis")
    assert "is set aside" in coordinator.reads()
    assert counted(scored.store)["c1"] == (2, 5)
    assert "set aside: there is a conflict" in await coordinator.say("/find c1")
    assert "counts again" in await reviewer.tap("Asha Ibis")
    assert (counted(scored.store), readers(scored)) == (before, assigned)


async def test_an_uploaded_conflict_sets_a_score_aside_too(scored, coordinator):
    reviewer = min(readers(scored)["c1"])
    preview = await coordinator.send_file("conflicts.csv", f"candidate,faculty\nc1,{reviewer}\n")
    assert "1 score set aside, since there is a conflict" in preview
    await coordinator.tap("Store it")
    assert counted(scored.store)["c1"] == (2, 5)
    assert "A score is set aside for: Asha Ibis" in await coordinator.say("/shortlist 2")
    await coordinator.say("/status")
    await coordinator.tap("Reassign reviews", "Publish")
    await score_all(scored)
    await scored.people[reviewer].say("/me")
    await scored.people[reviewer].tap("Conflicts", "Asha Ibis")
    assert counted(scored.store)["c1"] == (4, 5)
    assert "cannot plan" not in await coordinator.say("/plan review")


async def test_words_typed_after_a_second_request_are_not_guessed_at(world, coordinator):
    world.load(small_drive(candidates=2, faculty=2))
    await world.join()
    await world.publish()
    first, second = sorted(world.plan.values(), key=lambda interview: interview.span)
    panelist, name = world.people["f1"], world.people[second.candidate].name
    with time_machine.travel(first.span.end):
        await world.sweep()
        await panelist.tap("Give a verdict")
    with time_machine.travel(second.span.end):
        await world.sweep()
        assert "Whom is this about?" in await panelist.say("Brilliant.")
        await panelist.say("5")
        assert f"Saved for {name}: 5" in await panelist.tap(name)
        assert "5 Outstanding “Brilliant.”" in await coordinator.say(f"/find {name}")
        assert "Brilliant" not in await coordinator.say(f"/find {first.candidate}")


async def test_a_verdict_counts_only_while_its_interview_took_place(world, coordinator):
    world.load(small_drive(candidates=1, faculty=2))
    await world.join()
    await world.publish()
    hasty, other = panel_of(world, "c1")
    with after_the_interviews(world):
        await world.sweep()
        await hasty.tap("1 Reject")
        await other.tap("It did not take place")
        assert counted(world.store, "interview") == {}
        assert "No score is needed" in await other.tap("4 Good")
        await other.tap("It did take place")
        assert counted(world.store, "interview") == {"c1": (1, 1)}
        await other.tap("It did not take place")
        await coordinator.tap("Rebook", "Tue 12 Jun, 10:00", "Publish")
    with after_the_interviews(world):
        await world.sweep()
        assert counted(world.store, "interview") == {"c1": (0, None)}
        assert "the score was 1" in await hasty.tap("Give a verdict")


async def test_a_coordinator_types_in_scores_from_paper(published, coordinator):
    professor = panel_of(published, "c1")[0]
    with after_the_interviews(published):
        await published.sweep()
        await coordinator.say("/find Asha Ibis")
        await coordinator.tap("Scores", professor.name)
        assert "from 1 to 5" in await coordinator.say("4.5")
        assert "Saved: 4" in await coordinator.say("4: 3 good papers")
        card = await coordinator.say("/find Asha Ibis")
        assert f"{professor.name}: 4 Good (typed in by Coordinator) “3 good papers" in card

        await coordinator.tap("Scores", professor.name)
        await professor.say("/reviews")
        await professor.tap(
            "Earlier scores" if "Earlier scores" in professor.labels else "Change a"
        )
        await professor.tap("Asha Ibis", "5 Outstanding")
        assert "changed since" in await coordinator.tap("2 Weak")
        await coordinator.tap("2 Weak")
        assert "is now 2" in professor.reads()


async def test_a_file_of_scores_keeps_what_a_reviewer_gave_unless_told(joined, coordinator):
    await joined.publish("/plan review")
    own, paper = (joined.people[id] for id in sorted(readers(joined)["c1"])[:2])
    await own.tap("Start reviewing", "5 Outstanding")
    sheet = "round,candidate,faculty,score,comment\n" + "".join(
        f"review,Asha Ibis,{who.name},3,Fair\n" for who in (own, paper)
    )
    preview = await coordinator.send_file("paper.csv", sheet)
    assert "Application scores: 1 new, 0 changed." in preview
    assert f"keep their answers: {own.name}" in preview
    await coordinator.tap("Store it")
    assert counted(joined.store)["c1"] == (2, 4)
    assert "3 Unsure (uploaded by Coordinator) “Fair”" in await coordinator.say("/find c1")
    await coordinator.send_file("paper.csv", sheet)
    await coordinator.tap("Overwrite", "Store it")
    assert counted(joined.store)["c1"] == (2, 3)


async def test_an_export_imports_again_with_every_score(scored, coordinator, tmp_path):
    leaver, writer = (scored.people[id] for id in sorted(readers(scored)["c1"])[:2])
    await writer.tap("Change a score", "Asha Ibis")
    await writer.say('=Sharp, "naïve"\nin places')
    await coordinator.say("/shortlist 3")
    await coordinator.tap("Confirm")
    await scored.publish()
    with after_the_interviews(scored):
        await scored.sweep()
        await score_all(scored)
        await leaver.say("/forget")
        await leaver.tap("Yes, erase")
        await coordinator.tap("Yes, erase the record")
        await coordinator.say("/export")
        packed = coordinator.file("drive.zip")
        assert "nothing new to store" in await coordinator.send_file("drive.zip", packed)
    zipfile.ZipFile(io.BytesIO(packed)).extractall(tmp_path / "out")
    assert len(rows((tmp_path / "out/reviews.csv").read_bytes())) == 18 + 6
    with closing(open_store(f"sqlite:///{tmp_path / 'new.db'}")) as store:
        for _ in range(2):
            importing.import_folder(store, tmp_path / "out")
        for round in ("review", "interview"):
            assert counted(store, round) == counted(scored.store, round)
        with store.read() as session:
            best = standings(session, setup.current_drive(session), "review")[0]
    assert best.comments == f'{writer.name}: =Sharp, "naïve"\nin places'


async def test_scores_from_a_link_that_went_astray_are_undone(scored, coordinator):
    stranger = scored.people[min(readers(scored)["c1"])]
    await stranger.say("/forget")
    await stranger.tap("Yes, erase")
    await coordinator.tap("Restore the owner")
    await coordinator.tap("Yes, restore")
    assert counted(scored.store)["c1"] == (2, 5)
    assert f"{stranger.name}: not yet" in await coordinator.say("/find c1")
