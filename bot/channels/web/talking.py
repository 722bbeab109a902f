"""What a signed-in person sends and fetches. Each event is stored before the page hears so."""

from collections.abc import Callable
from typing import Annotated, Any
from urllib.parse import quote

from aiohttp import web
from pydantic import AfterValidator, BaseModel, Field
from sqlalchemy.orm import Session

from bot.channels.web import arrivals
from bot.channels.web.guards import body_of, form_of, parsed
from bot.channels.web.news import conversation_of
from bot.channels.web.visits import Reception, Visitor
from bot.chat.turn import MOST_FILE_BYTES
from bot.drives.message import File, Message, Refusal
from bot.drives.web import sign_ins, transcript
from bot.store.tables import Account
from bot.store.tables.web import WebFile

LONGEST_TEXT = 4096
MOST_WAITING = 30
UPLOAD_SECONDS = 600
UPLOADS_KEPT = {"own": 2 * MOST_FILE_BYTES, "coordinator": 25 * MOST_FILE_BYTES}
TOO_LARGE = f"That file is over {MOST_FILE_BYTES // 2**20} MB, which is the most that I take."
FILE_POLICY = "sandbox; default-src 'none'"
"""Whatever a file holds, it has no origin, runs no script and loads nothing."""
FILE_TYPES = {"png": "image/png", "ics": "text/calendar"}

Storable = Annotated[str, AfterValidator(lambda text: text.replace("\0", ""))]


class Sent(BaseModel):
    id: str = Field(min_length=16, max_length=64)
    conversation: str
    """The one that the page showed, which an event must not stray from."""


class Text(Sent):
    text: Storable = Field(min_length=1, max_length=LONGEST_TEXT)


class Tap(Sent):
    data: Storable = Field(min_length=1, max_length=200)
    message: int | None = None


class Upload(Sent):
    name: Storable = Field(min_length=1, max_length=255)


class Talk:
    def __init__(self, reception: Reception) -> None:
        self._reception = reception

    def routes(self) -> list[web.RouteDef]:
        desk = "/api/{desk:own|coordinator}"
        return [
            web.post(f"{desk}/say", self._say),
            web.post(f"{desk}/tap", self._tap),
            web.post(f"{desk}/files", self._upload),
            web.get(f"{desk}/files/{{id:[A-Za-z0-9_-]+}}", self._download),
            web.post(f"{desk}/sign-out", self._sign_out),
        ]

    async def _say(self, request: web.Request) -> web.Response:
        visitor, said = await self._reception.admit(request), await form_of(request, Text)

        def event(session: Session, account: Account) -> dict[str, Any]:
            transcript.show(session, account, Message(text=said.text), kind="own")
            return {"text": said.text}

        return await _receive(visitor, said, event)

    async def _tap(self, request: web.Request) -> web.Response:
        visitor, tap = await self._reception.admit(request), await form_of(request, Tap)

        def event(session: Session, account: Account) -> dict[str, Any]:
            under = transcript.find(session, account, tap.message)
            can_be_replaced = under and not (under.file or under.unseen_notice_id)
            return {"data": tap.data, "message_id": tap.message if can_be_replaced else None}

        return await _receive(visitor, tap, event)

    async def _upload(self, request: web.Request) -> web.Response:
        visitor, upload = await self._reception.admit(request), parsed(Upload, dict(request.query))
        await visitor.reading(lambda session, account: None)  # before taking in so many bytes

        def event(session: Session, account: Account) -> dict[str, Any]:
            if transcript.bytes_uploaded(session, account) + len(data) > UPLOADS_KEPT[visitor.desk]:
                raise Refusal("You have sent me as many files as I can hold. Please try later.")
            file = transcript.keep_file(session, account, File(upload.name, data), is_upload=True)
            shown = transcript.show(session, account, Message(), kind="own")
            shown.file = transcript.described(file)
            return {"name": file.name, "file_id": file.id, "size": file.size}

        with self._reception.limits.uploads.place(visitor.account_id):
            if not (data := await body_of(request, MOST_FILE_BYTES, UPLOAD_SECONDS, TOO_LARGE)):
                raise Refusal("That file is empty.")
            return await _receive(visitor, upload, event)

    async def _download(self, request: web.Request) -> web.Response:
        def theirs(session: Session, account: Account) -> tuple[File, bool]:
            file = session.get(WebFile, request.match_info["id"])
            if file is None or file.account_id != account.id:
                raise web.HTTPNotFound(text="This file is no longer kept. Please ask for it again.")
            return File(file.name, file.data), file.is_upload

        file, is_upload = await (await self._reception.admit(request)).reading(theirs)
        kind = None if is_upload else FILE_TYPES.get(file.name.rpartition(".")[2])
        return web.Response(
            body=file.data,
            content_type=kind or "application/octet-stream",
            headers={
                "Content-Disposition": f"attachment; filename*=UTF-8''{quote(file.name, '')}",
                "Content-Security-Policy": FILE_POLICY,
            },
        )

    async def _sign_out(self, request: web.Request) -> web.Response:
        visitor = await self._reception.admit(request)

        def leave(session: Session, account: Account) -> None:
            sign_ins.end(session, visitor.cookie)
            transcript.touch(session, account)

        await visitor.writing(leave)
        response = web.json_response({})
        self._reception.site.set_cookie(response, visitor.desk, "")
        return response


async def _receive(
    visitor: Visitor, sent: Sent, event: Callable[[Session, Account], dict[str, Any]]
) -> web.Response:
    """An event that is sent again is answered as before, and changes nothing."""

    def store(session: Session, account: Account) -> None:
        if sent.conversation != conversation_of(account):
            raise web.HTTPConflict(
                text="Not sent, since this page was out of date. Please try again."
            )
        event_id = f"{account.id} {sent.id}"
        is_known, waiting = arrivals.standing(session, account, event_id)
        if is_known:
            return
        if waiting >= MOST_WAITING:
            raise web.HTTPTooManyRequests(text="I am still busy with your last messages…")
        arrivals.post(session, account, event(session, account), event_id)

    await visitor.writing(store)
    return web.json_response({}, status=202)
