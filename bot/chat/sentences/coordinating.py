"""A coordinator's sentence, which does as the command would."""

from collections.abc import Sequence
from datetime import datetime
from itertools import groupby

from bot.chat.coordinator import absences, finding, planning, running_late, status, today
from bot.chat.layout import Page, rows
from bot.chat.routes import HOME, PLAN, Who, button
from bot.chat.sentences.context import days_text, what_was_missed
from bot.chat.turn import Turn
from bot.drives.message import Message, Refusal, lines, tap
from bot.drives.queries import agenda, people
from bot.drives.queries.free_times import slots_text, touched
from bot.drives.queries.mentions import Mention
from bot.drives.scheduling import drafts
from bot.store.tables import Person
from rap_core.model import Span
from rap_core.phrases import count, listed
from rap_core.sentences.reading import Reading

PAGE = 15
MOST_STRETCHES = 5


def respond(turn: Turn, reading: Reading, named: Sequence[Mention]) -> Message | None:
    turn.text, missed = "", what_was_missed(reading)
    if reading.request == "away":
        return absences.as_read(turn, reading, named)
    if reading.times.doubts:
        raise Refusal(lines(missed, days_text(turn)), tap("Day by day", "today"))
    if missed:
        turn.show(Message(text=missed))
    match reading.request:
        case "find":
            return _found(turn, named[reading.named[0]].people)
        case "plan":
            return planning.plan(turn)
        case "repair":
            return planning.draft(turn, "repair", "interview", False)
        case "late":
            return running_late.late(turn)
        case "timetable":
            return _timetable(turn, reading.about)
    return status.overview(turn)


def _found(turn: Turn, found: Sequence[Person]) -> Message:
    if len(found) == 1:
        return finding.card(turn, found[0])
    buttons = [tap(f"{label}, {p.role}", "card", p) for p, label in people.labels(found).items()]
    return Message("Whom do you mean?", "", [*rows(buttons, 1), [HOME]])


def _timetable(turn: Turn, about: Sequence[Span]) -> Message:
    if not turn.drive.version:
        draft = next(iter(drafts.waiting(turn.session, turn.drive)), None)
        way_on = tap("The draft's timetable", "timetable", draft) if draft else PLAN
        raise Refusal("No plan is published yet.", way_on)
    if not about:
        return today.today(turn)
    *earlier, last = (during(turn, span.start, span.end, 0) for span in about[:MOST_STRETCHES])
    for message in earlier:
        turn.show(message)
    return last.adding("For later days, name them.") if about[MOST_STRETCHES:] else last


@button("during", Who.COORDINATOR)
def during(turn: Turn, start: datetime, end: datetime, number: int) -> Message:
    clock, slots = turn.clock, touched(turn.drive.slots, [Span(start, end)])
    if not slots:
        return Message(text="No interviews are held at those hours.", buttons=[[status.TODAY]])
    held = agenda.between(turn.session, turn.drive, slots[0].start, end)
    page, entries = Page(number, PAGE, len(held)), []
    for heading, day in groupby(page.of(held), key=lambda interview: clock.heading(interview.span)):
        entries.append(f"\n{heading}")
        for one in day:
            who = f"{one.candidate.name}, with {listed(member.name for member in one.panel)}"
            entries.append(f"{clock.hours(one.span)}  {who}{one.room and f' ({one.room})'}")
    title = f"{slots_text(clock, turn.drive.slots, slots)}: {count(len(held), 'interview')}"
    whole_day = tap("Room by room", "day", slots[0].start)
    return Message(title, lines(*entries), [page.links("during", start, end), [whole_day]])
