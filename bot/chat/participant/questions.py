"""What the survey's questions share: their heading, their way on, and when they are closed."""

from bot.chat.turn import Turn
from bot.drives.intake import answers
from bot.drives.message import Button, Refusal, tap
from bot.store.tables import Person, Step


def heading(turn: Turn, person: Person, step: Step, question: str) -> str:
    """Says how far along they are or, for a coordinator, whose answers these are."""
    steps = answers.steps_of(person)
    if person is not turn.person:
        return f"{person.name}: {question}"
    if person.step in steps and step in steps:
        return f"{steps.index(step) + 1} of {len(steps)}: {question}"
    return question


def way_on(person: Person, step: Step, label: str = "Done") -> list[Button]:
    steps = answers.steps_of(person)
    onward = tap(label, "done", person, step)
    if person.step in steps and step in steps[1:]:
        return [tap("‹ Back", "question", person, steps[steps.index(step) - 1]), onward]
    return [onward]


def is_open(turn: Turn, person: Person) -> bool:
    """New days open a closed survey again, for those who have yet to answer about them."""
    is_asked = turn.drive.survey_open or person.step == "new_times"
    return turn.is_coordinator or (is_asked and person.standing != "withdrawn")


def refuse_if_closed(turn: Turn, person: Person) -> None:
    if not is_open(turn, person):
        why = "You have withdrawn" if person.standing == "withdrawn" else "The survey is closed"
        text = f"{why}, so your answers cannot be changed. The coordinator can help."
        raise Refusal(
            text, tap("My answers", "answers", person), tap("Write to the coordinator", "ask_what")
        )
