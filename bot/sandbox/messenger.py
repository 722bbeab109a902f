"""Everything that Telegram would remember. The bot and the accounts meet here."""

import time
from itertools import count

from bot.sandbox.changes import Changes
from bot.sandbox.chats import Chat, File, Message, Tap
from bot.sandbox.errors import Json
from bot.sandbox.faults import Faults
from bot.sandbox.formatting import Formatted
from bot.sandbox.keyboards import Keyboard
from bot.sandbox.menus import Menus
from bot.sandbox.updates import Updates

USERNAME = "rap_sandbox_bot"


class Messenger:
    def __init__(self, bot_id: int) -> None:
        self.bot: Json = {"id": bot_id, "is_bot": True, "first_name": "RAP", "username": USERNAME}
        self.group = Chat({"id": -1001234567890, "type": "supergroup", "title": "A group"})
        self.chats = {self.group.id: self.group}
        self.files: dict[str, File] = {}
        self.unanswered: dict[str, Tap] = {}
        self.invitations: dict[str, str] = {}
        self.menus = Menus()
        self.updates = Updates()
        self.faults = Faults()
        self.changes = Changes()
        self.revision = 0
        self._message_ids = count(1)

    def post(
        self,
        chat: Chat,
        sender: Json,
        content: Formatted,
        file: File | None = None,
        buttons: Keyboard | None = None,
    ) -> Message:
        id = next(self._message_ids)
        message = Message(id, sender, *content, buttons or [], file, self.touch(chat))
        chat.messages[id] = message
        if file:
            self.files[file.id] = file
        if message.from_bot:
            chat.unread += 1
            chat.typing_until = 0
        return message

    def edit(self, chat: Chat, message: Message, content: Formatted, buttons: Keyboard) -> None:
        message.text, message.entities = content
        message.buttons = buttons
        message.edit_date = int(time.time())
        message.revision = self.touch(chat)

    def touch(self, chat: Chat | None = None) -> int:
        """Notes a change, so that the page shows it, and gives the new revision."""
        self.revision += 1
        if chat:
            chat.revision = self.revision
        self.changes.announce()
        return self.revision
