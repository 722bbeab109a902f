"""/mydata, /forget, and giving back a link that was meant for someone else."""

import json

from bot.chat.routes import HOME, Who, button, command
from bot.chat.turn import Turn
from bot.drives.intake import handover, privacy
from bot.drives.message import File, Message, Refusal, lines, tap

IMPORTED = "What the institute had listed about you is erased by a coordinator"


@command("mydata", Who.ANYONE, "Get all that is stored about you")
def my_data(turn: Turn) -> Message:
    stored = privacy.stored_about(turn.session, turn.account)
    text = json.dumps(stored, indent=2, ensure_ascii=False, default=str)
    return Message(text="This is what I store about you.", file=File("my-data.json", text.encode()))


@command("forget", Who.ANYONE, "Erase all that is stored about you")
def ask(turn: Turn) -> Message:
    person = turn.person
    is_listed = person is not None and privacy.is_listed(turn.session, person)
    text = lines(
        "You leave every drive, and lose any interview to come. This cannot be undone.",
        bool(person and person.role == "faculty")
        and "Your comments go. Scores that you gave stay, without your name.",
        is_listed and f"What you told me goes at once. {IMPORTED}, whom I ask straight away.",
    )
    buttons = [[tap("Yes, erase it all", "forget", person or 0), tap("No, keep it", "home")]]
    if person and is_listed:
        buttons.append([handover.not_me_button(person)])
    return Message("Erase your data?", text, buttons)


@button("forget", Who.ANYONE)
def forget(turn: Turn, person_id: int) -> Message:
    """The button names the person, so that an old one cannot erase them after they join again."""
    if person_id != (turn.person.id if turn.person else 0):
        return ask(turn)
    waits = privacy.forget(turn.session, turn.account)
    turn.session.flush()
    turn.person = None
    erased = "What you told me is erased." if waits else "Your data is erased."
    text = f"{erased} It leaves the daily backups within two weeks."
    return Message(text=lines(text, waits and f"{IMPORTED}, whom I have asked."))


@button("not_me", Who.MEMBER)
def not_me(turn: Turn, person_id: int, sure: bool) -> Message:
    person = turn.me
    if person.id != person_id or not person.imported:
        raise Refusal("That link is no longer yours, so nothing was changed.", HOME)
    name = handover.listed_name(turn.session, person)
    if not sure:
        buttons = [[tap("Yes, give it back", "not_me", person, True), tap("No, it is me", "me")]]
        text = (
            f"This link was meant for {name}. If you give it back, it stops working, "
            "and every answer and score that you gave here is undone."
        )
        return Message("Are you someone else?", text, buttons)
    handover.disown(turn.session, person, turn.account)
    turn.person = None
    text = f"Thank you. You are no longer {name} here, and I have told the coordinator."
    return Message(text=f"{text} If you are in this drive too, please ask them for your own link.")
