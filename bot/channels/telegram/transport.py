"""How python-telegram-bot reaches Telegram.

Its own client looks over every open connection for each request, so it slows as the bot gets busy.
"""

import ssl
from functools import cached_property
from typing import Any
from urllib.parse import urlsplit
from urllib.request import getproxies, proxy_bypass

import aiohttp
import certifi
from telegram.error import NetworkError, TimedOut
from telegram.request import BaseRequest, RequestData

PATIENCE_SECONDS = 5
"""To connect, and to hear the next part of an answer, unless a call asks for longer."""
LONGEST_SECONDS = 600
"""For a whole request, so that a stalled upload ends."""


class Transport(BaseRequest):
    def __init__(self, root: str) -> None:
        address = urlsplit(root)
        is_direct = proxy_bypass(address.netloc)
        self._proxy = None if is_direct else getproxies().get(address.scheme)

    @cached_property
    def _session(self) -> aiohttp.ClientSession:
        trusted = ssl.create_default_context()
        trusted.load_verify_locations(certifi.where())
        connector = aiohttp.TCPConnector(limit=0, ssl=trusted)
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
        timeout = aiohttp.ClientTimeout(LONGEST_SECONDS, connect=PATIENCE_SECONDS, sock_read=read)
        form = _form(request_data) if request_data else None
        try:
            async with self._session.request(
                method, url, data=form, timeout=timeout, allow_redirects=False
            ) as response:
                return response.status, await response.read()
        except TimeoutError:
            raise TimedOut from None
        except aiohttp.ClientError as error:  # its words may hold the address, and so the token
            raise NetworkError(type(error).__name__) from None


def _form(request: RequestData) -> aiohttp.FormData:
    form = aiohttp.FormData(request.json_parameters, quote_fields=False)
    for field, (name, content, kind) in request.multipart_data.items():
        form.add_field(field, content, filename=name, content_type=kind)
    return form
