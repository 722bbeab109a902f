"""What the server refuses, and in which words."""

import io

import pytest
from PIL import Image

from bot.sandbox import Faults, methods, rates
from bot.sandbox.errors import ApiError
from bot.sandbox.formatting import from_html

AT = "entity beginning at UTF-16 offset"


def keys(rows=1, columns=1, **button):
    return {"inline_keyboard": [[{"text": "k", **button}] * columns] * rows}


def marked(text, offset, length, type="bold", **fields):
    return {
        "text": text,
        "entities": [{"type": type, "offset": offset, "length": length, **fields}],
    }


def menu(count, description):
    return {"commands": [{"command": f"c{n}", "description": description} for n in range(count)]}


def png(width, height):
    data = io.BytesIO()
    Image.new("1", (width, height)).save(data, "PNG")
    return data.getvalue()


@pytest.mark.parametrize(
    ("parameters", "refusal"),
    [
        ({"text": "😀" * 4096}, None),
        ({"text": f"<b>{'&amp;' * 4096}</b>", "parse_mode": "HTML"}, None),
        ({"text": "x" * 4097}, "message is too long"),
        ({"text": "<b></b>" * 5000 + "x", "parse_mode": "HTML"}, "text is too long"),
        ({"text": " \n"}, "message text is empty"),
        ({"text": "<b> </b>", "parse_mode": "HTML"}, "message text is empty"),
        ({"text": "\ud800"}, "strings must be encoded in UTF-8"),
        (marked("😀a", 0, 3), None),
        (marked("😀a", 1, 2), f"{AT} 1 begins or ends in a middle of a UTF-16 symbol"),
        (marked("😀a", 2, 2), f"{AT} 2 ends after the end of the text"),
        (marked("a", 0, 1, "loud"), "can't parse MessageEntity: Unsupported type specified"),
        (marked("a", 0, 1, "text_link", url="x"), "entity URL 'x' is invalid: Wrong HTTP URL"),
        ({"chat_id": ""}, "chat_id is empty"),
        ({"reply_markup": keys(callback_data="é" * 32)}, None),
        ({"reply_markup": keys(callback_data="é" * 32 + "x")}, "BUTTON_DATA_INVALID"),
        ({"reply_markup": keys(url="http://localhost/x")}, "BUTTON_URL_INVALID"),
        ({"reply_markup": keys(12, 8, callback_data="x")}, None),
        ({"reply_markup": keys(1, 9, callback_data="x")}, "reply markup is too long"),
        ({"reply_markup": keys(101, callback_data="x")}, "reply markup is too long"),
        ({"reply_markup": keys(33, 3, callback_data="x" * 32)}, "reply markup is too long"),
        ({"reply_markup": "{"}, "can't parse reply_markup JSON object"),
    ],
)
async def test_messages(api, asha, parameters, refusal):
    reply = await api("sendMessage", **{"chat_id": asha.id, "text": "Hello"} | parameters)
    assert reply.get("description") == (refusal and f"Bad Request: {refusal}")
    assert asha.messages[-1].from_bot == (refusal is None)


@pytest.mark.parametrize(
    ("method", "parameters", "refusal"),
    [
        ("sendDocument", {"document": b"x", "caption": "x" * 1024}, None),
        ("sendDocument", {"document": b"x", "caption": "x" * 1025}, "message caption is too long"),
        ("sendDocument", {"document": b""}, "file must be non-empty"),
        ("sendDocument", {"document": "unknown"}, "wrong file identifier/HTTP URL specified"),
        ("sendPhoto", {"photo": png(100, 2000)}, None),
        ("sendPhoto", {"photo": png(100, 2001)}, "PHOTO_INVALID_DIMENSIONS"),
        ("sendPhoto", {"photo": png(1000, 9001)}, "PHOTO_INVALID_DIMENSIONS"),
        ("sendPhoto", {"photo": b"not a picture"}, "IMAGE_PROCESS_FAILED"),
        ("sendChatAction", {"action": "thinking"}, "wrong parameter action in request"),
        ("editMessageText", {"message_id": 99, "text": "x"}, "message to edit not found"),
        ("editMessageText", {"message_id": 1, "text": "x"}, "message can't be edited"),
        ("editMessageCaption", {"message_id": 1}, "there is no caption in the message to edit"),
        ("deleteMessage", {"message_id": 99}, "message to delete not found"),
        (
            "setMyCommands",
            {"commands": [{"command": "Plan", "description": "x"}]},
            "BOT_COMMAND_INVALID",
        ),
        ("setMyCommands", menu(100, "x" * 256), None),
        ("setMyCommands", menu(101, "x"), "BOT_COMMANDS_TOO_MUCH"),
        ("setMyCommands", menu(1, "x" * 257), "BOT_COMMAND_DESCRIPTION_INVALID"),
        ("setWebhook", {"secret_token": "x" * 257}, "secret token is too long"),
        ("getMyCommands", {"scope": {"type": "chat", "chat_id": 99}}, "chat not found"),
    ],
)
async def test_other_methods(api, asha, method, parameters, refusal):
    reply = await api(method, chat_id=asha.id, **parameters)
    assert reply.get("description") == (refusal and f"Bad Request: {refusal}")


async def test_large_files(api, asha):
    asha.send_file("large.pdf", bytes(20 * 2**20 + 1))
    reply = await api("getFile", file_id=asha.messages[-1].file.id)
    assert reply["description"] == "Bad Request: file is too big"
    reply = await api("sendDocument", chat_id=asha.id, document=bytes(50 * 2**20 + 1))
    assert reply["error_code"] == 413


async def test_an_edit_must_change_something(api, asha):
    message = {"chat_id": asha.id, "parse_mode": "HTML", "reply_markup": keys(callback_data="x")}
    sent = await api("sendMessage", text="<b>Hello</b>", **message)
    message["message_id"] = sent["result"]["message_id"]
    same = await api("editMessageText", text="<strong>Hello</strong>\n", **message)
    assert "message is not modified" in same["description"]
    assert "not modified" in (await api("editMessageReplyMarkup", **message))["description"]
    assert (await api("editMessageText", text="<i>Hello</i>", **message))["ok"]


async def test_a_tap_is_answered_once_briefly_and_soon(api, asha):
    _, late = asha.tap(asha.messages[0], "x"), asha.tap(asha.messages[0], "y")
    late.at -= methods.ANSWER_WITHIN + 1
    first, second = (u["callback_query"]["id"] for u in (await api("getUpdates"))["result"][1:])

    async def answer(id, text=""):
        reply = await api("answerCallbackQuery", callback_query_id=id, text=text)
        return reply.get("description", "ok")

    assert "MESSAGE_TOO_LONG" in await answer(first, "x" * 201)
    assert await answer(first, "x" * 200) == "ok"
    assert "query is too old" in await answer(first)
    assert "query is too old" in await answer(second)


async def test_wrong_tokens_and_methods(api):
    assert (await api("getMe", token="4242:other"))["description"] == "Unauthorized"
    assert "invalid token specified" in (await api("getMe", token="nonsense"))["description"]
    assert (await api("sendTelegram"))["description"] == "Not Found: method not found"


@pytest.mark.parametrize(
    ("html", "reason"),
    [
        ("héé<br>", 'Unsupported start tag "br" at byte offset 5'),
        ("a < b", 'Unsupported start tag "" at byte offset 2'),
        ("a <b", "Unclosed start tag at byte offset 2"),
        ("<b>a", 'Can\'t find end tag corresponding to start tag "b"'),
        ("a</b>", "Unexpected end tag at byte offset 1"),
        ("<b>a</i>", 'Unmatched end tag at byte offset 4, expected "</b>", found "</i>"'),
        ("<span>a</span>", 'Tag "span" must have class "tg-spoiler" at byte offset 0'),
    ],
)
def test_broken_html(html, reason):
    with pytest.raises(ApiError) as refusal:
        from_html(html)
    assert str(refusal.value) == f"Bad Request: can't parse entities: {reason}"


def test_html_becomes_text_and_entities_counted_in_utf16():
    html = ' 😀<b>O&#x27;<a href="https://example.org/?a&amp;b">x</a></b> &nbsp; <code>/a</code> /b'
    assert from_html(html) == (
        "😀O'x &nbsp; /a /b",
        [
            {"type": "bold", "offset": 2, "length": 3},
            {"type": "text_link", "offset": 4, "length": 1, "url": "https://example.org/?a&b"},
            {"type": "code", "offset": 13, "length": 2},
            {"type": "bot_command", "offset": 16, "length": 2},
        ],
    )
    assert from_html('<a href="javascript:x()">a</a> 1/2') == ("a 1/2", [])


async def test_entities_mean_what_the_same_html_means(api, asha):
    chat = {"chat_id": asha.id}
    sent = await api("sendMessage", **chat, **marked(" 😀 <Draft>\nSee /me", 1, 10))
    assert sent["result"]["entities"] == [
        {"type": "bold", "offset": 0, "length": 10},
        {"type": "bot_command", "offset": 15, "length": 3},
    ]
    html = {"text": "<b>😀 &lt;Draft&gt;</b>\nSee /me", "parse_mode": "HTML"}
    same = await api("editMessageText", **chat, message_id=sent["result"]["message_id"], **html)
    assert "not modified" in same["description"]


@pytest.mark.parametrize("rate_limits", [True])
async def test_rates(sandbox, api, monkeypatch):
    class Clock:
        now = 100.0

        def monotonic(self):
            return self.now

    monkeypatch.setattr(rates, "time", clock := Clock())
    for id in range(1, 41):
        sandbox.account(id, "Someone").send("/start")

    async def accepted(chats):
        return sum([(await api("sendMessage", chat_id=id, text="x"))["ok"] for id in chats])

    assert await accepted([1] * 15) == rates.CHAT_BURST
    assert await api("sendMessage", chat_id=1, text="x") == {
        "ok": False,
        "error_code": 429,
        "description": "Too Many Requests: retry after 1",
        "parameters": {"retry_after": 1},
    }
    clock.now += 1
    assert await accepted([1, 1]) == 1
    clock.now += 10
    assert await accepted(range(1, 41)) == 30


async def test_faults_follow_their_seed_and_spare_other_methods(sandbox, api, asha):
    async def outcomes(seed):
        sandbox.faults = Faults(server_error=0.3, methods={"sendMessage"}, seed=seed)
        assert all([(await api("getMe"))["ok"] for _ in range(10)])
        return [(await api("sendMessage", chat_id=asha.id, text="x"))["ok"] for _ in range(30)]

    assert await outcomes(1) == await outcomes(1) != await outcomes(2)


def test_a_start_link_must_be_one_that_telegram_opens(sandbox, asha):
    for payload in ("a.b", "x" * 65):
        with pytest.raises(ValueError, match="not a start link"):
            asha.open(f"https://t.me/{sandbox.username}?start={payload}")
