"""A plan as people read it: names instead of ids, local times, in time order."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from rap_core.model import Candidate, Faculty, Plan, Problem
from rap_core.times.clock_text import day_text, hours_text, offset_text


@dataclass(frozen=True, slots=True)
class Appointment:
    candidate: Candidate
    panel: tuple[Faculty, ...]
    room: str
    slot: int | None
    """Counts from 1."""
    start: datetime | None = None
    end: datetime | None = None
    day: str = ""
    """Wed 12 Jun (UTC+05:30), or nothing without a calendar."""
    time: str = ""
    """14:30-15:00, or Slot 4, or nothing in the review round."""


def entries(problem: Problem, plan: Plan) -> list[Appointment]:
    """Someone whom the problem no longer knows is named by their id."""
    candidates = {candidate.id: candidate for candidate in problem.candidates}
    faculty = {member.id: member for member in problem.faculty}
    rooms = {room: place for place, room in enumerate(problem.rules.rooms)}
    zone, found = problem.zone, []
    for id, interview in plan.interviews.items():
        candidate = candidates.get(id) or Candidate(id, id)
        members = (faculty.get(member) or Faculty(member, member) for member in interview.panel)
        panel = in_panel_order(members)
        slot = None if interview.slot is None else interview.slot + 1
        if span := interview.span:
            start, end = span.start.astimezone(zone), span.end.astimezone(zone)
            day = f"{day_text(start)} ({offset_text(start, zone)})"
            entry = Appointment(
                candidate, panel, interview.room, slot, start, end, day, hours_text(span, zone)
            )
        else:
            entry = Appointment(
                candidate, panel, interview.room, slot, time=f"Slot {slot}" * bool(slot)
            )
        found.append(entry)
    return sorted(
        found,
        key=lambda entry: (
            entry.start.timestamp() if entry.start else entry.slot or 0,
            rooms.get(entry.room, len(rooms)),
            by_name(entry.candidate),
        ),
    )


def in_panel_order(members: Iterable[Faculty]) -> tuple[Faculty, ...]:
    return tuple(sorted(members, key=lambda member: (not member.lead, by_name(member))))


def by_name(person: Candidate | Faculty) -> tuple[str, str]:
    return person.name.casefold(), person.id


def by_day(timetable: Iterable[Appointment]) -> list[list[Appointment]]:
    """A day on which the clocks change is two days here, so that each has one offset."""
    days = defaultdict(list)
    for entry in timetable:
        days[entry.start and entry.start.year, entry.day].append(entry)
    return list(days.values())


def link_in(room: str) -> str:
    """The web address in a room's name, if there is one."""
    found = re.search(r"https?://\S+", room, re.IGNORECASE)
    return found.group() if found else ""


def room_names(problem: Problem, timetable: Iterable[Appointment]) -> dict[str, str]:
    """A short name for every room, in the drive's order. A bare meeting link gets a number."""
    return short_names([*problem.rules.rooms, *(entry.room for entry in timetable)])


def short_names(named: Iterable[str]) -> dict[str, str]:
    rooms = dict.fromkeys(filter(None, named))
    return {
        room: room.replace(link_in(room), "").strip(" :,-()") or f"Link {number}"
        if link_in(room)
        else room
        for number, room in enumerate(rooms, 1)
    }


def seat_noun(problem: Problem) -> str:
    return "interview" if problem.round == "interview" else "application"
