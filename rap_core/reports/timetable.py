"""The timetable as pictures: one for a small drive, else one a day, or more for a long day."""

from collections.abc import Iterator, Mapping
from itertools import groupby
from math import ceil
from typing import NamedTuple

from rap_core.model import Plan, Problem
from rap_core.phrases import count
from rap_core.reports.canvas import (
    BLUE,
    GREY,
    LEFT,
    RIGHT,
    RULE,
    TALLEST,
    TINT,
    TOP,
    WIDTH,
    Canvas,
    Style,
    label,
    width,
)
from rap_core.reports.entries import Appointment, by_day, entries, room_names, seat_noun

_TIME, _NAME = Style(31, BLUE, bold=True), Style(32, bold=True)
_PANEL, _ROOM = Style(27, GREY), Style(27, BLUE)
_END = Style(23, BLUE)
_TEXT = 160
"""Where names begin, to the right of the times."""
_NAME_LINE, _PANEL_LINE, _DAY_BAND, _GAP = 50, 34, 60, 26
_BODY = TALLEST - TOP - 100


class _Row(NamedTuple):
    entry: Appointment
    panel: list[list[str]]
    """The panelists' names, line by line."""

    @property
    def height(self) -> int:
        return _NAME_LINE + _PANEL_LINE * len(self.panel)


def pictures(problem: Problem, plan: Plan, title: str) -> Iterator[tuple[str, bytes]]:
    timetable = entries(problem, plan)
    rooms = room_names(problem, timetable)
    for caption, rows in _pages(timetable, seat_noun(problem)):
        yield caption, _draw(Canvas(title, caption), rows, rooms)


def _pages(timetable: list[Appointment], noun: str) -> Iterator[tuple[str, list[_Row]]]:
    if not timetable:
        yield "Nobody is placed", []
    days = by_day(timetable)
    # Measuring names is slow, so a large drive measures each day only when it is drawn.
    if len(days) > 1 and len(timetable) * _NAME_LINE <= _BODY:
        rows = [_row(entry) for entry in timetable]
        if sum(row.height for row in rows) + _DAY_BAND * len(days) <= _BODY:
            yield f"{count(len(rows), noun)} on {len(days)} days", rows
            return
    for day in days:
        parts = _split([_row(entry) for entry in day])
        for number, part in enumerate(parts, 1):
            first, last = part[0].entry, part[-1].entry
            words = [first.day, count(len(day), noun)]
            if len(parts) > 1:
                words.append(f"page {number} of {len(parts)}")
            if first.slot and not first.day:
                several = f"Slots {first.slot} to {last.slot}"
                words[0] = first.time if first.slot == last.slot else several
                words[1] = f"{len(part)} of " * (len(parts) > 1) + words[1]
            yield ", ".join(filter(None, words)), part


def _row(entry: Appointment) -> _Row:
    lines: list[list[str]] = []
    free = 0.0
    for name in map(label, entry.panel):
        if not lines or width(name, _PANEL) > free:
            lines.append([])
            free = RIGHT - _TEXT
        lines[-1].append(name)
        free -= width(name, _PANEL) + _GAP
    return _Row(entry, lines)


def _split(rows: list[_Row]) -> list[list[_Row]]:
    """Pages of much the same length, which break within a slot only if it fills most of one."""
    total = sum(row.height for row in rows)
    even = total / ceil(total / _BODY)
    pages: list[list[_Row]] = [[]]
    used = 0
    for _, together in groupby(rows, lambda row: row.entry.time):
        slot = list(together)
        height = sum(row.height for row in slot)
        overflows = used + height > _BODY and height <= _BODY and used > _BODY / 2
        for row in slot:
            if (row is slot[0] and (overflows or used >= even)) or used + row.height > _BODY:
                pages.append([])
                used = 0
            pages[-1].append(row)
            used += row.height
    return pages


def _draw(canvas: Canvas, rows: list[_Row], rooms: Mapping[str, str]) -> bytes:
    y = TOP
    days = [list(day) for _, day in groupby(rows, lambda row: row.entry.day)]
    for day in days:
        if len(days) > 1:
            canvas.text(LEFT, y + 40, day[0].entry.day, Style(31, bold=True))
            y += _DAY_BAND
        for number, (time, together) in enumerate(groupby(day, lambda row: row.entry.time)):
            slot = list(together)
            if number % 2 == 0:
                canvas.box(0, y, WIDTH, sum(row.height for row in slot), TINT)
            start, _, end = time.partition("-")
            canvas.text(LEFT, y + 37, start, _TIME, _TEXT - LEFT - 16)
            canvas.text(LEFT, y + 71, end and f"to {end}", _END)
            for row in slot:
                if row is not slot[0]:
                    canvas.box(_TEXT, y, RIGHT - _TEXT, 1, RULE)
                _draw_row(canvas, y, row, rooms.get(row.entry.room, ""))
                y += row.height
    return canvas.png(y)


def _draw_row(canvas: Canvas, top: int, row: _Row, room: str) -> None:
    taken = canvas.text(RIGHT, top + 37, room, _ROOM, 300, "right") + _GAP if room else 0
    canvas.text(_TEXT, top + 37, label(row.entry.candidate), _NAME, RIGHT - _TEXT - taken)
    for number, line in enumerate(row.panel):
        x, baseline = float(_TEXT), top + 71 + number * _PANEL_LINE
        # Each name is drawn alone, so that right-to-left ones do not run together or swap.
        for name in line:
            if x > _TEXT:
                canvas.box(round(x - _GAP / 2 - 1), baseline - 11, 4, 4, GREY)
            x += canvas.text(x, baseline, name, _PANEL, RIGHT - x) + _GAP
