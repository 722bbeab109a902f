"""The Bot API over HTTP: the token, the envelope of a reply, faults, and the log of calls."""

import asyncio
import re
import time
from dataclasses import dataclass, field

from aiohttp import web

from bot.sandbox.errors import ApiError, too_many_requests
from bot.sandbox.faults import Fault
from bot.sandbox.messenger import Messenger
from bot.sandbox.methods import MAX_DOWNLOAD_BYTES, Methods
from bot.sandbox.parameters import Parameters

TOKEN = re.compile(r"(?P<bot_id>[1-9][0-9]*):[\w-]+")
FILTER_PAGE = "<html><h1>Forbidden</h1><p>This site was blocked by the network's policy.</p></html>"


@dataclass(slots=True)
class Call:
    """One request from the bot."""

    method: str
    at: float = field(default_factory=time.monotonic)
    chat_id: int | None = None
    parameters: Parameters = field(default_factory=Parameters, repr=False)
    status: int | None = None
    """The HTTP status, if there has been a reply."""
    error: str = ""
    took_effect: bool = False


class Wire:
    def __init__(self, token: str, messenger: Messenger, methods: Methods) -> None:
        self.calls: list[Call] = []
        self._token = token
        self._messenger = messenger
        self._methods = methods

    def routes(self) -> list[web.RouteDef]:
        return [
            web.get("/bot{token}/{method}", self._method),
            web.post("/bot{token}/{method}", self._method),
            web.get("/file/bot{token}/{folder}/{id}", self._download),
        ]

    async def _method(self, request: web.Request) -> web.Response:
        call = Call(request.match_info["method"])
        self.calls.append(call)
        try:
            call.parameters = await Parameters.of(request)
            call.chat_id = call.parameters.integer("chat_id") or None
            fault = self._admit(request, call)
            if fault is Fault.FILTERED:
                call.status = self._messenger.faults.filtered
                return self._filter_page()
            if fault is Fault.HELD:
                result = await asyncio.shield(self._after_a_hold(call))
            else:
                result = await self._methods.call(call.method, call.parameters)
        except ApiError as error:
            call.status, call.error = error.code, str(error)
            return web.json_response(error.body, status=error.code)
        call.took_effect = True
        if fault is Fault.TIMEOUT_AFTER_DELIVERY:
            await asyncio.sleep(self._messenger.faults.stall_seconds)
            raise _hang_up(request)
        if self._messenger.faults.outage:  # it began during a long poll
            raise _hang_up(request)
        call.status = 200
        return web.json_response({"ok": True, "result": result})

    async def _after_a_hold(self, call: Call) -> object:
        await asyncio.sleep(self._messenger.faults.hold_seconds)
        result = await self._methods.call(call.method, call.parameters)
        call.took_effect = True
        return result

    def _filter_page(self) -> web.Response:
        status = self._messenger.faults.filtered
        return web.Response(status=status, text=FILTER_PAGE, content_type="text/html")

    async def _download(self, request: web.Request) -> web.Response:
        try:
            if self._admit(request, Call("download")) is Fault.FILTERED:
                return self._filter_page()
            file = self._messenger.files.get(request.match_info["id"])
            if file is None or len(file.data) > MAX_DOWNLOAD_BYTES:
                raise ApiError(404, "Not Found")
        except ApiError as error:
            return web.json_response(error.body, status=error.code)
        return web.Response(body=file.data, content_type="application/octet-stream")

    def _admit(self, request: web.Request, call: Call) -> Fault | None:
        """Raises if the call is to fail before it has any effect; else gives its later fault."""
        faults = self._messenger.faults
        fault = faults.draw(call.method, call.chat_id)
        match fault:
            case Fault.DROPPED_CONNECTION:
                raise _hang_up(request)
            case Fault.SERVER_ERROR:
                raise ApiError(502, "Bad Gateway")
            case Fault.TOO_MANY_REQUESTS:
                raise too_many_requests(faults.retry_after)
        token = request.match_info["token"]
        if not TOKEN.fullmatch(token):
            raise ApiError(401, "Unauthorized: invalid token specified")
        if token != self._token:
            raise ApiError(401, "Unauthorized")
        return fault


def _hang_up(request: web.Request) -> web.HTTPException:
    """Closes the connection, and gives an exception that ends the handler unheard."""
    if request.transport:
        request.transport.abort()
    return web.HTTPServiceUnavailable()
