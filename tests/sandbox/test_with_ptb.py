"""The sandbox as python-telegram-bot sees it."""

import asyncio

import pytest
from telegram import BotCommandScopeAllPrivateChats, BotCommandScopeChat, InlineKeyboardMarkup
from telegram import InlineKeyboardButton as Key
from telegram.error import BadRequest, Conflict, Forbidden, NetworkError, RetryAfter, TimedOut

from bot.sandbox import Button, Faults


async def test_a_conversation(sandbox, bot):
    asha = sandbox.account(2**51, "Asha Banyan")
    asha.open(f"https://t.me/{bot.username}?start=s3cret_-")
    [start] = await bot.get_updates()
    assert (start.message.text, start.effective_user.full_name) == ("/start s3cret_-", asha.name)
    assert list(start.message.parse_entities().values()) == ["/start"]

    keys = InlineKeyboardMarkup(
        [[Key("Yes", callback_data="y"), Key("Map", "https://example.org")]]
    )
    await start.message.reply_html("<b>Ready</b> &amp; willing?", reply_markup=keys)
    question = asha.messages[-1]
    assert (question.from_bot, question.text) == (True, "Ready & willing?")
    assert question.buttons == [[Button("Yes", "y"), Button("Map", url="https://example.org")]]

    tap, asked = asha.tap(question, "y"), question.revision
    [tapped] = await bot.get_updates(start.update_id + 1)
    assert (tapped.callback_query.data, tap.answered) == ("y", False)
    await tapped.callback_query.answer("Saved")
    await tapped.callback_query.edit_message_text("Done")
    assert (tap.answered, tap.text) == (True, "Saved")
    assert (question.text, question.buttons) == ("Done", [])
    assert question.revision > asked

    assert sandbox.pending == 1
    await bot.get_updates(tapped.update_id + 1)
    assert sandbox.pending == 0


async def test_files_go_both_ways(bot, asha):
    asha.send_file("résumé.pdf", b"%PDF")
    asha.send_photo()
    _, document, photo = (update.message for update in await bot.get_updates())
    assert document.document.file_name == "résumé.pdf"
    assert await (await document.document.get_file()).download_as_bytearray() == b"%PDF"

    await bot.send_document(asha.id, b"a,b", filename="योजना 1.csv", caption="The plan")
    sent = asha.messages[-1]
    assert (sent.text, sent.file.name, sent.file.data) == ("The plan", "योजना 1.csv", b"a,b")
    echoed = await bot.send_photo(asha.id, photo.photo[-1].file_id)
    assert echoed.photo[-1].width == 512


async def test_stickers_edits_groups_and_blocks_arrive_as_updates(sandbox, bot, asha):
    asha.send_sticker()
    asha.edit("/help")
    asha.send_in_group("/plan")
    asha.block()
    asha.unblock()
    _, sticker, edit, group, block, unblock = await bot.get_updates()
    assert sticker.message.sticker
    assert (edit.message, edit.edited_message.text) == (None, "/help")
    assert group.effective_chat.type == "supergroup"
    assert block.my_chat_member.new_chat_member.status == "kicked"
    assert unblock.my_chat_member.new_chat_member.status == "member"
    await group.message.reply_text("Write to me in private.")
    assert [message.from_bot for message in sandbox.group_messages] == [False, True]


async def test_a_tap_on_a_deleted_message_is_inaccessible(bot, asha):
    sent = await bot.send_message(asha.id, "Going")
    message = asha.messages[-1]
    await sent.delete()
    asha.tap(message, "x")
    assert message not in asha.messages
    assert not (await bot.get_updates())[-1].callback_query.message.is_accessible


async def test_each_person_sees_the_narrowest_menu(sandbox, bot, asha):
    await bot.set_my_commands([("help", "Default")])
    await bot.set_my_commands([("me", "Private")], BotCommandScopeAllPrivateChats())
    await bot.set_my_commands([("plan", "Own")], BotCommandScopeChat(asha.id))
    assert (asha.commands, sandbox.account(8, "Ben").commands) == (
        {"plan": "Own"},
        {"me": "Private"},
    )
    await bot.delete_my_commands(BotCommandScopeChat(asha.id))
    assert asha.commands == {"me": "Private"}
    assert [command.command for command in await bot.get_my_commands()] == ["help"]


async def test_people_who_cannot_be_written_to(sandbox, bot, asha):
    with pytest.raises(BadRequest, match="Chat not found"):
        await bot.send_message(8, "Hello")
    with pytest.raises(Forbidden, match="can't initiate conversation"):
        await bot.send_message(sandbox.account(8, "Ben").id, "Hello")
    asha.block()
    with pytest.raises(Forbidden, match="blocked by the user"):
        await bot.send_message(asha.id, "Hello")
    asha.delete_account()
    with pytest.raises(Forbidden, match="user is deactivated"):
        await bot.send_message(asha.id, "Hello")


async def test_a_second_poll_ends_the_first(bot, api):
    first = asyncio.create_task(bot.get_updates(timeout=30))
    while not first.done():
        await api("getUpdates")
    with pytest.raises(Conflict, match="only one bot instance"):
        await first


@pytest.mark.parametrize(
    ("faults", "error", "delivered"),
    [
        (Faults(too_many_requests=1), RetryAfter, False),
        (Faults(server_error=1), NetworkError, False),
        (Faults(dropped_connection=1), NetworkError, False),
        (Faults(timeout_after_delivery=1), TimedOut, True),
        (Faults(failing_chats={7}), NetworkError, False),
        (Faults(outage=True), NetworkError, False),
    ],
)
async def test_faults(sandbox, bot, asha, faults, error, delivered):
    sandbox.faults = faults
    with pytest.raises(error) as raised:
        await bot.send_message(asha.id, "Hello", read_timeout=0.5 if delivered else 5)
    assert raised.type is error
    assert asha.messages[-1].from_bot == sandbox.calls[-1].took_effect == delivered
    sandbox.faults = Faults()
    await bot.send_message(asha.id, "Hello again")
