"""What the delivery loops ask of a channel."""

from collections.abc import Mapping
from typing import Any, Protocol

from bot.delivery.outcomes import Outcome
from bot.drives.notices.parcels import Parcel

FIRST_CHANNEL = "telegram"
"""Of an update or a job that names none."""


class Outlet(Protocol):
    async def send(self, parcel: Parcel) -> Outcome: ...


class Channel(Outlet, Protocol):
    """One that people can also write by."""

    async def listen(self) -> None:
        """Put what arrives into the inbox, until cancelled."""

    async def handle(self, update: dict[str, Any]) -> None:
        """Give one update from the inbox to the conversation."""

    async def fetch(self, file_id: str) -> bytes:
        """A file that someone sent. Raises a Refusal if it cannot be had."""


def source_of(channels: Mapping[str, Channel], stored: Mapping[str, Any]) -> Channel:
    """The channel that an update, or the file of a job, came by."""
    return channels[stored.get("channel") or FIRST_CHANNEL]
