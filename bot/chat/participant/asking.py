"""Passing a message on to the coordinators."""

from bot.chat import offers
from bot.chat.layout import only_if, rows
from bot.chat.participant import own_calendar
from bot.chat.participant.questions import is_open
from bot.chat.routes import HOME, Who, button, command, typed
from bot.chat.turn import Turn
from bot.drives.asking import kept, questions
from bot.drives.deciding import reviews
from bot.drives.message import Button, Message, Refusal, shortened, tap

LONGEST_ASIDE = 240
"""A longer text, where research is asked for, is about research."""
NOT_UNDERSTOOD = "I did not understand that. I can pass it on to a person."


def may_ask(turn: Turn) -> bool:
    """A coordinator may ask the others, if there are any."""
    is_alone = turn.is_coordinator and not questions.has_someone_to_ask(turn.session, turn.account)
    return bool(turn.person) and not is_alone


def passing_on(turn: Turn, text: str) -> Button:
    return tap("Ask the coordinator", "pass_on", offers.hold(turn, "question", text=text))


def not_meant(turn: Turn, text: str) -> Button:
    return tap("Not what I meant", "misread", offers.hold(turn, "reading", text=text, person=0))


def offer(turn: Turn, text: str, opening: str = NOT_UNDERSTOOD) -> Message:
    buttons = [[passing_on(turn, text)], *_ways_back(turn)]
    if known := kept.closest(turn.session, turn.me, text):
        words = f"{known.answer}\n\nIf that does not answer you, I can pass your message on."
        return Message("The coordinator has answered a question like this", words, buttons)
    return Message(text=opening, buttons=buttons)


@button("misread", Who.MEMBER)
def misread(turn: Turn, mark: int) -> Message:
    text = offers.take(turn, "reading", mark)["text"]
    opening = "Sorry. Nothing was changed. Try other words, or I can pass this on to a person:"
    return offer(turn, text, f"{opening}\n“{shortened(text, questions.QUOTED)}”")


@command("ask", Who.MEMBER, "Write to the coordinator")
@button("ask_what", Who.MEMBER)
@typed("ask_what", Who.MEMBER)
def ask(turn: Turn) -> Message:
    if own_calendar.link_in(turn):
        raise Refusal("A calendar's link is a secret, so I do not pass it on. Send it to me alone.")
    if turn.text:
        return offer(turn, turn.text, f"Shall I send this?\n“{questions.brief(turn.text)}”")
    turn.expect("ask_what")
    return Message("What should I pass on?", "Type your message to the coordinator.", [[HOME]])


@button("pass_on", Who.MEMBER)
def pass_on(turn: Turn, mark: int) -> Message:
    if not may_ask(turn):
        raise Refusal("You are the only coordinator.", HOME)
    text = offers.take(turn, "question", mark)["text"]
    questions.ask(turn.session, turn.me, text)
    sent = f"“{shortened(text, questions.QUOTED)}”\nI will bring you the answer here."
    return Message("Sent to the coordinator", sent, _ways_back(turn))


def _ways_back(turn: Turn) -> list[list[Button]]:
    is_answering = turn.me.step != "done" and is_open(turn, turn.me)
    back = tap("Continue" if is_answering else "My answers", "me")
    owes = Who.FACULTY.admits(turn, []) and reviews.queue(turn.session, turn.me)
    scoring = only_if(owes, tap("Give a score", "reviews", 0))
    return rows([scoring, back, only_if(not is_answering, tap("Help", "help"))])
