"""A person with a Telegram app. Each action queues the update that the bot would get."""

import io
import re
import secrets
import time

from PIL import Image

from bot.sandbox.chats import MAX_TEXT, Chat, File, Message, Tap
from bot.sandbox.errors import Json
from bot.sandbox.formatting import from_plain
from bot.sandbox.messenger import USERNAME, Messenger

_LANGUAGE = "en"
_START_LINK = re.compile(rf"https://t\.me/(?i:{USERNAME})(?:\?start=([A-Za-z0-9_-]{{1,64}}))?")


class Account:
    """Call its methods on the sandbox's event loop."""

    def __init__(self, messenger: Messenger, id: int, name: str, group: str) -> None:
        self.id = id
        self.name = name
        self.group = group
        first, _, last = name.strip().partition(" ")
        names = {"first_name": first} | ({"last_name": last} if last else {})
        self.chat = Chat({"id": id, "type": "private", **names})
        self._user: Json = {"id": id, "is_bot": False, **names, "language_code": _LANGUAGE}
        self._messenger = messenger
        messenger.chats[id] = self.chat
        messenger.touch(self.chat)

    def __repr__(self) -> str:
        return f"Account({self.id}, {self.name!r})"

    @property
    def messages(self) -> list[Message]:
        return list(self.chat.messages.values())

    @property
    def commands(self) -> dict[str, str]:
        """Their menu: each command, without the slash, and its description."""
        return self._messenger.menus.shown_to(self.id, _LANGUAGE)

    def send(self, text: str) -> None:
        """As in the apps, a text that is too long goes as several messages."""
        if not (text := text.strip()):
            raise ValueError("An empty message cannot be sent.")
        for start in range(0, len(text), MAX_TEXT):
            self._post(self.chat, text[start : start + MAX_TEXT])

    def reply(self, message: Message, text: str) -> None:
        """Marks a message of their chat as the one that they answer."""
        self._post(self.chat, text, reply_to_message=message.to_json(self.chat))

    def pin(self, message: Message) -> None:
        """The bot gets a service message, which has no text."""
        self._post(self.chat, "", pinned_message=message.to_json(self.chat))

    def react(self, message: Message) -> None:
        """A bot that has not asked for reactions may still hear of one, as an edit."""
        unchanged = message.to_json(self.chat) | {"edit_date": int(time.time())}
        self._messenger.updates.add("edited_message", self.id, unchanged)

    def open(self, link: str) -> None:
        """Follows a link to the bot and presses Start."""
        if not (match := _START_LINK.fullmatch(link)):
            raise ValueError(f"{link} is not a start link of @{USERNAME}.")
        self.send(f"/start {match[1] or ''}")

    def send_file(self, name: str, data: bytes, caption: str = "") -> None:
        self._post(self.chat, caption, File(name, data))

    def send_sticker(self) -> None:
        self._post(self.chat, "", File("sticker.webp", _picture("WEBP"), "sticker", 512, 512))

    def send_photo(self) -> None:
        self._post(self.chat, "", File.photo(_picture("JPEG")))

    def send_in_group(self, text: str) -> None:
        """Writes in the one group that the bot and every account belong to."""
        self._post(self._messenger.group, text)

    def edit(self, text: str) -> None:
        """Changes the last text that they sent."""
        own = [message for message in self.messages if not message.from_bot and not message.file]
        if not own:
            raise ValueError("There is no message to edit.")
        self._messenger.edit(self.chat, own[-1], from_plain(text), [])
        self._messenger.updates.add("edited_message", self.id, own[-1].to_json(self.chat))

    def tap(self, message: Message, data: str) -> Tap:
        """Sends any data, as a modified app could, whether or not a button carries it."""
        group = self._messenger.group
        chat = group if message.id in group.messages else self.chat
        inaccessible = {"message_id": message.id, "chat": chat.profile, "date": 0}
        id = str(secrets.randbits(63))
        query = {
            "id": id,
            "from": self._user,
            "message": message.to_json(chat) if message.id in chat.messages else inaccessible,
            "chat_instance": str(chat.id),
            "data": data,
        }
        tap = self._messenger.unanswered[id] = Tap()
        self._messenger.updates.add("callback_query", chat.id, query)
        return tap

    def block(self) -> None:
        if self.chat.state in ("new", "open"):
            self.chat.state = "blocked"
            self._tell_membership()

    def unblock(self) -> None:
        if self.chat.state == "blocked":
            self.chat.state = "open"
            self._tell_membership()

    def delete_account(self) -> None:
        """The bot is not told: it finds out when it next writes."""
        self.chat.state = "deleted"
        self._messenger.touch(self.chat)

    def mark_read(self) -> None:
        if self.chat.unread:
            self.chat.unread = 0
            self._messenger.touch(self.chat)

    def _post(self, chat: Chat, text: str, file: File | None = None, **about: Json) -> None:
        if self.chat.state == "deleted":
            raise ValueError("A deleted account cannot write.")
        if chat is self.chat:
            self.unblock()
        chat.state = "open"
        message = self._messenger.post(chat, self._user, from_plain(text), file)
        self._messenger.updates.add("message", chat.id, message.to_json(chat) | about)

    def _tell_membership(self) -> None:
        member = {"status": "member", "user": self._messenger.bot}
        kicked = member | {"status": "kicked", "until_date": 0}
        old, new = (member, kicked) if self.chat.state == "blocked" else (kicked, member)
        change = {
            "chat": self.chat.profile,
            "from": self._user,
            "date": int(time.time()),
            "old_chat_member": old,
            "new_chat_member": new,
        }
        self._messenger.touch(self.chat)
        self._messenger.updates.add("my_chat_member", self.id, change)


def _picture(format: str) -> bytes:
    data = io.BytesIO()
    Image.new("RGB", (512, 512), "steelblue").save(data, format)
    return data.getvalue()
