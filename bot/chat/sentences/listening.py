"""Whether a text answers the open question or is a sentence of its own, and whose sentence."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from bot.chat import home, menus, offers
from bot.chat.coordinator import answering
from bot.chat.participant import asking, own_calendar, reviewing, survey
from bot.chat.routes import HOME, ROUTES, Who, button
from bot.chat.sentences import confirming, coordinating, own_changes, own_requests
from bot.chat.sentences.context import calendar_of, named_in
from bot.chat.turn import Turn
from bot.drives.message import Message, Refusal, action, tap
from rap_core.sentences.clauses import is_question, is_sentence
from rap_core.sentences.reading import LONGEST, Reading, read, read_for_coordinator
from rap_core.sentences.whereabouts import whereabouts

_OF_ONESELF = re.compile(r"\b(?:i|i'?m|my|mine|myself|for me)\b", re.I)
_ENOUGH = re.compile(
    r"(?:(?:i['’]?m |i am |all )?(?:done|finished)|next|continue|go on|skip|no(?:thing)? more"
    r"|that(?:['’]?s| is) (?:all|it|everything))(?:\W+(?:thanks|thank you))?\W*",
    re.I,
)
EXAMPLES = (
    "I did not understand that. You can type a name, or for example “Who has not answered?”, "
    "“Who is interviewing tomorrow morning?” or “NAME is away on Tuesday afternoon”."
)


class Heard(NamedTuple):
    reading: Reading
    view: Callable[[], Message | None]

    @property
    def is_definite(self) -> bool:
        """A day or a name alone could be the answer to anything."""
        reading = self.reading
        return reading.is_understood and not reading.times.is_bare and reading.request != "find"


def _is_no_name(text: str, heard: Heard) -> bool:
    """Capitals tell "Do Thi An" and "Sunday Work" from sentences."""
    if survey.INTRODUCING.match(text):
        return False
    if "?" not in text and len(text.split()) > 1 and text.istitle():
        return (heard.is_definite and is_sentence(text)) or heard.reading.request == "thanks"
    return heard.is_definite or is_question(text) or is_sentence(text)


def _is_no_research(text: str, heard: Heard) -> bool:
    if len(text) > asking.LONGEST_ASIDE or "\n" in text:
        return False
    if is_question(text) and ("?" in text or _OF_ONESELF.search(text)):
        return True
    return heard.is_definite and not re.search(r"(?i)\b(?:research|work\w* on|interested in)", text)


def _is_no_short_answer(text: str, heard: Heard) -> bool:
    is_wordy = is_question(text) or is_sentence(text)
    return (
        not text.isdecimal()
        and "://" not in text
        and (is_wordy or (heard.is_definite and " " in text))
    )


def _is_a_request(text: str, heard: Heard) -> bool:
    return heard.is_definite or is_question(text)


def _is_no_comment(text: str, heard: Heard) -> bool:
    return not text[0].isdecimal() and _is_a_request(text, heard)


def _is_another_request(text: str, heard: Heard) -> bool:
    return _is_a_request(text, heard) and heard.reading.request != "away"


_SEARCHES = ("find", "why", "pins", "merge_whom", "scores_of", "who_sat", "results", "shortlist")
GIVES_WAY: dict[str, tuple[Callable[[str, Heard], bool], str]] = {
    "name": (_is_no_name, "It is the name to save"),
    "topics": (_is_no_research, "It is about research"),
    "also_topics": (_is_no_research, "It is about research"),
    "own_calendar": (_is_no_short_answer, ""),
    "limit": (_is_no_short_answer, ""),
    "timezone": (_is_no_short_answer, ""),
    "conflicts": (_is_no_short_answer, ""),
    "wish_faculty": (_is_no_short_answer, ""),
    "away": (_is_another_request, ""),
    **dict.fromkeys(_SEARCHES, (_is_a_request, "")),
}
"""The questions that a sentence may interrupt, with the button that undoes the interruption.

Any other question, such as an announcement, keeps whatever is typed. So does a review's card, until
it has been left open for a while.
"""


def respond(turn: Turn, quoted_buttons: tuple[str, ...]) -> Message | None:
    is_an_answer = confirming.YES_OR_NO.fullmatch(turn.text)
    unsaved = not is_an_answer and own_changes.unsaved(turn, turn.account.awaiting or "")
    message = _respond(turn, quoted_buttons)
    return message.adding(unsaved) if message and unsaved else message


def _respond(turn: Turn, quoted_buttons: tuple[str, ...]) -> Message | None:
    question, turn.account.awaiting = turn.account.awaiting or "", None
    question = answering.replied_to(quoted_buttons) or own_changes.behind(turn, question)
    name = question.partition(":")[0]
    route = ROUTES["text"].get(name)
    if (not route or route.who != Who.COORDINATOR) and own_calendar.link_in(turn):
        return _as_the_answer(turn, "own_calendar")  # a secret, which is no comment or question
    gives_way = GIVES_WAY.get(name)
    if name == "comment" and reviewing.was_left_open(turn):
        gives_way = (_is_no_comment, "It is a comment for my review")
    if route and not gives_way:
        return _as_the_answer(turn, question)
    if turn.person and question == action(name, turn.person) and _goes_on(name, turn.text):
        return survey.done(turn, turn.person, "name" if name == "name" else "topics")
    text, heard = turn.text, _hear(turn)
    if not gives_way:
        return heard.view()
    interrupts, undoing = gives_way
    if not interrupts(text, heard):
        return _as_the_answer(turn, question)
    turn.account.awaiting = question
    if heard.reading.request in ("thanks", "greeting") and turn.person and not turn.is_coordinator:
        return home.home(turn)
    message = heard.view()
    if message and undoing and not (name == "name" and "?" in text):
        mark = offers.hold(turn, "answer", text=text, question=question)
        return replace(message, buttons=[*message.buttons, [tap(undoing, "as_answer", mark)]])
    return message


def _goes_on(question: str, text: str) -> bool:
    """As the question's own button would: "yes" to a name, and "that's all" after a statement."""
    if question == "name":
        return confirming.is_yes(text)
    return question == "topics" and bool(_ENOUGH.fullmatch(text))


@button("as_answer", Who.ANYONE)
def as_answer(turn: Turn, mark: int) -> Message | None:
    held = offers.take(turn, "answer", mark)
    turn.text = held["text"]
    return _as_the_answer(turn, held["question"])


def _as_the_answer(turn: Turn, question: str) -> Message | None:
    name, _, arguments = question.partition(":")
    return ROUTES["text"][name].follow(turn, arguments)


def _hear(turn: Turn) -> Heard:
    """A coordinator who is faculty too may be speaking as either."""
    own = _as_a_participant(turn) if turn.person else None
    if not turn.is_coordinator:
        return own or Heard(Reading(), partial(home.not_a_member, turn))
    named = named_in(turn, turn.text)
    where = whereabouts(turn.text[: LONGEST + 1])
    calendar = calendar_of(turn, where.zone)
    reading = read_for_coordinator(where.rest, calendar, [m.typed for m in named])
    if own and own.reading.is_understood and reading.request != "away":
        is_personal = own.is_definite and _OF_ONESELF.search(turn.text)
        if is_personal or not reading.is_understood:
            return own
    return _heard(turn, reading, partial(coordinating.respond, turn, reading, named))


def _as_a_participant(turn: Turn) -> Heard:
    """Candidates' names are looked up only for those who may see them."""
    named = named_in(turn, turn.text, "candidate") if Who.FACULTY.admits(turn, []) else []
    is_faculty, names = turn.me.role == "faculty", [mention.typed for mention in named]
    where = whereabouts(turn.text[: LONGEST + 1])
    reading = read(where.rest, calendar_of(turn, where.zone), is_faculty, names)
    if where.is_home and not reading.has_changes and reading.request != "withdraw":
        reading = Reading("zone", unread=[where.rest] * (len(where.rest.split()) > 1))
        return Heard(reading, partial(own_changes.offer, turn, reading, named, where))
    is_a_score = turn.text.isdecimal() or not reading.is_understood
    if is_a_score and not turn.is_coordinator and (owed := reviewing.verdicts_owed(turn)):
        return Heard(Reading(), partial(reviewing.unasked_verdict, turn, owed))
    if reading.request == "withdraw" or (reading.request and not reading.has_changes):
        return _heard(turn, reading, partial(own_requests.respond, turn, reading))
    return _heard(turn, reading, partial(own_changes.offer, turn, reading, named, where))


def _heard(turn: Turn, reading: Reading, view: Callable[[], Message | None]) -> Heard:
    match reading.request:
        case "thanks":
            return Heard(reading, partial(own_requests.welcome, turn))
        case "greeting":
            return Heard(reading, partial(home.home, turn))
        case "help":
            return Heard(reading, partial(menus.help_text, turn))
    if reading.is_understood:
        return Heard(reading, partial(_or_a_person, turn, view))
    if asking.may_ask(turn):
        return Heard(reading, partial(asking.offer, turn, turn.text))
    buttons = [[tap("Status", "home"), tap("Help", "help")]]
    return Heard(reading, lambda: Message(text=EXAMPLES, buttons=buttons))


def _or_a_person(turn: Turn, view: Callable[[], Message | None]) -> Message | None:
    """Whoever is refused can pass their words on. These views change nothing before they refuse."""
    text = turn.text
    try:
        return view()
    except Refusal as refusal:
        way_on = [asking.passing_on(turn, text)] if asking.may_ask(turn) else []
        return replace(refusal.message, buttons=[way_on, *(refusal.message.buttons or [[HOME]])])
