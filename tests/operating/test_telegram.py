"""What Telegram, and the networks on the way to it, really do."""

import asyncio
import threading
from datetime import timedelta

import pytest
import telegram
import time_machine

from bot.channels.telegram import taps, webhook
from bot.channels.telegram.entities import entities_of
from bot.chat import conversation
from bot.chat.events import Said
from bot.delivery.outcomes import Later
from bot.delivery.rests import Rests
from bot.drives.message import Message
from bot.drives.queues import outbox
from bot.sandbox import Faults
from bot.sandbox.formatting import from_entities
from bot.settings import SettingsError
from bot.store.tables import now
from tests.drives import small_drive, with_changed
from tests.told import assert_everyone_knows, notices_to
from tests.world import TOKEN, free_port


def calls_of(world, method):
    return [call for call in world.sandbox.calls if call.method == method]


def in_the_plan(world):
    ids = {id for one in world.plan.values() for id in (one.candidate, *one.panel)}
    return [user for id, user in world.people.items() if id in ids]


async def test_an_unchanged_menu_is_not_sent_again(world):
    sent = len(calls_of(world, "setMyCommands"))
    await world.restart()
    await world.settled()
    assert len(calls_of(world, "setMyCommands")) == sent
    assert "help" in world.user("Newcomer").account.commands


@pytest.mark.filterwarnings("ignore:.*retry_after")
async def test_a_limit_on_menus_or_on_one_chat_rests_only_that(joined, coordinator):
    asha = joined.people.pop("c1")
    await coordinator.say("/plan")
    joined.sandbox.faults = Faults(
        too_many_requests=1, methods={"setMyCommands"}, limited_chats={asha.id}, retry_after=490
    )
    with joined.store.write() as session:
        outbox.set_menu(session, None, {"help": "Changed"})
        outbox.set_menu(session, coordinator.id, {"help": "Changed"})
        outbox.reply(session, asha.id, Message(text="Hello"))
    await joined.until(lambda: sum(call.status == 429 for call in joined.sandbox.calls) >= 2)
    coordinator.account.tap(*coordinator.button("Publish"))
    await joined.until(lambda: joined.plan)
    readers = in_the_plan(joined)
    await joined.until(lambda: all(map(notices_to, readers)))
    assert sum(call.chat_id == asha.id for call in joined.sandbox.calls if call.status == 429) == 1


def test_a_limit_that_a_second_chat_meets_too_rests_them_all():
    rests, limited = Rests(), Later("Too fast", 490)
    rests.failed("bulk", "chat 1", limited)
    assert rests.now()["bulk"] < rests.now()["chat 1"] - 400
    rests.failed("bulk", "chat 2", limited)
    assert rests.now()["bulk"] >= rests.now()["chat 1"]


async def test_a_filters_page_marks_nobody_and_stops_nothing(joined, coordinator, caplog):
    await coordinator.say("/plan")
    await joined.until(lambda: calls_of(joined, "getUpdates")[-1].status is None)
    coordinator.account.tap(*coordinator.button("Publish"))  # the poll that is open brings it
    for status in (403, 404, 200):
        joined.sandbox.faults.filtered = status
        await joined.until(lambda s=status: calls_of(joined, "sendMessage")[-1].status == s)
    await joined.until(lambda: "something else answered" in caplog.text)
    joined.sandbox.faults.filtered = 0
    await joined.settled()
    assert "{0} of {0} people told".format(len(in_the_plan(joined))) in coordinator.reads()
    assert_everyone_knows(joined, joined.plan, joined.today().problem.zone)


async def test_a_send_that_telegram_holds_for_eight_seconds_arrives_once(joined, coordinator):
    await coordinator.say("/plan")
    joined.sandbox.faults = Faults(held=1, methods={"sendMessage"})
    calls = len(calls_of(joined, "sendMessage"))
    coordinator.account.tap(*coordinator.button("Publish"))
    await joined.until(lambda: len(calls_of(joined, "sendMessage")) >= calls + 6)
    joined.sandbox.faults.held = 0
    await joined.settled()
    assert {len(notices_to(user)) for user in in_the_plan(joined)} == {1}
    assert all(call.status == 200 for call in calls_of(joined, "sendMessage"))


async def test_pins_and_reactions_get_no_answer_but_an_edit_does(world, coordinator):
    await coordinator.say("/help")
    account, own = coordinator.account, coordinator.account.messages[-2]
    assert await coordinator.does(account.pin, coordinator.last) == ""
    assert await coordinator.does(account.react, coordinator.last) == ""
    assert await coordinator.does(account.react, own) == ""
    await coordinator.say("/hlep")
    assert "I do not read edits" in await coordinator.does(account.edit, "/help")
    with time_machine.travel(now() + timedelta(days=3)):
        await world.sweep()
        assert await coordinator.does(account.react, own) == ""


async def test_a_reply_carries_the_message_that_it_answers(world, coordinator, monkeypatch):
    events, take, asked = [], conversation.take, coordinator.last
    monkeypatch.setattr(conversation, "take", lambda *a: events.append(a[2]) or take(*a))
    await coordinator.reply(asked, "Yes")
    data = tuple(button.data for row in asked.buttons for button in row)
    assert events == [Said("Yes", data)]


def commands_in(text, entities):
    units = text.encode("utf-16-le")
    return [
        units[2 * e["offset"] : 2 * (e["offset"] + e["length"])].decode("utf-16-le")
        for e in entities
        if e["type"] == "bot_command"
    ]


async def test_a_command_in_a_name_cannot_be_tapped(world, coordinator):
    world.load(with_changed(small_drive(), "c1", name="𝒜sha /forget Ibis"))
    assert "𝒜sha /forget Ibis" in await coordinator.say("/find ibis")
    assert commands_in(coordinator.last.text, coordinator.last.entities) == []
    await coordinator.say("/help")
    assert "/forget" in commands_in(coordinator.last.text, coordinator.last.entities)


@pytest.mark.parametrize(
    ("message", "tappable"),
    [
        (Message("/undo 𝒜 (/newdrive)", "“/forget@rap_sandbox_bot”, /help"), ["/help"]),
        (Message("", "/forget " * 150), []),
        (Message("", "x://-/forget and/or /plan", commands=["plan"]), ["/plan"]),
    ],
)
def test_only_commands_that_a_message_offers_can_be_tapped(message, tappable):
    entities = [entity.to_dict() for entity in entities_of(message, message.whole)]
    assert len(entities) < 100
    assert commands_in(*from_entities(message.whole, entities)) == tappable


def test_a_link_with_a_slash_in_it_stays_a_link():
    message = Message(text="Online at https://meet.example.org/?next=/room")
    assert entities_of(message, message.whole) == []


async def test_taps_are_answered_while_the_store_is_busy(joined, monkeypatch):
    monkeypatch.setattr(taps, "PATIENCE_SECONDS", 0.05)
    asha, bo, may_end = joined.people["c1"], joined.people["c2"], threading.Event()
    busy = asyncio.create_task(joined.store.writing(lambda _: may_end.wait(60)))
    try:
        for user, data in ((asha, "help"), (bo, "no such button")):
            tap = user.account.tap(user.last, data)
            await asyncio.wait_for(tap.done.wait(), 30)
            assert tap.text == taps.ONE_MOMENT
        assert joined.sandbox.pending == 2, "neither may be confirmed before it is stored"
    finally:
        may_end.set()
    await busy
    await joined.until(lambda: "I plan interviews" in asha.last.text and bo.news())


@pytest.fixture
async def other(world):
    """A second process with the same token."""
    async with telegram.Bot(TOKEN, base_url=f"{world.sandbox.url}/bot") as bot:
        yield bot


@pytest.fixture
async def hooked(world, monkeypatch):
    monkeypatch.setattr(webhook, "CHECK_SECONDS", 0.05)
    port = free_port()
    await world.restart(webhook_url=f"http://127.0.0.1:{port}/hook", webhook_port=port)
    await world.settled()
    return world


@pytest.mark.logs_errors
@pytest.mark.parametrize(
    ("address", "logged"),
    [("", "has no webhook"), ("{}/s3cret", "another webhook, at 127.0.0.1"), ("{}", "403")],
)
async def test_a_webhook_that_is_taken_or_deleted_is_set_again(
    hooked, other, caplog, address, logged
):
    await other.set_webhook(address.format(hooked.settings["webhook_url"]), secret_token="theirs")
    assert "I plan interviews" in await hooked.coordinator.say("/help")
    assert logged in caplog.text
    assert "s3cret" not in caplog.text


@pytest.mark.logs_errors
async def test_a_new_bot_that_keeps_losing_its_webhook_gives_way(hooked, other):
    async def keep_taking_it():
        while True:
            await other.delete_webhook()
            hooked.check_running()
            await asyncio.sleep(0.02)

    with pytest.raises(SettingsError, match="Another bot"):
        await asyncio.wait_for(keep_taking_it(), 30)


@pytest.mark.logs_errors
async def test_a_polling_bot_deletes_a_webhook_that_another_sets(world, other, caplog):
    await other.set_webhook(f"{world.sandbox.url}/no-such-hook")
    assert "I plan interviews" in await world.coordinator.say("/help")
    assert "I am deleting its webhook" in caplog.text
