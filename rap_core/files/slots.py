"""The table of slots."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import UTC, datetime, timedelta

from rap_core.drive import Drive
from rap_core.files.forms.drive_calendar import DriveCalendar
from rap_core.files.forms.moments import has_times, read_times
from rap_core.files.forms.time_columns import TIME_FIELDS, TimeColumns
from rap_core.files.sheets.cells import whole_number
from rap_core.files.sheets.issues import Findings
from rap_core.files.sheets.sheet import Row, Sheet
from rap_core.files.sheets.table import Table
from rap_core.model import Span
from rap_core.times.clock_text import offset_text
from rap_core.times.grammar import Habits

LONGEST_SLOT = timedelta(hours=22)
LONGEST_USUAL = timedelta(hours=4)
_BREAK = re.compile(r"(lunch|tea|coffee)( break)?|break", re.IGNORECASE)


def with_slots(sheet: Sheet, drive: Drive, zone_is_set: bool, findings: Findings) -> Drive:
    """The drive with these slots and, unless its zone is set, their offset as its zone."""
    table = Table(sheet, "slots", (*TIME_FIELDS, "minutes"), findings, is_data=has_times)
    if not table.rows:
        return drive
    refused = len(findings.refused)
    drive = drive if zone_is_set else _in_zone_of(table, drive)
    slots = _slots(table, drive)
    findings.blocking += findings.refused[refused:]  # a calendar with holes would move people
    return replace(drive, listed_slots=() if slots == drive.config.slots() else slots)


def _slots(table: Table, drive: Drive) -> tuple[Span, ...]:
    columns = TimeColumns(table, DriveCalendar(table, replace(drive, listed_slots=())))
    minutes, usual, slots = table.column("minutes"), drive.config.slot_minutes, set()
    columns.require()
    for row in _slot_rows(table, columns.day):
        said = str(usual) if minutes is None else re.sub(" ?min.*", "", row.cells[minutes])
        length = timedelta(minutes=min(whole_number(said) or 0, 24 * 60))
        for span in columns.spans(row, length or None):
            if span.end - span.start > LONGEST_SLOT:
                columns.refuse(row, "A slot needs a time of day, and must be shorter than a day.")
            elif span.end - span.start > LONGEST_USUAL:
                advice = "To cut a day into slots, set days and hours in drive.toml instead."
                table.findings.note(table.where(), f"Each row is one slot, however long. {advice}")
            slots.add(span)
    table.note_unused()
    if minutes is None and columns.lacked_an_end:
        table.findings.note(table.where(), f"A slot that has no end lasts {usual} minutes.")
    return tuple(sorted(slots))


def _slot_rows(table: Table, day: int | None) -> Iterator[Row]:
    """As in a printed timetable, a date holds until the next, and lunch is no slot."""
    date = ""
    for row in table.rows:
        date = "" if day is None else row.cells[day] or date
        if any(map(_BREAK.fullmatch, row.cells)):
            table.findings.note(table.where(row), "The row is left out, as a break.")
        else:
            yield row if day is None else row.with_cell(day, date)


def _in_zone_of(table: Table, drive: Drive) -> Drive:
    for cell in filter(has_times, table.rows[0].cells):
        try:
            habits = Habits("day-first", True, drive.config.zone)
            first = read_times(cell, habits, len(table.headings) > 1)[0].first
        except ValueError:
            return drive  # reported with its row
        if first.zone:
            name = getattr(first.zone, "key", None) or offset_text(datetime.now(UTC), first.zone)
            config = drive.config.model_copy(update={"time_zone": name.removesuffix("+00:00")})
            return replace(drive, config=config)
    message = "Times with no zone are read in UTC. For another, set time_zone in drive.toml."
    table.findings.note(table.sheet.where, message)
    return drive
