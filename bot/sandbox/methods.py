"""The Bot API's methods. Each checks its call as Telegram does, then acts on the messenger."""

import inspect
import re
import time
from collections.abc import Callable
from typing import Any

from bot.sandbox.chats import MAX_CAPTION, MAX_TEXT, Chat, File, Message
from bot.sandbox.errors import ApiError, Json, bad_request, conflict, forbidden
from bot.sandbox.formatting import Formatted, from_entities, from_html
from bot.sandbox.keyboards import read_keyboard
from bot.sandbox.loopback import is_loopback
from bot.sandbox.menus import Scope, read_scope
from bot.sandbox.messenger import Messenger
from bot.sandbox.parameters import Parameters
from bot.sandbox.rates import Rates
from bot.sandbox.webhook import Webhook

MAX_RAW_TEXT_BYTES = 32768
MAX_TOAST = 200
MAX_DOWNLOAD_BYTES = 20 * 2**20
ANSWER_WITHIN = 15
DELETE_WITHIN = 48 * 3600
TYPING_LASTS = 5

_CANNOT_WRITE = {
    "new": "bot can't initiate conversation with a user",
    "blocked": "bot was blocked by the user",
    "deleted": "user is deactivated",
}
_CHAT_ACTION = re.compile(
    r"typing|choose_sticker|find_location|upload_(photo|document)"
    r"|(record|upload)_(video|voice|video_note)"
)


class Methods:
    def __init__(self, messenger: Messenger, rates: Rates | None) -> None:
        self._messenger = messenger
        self._updates = messenger.updates
        self._rates = rates
        self._webhook: Webhook | None = None
        methods: dict[str, Callable[[Parameters], Any]] = {
            "getMe": self._get_me,
            "getUpdates": self._get_updates,
            "setWebhook": self._set_webhook,
            "deleteWebhook": self._delete_webhook,
            "getWebhookInfo": self._get_webhook_info,
            "sendMessage": self._send_message,
            "sendDocument": self._send_document,
            "sendPhoto": self._send_photo,
            "sendChatAction": self._send_chat_action,
            "editMessageText": self._edit_message_text,
            "editMessageCaption": self._edit_message_caption,
            "editMessageReplyMarkup": self._edit_message_reply_markup,
            "deleteMessage": self._delete_message,
            "answerCallbackQuery": self._answer_callback_query,
            "getFile": self._get_file,
            "setMyCommands": self._set_my_commands,
            "getMyCommands": self._get_my_commands,
            "deleteMyCommands": self._delete_my_commands,
        }
        self._by_name = {name.lower(): method for name, method in methods.items()}

    async def call(self, name: str, parameters: Parameters) -> Any:
        if not (method := self._by_name.get(name.lower())):
            raise ApiError(404, "Not Found: method not found")
        result = method(parameters)
        return await result if inspect.isawaitable(result) else result

    async def stop_webhook(self) -> None:
        webhook, self._webhook = self._webhook, None
        if webhook:
            await webhook.close()

    def _get_me(self, call: Parameters) -> Json:
        return self._messenger.bot | {"can_join_groups": True}

    # Updates

    async def _get_updates(self, call: Parameters) -> list[Json]:
        if self._webhook:
            raise conflict(
                "can't use getUpdates method while webhook is active; "
                "use deleteWebhook to delete the webhook first"
            )
        self._updates.allowed = call.json("allowed_updates", self._updates.allowed)
        return await self._updates.poll(
            call.integer("offset"), call.integer("limit", 100), call.integer("timeout")
        )

    async def _set_webhook(self, call: Parameters) -> bool:
        url, secret = call.text("url"), call.text("secret_token")
        if url and not is_loopback(url):
            raise bad_request("bad webhook: the sandbox calls loopback addresses only")
        if not re.fullmatch(r"[A-Za-z0-9_-]*", secret):
            raise bad_request("secret token contains unallowed characters")
        if len(secret) > 256:
            raise bad_request("secret token is too long")
        self._updates.allowed = call.json("allowed_updates", self._updates.allowed)
        await self._delete_webhook(call)
        if url:
            self._updates.interrupt_poll("setWebhook request")
            connections = min(max(call.integer("max_connections", 40), 1), 100)
            self._webhook = Webhook(
                self._updates, url, secret, connections, lambda: self._messenger.faults.outage
            )
        return True

    async def _delete_webhook(self, call: Parameters) -> bool:
        await self.stop_webhook()
        if call.flag("drop_pending_updates"):
            self._updates.confirm(self._updates.waiting())
        return True

    def _get_webhook_info(self, call: Parameters) -> Json:
        return {
            **(self._webhook.info if self._webhook else {"url": ""}),
            **({"allowed_updates": self._updates.allowed} if self._updates.allowed else {}),
            "has_custom_certificate": False,
            "pending_update_count": len(self._updates.waiting()),
        }

    # Messages

    def _send_message(self, call: Parameters) -> Json:
        return self._send(call, _text(call))

    def _send_document(self, call: Parameters) -> Json:
        file = self._file(call, "document")
        if file.kind != "document":
            raise bad_request("type of file mismatch")
        return self._send(call, _caption(call), file)

    def _send_photo(self, call: Parameters) -> Json:
        return self._send(call, _caption(call), File.photo(self._file(call, "photo").data))

    def _send(self, call: Parameters, content: Formatted, file: File | None = None) -> Json:
        buttons = read_keyboard(call.json("reply_markup", {}))
        chat = self._writable_chat(call)
        if self._rates:
            self._rates.admit(chat.id)
        return self._messenger.post(chat, self._messenger.bot, content, file, buttons).to_json(chat)

    def _send_chat_action(self, call: Parameters) -> bool:
        chat = self._writable_chat(call)
        if not _CHAT_ACTION.fullmatch(call.text("action")):
            raise bad_request("wrong parameter action in request")
        chat.typing_until = time.monotonic() + TYPING_LASTS
        self._messenger.touch(chat)
        return True

    def _edit_message_text(self, call: Parameters) -> Json:
        chat, message = self._message(call, "edit")
        if message.file:
            raise bad_request("there is no text in the message to edit")
        return self._edit(call, chat, message, _text(call))

    def _edit_message_caption(self, call: Parameters) -> Json:
        chat, message = self._message(call, "edit")
        if not message.file:
            raise bad_request("there is no caption in the message to edit")
        return self._edit(call, chat, message, _caption(call))

    def _edit_message_reply_markup(self, call: Parameters) -> Json:
        chat, message = self._message(call, "edit")
        return self._edit(call, chat, message, Formatted(message.text, message.entities))

    def _edit(self, call: Parameters, chat: Chat, message: Message, content: Formatted) -> Json:
        buttons = read_keyboard(call.json("reply_markup", {}))
        if not message.from_bot:
            raise bad_request("message can't be edited")
        if (*content, buttons) == (message.text, message.entities, message.buttons):
            raise bad_request(
                "message is not modified: specified new message content and reply markup are "
                "exactly the same as a current content and reply markup of the message"
            )
        self._messenger.edit(chat, message, content, buttons)
        return message.to_json(chat)

    def _delete_message(self, call: Parameters) -> bool:
        chat, message = self._message(call, "delete")
        if time.time() - message.date > DELETE_WITHIN:
            raise bad_request("message can't be deleted for everyone")
        del chat.messages[message.id]
        self._messenger.touch(chat)
        return True

    def _answer_callback_query(self, call: Parameters) -> bool:
        id, now = call.text("callback_query_id"), time.monotonic()
        tap = self._messenger.unanswered.get(id)
        if tap is None or now - tap.at > ANSWER_WITHIN:
            raise bad_request(
                "query is too old and response timeout expired or query ID is invalid"
            )
        if len(call.text("text")) > MAX_TOAST:
            raise bad_request("MESSAGE_TOO_LONG")
        del self._messenger.unanswered[id]
        tap.text, tap.alert, tap.answered_at = call.text("text"), call.flag("show_alert"), now
        tap.done.set()
        return True

    def _get_file(self, call: Parameters) -> Json:
        if not (file := self._messenger.files.get(call.text("file_id"))):
            raise bad_request("invalid file_id")
        if len(file.data) > MAX_DOWNLOAD_BYTES:
            raise bad_request("file is too big")
        return file.to_json() | {"file_path": f"{file.kind}s/{file.id}"}

    # Command menus

    def _set_my_commands(self, call: Parameters) -> bool:
        self._messenger.menus.set(self._scope(call), call.json("commands", []))
        self._messenger.touch()
        return True

    def _get_my_commands(self, call: Parameters) -> list[Json]:
        return self._messenger.menus.get(self._scope(call))

    def _delete_my_commands(self, call: Parameters) -> bool:
        self._messenger.menus.set(self._scope(call), [])
        self._messenger.touch()
        return True

    # What a call refers to

    def _writable_chat(self, call: Parameters) -> Chat:
        if not call.text("chat_id"):
            raise bad_request("chat_id is empty")
        if not (chat := self._messenger.chats.get(call.integer("chat_id"))):
            raise bad_request("chat not found")
        if reason := _CANNOT_WRITE.get(chat.state):
            raise forbidden(reason)
        return chat

    def _message(self, call: Parameters, verb: str) -> tuple[Chat, Message]:
        chat = self._writable_chat(call)
        if not (message := chat.messages.get(call.integer("message_id"))):
            raise bad_request(f"message to {verb} not found")
        return chat, message

    def _file(self, call: Parameters, name: str) -> File:
        """An upload or a known file id. The sandbox fetches no URL."""
        if name not in call:
            raise bad_request(f"there is no {name} in the request")
        text = call.text(name)
        file = self._messenger.files.get(text) or call.get(text.removeprefix("attach://") or name)
        if not isinstance(file, File):
            raise bad_request("wrong file identifier/HTTP URL specified")
        if not file.data:
            raise bad_request("file must be non-empty")
        return file

    def _scope(self, call: Parameters) -> Scope:
        scope = read_scope(call.json("scope", {}), call.text("language_code"))
        if scope.chat_id is not None and scope.chat_id not in self._messenger.chats:
            raise bad_request("chat not found")
        return scope


def _text(call: Parameters) -> Formatted:
    content = _formatted(call, "text", "entities")
    if not content.text:
        raise bad_request("message text is empty")
    if len(content.text) > MAX_TEXT:
        raise bad_request("message is too long")
    return content


def _caption(call: Parameters) -> Formatted:
    content = _formatted(call, "caption", "caption_entities")
    if len(content.text) > MAX_CAPTION:
        raise bad_request("message caption is too long")
    return content


def _formatted(call: Parameters, name: str, entities: str) -> Formatted:
    raw, mode = call.text(name), call.text("parse_mode").lower()
    if len(raw.encode()) > MAX_RAW_TEXT_BYTES:
        raise bad_request("text is too long")
    if mode not in ("", "html"):
        raise bad_request("unsupported parse_mode: the sandbox reads entities and HTML only")
    return from_html(raw) if mode else from_entities(raw, call.json(entities, []))
