"""A table of candidates or faculty."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from rap_core.files.people.directory import Directory, role_named
from rap_core.files.people.entries import Repeats, RosterEntry
from rap_core.files.people.identity import identify
from rap_core.files.people.roster_columns import RosterColumns, is_void
from rap_core.files.sheets.cells import (
    EMAIL,
    FAILED_FORMULA,
    is_nothing,
    join_list,
    labels,
    split_list,
    tick,
    whole_number,
)
from rap_core.files.sheets.issues import quoted
from rap_core.files.sheets.sheet import Row
from rap_core.files.sheets.table import Table
from rap_core.files.topics.topic_lists import Cells
from rap_core.files.topics.vocabulary import Vocabulary
from rap_core.folding import fold
from rap_core.model import Candidate, Faculty, Person
from rap_core.phrases import count, listed
from rap_core.times.zones import parse_zone

LONGEST_NAME = 200
HIGHEST_LIMIT = 1_000_000
_ROUNDED = re.compile(r"\d([.,]\d{1,5})?E\+[1-9]\d")
_NO_ID = ("-", "--", "–", "—", "n/a", "#n/a")
_FOOTER = re.compile(r"(totals?|generated|exported|printed|note|page)\b.*[\d:].*", re.IGNORECASE)
_NO_LIMIT = re.compile(r"no (limit|max\w*|preference)|unlimited|any|inf(inity)?|∞", re.IGNORECASE)
_AROUND_A_LIMIT = re.compile(r"(?i)^(max(imum)?\.?|up to|at most) | (max\w*|at most|interviews?)$")
_RANGE = re.compile(r"(\d{1,3})(?: ?[-–] ?| to | or )(\d{1,3})")
LEAVE_OUT, TAKE_IN = "leave them out", "take them in"

TopicsOf = Mapping[str, frozenset[str]]


class Roster:
    """Reads in two steps, because where one roster's lists part can depend on the other's."""

    def __init__(
        self, table: Table, vocabulary: Vocabulary, needs_topics: bool, groups: Sequence[str]
    ) -> None:
        """`groups` are those that the drive already knows, whose spelling holds."""
        self.table, self.columns = table, RosterColumns(table, vocabulary, needs_topics, groups)
        self._groups = {fold(group): group for group in reversed(groups)}
        self.entries: dict[str, RosterEntry] = {}
        self._given = given = self._read_rows()
        people = {entry.id or entry.email or entry.name for entry in given}
        repeats = self.columns.timestamp is None and len(people) <= 0.75 * len(given)
        self._a_row_a_topic = repeats or len(given) > len(table.rows)
        self.typed, self.ticked = Cells(plain=self._a_row_a_topic), Cells(plain=True)
        lists = [*self.columns.topics, *self.columns.also]
        for entry in given:
            for row, column in _cells(entry, lists):
                self.typed.add(row.cells[column], partial(table.where, row, column))
            if self.columns.ticked:
                self.ticked.add(entry.ticked, table.where)
                self.ticked.add(entry.ticked_also, table.where)
        vocabulary.learn(self.typed)
        vocabulary.learn(self.ticked)

    def people(self, typed: TopicsOf, ticked: TopicsOf, known: Sequence[Person]) -> list[Person]:
        """Those in the table, each laid over what is `known` of them."""
        for entry in self._given:
            lists = (typed[row.cells[c]] for row, c in _cells(entry, self.columns.topics))
            entry.topics = ticked.get(entry.ticked, entry.topics).union(*lists)
            if self.columns.also or entry.ticked_also:
                lists = (typed[row.cells[c]] for row, c in _cells(entry, self.columns.also))
                entry.also = ticked.get(entry.ticked_also, entry.also).union(*lists)
        identify(self._given, Directory(known, "person"), self.table, self.columns.id)
        settled = Repeats(self.table, self.columns, self._a_row_a_topic).settled(self._given)
        self.entries = {entry.id: entry for entry in settled}
        kind = Faculty if self.table.kind == "faculty" else Candidate
        before = {person.id: person for person in known}
        people = [_laid_over(before.get(e.id) or kind(e.id, e.id), e) for e in settled]
        self._note_gaps(people)
        return people

    def _note_gaps(self, people: Sequence[Person]) -> None:
        columns, table = self.columns, self.table
        unnamed = [p.id for p in people if p.name == p.id and not self.entries[p.id].name]
        if columns.name and unnamed:
            message = f"People with no name, who go by their id or address: {len(unnamed):,}."
            table.findings.note(table.where(self.entries[unnamed[0]].row), message)
        if self._a_row_a_topic and len(self._given) > len(people) and columns.id is None:
            table.findings.note(table.where(), "Rows that share a name are read as one person.")
        rows = (entry.row for entry in self.entries.values())
        if columns.id is not None and (row := next((r for r in rows if not self._id(r)), None)):
            message = "Those with no id go by their e-mail address or name."
            table.findings.note(table.where(row, columns.id), message)

    def _read_rows(self) -> list[RosterEntry]:
        entries: list[RosterEntry] = []
        above, topics = None, set(self.columns.topics)
        for row in self._rows_of_people():
            entry = self._entry(row)
            if entry is None or entry.id or entry.name or entry.email:
                entries += [entry] if entry else []
                above = entry
            elif above and {c for c, cell in enumerate(row.cells) if cell} <= topics:
                above.rows.append(row)  # more topics of the person above
            else:
                self.table.refuse(row, None, "The row has no id, name or e-mail address.")
        return entries

    def _rows_of_people(self) -> Iterator[Row]:
        table, columns, is_by_topic = self.table, self.columns, self.columns.is_by_topic
        for row in self._going_ahead(self._rows_of_this_role()):
            if self._is_caption(row):
                table.findings.note(table.where(row), "The row is left out, as a caption.")
            elif is_by_topic and len(names := _names_in(row.cells[columns.name[0]])) > 1:
                yield from (row.with_cell(columns.name[0], name) for name in names)
            else:
                yield row

    def _going_ahead(self, rows: list[Row]) -> list[Row]:
        """A portal exports withdrawn and unfinished applications with the rest."""
        table, column = self.table, self.columns.status
        if column is None:
            return rows
        sizes = Counter(row.cells[column] for row in rows)
        if not (void := list(filter(is_void, sizes))):
            return rows
        said = listed(f"{quoted(status)} in {count(sizes[status], 'row')}" for status in void)
        where = table.where(None, column)
        question = f"The status is {said}. Are these people in the drive?"
        answer = table.findings.ask(where, question, "candidates.status", (LEAVE_OUT, TAKE_IN))
        if answer != LEAVE_OUT:
            return rows
        table.findings.note(where, f"Left out: {said}. Anyone who is in the drive already stays.")
        return [row for row in rows if row.cells[column] not in void]

    def _is_caption(self, row: Row) -> bool:
        """Such as "Batch A" where an id should be, or "Printed on 3 June"."""
        if row.cells.count("") < len(row.cells) - 1:
            return False
        is_no_id = bool(self.columns.name) and " " in self._id(row)
        return is_no_id or bool(_FOOTER.fullmatch("".join(row.cells)))

    def _rows_of_this_role(self) -> list[Row]:
        rows, column = self.table.rows, self.columns.role
        if column is None:
            return rows
        roles = {cell: role_named(cell) for cell in {row.cells[column] for row in rows}}
        if self.table.kind not in roles.values():
            return rows  # "Lecturer" may be what the candidates are today
        return [row for row in rows if roles[row.cells[column]] in (None, self.table.kind)]

    def _entry(self, row: Row) -> RosterEntry | None:
        """None once the row has been refused."""
        columns, cells = self.columns, row.cells
        id = self._id(row)
        name = " ".join(" ".join(cells[column] for column in columns.name).split())
        ticked = [marks[cells[c]] for c, marks in columns.ticked.items() if cells[c] in marks]
        if (facts := self._facts(row)) is None:
            return None
        vital = (id, name, *(cells[column] for column in columns.topics))
        if failed := next(filter(FAILED_FORMULA.fullmatch, vital), None):
            trouble = f"A formula has failed here, with {failed} as its result. Type the value."
        elif max(len(id), len(name)) > LONGEST_NAME:
            trouble = f"An id or a name can have at most {LONGEST_NAME} characters."
        elif _ROUNDED.fullmatch(id):
            trouble = f"A spreadsheet has rounded this id to {id}. Format the column as text."
        else:
            expert = join_list(mark.topic for mark in ticked if mark.is_expert) if ticked else ""
            also = join_list(mark.topic for mark in ticked if not mark.is_expert) if ticked else ""
            words = "\n".join(cells[c] for c in columns.statement if not is_nothing(cells[c]))
            email, groups = self._email(row), self._groups_in(row)
            return RosterEntry([row], id, name, email, facts, expert, also, groups, words)
        self.table.refuse(row, None, trouble)
        return None

    def _id(self, row: Row) -> str:
        id = "" if self.columns.id is None else row.cells[self.columns.id]
        if id[:1] == "'" and id[1:].isdecimal():  # how a number is typed to keep its zeros
            return id[1:]
        return "" if id.casefold() in _NO_ID else id

    def _email(self, row: Row) -> str:
        if (column := self.columns.email) is None or is_nothing(cell := row.cells[column]):
            return ""
        if found := EMAIL.search(cell):
            return found[0]
        if cell.casefold() != "anonymous":
            message = f"{quoted(cell)} is not an e-mail address, and is left out."
            self.table.findings.note(self.table.where(row, column), message)
        return ""

    def _groups_in(self, row: Row) -> frozenset[str]:
        columns = self.columns
        names = [group for column, group in columns.members.items() if tick(row.cells[column])]
        if columns.groups is not None:
            names += labels(row.cells[columns.groups])
        return frozenset(self._groups.setdefault(fold(name), name) for name in names)

    def _facts(self, row: Row) -> dict[str, Any] | None:
        facts = {}
        for name, column in self.columns.facts.items():
            cell = row.cells[column]
            if name.startswith("max_") and (ends := _RANGE.fullmatch(cell)):
                cell = max(ends.groups(), key=int)
                message = f"{quoted(ends[0])} is read as at most {cell}."
                self.table.findings.note(self.table.where(row, column), message)
            try:
                facts[name] = _fact(name, cell)
            except ValueError as error:
                self.table.refuse(row, column, str(error))
        return facts | self._zone(row) if len(facts) == len(self.columns.facts) else None

    def _zone(self, row: Row) -> dict[str, str]:
        if (column := self.columns.zone) is None or is_nothing(cell := row.cells[column]):
            return {}
        try:
            return {"time_zone": parse_zone(cell)}
        except ValueError as error:
            self.table.findings.note(self.table.where(row, column), f"{error} It is left out.")
            return {}


def _cells(entry: RosterEntry, columns: Sequence[int]) -> Iterator[tuple[Row, int]]:
    return ((row, column) for row in entry.rows for column in columns)


def _names_in(cell: str) -> list[str]:
    """A comma parts "A Rao, B Sen", but not "Rao, Asha"."""
    parts = [part.strip() for part in re.split(r",| and | & ", cell)]
    listed = split_list(cell)
    return parts if len(listed) == 1 and all(" " in part for part in parts) else listed


def _fact(name: str, cell: str) -> object:
    if name == "dossier":
        return "" if is_nothing(cell) else cell
    if name in ("lead", "suggested"):
        if (ticked := tick(cell)) is None and fold(cell) not in (name, "chair"):
            raise ValueError(f'{quoted(cell)} is neither "yes" nor "no".')
        return ticked is not False
    if is_nothing(cell) or _NO_LIMIT.fullmatch(cell):
        return None
    number = whole_number(_AROUND_A_LIMIT.sub("", cell))
    if number is None or number > HIGHEST_LIMIT:
        advice = "Write one such as 12, or leave it empty."
        raise ValueError(f"{quoted(cell)} is not a whole number. {advice}")
    return number


def _laid_over(old: Person, entry: RosterEntry) -> Person:
    """An empty cell erases no name, address, topics, groups or statement."""
    facts: dict[str, Any] = {"name": entry.name or old.name, "email": entry.email or old.email}
    facts |= entry.facts
    if not entry.topics:
        facts.pop("suggested", None)
    elif entry.topics != old.topics:
        facts = {"topics": entry.topics, "suggested": False} | facts
    if isinstance(old, Faculty):
        facts["also"] = (entry.also or old.also) - (entry.topics or old.topics)
        facts["groups"] = entry.groups or old.groups
        if entry.statement and entry.statement not in old.papers:
            facts["papers"] = (*old.papers, entry.statement)
    elif entry.statement:
        facts["statement"] = entry.statement
    return replace(old, **facts)
