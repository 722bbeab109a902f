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
    MessageEntity,
)
from telegram.constants import MessageLimit
from telegram.error import BadRequest, ChatMigrated, Forbidden, RetryAfter, TelegramError

from bot.delivery.outcomes import Closed, Delivered, Later, Outcome, Refused
from bot.drives.message import File, Message, shortened
from bot.drives.notices.parcels import BLOCKED, Parcel

NO_PREVIEW = LinkPreviewOptions(is_disabled=True)
UPLOAD_SECONDS = 60


async def send(bot: Bot, parcel: Parcel) -> Outcome:
    try:
        return Delivered(await _call(bot, parcel))
    except RetryAfter as error:
        return Later("Telegram asked to slow down", seconds_asked(error))
    except Forbidden as error:
        return Closed(_why_closed(error.message))
    except (BadRequest, ChatMigrated) as error:  # before its parent, NetworkError
        words = error.message.lower()
        if "not modified" in words:
            return Delivered(parcel.replaces)
        if "chat not found" in words:
            return Closed(_why_closed(words))
        if parcel.replaces:
            return await send(bot, replace(parcel, replaces=None))
        return Refused(f"Telegram refused the message ({error.message})")
    except TelegramError as error:
        return Later(f"Telegram cannot be reached ({type(error).__name__})")


def seconds_asked(error: RetryAfter) -> float:
    asked = error.retry_after
    return asked.total_seconds() if isinstance(asked, timedelta) else asked


def _why_closed(words: str) -> str:
    if "deactivated" in words:
        return "has deleted their Telegram account"
    return BLOCKED if "blocked" in words else "has not started the bot"


async def _call(bot: Bot, parcel: Parcel) -> int | None:
    chat_id, message = parcel.chat_id, parcel.message
    if parcel.commands is not None or chat_id is None:
        scope = BotCommandScopeChat(chat_id) if chat_id else None
        await bot.set_my_commands(parcel.commands or (), scope)
        return None
    if message.file is None and len(message.whole) > MessageLimit.MAX_TEXT_LENGTH:
        message = replace(message, file=File("whole-message.txt", message.whole.encode()))
    if message.file:
        return await _send_file(bot, chat_id, message, message.file)
    parts: dict[str, Any] = {
        "text": message.whole,
        "entities": _bold(message.title),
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
        caption_entities=_bold(caption[: len(message.title)]),
        reply_markup=_keyboard(message),
        read_timeout=UPLOAD_SECONDS,
    )
    return sent.message_id


def _bold(title: str) -> list[MessageEntity]:
    """Entities count in UTF-16 units."""
    length = len(title.encode("utf-16-le")) // 2
    return [MessageEntity(MessageEntity.BOLD, 0, length)] if title else []


def _keyboard(message: Message) -> InlineKeyboardMarkup | None:
    rows = [
        [InlineKeyboardButton(b.label, b.url or None, b.data or None) for b in row]
        for row in message.buttons
        if row
    ]
    return InlineKeyboardMarkup(rows) if rows else None
