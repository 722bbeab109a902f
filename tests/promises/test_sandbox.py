"""Someone else's tests, written against the sandbox of release 1.0.0."""

import pytest
import telegram
from telegram.error import Forbidden, NetworkError, RetryAfter
from telegram.ext import ApplicationBuilder

from bot.chat import TASKS, default_menu, install
from bot.sandbox import Account, Button, Call, Faults, File, Message, Sandbox, Tap

TOKEN = "1:token"


@pytest.fixture
async def sandbox():
    async with Sandbox(token=TOKEN, port=0, rate_limits=False) as sandbox:
        yield sandbox


@pytest.fixture
async def bot(sandbox):
    urls = {"base_url": f"{sandbox.url}/bot", "base_file_url": f"{sandbox.url}/file/bot"}
    async with telegram.Bot(TOKEN, **urls) as bot:
        yield bot


@pytest.fixture
def asha(sandbox):
    asha = sandbox.account(7, "Asha Banyan", "Candidates")
    assert isinstance(asha, Account)
    assert sandbox.account(user_id=7, name="Asha Banyan", group="Candidates") is asha
    asha.send("/start")
    return asha


async def test_all_that_a_person_can_send(sandbox, bot, asha):
    link = f"https://t.me/{sandbox.username}?start=abc"
    sandbox.invite("Join", link)
    sandbox.invite(label="Join too", link=link)
    asha.open(link)
    asha.open(link=link)
    asha.send(text="Helo")
    asha.edit("Hello")
    asha.edit(text="Hello!")
    asha.send_file("a.txt", b"a", "First")
    asha.send_file(name="b.txt", data=b"b", caption="Second")
    asha.send_photo()
    asha.send_sticker()
    asha.send_in_group("All")
    asha.send_in_group(text="of you")
    assert sandbox.pending == 12
    sent = [update.effective_message for update in await bot.get_updates()]
    assert [message.text or message.caption for message in sent] == [
        *("/start", "/start abc", "/start abc", "Helo", "Hello", "Hello!", "First", "Second"),
        *(None, None, "All", "of you"),
    ]
    files = [message.file for message in asha.messages if message.file]
    assert [file.kind for file in files] == ["document", "document", "photo", "sticker"]
    assert (type(files[0]), files[0].name, files[0].data) == (File, "a.txt", b"a")
    assert File("a", b"a", "photo", 1, 2, "id") == File(
        name="a", data=b"a", kind="photo", width=1, height=2, id="id"
    )
    assert [message.text for message in sandbox.group_messages] == ["All", "of you"]


async def test_messages_buttons_taps_and_calls(sandbox, bot, asha):
    keyboard = telegram.InlineKeyboardMarkup([[telegram.InlineKeyboardButton("Yes", None, "y")]])
    sent = await bot.send_message(7, "<b>Well?</b>", "HTML", reply_markup=keyboard)
    message, call = asha.messages[-1], sandbox.calls[-1]
    assert (type(message), message.text, message.from_bot) == (Message, "Well?", True)
    assert [entity["type"] for entity in message.entities] == ["bold"]
    ((button,),) = message.buttons
    assert (button.text, button.data, button.url) == ("Yes", "y", None)
    assert button == Button("Yes", "y", None) == Button(text="Yes", data="y", url=None)
    assert (type(call), call.method, call.chat_id, call.status) == (Call, "sendMessage", 7, 200)
    assert (call.parameters["text"], call.error, call.took_effect) == ("<b>Well?</b>", "", True)
    assert call.at >= sandbox.calls[0].at

    tap, ignored = asha.tap(message, "y"), asha.tap(message=message, data="y")
    await (await bot.get_updates())[1].callback_query.answer("Saved", show_alert=True)
    assert (type(tap), tap.done.is_set(), tap.answered) == (Tap, True, True)
    assert (tap.text, tap.alert, ignored.answered) == ("Saved", True, False)

    revision = message.revision
    await sent.edit_text("Thank you")
    assert message.revision > revision
    await bot.set_my_commands([("help", "What I can do")])
    assert asha.commands == {"help": "What I can do"}


async def test_people_who_cannot_be_reached(bot, asha):
    asha.block()
    with pytest.raises(Forbidden):
        await bot.send_message(7, "Hello")
    asha.unblock()
    assert (await bot.send_message(7, "Hello")).text == "Hello"
    asha.delete_account()
    with pytest.raises(Forbidden):
        await bot.send_message(7, "Hello")


@pytest.mark.filterwarnings("ignore:.*retry_after")
async def test_faults(sandbox, bot, asha):
    for faults, error, arrives in [
        (Faults(1, 0, 0, 0, {"sendMessage"}, 2, 60, set(), False, 7), RetryAfter, False),
        (Faults(too_many_requests=1, retry_after=2), RetryAfter, False),
        (Faults(server_error=1, methods={"sendMessage"}, seed=7), NetworkError, False),
        (Faults(failing_chats={7}), NetworkError, False),
        (Faults(timeout_after_delivery=1, stall_seconds=0.01), NetworkError, True),
        (Faults(dropped_connection=1), NetworkError, False),
        (Faults(outage=True), NetworkError, False),
    ]:
        sandbox.faults, before = faults, len(asha.messages)
        with pytest.raises(error):
            await bot.send_message(7, "Hello")
        assert len(asha.messages) - before == arrives, faults


async def test_the_chat_installs_on_an_application(store):
    async with Sandbox(TOKEN, 0, True) as sandbox:
        builder = ApplicationBuilder().token(TOKEN).base_url(f"{sandbox.url}/bot")
        app = builder.updater(None).job_queue(None).build()
        install(app, store)
        handlers = len(app.handlers[0])
        install(app=app, store=store)
        assert len(app.handlers[0]) == 2 * handlers > 0
    assert default_menu().keys() >= {"me", "timezone", "help"}
    # A job that the release queued names its task.
    assert TASKS.keys() >= {
        *("upload", "suggest", "personal_links", "export", "draft", "timetable"),
        *("own_shortlist", "shortlist", "results"),
    }
