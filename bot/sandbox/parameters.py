"""A call's parameters, whether they came in the query, a form, multipart or JSON."""

import json
from typing import Any, TypeVar

from aiohttp import web

from bot.sandbox.chats import File
from bot.sandbox.errors import ApiError, Json, bad_request

MAX_UPLOAD_BYTES = 50 * 2**20

_Shape = TypeVar("_Shape", Json, list[Any])


class Parameters(dict[str, str | File]):
    """As on Telegram's server, every value is held as text until a method asks for it."""

    @classmethod
    async def of(cls, request: web.Request) -> "Parameters":
        parameters = cls(request.query.items())
        try:
            if request.content_type == "application/json" and request.can_read_body:
                for name, value in dict(await request.json()).items():
                    if value is not None:
                        parameters[name] = value if isinstance(value, str) else json.dumps(value)
            for name, part in (await request.post()).items():
                if isinstance(part, web.FileField):
                    with part.file:
                        parameters[name] = File(part.filename, part.file.read())
                else:
                    parameters[name] = part if isinstance(part, str) else part.decode()
            for value in parameters.values():
                size = len(value.data if isinstance(value, File) else value.encode())
                if size > MAX_UPLOAD_BYTES:
                    raise web.HTTPRequestEntityTooLarge(MAX_UPLOAD_BYTES, size)
        except web.HTTPRequestEntityTooLarge:
            raise ApiError(413, "Request Entity Too Large") from None
        except UnicodeError:
            raise bad_request("strings must be encoded in UTF-8") from None
        except (TypeError, ValueError):
            raise bad_request("can't parse the request") from None
        return parameters

    def text(self, name: str) -> str:
        value = self.get(name)
        return value if isinstance(value, str) else ""

    def integer(self, name: str, default: int = 0) -> int:
        try:
            return int(self.text(name))
        except ValueError:
            return default

    def flag(self, name: str) -> bool:
        return self.text(name).lower() in ("true", "yes", "1")

    def json(self, name: str, default: _Shape) -> _Shape:
        """An object or an array, whichever `default` is."""
        try:
            value = json.loads(self.text(name)) if self.text(name) else default
        except ValueError:
            value = None
        if not isinstance(value, type(default)):
            raise bad_request(f"can't parse {name} JSON object")
        return value
