"""What the timetable page is given. test_pages.py looks at it in a browser."""

import pytest


@pytest.fixture
def ask(site):
    async def ask(route="timetable", **form):
        return await site.coordinator.account.post(f"coordinator/{route}", form)

    return ask


def by_name(grid):
    names = {id: name for id, name, *_ in grid["people"]}
    return {names[interview["candidate"]]: interview for interview in grid["interviews"]}


@pytest.mark.both_databases
async def test_it_follows_a_draft_its_publication_and_a_move(site, ask):
    empty = await ask()
    assert (empty["plans"], empty["interviews"], empty["unplaced"]) == ([], [], [])
    assert await ask(stamp=empty["stamp"]) == {}

    await site.coordinator.say("/plan")
    draft = await ask(stamp=empty["stamp"])
    assert [name for _, name in draft["plans"]] == ["Draft"]
    await site.coordinator.tap("Publish")
    published = await ask(stamp=draft["stamp"])
    assert published["interviews"] == draft["interviews"]
    asha = by_name(published)["Asha Ibis"]
    assert (asha["start"], asha["room"]) == (
        site.plan["c1"].span.start.timestamp(),
        site.plan["c1"].room,
    )

    opening = (await ask("openings", candidate=asha["candidate"]))[-1]
    await site.coordinator.press(site.coordinator.last, f"+{opening['action']}")
    moved = by_name(await ask(stamp=published["stamp"]))
    assert (moved["Asha Ibis"]["start"], moved["Asha Ibis"]["room"]) == (
        opening["start"],
        opening["room"],
    )
    assert [name for name, one in moved.items() if one["change"].startswith("Was ")] == [
        "Asha Ibis"
    ]
    assert (await ask(plan=0))["interviews"] == published["interviews"]

    await site.coordinator.tap("Publish")
    second = await ask()
    assert (second["changes_since"], by_name(second)) == (1, moved)


async def test_its_openings_are_those_of_the_chat(site, ask):
    await site.coordinator.say("/plan")
    await site.coordinator.say("/find Asha")
    await site.coordinator.tap("Move")
    offered = {b.data for row in site.coordinator.last.buttons for b in row if "move_to" in b.data}
    openings = await ask("openings", candidate=site.stored("c1").id)
    assert {opening["action"] for opening in openings} == offered != set()


async def test_a_confirmation_and_a_withdrawal_show_at_once(site, ask):
    await site.join()
    await site.publish()
    before = await ask()
    await site.people["c1"].look()
    await site.people["c1"].tap("I'll be there")
    confirmed = await ask(stamp=before["stamp"])
    assert by_name(confirmed)["Asha Ibis"]["remark"] == "Confirmed"

    await site.people["c2"].say("/me")
    await site.people["c2"].tap("Withdraw", "Yes, withdraw")
    after = await ask(plan=0, stamp=confirmed["stamp"])
    assert "Bo Heron" not in by_name(after)
    assert [one["why"][:4] for one in after["unplaced"]] == ["Was "]
