""" "It did not take place", which a panelist or a coordinator says in one tap."""

from datetime import datetime

from bot.chat.layout import Page, rows
from bot.chat.routes import HOME, Forbidden, Who, button
from bot.chat.turn import Turn
from bot.drives.message import Message, Refusal, tap
from bot.drives.queries import agenda
from bot.drives.scheduling import happenings
from bot.store.tables import Interview, Person, now

PAGE = 10


@button("which_missed", Who.STAFF)
def which_missed(turn: Turn, number: int) -> Message:
    if turn.is_coordinator:
        begun = agenda.between(turn.session, turn.drive, None, now())
    else:
        begun = [i for i in agenda.interviews_of(turn.session, turn.me) if i.start <= now()]
    if not begun:
        raise Refusal("No interview has begun yet.", HOME)
    page = Page(number, PAGE, len(begun))
    offers = [
        tap(f"{turn.clock.brief(i.span)}  {i.candidate.name}", "missed", i.candidate, i.start)
        for i in page.of(begun[::-1])
    ]
    buttons = [*rows(offers, 1), page.links("which_missed"), [HOME]]
    return Message("Which did not take place?", "The latest come first.", buttons)


@button("missed", Who.STAFF)
def missed(turn: Turn, candidate: Person, start: datetime) -> Message:
    noted = happenings.missed_by(turn.session, candidate)
    interview = noted or happenings.begun(turn.session, candidate)
    if interview is None or interview.start != start:
        raise Refusal("That interview has not begun, or has been given another time.", HOME)
    _refuse_outsiders(turn, interview)
    if not noted:
        happenings.did_not_take_place(turn.session, interview, turn.account)
    title = f"Noted: the interview of {candidate.name} did not take place"
    if turn.is_coordinator:
        text = "No verdict is asked for. What should happen now?"
        return Message(title, text, happenings.next_steps(interview))
    text = "No verdict is asked for, and the coordinator has been told."
    return Message(title, text, [[tap("It did take place", "took_place", interview)]])


@button("took_place", Who.STAFF)
def took_place(turn: Turn, interview: Interview) -> Message:
    _refuse_outsiders(turn, interview)
    happenings.took_place(turn.session, interview, turn.account)
    text = f"The interview of {interview.candidate.name} counts as held again."
    return Message(text=text, buttons=[[HOME]])


def _refuse_outsiders(turn: Turn, interview: Interview) -> None:
    if not (turn.is_coordinator or turn.person in interview.panel):
        raise Forbidden("Only its panel or a coordinator can say that.", HOME)
