"""/mydata and /forget."""

import json

from bot.chat.routes import Who, button, command
from bot.chat.turn import Turn
from bot.drives.intake import privacy
from bot.drives.message import File, Message, tap


@command("mydata", Who.ANYONE, "Get all that is stored about you")
def my_data(turn: Turn) -> Message:
    stored = privacy.stored_about(turn.session, turn.account)
    text = json.dumps(stored, indent=2, ensure_ascii=False, default=str)
    return Message(text="This is what I store about you.", file=File("my-data.json", text.encode()))


@command("forget", Who.ANYONE, "Erase all that is stored about you")
def ask(turn: Turn) -> Message:
    text = "You leave every drive, and lose any interview to come. This cannot be undone."
    buttons = [[tap("Yes, erase it all", "forget", turn.person or 0), tap("No, keep it", "home")]]
    return Message("Erase your data?", text, buttons)


@button("forget", Who.ANYONE)
def forget(turn: Turn, person_id: int) -> Message:
    """The button names the person, so that an old one cannot erase them after they join again."""
    if person_id != (turn.person.id if turn.person else 0):
        return ask(turn)
    privacy.forget(turn.session, turn.account)
    turn.session.flush()
    turn.person = None
    return Message(text="Your data is erased. It leaves the daily backups within two weeks.")
