"""Once an interview's time has come: rebooking it, marking an absence, and who really sat."""

from bot.chat.coordinator import adjusting
from bot.chat.layout import rows
from bot.chat.routes import HOME, STALE, Who, button, typed
from bot.chat.turn import Turn
from bot.drives.message import Message, Refusal, lines, tap
from bot.drives.queries import people
from bot.drives.scheduling import happenings
from bot.store.tables import Interview, Person
from rap_core.phrases import listed


@button("rebook", Who.COORDINATOR)
def rebook(turn: Turn, candidate: Person) -> Message:
    """They were due today, so the next free time is offered however soon it is."""
    happenings.set_absent(_missed(turn, candidate), False)
    return adjusting.move(turn, candidate, True, 0)


@button("absent", Who.COORDINATOR)
def absent(turn: Turn, candidate: Person) -> Message:
    happenings.set_absent(_missed(turn, candidate), True)
    buttons = [[tap("Rebook after all", "rebook", candidate), HOME]]
    return Message(f"{candidate.name} is marked absent", "No plan gives them a new time.", buttons)


def _missed(turn: Turn, candidate: Person) -> Interview:
    if missed := happenings.missed_by(turn.session, candidate):
        return missed
    text = f"The interview of {candidate.name} has a new time, or did take place."
    raise Refusal(text, tap("More about them", "card", candidate))


@button("who_sat", Who.COORDINATOR)
@typed("who_sat", Who.COORDINATOR)
def who_sat(turn: Turn, candidate: Person) -> Message:
    panel = _begun(turn, candidate).panel
    turn.expect("who_sat", candidate)
    found = [
        p for p in people.find(turn.session, turn.drive, turn.text, "faculty") if p not in panel
    ]
    buttons = [
        *(
            tap(f"{name} sat", "sat", candidate, p, True)
            for p, name in people.labels(found).items()
        ),
        *(
            tap(f"{name} did not sit", "sat", candidate, p, False)
            for p, name in people.labels(panel).items()
        ),
        tap("Done", "card", candidate),
    ]
    text = lines(
        f"On record: {listed(person.name for person in panel)}. They are asked for the verdict.",
        "If someone else sat, type their name.",
        bool(turn.text and not found) and "I found no other faculty of that name.",
    )
    return Message(f"Who sat for {candidate.name}?", text, rows(buttons, 1))


@button("sat", Who.COORDINATOR)
def sat(turn: Turn, candidate: Person, faculty: Person, did_sit: bool) -> Message:
    if faculty.role != "faculty":
        raise Refusal(STALE, HOME)
    happenings.record_who_sat(turn.session, _begun(turn, candidate), faculty, did_sit, turn.account)
    return who_sat(turn, candidate)


def _begun(turn: Turn, candidate: Person) -> Interview:
    if interview := happenings.begun(turn.session, candidate):
        return interview
    raise Refusal("That interview has not begun, or did not take place.", HOME)
