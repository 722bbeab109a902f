"""The web as a channel."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any

from aiohttp import web
from sqlalchemy import select

from bot.channels.web import arrivals, guards, pages
from bot.channels.web.entering import Entrance
from bot.channels.web.limits import Limits
from bot.channels.web.listening import listening, room_for_connections
from bot.channels.web.news import News
from bot.channels.web.site import Site
from bot.channels.web.talking import Talk
from bot.channels.web.timetabling import Timetable
from bot.channels.web.visits import Reception
from bot.delivery.outcomes import Delivered, Outcome
from bot.drives.message import Refusal
from bot.drives.notices.parcels import Parcel
from bot.settings import Settings
from bot.store.engine import Store
from bot.store.tables.web import WebFile


class Web:
    def __init__(self, store: Store) -> None:
        self._store = store

    async def listen(self) -> None:
        """The routes put what arrives into the inbox for as long as `serving` lasts."""
        await asyncio.Event().wait()

    async def handle(self, update: dict[str, Any]) -> None:
        await self._store.run(arrivals.handle, self._store, update)

    async def send(self, parcel: Parcel) -> Outcome:
        """It is written into the conversation as its notice is struck off, and so exactly once."""
        return Delivered()

    async def fetch(self, file_id: str) -> bytes:
        kept = select(WebFile.data).where(WebFile.id == file_id)
        data = await self._store.reading(lambda session: session.scalar(kept))
        if data is None:
            raise Refusal("I no longer have that file. Please send it again.")
        return data


@asynccontextmanager
async def serving(settings: Settings, store: Store) -> AsyncIterator[None]:
    most = room_for_connections()
    async with listening(application(settings, store, most), *settings.web_listener, most):
        yield


def application(settings: Settings, store: Store, most_connections: int) -> web.Application:
    site = Site.at(settings.web_url)
    limits = Limits(site, settings.chat_messages_per_second, most_connections)
    reception = Reception(store, site, limits)
    routes = [
        *pages.routes(),
        *Entrance(store, site, limits).routes(),
        *News(reception).routes(),
        *Talk(reception).routes(),
        *Timetable(reception).routes(),
    ]

    async def add_the_slash(request: web.Request) -> web.Response:
        raise web.HTTPFound(f"{site.prefix}/")

    app = web.Application()
    guards.install(app, site)
    app.add_routes(web.route(r.method, site.prefix + r.path, r.handler) for r in routes)
    if site.prefix:
        app.router.add_get(site.prefix, add_the_slash)
    return app
