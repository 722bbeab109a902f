"""A stand-in for Telegram on loopback: a strict Bot API server, its users and a chat page."""

from bot.sandbox.account import Account
from bot.sandbox.chats import File, Message, Tap
from bot.sandbox.faults import Faults
from bot.sandbox.keyboards import Button
from bot.sandbox.server import Sandbox
from bot.sandbox.wire import Call

__all__ = ["Account", "Button", "Call", "Faults", "File", "Message", "Sandbox", "Tap"]
