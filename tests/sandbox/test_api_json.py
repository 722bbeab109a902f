"""Every method's request and reply, and every kind of update, against the published API."""

import json

import pytest

from tests.shared_data import SHARED, needs_shared

pytestmark = needs_shared
PLAIN = {"Integer": int, "String": str, "Boolean": bool, "Float": float, "InputFile": bytes}


@pytest.fixture(scope="module")
def spec():
    return json.loads((SHARED / "telegram/api.json").read_text(encoding="utf-8"))


def is_a(spec, value, name):
    if name in PLAIN:
        return type(value) is PLAIN[name]
    if (item := name.removeprefix("Array of ")) != name:
        return isinstance(value, list) and all(is_a(spec, each, item) for each in value)
    if subtypes := spec["types"][name].get("subtypes"):
        return any(is_a(spec, value, subtype) for subtype in subtypes)
    return has_fields(spec, value, spec["types"][name])


def has_fields(spec, value, definition):
    fields = {field["name"]: field for field in definition.get("fields", [])}
    required = {name for name, field in fields.items() if field["required"]}
    return (
        isinstance(value, dict)
        and required <= value.keys() <= fields.keys()
        and all(any(is_a(spec, value[n], kind) for kind in fields[n]["types"]) for n in value)
    )


def test_the_check_notices_missing_unknown_and_mistyped_fields(spec):
    chat = {"id": 1, "type": "private"}
    assert is_a(spec, chat, "Chat")
    for wrong in ({"id": 1}, chat | {"colour": "red"}, chat | {"id": "1"}):
        assert not is_a(spec, wrong, "Chat")


async def test_requests_and_replies(spec, sandbox, api, asha):
    async def call(method, **parameters):
        definition = spec["methods"][method]
        assert has_fields(spec, parameters, definition)
        result = (await api(method, **parameters))["result"]
        assert any(is_a(spec, result, kind) for kind in definition["returns"]), result
        return result

    chat = {"chat_id": asha.id}
    row = [{"text": "Yes", "callback_data": "y"}, {"text": "Map", "url": "https://example.org"}]
    keys = {"inline_keyboard": [row]}
    html = '<b>a</b> <a href="https://example.org">b</a> <tg-time unix="1">c</tg-time> /help'
    await call("getMe")
    await call("sendChatAction", **chat, action="typing")
    sent = await call("sendMessage", **chat, text=html, parse_mode="HTML", reply_markup=keys)
    message, where = asha.messages[-1], chat | {"message_id": sent["message_id"]}
    asha.tap(message, "y")
    await call("editMessageReplyMarkup", **where)
    await call("editMessageText", **where, text="Changed", reply_markup=keys)
    await call("deleteMessage", **where)
    asha.tap(message, "y")
    asha.send_file("notes", b"text", caption="/import")
    asha.send_sticker()
    asha.send_photo()
    await call("sendPhoto", **chat, photo=asha.messages[-1].file.data)
    document = await call("sendDocument", **chat, document=b"text", caption="See /help")
    bold = [{"type": "bold", "offset": 0, "length": 3}]
    where = chat | {"message_id": document["message_id"]}
    edited = await call("editMessageCaption", **where, caption="New", caption_entities=bold)
    assert edited["caption_entities"] == bold
    await call("getFile", file_id=document["document"]["file_id"])
    asha.edit("Hello")
    asha.send_in_group("Hello")
    asha.block()
    asha.unblock()
    updates = await call("getUpdates")
    assert len(updates) == 10
    await call("answerCallbackQuery", callback_query_id=updates[1]["callback_query"]["id"])

    scope = {"type": "chat", "chat_id": asha.id}
    await call("setMyCommands", commands=[{"command": "me", "description": "Me"}], scope=scope)
    assert await call("getMyCommands", scope=scope)
    await call("deleteMyCommands", scope=scope)
    await call("getWebhookInfo")
    await call(
        "setWebhook", url=sandbox.url, drop_pending_updates=True, allowed_updates=["message"]
    )
    await call("getWebhookInfo")
    await call("deleteWebhook")
