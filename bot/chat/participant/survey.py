"""The survey's order, its name and limit questions, and leaving the drive."""

import re
from typing import Literal

from bot.chat.layout import only_if, rows, ticked
from bot.chat.participant import (
    conflict_picker,
    replying,
    summary,
    time_picker,
    topic_picker,
    wishes,
)
from bot.chat.participant.questions import heading, is_open, refuse_if_closed, way_on
from bot.chat.routes import HOME, MEND, Who, button, command, typed
from bot.chat.turn import Turn
from bot.drives.intake import answers, handover
from bot.drives.message import Message, Refusal, lines, tap
from bot.drives.notices import invitations, new_times
from bot.drives.queries import agenda
from bot.drives.queues import jobs, outbox
from bot.store.tables import Person, Step, now
from rap_core.sentences.vocabulary import NUMBERS

Limit = Literal["max_load", "max_per_day"]
LIMITS_OFFERED: dict[Limit, tuple[int, ...]] = {
    "max_load": (4, 6, 8, 10, 12, 15, 20, 30),
    "max_per_day": (1, 2, 3, 4, 5, 6, 8, 10),
}
HIGHEST_LIMIT = 9999
INTRODUCING = re.compile(r"^my (?:full )?name is\b:?", re.I)


@button("me", Who.MEMBER)
def next_screen(turn: Turn) -> Message:
    """The question that they stopped at, or their summary."""
    is_asked = is_open(turn, turn.me) and not replying.result_of(turn, turn.me)
    return question(turn, turn.me, turn.me.step if is_asked else "done")


@command("me", Who.MEMBER, "Your answers and your interviews")
def me(turn: Turn) -> Message:
    return summary.of(turn, turn.me)


@button("question", Who.OWNER)
def question(turn: Turn, person: Person, step: Step) -> Message:
    match step:
        case "name":
            return _name_question(turn, person)
        case "topics":
            return topic_picker.sections(turn, person, 0)
        case "times" | "new_times" if person.drive.slots:
            return time_picker.days(turn, person, 0)
        case "limit":
            return limit_question(turn, person, "max_load")
        case "conflicts" if person.standing == "active":
            return conflict_picker.named(turn, person)
        case "wishes" if step in answers.steps_of(person):
            return wishes.faculty_list(turn, person, 0)
        case "confirm":
            return invitations.confirmation(person)
    answers.finish_step(turn.session, person, step)  # it no longer applies
    return summary.of(turn, person)


@button("done", Who.OWNER)
def done(turn: Turn, person: Person, step: Step) -> Message:
    if person is not turn.person:
        if (step, person.step) == ("times", "new_times"):
            answers.finish_step(turn.session, person, step)
        return summary.of(turn, person)
    if step != "conflicts":
        refuse_if_closed(turn, person)
    if step == "times" and summary.owes_times(turn, person):
        answers.note_answer(person, "no_busy_times")
    steps = answers.steps_of(person)
    went_back = person.step in steps and step in steps[: steps.index(person.step)]
    answers.finish_step(turn.session, person, step)
    return question(turn, person, steps[steps.index(step) + 1]) if went_back else next_screen(turn)


@button("can_come", Who.OWNER)
def can_come(turn: Turn, person: Person, shown: int) -> Message:
    """For the new times that the message showed. If there are others by now, it asks again."""
    slots = new_times.unseen(turn.drive, person.asked_about)
    again = new_times.wording(turn.session, person, {})
    if again and shown != new_times.digest(slots):
        return again
    if again:
        answers.finish_step(turn.session, person, "times")
    return summary.of(turn, person)


def _name_question(turn: Turn, person: Person) -> Message:
    refuse_if_closed(turn, person)
    turn.expect("name", person)
    text = f"I have it as {person.name}. If that is not the full name to use, type it."
    title = heading(turn, person, "name", "Your name")
    return Message(title, text, [way_on(person, "name", "That is right")])


@typed("name", Who.OWNER)
def name(turn: Turn, person: Person) -> Message:
    refuse_if_closed(turn, person)
    old_name = person.name
    answers.set_name(person, INTRODUCING.sub("", turn.text))
    if person is turn.person and person.imported:
        handover.report_new_name(turn.session, person, old_name)
    again = tap("Change it", "question", person, "name")
    turn.show(Message(text=f"Saved the name as: {person.name}", buttons=[[again]]))
    return done(turn, person, "name")


@button("limits", Who.OWNER)
def limit_question(turn: Turn, person: Person, field: Limit) -> Message:
    _refuse_unless_faculty(turn, person)
    turn.expect("limit", person, field)
    own = getattr(person, field)
    offered = [
        tap(ticked(str(most), most == own), "limit", person, field, most)
        for most in LIMITS_OFFERED[field]
    ]
    asked = f"How many {'interviews' if field == 'max_load' else 'in one day'} at most?"
    text = lines("Tap or type a number.", own is not None and f"Saved: {own}.")
    buttons = [*rows(offered, 4), [tap("No limit of my own", "no_limit", person, field)]]
    way = way_on(person, "limit", "Keep it as it is")
    return Message(heading(turn, person, "limit", asked), text, [*buttons, way])


@button("limit", Who.OWNER)
def limit(turn: Turn, person: Person, field: Limit, most: int) -> Message:
    if most > HIGHEST_LIMIT:
        raise Refusal(f"Please give a number up to {HIGHEST_LIMIT}.")
    return _limited(turn, person, field, most)


@button("no_limit", Who.OWNER)
def no_limit(turn: Turn, person: Person, field: Limit) -> Message:
    return _limited(turn, person, field, None)


@typed("limit", Who.OWNER)
def typed_limit(turn: Turn, person: Person, field: Limit) -> Message:
    if (spelt := NUMBERS.get(turn.text.casefold())) is not None:
        return limit(turn, person, field, spelt)
    if not turn.text.isdecimal() or len(turn.text) > 9:
        raise Refusal("Please type a whole number, such as 10.", *way_on(person, "limit", "Skip"))
    return limit(turn, person, field, int(turn.text))


def _limited(turn: Turn, person: Person, field: Limit, most: int | None) -> Message:
    _refuse_unless_faculty(turn, person)
    answers.set_limit(person, field, most)
    return done(turn, person, "limit")


def _refuse_unless_faculty(turn: Turn, person: Person) -> None:
    refuse_if_closed(turn, person)
    if person.role != "faculty":
        raise Refusal("Only faculty have limits.")


@button("leave", Who.OWNER)
def leave(turn: Turn, person: Person) -> Message:
    effect = "Any interview is cancelled" if person.role == "candidate" else "Others take any seats"
    buttons = [[tap("Yes, withdraw", "withdraw", person), tap("No, stay", "answers", person)]]
    who = "" if person is turn.person else f" {person.name}"
    title = f"Withdraw{who} from {turn.drive.config.name}?"
    message = Message(title, f"{effect}. The answers are kept, so you can undo this.", buttons)
    return turn.to_confirm(message) if person is turn.person else message


@button("withdraw", Who.OWNER)
def withdraw(turn: Turn, person: Person) -> Message:
    if person.standing != "withdrawn":
        answers.withdraw(turn.session, person, by_coordinator=person is not turn.person)
        if any(i.start > now() for i in agenda.interviews_of(turn.session, person)):
            jobs.ask_for_repair(turn.session, turn.drive, f"{person.name} has withdrawn.")
        if person is turn.person and turn.drive.version and person.role == "candidate":
            outbox.tell_coordinators(turn.session, Message(text=f"{person.name} has withdrawn."))
    return summary.of(turn, person)


@button("rejoin", Who.OWNER)
def rejoin(turn: Turn, person: Person) -> Message:
    if person.removed and not turn.is_coordinator:
        raise Refusal("A coordinator took you out of this drive. Please ask them to take you back.")
    if not (turn.drive.survey_open or turn.is_coordinator):
        raise Refusal("The survey is closed. Please ask the coordinator to take you back.")
    answers.rejoin(turn.session, person)
    if person is not turn.person:
        buttons = rows([only_if(turn.drive.version, MEND), HOME], 1)
        return Message(text=f"{person.name} is back in the drive.", buttons=buttons)
    return summary.of(turn, person)
