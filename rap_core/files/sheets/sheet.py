"""Rows of text, whichever kind of file they came from."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple


class Row(NamedTuple):
    number: int
    """As a spreadsheet would show it."""
    cells: list[str]
    where: str = ""
    """Its own sheet, where a table is spread over several."""

    def with_cell(self, column: int, text: str) -> "Row":
        return self._replace(cells=[*self.cells[:column], text, *self.cells[column + 1 :]])


@dataclass(frozen=True)
class Sheet:
    where: str
    name: str
    """What its owner called it: the sheet's name, the file's, or both."""
    rows: list[Row]
    """Without those that are empty. Every cell is tidy."""
    separator: str = ""
    """What parted the cells of a text file."""
    caption: str = ""
    """What stood above it, before it was turned."""


def filled(rows: Iterable[list[str]]) -> list[Row]:
    return [Row(number, cells) for number, cells in enumerate(rows, 1) if any(cells)]


def letter(column: int) -> str:
    """A for 0, AA for 26."""
    return (letter(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
