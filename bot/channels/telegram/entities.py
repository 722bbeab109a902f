"""How a message's plain text is marked for Telegram: a bold title, and no command by accident."""

import re

from telegram import MessageEntity

from bot.drives.message import Message

LINK_OR_COMMAND = re.compile(
    r"(?<!\S)https?://(?:[a-z0-9-]+\.)+[a-z]{2,}/[\w/?&=#%.~+:@-]*"  # https://a.org/?next=/home
    r"|(?<![\w/<>])/(?P<command>[A-Za-z0-9_]+)"  # Eve /forget, but not and/or
)
MOST_STRETCHES = 40
"""Telegram drops the entities of a message beyond about 100."""


def entities_of(message: Message, text: str) -> list[MessageEntity]:
    """Telegram's apps make any /word a command to tap, in a name too, unless it is set as code.

    `text` is the message as it is sent: whole, or shortened to a caption.
    """
    inert = [
        found.span()
        for found in LINK_OR_COMMAND.finditer(text)
        if found["command"] and not message.offers(found["command"])
    ]
    if len(inert) > MOST_STRETCHES:
        inert[MOST_STRETCHES:] = [(inert[MOST_STRETCHES][0], inert[-1][1])]
    # Code cannot be bold, so the title is bold around it.
    edges = [0, *(edge for span in inert for edge in span), len(text)]
    between = zip(edges[::2], edges[1::2], strict=True)
    bold = [(start, min(end, len(message.title))) for start, end in between]
    return [
        MessageEntity(kind, _units(text[:start]), _units(text[start:end]))
        for kind, spans in ((MessageEntity.BOLD, bold), (MessageEntity.CODE, inert))
        for start, end in spans
        if start < end
    ]


def _units(text: str) -> int:
    """Entities count in UTF-16 units."""
    return len(text.encode("utf-16-le")) // 2
