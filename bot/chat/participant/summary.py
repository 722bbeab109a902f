"""What is saved about a person, with a button to change each part."""

from bot.chat.layout import only_if, rows
from bot.chat.participant import own_words, replying, wishes
from bot.chat.participant.questions import is_open
from bot.chat.routes import Who, button
from bot.chat.turn import Turn
from bot.drives.deciding import reviews
from bot.drives.intake import answers
from bot.drives.message import Button, Message, lines, tap
from bot.drives.notices import new_times, plan_notices
from bot.drives.queries import agenda, people
from bot.drives.queries.agenda import Appointment
from bot.drives.queries.free_times import slots_text, touched
from bot.drives.reader_clock import ReaderClock
from bot.store.tables import Person
from rap_core.model import Span
from rap_core.phrases import count, listed


@button("answers", Who.OWNER)
def of(turn: Turn, person: Person) -> Message:
    text, changes = answers_text(turn, person), rows(_changes(turn, person), 2)
    if person is not turn.person:
        text = lines(person.standing == "withdrawn" and "Has withdrawn.", text)
        return Message(person.name, text, [*changes, [tap("‹ Back", "card", person)]])
    if person.standing == "active" and (result := replying.result_of(turn, person)):
        return Message(result.title, result.text, [*result.buttons, *changes])
    entries = agenda.appointments_of(turn.session, person)
    buttons = [*_next_steps(turn, person, entries), *changes]
    return Message(person.name, text, buttons).adding(_standing(turn, person, entries))


def owes_times(turn: Turn, person: Person) -> bool:
    """Someone from a file that gave no times counts as free, but has not said so."""
    drive = turn.drive
    has_said = person.busy or person.if_needed or {"busy", "no_busy_times"} & {*person.answered}
    is_listed = person is turn.person and person.imported and person.step == "done"
    is_early = drive.slots and drive.survey_open and not drive.version
    is_in = person.standing == "active" and not person.rejected
    return bool(is_listed and is_early and is_in and not has_said)


def answers_text(turn: Turn, person: Person) -> str:
    zone = ReaderClock.chosen_by(person.account, person)
    text = lines(
        own_words.research_text(turn, person),
        bool(zone) and f"Time zone: {zone}",
        bool(turn.drive.slots) and not owes_times(turn, person) and busy_text(turn.clock, person),
        wishes.summary_line(turn, person),
    )
    if person.role == "candidate":
        return text
    barred = [candidate.name for candidate in answers.conflicts_of(turn.session, person)]
    return lines(
        text,
        bool(person.groups) and f"Groups: {listed(sorted(person.groups))}",
        person.max_load is not None and f"At most {count(person.max_load, 'interview')}",
        person.max_per_day is not None and f"At most {person.max_per_day} a day",
        bool(barred) and f"Must not examine: {listed(barred)}",
    )


def busy_text(clock: ReaderClock, person: Person) -> str:
    slots = person.drive.slots
    missed = touched(slots, person.busy)
    spare = set(touched(slots, person.if_needed)) - set(missed)
    unseen = (
        new_times.unseen(person.drive, person.asked_about) if person.step == "new_times" else []
    )
    unasked = f"Not answered yet for the new times on {clock.days(unseen)}" * bool(unseen)
    said = [
        f"{label} ({clock.offset(slots[0])}): {slots_text(clock, slots, marked)}"
        for label, marked in (("Cannot come", missed), ("Only if needed", spare))
        if marked
    ]
    return lines(*said, unasked) or "Free at all the drive's times"


def _standing(turn: Turn, person: Person, entries: list[Appointment]) -> str:
    if person.standing == "withdrawn":
        return "You have withdrawn."
    if entries and person.role == "candidate":
        names = people.names_of(turn.session, entries[0].panel)
        place = plan_notices.place_and_panel(names, entries[0])
        asked = answers.is_busy(person, entries[0].span) and "You are waiting for another time."
        return lines(f"Your interview is on {turn.clock.span(entries[0].span)}", place, asked)
    if entries:
        return f"You have {count(len(entries), 'interview')}. /agenda lists them."
    if person.step != "done" and is_open(turn, person):
        return "You have not finished answering."
    if person.step in ("name", "topics") and not person.imported:
        return "The survey closed before you finished. Please ask the coordinator."
    if person.standing == "waiting":
        return "All saved. I will tell you when a coordinator has approved you."
    if person.role == "faculty" and (waiting := len(reviews.queue(turn.session, person))):
        return f"You have {count(waiting, 'score')} to give: /reviews."
    if owes_times(turn, person):
        return lines(
            f"Interviews are on {turn.clock.days(turn.drive.slots)}. {first_day_text(turn)}",
            "When can you not come? Tap below, type it, or send your calendar as an .ics file.",
        )
    if person.role == "faculty":
        return "All saved. I will tell you here when you are on a panel."
    if person.rejected and not person.shortlisted:
        return "You have no interview in this drive."
    return "All saved. If you get an interview, I will tell you here."


def first_day_text(turn: Turn) -> str:
    slots = next(iter(turn.clock.by_day(turn.drive.slots).values()))
    hours = turn.clock.own_hours(Span(slots[0].start, slots[-1].end))
    return f"The first day runs {hours} ({turn.clock.offset(slots[0])})."


def _next_steps(turn: Turn, person: Person, entries: list[Appointment]) -> list[list[Button]]:
    if entries:
        return plan_notices.answer_buttons(person, entries)
    if owes_times(turn, person):
        free = tap("I can make them all", "done", person, "times")
        return rows([tap("Mark when I cannot come", "question", person, "times"), free], 1)
    return rows([only_if(person.step != "done" and is_open(turn, person), tap("Continue", "me"))])


def _changes(turn: Turn, person: Person) -> list[Button | None]:
    if person.standing == "withdrawn":
        return [only_if(turn.is_coordinator or not person.removed, tap("Rejoin", "rejoin", person))]
    may, faculty = is_open(turn, person), person.role == "faculty"
    return [
        only_if(may, tap("Change topics", "question", person, "topics")),
        own_words.summary_button(turn, person),
        wishes.summary_button(turn, person),
        only_if(may and turn.drive.slots, tap("Change times", "question", person, "times")),
        only_if(may and faculty, tap("Total limit", "limits", person, "max_load")),
        only_if(may and faculty, tap("Daily limit", "limits", person, "max_per_day")),
        only_if(faculty and person.standing == "active", tap("Conflicts", "conflicts", person)),
        only_if(may, tap("Change name", "question", person, "name")),
        only_if(person is turn.person, tap("Time zone", "timezone")),
        only_if(person.standing == "active", tap("Withdraw", "leave", person)),
    ]
