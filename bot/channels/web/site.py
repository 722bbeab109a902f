"""Where the web chat is in the world, and the cookies that belong there."""

import hashlib
from dataclasses import dataclass
from typing import Self, get_args

from aiohttp import web
from yarl import URL

from bot.store.tables.web import Desk

COOKIE_SECONDS = 400 * 24 * 3600
"""The longest that browsers allow. The store decides when a sign-in ends."""


@dataclass(frozen=True)
class Site:
    origin: str
    prefix: str
    """The path that every route is under, such as /interviews."""

    @classmethod
    def at(cls, url: str) -> Self:
        address = URL(url)
        return cls(str(address.origin()), address.path.rstrip("/"))

    @property
    def is_secure(self) -> bool:
        return self.origin.startswith("https:")

    def cookies(self, request: web.Request) -> dict[Desk, str]:
        return {desk: request.cookies.get(self.cookie_name(desk), "") for desk in get_args(Desk)}

    def set_cookie(self, response: web.StreamResponse, desk: Desk, value: str) -> None:
        """An empty value removes it."""
        response.set_cookie(
            self.cookie_name(desk),
            value,
            max_age=COOKIE_SECONDS if value else 0,
            httponly=True,
            samesite="Strict",
            secure=self.is_secure,
        )

    def cookie_name(self, desk: Desk) -> str:
        """`__Host-` keeps a neighbouring subdomain from planting one. Two bots may share a host."""
        tag = hashlib.sha256(f"{self.origin}{self.prefix}".encode()).hexdigest()[:6]
        return f"{'__Host-' if self.is_secure else ''}rap-{desk}-{tag}"
