"""Handing one parcel to Telegram."""

from dataclasses import replace
from datetime import timedelta
from typing import Any

from telegram import (
    Bot,
    BotCommandScopeChat,
    InlineKeyboardButton,
    InlineKeyboardMarkup,
    LinkPreviewOptions,
)
from telegram.constants import MessageLimit
from telegram.error import BadRequest, ChatMigrated, Forbidden, RetryAfter, TelegramError

from bot.channels.telegram.entities import entities_of
from bot.channels.telegram.transport import Intercepted
from bot.delivery.outcomes import Closed, Delivered, Later, Outcome, Refused
from bot.drives.message import File, Message, shortened
from bot.drives.notices.parcels import BLOCKED, Parcel

NO_PREVIEW = LinkPreviewOptions(is_disabled=True)
UPLOAD_SECONDS = 60
NOT_STARTED = "has not started the bot"
CLOSED = {
    "bot was blocked by the user": BLOCKED,
    "user is deactivated": "has deleted their Telegram account",
    "can't initiate conversation": NOT_STARTED,
    "chat not found": NOT_STARTED,
}
"""Telegram's own words for a chat that takes nothing. No others close one."""


async def send(bot: Bot, parcel: Parcel) -> Outcome:
    try:
        return Delivered(await _call(bot, parcel))
    except RetryAfter as error:
        return Later("Telegram asked to slow down", seconds_asked(error))
    except (BadRequest, ChatMigrated, Forbidden) as error:  # before NetworkError, a parent of one
        words = error.message.lower()
        if "not modified" in words:
            return Delivered(parcel.replaces)
        if reason := next((CLOSED[phrase] for phrase in CLOSED if phrase in words), None):
            return Closed(reason)
        if parcel.replaces:
            return await send(bot, replace(parcel, replaces=None))
        return Refused(f"Telegram refused the message ({error.message})")
    except TelegramError as error:
        return Later(f"Telegram cannot be reached ({cause_of(error)})")


def cause_of(error: TelegramError) -> str:
    """The library's own words may quote an address, and so the token."""
    return error.message if isinstance(error, Intercepted) else type(error).__name__


def seconds_asked(error: RetryAfter) -> float:
    asked = error.retry_after
    return asked.total_seconds() if isinstance(asked, timedelta) else asked


async def _call(bot: Bot, parcel: Parcel) -> int | None:
    chat_id, message = parcel.chat_id, parcel.message
    if parcel.commands is not None or chat_id is None:
        await _set_menu(bot, chat_id, parcel.commands or [])
        return None
    if message.file is None and len(message.whole) > MessageLimit.MAX_TEXT_LENGTH:
        message = replace(message, file=File("whole-message.txt", message.whole.encode()))
    if message.file:
        return await _send_file(bot, chat_id, message, message.file)
    parts: dict[str, Any] = {
        "text": message.whole,
        "entities": entities_of(message, message.whole),
        "reply_markup": _keyboard(message),
        "link_preview_options": NO_PREVIEW,
    }
    if parcel.replaces:
        await bot.edit_message_text(chat_id=chat_id, message_id=parcel.replaces, **parts)
        return parcel.replaces
    return (await bot.send_message(chat_id, **parts)).message_id


async def _send_file(bot: Bot, chat_id: int, message: Message, file: File) -> int:
    caption = shortened(message.whole, MessageLimit.CAPTION_LENGTH)
    method = bot.send_photo if file.name.endswith(".png") else bot.send_document
    sent = await method(
        chat_id,
        file.data,
        filename=file.name,
        caption=caption,
        caption_entities=entities_of(message, caption),
        reply_markup=_keyboard(message),
        read_timeout=UPLOAD_SECONDS,
    )
    return sent.message_id


async def _set_menu(bot: Bot, chat_id: int | None, commands: list[tuple[str, str]]) -> None:
    """Every start owes the common menu, and a few in a row have earned a rest of eight minutes."""
    if chat_id:
        await bot.set_my_commands(commands, BotCommandScopeChat(chat_id))
    elif {c.command: c.description for c in await bot.get_my_commands()} != dict(commands):
        await bot.set_my_commands(commands)


def _keyboard(message: Message) -> InlineKeyboardMarkup | None:
    rows = [
        [InlineKeyboardButton(b.label, b.url or None, b.data or None) for b in row]
        for row in message.buttons
        if row
    ]
    return InlineKeyboardMarkup(rows) if rows else None
