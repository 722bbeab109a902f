"""The bot's command menus, one for each scope and language."""

import re
from typing import Any, NamedTuple

from bot.sandbox.errors import Json, bad_request

MAX_COMMANDS = 100
MAX_DESCRIPTION = 256


class Scope(NamedTuple):
    type: str
    chat_id: int | None = None
    user_id: int | None = None
    language: str = ""


class Menus:
    def __init__(self) -> None:
        self._commands: dict[Scope, dict[str, str]] = {}

    def set(self, scope: Scope, commands: list[Any]) -> None:
        if len(commands) > MAX_COMMANDS:
            raise bad_request("BOT_COMMANDS_TOO_MUCH")
        self._commands[scope] = dict(map(_read_command, commands))

    def get(self, scope: Scope) -> list[Json]:
        commands = self._commands.get(scope, {})
        return [{"command": name, "description": text} for name, text in commands.items()]

    def shown_to(self, user_id: int, language: str) -> dict[str, str]:
        """The narrowest menu that is set for a private chat."""
        for kind, chat_id in (("chat", user_id), ("all_private_chats", None), ("default", None)):
            for code in (language, ""):
                if commands := self._commands.get(Scope(kind, chat_id, language=code)):
                    return dict(commands)
        return {}


def read_scope(scope: Json, language: str) -> Scope:
    kind = scope.get("type", "default")
    try:
        match kind:
            case "default" | "all_private_chats" | "all_group_chats" | "all_chat_administrators":
                return Scope(kind, language=language)
            case "chat" | "chat_administrators":
                return Scope(kind, int(scope["chat_id"]), language=language)
            case "chat_member":
                return Scope(kind, int(scope["chat_id"]), int(scope["user_id"]), language)
    except (KeyError, TypeError, ValueError):
        raise bad_request("can't parse BotCommandScope: Invalid chat or user specified") from None
    raise bad_request("can't parse BotCommandScope: Unsupported type specified")


def _read_command(command: Any) -> tuple[str, str]:
    match command:
        case {"command": str(name), "description": str(description)}:
            name, description = name.removeprefix("/"), description.strip()
            if not re.fullmatch(r"[a-z0-9_]{1,32}", name):
                raise bad_request("BOT_COMMAND_INVALID")
            if not 1 <= len(description) <= MAX_DESCRIPTION:
                raise bad_request("BOT_COMMAND_DESCRIPTION_INVALID")
            return name, description
    raise bad_request("can't parse BotCommand: expected a command and a description")
