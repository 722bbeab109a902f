"""A plan's people, changes and premises, by name and on the reader's clock."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Self

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.drives.message import lines
from bot.drives.queries import people
from bot.drives.queries.premises import Premises
from bot.drives.reader_clock import ReaderClock
from bot.drives.scheduling.versions import Difference
from bot.store.tables import Drive, Person, Role
from rap_core.model import Interview, LeftOut, Plan, Span
from rap_core.phrases import listed
from rap_core.styles import STYLES
from rap_core.times.clock_text import day_text


@dataclass(frozen=True)
class Words:
    clock: ReaderClock
    names: Mapping[tuple[Role, str], str]

    @classmethod
    def of(cls, session: Session, drive: Drive, clock: ReaderClock) -> Self:
        everyone = select(Person.role, Person.code, Person.name).filter_by(drive_id=drive.id)
        return cls(clock, {(role, code): name for role, code, name in session.execute(everyone)})

    def name(self, role: Role, code: str) -> str:
        return self.names.get((role, code), "someone who has left")

    def faculty(self, codes: set[str] | tuple[str, ...]) -> str:
        return listed(self.name("faculty", code) for code in sorted(codes))

    def change(self, c: Difference) -> str:
        who = self.name("candidate", c.candidate)
        if c.old is None or c.new is None:
            only = c.new or c.old
            assert only
            what = f"{'new' if c.new else 'cancelled'}, {self.when(only)}".rstrip(", ")
            return f"{who}: {what}, with {self.faculty(only.panel)}"
        when = f"{self.when(c.old)} → {self.when(c.new)}" if c.moved else self.when(c.new)
        seats = f"{self.faculty(c.leaving) or 'nobody'} → {self.faculty(c.joining) or 'nobody'}"
        return lines(
            f"{who}: {when}".rstrip(": "),
            bool(c.leaving or c.joining) and f"   {seats}",
            c.old.room != c.new.room
            and f"   {c.old.room or 'no room'} → {c.new.room or 'no room'}",
        )

    def left_out(self, plan: Plan) -> list[str]:
        """Those who share a reason share an entry."""
        sharing: defaultdict[LeftOut, list[str]] = defaultdict(list)
        for code, why in plan.left_out.items():
            sharing[why].append(self.name("candidate", code))
        return [
            f"{listed(names)}: {why.reason} {why.remedy}".strip() for why, names in sharing.items()
        ]

    def when(self, interview: Interview) -> str:
        return self.clock.brief(interview.span) if interview.span else ""


def supposed(session: Session, drive: Drive, premises: Premises) -> Iterator[str]:
    """Each as a clause: "Asha Ibis is away on Mon 11 Jun"."""
    names = people.names_of(session, premises.people)
    for state, spans in (("is away", premises.away), ("is free again", premises.freed)):
        for id in dict.fromkeys(id for id, _ in spans if id in names):
            yield f"{names[id]} {state} on {_times(drive, [s for who, s in spans if who == id])}"
    for state, ids in (("leaves the drive", premises.leaving), ("is back", premises.returning)):
        yield from (f"{names[id]} {state}" for id in ids if id in names)
    if premises.style:
        yield f"the drive is planned for {STYLES[premises.style].lower()}"


def _times(drive: Drive, spans: list[Span]) -> str:
    """In the drive's own hours, so that a whole day reads as one."""
    clock, parts = ReaderClock.of(drive, None), []
    for day, slots in clock.by_day(drive.slots).items():
        if all(any(map(slot.overlaps, spans)) for slot in slots):
            parts.append(day_text(day))
            continue
        hours = Span(slots[0].start, slots[-1].end)
        within = (Span(max(s.start, hours.start), min(s.end, hours.end)) for s in sorted(spans))
        parts += [f"{day_text(day)}, {clock.hours(s)}" for s in within if s.start < s.end]
    return listed(parts) or "days with no interviews"
