"""The routes that need no sign-in: opening a link, and the calendar feed."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict

from aiohttp import web
from pydantic import BaseModel, Field
from sqlalchemy.orm import Session

from bot.channels.web import arrivals
from bot.channels.web.guards import form_of
from bot.channels.web.limits import Limits
from bot.channels.web.site import Site
from bot.drives.queries import links
from bot.drives.web import doors, feed, sign_ups
from bot.store.engine import Store
from bot.store.tables.web import Desk


class Knock(BaseModel):
    secret: str = Field(max_length=200)
    notice: int | None = Field(None, gt=0, lt=2**31)
    """The notice whose e-mail had the link."""
    name: str = ""
    email: str = ""
    zone: str = Field("", max_length=100)
    """The browser's own."""


class Entrance:
    def __init__(self, store: Store, site: Site, limits: Limits) -> None:
        self._store, self._site, self._limits = store, site, limits

    def routes(self) -> list[web.RouteDef]:
        return [
            web.post("/api/look", self._look),
            web.post("/api/enter", self._enter),
            web.get("/calendar/{token}.ics", self._calendar),
        ]

    async def _look(self, request: web.Request) -> web.Response:
        return web.json_response(asdict(await self._door(request, await form_of(request, Knock))))

    async def _enter(self, request: web.Request) -> web.Response:
        knock = await form_of(request, Knock)
        door = await self._door(request, knock)
        if door.kind == "sign-up":
            self._count_sign_up(request, door, knock)
        with self._counting_dead_links(request):
            entry = await self._store.writing(_enter, knock, self._site.cookies(request))
        response = web.json_response({"desk": entry and entry.desk})
        if entry and entry.cookie:
            self._site.set_cookie(response, entry.desk, entry.cookie)
        return response

    async def _door(self, request: web.Request, knock: Knock) -> doors.Door:
        self._limits.requests.take((knock.secret, self._limits.address_of(request)))
        with self._counting_dead_links(request):
            return await self._store.reading(doors.look, knock.secret, self._site.cookies(request))

    def _count_sign_up(self, request: web.Request, door: doors.Door, knock: Knock) -> None:
        """A slip in the form costs nothing, and neither does a try that another limit refuses."""
        limits = self._limits
        sign_ups.checked_name(knock.name)
        rates = [(limits.sign_ups_from, limits.address_of(request)), (limits.sign_ups, "")]
        if door.asks_email:
            rates += [(limits.mails_to, sign_ups.mailbox_of(knock.email)), (limits.mails, "")]
        for rate, key in rates:
            rate.check(key)
        for rate, key in rates:
            rate.spend(key)

    async def _calendar(self, request: web.Request) -> web.Response:
        token = request.match_info["token"]
        self._limits.requests.take(token)
        self._limits.strangers.check(address := self._limits.address_of(request))
        if not (calendar := await self._store.reading(_feed, token)):
            self._limits.strangers.spend(address)
            raise web.HTTPNotFound(
                text="There is no such calendar. Its link may have been replaced."
            )
        return web.Response(body=calendar, content_type="text/calendar", charset="utf-8")

    @contextmanager
    def _counting_dead_links(self, request: web.Request) -> Iterator[None]:
        self._limits.strangers.check(address := self._limits.address_of(request))
        try:
            yield
        except doors.DeadLink:
            self._limits.strangers.spend(address)
            raise


def _enter(session: Session, knock: Knock, cookies: dict[Desk, str]) -> doors.Entry | None:
    entry = doors.enter(session, knock.secret, cookies, knock.name, knock.email)
    if entry is None:
        return None
    if entry.desk == "own":
        doors.take_zone(session, entry.account, knock.zone)
    is_greeted = bool(entry.opening or (entry.cookie and not knock.notice))
    if is_greeted:
        arrivals.post(session, entry.account, {"text": f"/start {entry.opening}"})
    if knock.notice or entry.opening:
        asked = {"notice": knock.notice, "is_greeted": is_greeted}
        arrivals.post(session, entry.account, {"asked": asked})
    return entry


def _feed(session: Session, token: str) -> bytes | None:
    person = links.holder_of(session, "calendar", token)
    return feed.calendar_of(session, person) if person else None
