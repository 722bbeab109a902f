"""What the bot says. A view parses what was sent, calls `bot.drives`, and returns what to show."""

from bot.chat.handlers import install
from bot.chat.menus import default_menu
from bot.chat.routes import TASKS

__all__ = ["TASKS", "default_menu", "install"]
