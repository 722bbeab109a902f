"""One roster that is spread over several sheets, such as one for each department."""

import re
from collections.abc import Sequence
from itertools import count

from rap_core.files.people.roster_columns import FIELDS
from rap_core.files.sheets.headings import Match
from rap_core.files.sheets.issues import Findings
from rap_core.files.sheets.sheet import Row, Sheet
from rap_core.files.sheets.table import Table
from rap_core.folding import fold
from rap_core.phrases import listed

_NAMING = {"id", "name", "email", "last_name"}
_ANOTHER_STATE = re.compile(
    r"\b(old|new|copy|backup|draft|final|v ?\d|version|previous|last year|(19|20)\d\d|archive\w*"
    r"|reject\w*|withdr\w+|wait\w*|short ?list\w*|selected|declined|ineligible|retired|former"
    r"|example|sample|template|test|all)\b"
)
"""Such a sheet may have the same columns as the roster, and be no part of it."""


def is_a_roster(sheet: Sheet) -> bool:
    return bool(_fields(sheet) & _NAMING)


def are_departments(sheets: Sequence[Sheet]) -> bool:
    """Whether the sheets are plainly parts of one list: alike in kind, with different people."""
    if any(_ANOTHER_STATE.search(fold(sheet.name)) for sheet in sheets):
        return False
    kinds = {frozenset(_fields(sheet) & {"name", "topics", "last_name"}) for sheet in sheets}
    if len(kinds) > 1 or not all(map(is_a_roster, sheets)):
        return False
    people = [_people(_table(sheet, Findings())) for sheet in sheets]
    everyone = set[str]().union(*people)
    return sum(map(len, people)) - len(everyone) <= min(map(len, people)) / 2


def as_one(sheets: Sequence[Sheet], findings: Findings) -> Sheet:
    """Their columns are lined up by heading, in whatever order each has them."""
    if len(sheets) == 1:
        return sheets[0]
    tables = [_table(sheet, findings) for sheet in sheets]
    headings: dict[tuple[str, int], str] = {}
    for table in tables:
        headings |= {
            k: h for k, h in zip(_keys(table), table.headings, strict=True) if k not in headings
        }
    rows = [Row(tables[0].header.number, list(headings.values()), sheets[0].where)]
    for table in tables:
        place = {key: column for column, key in enumerate(_keys(table))}
        order = [place.get(key) for key in headings]
        for row in table.rows:
            cells = ["" if column is None else row.cells[column] for column in order]
            rows.append(Row(row.number, cells, table.sheet.where))
    where = sheets[0].where.partition(', sheet "')[0]
    parts = listed((f"{table.sheet.name} ({len(table.rows):,})" for table in tables), 20)
    findings.note(where, f"These are read as one list, with so many rows each: {parts}.")
    return Sheet(where, sheets[0].name, rows)


def _table(sheet: Sheet, findings: Findings) -> Table:
    return Table(sheet, "roster", FIELDS, findings)


def _fields(sheet: Sheet) -> set[str]:
    return (
        {field for field, sure in _table(sheet, Findings()).matches if sure}
        if sheet.rows
        else set()
    )


def _people(table: Table) -> set[str]:
    columns = [c for field in ("name", "first_name", "last_name") for c in table.best(field)]
    columns = columns or table.best("email") or table.best("id")
    return {fold(" ".join(row.cells[c] for c in columns)) for row in table.rows}


def _keys(table: Table) -> list[tuple[str, int]]:
    """What is "Research areas" in one sheet is "Topics" in another."""
    keys: list[tuple[str, int]] = []
    for heading, (field, sure) in zip(table.headings, table.matches, strict=True):
        is_the_one = sure >= Match.SYNONYM or (sure and field in (*_NAMING, "topics"))
        name = field if is_the_one and len(table.named(field)) == 1 else fold(heading)
        keys.append(next((name, n) for n in count() if (name, n) not in keys))
    return keys
