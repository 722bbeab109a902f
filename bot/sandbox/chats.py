"""Chats and what is in them, with their form on the wire."""

import asyncio
import io
import mimetypes
import secrets
import time
from dataclasses import dataclass, field
from typing import Literal

from PIL import Image

from bot.sandbox.errors import Json, bad_request
from bot.sandbox.keyboards import Keyboard, keyboard_json

MAX_TEXT = 4096
MAX_CAPTION = 1024
MAX_PHOTO_BYTES = 10 * 2**20
MAX_PHOTO_WIDTH_PLUS_HEIGHT = 10_000
MAX_PHOTO_RATIO = 20


def _unix_time() -> int:
    return int(time.time())


@dataclass(frozen=True)
class File:
    name: str
    data: bytes = field(repr=False)
    kind: Literal["document", "photo", "sticker"] = "document"
    width: int = 0
    height: int = 0
    id: str = field(default_factory=lambda: secrets.token_hex(16), repr=False)

    @classmethod
    def photo(cls, data: bytes) -> "File":
        """A picture that Telegram would accept as a photo."""
        if len(data) > MAX_PHOTO_BYTES:
            raise bad_request(f"file of size {len(data)} bytes is too big for a photo")
        try:
            picture = Image.open(io.BytesIO(data), formats=("PNG", "JPEG", "WEBP", "GIF"))
        except (OSError, Image.DecompressionBombError):
            raise bad_request("IMAGE_PROCESS_FAILED") from None
        short, long = sorted(picture.size)
        if short + long > MAX_PHOTO_WIDTH_PLUS_HEIGHT or long > MAX_PHOTO_RATIO * short:
            raise bad_request("PHOTO_INVALID_DIMENSIONS")
        return cls(f"photo.{picture.format}".lower(), data, "photo", *picture.size)

    @property
    def mime_type(self) -> str:
        return mimetypes.guess_type(self.name)[0] or "application/octet-stream"

    def to_json(self) -> Json:
        return {"file_id": self.id, "file_unique_id": self.id[:16], "file_size": len(self.data)}

    def as_attachment(self) -> Json:
        """The field of a message that carries this file."""
        sized = self.to_json() | {"width": self.width, "height": self.height}
        match self.kind:
            case "photo":
                return {"photo": [sized]}
            case "sticker":
                still = {"type": "regular", "is_animated": False, "is_video": False}
                return {"sticker": sized | still}
            case "document":
                named = {"file_name": self.name, "mime_type": self.mime_type}
                return {"document": self.to_json() | named}


@dataclass(eq=False)
class Message:
    """An edit changes the message in place and raises its `revision`."""

    id: int
    sender: Json = field(repr=False)
    text: str
    """Plain text, or the caption of a file."""
    entities: list[Json] = field(repr=False)
    buttons: Keyboard
    file: File | None
    revision: int
    """Orders sends and edits across the whole sandbox."""
    date: int = field(default_factory=_unix_time, repr=False)
    edit_date: int | None = field(default=None, repr=False)

    @property
    def from_bot(self) -> bool:
        return bool(self.sender["is_bot"])

    def to_json(self, chat: "Chat") -> Json:
        body = {"message_id": self.id, "from": self.sender, "chat": chat.profile, "date": self.date}
        optional = {
            "edit_date": self.edit_date,
            "caption" if self.file else "text": self.text,
            "caption_entities" if self.file else "entities": self.entities,
            "reply_markup": self.buttons and keyboard_json(self.buttons),
        }
        attachment = self.file.as_attachment() if self.file else {}
        return body | {name: value for name, value in optional.items() if value} | attachment


@dataclass(eq=False)
class Chat:
    profile: Json
    messages: dict[int, Message] = field(default_factory=dict)
    state: Literal["new", "open", "blocked", "deleted"] = "new"
    unread: int = 0
    revision: int = 0
    """When anything about the chat last changed."""
    typing_until: float = 0

    @property
    def id(self) -> int:
        return int(self.profile["id"])


@dataclass(eq=False)
class Tap:
    """A press of a button, and the bot's answer to it. Times are `time.monotonic()`."""

    text: str = ""
    """The toast that the person sees, if any."""
    alert: bool = False
    at: float = field(default_factory=time.monotonic)
    answered_at: float | None = None
    done: asyncio.Event = field(default_factory=asyncio.Event, repr=False)

    @property
    def answered(self) -> bool:
        return self.answered_at is not None
