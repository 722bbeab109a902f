"""How an attempt to deliver a notice can end, by Telegram or by e-mail."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Delivered:
    message_id: int | None = None


@dataclass(frozen=True)
class Closed:
    """The chat takes nothing from the bot until its owner writes again."""

    reason: str


@dataclass(frozen=True)
class Refused:
    """This message will never be taken."""

    reason: str


@dataclass(frozen=True)
class Later:
    """A passing fault. The message may have arrived all the same."""

    cause: str
    seconds: float = 0
    """How long the other side asked to be left alone."""


@dataclass(frozen=True)
class Held:
    """The channel takes nothing for anyone just now."""

    cause: str
    seconds: float
    advice: str = ""
    """With this, the coordinators are told."""


Outcome = Delivered | Closed | Refused | Later | Held
