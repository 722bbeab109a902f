"""How updates reach the bot, by polling and by webhook."""

import asyncio

import pytest
from aiohttp import web
from aiohttp.test_utils import RawTestServer

from bot.sandbox import updates, webhook
from bot.sandbox.loopback import is_loopback


def texts(reply):
    return [update["message"]["text"] for update in reply["result"]]


async def test_only_an_offset_confirms(sandbox, api, asha):
    for text in "abc":
        asha.send(text)
    first = await api("getUpdates", limit=2)
    assert texts(first) == texts(await api("getUpdates", limit=2)) == ["/start", "a"]
    assert texts(await api("getUpdates", offset=first["result"][1]["update_id"] + 1)) == ["b", "c"]
    assert texts(await api("getUpdates", offset=-1)) == ["c"]
    await api("deleteWebhook", drop_pending_updates=True)
    assert sandbox.pending == 0


async def test_a_long_poll_waits_for_an_update(sandbox, api):
    asyncio.get_running_loop().call_later(0.1, sandbox.account(7, "Asha").send, "Hello")
    assert texts(await api("getUpdates", timeout=50)) == ["Hello"]


async def test_allowed_updates_persist(api, asha):
    await api("getUpdates", allowed_updates=["message"])
    await api("getUpdates")
    asha.edit("/help")
    asha.send("Hello")
    assert texts(await api("getUpdates")) == ["/start", "Hello"]


async def test_taps_expire_before_messages(api, asha, monkeypatch):
    monkeypatch.setattr(updates, "TAP_LIFETIME", 0)
    asha.tap(asha.messages[0], "x")
    assert texts(await api("getUpdates")) == ["/start"]


async def test_ids_count_up_until_an_idle_week(api, asha, monkeypatch):
    asha.send("a")
    monkeypatch.setattr(updates, "IDS_RESTART_AFTER", 0)
    asha.send("b")
    first, second, third = (u["update_id"] for u in (await api("getUpdates"))["result"])
    assert second == first + 1
    assert third != second + 1


async def test_a_webhook_gets_the_secret_and_is_retried_in_order(sandbox, api, asha, monkeypatch):
    monkeypatch.setattr(webhook, "FIRST_RETRY", 0.01)
    statuses, received = iter([500, 302, 200, 200]), asyncio.Queue()

    async def receive(request):
        secret = request.headers["X-Telegram-Bot-Api-Secret-Token"]
        received.put_nowait((request.path, secret, (await request.json())["message"]["text"]))
        return web.Response(status=next(statuses), headers={"Location": "/elsewhere"})

    async with RawTestServer(receive) as server, asyncio.timeout(20):
        url = str(server.make_url("/hook"))
        assert not (await api("setWebhook", url=url, secret_token="not valid"))["ok"]
        asha.send("Hello")
        await api("setWebhook", url=url, secret_token="s3cret")
        assert [await received.get() for _ in range(4)] == [
            ("/hook", "s3cret", text) for text in ("/start", "/start", "/start", "Hello")
        ]
        while (info := (await api("getWebhookInfo"))["result"])["pending_update_count"]:
            pass
    assert info["last_error_message"] == "Wrong response from the webhook: 302 Found"
    assert (await api("getUpdates"))["error_code"] == 409
    await api("deleteWebhook")
    assert texts(await api("getUpdates")) == []


async def test_a_webhook_that_is_no_loopback_url_is_refused(api):
    assert "loopback addresses only" in (await api("setWebhook", url="nowhere"))["description"]


@pytest.mark.parametrize(
    ("url", "expected"),
    [
        ("http://127.0.0.1:8080/hook", True),
        ("https://localhost/hook", True),
        ("http://[::1]:8080", True),
        ("https://example.org/hook", False),
        ("http://localhost.example.org", False),
        ("http://localhost@example.org", False),
        ("ftp://localhost", False),
    ],
)
def test_which_urls_are_loopback(url, expected):
    assert is_loopback(url) == expected
