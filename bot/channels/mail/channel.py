"""E-mail as a way out."""

import asyncio
from functools import partial
from ipaddress import ip_address

from bot.channels.mail.letters import Office, address_of, letter_of
from bot.channels.mail.refusals import Trouble, judge
from bot.channels.mail.server import Server
from bot.delivery.outcomes import Delivered, Held, Outcome, Refused
from bot.delivery.pace import MARGIN, Pace
from bot.drives.notices.parcels import Parcel
from bot.settings import Settings
from bot.store.threads import Threads

PROVIDER_PER_MINUTE = 30
"""What Exchange takes."""
LOCAL_PER_MINUTE = 3000
"""A server on this machine has a queue of its own."""
IDLE_SECONDS = 30
MOST_DOUBLINGS = 6
"""So a refused login is tried about once an hour in the end, and a quota four times."""


class Mail:
    """The sender gives it one parcel at a time."""

    def __init__(self, settings: Settings) -> None:
        self._office = Office.of(settings) if settings.smtp_host else None
        self._server, self._thread = Server(settings), Threads("mail", 1)
        usual = LOCAL_PER_MINUTE if _is_local(settings.smtp_host) else PROVIDER_PER_MINUTE
        self._pace = Pace((settings.smtp_per_minute or usual) * MARGIN / 60, burst=2)
        self._troubles = 0
        self._hanging_up: asyncio.Task[None] | None = None

    async def send(self, parcel: Parcel) -> Outcome:
        if self._office is None:
            return Refused("e-mail is turned off")
        if not (to := address_of(parcel.email)):
            return Refused("has an e-mail address that is not valid")
        if self._hanging_up:
            self._hanging_up.cancel()
        await asyncio.sleep(self._pace.wait())
        self._pace.take()
        try:
            await self._thread.call(partial(self._server.send, letter_of(self._office, to, parcel)))
            verdict: Outcome | Trouble = Delivered()
        except OSError as error:
            verdict = judge(error)
        finally:
            self._hanging_up = asyncio.create_task(self._hang_up())
        if not isinstance(verdict, Trouble):
            self._troubles = 0
            return verdict
        rest = verdict.first_rest * 2 ** min(self._troubles, MOST_DOUBLINGS)
        self._troubles += 1
        return Held(verdict.cause, rest, verdict.advice)

    async def _hang_up(self) -> None:
        await asyncio.sleep(IDLE_SECONDS)
        await self._thread.call(self._server.close)


def _is_local(host: str) -> bool:
    try:
        return host == "localhost" or ip_address(host).is_loopback
    except ValueError:
        return False
