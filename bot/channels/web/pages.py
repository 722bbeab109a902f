"""The pages, scripts and styles. They hold nobody's data, and are served from memory."""

import gzip
import hashlib
from pathlib import Path

from aiohttp import web
from aiohttp.typedefs import Handler

from bot.shipped import PAGE_PARTS

STATIC = Path(__file__).with_name("static")
PAGES = {
    "/": "chat.html",
    "/coordinator": "chat.html",
    "/open": "open.html",
    "/timetable": "chat.html",
}
TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}


def routes() -> list[web.RouteDef]:
    """The parts are shared with the sandbox's page, whose own scripts are never served here."""
    files = {path: STATIC / name for path, name in PAGES.items()}
    files |= {f"/static/{file.name}": file for file in STATIC.iterdir() if file.suffix != ".html"}
    files |= {f"/parts/{file.name}": file for file in PAGE_PARTS.iterdir()}
    return [web.get(path, _serving(file)) for path, file in files.items() if file.suffix in TYPES]


def _serving(file: Path) -> Handler:
    plain = file.read_bytes()
    packed, tag = gzip.compress(plain), f'W/"{hashlib.sha256(plain).hexdigest()[:16]}"'

    async def serve(request: web.Request) -> web.Response:
        headers = {"ETag": tag, "Cache-Control": "no-cache", "Vary": "Accept-Encoding"}
        if request.headers.get("If-None-Match") == tag:
            return web.Response(status=304, headers=headers)
        unpacks = "gzip" in request.headers.get("Accept-Encoding", "")
        return web.Response(
            body=packed if unpacks else plain,
            content_type=TYPES[file.suffix],
            charset="utf-8",
            headers=headers | ({"Content-Encoding": "gzip"} if unpacks else {}),
        )

    return serve
