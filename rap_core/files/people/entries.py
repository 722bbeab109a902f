"""What a roster says of each person, who may have several rows."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from rap_core.files.forms.responses import in_order_given
from rap_core.files.people.directory import plain_name
from rap_core.files.people.roster_columns import RosterColumns
from rap_core.files.sheets.cells import slug
from rap_core.files.sheets.issues import quoted
from rap_core.files.sheets.sheet import Row
from rap_core.files.sheets.table import Table

ONE, SEVERAL = "one person", "different people"
_SHEET = ", sheet "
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
        if len({entry.row.where for entry in entries}) > 1:
            return people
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
    rows = [entry.row for entry in group[:6]]
    if len({row.where for row in rows}) == 1:
        return f"Rows {', '.join(str(row.number) for row in rows)}"
    return f"Rows {', '.join(f'{row.number} of {row.where.rpartition(_SHEET)[2]}' for row in rows)}"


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
