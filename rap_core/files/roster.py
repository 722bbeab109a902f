"""A table of candidates or faculty: from rows, which may repeat a person, to people."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from rap_core.files.cells import EMAIL, fold, is_nothing, join_list, slug, tick, whole_number
from rap_core.files.directory import Directory, plain_id, plain_name, role_named
from rap_core.files.issues import Findings, quoted
from rap_core.files.responses import in_order_given
from rap_core.files.roster_columns import FIELDS, RosterColumns
from rap_core.files.sheet import Row, Sheet
from rap_core.files.table import Table
from rap_core.files.vocabulary import Cells, Vocabulary
from rap_core.model import Candidate, Faculty, Person

LONGEST_NAME = 200
HIGHEST_LIMIT = 1_000_000
_ROUNDED = re.compile(r"\d([.,]\d{1,5})?E\+[1-9]\d")
_NO_LIMIT = re.compile(r"no (limit|max\w*|preference)|unlimited|any|inf(inity)?|∞", re.IGNORECASE)


@dataclass(slots=True)
class Entry:
    """What one row says."""

    row: Row
    id: str
    name: str
    email: str
    facts: dict[str, Any]
    ticked: str
    topics: frozenset[str] = frozenset()
    others: list[Row] = field(default_factory=list)
    """Other rows of the same person that also count."""


class Roster:
    """Reads in two steps, because where one roster's lists part can depend on the other's."""

    def __init__(
        self,
        sheet: Sheet,
        kind: str,
        vocabulary: Vocabulary,
        findings: Findings,
        needs_topics: bool,
    ) -> None:
        self.table = Table(sheet, kind, FIELDS, findings)
        self.columns = RosterColumns(self.table, vocabulary, needs_topics)
        self._findings = findings
        self._entries = list(self._read_rows())
        self._a_row_a_topic = self._has_a_row_a_topic()
        self.typed, self.ticked = Cells(plain=self._a_row_a_topic), Cells(plain=True)
        for entry in self._entries:
            for column in self.columns.topics:
                self.typed.add(
                    entry.row.cells[column], partial(self.table.where, entry.row, column)
                )
            if entry.ticked:
                self.ticked.add(entry.ticked, self.table.where)
        vocabulary.learn(self.typed)
        vocabulary.learn(self.ticked)
        self.entries: dict[str, Entry] = {}

    def people(
        self,
        typed: Mapping[str, frozenset[str]],
        ticked: Mapping[str, frozenset[str]],
        known: Sequence[Person],
    ) -> dict[str, Person]:
        """Those in the table, each laid over what is `known` of them. An empty cell erases no answer."""
        for entry in self._entries:
            chosen = [typed[entry.row.cells[column]] for column in self.columns.topics]
            chosen += [ticked[entry.ticked]] if entry.ticked else []
            entry.topics = chosen[0] if len(chosen) == 1 else frozenset().union(*chosen)
        self._identify(Directory(known, "person"))
        groups = defaultdict(list)
        for entry in self._entries:
            groups[entry.id].append(entry)
        merged = [entry for entries in groups.values() for entry in self._merged(entries)]
        # The order decides ties in a plan, so answering twice must not upset a sorted table.
        once = [plain_id(id).zfill(20) for id, entries in groups.items() if len(entries) == 1]
        if len(once) < len(groups) and len(once) > 1 and once == sorted(once):
            merged.sort(key=lambda entry: plain_id(entry.id).zfill(20))
        else:
            merged.sort(key=lambda entry: entry.row.number)
        self.entries = {entry.id: entry for entry in merged}
        before, kind = (
            {p.id: p for p in known},
            Faculty if self.table.kind == "faculty" else Candidate,
        )
        people = {}
        for id, entry in self.entries.items():
            facts: dict[str, Any] = {"name": entry.name, "email": entry.email, "topics": entry.topics}
            facts = {name: value for name, value in facts.items() if value} | entry.facts
            if old := before.get(id):
                if entry.topics and entry.topics != old.topics:
                    facts.setdefault("suggested", False)
                elif not entry.topics:
                    facts.pop("suggested", None)
                people[id] = replace(old, **facts)
            else:
                people[id] = kind(id, **{"name": id} | facts)
        return people

    def _read_rows(self) -> Iterator[Entry]:
        columns, last = self.columns, None
        roles = (
            {row.cells[columns.role] for row in self.table.rows}
            if columns.role is not None
            else set()
        )
        others = {role for role in roles if role_named(role) not in (None, self.table.kind)}
        if not any(role_named(role) == self.table.kind for role in roles):
            others = set()  # "Student" may be what a candidate is today
        for row in self.table.rows:
            cells = row.cells
            if columns.role is not None and cells[columns.role] in others:
                continue
            id = "" if columns.id is None else cells[columns.id]
            name = " ".join(" ".join(cells[column] for column in columns.name).split())
            email, facts = self._email(row), self._facts(row)
            ticked = [marks[cells[c]] for c, marks in columns.ticked.items() if cells[c] in marks]
            filled = sum(map(bool, cells))
            if not (id or name or email):
                if last and filled == sum(bool(cells[column]) for column in columns.topics):
                    yield replace(
                        last, row=row, facts={}, others=[]
                    )  # more topics of the person above
                else:
                    self.table.refuse(row, None, "The row has no id, name or e-mail address.")
                continue
            last = None
            if filled == 1 and columns.name and len(id.split()) > 2:
                self.table.refuse(row, None, f"{quoted(id)} is not a person. Delete the row.")
            elif max(len(id), len(name)) > LONGEST_NAME:
                self.table.refuse(
                    row, None, f"An id or a name can have at most {LONGEST_NAME} characters."
                )
            elif _ROUNDED.fullmatch(id):
                message = f"A spreadsheet has rounded this id to {id}. Format the column as text."
                self.table.refuse(row, columns.id, message)
            elif facts is not None:
                yield (
                    last := Entry(row, id, name, email, facts, join_list(ticked) if ticked else "")
                )

    def _email(self, row: Row) -> str:
        if (column := self.columns.email) is None or is_nothing(cell := row.cells[column]):
            return ""
        if found := EMAIL.search(cell):
            return found[0]
        if cell.casefold() != "anonymous":
            self._findings.note(
                self.table.where(row, column),
                f"{quoted(cell)} is not an e-mail address, and is left out.",
            )
        return ""

    def _facts(self, row: Row) -> dict[str, Any] | None:
        facts: dict[str, Any] = {}
        if self.columns.suggested is not None:
            facts["suggested"] = bool(tick(row.cells[self.columns.suggested]))
        sound = True
        for name, column in self.columns.facts.items():
            try:
                facts[name] = _fact(name, row.cells[column])
            except ValueError as error:
                self.table.refuse(row, column, str(error))
                sound = False
        return facts if sound else None

    def _has_a_row_a_topic(self) -> bool:
        people = {entry.id or entry.email or entry.name for entry in self._entries}
        return self.columns.timestamp is None and len(people) <= 0.75 * len(self._entries)

    def _identify(self, known: Directory) -> None:
        """Give each entry its id: the one already known, or else its own, its address or its name."""
        written = {entry.id for entry in self._entries if entry.id}
        as_floats = all(re.fullmatch(r"\d+(\.0+)?", id) for id in written)
        by_name, ids = [], dict[str, str]()
        for entry in self._entries:
            if entry.id and not known.by_id[entry.id]:
                same = [p for p in known.by_plain_id[entry.id] if p.id not in written]
                entry.id = (
                    same[0].id
                    if len(same) == 1
                    else plain_id(entry.id)
                    if as_floats and "." in entry.id
                    else entry.id
                )
            if entry.id and entry.email:
                ids.setdefault(entry.email.casefold(), entry.id)
        for entry in (entry for entry in self._entries if not entry.id):
            key = entry.email.casefold() or fold(entry.name)
            if key not in ids:
                same = known.by_email[entry.email] or known.by_id[entry.email or entry.name]
                if not same and (
                    same := [
                        p
                        for p in known.by_name[entry.name]
                        if not (p.email and entry.email) and p.id not in written
                    ]
                ):
                    by_name.append(entry)
                ids[key] = self._one_of(entry, same) or entry.email.lower() or entry.name
                written.add(ids[key])
            entry.id = ids[key]
        if by_name:
            message = f"{len(by_name)} matched to people already in the drive by name alone, such as {by_name[0].name}."
            self._findings.note(self.table.where(by_name[0].row), message)

    def _one_of(self, entry: Entry, same: Sequence[Person]) -> str:
        if len(same) < 2:
            return same[0].id if same else ""
        ids, key = [person.id for person in same[:8]], f"{self.table.kind}.who.{entry.row.number}"
        message = f"Several people in the drive could be {quoted(entry.name or entry.email)}. Which id is meant?"
        answer = self._findings.ask(
            self.table.where(entry.row), message, key, [*ids, "someone new"]
        )
        return answer if answer in ids else ""

    def _merged(self, entries: list[Entry]) -> list[Entry]:
        """Rows that share an id: a form answered twice, a row for each topic, or two people."""
        if len(entries) == 1:
            return entries
        table, stamp, first = self.table, self.columns.timestamp, entries[0]
        names = {plain_name(entry.name) for entry in entries if entry.name}
        emails = {entry.email.casefold() for entry in entries}
        numbers = ", ".join(str(entry.row.number) for entry in entries[:6])
        where, key = table.where(entries[1].row), f"{table.kind}.twice.{slug(first.id)}"
        if len(names) > 1 and (
            len(emails) > 1 or not first.email or self.columns.id is None or stamp is None
        ):
            other = next(
                e for e in entries if e.name and plain_name(e.name) != plain_name(first.name)
            )
            message = f"Rows {numbers} share {quoted(first.id)}, but name {quoted(first.name)} and {quoted(other.name)}."
            if stamp is None and self.columns.id is not None:
                self._findings.refuse(where, f"{message} Give each person their own id.")
                return [first]
            if (
                self._findings.ask(
                    where, f"{message} Who are they?", key, ("one person", "different people")
                )
                != "one person"
            ):
                return _apart(entries)
        elif (
            first.id == first.name
            and self.columns.id is None
            and not (self._a_row_a_topic and all(len(e.topics) < 2 for e in entries))
        ):
            message = f"Rows {numbers} are all called {quoted(first.name)}. Who are they?"
            alike = all(entry.row.cells == first.row.cells for entry in entries)
            if (
                not alike
                and self._findings.ask(where, message, key, ("one person", "different people"))
                != "one person"
            ):
                return _apart(entries)
            return [self._latest(entries)]
        if stamp is not None and len({entry.row.cells[stamp] for entry in entries}) > 1:
            return [self._latest(entries)]
        if len({entry.topics for entry in entries}) > 1 and any(
            len(entry.topics) > 1 for entry in entries
        ):
            message = f"Rows {numbers} give different topics for {quoted(first.name or first.id)}. Which count?"
            if (
                self._findings.ask(
                    where, message, f"{table.kind}.repeats", ("the last row", "all rows")
                )
                != "all rows"
            ):
                return [entries[-1]]
        return [_combined(entries)]

    def _latest(self, entries: list[Entry]) -> Entry:
        rows = in_order_given(self.table, self.columns.timestamp, [(0, e.row) for e in entries])
        return next(entry for entry in entries if entry.row is rows[-1][1])


def _apart(entries: Sequence[Entry]) -> list[Entry]:
    return [entries[0], *(replace(e, id=f"{e.id} ({n})") for n, e in enumerate(entries[1:], 2))]


def _combined(entries: Sequence[Entry]) -> Entry:
    whole = replace(entries[0], others=[entry.row for entry in entries[1:]])
    for entry in entries[1:]:
        whole.name, whole.email = whole.name or entry.name, entry.email or whole.email
        whole.facts = whole.facts | {k: v for k, v in entry.facts.items() if v or type(v) is int}
        whole.topics |= entry.topics
    return whole


def _fact(name: str, cell: str) -> object:
    if name == "dossier":
        return "" if is_nothing(cell) else cell
    if name == "lead":
        if (ticked := tick(cell)) is None and fold(cell) not in ("lead", "chair"):
            raise ValueError(f'{quoted(cell)} is neither "yes" nor "no".')
        return ticked is not False
    if is_nothing(cell) or _NO_LIMIT.fullmatch(cell):
        return None
    number = whole_number(cell)
    if number is None or number > HIGHEST_LIMIT:
        raise ValueError(
            f"{quoted(cell)} is not a whole number. Write one such as 12, or leave it empty."
        )
    return number
