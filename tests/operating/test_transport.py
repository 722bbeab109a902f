import asyncio
import socket

import pytest
from aiohttp import web
from aiohttp.test_utils import RawTestServer
from telegram.error import NetworkError, TimedOut

from bot.channels.telegram.transport import Transport
from tests.world import TOKEN


@pytest.fixture
def nowhere():
    """A port of ours on which nothing listens."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{held.getsockname()[1]}"


async def test_the_proxy_is_used_unless_the_host_is_exempt(nowhere, monkeypatch):
    async def echo(request):
        return web.json_response({"ok": True, "result": str(request.url)})

    url = f"{nowhere}/bot{TOKEN}/getMe"
    async with RawTestServer(echo) as proxy:
        monkeypatch.setenv("http_proxy", str(proxy.make_url("")))
        monkeypatch.setenv("no_proxy", "")
        async with Transport(nowhere) as transport:
            assert await transport.post(url) == url

        monkeypatch.setenv("no_proxy", "127.0.0.1")
        async with Transport(nowhere) as transport:
            with pytest.raises(NetworkError, match=r"^ClientConnectorError$"):
                await transport.post(url)


async def test_a_silent_server_times_out():
    given_up = asyncio.Event()

    async def stall(_request):
        await given_up.wait()
        return web.Response()

    async with RawTestServer(stall) as server, Transport(str(server.make_url(""))) as transport:
        with pytest.raises(TimedOut):
            await transport.post(str(server.make_url("/")), read_timeout=0.05)
        given_up.set()
