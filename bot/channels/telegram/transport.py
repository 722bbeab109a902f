"""How python-telegram-bot reaches Telegram.

Its own client looks over every open connection for each request, so it slows as the bot gets busy.
"""

import json
import ssl
from functools import cache, cached_property
from typing import Any
from urllib.parse import urlsplit
from urllib.request import getproxies, proxy_bypass

import aiohttp
import aiohttp_socks
import certifi
from telegram.error import NetworkError, TimedOut
from telegram.request import BaseRequest, RequestData

from bot.settings import SettingsError

CONNECT_SECONDS = 5
PATIENCE_SECONDS = 30
"""To hear the next part of an answer. Telegram may hold a send for 8 s, and then deliver it."""
LONGEST_SECONDS = 600
"""For a whole request, so that a stalled upload ends."""
SOCKS = {"socks4": "socks4", "socks4a": "socks4", "socks5": "socks5", "socks5h": "socks5"}


class Intercepted(NetworkError):
    """The answer came from something on the way, such as a campus filter, and says nothing."""


class Transport(BaseRequest):
    def __init__(self, root: str) -> None:
        self._proxy = _proxy_to(root)

    @cached_property
    def _session(self) -> aiohttp.ClientSession:
        kind, _, rest = (self._proxy or "").partition("://")
        if kind in SOCKS:
            tunnel = aiohttp_socks.ProxyConnector.from_url(
                f"{SOCKS[kind]}://{rest}", rdns=kind != "socks4", limit=0, ssl=_trusted()
            )
            return aiohttp.ClientSession(connector=tunnel)
        connector = aiohttp.TCPConnector(limit=0, ssl=_trusted())
        return aiohttp.ClientSession(connector=connector, proxy=self._proxy)

    @property
    def read_timeout(self) -> float:
        return PATIENCE_SECONDS

    async def initialize(self) -> None:
        """The session opens with the first request."""

    async def shutdown(self) -> None:
        await self._session.close()

    async def do_request(
        self,
        url: str,
        method: str,
        request_data: RequestData | None = None,
        read_timeout: Any = None,
        write_timeout: Any = None,
        connect_timeout: Any = None,
        pool_timeout: Any = None,
    ) -> tuple[int, bytes]:
        read = read_timeout if isinstance(read_timeout, int | float) else PATIENCE_SECONDS
        timeout = aiohttp.ClientTimeout(LONGEST_SECONDS, connect=CONNECT_SECONDS, sock_read=read)
        form = _form(request_data) if request_data else None
        try:
            async with self._session.request(
                method, url, data=form, timeout=timeout, allow_redirects=False
            ) as response:
                status, body = response.status, await response.read()
        except TimeoutError:
            raise TimedOut from None
        except aiohttp.ClientError as error:  # its words may hold the address, and so the token
            raise NetworkError(type(error).__name__) from None
        is_download = method == "GET" and status == 200
        if not is_download and not _is_telegrams(body):
            raise Intercepted(f"something else answered, with status {status}")
        return status, body


def _is_telegrams(body: bytes) -> bool:
    """The library goes by the status alone, so any 403 page would mean that the bot is blocked."""
    try:
        answer = json.loads(body)
    except ValueError:
        return False
    match answer:
        case {"ok": True, "result": _} | {"ok": False, "error_code": int(), "description": str()}:
            return True
    return False


def _proxy_to(root: str) -> str | None:
    """As curl reads the environment: the scheme's own variable first, and HTTP if it names none."""
    address, proxies = urlsplit(root), getproxies()
    name = address.scheme if address.scheme in proxies else "all"
    if name not in proxies or proxy_bypass(address.netloc):
        return None
    kind, _, rest = proxies[name].strip().rpartition("://")
    proxy = f"{kind.lower() or 'http'}://{rest}"
    try:
        parts = urlsplit(proxy)
        has_port = parts.port is not None
        if parts.hostname and (
            parts.scheme in ("http", "https") or (parts.scheme in SOCKS and has_port)
        ):
            return proxy
    except ValueError:
        pass
    raise SettingsError(f"{name.upper()}_PROXY must be HOST:PORT, after http:// or socks5://.")


@cache
def _trusted() -> ssl.SSLContext:
    context = ssl.create_default_context()
    context.load_verify_locations(certifi.where())
    return context


def _form(request: RequestData) -> aiohttp.FormData:
    form = aiohttp.FormData(request.json_parameters, quote_fields=False)
    for field, (name, content, kind) in request.multipart_data.items():
        form.add_field(field, content, filename=name, content_type=kind)
    return form
