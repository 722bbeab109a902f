"""Every change to a drive's calendar, and what it means for the times that people have given."""

from collections.abc import Iterable
from datetime import datetime, tzinfo
from itertools import groupby

from sqlalchemy import or_, select
from sqlalchemy.orm import Session, selectinload

from bot.drives.intake import originals, records
from bot.drives.notices import new_times
from bot.drives.queries import people
from bot.store.columns import Spans
from bot.store.tables import Drive, Interview, Person, Pin, now
from rap_core.config import DriveConfig
from rap_core.model import Span

Times = tuple[Span, ...]


def apply(session: Session, drive: Drive, config: DriveConfig, listed_slots: Times | None) -> None:
    """Take these settings. With no `listed_slots`, the drive keeps its own."""
    old_zone, old_days = drive.config.zone, _working_days(drive.slots, drive.config.zone)
    has_moved, old_slots = config.time_zone != drive.config.time_zone, drive.slots
    if listed_slots is None:
        listed_slots = rezoned(drive.listed_slots, old_zone, config.zone)
    drive.config, drive.listed_slots = config, listed_slots
    drive.revision += 1
    if has_moved or drive.slots != old_slots:
        asked = _note_what_was_asked(session, drive, old_days)
        if has_moved:
            _keep_clock_times(session, drive, old_zone)
        _reopen_times(session, drive, asked)


def rezoned(spans: Iterable[Span], old: tzinfo, new: tzinfo) -> Times:
    """The same days and hours by the clock of another zone."""
    moved = (Span(_by_clock(s.start, old, new), _by_clock(s.end, old, new)) for s in spans)
    return tuple(span for span in moved if span.start < span.end)


def _by_clock(moment: datetime, old: tzinfo, new: tzinfo) -> datetime:
    return moment.astimezone(old).replace(tzinfo=new)


def _keep_clock_times(session: Session, drive: Drive, old: tzinfo) -> None:
    """Times that named a zone of their own, or were picked by someone in theirs, stay moments."""
    new = drive.config.zone
    timed = [c for c in records.PEOPLE.c if isinstance(c.type, Spans) and c.name != "zoned_times"]
    everyone = select(Person).filter_by(drive_id=drive.id).options(selectinload(Person.account))
    zoned = {}
    for person in session.scalars(everyone):
        zoned[person.id] = person.zoned_times
        has_own_zone = person.time_zone or (person.account and person.account.time_zone)
        in_own_zone = {*person.answered, "asked_about"} if has_own_zone else set()
        for name in (column.name for column in timed if column.name not in in_own_zone):
            if spans := getattr(person, name):
                setattr(person, name, _moved(spans, person.zoned_times, old, new))
    originals.rewrite(session, drive, timed, lambda id, spans: _moved(spans, zoned[id], old, new))
    pins = select(Pin).join(Person, Person.id == Pin.candidate_id).filter_by(drive_id=drive.id)
    for pin in session.scalars(pins):
        pin.start = pin.start and _by_clock(pin.start, old, new)


def _moved(spans: Times, zoned: Times, old: tzinfo, new: tzinfo) -> Times:
    staying = {s for s in spans if any(z.start <= s.start and s.end <= z.end for z in zoned)}
    return tuple(sorted({*staying, *rezoned(set(spans) - staying, old, new)}))


def _working_days(slots: Times, zone: tzinfo) -> Times:
    """Each day from its first slot to its last: to have seen a day is to have seen its breaks."""
    days = (list(day) for _, day in groupby(slots, key=lambda s: s.start.astimezone(zone).date()))
    return tuple(Span(day[0].start, day[-1].end) for day in days)


def _note_what_was_asked(session: Session, drive: Drive, old_days: Times) -> list[Person]:
    """Returns those whose word on their free times was about the old calendar, or about none."""
    past_the_question = Person.step.in_(("wishes", "limit", "conflicts", "new_times", "done"))
    may_be_planned = or_(people.planned(drive), Person.standing == "waiting")
    answered = select(Person).where(Person.drive_id == drive.id, past_the_question, may_be_planned)
    asked = []
    for person in session.scalars(answered):
        if person.step == "new_times":
            asked.append(person)
        elif _has_spoken(person, had_calendar=bool(old_days)):
            person.asked_about = tuple(sorted({*person.asked_about, *old_days}))
            asked.append(person)
    return asked


def _has_spoken(person: Person, had_calendar: bool) -> bool:
    """Times from a file that came before any calendar speak of whichever days are then chosen."""
    if had_calendar:
        return bool(person.account_id or person.busy)
    return bool(person.account_id and not person.busy)


def _reopen_times(session: Session, drive: Drive, asked: list[Person]) -> None:
    """Undoing the change closes the question again. Whoever keeps their interview is not asked."""
    slots = set(drive.slots)
    published = select(Interview.candidate_id, Interview.start, Interview.end)
    rows = session.execute(published.where(Interview.published_in(drive)))
    settled = {id for id, start, end in rows if start <= now() or Span(start, end) in slots}
    is_news = {seen: bool(new_times.unseen(drive, seen)) for seen in {p.asked_about for p in asked}}
    for person in asked:
        if is_news[person.asked_about] and person.id not in settled:
            person.step = "new_times" if person.step in ("done", "new_times") else "times"
        elif person.step == "new_times":
            person.step = "done"
    if any(is_news.values()):
        new_times.ask_soon(session)
