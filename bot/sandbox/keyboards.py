"""Inline keyboards and their limits."""

import json
from dataclasses import dataclass
from typing import Any

from bot.sandbox.errors import Json, bad_request
from bot.sandbox.formatting import is_link

MAX_DATA_BYTES = 64
MAX_IN_ROW = 8
MAX_BUTTONS = 100
# Telegram's limit is undocumented. This is just under the smallest keyboard known to fail:
# 99 buttons with 32 bytes of data each.
MAX_MARKUP_BYTES = 6000


@dataclass(frozen=True, slots=True)
class Button:
    text: str
    data: str | None = None
    url: str | None = None

    def to_json(self) -> Json:
        action = {"url": self.url} if self.url else {"callback_data": self.data}
        return {"text": self.text, **action}


Keyboard = list[list[Button]]


def read_keyboard(markup: Json) -> Keyboard:
    if "keyboard" in markup:
        raise bad_request("the sandbox shows inline keyboards only")
    rows = markup.get("inline_keyboard", [])
    if not isinstance(rows, list) or not all(isinstance(row, list) for row in rows):
        raise bad_request('field "inline_keyboard" must be an Array of Arrays')
    keyboard = [[_read_button(button) for button in row] for row in rows if row]
    compact = json.dumps(keyboard_json(keyboard), ensure_ascii=False, separators=(",", ":"))
    if (
        any(len(row) > MAX_IN_ROW for row in keyboard)
        or sum(map(len, keyboard)) > MAX_BUTTONS
        or len(compact.encode()) > MAX_MARKUP_BYTES
    ):
        raise bad_request("reply markup is too long")
    return keyboard


def keyboard_json(keyboard: Keyboard) -> Json:
    return {"inline_keyboard": [[button.to_json() for button in row] for row in keyboard]}


def _read_button(button: Any) -> Button:
    match button:
        case {"text": str(text), "url": str(url)} if text and url:
            if not is_link(url):
                raise bad_request("BUTTON_URL_INVALID")
            return Button(text, url=url)
        case {"text": str(text), "callback_data": str(data)} if text and data:
            if len(data.encode()) > MAX_DATA_BYTES:
                raise bad_request("BUTTON_DATA_INVALID")
            return Button(text, data=data)
        case {"text": str(text)} if text:
            reason = "Text buttons are unallowed in the inline keyboard"
        case _:
            reason = 'Can\'t find field "text"'
    raise bad_request(f"can't parse inline keyboard button: {reason}")
