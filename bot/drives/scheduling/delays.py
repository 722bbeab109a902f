"""Running late: who should hear of it. The plan stays as it is."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import timedelta
from itertools import groupby
from typing import Any

from sqlalchemy.orm import Session

from bot.drives.intake import answers
from bot.drives.message import Message, lines, tap
from bot.drives.notices.kinds import words
from bot.drives.queries import agenda
from bot.drives.queues import outbox
from bot.drives.reader_clock import ReaderClock
from bot.store.tables import Drive, Interview, Person, now
from rap_core.model import Span

MOST_MINUTES = 240
NEXT_UP = timedelta(minutes=90)
"""Those whose interview is later than this hear of a delay in their reminder, if it lasts."""
MINUTE = timedelta(minutes=1)


@dataclass(frozen=True)
class Delay:
    minutes: dict[Interview, int]
    told: list[Person]
    pushed: list[tuple[Person, Interview]]
    """Those whom it pushes into a time at which they are busy."""


def worked_out(drive: Drive, day: Sequence[Interview], by: int) -> Delay:
    """Each room's next interview starts `by` minutes late. Free time in the room takes that up."""
    minutes: dict[Interview, int] = {}
    in_order = sorted(day, key=lambda interview: (interview.room, interview.start))
    for _, held in groupby(in_order, key=lambda interview: interview.room):
        waiting = [i for i in held if i.start + max(by, i.late) * MINUTE > now()]
        minutes |= dict(_passed_on(waiting, by, drive.config.gap_minutes))
    changed = {i: late for i, late in minutes.items() if late != i.late}
    pushed = [
        (person, interview)
        for interview, late in minutes.items()
        for person in (interview.candidate, *interview.panel)
        if late and answers.is_busy(person, _shifted(interview, late))
        if not answers.is_busy(person, interview.span)
    ]
    first = min((i.start for i in minutes), default=now())
    concerned = [i for i in changed if i.late or i.start < max(first, now()) + NEXT_UP]
    told = [p for i in concerned for p in (i.candidate, *i.panel)]
    told += [person for person, interview in pushed if interview in changed]
    return Delay(changed, list(dict.fromkeys(told)), pushed)


def _passed_on(waiting: list[Interview], by: int, gap: int) -> Iterator[tuple[Interview, int]]:
    free_from = None
    for interview in waiting:
        if free_from:
            by = max(by - max((interview.start - free_from) // MINUTE - gap, 0), 0)
        free_from = max(interview.end, free_from or interview.end)
        yield interview, by


def announce(session: Session, delay: Delay) -> None:
    for interview, minutes in delay.minutes.items():
        interview.late = minutes
    last = max((_shifted(i, i.late).end for i in delay.minutes), default=now())
    for person in delay.told:
        theirs = [i.candidate_id for i in delay.minutes if person in (i.candidate, *i.panel)]
        outbox.owe(session, person, "late", {"candidates": theirs}, last)


@words("late")
def wording(session: Session, person: Person, about: dict[str, Any]) -> Message | None:
    clock = ReaderClock.for_person(person)
    theirs = [
        interview
        for interview in agenda.interviews_of(session, person)
        if interview.candidate_id in about["candidates"]
        if _shifted(interview, interview.late).end > now()
    ]
    if not theirs:
        return None
    late = max(interview.late for interview in theirs)
    title = f"Interviews are running about {late} minutes late" if late else "Back on time"
    expected = [(i, _shifted(i, i.late)) for i in theirs]
    if person.role == "candidate":
        text = f"Expect yours on {clock.span(expected[0][1])}."
    else:
        rows = (f"{clock.hours(span)}  {i.candidate.name}" for i, span in expected)
        text = lines(f"Expect them on {clock.heading(theirs[0].span)} at:", *rows)
    if not any(i.late and answers.is_busy(person, span) for i, span in expected):
        return Message(title, text)
    text += "\n\n⚠️ That runs into a time at which you said that you are busy."
    return Message(title, text, [[tap("I can't make it", "cannot").below()]])


def _shifted(interview: Interview, minutes: int) -> Span:
    return Span(interview.start + minutes * MINUTE, interview.end + minutes * MINUTE)
