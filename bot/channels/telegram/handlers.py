"""python-telegram-bot's handlers, which turn Telegram's updates into the conversation's events."""

import logging
from contextlib import suppress
from typing import Any

from sqlalchemy.orm import Session
from telegram import Update
from telegram.constants import ChatMemberStatus, ChatType
from telegram.error import TelegramError
from telegram.ext import (
    Application,
    CallbackQueryHandler,
    ChatMemberHandler,
    MessageHandler,
    TypeHandler,
    filters,
)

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


def install(app: Application[Any, Any, Any, Any, Any, Any], store: Store) -> None:
    handlers = Handlers(store)
    private = filters.ChatType.PRIVATE
    app.add_handlers(
        [
            CallbackQueryHandler(handlers.on_tap),
            MessageHandler(private & filters.UpdateType.MESSAGE, handlers.on_message),
            MessageHandler(private & filters.UpdateType.EDITED_MESSAGE, handlers.on_edit),
            ChatMemberHandler(handlers.on_block),
            TypeHandler(Update, handlers.on_other),
        ]
    )
    app.add_error_handler(handlers.on_error)


class Handlers:
    def __init__(self, store: Store) -> None:
        self._store = store

    async def on_message(self, update: Update, _context: Any) -> None:
        message = update.message
        assert message
        event: Event = Unreadable()
        if file := message.document:
            event = Document(file.file_name or "file", file.file_id, file.file_size or 0)
        elif message.text:
            answered = message.reply_to_message
            event = Said(message.text, answered.message_id if answered else None)
        conversation.take(self._store, _origin(update), event)

    async def on_tap(self, update: Update, _context: Any) -> None:
        query = update.callback_query
        assert query
        if query.message and query.message.chat.type == ChatType.PRIVATE:
            # A message with a file has no text to replace, and neither has one out of reach.
            editable = query.message.message_id if getattr(query.message, "text", None) else None
            tapped = Tapped(query.data or "", editable)
            alert = conversation.take(self._store, _origin(update), tapped)
        else:
            alert = PRIVATE_ONLY
            await self.on_other(update, _context)
        with suppress(TelegramError):  # a late answer is refused, and the effect is safe already
            await query.answer(alert, show_alert=bool(alert))

    async def on_edit(self, update: Update, _context: Any) -> None:
        conversation.take(self._store, _origin(update), Edited())

    async def on_block(self, update: Update, _context: Any) -> None:
        change = update.my_chat_member
        assert change
        with self._store.write() as session:
            if account := session.get(Account, change.chat.id):
                if change.new_chat_member.status == ChatMemberStatus.BANNED:
                    account.unreachable = parcels.BLOCKED
                else:
                    enrolment.heard_from(session, account)
            _strike_off(session, update)

    async def on_other(self, update: Update, _context: Any) -> None:
        """In a group, only a command is answered, and only to say that this is not the place."""
        with self._store.write() as session:
            if update.message and (update.message.text or "").startswith("/"):
                outbox.reply(session, update.message.chat_id, Message(text=PRIVATE_ONLY))
            _strike_off(session, update)

    async def on_error(self, update: object, context: Any) -> None:
        """While the store is in trouble the update stays in the inbox. A fault here drops it."""
        if isinstance(context.error, StoreError):
            log.error("An update waits. %s", context.error)
        elif isinstance(update, Update):
            log.error("Update %d broke its handler.", update.update_id, exc_info=context.error)
            conversation.apologise(self._store, _origin(update))


def _origin(update: Update) -> Origin:
    user = update.effective_user
    assert user, "the inbox takes only updates from a person"
    return Origin(user.id, user.full_name, update.update_id, "telegram")


def _strike_off(session: Session, update: Update) -> None:
    inbox.strike_off(session, update.update_id, _origin(update).account_id)
