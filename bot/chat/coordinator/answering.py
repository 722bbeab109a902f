"""/questions: answering what people have asked, and keeping answers for the next to ask."""

from collections.abc import Iterable
from dataclasses import replace

from bot.chat import offers
from bot.chat.layout import Page, only_if, rows
from bot.chat.routes import HOME, Who, button, command, typed
from bot.chat.turn import Turn
from bot.drives.asking import kept, questions
from bot.drives.message import OPEN_BELOW, Message, Refusal, lines, shortened, tap
from bot.store.tables.questions import KeptAnswer, Question

PAGE = 8
BEGINNING = 200


def replied_to(quoted_buttons: Iterable[str]) -> str:
    """The route for a reply to a question's card, which the card's own button names."""
    routes = (data.removeprefix(OPEN_BELOW) for data in quoted_buttons)
    return next((route for route in routes if route.startswith("answer:")), "")


@command("questions", Who.COORDINATOR, "What people have asked you")
@button("questions", Who.COORDINATOR)
def waiting(turn: Turn, number: int = 0) -> Message:
    total = questions.number_waiting(turn.session, turn.drive)
    page = Page(number, PAGE, total)
    shown = questions.waiting(turn.session, turn.drive, PAGE, page.offset)
    entries = (
        lines(
            f"\n{one.person.name}: “{shortened(one.text, BEGINNING)}”",
            questions.standing(one, turn.account),
        )
        for one in shown
    )
    names = rows(tap(one.person.name, "asked", one).below() for one in shown)
    answers = only_if(kept.everything(turn.session, turn.drive), tap("Kept answers", "kept", 0))
    buttons = [*names, page.links("questions"), *rows([answers, HOME])]
    return Message(f"Questions waiting: {total:,}", lines(*entries), buttons)


@button("asked", Who.COORDINATOR)
def asked(turn: Turn, question: Question) -> Message:
    return questions.card(turn.session, question, turn.account).lasting()


@button("answer", Who.COORDINATOR)
def begin(turn: Turn, question: Question) -> Message:
    so_far = questions.standing(question, turn.account)
    question.taker = question.taker or turn.account
    turn.expect("answer", question)
    text = lines(
        f"“{shortened(question.text, BEGINNING)}”",
        so_far,
        "\nType your answer. It goes as soon as you send it.",
    )
    back = tap("Not now", "not_answering", question)
    return Message(f"Answer {question.person.name}", text, [[back]])


@button("not_answering", Who.COORDINATOR)
def give_back(turn: Turn, question: Question) -> Message:
    if question.answer is None and question.taker is turn.account:
        question.taker = None
    return waiting(turn)


@typed("answer", Who.COORDINATOR)
def answer(turn: Turn, question: Question) -> Message:
    """Whoever comes second sees the first answer before theirs goes."""
    text = questions.checked(turn.text)
    if question.answer is None or question.taker is turn.account:
        return _sent(turn, question, text)
    mark = offers.hold(turn, f"answer {question.id}", text=text)
    buttons = [[tap("Send mine too", "answer_too", question, mark), tap("Leave it", "home")]]
    so_far = questions.standing(question, turn.account)
    return Message("That question is taken", f"{so_far}\n\nYours has not been sent.", buttons)


@button("answer_too", Who.COORDINATOR)
def answer_too(turn: Turn, question: Question, mark: int) -> Message:
    return _sent(turn, question, offers.take(turn, f"answer {question.id}", mark)["text"])


@button("no_answer", Who.COORDINATOR)
def close(turn: Turn, question: Question) -> Message:
    if question.answer is not None:
        raise Refusal(questions.standing(question, turn.account))
    questions.answer(turn.session, question, turn.account, "")
    return replace(waiting(turn), title=f"Closed. {question.person.name} is not told.")


def _sent(turn: Turn, question: Question, text: str) -> Message:
    questions.answer(turn.session, question, turn.account, text)
    mark = offers.hold(turn, f"keeping {question.id}", text=text)
    more = only_if(questions.number_waiting(turn.session, turn.drive), questions.LIST)
    buttons = rows([tap("Keep this answer", "keep_answer", question, mark), more], 1)
    hint = "If you keep it, I offer it, word for word, to the next person who asks much the same."
    return Message(f"Sent to {question.person.name}", hint, buttons)


@button("keep_answer", Who.COORDINATOR)
def keep(turn: Turn, question: Question, mark: int) -> Message:
    text = offers.take(turn, f"keeping {question.id}", mark)["text"]
    answer = kept.keep(turn.session, question, text)
    return Message("Kept", _entry(answer), [[tap("Kept answers", "kept", 0), HOME]])


@button("kept", Who.COORDINATOR)
def kept_answers(turn: Turn, number: int) -> Message:
    every = kept.everything(turn.session, turn.drive)
    page = Page(number, PAGE, len(every))
    numbered = dict(enumerate(page.of(every), page.offset + 1))
    entries = (f"\n{n}. {_entry(one)}" for n, one in numbered.items())
    drops = rows((tap(f"✕ {n}", "drop_answer", one, page.number) for n, one in numbered.items()), 4)
    text = lines(*entries, "\n✕ drops one." if every else "None is kept.")
    return Message("Kept answers", text, [*drops, page.links("kept"), [questions.LIST]])


@button("drop_answer", Who.COORDINATOR)
def drop(turn: Turn, answer: KeptAnswer, number: int) -> Message:
    turn.session.delete(answer)
    turn.session.flush()
    return kept_answers(turn, number)


def _entry(answer: KeptAnswer) -> str:
    about = f"For questions about: {shortened(', '.join(answer.words), BEGINNING)}"
    whose = " (faculty only)" * (answer.role == "faculty")
    return f"{about}{whose}\n“{shortened(answer.answer, BEGINNING)}”"
