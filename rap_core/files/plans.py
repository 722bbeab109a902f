"""Plans and hand-made panels, as files."""

import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from rap_core.clock_text import span_text
from rap_core.drive import Drive
from rap_core.files.cells import fold, join_list, whole_number
from rap_core.files.directory import Directory, naming_columns
from rap_core.files.issues import Findings
from rap_core.files.limits import file_bytes
from rap_core.files.sheet import Row
from rap_core.files.sources import sheet_for
from rap_core.files.table import Table
from rap_core.files.ties import PIN_FIELDS, directories, faculty_columns
from rap_core.files.timeline import Timeline
from rap_core.files.times import TimeColumns
from rap_core.files.writing import csv_text, iso_span, write_whole
from rap_core.model import Interview, LeftOut, Plan, Problem, Span

_FIELDS = ("slot", *PIN_FIELDS, "room", "reason")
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
        self._strict, self._slots = strict, drive.slots
        self._candidates, self._faculty = directories(drive)
        sheet = sheet_for("panels", path.name, file_bytes(path), findings)
        self._table = table = Table(sheet, "panels", _FIELDS, findings, self._candidates.matches)
        for_people = ("candidate name", "panel names", "when") if table.best("slot") else ()
        table.taken.update(
            c
            for c, heading in enumerate(table.headings)
            if fold(heading) in for_people
            and {"candidate", "panel", "start"} <= set(map(fold, table.headings))
        )
        self._slot, self._room, self._reason = map(table.column, ("slot", "room", "reason"))
        self._panel = faculty_columns(table, self._faculty, self._candidates)
        self._who = naming_columns(table, self._candidates, ("candidate",))
        self._timeline = Timeline(table, drive)
        self._times = TimeColumns(table, self._timeline)
        self._panel = self._panel or [table.need("panel", self._names_faculty)]
        self._numbers = {span: number for number, span in enumerate(self._slots)}
        self._starting = {span.start: span for span in reversed(self._slots)}

    def _names_faculty(self, cell: str) -> bool:
        return any(map(self._faculty.matches, self._faculty.split(cell)))

    def plan(self) -> Plan:
        interviews: dict[str, Interview] = {}
        left_out = {}
        for row in self._table.rows:
            who, panel = (
                self._people(self._candidates, row, self._who),
                self._people(self._faculty, row, self._panel),
            )
            try:
                slot, span = self._time(row)
            except ValueError as error:
                self._table.refuse(row, None, str(error))
                continue
            if not who:
                continue
            given = Interview(who[0], tuple(panel), slot, span, self._cell(row, self._room))
            if not panel or (
                self._cell(row, self._reason)
                and self._slot is not None
                and slot is None
                and span is None
            ):
                left_out[given.candidate] = LeftOut(
                    self._cell(row, self._reason) or "The file gives no panel."
                )
            elif (earlier := interviews.setdefault(given.candidate, given)) is not given:
                if len(panel) > 1 or (slot, span) not in (
                    (earlier.slot, earlier.span),
                    (None, None),
                ):
                    self._table.refuse(row, None, f"{given.candidate} has another row above.")
                interviews[given.candidate] = replace(
                    earlier, panel=tuple(dict.fromkeys([*earlier.panel, *panel]))
                )  # a row for each seat
        return Plan(interviews, {id: why for id, why in left_out.items() if id not in interviews})

    def _cell(self, row: Row, column: int | None) -> str:
        return "" if column is None else row.cells[column]

    def _people(self, people: Directory, row: Row, columns: list[int]) -> list[str]:
        one = people is self._candidates
        cells = [row.cells[column] for column in columns]
        said = cells[:1] if one else [text for cell in cells for text in people.split(cell)]
        if not self._strict and all(said) and all(len(people.matches(text)) < 2 for text in said):
            ids = [found[0].id if (found := people.matches(text)) else text for text in said]
        elif one:
            ids = [person.id] if (person := people.find(self._table, row, columns)) else []
        else:
            ids = [person.id for person in people.find_all(self._table, row, columns)]
        if len(set(ids)) < len(ids):
            self._table.refuse(row, columns[0], "The panel has the same person twice.")
        return ids

    def _time(self, row: Row) -> tuple[int | None, Span | None]:
        """A time outranks a slot's number, which changes whenever the calendar does."""
        when, cell = self._times.read(row), self._cell(row, self._slot)
        number = whole_number(re.sub(r"(?i)^(slot|session|round|s) ?", "", cell))
        if cell and number is None and when:
            when = self._timeline.read(cell).completed(when)
        if when and when.first.clock:
            start = self._timeline.moment(when)
            span = self._timeline.spans(when, self._timeline.slot_length)[0]
            span = span if when.last.clock else self._starting.get(start, span)
            if self._strict and self._slots and span not in self._numbers:
                raise ValueError("None of the drive's slots is at this time.")
            if self._slots or not number:
                return self._numbers.get(span), span
            return number - 1, span
        if number is None:
            return None, None
        if number < 1 or (self._strict and 0 < len(self._slots) < number):
            raise ValueError(
                f"There is no slot {number}. They count from 1{f' to {len(self._slots)}' if self._slots else ''}."
            )
        if not self._slots:
            return number - 1, None
        return (number - 1, self._slots[number - 1]) if number <= len(self._slots) else (None, None)
