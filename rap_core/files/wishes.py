"""The table of wishes: who wants, or would rather not have, whom."""

from typing import Literal

from rap_core.drive import Drive
from rap_core.files.conflicts_and_pins import PAIR_FIELDS, Sides
from rap_core.files.people.directory import role_named
from rap_core.files.sheets.cells import slug, tick
from rap_core.files.sheets.issues import Findings, quoted
from rap_core.files.sheets.sheet import Row, Sheet
from rap_core.files.sheets.table import Table
from rap_core.model import Wish

Side = Literal["candidate", "faculty"]
NO_WISH = "neither"
_SIDES: dict[str | None, Side] = {"candidates": "candidate", "faculty": "faculty"}


def read_wishes(sheet: Sheet, drive: Drive, findings: Findings) -> set[Wish]:
    sides = Sides(drive)
    table = Table(sheet, "wishes", ("from", "wish", *PAIR_FIELDS), findings, sides.names_anyone)
    if not table.rows:
        return set()
    whose, answer = table.column("from"), table.column("wish")
    who, theirs = sides.columns(table)
    theirs = theirs or [table.need("faculty")]
    if answer is None:  # a column of noes must not pass for a list of whom people want
        answer = table.choose("wish", [c for c in table.spare() if table.only_ticks(c)])
    table.note_unused()
    wishes: set[Wish] = set()
    for row in table.rows:
        by, wanted = _side(table, row, whose), _wanted(table, row, answer)
        faculty = sides.faculty.find_all(table, row, theirs)
        candidates = sides.candidates.find_each(table, row, who)
        if by is None or wanted is None:
            continue
        pairs = [(c.id, f.id) for c in candidates for f in faculty]
        if any(Wish(*pair, by, not wanted) in wishes for pair in pairs):
            table.refuse(row, answer, "A row above says the opposite. Keep one of the two.")
        else:
            wishes.update(Wish(*pair, by, wanted) for pair in pairs)
    return wishes


def _side(table: Table, row: Row, column: int | None) -> Side | None:
    if column is None:
        question, choices = "Whose wishes are these?", ("candidates", "faculty")
        told = table.findings.insist(table.where(), question, "wishes.whose", choices)
        return _SIDES[told]
    if (side := _SIDES.get(role_named(cell := row.cells[column]))) is None:
        table.refuse(row, column, f'{quoted(cell)} is neither "candidate" nor "faculty".')
    return side


def _wanted(table: Table, row: Row, column: int | None) -> bool | None:
    """None where the row gives no wish."""
    if column is None:
        return True
    if not (cell := row.cells[column]):
        table.findings.note(table.where(None, column), "An empty cell is read as no wish.")
        return None
    # Among ratings, 1 is no tick. A cross may as well strike someone out.
    if cell.isalpha() and cell.casefold() != "x" and tick(cell) is not None:
        return tick(cell)
    question, key = (
        f"Does {quoted(cell)} mean that they want to meet?",
        f"wishes.answer.{slug(cell)}",
    )
    told = table.findings.ask(table.where(row, column), question, key, ("yes", "no", NO_WISH))
    return {"yes": True, "no": False}.get(told or NO_WISH)
