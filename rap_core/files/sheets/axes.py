"""The axes of a grid, which may be turned either way and have several rows or columns of labels.

Whatever it was, a grid is brought to one shape: a person to a row, and one heading to a column.
"""

import re
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from itertools import zip_longest

from rap_core.files.sheets.cells import tick
from rap_core.files.sheets.sheet import Row, Sheet

WhoIs = Callable[[str], Sequence[Hashable]]
"""Those whom a cell could name."""

MOST_LABELS = 8  # columns before a grid's answers begin
SAMPLED = 40
_NAME_PART = re.compile(
    r"(?i)\b((first|last|given|family|sur|fore|vor|nach)[ _]?name|first|last)\b"
)


def someone(who_is: WhoIs, cell: str) -> Hashable | None:
    """A 1 is a tick far more often than it is someone's id."""
    return next(iter(who_is(cell)), None) if cell and tick(cell) is None else None


def first_person(sheet: Sheet, who_is: WhoIs) -> tuple[int, int] | None:
    """The row and the column in which someone is first named down the side."""
    for at, row in enumerate(sheet.rows[:SAMPLED]):
        for column, cell in enumerate(row.cells[:MOST_LABELS]):
            if someone(who_is, cell) or (cell and not column and who_is(cell)):
                return at, column
    return None


def turned(sheet: Sheet, top: int = 0) -> Sheet:
    """With rows and columns swapped. The rows above `top` stay, as its title."""
    columns = zip_longest(*(row.cells for row in sheet.rows[top:]), fillvalue="")
    rows = [Row(n, list(cells)) for n, cells in enumerate(columns, 1) if any(cells)]
    title = " ".join(cell for row in sheet.rows[:top] for cell in row.cells if cell)
    where = f"{sheet.where} (rows and columns swapped)"
    return replace(sheet, where=where, rows=rows, caption=f"{sheet.caption} {title}".strip())


def people_down(sheet: Sheet, who_is: WhoIs) -> Sheet:
    """Turned if its people stand across the top, and with their names in one piece."""
    upright = names_joined(sheet, who_is)
    down = _most_down(upright, who_is)
    rows = sheet.rows[:SAMPLED]
    top = next((n for n, row in enumerate(rows) if sum(map(bool, row.cells)) > 1), 0)
    corner = replace(sheet, rows=[Row(row.number, row.cells[:SAMPLED]) for row in rows])
    sample = names_joined(turned(corner, top), who_is)
    if (across := _most_down(sample, who_is)) < max(down, 1):
        return upright
    row, column = first_person(upright, who_is) or (0, 0)
    if across == down and (row != top or column == 0):
        return upright  # a lone person is across the top only with labels beside and none above
    return names_joined(turned(sheet, top), who_is)


def _most_down(sheet: Sheet, who_is: WhoIs) -> int:
    columns = zip_longest(*(row.cells[:MOST_LABELS] for row in sheet.rows[:SAMPLED]), fillvalue="")
    return max((len({someone(who_is, c) for c in cells} - {None}) for cells in columns), default=0)


def names_joined(sheet: Sheet, who_is: WhoIs) -> Sheet:
    """Where two columns name people only together, the first takes in the second."""
    rows = [row.cells for row in sheet.rows[:SAMPLED]]
    for left in range(min(max(map(len, rows), default=0) - 1, MOST_LABELS)):
        pairs = [cells[left : left + 2] for cells in rows if all(cells[left : left + 2])]
        pairs = [pair for pair in pairs if len(pair) == 2]
        together = sum(bool(who_is(" ".join(pair))) for pair in pairs)
        if together > max((sum(bool(who_is(p[n])) for p in pairs) for n in (0, 1)), default=0):
            joined = [row._replace(cells=_joined(row.cells, left)) for row in sheet.rows]
            return names_joined(replace(sheet, rows=joined), who_is)
    return sheet


def _joined(cells: list[str], left: int) -> list[str]:
    pair = cells[left : left + 2]
    is_heading = len(pair) == 2 and any(map(_NAME_PART.search, pair))
    whole = _NAME_PART.sub("Name", pair[0]) if is_heading else " ".join(filter(None, pair))
    return [*cells[:left], *[whole, ""][: len(pair)], *cells[left + 2 :]]


def labels(rows: Sequence[Sequence[str]]) -> list[list[str]]:
    """For each column, its cell in each row of headings.

    A cell of an upper row speaks for the empty ones to its right, as far as the next cell in
    its own row or in one above it.
    """
    held, columns = [""] * (len(rows) - 1), []
    for *upper, lowest in zip_longest(*rows, fillvalue=""):
        changed = False
        for level, cell in enumerate(upper):
            label = cell or ("" if changed else held[level])
            changed, held[level] = changed or label != held[level], label
        columns.append([*held, lowest] if lowest or any(upper) else [""] * len(rows))
    return columns
