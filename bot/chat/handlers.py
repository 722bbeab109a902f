"""python-telegram-bot's handlers. Each runs a view, and strikes the update off with its effect."""

import importlib
import logging
import pkgutil
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from sqlalchemy.orm import Session
from telegram import CallbackQuery, Update, User
from telegram.constants import CallbackQueryLimit, ChatMemberStatus, ChatType
from telegram.error import TelegramError
from telegram.ext import (
    Application,
    CallbackQueryHandler,
    ChatMemberHandler,
    MessageHandler,
    TypeHandler,
    filters,
)

from bot.chat import coordinator, home, menus, participant
from bot.chat.routes import HOME, ROUTES, STALE, Forbidden, Way
from bot.chat.turn import Document, Turn
from bot.drives import enrolment, inbox, outbox, post, setup
from bot.drives.message import OPEN_BELOW, Message, Refusal
from bot.store.engine import Store, StoreError
from bot.store.tables import Account

log = logging.getLogger(__name__)

for _package in (coordinator, participant):  # a view is registered by being in one of these
    for _module in pkgutil.iter_modules(_package.__path__):
        importlib.import_module(f"{_package.__name__}.{_module.name}")

Respond = Callable[[Turn], Message | None]
BROKE = "Something went wrong on my side, and nothing was changed. Please try again."
PRIVATE_ONLY = "I work in private chat only, to keep people's answers private. Write to me there."


def install(app: Application[Any, Any, Any, Any, Any, Any], store: Store) -> None:
    chat = Chat(store)
    private = filters.ChatType.PRIVATE
    app.add_handlers(
        [
            CallbackQueryHandler(chat.on_tap),
            MessageHandler(private & filters.UpdateType.MESSAGE, chat.on_message),
            MessageHandler(private & filters.UpdateType.EDITED_MESSAGE, chat.on_edit),
            ChatMemberHandler(chat.on_block),
            TypeHandler(Update, chat.on_other),
        ]
    )
    app.add_error_handler(chat.on_error)


class Chat:
    def __init__(self, store: Store) -> None:
        self._store = store

    async def on_message(self, update: Update, _context: Any) -> None:
        message = update.message
        assert message
        text = (message.text or "").replace("\0", "").strip()

        def respond(turn: Turn) -> Message | None:
            if file := message.document:
                turn.document = Document(
                    file.file_name or "file", file.file_id, file.file_size or 0
                )
                return _answer(turn, "file", home.unexpected_file)
            if text.startswith("/"):
                word, turn.text = [*text.split(maxsplit=1), ""][:2]
                turn.account.awaiting = None
                name = word[1:].partition("@")[0].lower()
                route = ROUTES["command"].get(name)
                return route.follow(turn) if route else menus.unknown_command(turn, name)
            turn.text = text
            return _answer(turn, "text", home.unexpected_text) if text else home.unreadable(turn)

        self._take(update, respond, question_stays=not text.startswith("/"))

    async def on_tap(self, update: Update, _context: Any) -> None:
        query = update.callback_query
        assert query
        data = (query.data or "").replace("\0", "")

        def respond(turn: Turn) -> Message | None:
            name, _, arguments = data.removeprefix(OPEN_BELOW).partition(":")
            if name not in ROUTES["button"]:
                raise Forbidden(STALE, HOME)
            turn.account.awaiting, turn.tapped = None, _editable(query)
            return ROUTES["button"][name].follow(turn, arguments)

        if query.message and query.message.chat.type == ChatType.PRIVATE:
            alert = self._take(update, respond, question_stays=True)
        else:
            alert = PRIVATE_ONLY
            await self.on_other(update, _context)
        with suppress(TelegramError):  # a late answer is refused, and the effect is safe already
            await query.answer(alert, show_alert=bool(alert))

    async def on_edit(self, update: Update, _context: Any) -> None:
        text = "I do not read edits. Please send it again as a new message."
        self._take(update, lambda _: Message(text=text, buttons=[[HOME]]), question_stays=True)

    async def on_block(self, update: Update, _context: Any) -> None:
        change = update.my_chat_member
        assert change
        with self._store.write() as session:
            if account := session.get(Account, change.chat.id):
                if change.new_chat_member.status == ChatMemberStatus.BANNED:
                    account.unreachable = post.BLOCKED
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
            with self._store.write() as session:
                outbox.reply(session, _sender(update).id, Message(text=BROKE, buttons=[[HOME]]))
                _strike_off(session, update)

    def _take(self, update: Update, respond: Respond, question_stays: bool) -> str | None:
        """Returns a refusal that is better shown as an alert, which keeps a picker in view."""
        try:
            with self._store.write() as session:
                turn = _begin(session, update)
                if message := respond(turn):
                    turn.show(message)
                menus.refresh(turn)
            return None
        except Refusal as refusal:
            message = refusal.message
        is_brief = len(message.text) <= CallbackQueryLimit.ANSWER_CALLBACK_QUERY_TEXT_LENGTH
        with self._store.write() as session:
            turn = _begin(session, update)
            turn.account.awaiting = turn.account.awaiting if question_stays else None
            menus.refresh(turn)
            if update.callback_query and is_brief and not message.buttons:
                return message.text
            turn.show(Message(text=message.text, buttons=message.buttons or [[HOME]]))
        return None


def _begin(session: Session, update: Update) -> Turn:
    user = _sender(update)
    _strike_off(session, update)
    drive, account = setup.current_drive(session), enrolment.account_of(session, user.id)
    account.name = user.full_name.replace("\0", "")
    enrolment.heard_from(session, account)
    return Turn(session, drive, account, enrolment.person_of(session, drive, account))


def _answer(turn: Turn, way: Way, otherwise: Respond) -> Message | None:
    """Take a text or a file as the answer to the question that is open, if it can be one."""
    name, _, arguments = (turn.account.awaiting or "").partition(":")
    turn.account.awaiting = None
    route = ROUTES[way].get(name)
    return route.follow(turn, arguments) if route else otherwise(turn)


def _editable(query: CallbackQuery) -> int | None:
    """A message with a file has no text to replace, and neither has one that is out of reach."""
    message = query.message
    is_replaced = getattr(message, "text", None) and not (query.data or "").startswith(OPEN_BELOW)
    return message.message_id if message and is_replaced else None


def _sender(update: Update) -> User:
    assert update.effective_user, "the inbox takes only updates from a person"
    return update.effective_user


def _strike_off(session: Session, update: Update) -> None:
    inbox.strike_off(session, update.update_id, _sender(update).id)
