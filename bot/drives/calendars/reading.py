"""A worker's part: from files and links to each person's busy times."""

import asyncio
import time
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta, tzinfo
from typing import Self

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.drives.calendars import fetching
from bot.drives.calendars.events import Unreadable, busy_times
from bot.drives.message import Refusal
from bot.drives.notices import calendar_files
from bot.drives.queries import agenda
from bot.drives.queries.free_times import touched
from bot.drives.queues.jobs import Request
from bot.drives.reader_clock import ReaderClock
from bot.store.tables import Person
from bot.store.tables.calendars import CalendarLink
from rap_core.model import Span

Times = tuple[Span, ...]
AT_ONCE = 8
PATIENCE_SECONDS = 120
"""For all the links together, since a plan waits for them."""


@dataclass(frozen=True)
class _Owner:
    slots: Sequence[Span]
    zone: tzinfo
    interviews: frozenset[str]

    @classmethod
    def of(cls, session: Session, person: Person) -> Self:
        theirs = session.scalars(agenda.ever_of(person))
        titles = frozenset(calendar_files.summary(person, interview) for interview in theirs)
        return cls(person.drive.slots, ReaderClock.for_person(person).own, titles)

    def busy_in(self, data: bytes) -> Times:
        """Only what touches a slot is kept."""
        if not self.slots:
            return ()
        window = Span(self.slots[0].start - timedelta(1), self.slots[-1].end + timedelta(1))
        return tuple(touched(busy_times(data, window, self.zone, self.interviews), self.slots))


def read_sent(request: Request) -> Times:
    """The file or the link that someone has just sent."""
    with request.store.read() as session:
        person, hosts = (
            session.get(Person, request.arguments["person"]),
            fetching.added_hosts(session),
        )
        if person is None:
            return ()
        owner = _Owner.of(session, person)
    try:
        link = request.arguments.get("link")
        return owner.busy_in(asyncio.run(fetching.fetch(link, hosts)) if link else request.file)
    except Unreadable as error:
        raise Refusal(f"I could not read that calendar. {error} Nothing was changed.") from None


def read_linked(request: Request) -> dict[tuple[int, str], Times | str]:
    """By person and link: the busy times, or why there are none."""
    with request.store.read() as session:
        hosts = fetching.added_hosts(session)
        wanted = CalendarLink.person_id.in_(request.arguments["people"])
        links = session.scalars(select(CalendarLink).where(wanted).order_by(CalendarLink.read))
        owners = {(link.person_id, link.url): _Owner.of(session, link.person) for link in links}
    keys, deadline = list(owners), time.monotonic() + PATIENCE_SECONDS
    found: dict[tuple[int, str], Times | str] = dict.fromkeys(keys, "There was no time to read it.")
    for first in range(0, len(keys), AT_ONCE):
        if time.monotonic() > deadline:
            break
        batch = keys[first : first + AT_ONCE]
        fetched = asyncio.run(_fetch_all([url for _, url in batch], hosts))
        for key, data in zip(batch, fetched, strict=True):
            try:
                found[key] = data if isinstance(data, str) else owners[key].busy_in(data)
            except Unreadable as error:
                found[key] = str(error)
    return found


async def _fetch_all(links: Sequence[str], hosts: Sequence[str]) -> list[bytes | str]:
    async def one(link: str) -> bytes | str:
        try:
            return await fetching.fetch(link, hosts)
        except Unreadable as error:
            return str(error)

    return await asyncio.gather(*map(one, links))
