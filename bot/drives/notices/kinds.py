"""Each kind of notice says how it reads when it leaves, and when it falls due."""

from collections.abc import Callable
from typing import Any

from sqlalchemy.orm import Session

from bot.drives.message import Message
from bot.store.tables import Drive, Person

Wording = Callable[[Session, Person, dict[str, Any]], Message | None]
"""From what is true now and the notice's content. None drops a notice that no longer holds."""
Sweep = Callable[[Session, Drive], None]

WORDINGS: dict[str, Wording] = {}
SWEEPS: list[Sweep] = []


def words(kind: str) -> Callable[[Wording], Wording]:
    """For the notices that `outbox.owe(session, person, kind, content)` stores."""

    def register(wording: Wording) -> Wording:
        WORDINGS[kind] = wording
        return wording

    return register


def each_sweep(sweep: Sweep) -> Sweep:
    """For what falls due with time. It is called twice a minute, with the current drive."""
    SWEEPS.append(sweep)
    return sweep
