"""A mail server that passes nothing on. Each address is a chat on the page, to read its mail in."""

import asyncio
import email
import email.policy
from collections.abc import Callable
from typing import Any, Self

from aiosmtpd.smtp import SMTP, Envelope

from bot.sandbox.account import Account
from bot.sandbox.chats import File
from bot.sandbox.formatting import from_plain
from bot.sandbox.messenger import Messenger

GROUP = "E-mail"
_FIRST_ID = 2**51


class Mailroom:
    """Takes mail on loopback, at `port`, for the length of an `async with`."""

    def __init__(self, messenger: Messenger, account: Callable[[int, str, str], Account]) -> None:
        self._messenger, self._account = messenger, account
        self._mailboxes: dict[str, Account] = {}

    async def __aenter__(self) -> Self:
        loop = asyncio.get_running_loop()
        self._server = await loop.create_server(
            lambda: SMTP(self, hostname="localhost", enable_SMTPUTF8=True), "127.0.0.1", 0
        )
        self.port: int = self._server.sockets[0].getsockname()[1]
        return self

    async def __aexit__(self, *exception: object) -> None:
        self._server.close()

    def mailbox(self, address: str, owner: str = "") -> Account:
        if address.lower() not in self._mailboxes:
            mailbox = self._account(_FIRST_ID + len(self._mailboxes), owner or address, GROUP)
            mailbox.chat.state = "open"
            self._mailboxes[address.lower()] = mailbox
        return self._mailboxes[address.lower()]

    async def handle_DATA(self, server: SMTP, session: Any, envelope: Envelope) -> str:
        letter = email.message_from_bytes(
            envelope.original_content or b"", policy=email.policy.default
        )
        body = letter.get_body(("plain",))
        words = body.get_content().replace("\r\n", "\n").strip() if body else ""
        text = f"To: {letter['To']}\nSubject: {letter['Subject']}\n\n{words}"
        parts = {p.get_filename(): p.get_payload(decode=True) for p in letter.walk()}
        files = [
            File(name, data) for name, data in parts.items() if name and isinstance(data, bytes)
        ]
        for address in envelope.rcpt_tos:
            chat, sender = self.mailbox(address).chat, self._messenger.bot
            self._messenger.post(chat, sender, from_plain(text))
            for file in files:
                self._messenger.post(chat, sender, from_plain(""), file)
        return "250 OK"
