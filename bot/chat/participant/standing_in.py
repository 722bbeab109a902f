"""A free expert's answer, when a panelist is ill at the last moment."""

from bot.chat.routes import HOME, Who, button
from bot.chat.turn import Turn
from bot.drives.message import Message, Refusal, lines
from bot.drives.scheduling import stand_ins
from bot.store.tables import Interview


@button("stand_in", Who.FACULTY)
def stand_in(turn: Turn, interview: Interview) -> Message:
    return _seated(turn, [interview])


@button("stand_in_all", Who.FACULTY)
def stand_in_all(turn: Turn, shown: int) -> Message:
    seats = stand_ins.offered_to(turn.session, turn.me)[: stand_ins.MOST_SHOWN]
    if stand_ins.digest(seats) == shown:
        return _seated(turn, seats)
    if request := stand_ins.request(turn.session, turn.me, {}):
        return request.adding("Some seats have been filled since. These are still open.")
    raise Refusal("Thank you. Those seats have been filled.", HOME)


@button("no_stand_in", Who.FACULTY)
def no_stand_in(turn: Turn) -> Message:
    stand_ins.decline(turn.session, turn.me)
    return Message(text="Thank you for answering. You stand in for no more of these.")


def _seated(turn: Turn, seats: list[Interview]) -> Message:
    taken = stand_ins.accept(turn.session, turn.me, seats)
    missed = len(seats) > len(taken) and "The others clash with these, or have been filled."
    text = lines(*(f"{turn.clock.span(i.span)}: {i.candidate.name}" for i in taken), missed)
    thanks = Message("Thank you. You sit in", text)
    if still_open := stand_ins.request(turn.session, turn.me, {}):
        turn.show(thanks)
        return still_open
    return thanks
