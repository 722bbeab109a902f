"""The loops around the chat: order, isolation, pace and the webhook."""

import asyncio
import logging
import socket
from dataclasses import replace

import aiohttp
import pytest
import time_machine
from sqlalchemy import select

from bot import logs
from bot.channels.telegram import sending
from bot.channels.telegram.webhook import SECRET_HEADER
from bot.chat.routes import ROUTES
from bot.drives.message import Message
from bot.drives.notices import undelivered
from bot.drives.queues import inbox, outbox
from bot.store.tables import Notice, now
from tests.told import assert_everyone_knows, notices_to
from tests.world import TOKEN, is_idle


@pytest.mark.logs_errors
async def test_an_update_that_breaks_its_handler_holds_up_nobody(joined, monkeypatch, caplog):
    def broken(turn):
        turn.account.time_zone = "Asia/Tokyo"
        raise ValueError(turn.text)

    monkeypatch.setitem(ROUTES["command"], "me", replace(ROUTES["command"]["me"], view=broken))
    asha, words = joined.people["c1"], "my private words"
    assert "nothing was changed" in await asha.say(f"/me {words}")
    assert "(UTC+05:30)" in await asha.say("/timezone")
    logged = "".join(map(logs.Discreet().format, caplog.records))
    assert "ValueError" in logged
    assert words not in logged


def test_the_log_hides_a_token_in_any_message():
    address = f"https://host.example/bot{TOKEN}/getMe"
    record = logging.LogRecord("httpx", logging.ERROR, "", 0, "POST %s", (address,), None)
    assert logs.Discreet().format(record).endswith("https://host.example/bot[secret]/getMe")


async def test_a_replayed_update_is_handled_once(world, coordinator):
    sender = {"id": coordinator.id, "is_bot": False, "first_name": "Coordinator"}
    message = {"message_id": 5, "date": 9, "from": sender, "text": "/help"}
    update = {"update_id": 77, "message": message | {"chat": {"id": 1, "type": "private"}}}
    after_a_quiet_week = update | {"message": update["message"] | {"message_id": 6, "date": 10**6}}
    for arrival in (update, update, after_a_quiet_week):
        with world.store.write() as session:
            inbox.receive(session, [arrival])
        await world.settled()
    assert len(coordinator.news()) == 2


def owed_to(world):
    with world.store.read() as session:
        return set(session.scalars(select(Notice.person_id)))


async def test_one_failing_recipient_holds_up_nobody_and_is_reported(joined, coordinator):
    await coordinator.say("/plan")
    asha, faults = joined.people["c1"], joined.sandbox.faults
    faults.failing_chats = {asha.id}
    coordinator.account.tap(*coordinator.button("Publish"))
    await joined.until(lambda: owed_to(joined) == {joined.stored("c1").id})
    assert all("Your interview" in joined.people[f"c{n}"].last.text for n in range(2, 7))

    with time_machine.travel(now() + undelivered.STUCK_AFTER * 2), joined.store.write() as session:
        undelivered.warn_if_stuck(session)
    await joined.until(lambda: "1 notice could not be delivered" in coordinator.last.text)
    faults.failing_chats = set()
    await joined.settled()
    assert asha.last.text.startswith("Your interview is on")


async def test_a_version_published_while_a_notice_is_on_its_way_is_told_too(
    joined, coordinator, monkeypatch
):
    asha, send, left, may_land = joined.people["c1"], sending.send, asyncio.Event(), asyncio.Event()

    async def slowly(bot, parcel):
        if parcel.chat_id == asha.id:
            left.set()
            await may_land.wait()
        return await send(bot, parcel)

    def offers_to_publish():
        return any(label.startswith("Publish") for label in coordinator.labels)

    monkeypatch.setattr(sending, "send", slowly)
    await coordinator.say("/plan")
    coordinator.account.tap(*coordinator.button("Publish"))
    await joined.until(lambda: left.is_set() and not offers_to_publish())
    first = joined.plan["c1"].span
    coordinator.account.send(f"/reschedule without c1 {first.start:%d %B}")
    await joined.until(offers_to_publish)
    coordinator.account.tap(*coordinator.button("Publish"))
    await joined.until(lambda: joined.plan["c1"].span != first)
    may_land.set()
    await joined.settled()
    assert len(notices_to(asha)) == 2
    assert_everyone_knows(joined, joined.plan, joined.today().problem.zone)


async def test_a_flood_slows_only_its_sender_and_keeps_its_order(joined):
    await joined.restart(chat_messages_per_second=1)
    flooder, asha = joined.people["c2"], joined.people["c1"]
    for n in range(300):
        flooder.account.send(f"/timezone UTC+{n % 12 + 1}")
    asha.account.send("/help")
    await joined.until(lambda: "I plan interviews" in asha.last.text and len(flooder.messages) > 3)
    answers = [message.text.splitlines()[0] for message in flooder.news()]
    assert len(answers) < 100
    assert answers[:3] == [f"Saved: UTC+0{n}:00" for n in (1, 2, 3)]


async def test_live_replies_go_ahead_of_bulk(joined, coordinator):
    await joined.restart(messages_per_second=3)
    await coordinator.say("/announce Hello")
    coordinator.account.tap(*coordinator.button("all candidates"))
    await joined.until(lambda: "Hello" in joined.people["c1"].last.text)
    joined.people["f1"].account.send("/help")
    await joined.settled()
    assert joined.people["f1"].last.revision < joined.people["c6"].last.revision


async def test_a_message_too_long_for_telegram_arrives_whole_as_a_file(world, coordinator):
    long = Message("Title", "𝒜 line\n" * 1000)
    with world.store.write() as session:
        outbox.reply(session, coordinator.id, long)
    await world.settled()
    assert coordinator.last.file.data.decode() == long.whole


async def test_the_answer_to_a_deleted_messages_button_comes_as_a_new_one(world, coordinator):
    message, data = coordinator.button("More")
    del coordinator.account.chat.messages[message.id]
    assert "What would you like to do?" in await coordinator.press(message, data)


async def test_the_webhook_checks_its_secret_and_commits_before_it_answers(world, coordinator):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    url = f"http://127.0.0.1:{port}/hook"
    await world.restart(webhook_url=url, webhook_port=port, webhook_secret="s3cret")
    assert "I plan interviews" in await coordinator.say("/help")

    sender = {"id": coordinator.id, "is_bot": False, "first_name": "Forger"}
    message = {"message_id": 5, "date": 9, "from": sender, "chat": {"id": 1, "type": "private"}}
    update = {"update_id": 1, "message": message | {"text": "/invite"}}
    world.store.listeners[inbox.LISTENER].clear()  # so that the update stays to be seen
    await asyncio.sleep(0.05)
    async with aiohttp.ClientSession() as http:

        async def post_with(headers, **body):
            async with http.post(url, headers=headers, **body) as response:
                return response.status

        assert await post_with({}, json=update) == 403
        assert await post_with({SECRET_HEADER: "guess"}, json=update) == 403
        assert await post_with({SECRET_HEADER: "s3cret"}, data="{") == 400
        assert is_idle(world.store)
        assert await post_with({SECRET_HEADER: "s3cret"}, json=update) == 200
        assert not is_idle(world.store)
