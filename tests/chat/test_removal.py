import json


async def test_only_a_coordinator_takes_back_someone_whom_a_coordinator_removed(
    joined, coordinator
):
    asha = joined.people["c1"]
    await asha.say("/start")
    await asha.tap("Withdraw", "Yes")
    old_rejoin = asha.button("Rejoin")
    await asha.tap("Rejoin")
    assert joined.stored(asha.name).standing == "active"

    await coordinator.say(f"/find {asha.name}")
    await coordinator.tap("answers", "Withdraw", "Yes")
    await asha.say("/start")
    assert "Rejoin" not in asha.labels
    await asha.press(*old_rejoin)
    await asha.say("/mydata")
    [record] = json.loads(asha.file("my-data.json"))["drives"]
    assert (record["standing"], record["removed"]) == ("withdrawn", True)

    await coordinator.tap("Rejoin")
    back = joined.stored(asha.name)
    assert (back.standing, back.removed) == ("active", False)
