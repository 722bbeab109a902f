"""Polls and grids of times, however they are laid out, brought to one row of headings."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from rap_core.files.forms.moments import has_times, is_part_of_a_time, mentions_a_time
from rap_core.files.sheets import axes
from rap_core.files.sheets.axes import SAMPLED, WhoIs
from rap_core.files.sheets.headings import is_known, names, speaks_of_availability
from rap_core.files.sheets.sheet import Row, Sheet

MOST_HEADER_ROWS = 5  # a question, the month, the day, the start and the end
_MIDNIGHT = re.compile(r"(?<=\d)[ T]00:00(:00)?$")  # which some programs add to every date


def as_poll(sheet: Sheet, who_is: WhoIs) -> tuple[Sheet, int | None]:
    """The sheet with a person to a row, and where its header is if that has days or times."""
    upright = axes.people_down(sheet, who_is)
    if (first := axes.first_person(upright, who_is)) is None:
        return sheet, None
    if not (header := _header_rows(upright, *first)):
        is_turned = upright.where != sheet.where
        return _with_spill_gathered(sheet if is_turned else upright, first[0]), None
    rows = upright.rows
    headings = [_heading(parts) for parts in axes.labels([rows[n].cells for n in header])]
    above = [row for n, row in enumerate(rows[: header[-1]]) if n not in header]
    stacked = Row(rows[header[-1]].number, headings)
    return replace(upright, rows=[*above, stacked, *rows[header[-1] + 1 :]]), len(above)


def _header_rows(sheet: Sheet, first: int, column: int) -> list[int]:
    """Of the rows above the first known person. Others there are titles, or strangers."""
    above = [row.cells for row in sheet.rows[:first]]
    answers = {
        cell for row in sheet.rows[first : first + SAMPLED] for cell in row.cells[column + 1 :]
    }
    width = max(len(row.cells) for row in sheet.rows[: first + 1]) - column - 1
    answers_are_times = 3 * sum(map(has_times, answers)) > len(answers)

    def times(cells: Sequence[str]) -> int:
        return sum(map(_labels_a_time, cells[column + 1 :]))

    def is_header(cells: Sequence[str]) -> bool:
        corner = cells[column] if column < len(cells) else ""
        is_no_person = (
            not corner or is_known(corner) or names(corner, "name") or "month" in corner.casefold()
        )
        is_full = 2 * times(cells) > width and not answers_are_times
        return (
            bool(times(cells))
            and not _only_counts(cells[column + 1 :])
            and (is_no_person or is_full)
        )

    found = [n for n, cells in enumerate(above) if is_header(cells)]
    if any(sum(map(_is_an_end, cells)) > 1 for cells in above[: min(found, default=0)]):
        return []  # a list of stretches, which begins with a stranger
    found = found or [n for n, cells in enumerate(above) if 2 * times(cells) > width][:1]
    found = [n for n in found if n > found[-1] - MOST_HEADER_ROWS]
    # A row that only counts the columns, or the year above them, must not be taken for a time.
    if not any(mentions_a_time(cell) for n in found for cell in above[n][column + 1 :]):
        return []
    under = range(found[-1] + 1, first)
    found += [n for n in under if sum(map(_is_an_end, above[n])) > 1][:1]
    question = found[0] - 1
    asks = (
        question >= 0
        and not above[question][0]
        and any(map(speaks_of_availability, above[question]))
    )
    return [question, *found] if asks else found


def _labels_a_time(cell: str) -> bool:
    return bool(cell) and (is_part_of_a_time(cell) or mentions_a_time(cell))


def _only_counts(cells: Sequence[str]) -> bool:
    said = [cell for cell in cells if cell]
    return said == [str(n) for n in range(1, len(said) + 1)] or set(said) <= {"0", "1"}


def _is_an_end(cell: str) -> bool:
    return is_known(cell) and (names(cell, "start") or names(cell, "end"))


def _heading(parts: Sequence[str]) -> str:
    """One heading from a column's labels, in the order in which a time is said."""
    said = list(dict.fromkeys(filter(None, parts)))
    if len(said) < 2 or not any(map(_labels_a_time, said)):
        return " ".join(said[-1:])
    if not _labels_a_time(said[-1]) and not _is_an_end(said[-1]) and not parts[0]:
        return said[-1]
    said = [_MIDNIGHT.sub("", part) for part in said]
    has_hours = any(re.search(r"\d[:h]\d|\d ?[ap]m|\d-\d\d?$", part.casefold()) for part in said)
    lacks_a_day = any(is_part_of_a_time(p) and not has_times(p) and not p.isdecimal() for p in said)
    if (
        said[-1].isdecimal()
        and len(said[-1]) < 3
        and not has_hours
        and not (lacks_a_day and not any(map(str.isdecimal, said[:-1])))
    ):
        said[-1] += ":00"
    return " ".join(said)


def _with_spill_gathered(sheet: Sheet, first: int) -> Sheet:
    """Some tools give each of a person's times a cell, under one heading for them all."""
    if not 0 < first < len(sheet.rows):
        return sheet
    header = sheet.rows[first - 1].cells
    last = max(column for column, heading in enumerate(header) if heading)
    sample = [row.cells for row in sheet.rows[first : first + SAMPLED]]
    others = (
        c
        for cells in sample
        for n, c in enumerate(cells[:last])
        if not names(header[n], "timestamp")
    )
    if not last or _is_an_end(header[last]) or any(map(has_times, others)):
        return sheet
    rows = [
        row._replace(cells=[*row.cells[:last], times])
        if any(row.cells[last + 1 :])
        and has_times(times := ", ".join(filter(None, row.cells[last:])))
        else row
        for row in sheet.rows[first:]
    ]
    return replace(sheet, rows=[*sheet.rows[:first], *rows])


def as_sign_up_list(sheet: Sheet, names_people: Callable[[str], bool]) -> Sheet | None:
    """A row for each filled cell, where times are on the axes and people in the cells."""
    top = [row.cells for row in sheet.rows[:SAMPLED]]
    filled = [
        (n, c)
        for n, cells in enumerate(top)
        for c, cell in enumerate(cells[:SAMPLED])
        if cell and not cell.isdecimal() and names_people(cell)
    ]
    if not filled:
        return None
    first, left = filled[0][0], min(column for _, column in filled)
    header = [cells for cells in top[:first] if any(map(_labels_a_time, cells[left:]))]
    headings = [_heading(parts) for parts in axes.labels(header)] if header else []
    if not all(c < len(headings) and mentions_a_time(headings[c]) for _, c in filled):
        return None
    first = max(n for n in range(first) if top[n] in header) + 1
    left = next(c for c, heading in enumerate(headings) if mentions_a_time(heading))
    body = sheet.rows[first:]
    cells = [cell for row in body[:SAMPLED] for cell in row.cells[left:SAMPLED] if cell]
    if 2 * len(filled) <= len(cells):
        return None  # that was a title with a date in it, above some other table
    sides = axes.labels(
        [[(row.cells + [""] * left)[c] for row in body] for c in range(left)] or [[""] * len(body)]
    )
    rows = [
        Row(row.number, [cell, " ".join(filter(None, [heading, *filter(_labels_a_time, side)]))])
        for row, side in zip(body, sides, strict=True)
        for heading, cell in zip(headings[left:], row.cells[left:], strict=False)
        if cell
    ]
    title = " ".join(cell for cells in top[:first] if cells not in header for cell in cells)
    return replace(
        sheet, rows=[Row(sheet.rows[first - 1].number, ["name", "when"]), *rows], caption=title
    )
