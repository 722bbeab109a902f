"""The chat page's side of the server: what it shows, and what the person at it does."""

import asyncio
import random
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from urllib.parse import quote

from aiohttp import web
from aiohttp.typedefs import Handler

from bot.sandbox import mailroom
from bot.sandbox.account import Account
from bot.sandbox.chats import Message
from bot.sandbox.errors import Json
from bot.sandbox.messenger import Messenger
from bot.sandbox.methods import ANSWER_WITHIN
from bot.shipped import PAGE_PARTS

_STATIC = Path(__file__).with_name("static")
_NEWCOMERS = "New"
_POLL_SECONDS = 25
_PAGE_POLICY = "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
# A file has no origin, runs no script and loads nothing, whatever it holds.
_FILE_POLICY = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src 'self' data:"
_SHOWN_IN_A_TAB = {"text/html", "text/plain", "image/png", "image/jpeg", "image/webp", "image/gif"}


class Page:
    def __init__(
        self,
        messenger: Messenger,
        accounts: Mapping[int, Account],
        add_account: Callable[[int, str, str], Account],
    ) -> None:
        self._messenger = messenger
        self._accounts = accounts
        self._add_account = add_account

    def routes(self) -> list[web.AbstractRouteDef]:
        return [
            web.get("/", self._index),
            web.static("/static", _STATIC),
            web.static("/parts", PAGE_PARTS),
            web.get("/page/news", _explained(self._news)),
            web.get("/page/files/{id}", self._file),
            web.post("/page/people", _explained(self._add_person)),
            web.post(r"/page/people/{id:-?\d+}/file", _explained(self._send_file)),
            web.post(r"/page/people/{id:-?\d+}/tap", _explained(self._tap)),
            web.post(r"/page/people/{id:-?\d+}/{action}", _explained(self._act)),
        ]

    async def _index(self, request: web.Request) -> web.FileResponse:
        return web.FileResponse(_STATIC / "index.html")

    async def _news(self, request: web.Request) -> web.Response:
        """Waits for a change, then gives what is newer than the revisions that the page has."""
        people_since, chat_since = (int(request.query[name]) for name in ("people", "chat"))
        messenger = self._messenger
        await messenger.changes.until(
            lambda: messenger.revision > min(people_since, chat_since), _POLL_SECONDS
        )
        me = self._accounts.get(int(request.query["me"]))
        me = me or next(iter(self._accounts.values()), None)
        changed = (a for a in self._accounts.values() if a.chat.revision > people_since)
        return web.json_response(
            {
                "revision": messenger.revision,
                "bot": messenger.bot,
                "invitations": list(messenger.invitations.items()),
                "people": [_person(account) for account in changed],
                "chat": me and _chat(me, chat_since),
            }
        )

    async def _file(self, request: web.Request) -> web.Response:
        if not (file := self._messenger.files.get(request.match_info["id"])):
            raise web.HTTPNotFound
        shown = file.mime_type in _SHOWN_IN_A_TAB
        disposition = "inline" if shown else "attachment"
        return web.Response(
            body=file.data,
            content_type=file.mime_type if shown else "application/octet-stream",
            charset="utf-8" if file.mime_type.startswith("text/") else None,
            headers={
                "Content-Disposition": f"{disposition}; filename*=UTF-8''{quote(file.name, '')}",
                "Content-Security-Policy": _FILE_POLICY,
            },
        )

    async def _add_person(self, request: web.Request) -> web.Response:
        match await request.json():
            case {"name": str(name)} if name.strip():
                id = random.randrange(2**40, 2**50)
                account = self._add_account(id, name.strip()[:64], _NEWCOMERS)
                return web.json_response(_person(account))
        raise ValueError("A person needs a name.")

    async def _send_file(self, request: web.Request) -> web.Response:
        if not (data := await request.read()):
            raise ValueError("An empty file cannot be sent.")
        self._account(request).send_file(request.query["name"], data)
        return web.json_response({})

    async def _tap(self, request: web.Request) -> web.Response:
        account = self._account(request)
        match await request.json():
            case {"message": int(id), "data": str(data)} if id in account.chat.messages:
                tap = account.tap(account.chat.messages[id], data)
            case _:
                raise ValueError("That message is gone.")
        with suppress(TimeoutError):
            await asyncio.wait_for(tap.done.wait(), ANSWER_WITHIN)
        return web.json_response({"answered": tap.answered, "text": tap.text, "alert": tap.alert})

    async def _act(self, request: web.Request) -> web.Response:
        account = self._account(request)
        match request.match_info["action"], await request.json():
            case "send", {"text": str(text)}:
                account.send(text)
            case "open", {"link": str(link)}:
                account.open(link)
            case "read", _:
                account.mark_read()
            case "block", _:
                account.block()
            case "unblock", _:
                account.unblock()
            case _:
                raise web.HTTPNotFound
        return web.json_response({})

    def _account(self, request: web.Request) -> Account:
        if account := self._accounts.get(int(request.match_info["id"])):
            return account
        raise web.HTTPNotFound(text="There is no such person.")


async def add_safety_headers(request: web.Request, response: web.StreamResponse) -> None:
    response.headers.setdefault("Content-Security-Policy", _PAGE_POLICY)
    response.headers["X-Content-Type-Options"] = "nosniff"
    response.headers["Cache-Control"] = "no-cache"


def _explained(handler: Handler) -> Handler:
    """Bad input comes back as a sentence that the page can show."""

    async def explained(request: web.Request) -> web.StreamResponse:
        try:
            return await handler(request)
        except (KeyError, ValueError) as error:
            raise web.HTTPBadRequest(text=str(error)) from None

    return explained


def _person(account: Account) -> Json:
    last = next(reversed(account.chat.messages.values()), None)
    return {
        "id": account.id,
        "name": account.name,
        "group": account.group,
        "state": "mailbox" if account.group == mailroom.GROUP else account.chat.state,
        "unread": account.chat.unread,
        "last": last and (last.text[:80] or (last.file and last.file.name)),
    }


def _chat(account: Account, since: int) -> Json:
    return {
        "id": account.id,
        "order": list(account.chat.messages),
        "changed": [_message(message) for message in account.messages if message.revision > since],
        "commands": list(account.commands.items()),
        "typing_seconds": max(0, account.chat.typing_until - time.monotonic()),
    }


def _message(message: Message) -> Json:
    file = message.file
    return {
        "id": message.id,
        "from_bot": message.from_bot,
        "date": message.date,
        "text": message.text,
        "entities": message.entities,
        "buttons": [[button.to_json() for button in row] for row in message.buttons],
        "file": file
        and {
            "url": f"/page/files/{file.id}",
            "name": file.name,
            "size": len(file.data),
            "width": file.width,
            "height": file.height,
        },
    }
