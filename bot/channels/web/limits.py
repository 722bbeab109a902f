"""How often, and how many at once. A campus shares one address, so those limits are generous."""

import asyncio
import ipaddress
import math
from collections import Counter
from collections.abc import Hashable, Iterator
from contextlib import contextmanager

from aiohttp import web

from bot.channels.web.site import Site
from bot.delivery.pace import Pace

REQUESTS_AT_ONCE, REQUESTS_TO_A_MESSAGE = 200, 20
"""After the first rush, a browser may ask this much more often than a chat is written to."""
# Each rate is how many pass at once, and then the seconds between one and the next.
STRANGERS = 600, 0.05
"""From one address, requests that turn out to have no valid link or sign-in."""
SIGN_UPS_FROM_ONE_ADDRESS = 30, 20
SIGN_UPS = 2000, 2
SIGN_UP_MAILS = 200, 18
MAILS_TO_ONE_MAILBOX = 3, 1200
# Each crowd is how many one person may have open, and how many everyone may.
UPLOADS = 2, 10
PAGES_EACH = 8


class Rate:
    def __init__(self, burst: int, every_seconds: float, complaint: str) -> None:
        self._pace, self._complaint = Pace(1 / every_seconds, burst), complaint

    def check(self, key: Hashable = None) -> None:
        if wait := self._pace.wait(key):
            raise _too_many(self._complaint, wait)

    def spend(self, key: Hashable = None) -> None:
        self._pace.take(key)

    def take(self, key: Hashable = None) -> None:
        self.check(key)
        self.spend(key)


class Crowd:
    """Requests that are open at the same time."""

    def __init__(self, each: int, in_all: int, complaint: str) -> None:
        self._each, self._in_all, self._complaint = each, in_all, complaint
        self._open: Counter[Hashable] = Counter()
        self._total = 0

    @contextmanager
    def place(self, key: Hashable) -> Iterator[None]:
        if self._open[key] >= self._each or self._total >= self._in_all:
            raise _too_many(self._complaint, 5)
        self._open[key] += 1
        self._total += 1
        try:
            yield
        finally:
            self._total -= 1
            self._open[key] -= 1
            if not self._open[key]:
                del self._open[key]


class Limits:
    def __init__(self, site: Site, chat_rate: float, most_connections: int) -> None:
        self._site = site
        busy = "Too many people are signing up just now. Please try again in a few minutes."
        slow = "That was too much at once. Trying again…"
        self.requests = Rate(REQUESTS_AT_ONCE, 1 / (chat_rate * REQUESTS_TO_A_MESSAGE), slow)
        self.strangers = Rate(*STRANGERS, slow)
        self.sign_ups_from = Rate(*SIGN_UPS_FROM_ONE_ADDRESS, busy)
        self.sign_ups = Rate(*SIGN_UPS, busy)
        self.mails = Rate(*SIGN_UP_MAILS, busy)
        self.mails_to = Rate(
            *MAILS_TO_ONE_MAILBOX,
            "We have written to that address already. Please look in your spam folder.",
        )
        pages = "This is open in too many tabs. Please close some."
        self.open_pages = Crowd(PAGES_EACH, most_connections * 3 // 4, pages)
        self.uploads = Crowd(*UPLOADS, "Other files are arriving. Trying again…")
        self.heavy_reading = asyncio.Lock()
        """A large timetable takes one of the store's readers at most."""

    def address_of(self, request: web.Request) -> str:
        """A proxy adds the address that it saw to the end of the header. The rest is hearsay."""
        peer = request.remote or ""
        is_proxied = self._site.is_secure or peer in ("127.0.0.1", "::1")
        forwarded = ",".join(request.headers.getall("X-Forwarded-For", ())) if is_proxied else ""
        try:
            address = ipaddress.ip_address(forwarded.rpartition(",")[2].strip() or peer)
        except ValueError:
            return peer
        if isinstance(address, ipaddress.IPv6Address):  # one home has a whole /64
            return str(address.ipv4_mapped or address.packed[:8].hex())
        return str(address)


def _too_many(complaint: str, seconds: float) -> web.HTTPException:
    return web.HTTPTooManyRequests(text=complaint, headers={"Retry-After": str(math.ceil(seconds))})
