"""Sizes, rates, connections, headers and lifetimes."""

import asyncio
import contextlib
from datetime import timedelta

import pytest
import time_machine
from pydantic import ValidationError

from bot.channels.web import channel, listening
from bot.chat.turn import MOST_FILE_BYTES
from bot.settings import Settings, SettingsError
from bot.store.tables import now
from tests.browsers import WEB_LINK, Browser, Refused, WebWorld, free_address


@pytest.fixture
async def asha(site):
    user = site.user("Asha")
    await user.open(next(row["web_link"] for row in site.links() if row["id"] == "c1"))
    return user


def port_of(world):
    return int(world.settings["web_url"].rpartition(":")[2])


async def test_every_answer_carries_the_policies(site):
    browser = site.user("Visitor").account
    for method, path in [("GET", "/"), ("GET", "/nothing"), ("POST", "/api/own/news")]:
        headers = (await browser.request(method, path))[0].headers
        assert "default-src 'none'" in headers["Content-Security-Policy"]
        assert "unsafe" not in headers["Content-Security-Policy"]
        assert (headers["Referrer-Policy"], headers["X-Frame-Options"]) == ("no-referrer", "DENY")
    secret = site.links()[0]["web_link"].partition("#")[2]
    response, _ = await browser.request("POST", "/api/enter", json={"secret": secret})
    [cookie] = response.cookies.values()
    assert (cookie["httponly"], cookie["samesite"]) == (True, "Strict")
    assert cookie.value.encode() not in b"".join(
        f.read_bytes() for f in site.folder.glob("rap.db*")
    )


async def test_a_file_comes_back_only_as_a_download(asha):
    await asha.send_file("cv\r\nX: y.html", "<script>alert(1)</script>")
    news = await asha.account.post("own/news", {})
    [file] = [message["file"] for message in news["changed"] if message["file"]]
    response, _ = await asha.account.request("GET", f"/api/own/files/{file['id']}")
    assert response.content_type == "application/octet-stream"
    assert response.headers["Content-Disposition"].startswith("attachment; ")
    assert response.headers["Content-Security-Policy"].startswith("sandbox")
    assert "X" not in response.headers


async def test_what_is_too_large_or_malformed_is_refused_with_its_cause(asha):
    async def unmeasured():
        for _ in range(21):
            yield bytes(2**20)

    assert "over 20 MB" in await asha.send_file("cv.pdf", bytes(MOST_FILE_BYTES + 1))
    assert "over 20 MB" in await asha.send_file("cv.pdf", unmeasured())
    assert await asha.send_file("cv.pdf", b"") == "That file is empty."
    assert "at most 4096" in await asha.say("x" * 4097)
    assert "too long" in await asha.say("x" * 40_000)
    assert await asha.say("a\0b")
    bodies = [b"", b"[]", b"\xff", b"[" * 9000, b'{"secret": 1}', b'{"after": 1e99, "plan": "x"}']
    bodies.append(b'{"secret": "\\ud800", "text": "\\ud800", "after": -1}')
    for path in ("look", "enter", "own/say", "own/tap"):
        for body in bodies:
            response, _ = await asha.account.request("POST", f"/api/{path}", data=body)
            assert response.status == 400, (path, body)
    for secret in ("", "\0", "9" * 30 + ".x", "１.x", "1.", "99999999999.x", "é"):
        assert "no longer valid" in await asha.open(f"#{secret}")
    for message in (0, -1, 2**52, 2**80):
        assert "I plan interviews" in await asha.press(asha.last._replace(id=message), "help")


async def test_only_so_many_pages_wait_at_once(asha):
    polls = [asyncio.create_task(asha.account.look(wait=True)) for _ in range(9)]
    [refused], waiting = await asyncio.wait(polls, return_when=asyncio.FIRST_COMPLETED)
    assert refused.exception().status == 429
    await asha.account.send("/help")
    assert all(await asyncio.gather(*waiting))


async def test_a_flood_slows_only_its_sender(site, asha):
    await site.restart(chat_messages_per_second=0.01)
    with pytest.raises(Refused) as refusal:  # noqa: PT012
        for _ in range(100):
            await asha.account.send("/help")
    assert refusal.value.status == 429
    await site.coordinator.account.send("/timezone Tokyo")
    while "Asia/Tokyo" not in site.coordinator.reads():
        await site.coordinator.account.look(wait=True)


async def test_guessing_links_is_slowed_by_address(site, monkeypatch):
    monkeypatch.setattr("bot.channels.web.limits.STRANGERS", (5, 60))
    await site.restart()
    guesser = Browser(site.settings["web_url"], "198.51.100.9, 192.0.2.1")

    async def status(browser, secret):
        return (await browser.request("POST", "/api/look", json={"secret": secret}))[0].status

    assert [await status(guesser, f"1.{n}") for n in range(6)] == [422] * 5 + [429]
    guesser.headers["X-Forwarded-For"] = "198.51.100.10, 192.0.2.1"
    assert await status(guesser, "1.x") == 429
    assert await status(Browser(site.settings["web_url"], "192.0.2.2"), "1.x") == 422


async def test_silent_connections_are_dropped_and_only_so_many_are_taken(bare, monkeypatch):
    monkeypatch.setattr(listening, "IDLE_SECONDS", 1)
    monkeypatch.setattr(channel, "room_for_connections", lambda: 4)
    await bare.restart()
    await asyncio.sleep(0.05)
    silent = [await asyncio.open_connection("127.0.0.1", port_of(bare)) for _ in range(4)]
    silent[0][1].write(b"GET / HTTP/1.1\r\nHost: half a requ")
    await asyncio.sleep(0.05)
    reader, writer = await asyncio.open_connection("127.0.0.1", port_of(bare))
    writer.write(b"GET / HTTP/1.1\r\nHost: here\r\n\r\n")
    with contextlib.suppress(ConnectionResetError):
        assert await reader.read() == b""
    for reader, _ in silent:
        assert await asyncio.wait_for(reader.read(), 20) == b""
    assert (await bare.user("Visitor").account.request("GET", "/"))[0].status == 200


async def test_a_coordinators_link_is_short_lived_and_a_sign_in_lasts_while_it_is_used(site, asha):
    link = WEB_LINK.search(await site.coordinator.say("/web")).group()
    with time_machine.travel(now() + timedelta(minutes=11)) as clock:
        assert "no longer valid" in await site.user("Late").open(link)
        for _ in range(2):
            clock.shift(timedelta(days=20))
            assert "not signed in" not in await site.coordinator.look()
        assert "not signed in" in await asha.look()


async def test_a_port_that_is_taken_is_named(bare, tmp_path):
    other = WebWorld(bare.store, bare.workers, tmp_path)
    settings = Settings.model_construct(**other.settings | {"web_port": port_of(bare)})
    with pytest.raises(SettingsError, match="RAP_WEB_PORT"):
        async with channel.serving(settings, bare.store):
            pass


async def test_it_can_live_under_a_path(site):
    await site.restart(web_url=f"{free_address()}/interviews")
    user = site.user("Asha")
    assert "/interviews/open#" in (link := site.links()[0]["web_link"])
    assert "Welcome" in await user.open(link)
    assert (await user.account.request("GET", ""))[0].url.path == "/interviews/"


@pytest.mark.parametrize(
    "url",
    ["example.edu", "ftp://x", "https://a:b@x", "https://x/?a", "https://x/#", "http://x:99999"],
)
def test_an_address_that_people_could_not_open_is_refused(url):
    with pytest.raises(ValidationError, match="web_url"):
        Settings(web_url=url, _env_file=None)
