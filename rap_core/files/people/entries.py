"""Who each row of a roster is: someone already known, someone new, or someone in another row."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from rap_core.files.forms.responses import in_order_given
from rap_core.files.people.directory import Directory, plain_name
from rap_core.files.people.roster_columns import RosterColumns
from rap_core.files.sheets.cells import slug
from rap_core.files.sheets.issues import quoted
from rap_core.files.sheets.sheet import Row
from rap_core.files.sheets.table import Table
from rap_core.folding import fold

ONE, SEVERAL = "one person", "different people"
LAST_ROW, ALL_ROWS = "the last row", "all rows"


@dataclass(slots=True)
class RosterEntry:
    """What the table says of one person."""

    rows: list[Row]
    id: str
    name: str
    email: str
    facts: dict[str, Any]
    ticked: str
    """The topics of a tick grid, as a list in one cell."""
    ticked_also: str
    groups: frozenset[str]
    statement: str
    topics: frozenset[str] = frozenset()
    also: frozenset[str] = frozenset()

    @property
    def row(self) -> Row:
        return self.rows[0]


def identify(entries: Sequence[RosterEntry], known: Directory, table: Table) -> None:
    """Give each entry an id: the one it is known by, or else its own, its address or its name."""
    taken = {entry.id for entry in entries if entry.id}
    as_floats = all(re.fullmatch(r"\d+(\.0+)?", id) for id in taken)
    ids: dict[str, str] = {}
    for entry in (entry for entry in entries if entry.id):
        same = [] if known.by_id[entry.id] else known.by_plain_id[entry.id]
        if len(same) == 1 and same[0].id not in taken:
            entry.id = same[0].id
        elif as_floats and not known.by_id[entry.id]:
            entry.id = entry.id.partition(".")[0]
        if entry.email:
            ids.setdefault(entry.email.casefold(), entry.id)
    for entry in (entry for entry in entries if not entry.id):
        key = entry.email.casefold() or fold(entry.name)
        if key not in ids:
            ids[key] = _known_id(entry, known, taken, table) or entry.email.lower() or entry.name
            taken.add(ids[key])
        entry.id = ids[key]


def _known_id(entry: RosterEntry, known: Directory, taken: set[str], table: Table) -> str:
    same = known.by_email[entry.email] or known.by_id[entry.email or entry.name]
    if not same:
        namesakes = known.by_name[entry.name]
        same = [p for p in namesakes if p.id not in taken and not (p.email and entry.email)]
        if same:
            message = "Some rows are matched to people in the drive by their names alone."
            table.findings.note(table.sheet.where, message)
    ids = [person.id for person in same[:8]]
    if len(ids) < 2:
        return "".join(ids)
    message = f"Several people could be {quoted(entry.name or entry.email)}. Which id is meant?"
    key = f"{table.kind}.who.{entry.row.number}"
    answer = table.findings.ask(table.where(entry.row), message, key, [*ids, "someone new"])
    return answer if answer in ids else ""


class Repeats:
    """Rows that share an id: a form answered twice, a row for each topic, or two people."""

    def __init__(self, table: Table, columns: RosterColumns, a_row_a_topic: bool) -> None:
        self._table, self._columns, self._a_row_a_topic = table, columns, a_row_a_topic

    def settled(self, entries: Sequence[RosterEntry]) -> list[RosterEntry]:
        """One entry for each person."""
        groups = defaultdict(list)
        for entry in entries:
            groups[entry.id].append(entry)
        if len(groups) == len(entries):
            return list(entries)
        people = [entry for group in groups.values() for entry in self._people(group)]
        # The order decides ties in a plan, so answering twice must not upset a sorted table.
        once = [_sort_key(group[0]) for group in groups.values() if len(group) == 1]
        if len(once) > 1 and once == sorted(once):
            return sorted(people, key=_sort_key)
        return sorted(people, key=lambda entry: entry.row.number)

    def _people(self, group: list[RosterEntry]) -> list[RosterEntry]:
        first, stamp = group[0], self._columns.timestamp
        if len(group) == 1 or all(entry.row.cells == first.row.cells for entry in group):
            return [first]
        names = list({plain_name(e.name): quoted(e.name) for e in group if e.name}.values())
        one_topic_each = all(len(entry.topics) < 2 for entry in group)
        one_account = stamp is not None and first.email and len({e.email for e in group}) == 1
        if len(names) > 1 and not one_account:
            doubt = f"share {quoted(first.id)}, but name {names[0]} and {names[1]}."
            if stamp is not None or self._columns.id is None:
                return self._one_or_several(group, doubt)
            message = f"{_rows(group)} {doubt} Give each person their own id."
            self._table.refuse(group[1].row, None, message)
            return [first]
        by_name_alone = self._columns.id is None and not first.email
        if by_name_alone and not (self._a_row_a_topic and one_topic_each):
            return self._one_or_several(group, f"are all called {quoted(first.name)}.")
        if stamp is not None and len({entry.row.cells[stamp] for entry in group}) > 1:
            return [self._latest(group)]
        if not one_topic_each and len({entry.topics for entry in group}) > 1:
            doubt = f"give different topics for {quoted(first.name or first.id)}. Which count?"
            if self._ask(group, doubt, "repeats", (LAST_ROW, ALL_ROWS)) != ALL_ROWS:
                return [group[-1]]
        return [_combined(group)]

    def _one_or_several(self, group: list[RosterEntry], doubt: str) -> list[RosterEntry]:
        key = f"twice.{slug(group[0].id)}"
        if self._ask(group, f"{doubt} Who are they?", key, (ONE, SEVERAL)) == ONE:
            return [self._latest(group)]
        return [group[0], *(replace(e, id=f"{e.id} ({n})") for n, e in enumerate(group[1:], 2))]

    def _ask(
        self, group: list[RosterEntry], doubt: str, key: str, choices: Sequence[str]
    ) -> str | None:
        table, message = self._table, f"{_rows(group)} {doubt}"
        where = table.where(group[1].row)
        return table.findings.ask(where, message, f"{table.kind}.{key}", choices)

    def _latest(self, group: list[RosterEntry]) -> RosterEntry:
        answers = [(entry.id, entry.row) for entry in group]
        _, last = in_order_given(self._table, self._columns.timestamp, answers)[-1]
        return next(entry for entry in group if entry.row is last)


def _sort_key(entry: RosterEntry) -> tuple[int, str]:
    return len(entry.id), entry.id


def _rows(group: Sequence[RosterEntry]) -> str:
    return f"Rows {', '.join(str(entry.row.number) for entry in group[:6])}"


def _combined(group: Sequence[RosterEntry]) -> RosterEntry:
    whole = replace(group[0], rows=[row for entry in group for row in entry.rows])
    for entry in group[1:]:
        whole.name, whole.email = whole.name or entry.name, entry.email or whole.email
        whole.facts = whole.facts | {k: v for k, v in entry.facts.items() if v or type(v) is int}
        whole.topics |= entry.topics
        whole.also |= entry.also
        whole.groups |= entry.groups
        whole.statement = entry.statement or whole.statement
    return whole
