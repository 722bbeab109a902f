"""Keeps the sandbox to this machine: whom it answers, and whom it calls."""

from ipaddress import ip_address
from urllib.parse import urlsplit

from aiohttp import web
from aiohttp.typedefs import Handler


def is_loopback(url: str) -> bool:
    try:
        parts = urlsplit(url)
        host = parts.hostname or ""
        local = host == "localhost" or ip_address(host).is_loopback
    except ValueError:
        return False
    return local and parts.scheme in ("http", "https") and parts.username is None


@web.middleware
async def own_origin_only(request: web.Request, handler: Handler) -> web.StreamResponse:
    """Anyone on the page can act as the coordinator, so no other site may read or drive it."""
    own = f"http://{request.host}"
    opens_page = request.path == "/" and request.headers.get("Sec-Fetch-Mode") == "navigate"
    from_elsewhere = request.headers.get("Sec-Fetch-Site", "none") not in ("none", "same-origin")
    if (
        not is_loopback(own)
        or request.headers.get("Origin", own) != own
        or (from_elsewhere and not opens_page)
    ):
        raise web.HTTPForbidden(text="The sandbox answers only its own page, on this machine.")
    return await handler(request)
