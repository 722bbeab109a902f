"""Polls as their tools export them, brought to one row of headings with a person to a row."""

from collections.abc import Sequence
from dataclasses import replace

from rap_core.files.forms.drive_calendar import is_when
from rap_core.files.sheets.headings import match
from rap_core.files.sheets.sheet import Row, Sheet
from rap_core.files.sheets.table import HEADER_WITHIN, Test

MOST_HEADER_ROWS = 3  # Doodle's are the month, the day and the time


def as_poll(sheet: Sheet, is_person: Test) -> tuple[Sheet, int] | None:
    """The sheet and where its header is, or None if it has no days or times for headings."""
    top = [row.cells for row in sheet.rows[:HEADER_WITHIN]]
    people = (i for i, cells in enumerate(top) if any(map(is_person, filter(None, cells[:4]))))
    if (first := next(people, None)) is None:
        return None
    side = [cells[0] for cells in top[first + 1 : first + 4]]
    if side and all(map(is_when, side)) and not any(map(is_when, top[first])):
        return _turned(sheet, first), 0
    # The header need not be just above the first known person: a stranger may come before.
    best: tuple[int, int, list[str]] = (0, 0, [])
    for end in range(first):
        # Under any other first cell, times are a stranger's own, or the date of the export.
        if not top[end][0] or any(map(_names_people, top[end][:4])):
            for start in range(end, max(end - MOST_HEADER_ROWS, -1), -1):
                header = _stacked(top[start : end + 1])
                if (count := sum(map(is_when, header))) >= max(best[0], 1):
                    best = count, end, header
    count, at, header = best
    rows = [*sheet.rows[:at], Row(sheet.rows[at].number, header), *sheet.rows[at + 1 :]]
    return (replace(sheet, rows=rows), at) if count else None


def _names_people(heading: str) -> bool:
    return bool(match(heading, ("person", "name", "id", "email"))[1])


def _turned(sheet: Sheet, first: int) -> Sheet:
    """For a poll with people across the top and times down the side."""
    width = len(sheet.rows[first].cells)
    columns = zip(*((row.cells + [""] * width)[:width] for row in sheet.rows[first:]), strict=True)
    rows = [Row(n, list(cells)) for n, cells in enumerate(columns, 1) if any(cells)]
    rows[0].cells[0] = "name"
    return replace(sheet, where=f"{sheet.where} (rows and columns swapped)", rows=rows)


def _stacked(rows: Sequence[list[str]]) -> list[str]:
    """Each of the upper rows' cells speaks for the empty ones to its right."""
    above, joined = [""] * (len(rows) - 1), []
    for column in range(max(map(len, rows))):
        *upper, lowest = [cells[column] if column < len(cells) else "" for cells in rows]
        above = [cell or earlier for cell, earlier in zip(upper, above, strict=True)]
        whole = " ".join(filter(None, [*above, lowest]))
        joined.append(whole if lowest and is_when(whole) else lowest or " ".join(upper).strip())
        above = above if is_when(whole) else [""] * len(above)
    return joined
