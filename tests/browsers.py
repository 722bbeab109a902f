"""People who use the web channel over HTTP, with the same verbs as those on Telegram."""

import re
import secrets
import socket
from itertools import count
from types import SimpleNamespace
from typing import NamedTuple

import aiohttp
from pydantic import SecretStr

from bot.drives.intake import enrolment
from tests.world import User, World, free_port

WEB_LINK = re.compile(r"https?://\S+/open#\S+")
_REVISIONS = count(1)


def free_address():
    """For RAP_WEB_URL."""
    return f"http://127.0.0.1:{free_port()}"


class Button(NamedTuple):
    text: str
    data: str
    url: str


class File(NamedTuple):
    name: str
    data: bytes


class Shown(NamedTuple):
    """As a message of the sandbox looks to a test."""

    id: int
    text: str
    buttons: list
    file: File | None
    revision: int
    from_bot: bool


class Refused(Exception):
    def __init__(self, status, text):
        super().__init__(status, text)
        self.status, self.text = status, text


class Browser:
    """Makes the requests that the pages' scripts make."""

    def __init__(self, url, address=None, client=None):
        self.url, self.desk, self.cookies, self._client = url, "own", {}, client
        self.headers = {"Origin": "/".join(url.split("/")[:3])}
        self.headers |= {"X-Forwarded-For": address} if address else {}
        self.drawn = {"after": 0, "conversation": ""}
        self.shown, self.alerts, self.commands = {}, [], {}

    async def request(self, method, path, headers=None, **arguments):
        """The response and its body, whatever its status."""
        cookie = "; ".join(f"{name}={value}" for name, value in self.cookies.items() if value)
        headers = {"Cookie": cookie} | self.headers | (headers or {})
        headers = {name: value for name, value in headers.items() if value}
        send = self._client.request if self._client else aiohttp.request
        async with send(method, self.url + path, headers=headers, **arguments) as response:
            self.cookies |= {name: morsel.value for name, morsel in response.cookies.items()}
            return response, await response.read()

    async def post(self, path, form=None, **arguments):
        response, body = await self.request("POST", f"/api/{path}", json=form, **arguments)
        if response.status >= 300:
            raise Refused(response.status, body.decode())
        return await response.json()

    async def enter(self, link, **form):
        secret, _, purpose = link.partition("#")[2].partition("~")
        knock = {"secret": secret, "notice": int(purpose) if purpose.isdigit() else None}
        desk = (await self.post("enter", knock | form))["desk"]
        self.desk = desk or self.desk
        return desk

    async def look(self, wait=False, looking=True):
        """One poll. Returns whether it brought anything."""
        news = await self.post(f"{self.desk}/news", self.drawn | {"wait": wait, "looking": looking})
        if not news:
            return False
        for message in sorted(news["changed"], key=lambda message: message["revision"]):
            await self._draw(message)
        self.shown = {id: self.shown[id] for id in news["order"] if id in self.shown}
        self.commands = dict(news["commands"])
        self.drawn = {"after": news["revision"], "conversation": news["conversation"]}
        return True

    async def _draw(self, message):
        text = "\n".join(filter(None, (message["title"], message["text"])))
        if message["kind"] == "alert":
            self.alerts.append(text)
            return
        if file := message["file"]:
            _, data = await self.request("GET", f"/api/{self.desk}/files/{file['id']}")
            file = File(file["name"], data)
        buttons = [[Button(*button) for button in row] for row in message["buttons"]]
        shown = Shown(
            message["id"], text, buttons, file, next(_REVISIONS), message["kind"] == "bot"
        )
        self.shown[shown.id] = shown

    def envelope(self):
        return {"id": secrets.token_hex(16), "conversation": self.drawn["conversation"]}

    async def send(self, text):
        await self.post(f"{self.desk}/say", self.envelope() | {"text": text})

    async def tap(self, message, data):
        await self.post(f"{self.desk}/tap", self.envelope() | {"message": message.id, "data": data})

    async def send_file(self, name, data):
        await self.post(f"{self.desk}/files", params=self.envelope() | {"name": name}, data=data)


class WebUser(User):
    """Their page is looked at only when they do something, or on `await user.look()`.

    What the server refuses, such as a dead link or a sign-in that has ended, is returned as text.
    """

    def __init__(self, world, name, url=None):
        self.world, self.name, self._seen = world, name, 0
        self.account = Browser(url or world.settings["web_url"])

    @property
    def messages(self):
        theirs = (message for message in self.account.shown.values() if message.from_bot)
        return sorted(theirs, key=lambda message: message.revision)

    async def look(self):
        """Bring the tab into view, and return what is new."""
        try:
            while await self.account.look():
                await self.world.settled()
        except Refused as refusal:
            return refusal.text
        alerts, self.account.alerts = self.account.alerts, []
        return "\n".join(filter(None, [*alerts, self.reads()]))

    async def does(self, action, *arguments, **form):
        self.news()
        try:
            await action(*arguments, **form)
        except Refused as refusal:
            return refusal.text
        await self.world.settled()
        return await self.look()

    async def open(self, link, email=""):
        return await self.does(self.account.enter, link, name=self.name, email=email)


class WebWorld(World):
    """With no token, and no sandbox to reach."""

    def __init__(self, store, workers, folder):
        self.store, self.workers, self.folder = store, workers, folder
        self.settings = {
            "bot_token": SecretStr(""),
            "web_url": free_address(),
            "backup_folder": folder / "backups",
            "chat_messages_per_second": 5000,
        }
        self.sandbox = SimpleNamespace(calls=(), pending=0)
        self.people, self._bot = {}, None

    async def until_listening(self, calls):
        await self.until(lambda: is_listening(self.settings))

    def user(self, name):
        return WebUser(self, name)

    def first_link(self):
        with self.store.write() as session:
            return enrolment.open_link(session, "coordinator")

    async def join(self, but=()):
        for row in self.links():
            if row["id"] not in self.people and row["id"] not in but:
                self.people[row["id"]] = self.user(row["name"])
                await self.people[row["id"]].open(row["web_link"])

    async def open_links(self):
        return WEB_LINK.findall(await self.coordinator.say("/invite"))


def is_listening(settings):
    port = settings.get("web_port") or int(settings["web_url"].split(":")[2].partition("/")[0])
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
