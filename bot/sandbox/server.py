"""The sandbox as a whole: one server for the Bot API and the chat page."""

from typing import Self

from aiohttp import web

from bot.sandbox.account import Account
from bot.sandbox.chats import Message
from bot.sandbox.faults import Faults
from bot.sandbox.loopback import own_origin_only
from bot.sandbox.mailroom import Mailroom
from bot.sandbox.messenger import USERNAME, Messenger
from bot.sandbox.methods import Methods
from bot.sandbox.page import Page, add_safety_headers
from bot.sandbox.parameters import MAX_UPLOAD_BYTES
from bot.sandbox.rates import Rates
from bot.sandbox.wire import TOKEN, Call, Wire

_HOST = "127.0.0.1"


class Sandbox:
    """Serves one bot for the length of an `async with`. Port 0 takes any free port."""

    username = USERNAME

    def __init__(self, token: str, port: int = 0, rate_limits: bool = True) -> None:
        if not (parts := TOKEN.fullmatch(token)):
            raise ValueError("A bot token looks like 123456:letters-and-digits.")
        self._port = port
        self._accounts: dict[int, Account] = {}
        self._messenger = Messenger(int(parts["bot_id"]))
        self._methods = Methods(self._messenger, Rates() if rate_limits else None)
        self._wire = Wire(token, self._messenger, self._methods)
        # Room for the largest upload and the rest of its form.
        app = web.Application(middlewares=[own_origin_only], client_max_size=2 * MAX_UPLOAD_BYTES)
        app.add_routes(self._wire.routes())
        app.add_routes(Page(self._messenger, self._accounts, self.account).routes())
        app.on_response_prepare.append(add_safety_headers)
        # No access log, as every path holds the token; no grace, as only long polls would use it.
        self._runner = web.AppRunner(
            app, access_log=None, handler_cancellation=True, shutdown_timeout=0.05
        )

    async def __aenter__(self) -> Self:
        await self._runner.setup()
        try:
            await web.TCPSite(self._runner, _HOST, self._port, backlog=1024).start()
        except OSError:
            await self._runner.cleanup()
            raise
        self._port = self._runner.addresses[0][1]
        return self

    async def __aexit__(self, *exception: object) -> None:
        await self._runner.cleanup()
        await self._methods.stop_webhook()

    @property
    def url(self) -> str:
        """The root of the Bot API, and the address of the chat page."""
        return f"http://{_HOST}:{self._port}"

    @property
    def pending(self) -> int:
        """How many updates the bot has yet to confirm."""
        return len(self._messenger.updates.waiting())

    @property
    def calls(self) -> list[Call]:
        """Every call of a method, in order of arrival."""
        return self._wire.calls

    @property
    def group_messages(self) -> list[Message]:
        return list(self._messenger.group.messages.values())

    @property
    def faults(self) -> Faults:
        return self._messenger.faults

    @faults.setter
    def faults(self, faults: Faults) -> None:
        self._messenger.faults = faults

    def mailroom(self) -> Mailroom:
        return Mailroom(self._messenger, self.account)

    def invite(self, label: str, link: str) -> None:
        """Offers a start link to each person added on the page, as in "Join as a candidate"."""
        self._messenger.invitations[label] = link
        self._messenger.touch()

    def account(self, user_id: int, name: str, group: str = "") -> Account:
        """The account with this id, made if it is new. The page lists it under `group`."""
        if user_id not in self._accounts:
            self._accounts[user_id] = Account(self._messenger, user_id, name, group)
        return self._accounts[user_id]
