"""The real `rap serve` with no token, and people who keep their page open, as a browser does."""

import asyncio
import signal
import tempfile
from collections import deque
from contextlib import asynccontextmanager, closing
from ipaddress import ip_address
from itertools import count
from pathlib import Path

import aiohttp
from sqlalchemy import select

from bot.channels.web.news import conversation_of
from bot.store.backup import open_store
from bot.store.tables import Account, Notice
from tests.browsers import WEB_LINK, Browser, Refused, WebWorld
from tests.served import UNHURRIED, ServedWorld, environment_for
from tests.world import User, is_idle

FIRST_ADDRESS = ip_address("198.18.0.0")
"""Only ever named in a header, as a proxy would name each phone's."""


class OpenPage:
    """Polls all the time. What its person does leaves in order, and again until it has arrived."""

    def __init__(self, name, browser):
        self.name, self.id, self.browser = name, None, browser
        self.unsent, self.tasks, self.drew = deque(), [], asyncio.Event()

    @property
    def messages(self):
        return list(self.browser.shown.values())

    async def enter(self, link):
        await patiently(self.browser.enter, link, name=self.name)
        await patiently(self.browser.look)
        self.tasks.append(asyncio.create_task(self._listen()))

    def send(self, text):
        self._add("say", text=text)

    def tap(self, message, data):
        self._add("tap", message=message.id, data=data)

    def close(self):
        for task in self.tasks:
            task.cancel()

    def _add(self, way, **fields):
        self.unsent.append((f"{self.browser.desk}/{way}", self.browser.envelope() | fields))
        if len(self.unsent) == 1:
            self.tasks.append(asyncio.create_task(self._send()))

    async def _send(self):
        while self.unsent:
            await patiently(self.browser.post, *self.unsent[0])
            self.unsent.popleft()

    async def _listen(self):
        while True:
            await patiently(self.browser.look, wait=True)
            self.drew.set()


async def patiently(attempt, *arguments, **named):
    while True:
        try:
            return await attempt(*arguments, **named)
        except aiohttp.ClientError:
            pass
        except Refused as refusal:
            if refusal.status != 429 and refusal.status < 500:
                raise
        await asyncio.sleep(0.2)


class ServedSite(WebWorld, ServedWorld):
    def __init__(self, store, folder, client, environment):
        super().__init__(store, None, folder)
        self.process, self.pages, self._client, self._visitors = None, set(), client, count(1)
        self.environment = environment_for(store) | {"RAP_WEB_URL": self.settings["web_url"]}
        self.environment |= environment

    def user(self, name):
        address = str(FIRST_ADDRESS + next(self._visitors))
        page = OpenPage(name, Browser(self.settings["web_url"], address, self._client))
        self.pages.add(page)
        return User(self, page)

    def leave(self, user):
        user.account.close()
        self.pages.remove(user.account)

    async def printed_link(self):
        await self.until(lambda: WEB_LINK.search(self.log))
        return WEB_LINK.search(self.log).group()

    async def join(self, but=()):
        """The coordinator too, by the link that start-up printed."""
        self.coordinator = self.user("Coordinator")
        await self.coordinator.account.enter(await self.printed_link())
        for row in self.links():
            if row["id"] not in but:
                self.people[row["id"]] = self.user(row["name"])
                await self.people[row["id"]].account.enter(row["web_link"])
        await self.settled()
        self.catch_up()

    async def settled(self):
        await self.until(self._is_all_drawn)

    def check_running(self):
        super().check_running()
        for task in (task for page in self.pages for task in page.tasks if task.done()):
            task.result()

    def _is_all_drawn(self):
        if any(page.unsent for page in self.pages) or not is_idle(self.store):
            return False
        with self.store.read() as session:
            stored = {conversation_of(a): a.web_revision for a in session.scalars(select(Account))}
            is_unseen = session.scalar(select(Notice.id).where(Notice.parked > "").limit(1))
        drawn = (page.browser.drawn for page in self.pages)
        return not is_unseen and all(stored[d["conversation"]] == d["after"] for d in drawn)


@asynccontextmanager
async def served_site(store_url=None, rate_limits=False, **environment):
    """Not started yet. With `rate_limits`, it keeps the default pace of a chat."""
    environment |= {} if rate_limits else UNHURRIED
    connections, no_cookies = aiohttp.TCPConnector(limit=0), aiohttp.DummyCookieJar()
    async with aiohttp.ClientSession(connector=connections, cookie_jar=no_cookies) as client:
        with (
            tempfile.TemporaryDirectory() as name,
            closing(open_store(store_url or f"sqlite:///{name}/rap.db")) as store,
        ):
            world = ServedSite(store, Path(name), client, environment)
            try:
                yield world
            finally:
                for page in world.pages:
                    page.close()
                await world.stop(signal.SIGKILL)
