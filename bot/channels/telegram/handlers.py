"""python-telegram-bot's handlers, which turn Telegram's updates into the conversation's events."""

import logging
from typing import Any

from sqlalchemy.orm import Session
from telegram import Message as Sent
from telegram import Update
from telegram.constants import ChatMemberStatus, ChatType
from telegram.ext import (
    Application,
    CallbackQueryHandler,
    ChatMemberHandler,
    MessageHandler,
    TypeHandler,
    filters,
)

from bot.channels.telegram.taps import Taps
from bot.chat import conversation
from bot.chat.events import Document, Edited, Event, Origin, Said, Tapped, Unreadable
from bot.drives.intake import enrolment
from bot.drives.message import Message
from bot.drives.notices import parcels
from bot.drives.queues import inbox, outbox
from bot.store.engine import Store, StoreError
from bot.store.tables import Account

log = logging.getLogger(__name__)

PRIVATE_ONLY = "I work in private chat only, to keep people's answers private. Write to me there."


def install(
    app: Application[Any, Any, Any, Any, Any, Any], store: Store, taps: Taps | None = None
) -> None:
    handlers = Handlers(store, taps or Taps(app.bot))
    private = filters.ChatType.PRIVATE
    app.add_handlers(
        [
            CallbackQueryHandler(handlers.on_tap),
            MessageHandler(filters.StatusUpdate.ALL, handlers.on_other),  # such as a pin
            MessageHandler(private & filters.UpdateType.MESSAGE, handlers.on_message),
            MessageHandler(private & filters.UpdateType.EDITED_MESSAGE, handlers.on_edit),
            ChatMemberHandler(handlers.on_block),
            TypeHandler(Update, handlers.on_other),
        ]
    )
    app.add_error_handler(handlers.on_error)


class Handlers:
    def __init__(self, store: Store, taps: Taps) -> None:
        self._store, self._taps = store, taps

    async def on_message(self, update: Update, _context: Any) -> None:
        message = update.message
        assert message
        event: Event = Unreadable()
        if file := message.document:
            event = Document(file.file_name or "file", file.file_id, file.file_size or 0)
        elif message.text:
            event = _said(message.text, message.reply_to_message)
        await self._take(update, event)

    async def on_tap(self, update: Update, _context: Any) -> None:
        query = update.callback_query
        assert query
        if query.message and query.message.chat.type == ChatType.PRIVATE:
            # A message with a file has no text to replace, and neither has one out of reach.
            editable = query.message.message_id if getattr(query.message, "text", None) else None
            alert = await self._take(update, Tapped(query.data or "", editable))
            if not await self._taps.answer(query.id, alert) and alert:
                await self._store.writing(outbox.reply, query.from_user.id, Message(text=alert))
        else:
            await self.on_other(update, _context)
            await self._taps.answer(query.id, PRIVATE_ONLY)

    async def on_edit(self, update: Update, _context: Any) -> None:
        await self._take(update, Edited())

    async def on_block(self, update: Update, _context: Any) -> None:
        await self._store.writing(_note_block, update)

    async def on_other(self, update: Update, _context: Any) -> None:
        await self._store.writing(_pass_over, update)

    async def on_error(self, update: object, context: Any) -> None:
        """While the store is in trouble the update stays in the inbox. A fault here drops it."""
        if isinstance(context.error, StoreError):
            log.error("An update waits. %s", context.error)
        elif isinstance(update, Update):
            log.error("Update %d broke its handler.", update.update_id, exc_info=context.error)
            await self._store.run(conversation.apologise, self._store, _origin(update))

    async def _take(self, update: Update, event: Event) -> str | None:
        return await self._store.run(conversation.take, self._store, _origin(update), event)


def _said(text: str, answered: Sent | None) -> Said:
    if answered is None or not (answered.from_user and answered.from_user.is_bot):
        return Said(text)
    rows = answered.reply_markup.inline_keyboard if answered.reply_markup else ()
    buttons = tuple(str(b.callback_data) for row in rows for b in row if b.callback_data)
    return Said(text, buttons)


def _note_block(session: Session, update: Update) -> None:
    change = update.my_chat_member
    assert change
    if account := session.get(Account, change.chat.id):
        if change.new_chat_member.status == ChatMemberStatus.BANNED:
            account.unreachable = parcels.BLOCKED
        else:
            enrolment.heard_from(session, account)
    _strike_off(session, update)


def _pass_over(session: Session, update: Update) -> None:
    """In a group, only a command is answered, and only to say that this is not the place."""
    if update.message and (update.message.text or "").startswith("/"):
        outbox.reply(session, update.message.chat_id, Message(text=PRIVATE_ONLY))
    _strike_off(session, update)


def _origin(update: Update) -> Origin:
    user = update.effective_user
    assert user, "the inbox takes only updates from a person"
    return Origin(user.id, user.full_name, update.update_id, "telegram")


def _strike_off(session: Session, update: Update) -> None:
    inbox.strike_off(session, update.update_id, _origin(update).account_id)
