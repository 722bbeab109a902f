"""The conversation, on any channel. A view calls `bot.drives`, and returns what to show."""

from typing import Any

from bot.chat import conversation as conversation
from bot.chat.menus import default_menu
from bot.chat.routes import TASKS
from bot.store.engine import Store

__all__ = ["TASKS", "default_menu", "install"]


def install(app: Any, store: Store) -> None:
    """The released name of `bot.channels.telegram.handlers.install`."""
    from bot.channels.telegram import handlers

    handlers.install(app, store)
