"""With no Telegram, nothing but e-mail can tell a coordinator to come and look."""

from datetime import timedelta

import time_machine

from bot.delivery import timers
from bot.store.tables import now
from tests.world import is_idle


async def test_a_coordinator_is_mailed_about_what_they_have_not_seen(site, letters):
    await site.join()
    rita, asha = site.coordinator, site.people["c1"]
    await rita.say("/web")
    await rita.tap("E-mail me")
    assert "Saved" in await rita.say("rita@example.com")

    async def ask_and_wait(minutes, *, is_looking):
        await asha.say(f"/ask Is there any coding, for {minutes} minutes?")
        await asha.account.tap(*asha.button("Ask the coordinator"))
        await site.until(lambda: is_idle(site.store))
        if is_looking:
            await rita.account.look()
        with time_machine.travel(now() + timedelta(minutes=minutes)):
            await timers.sweep(site.store)
            await site.until(lambda: is_idle(site.store))
        return letters.to("rita@example.com")

    assert await ask_and_wait(6, is_looking=True) == []
    [text] = await ask_and_wait(7, is_looking=False)
    assert "1 new message for you" in text
    assert "Asha" not in text
    assert "#" not in text
    assert len(await ask_and_wait(30, is_looking=False)) == 1
