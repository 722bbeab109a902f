"""An event goes in and messages come out, in the transaction that strikes the event off."""

import importlib
import pkgutil

from sqlalchemy.orm import Session

from bot.chat import coordinator, home, menus, participant
from bot.chat.events import Document, Edited, Event, Origin, Said, Tapped, Unreadable
from bot.chat.participant import own_calendar
from bot.chat.routes import HOME, ROUTES, STALE, Forbidden
from bot.chat.sentences import listening
from bot.chat.turn import Turn
from bot.drives.intake import enrolment
from bot.drives.message import OPEN_BELOW, Message, Refusal
from bot.drives.queues import inbox, outbox
from bot.store.engine import Store

for _package in (coordinator, participant):  # a view is registered by being in one of these
    for _module in pkgutil.walk_packages(_package.__path__, f"{_package.__name__}."):
        importlib.import_module(_module.name)

LONGEST_ALERT = 200
BROKE = "Something went wrong on my side, and nothing was changed. Please try again."
OTHERS_CALENDAR = (
    "I take a calendar only from its owner, who can send it in their own chat. "
    "To mark their times yourself, type their name and tap Change answers."
)
NO_EDITS = "I do not read edits. Please send it again as a new message."


def take(store: Store, origin: Origin, event: Event) -> str | None:
    """Returns a refusal of a tap that is better shown as an alert, which keeps a picker in view."""
    try:
        with store.write() as session:
            turn = _begin(session, origin)
            if message := _respond(turn, event):
                turn.show(message)
            menus.refresh(turn)
        return None
    except Refusal as refusal:
        message = refusal.message
    with store.write() as session:
        turn = _begin(session, origin)
        if isinstance(event, Said) and _is_command(event.text):
            turn.account.awaiting = None
        menus.refresh(turn)
        if isinstance(event, Tapped) and len(message.text) <= LONGEST_ALERT and not message.buttons:
            return message.text
        turn.show(Message(text=message.text, buttons=message.buttons or [[HOME]]))
    return None


def apologise(store: Store, origin: Origin) -> None:
    """For an event that hit a fault in this program. It is dropped, so that the next can pass."""
    with store.write() as session:
        outbox.reply(session, origin.account_id, Message(text=BROKE, buttons=[[HOME]]))
        inbox.strike_off(session, origin.update_id, origin.account_id)


def _begin(session: Session, origin: Origin) -> Turn:
    inbox.strike_off(session, origin.update_id, origin.account_id)
    drive, account, person = enrolment.who_is(session, origin.account_id)
    account.name = _storable(origin.name)
    account.channel = origin.channel
    if origin.channel != "web":  # which says nothing of whether Telegram reaches them
        enrolment.heard_from(session, account)
    return Turn(session, drive, account, person, channel=origin.channel)


def _respond(turn: Turn, event: Event) -> Message | None:
    match event:
        case Said(text) if _is_command(text):
            return _obey(turn, _storable(text))
        case Said(text, quoted_buttons=quoted_buttons) if _storable(text):
            turn.text = _storable(text)
            return listening.respond(turn, quoted_buttons)
        case Document():
            turn.document = event
            return _take_file(turn)
        case Tapped(data, message_id):
            return _press(turn, _storable(data), message_id)
        case Edited():
            return Message(text=NO_EDITS, buttons=[[HOME]])
        case Said() | Unreadable():
            return home.unreadable(turn)


def _obey(turn: Turn, text: str) -> Message | None:
    word, turn.text = [*text.split(maxsplit=1), ""][:2]
    turn.account.awaiting = None
    name = word[1:].partition("@")[0].lower()
    route = ROUTES["command"].get(name)
    return route.follow(turn) if route else menus.unknown_command(turn, name)


def _press(turn: Turn, data: str, message_id: int | None) -> Message | None:
    name, _, arguments = data.removeprefix(OPEN_BELOW).partition(":")
    if name not in ROUTES["button"]:
        raise Forbidden(STALE, HOME)
    turn.account.awaiting = None
    turn.tapped = None if data.startswith(OPEN_BELOW) else message_id
    return ROUTES["button"][name].follow(turn, arguments)


def _take_file(turn: Turn) -> Message | None:
    """As the answer to the question that is open, if it can be one."""
    name, _, arguments = (turn.account.awaiting or "").partition(":")
    turn.account.awaiting = None
    if turn.document and turn.document.name.lower().endswith(own_calendar.ENDINGS):
        if turn.is_coordinator and not turn.person:
            raise Refusal(OTHERS_CALENDAR, HOME)
        name, arguments = "own_calendar", ""
    route = ROUTES["file"].get(name)
    return route.follow(turn, arguments) if route else home.unexpected_file(turn)


def _is_command(text: str) -> bool:
    return _storable(text).startswith("/")


def _storable(text: str) -> str:
    """PostgreSQL takes no NUL."""
    return text.replace("\0", "").strip()
