"""Keeping someone's busy times in step with their calendar. What they marked themselves stays."""

import zlib
from collections.abc import Iterable, Mapping
from datetime import timedelta
from typing import Any

from sqlalchemy.orm import Session

from bot.drives.calendars.reading import Times
from bot.drives.intake import answers
from bot.drives.message import Message, lines, tap
from bot.drives.notices.kinds import each_sweep, words
from bot.drives.queries import agenda
from bot.drives.queries.free_times import touched
from bot.drives.queues import jobs, outbox
from bot.drives.reader_clock import ReaderClock
from bot.store.engine import wake
from bot.store.tables import Drive, Interview, Job, Person, now
from bot.store.tables.calendars import CalendarLink
from rap_core.model import Span
from rap_core.phrases import listed
from rap_core.times.spans import joined, shared, without

CLASHES_SHOWN = 12


def link_of(session: Session, person: Person) -> CalendarLink | None:
    return session.get(CalendarLink, person.id)


def clashes(session: Session, person: Person, busy: Iterable[Span]) -> list[Interview]:
    spans, theirs = list(busy), agenda.interviews_of(session, person)
    return [i for i in theirs if i.start > now() and touched([i.span], spans)]


def adopt(session: Session, person: Person, busy: Times, url: str, *, replaces: bool) -> None:
    """Times that are only added are their own word from then on, which no calendar takes back."""
    if not replaces:
        for span in busy:
            answers.set_busy(session, person, span, True)
        person.zoned_times = tuple(sorted({*person.zoned_times, *busy}))
        return
    _change(session, person, added=busy, gone=without(person.from_calendar, busy))
    if url:
        fresh = {"seen": busy, "asked": (), "read": now(), "tried": now(), "failure": ""}
        session.merge(CalendarLink(person_id=person.id, url=url, **fresh))


def unlink(session: Session, link: CalendarLink, *, keeps_times: bool) -> None:
    if not keeps_times:
        _change(session, link.person, added=(), gone=link.person.from_calendar)
    session.delete(link)


def settle(session: Session, link: CalendarLink, *, is_busy: bool) -> None:
    """Their word on the times that clash. They are not asked about those again."""
    if is_busy:
        _change(session, link.person, added=link.asked, gone=())
    link.seen, link.asked = joined([*link.seen, *link.asked]), ()


def take_readings(session: Session, job: Job, found: Mapping[tuple[int, str], Times | str]) -> None:
    failed = []
    for (person_id, url), result in found.items():
        link = session.get(CalendarLink, person_id)
        if link is None or link.url != url:
            continue
        if not isinstance(result, str):
            _follow(session, link, result)
            continue
        if not link.failure:
            outbox.owe(session, link.person, "calendar_failure", {})
        link.failure = result
        failed.append(link.person.name)
    if failed and job.arguments["planner"] in outbox.coordinator_ids(session):
        text = f"I could not read the calendar of {listed(failed)}, so use the times last read."
        outbox.reply(session, job.arguments["planner"], Message(text=text))
    wake(session, jobs.LISTENER)  # a draft may be waiting


def _follow(session: Session, link: CalendarLink, busy: Times) -> None:
    """A new time that falls on a published interview is not taken until its owner says so."""
    person = link.person
    to_come = [slot for slot in person.drive.slots if slot.start > now()]
    new = touched(without(busy, link.seen), to_come)
    held = [i.span for i in clashes(session, person, new) if not answers.is_busy(person, i.span)]
    asked = shared(new, held)
    _change(session, person, without(new, asked), touched(without(link.seen, busy), to_come))
    if without(asked, link.asked):
        outbox.owe(session, person, "calendar_clash", {})
    link.seen, link.asked, link.read, link.failure = without(busy, asked), asked, now(), ""


def _change(session: Session, person: Person, added: Iterable[Span], gone: Iterable[Span]) -> None:
    for span in shared(gone, person.from_calendar):
        answers.set_busy(session, person, span, False)
    if new := without(added, person.busy):
        for span in new:
            answers.set_busy(session, person, span, True)
        person.from_calendar = joined([*person.from_calendar, *new])
        person.zoned_times = tuple(sorted({*person.zoned_times, *person.from_calendar}))


@each_sweep
def read_daily(session: Session, drive: Drive) -> None:
    jobs.read_calendars(session, drive, timedelta(days=1))


@words("calendar_clash")
def clash_question(session: Session, person: Person, _: dict[str, Any]) -> Message | None:
    link, clock = link_of(session, person), ReaderClock.for_person(person)
    hit = clashes(session, person, link.asked) if link else []
    if not hit:
        return None
    with_whom = person.role == "faculty"
    entries = [clock.span(i.span) + f", {i.candidate.name}" * with_whom for i in hit]
    more = len(entries) - CLASHES_SHOWN
    text = lines(
        *entries[:CLASHES_SHOWN],
        more > 0 and f"And {more} more.",
        "\nUntil you answer, I take it that you will come.",
    )
    shown = digest(hit)
    buttons = [
        tap("I'll be there", "calendar_clash", False, shown),
        tap("I can't make it", "calendar_clash", True, shown),
    ]
    return Message("Your calendar is now busy during an interview", text, [buttons]).lasting()


def digest(interviews: Iterable[Interview]) -> int:
    return zlib.crc32(repr([(i.start.timestamp(), i.candidate_id) for i in interviews]).encode())


@words("calendar_failure")
def failure_notice(session: Session, person: Person, _: dict[str, Any]) -> Message | None:
    link = link_of(session, person)
    if not (link and link.failure):
        return None
    read = ReaderClock.for_person(person).moment(link.read)
    text = f"{link.failure}\nI keep the times that I read on {read}, and will try again."
    buttons = [[tap("My calendar", "own_calendar")]]
    return Message("I could not read your calendar", text, buttons).lasting()
