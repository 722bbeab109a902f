import asyncio
import os
import socket

import pytest
from aiohttp import web
from aiohttp.test_utils import RawTestServer
from telegram.error import NetworkError, TimedOut

from bot.channels.telegram.transport import Transport
from bot.settings import SettingsError
from tests.world import TOKEN


@pytest.fixture
def nowhere():
    """A port of ours on which nothing listens."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{held.getsockname()[1]}"


@pytest.fixture(autouse=True)
def no_real_proxy(monkeypatch):
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)


async def echo(request):
    return web.json_response({"ok": True, "result": str(request.url)})


@pytest.mark.parametrize("name", ["http_proxy", "ALL_PROXY"])
@pytest.mark.parametrize("scheme", ["http://", ""])
async def test_the_proxy_is_used_unless_the_host_is_exempt(nowhere, monkeypatch, name, scheme):
    url = f"{nowhere}/bot{TOKEN}/getMe"
    async with RawTestServer(echo) as proxy:
        monkeypatch.setenv(name, f"{scheme}127.0.0.1:{proxy.port}")
        async with Transport(nowhere) as transport:
            assert await transport.post(url) == url

        monkeypatch.setenv("no_proxy", "127.0.0.1")
        async with Transport(nowhere) as transport:
            with pytest.raises(NetworkError, match=r"^ClientConnectorError$"):
                await transport.post(url)


async def test_https_goes_through_a_proxy_given_as_host_and_port(nowhere, monkeypatch):
    asked = []

    async def refuse(reader, writer):
        asked.append(await reader.readline())
        writer.write(b"HTTP/1.1 403 Forbidden\r\n\r\n")
        writer.close()

    root = nowhere.replace("http", "https")
    async with await asyncio.start_server(refuse, "127.0.0.1") as proxy:
        monkeypatch.setenv("HTTPS_PROXY", f"127.0.0.1:{proxy.sockets[0].getsockname()[1]}")
        monkeypatch.setenv("ALL_PROXY", nowhere)
        async with Transport(root) as transport:
            with pytest.raises(NetworkError, match="ProxyError"):
                await transport.post(root)
    assert asked == [f"CONNECT {root.removeprefix('https://')} HTTP/1.1\r\n".encode()]


async def test_a_socks_proxy_is_used(nowhere, monkeypatch):
    async def socks(reader, writer):
        """Takes a tunnel to anywhere, and answers with the port that was asked for."""
        await reader.read(99)
        writer.write(b"\x05\x00")
        port = int.from_bytes((await reader.read(99))[-2:])
        writer.write(b"\x05\x00\x00\x01" + bytes(6))
        await reader.readuntil(b"\r\n\r\n")
        writer.write(b'HTTP/1.0 200 OK\r\n\r\n{"ok": true, "result": %d}' % port)
        writer.close()

    async with await asyncio.start_server(socks, "127.0.0.1") as proxy:
        monkeypatch.setenv("ALL_PROXY", f"socks5h://127.0.0.1:{proxy.sockets[0].getsockname()[1]}")
        async with Transport(nowhere) as transport:
            assert nowhere.endswith(f":{await transport.post(nowhere)}")


@pytest.mark.parametrize("proxy", ["ftp://127.0.0.1:1", "me:s3cret@127.0.0.1:port", "http://"])
def test_a_wrong_proxy_is_named_and_not_repeated(nowhere, monkeypatch, proxy):
    monkeypatch.setenv("ALL_PROXY", proxy)
    with pytest.raises(SettingsError, match=r"^ALL_PROXY must be HOST:PORT, after [^@]*$"):
        Transport(nowhere)


async def test_a_silent_server_times_out():
    given_up = asyncio.Event()

    async def stall(_request):
        await given_up.wait()
        return web.Response()

    async with RawTestServer(stall) as server, Transport(str(server.make_url(""))) as transport:
        with pytest.raises(TimedOut):
            await transport.post(str(server.make_url("/")), read_timeout=0.05)
        given_up.set()
