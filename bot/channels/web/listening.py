"""The listening socket, which takes only so many connections and drops those that say nothing."""

import asyncio
import logging
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

from aiohttp import web
from aiohttp.typedefs import Handler

from bot.settings import SettingsError

MOST_CONNECTIONS = 8000
FILES_FOR_THE_REST = 300
"""The store, Telegram and the workers must still be able to open theirs."""
IDLE_SECONDS = 30

_UNHEARD = logging.Logger(__name__)
_UNHEARD.disabled = True  # aiohttp would quote a malformed request, and so perhaps a secret


def room_for_connections() -> int:
    """As many as the system lets this process have, which is often 1,024 until it asks for more."""
    try:
        import resource
    except ImportError:
        return MOST_CONNECTIONS
    wanted = MOST_CONNECTIONS + FILES_FOR_THE_REST
    allowed, ceiling = resource.getrlimit(resource.RLIMIT_NOFILE)
    if 0 <= allowed < wanted:
        with suppress(ValueError, OSError):
            raised = wanted if ceiling < 0 else min(wanted, ceiling)
            resource.setrlimit(resource.RLIMIT_NOFILE, (raised, ceiling))
            allowed = raised
    return MOST_CONNECTIONS if allowed < 0 else max(min(allowed, wanted) - FILES_FOR_THE_REST, 100)


@asynccontextmanager
async def listening(app: web.Application, host: str, port: int, most: int) -> AsyncIterator[None]:
    loop, silent = asyncio.get_running_loop(), set[web.RequestHandler]()

    @web.middleware
    async def note_request(request: web.Request, handler: Handler) -> web.StreamResponse:
        silent.discard(request.protocol)
        return await handler(request)

    def drop_if_silent(connection: web.RequestHandler) -> None:
        if connection in silent:
            silent.remove(connection)
            connection.force_close()

    def connect() -> asyncio.BaseProtocol:
        assert runner.server
        if len(runner.server.connections) >= most:
            return _TurnedAway()
        silent.add(connection := runner.server())
        loop.call_later(IDLE_SECONDS, drop_if_silent, connection)
        return connection

    app.middlewares.insert(0, note_request)
    runner = web.AppRunner(
        app,
        access_log=None,
        logger=_UNHEARD,
        handler_cancellation=True,
        auto_decompress=False,
        keepalive_timeout=IDLE_SECONDS,
        shutdown_timeout=0.05,  # only long polls would use more, and pages send the rest again
    )
    await runner.setup()
    try:
        try:
            server = await loop.create_server(connect, host, port, backlog=2048)
        except OSError as error:
            advice = "Check RAP_WEB_HOST and RAP_WEB_PORT."
            cause = f"{host}, port {port}, cannot be listened on ({error.strerror})."
            raise SettingsError(f"{cause} {advice}") from None
        try:
            yield
        finally:
            server.close()
    finally:
        await runner.cleanup()


class _TurnedAway(asyncio.Protocol):
    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        transport.close()
