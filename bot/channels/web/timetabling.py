"""The routes of the timetable page. They only read: every change is a button of the chat."""

from aiohttp import web
from pydantic import BaseModel, Field
from sqlalchemy.orm import Session

from bot.channels.web.guards import form_of
from bot.channels.web.visits import Reception
from bot.drives.intake import setup
from bot.drives.web import timetable
from bot.store.tables import Account


class View(BaseModel):
    plan: int | None = None
    """A draft's id, or 0 for the published plan. With neither, the newest of them."""
    stamp: int | None = None
    """Of the grid that the page has."""


class Choice(View):
    candidate: int = Field(gt=0, lt=2**31)


class Timetable:
    def __init__(self, reception: Reception) -> None:
        self._reception = reception

    def routes(self) -> list[web.RouteDef]:
        return [
            web.post("/api/{desk:coordinator}/timetable", self._grid),
            web.post("/api/{desk:coordinator}/openings", self._openings),
        ]

    async def _grid(self, request: web.Request) -> web.Response:
        visitor, view = await self._reception.admit(request), await form_of(request, View)

        def read(session: Session, account: Account) -> timetable.Json:
            drive = setup.current_drive(session)
            draft = timetable.chosen_draft(session, drive, view.plan)
            if (stamp := timetable.stamp(session, drive, account, draft)) == view.stamp:
                return {}
            return timetable.grid(session, drive, account, draft) | {"stamp": stamp}

        async with self._reception.limits.heavy_reading:
            response = web.json_response(await visitor.reading(read))
        response.enable_compression()
        return response

    async def _openings(self, request: web.Request) -> web.Response:
        visitor, choice = await self._reception.admit(request), await form_of(request, Choice)

        def read(session: Session, account: Account) -> list[timetable.Json]:
            drive = setup.current_drive(session)
            draft = timetable.chosen_draft(session, drive, choice.plan)
            return timetable.openings(session, drive, draft, choice.candidate)

        async with self._reception.limits.heavy_reading:
            return web.json_response(await visitor.reading(read))
