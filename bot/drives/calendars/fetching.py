"""Fetching a calendar by its private link, which no message or log ever repeats."""

import asyncio
import re
import ssl
from collections.abc import Collection, Sequence

import aiohttp
import certifi
from sqlalchemy.orm import Session
from yarl import URL

from bot.drives.calendars.events import MOST_BYTES, TOO_LARGE, Unreadable
from bot.store.tables import Fact

HOSTS = "calendar_hosts"
"""The fact that holds RAP_CALENDAR_HOSTS."""
PATIENCE_SECONDS, MOST_REDIRECTS, LONGEST_LINK = 20, 5, 2000
_PROVIDERS = re.compile(
    r"calendar\.google\.com|outlook\.(?:office365\.com|office\.com|live\.com|cloud\.microsoft)"
    r"|(?:p[0-9]+-)?(?:caldav|calendars|calendarws)\.icloud\.com"
)
_LINK = re.compile(r"\b(?:https?|webcals?)://[^\s<>\"“”]+", re.I)
_LOOKS_LIKE_ONE = re.compile(r"^webcal|\.ics(?:$|[?#])|/ical/", re.I)
_REDIRECTS, _GONE = (301, 302, 303, 307, 308), (401, 403, 404, 410)


def added_hosts(session: Session) -> list[str]:
    fact = session.get(Fact, HOSTS)
    return fact.value.split() if fact else []


def link_in(text: str, added: Collection[str], *, is_expected: bool) -> str:
    """Unless one is expected, only a link that looks like a calendar's."""
    for link in (found.rstrip(".,;)") for found in _LINK.findall(text)):
        if is_expected or _LOOKS_LIKE_ONE.search(link) or _is_allowed(_parsed(link), added):
            return str(link)
    return ""


def checked(link: str, added: Collection[str]) -> URL:
    """Parsed as the client parses it, so that the host that is checked is the one that is asked."""
    url = _parsed(link)
    if not url.host or url.user or url.password or len(link) > LONGEST_LINK:
        raise Unreadable("That is not a calendar's link.")
    if url.scheme != "https":
        raise Unreadable("I fetch a calendar only over HTTPS.")
    if not _is_allowed(url, added):
        own = ", and from the institute's own" if added else ""
        raise Unreadable(f"I fetch calendars only from Google, Microsoft and Apple{own}.")
    return url


async def fetch(link: str, added: Sequence[str]) -> bytes:
    trusted = ssl.create_default_context()
    trusted.load_verify_locations(certifi.where())
    connector = aiohttp.TCPConnector(ssl=trusted)
    try:
        async with (
            asyncio.timeout(PATIENCE_SECONDS),
            aiohttp.ClientSession(connector=connector, trust_env=True) as client,
        ):
            return await _follow(client, checked(link, added), added)
    except TimeoutError:
        raise Unreadable("Its server took too long to answer.") from None
    except aiohttp.ClientSSLError:
        raise Unreadable("Its server's certificate cannot be trusted.") from None
    except (aiohttp.ClientError, OSError, ValueError):  # their words may hold the link
        raise Unreadable("I could not reach its server.") from None


async def _follow(client: aiohttp.ClientSession, url: URL, added: Sequence[str]) -> bytes:
    for _ in range(MOST_REDIRECTS + 1):
        async with client.get(url, allow_redirects=False) as response:
            if response.status not in _REDIRECTS:
                return await _body(response)
            onward = url.join(URL(response.headers.get("Location", "")))
        try:
            url = checked(str(onward), added)
        except Unreadable:
            raise Unreadable("It leads to a sign-in or another site, where I do not go.") from None
    raise Unreadable("It redirects too many times.")


async def _body(response: aiohttp.ClientResponse) -> bytes:
    if response.status in _GONE:
        raise Unreadable("Its server refuses the link, which may have been reset.")
    if response.status != 200:
        raise Unreadable(f"Its server answered with error {response.status}.")
    body = bytearray()
    async for chunk in response.content.iter_chunked(2**16):
        body += chunk
        if len(body) > MOST_BYTES:
            raise Unreadable(TOO_LARGE)
    return bytes(body)


def _parsed(link: str) -> URL:
    try:
        url = URL(re.sub(r"(?i)^webcals?:", "https:", link))
        return url if url.port and url.host else URL()
    except ValueError:
        return URL()


def _is_allowed(url: URL, added: Collection[str]) -> bool:
    """An added host that names no port may use any."""
    host = url.host_subcomponent or ""
    is_a_provider = bool(_PROVIDERS.fullmatch(host)) and url.is_default_port()
    return is_a_provider or host in added or f"{host}:{url.port}" in added
