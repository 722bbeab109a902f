"""A table of candidates or faculty."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from rap_core.files.cells import EMAIL, fold, is_nothing, join_list, tick, whole_number
from rap_core.files.directory import Directory, role_named
from rap_core.files.entries import Entry, Repeats, identify
from rap_core.files.issues import quoted
from rap_core.files.roster_columns import RosterColumns
from rap_core.files.sheet import Row
from rap_core.files.table import Table
from rap_core.files.topic_lists import Cells
from rap_core.files.vocabulary import Vocabulary
from rap_core.model import Candidate, Faculty, Person

LONGEST_NAME = 200
HIGHEST_LIMIT = 1_000_000
_ROUNDED = re.compile(r"\d([.,]\d{1,5})?E\+[1-9]\d")
_NO_LIMIT = re.compile(r"no (limit|max\w*|preference)|unlimited|any|inf(inity)?|∞", re.IGNORECASE)

TopicsOf = Mapping[str, frozenset[str]]


class Roster:
    """Reads in two steps, because where one roster's lists part can depend on the other's."""

    def __init__(self, table: Table, vocabulary: Vocabulary, needs_topics: bool) -> None:
        self.table, self.columns = table, RosterColumns(table, vocabulary, needs_topics)
        self.entries: dict[str, Entry] = {}
        self._given = given = self._read_rows()
        people = {entry.id or entry.email or entry.name for entry in given}
        self._a_row_a_topic = self.columns.timestamp is None and len(people) <= 0.75 * len(given)
        self.typed, self.ticked = Cells(plain=self._a_row_a_topic), Cells(plain=True)
        for entry in given:
            for row, column in self._topic_cells(entry):
                self.typed.add(row.cells[column], partial(table.where, row, column))
            self.ticked.add(entry.ticked, table.where)
        vocabulary.learn(self.typed)
        vocabulary.learn(self.ticked)

    def people(self, typed: TopicsOf, ticked: TopicsOf, known: Sequence[Person]) -> list[Person]:
        """Those in the table, each laid over what is `known` of them."""
        for entry in self._given:
            lists = (typed[row.cells[column]] for row, column in self._topic_cells(entry))
            entry.topics = ticked[entry.ticked].union(*lists)
        identify(self._given, Directory(known, "person"), self.table)
        settled = Repeats(self.table, self.columns, self._a_row_a_topic).settled(self._given)
        self.entries = {entry.id: entry for entry in settled}
        kind = Faculty if self.table.kind == "faculty" else Candidate
        before = {person.id: person for person in known}
        return [_laid_over(before.get(e.id) or kind(e.id, e.id), e) for e in settled]

    def _topic_cells(self, entry: Entry) -> Iterator[tuple[Row, int]]:
        return ((row, column) for row in entry.rows for column in self.columns.topics)

    def _read_rows(self) -> list[Entry]:
        entries: list[Entry] = []
        above = None
        for row in self._rows_of_this_role():
            entry = self._entry(row)
            if entry is None or entry.id or entry.name or entry.email:
                entries += [entry] if entry else []
                above = entry
            elif above and all(
                c in self.columns.topics for c, cell in enumerate(row.cells) if cell
            ):
                above.rows.append(row)  # more topics of the person above
            else:
                self.table.refuse(row, None, "The row has no id, name or e-mail address.")
        return entries

    def _rows_of_this_role(self) -> list[Row]:
        rows, column = self.table.rows, self.columns.role
        if column is None:
            return rows
        roles = {cell: role_named(cell) for cell in {row.cells[column] for row in rows}}
        if self.table.kind not in roles.values():
            return rows  # "Lecturer" may be what the candidates are today
        return [row for row in rows if roles[row.cells[column]] in (None, self.table.kind)]

    def _entry(self, row: Row) -> Entry | None:
        """None once the row has been refused."""
        columns, cells = self.columns, row.cells
        id = "" if columns.id is None else cells[columns.id]
        name = " ".join(" ".join(cells[column] for column in columns.name).split())
        ticked = [marks[cells[c]] for c, marks in columns.ticked.items() if cells[c] in marks]
        if (facts := self._facts(row)) is None:
            return None
        if id.count(" ") > 1 and columns.name and sum(map(bool, cells)) == 1:
            trouble = f"{quoted(id)} is not a person. Delete the row."
        elif max(len(id), len(name)) > LONGEST_NAME:
            trouble = f"An id or a name can have at most {LONGEST_NAME} characters."
        elif _ROUNDED.fullmatch(id):
            trouble = f"A spreadsheet has rounded this id to {id}. Format the column as text."
        else:
            return Entry([row], id, name, self._email(row), facts, join_list(ticked))
        self.table.refuse(row, None, trouble)
        return None

    def _email(self, row: Row) -> str:
        if (column := self.columns.email) is None or is_nothing(cell := row.cells[column]):
            return ""
        if found := EMAIL.search(cell):
            return found[0]
        if cell.casefold() != "anonymous":
            message = f"{quoted(cell)} is not an e-mail address, and is left out."
            self.table.findings.note(self.table.where(row, column), message)
        return ""

    def _facts(self, row: Row) -> dict[str, Any] | None:
        facts = {}
        for name, column in self.columns.facts.items():
            try:
                facts[name] = _fact(name, row.cells[column])
            except ValueError as error:
                self.table.refuse(row, column, str(error))
        return facts if len(facts) == len(self.columns.facts) else None


def _fact(name: str, cell: str) -> object:
    if name == "dossier":
        return "" if is_nothing(cell) else cell
    if name in ("lead", "suggested"):
        if (ticked := tick(cell)) is None and fold(cell) not in (name, "chair"):
            raise ValueError(f'{quoted(cell)} is neither "yes" nor "no".')
        return ticked is not False
    if is_nothing(cell) or _NO_LIMIT.fullmatch(cell):
        return None
    number = whole_number(cell)
    if number is None or number > HIGHEST_LIMIT:
        advice = "Write one such as 12, or leave it empty."
        raise ValueError(f"{quoted(cell)} is not a whole number. {advice}")
    return number


def _laid_over(old: Person, entry: Entry) -> Person:
    """An empty cell erases no name, address or topics."""
    facts: dict[str, Any] = {"name": entry.name or old.name, "email": entry.email or old.email}
    facts |= entry.facts
    if not entry.topics:
        facts.pop("suggested", None)
    elif entry.topics != old.topics:
        facts = {"topics": entry.topics, "suggested": False} | facts
    return replace(old, **facts)
