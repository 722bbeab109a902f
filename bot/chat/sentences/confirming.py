"""A typed yes or no, in place of a tap."""

import re
from datetime import timedelta

from bot.chat.routes import HOME, ROUTES, Who, typed
from bot.chat.turn import Turn
from bot.drives.message import Message
from bot.store.tables import now

YES = re.compile(r"(?:y|yes|yeah|yep|yup|correct|that(?:'?s| is) (?:right|correct))\b", re.I)
YES_OR_NO = re.compile(
    rf"(?:{YES.pattern}|no|nope|wrong)(?:\W+(?:please|pls|sir|madam|thanks|thank you|correct"
    r"|save it|that(?:['’]?s| is) (?:right|correct)))*\W*",
    re.I,
)
FRESH_FOR = timedelta(minutes=30)
"""A later yes may be for something that came since."""
TAP_IT = "Nothing was changed, as I cannot tell what that answers. Please tap the button you mean."


def is_yes(text: str) -> bool:
    return bool(YES.match(text) and YES_OR_NO.fullmatch(text))


@typed("sure", Who.MEMBER)
def yes_or_no(turn: Turn, asked: int, yes: str) -> Message | None:
    """`yes` is the button that `Turn.to_confirm` was given, which has its own rule."""
    route, _, arguments = yes.partition(":")
    if now().timestamp() - asked > FRESH_FOR.total_seconds():
        return Message(text=TAP_IT, buttons=[[HOME]])
    if not is_yes(turn.text):
        return Message(text="Nothing was changed.", buttons=[[HOME]])
    return ROUTES["button"][route].follow(turn, arguments)
