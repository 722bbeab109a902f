"""What a person did, whichever channel it came by."""

from dataclasses import dataclass
from typing import NamedTuple


class Origin(NamedTuple):
    """Who did it, and which update in the inbox it is."""

    account_id: int
    name: str
    update_id: int
    channel: str


@dataclass(frozen=True)
class Said:
    text: str
    quoted_buttons: tuple[str, ...] = ()
    """If it replies to one of the bot's messages: that message's buttons, which say what about."""


@dataclass(frozen=True)
class Document:
    name: str
    file_id: str
    """What its channel fetches it by."""
    size: int


@dataclass(frozen=True)
class Tapped:
    data: str
    message_id: int | None = None
    """The message that the button sits under, if an answer can take its place."""


@dataclass(frozen=True)
class Edited:
    """They changed a message that they had sent."""


@dataclass(frozen=True)
class Unreadable:
    """A sticker, a photo or a voice note."""


Event = Said | Document | Tapped | Edited | Unreadable
