"""A question's way from whoever asks to the coordinators, and its answer's way back."""

from datetime import timedelta

from sqlalchemy import ColumnElement, func, select
from sqlalchemy.orm import Session

from bot.drives.message import Message, Refusal, lines, shortened, tap
from bot.drives.notices import plan_notices
from bot.drives.queries import agenda, people
from bot.drives.queues import outbox
from bot.drives.reader_clock import ReaderClock
from bot.store.tables import Account, Drive, Fact, Person, now
from bot.store.tables.questions import Question
from rap_core.phrases import count

LONGEST_QUESTION, LONGEST_ANSWER, QUOTED = 1500, 3000, 200
MOST_WAITING, MOST_A_DAY = 3, 10
"""From one person."""
MOST_SENT_AN_HOUR = 20
"""From everyone together, since an open link makes new people cheap. The rest wait in the list."""
LIST = tap("See the questions", "questions", 0)


def waiting(session: Session, drive: Drive, limit: int, offset: int = 0) -> list[Question]:
    oldest_first = select(Question).where(_waits_in(drive)).order_by(Question.id)
    return list(session.scalars(oldest_first.limit(limit).offset(offset)))


def number_waiting(session: Session, drive: Drive) -> int:
    return session.scalar(select(func.count(Question.id)).where(_waits_in(drive))) or 0


def ask(session: Session, person: Person, text: str) -> None:
    _refuse_a_flood(session, person, brief(text))
    question = Question(drive_id=person.drive_id, person=person, text=text)
    session.add(question)
    session.flush()
    sent = _count_as_sent(session)
    for account in _coordinators(session, but=person.account):
        if sent <= MOST_SENT_AN_HOUR:
            outbox.tell_coordinator(session, account.id, card(session, question, account))
        elif sent == MOST_SENT_AN_HOUR + 1:
            many = "Many questions are coming in. For the rest of this hour I only list them."
            outbox.tell_coordinator(session, account.id, Message(text=many, buttons=[[LIST]]))


def card(session: Session, question: Question, reader: Account) -> Message:
    """The question as a coordinator sees it. A reply finds the question by these buttons."""
    person, is_open = question.person, question.answer is None
    clock = ReaderClock.of(person.drive, reader)
    text = lines(
        _their_interviews(session, person, clock),
        f"\n“{question.text}”\n",
        standing(question, reader) or "Reply to this message, or tap Answer.",
    )
    buttons = [
        [tap("Answer" if is_open else "Add to the answer", "answer", question)],
        [
            *([tap("Needs no answer", "no_answer", question)] if is_open else []),
            tap("More about them", "card", person),
        ],
    ]
    return Message(f"A question from {people.label(session, person)}, {person.role}", text, buttons)


def standing(question: Question, reader: Account) -> str:
    """What has become of it, if anything."""
    taker = question.taker
    who = "You" if taker is reader else taker.name if taker else "A coordinator"
    if question.answer:
        return f"{who} answered: “{shortened(question.answer, LONGEST_QUESTION)}”"
    if question.answer == "":
        return f"{who} closed it without an answer."
    return f"{who} has taken it, and is writing an answer." if taker not in (None, reader) else ""


def answer(session: Session, question: Question, coordinator: Account, text: str) -> None:
    """With no text, it is closed and its sender hears nothing."""
    was_waiting, person = question.answer is None, question.person
    question.taker, question.answer = coordinator, lines(question.answer, checked(text))
    asked = f"“{shortened(question.text, QUOTED)}”"
    if text:
        reply = Message("From the coordinator", f"You asked: {asked}\n\n{text}")
        outbox.tell(session, person, reply)
    for other in _coordinators(session, but=coordinator) if was_waiting else ():
        title = f"Taken: the question from {people.label(session, person)}"
        outbox.reply(session, other.id, Message(title, lines(asked, standing(question, other))))


def brief(question: str) -> str:
    if len(question) > LONGEST_QUESTION:
        raise Refusal(f"That is over {LONGEST_QUESTION:,} letters. Please write it more briefly.")
    return question


def checked(answer: str) -> str:
    if len(answer) > LONGEST_ANSWER:
        raise Refusal(f"That is over {LONGEST_ANSWER:,} letters. Please send a shorter answer.")
    return answer


def has_someone_to_ask(session: Session, account: Account) -> bool:
    return bool(_coordinators(session, but=account))


def _waits_in(drive: Drive) -> ColumnElement[bool]:
    return (Question.drive_id == drive.id) & Question.answer.is_(None)


def _coordinators(session: Session, but: Account | None) -> list[Account]:
    everyone = session.scalars(select(Account).where(Account.appointed.is_not(None)))
    return [account for account in everyone if account is not but]


def _refuse_a_flood(session: Session, person: Person, text: str) -> None:
    today = Question.created > now() - timedelta(days=1)
    theirs = select(Question).where(Question.person_id == person.id)
    recent = session.scalars(theirs.where(today)).all()
    unanswered = [question.text for question in recent if question.answer is None]
    if text in unanswered:
        raise Refusal("The coordinator already has that message. I will bring you the answer.")
    if len(unanswered) >= MOST_WAITING:
        raise Refusal(
            f"{count(len(unanswered), 'message')} of yours are waiting, so I did not send this "
            "one. Please wait for an answer, or try again tomorrow."
        )
    if len(recent) >= MOST_A_DAY:
        raise Refusal(f"I pass on {MOST_A_DAY} messages a day at most. Please try again tomorrow.")


def _count_as_sent(session: Session) -> int:
    """How many have come in this hour. Counted apart from the questions, which /forget erases."""
    hour, fact = f"{now():%Y-%m-%dT%H}", session.get(Fact, "questions")
    counted_in, _, so_far = (fact.value if fact else "").partition(" ")
    sent = int(so_far) + 1 if counted_in == hour else 1
    session.merge(Fact(name="questions", value=f"{hour} {sent}"))
    return sent


def _their_interviews(session: Session, person: Person, clock: ReaderClock) -> str:
    entries = agenda.appointments_of(session, person)
    if not entries:
        return "Has withdrawn." if person.standing == "withdrawn" else "Has no interview."
    if person.role == "candidate":
        place = plan_notices.place_and_panel(people.names_of(session, entries[0].panel), entries[0])
        return f"Interview: {clock.span(entries[0].span)}\n{place}"
    coming = next((entry for entry in entries if entry.span.end > now()), None)
    soonest = f", the next on {clock.span(coming.span)}" if coming else ", all over"
    return f"Has {count(len(entries), 'interview')}{soonest}."
