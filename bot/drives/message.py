"""A message as a value. It has no markup, so people's text can only ever be text."""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any, NamedTuple, Self

from bot.store.tables import Base, Change
from rap_core.model import Round

OPEN_BELOW = "+"
"""Marks a button whose answer is a new message, so that the one it sits under stays as it is."""
LABEL_LENGTH = 60
ONLY_SHOW = ("help", "me", "agenda", "reviews", "timezone", "status", "find")
"""The commands that change nothing, and so may be tapped wherever they stand."""


class Button(NamedTuple):
    label: str
    data: str = ""
    url: str = ""

    def below(self) -> Self:
        """The same button, whose answer is a new message."""
        return self._replace(data=self.data and OPEN_BELOW + self.data.removeprefix(OPEN_BELOW))


class File(NamedTuple):
    name: str
    data: bytes


@dataclass(frozen=True)
class Message:
    title: str = ""
    text: str = ""
    buttons: Sequence[Sequence[Button]] = ()
    file: File | None = None
    commands: Sequence[str] = ()
    """Further commands that may be tapped in it. Any other /word could be part of a name."""

    def offers(self, command: str) -> bool:
        return command in ONLY_SHOW or command in self.commands

    @property
    def whole(self) -> str:
        return "\n".join(filter(None, (self.title, self.text)))

    def adding(self, remark: str) -> Self:
        return replace(self, text=f"{self.text}\n\n{remark}")

    def lasting(self) -> Self:
        """The same message, which none of its own buttons will replace."""
        return replace(self, buttons=[[button.below() for button in row] for row in self.buttons])

    def to_content(self) -> dict[str, Any]:
        name = self.file and self.file.name
        content = {"title": self.title, "text": self.text, "buttons": self.buttons, "file": name}
        return content | ({"commands": self.commands} if self.commands else {})

    @classmethod
    def from_content(cls, content: dict[str, Any], file: bytes | None) -> Self:
        buttons = [[Button(*button) for button in row] for row in content["buttons"]]
        attached = File(content["file"], file or b"") if content["file"] else None
        return cls(
            content["title"], content["text"], buttons, attached, content.get("commands", ())
        )


class Refusal(Exception):
    """What was asked cannot be done. Its transaction is undone, and the person is told why."""

    def __init__(self, text: str, *buttons: Button) -> None:
        super().__init__(text, *buttons)
        self.message = Message(text=text, buttons=[[button] for button in buttons])

    def __str__(self) -> str:
        return self.message.text


Argument = Base | datetime | int | str


def action(route: str, *arguments: Argument) -> str:
    """The whole meaning of a button, or of an awaited answer: `topic:7:12:1`."""
    return ":".join([route, *map(_encoded, arguments)])


def tap(label: str, route: str, *arguments: Argument) -> Button:
    return Button(shortened(label, LABEL_LENGTH), action(route, *arguments))


def draft_button(
    label: str, change: Change, round: Round = "interview", insist: bool = False
) -> Button:
    return tap(label, "draft", change, round, insist)


def _encoded(argument: Argument) -> str:
    if isinstance(argument, Base):
        return str(argument.id)  # type: ignore[attr-defined]
    if isinstance(argument, datetime):
        return str(int(argument.timestamp()))
    return argument if isinstance(argument, str) else str(int(argument))


def checksum(shown: object) -> int:
    """What a confirming button carries of the state that its message showed."""
    return zlib.crc32(repr(shown).encode())


def shortened(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"


def lines(*parts: str | bool | int | None) -> str:
    """One part a line, leaving out those whose condition failed."""
    return "\n".join(part for part in parts if isinstance(part, str) and part)
