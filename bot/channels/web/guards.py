"""The checks that every request passes, and the headers that every answer carries."""

import asyncio
import json
import logging
from typing import TypeVar

from aiohttp import web
from aiohttp.typedefs import Handler, Middleware
from pydantic import BaseModel, ValidationError

from bot.channels.web.site import Site
from bot.drives.message import Refusal
from bot.drives.web.sign_ins import SignedOut
from bot.store.engine import StoreError

log = logging.getLogger(__name__)
Form = TypeVar("Form", bound=BaseModel)

MOST_FORM_BYTES = 32 * 2**10
FORM_SECONDS = 20
PAGE_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
    "require-trusted-types-for 'script'"
)
HEADERS = {
    "Content-Security-Policy": PAGE_POLICY,
    "Cache-Control": "no-store",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    "X-Robots-Tag": "noindex",
}


def install(app: web.Application, site: Site) -> None:
    async def add_headers(request: web.Request, response: web.StreamResponse) -> None:
        for name, value in HEADERS.items():
            response.headers.setdefault(name, value)
        response.headers["Server"] = "RAP"
        if site.is_secure:
            response.headers["Strict-Transport-Security"] = "max-age=31536000"

    app.middlewares.extend([_own_pages_only(site), _explained])
    app.on_response_prepare.append(add_headers)


async def body_of(request: web.Request, most: int, seconds: float, too_large: str) -> bytes:
    """Never more than `most` bytes are read, whatever length the request claims."""
    parts, size = [], request.content_length or 0
    try:
        async with asyncio.timeout(seconds):
            read = 0
            while max(size, read) <= most and (part := await request.content.readany()):
                parts.append(part)
                read += len(part)
    except TimeoutError:
        raise web.HTTPRequestTimeout(text="That took too long to arrive.") from None
    except web.RequestPayloadError:
        raise web.HTTPBadRequest(text="That arrived damaged.") from None
    if max(size, read) > most:
        raise web.HTTPRequestEntityTooLarge(most, max(size, read), text=too_large)
    return b"".join(parts)


async def form_of(request: web.Request, kind: type[Form]) -> Form:
    body = await body_of(request, MOST_FORM_BYTES, FORM_SECONDS, "That is too long to send.")
    return parsed(kind, body)


def parsed(kind: type[Form], text: bytes | dict[str, str]) -> Form:
    try:
        return kind.model_validate_json(text if isinstance(text, bytes) else json.dumps(text))
    except ValidationError as error:
        fault = error.errors()[0]
        where = ".".join(map(str, fault["loc"]))[:40] or "The request"
        raise web.HTTPBadRequest(text=f"{where}: {fault['msg']}.") from None


def _own_pages_only(site: Site) -> Middleware:
    @web.middleware
    async def own_pages_only(request: web.Request, handler: Handler) -> web.StreamResponse:
        """Only a POST changes anything, and a browser always says which site makes one."""
        if request.method not in ("GET", "HEAD") and request.headers.get("Origin") != site.origin:
            raise web.HTTPForbidden(text=f"Please use {site.origin}{site.prefix}/ itself.")
        return await handler(request)

    return own_pages_only


@web.middleware
async def _explained(request: web.Request, handler: Handler) -> web.StreamResponse:
    """A page shows a 4xx as it is, and tries a 5xx or a 429 again. The log gets no address."""
    try:
        return await handler(request)
    except SignedOut as refusal:
        raise web.HTTPUnauthorized(text=str(refusal)) from None
    except Refusal as refusal:
        raise web.HTTPUnprocessableEntity(text=str(refusal)) from None
    except StoreError as error:
        log.error("A browser waits. %s", error)
        raise web.HTTPServiceUnavailable(text="The service is resting. Trying again…") from None
    except ConnectionError:
        raise web.HTTPBadRequest(text="The connection was lost.") from None
    except web.HTTPException:
        raise
    except Exception:
        log.exception("A request broke its handler.")
        raise web.HTTPInternalServerError(text="Something went wrong on my side.") from None
