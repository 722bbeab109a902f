"""E-mail as a way out."""

import asyncio

from bot.channels.mail import sending
from bot.delivery.outcomes import Outcome
from bot.drives.notices.parcels import Parcel
from bot.settings import Settings


class Mail:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings

    async def send(self, parcel: Parcel) -> Outcome:
        return await asyncio.to_thread(sending.send, self._settings, parcel)
