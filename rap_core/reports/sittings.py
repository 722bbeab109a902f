"""Standing panels as people read them: a room's sitting, its panel once, and any guests."""

from dataclasses import dataclass

from rap_core.days import lived
from rap_core.model import Faculty, Plan, Problem
from rap_core.phrases import listed
from rap_core.reports.entries import Appointment, in_panel_order
from rap_core.times.clock_text import hours_text


@dataclass(frozen=True, slots=True)
class NamedSitting:
    hours: str
    """09:30-13:00, or Slots 1-7."""
    panel: tuple[Faculty, ...]
    entries: tuple[Appointment, ...]

    def change_for(self, entry: Appointment) -> str:
        """How this interview's panel differs from the standing one, if it does."""
        guests = listed(member.name for member in entry.panel if member not in self.panel)
        away = listed(member.name for member in self.panel if member not in entry.panel)
        if guests:
            return f"{guests} in place of {away}" if away else f"With {guests}"
        return away and f"Without {away}"


def named_sittings(
    problem: Problem, plan: Plan, timetable: list[Appointment]
) -> dict[str, NamedSitting]:
    """The sitting of each candidate, by id, in time order. There are none unless panels stand."""
    of = {entry.candidate.id: entry for entry in timetable}
    found: dict[str, NamedSitting] = {}
    for sitting in lived(problem, plan).sittings if problem.rules.standing else ():
        here, standing = tuple(of[one.candidate] for one in sitting.interviews), sitting.panel
        panel = {member for entry in here for member in entry.panel if member.id in standing}
        if span := sitting.span:
            hours = hours_text(span, problem.zone)
        else:
            hours = f"Slots {here[0].slot}-{here[-1].slot}" if here[1:] else here[0].time
        named = NamedSitting(hours, in_panel_order(panel), here)
        found |= {entry.candidate.id: named for entry in here}
    return found
