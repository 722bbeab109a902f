"""Plans and hand-made panels, as files."""

import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from rap_core.drive import Drive
from rap_core.files.conflicts_and_pins import PIN_FIELDS, Sides
from rap_core.files.forms.drive_calendar import DriveCalendar
from rap_core.files.forms.time_columns import TimeColumns
from rap_core.files.people.directory import Directory
from rap_core.files.sheets.cells import is_nothing, join_list, whole_number
from rap_core.files.sheets.issues import Findings
from rap_core.files.sheets.limits import file_bytes
from rap_core.files.sheets.sheet import Row
from rap_core.files.sheets.table import Table
from rap_core.files.sources import sheet_for
from rap_core.files.writing import csv_text, iso_span, write_whole
from rap_core.folding import fold
from rap_core.model import Interview, LeftOut, Plan, Problem, Span
from rap_core.times.clock_text import span_text

_FIELDS = (*PIN_FIELDS, "room", "reason")
_FOR_PEOPLE = ("candidate name", "panel names", "when")
_HEADER = "candidate,slot,start,end,room,panel,reason,candidate_name,panel_names,when"


def write_plan(path: Path, problem: Problem, plan: Plan) -> None:
    """Write a row for every candidate, with names and times for people to read at the end."""
    names = {person.id: person.name for person in problem.faculty}
    rows: list[tuple[object, ...]] = []
    for candidate in problem.candidates:
        if interview := plan.interviews.get(candidate.id):
            slot = None if interview.slot is None else interview.slot + 1
            span, panel = interview.span, interview.panel
            facts = (slot, *iso_span(span, problem.zone), interview.room, join_list(panel), "")
            panelists = "; ".join(names.get(panelist, panelist) for panelist in panel)
            when = span_text(span, problem.zone) if span else ""
            rows.append((candidate.id, *facts, candidate.name, panelists, when))
        else:
            why = plan.left_out.get(candidate.id, LeftOut("Not in this plan."))
            reason = f"{why.reason} {why.remedy}".strip()
            rows.append((candidate.id, "", "", "", "", "", reason, candidate.name, "", ""))
    write_whole(path, csv_text(_HEADER.split(","), rows))


def read_plan(path: Path, drive: Drive, answers: Mapping[str, str] = {}) -> Plan:
    """An earlier plan, which may have people and times that the drive no longer has.

    Those people keep their ids, and an interview at such a time has a `span` and no `slot`.
    """
    with Findings(answers).settling() as findings:
        return _PlanTable(path, drive, findings, strict=False).plan()


def read_panels(path: Path, drive: Drive, answers: Mapping[str, str] = {}) -> Plan:
    """Panels made by hand, with slots if the file has them. Everyone must be in the drive."""
    with Findings(answers).settling() as findings:
        return _PlanTable(path, drive, findings, strict=True).plan()


class _PlanTable:
    def __init__(self, path: Path, drive: Drive, findings: Findings, strict: bool) -> None:
        self._strict, self._slots, self._sides = strict, drive.slots, Sides(drive)
        sheet = sheet_for("panels", path.name, file_bytes(path), findings)
        self._table = table = Table(sheet, "panels", _FIELDS, findings, self._sides.names_anyone)
        words = [fold(heading) for heading in table.headings]
        if {"candidate", "panel", "start"} <= set(words):
            table.taken.update(c for c, heading in enumerate(words) if heading in _FOR_PEOPLE)
        self._slot, self._room, self._reason = map(table.column, ("slot", "room", "reason"))
        self._who, panel = self._sides.columns(table)
        self._calendar = DriveCalendar(table, drive)
        self._times = TimeColumns(table, self._calendar)
        self._panel = panel or [table.need("panel")]
        self._numbers = {span: number for number, span in enumerate(self._slots)}
        self._starting = {span.start: span for span in reversed(self._slots)}

    def plan(self) -> Plan:
        interviews, left_out = dict[str, Interview](), dict[str, LeftOut]()
        for row in self._table.rows:
            if (given := self._interview(row)) is None:
                continue
            who, reason = given.candidate, self._cell(row, self._reason)
            untimed = (given.slot, given.span) == (None, None)
            if not given.panel or (reason and untimed and self._slot is not None):
                left_out[who] = LeftOut(reason or "The file gives no panel.")
            elif (above := interviews.setdefault(who, given)) is not given:
                # Each seat may have a row of its own.
                agrees = untimed or replace(above, panel=given.panel) == given
                if len(given.panel) > 1 or not agrees:
                    self._table.refuse(row, None, f"{who} has another row above.")
                panel = tuple(dict.fromkeys(above.panel + given.panel))
                interviews[who] = replace(above, panel=panel)
        return Plan(interviews, {id: why for id, why in left_out.items() if id not in interviews})

    def _cell(self, row: Row, column: int | None) -> str:
        return "" if column is None else row.cells[column]

    def _interview(self, row: Row) -> Interview | None:
        table, candidates, faculty = self._table, self._sides.candidates, self._sides.faculty
        who = self._leniently(candidates, [row.cells[self._who[0]]])
        if who is None:
            who = [person.id] if (person := candidates.find(table, row, self._who)) else []
        said = [text for column in self._panel for text in faculty.split(row.cells[column])]
        if (panel := self._leniently(faculty, said)) is None:
            panel = [person.id for person in faculty.find_all(table, row, self._panel)]
        if len(set(panel)) < len(panel):
            table.refuse(row, self._panel[0], "The panel has the same person twice.")
        try:
            slot, span = self._time(row)
        except ValueError as error:
            table.refuse(row, None, str(error))
            return None
        room = self._cell(row, self._room)
        return Interview(who[0], tuple(panel), slot, span, room) if who else None

    def _leniently(self, people: Directory, said: list[str]) -> list[str] | None:
        """Ids, in which anyone unknown stays as written. None if they need a closer look."""
        found = [people.matches(text) for text in said]
        if self._strict or not all(said) or any(len(each) > 1 for each in found):
            return None
        return [each[0].id if each else text for text, each in zip(said, found, strict=True)]

    def _time(self, row: Row) -> tuple[int | None, Span | None]:
        """A time outranks a slot's number, which changes whenever the calendar does."""
        when, cell, count = self._times.read(row), self._cell(row, self._slot), len(self._slots)
        number = whole_number(re.sub(r"(?i)^(slot|session|round|s) ?", "", cell))
        if not is_nothing(cell) and number is None and when:
            when = self._calendar.read(cell).completed(when)
        if when and when.first.clock:
            start = self._calendar.moment(when)
            (span,) = self._calendar.placer.spans(when, self._calendar.slot_length)
            span = span if when.last.clock else self._starting.get(start, span)
            if self._strict and count and span not in self._numbers:
                raise ValueError("None of the drive's slots is at this time.")
            return number - 1 if number and not count else self._numbers.get(span), span
        if number is None or (0 < count < number and not self._strict):
            return None, None
        if number < 1 or 0 < count < number:
            last = f" to {count}" if count else ""
            raise ValueError(f"There is no slot {number}. They count from 1{last}.")
        return number - 1, self._slots[number - 1] if count else None
