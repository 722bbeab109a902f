"""Times as one reader sees them: in their own zone, with the institute's beside it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta, tzinfo
from typing import Self

from bot.store.tables import Account, Drive, Person
from rap_core.config import zone_named
from rap_core.model import Span
from rap_core.times.clock_text import day_text, hours_text, moment_text, offset_text, span_text


@dataclass(frozen=True)
class ReaderClock:
    own: tzinfo
    institute: tzinfo

    @classmethod
    def of(cls, drive: Drive, account: Account | None, person: Person | None = None) -> Self:
        chosen = cls.chosen_by(account, person)
        return cls(zone_named(chosen) if chosen else drive.config.zone, drive.config.zone)

    @classmethod
    def for_person(cls, person: Person) -> Self:
        return cls.of(person.drive, person.account, person)

    @staticmethod
    def chosen_by(account: Account | None, person: Person | None) -> str | None:
        """Their own word comes before the coordinator's files."""
        return (account and account.time_zone) or (person and person.time_zone) or None

    def moved_to(self, zone: str) -> Self:
        return replace(self, own=zone_named(zone)) if zone else self

    def span(self, span: Span) -> str:
        """Wed 12 Jun, 14:30-15:00 (UTC+05:30)"""
        own, institute = span_text(span, self.own), span_text(span, self.institute)
        return own if own == institute else f"{own}, which is {institute} at the institute"

    def moment(self, moment: datetime) -> str:
        own, institute = moment_text(moment, self.own), moment_text(moment, self.institute)
        return own if own == institute else f"{own}, which is {institute} at the institute"

    def brief(self, span: Span) -> str:
        """Wed 12 Jun, 14:30: for a button, under a message that gives the zone."""
        return f"{day_text(self.day(span))}, {span.start.astimezone(self.own):%H:%M}"

    def heading(self, span: Span) -> str:
        """Wed 12 Jun (UTC+05:30)"""
        return f"{day_text(self.day(span))} ({self.offset(span)})"

    def hours(self, span: Span) -> str:
        """14:30-15:00: for a line under a heading."""
        own, institute = hours_text(span, self.own), hours_text(span, self.institute)
        return own if own == institute else f"{own} (institute {institute})"

    def own_hours(self, span: Span) -> str:
        return hours_text(span, self.own)

    def offset(self, span: Span) -> str:
        return offset_text(span.start, self.own)

    def day(self, span: Span) -> date:
        return span.start.astimezone(self.own).date()

    def whole_day(self, within: Span, slots: Iterable[Span]) -> Span:
        """Midnight to midnight, stretched so that a slot across midnight stays in its own day."""
        day = self.day(within)
        start, end = (datetime.combine(day + timedelta(n), time(), self.own) for n in (0, 1))
        for slot in slots:
            start = slot.end if slot.start < start < slot.end else start
            end = slot.end if slot.start < end < slot.end else end
        return Span(start, end)

    def by_day(self, slots: Iterable[Span]) -> dict[date, list[Span]]:
        days: dict[date, list[Span]] = {}
        for slot in slots:
            days.setdefault(self.day(slot), []).append(slot)
        return days

    def days(self, slots: Iterable[Span]) -> str:
        """Wed 12 Jun to Fri 14 Jun"""
        days = sorted(self.by_day(slots))
        return " to ".join(dict.fromkeys(day_text(day) for day in days[:1] + days[-1:]))


def in_ones_own_zone(title: str) -> str:
    """For a subject line, which has room for one time."""
    return re.sub(r", which is [^()]*\(UTC[^()]*\) at the institute", "", title)
