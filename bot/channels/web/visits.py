"""Who is asking: what the routes behind a sign-in share."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar, cast

from aiohttp import web
from sqlalchemy.orm import Session

from bot.channels.web.limits import Limits
from bot.channels.web.site import Site
from bot.drives.web import sign_ins
from bot.store.engine import Store
from bot.store.tables import Account
from bot.store.tables.web import Desk

Result = TypeVar("Result")
Work = Callable[[Session, Account], Result]

MOST_REMEMBERED = 20_000


@dataclass
class Visitor:
    """One browser at one desk. Its sign-in is checked inside every transaction opened for it."""

    store: Store
    desk: Desk
    cookie: str
    account_id: int = 0
    """As last seen: for counting and waking, and never for deciding what they may have."""
    is_due_for_renewal: bool = False

    async def reading(self, work: Work[Result]) -> Result:
        return await self.store.reading(lambda session: work(session, self._check(session)))

    async def writing(self, work: Work[Result]) -> Result:
        return await self.store.writing(lambda session: work(session, self._check(session, True)))

    def _check(self, session: Session, may_renew: bool = False) -> Account:
        sign_in, account = sign_ins.check(session, self.desk, self.cookie)
        if may_renew and sign_ins.is_due_for_renewal(sign_in):
            sign_ins.renew(sign_in)
        self.account_id, self.is_due_for_renewal = account.id, sign_ins.is_due_for_renewal(sign_in)
        return account


class Reception:
    """A cookie that was never valid gets no further than a reader, and only so often."""

    def __init__(self, store: Store, site: Site, limits: Limits) -> None:
        self.store, self.site, self.limits = store, site, limits
        self._known: dict[tuple[Desk, str], Visitor] = {}

    async def admit(self, request: web.Request) -> Visitor:
        desk = cast(Desk, request.match_info["desk"])
        if not (cookie := self.site.cookies(request)[desk]):
            raise sign_ins.SignedOut(sign_ins.ENDED[desk])
        visitor = self._known.get((desk, cookie)) or await self._meet(request, desk, cookie)
        self.limits.requests.take(visitor.account_id)
        return visitor

    async def _meet(self, request: web.Request, desk: Desk, cookie: str) -> Visitor:
        visitor = Visitor(self.store, desk, cookie)
        self.limits.strangers.check(address := self.limits.address_of(request))
        try:
            await visitor.reading(lambda session, account: None)
        except sign_ins.SignedOut:
            self.limits.strangers.spend(address)
            raise
        if len(self._known) >= MOST_REMEMBERED:
            self._known.clear()
        self._known[desk, cookie] = visitor
        return visitor
