"""Which columns of a table of people hold what."""

import re
from collections.abc import Sequence
from dataclasses import replace

from rap_core.files.forms.grid_columns import grid_columns
from rap_core.files.forms.responses import response_counter, timestamp_column
from rap_core.files.people.directory import role_named
from rap_core.files.sheets import axes, headings, limits
from rap_core.files.sheets.cells import EMAIL, tick
from rap_core.files.sheets.headings import Match
from rap_core.files.sheets.issues import unreadable
from rap_core.files.sheets.sheet import Sheet
from rap_core.files.sheets.table import NONE, Table, Test
from rap_core.files.topics.tick_grid import TickGrid, tick_grid
from rap_core.files.topics.vocabulary import Vocabulary
from rap_core.folding import fold

FIELDS = (
    *("id", "email", "first_name", "middle_name", "last_name", "suggested", "conflicts", "name"),
    *("dossier", "statement", "max_per_day", "max_load", "lead", "also", "topics"),
    *("groups", "role", "timestamp", "zone"),
)
OWN_FIELDS = {"candidates": ("dossier",), "faculty": ("max_load", "max_per_day", "lead")}
ALL = "all of these"
_FITS: dict[str, Test] = {
    "dossier": re.compile(r"[/.]\w").search,
    "lead": lambda cell: tick(cell) is not None,
}
_CONTACT = re.compile("|contact.*|address")
_OF_ONESELF = re.compile(r"\b(I|[Mm]y|[Ww]e)\b")
_STATUS = re.compile(r"((application|submission|form|current) )?(status|state)")
_VOID = re.compile(
    r"(application )?(withdrawn|withdrew|cancell?ed|draft|incomplete|(not |un)submitted"
    r"|rejected|(in|not )eligible|disqualified|duplicate|deleted)( by \w+)?"
)
_RANKED = re.compile(r"\d|\b(primary|secondary|main|first|second|third|other|additional|further)\b")


class RosterColumns:
    def __init__(
        self, table: Table, vocabulary: Vocabulary, needs_topics: bool, groups: Sequence[str]
    ) -> None:
        self._table, self._vocabulary = table, vocabulary
        table.taken.update(response_counter(table))
        self.timestamp = timestamp_column(table)
        self.grid = grid_columns(table, strict=True)
        table.taken.update(self.grid)
        self.id, self.email = self._id(), self._email()
        self.name = self._name()
        self.role = table.column("role", role_named)
        if self.role is not None and not any(map(role_named, table.sample(self.role))):
            table.taken.discard(self.role)  # such as "Chair": say that it is not used
        facts = {f: table.column(f, _FITS.get(f)) for f in (*OWN_FIELDS[table.kind], "suggested")}
        self.facts = {field: column for field, column in facts.items() if column is not None}
        self.zone = table.column("zone")
        self.conflicts = [c for c in table.named("conflicts") if not table.only_ticks(c)]
        table.taken.update(self.conflicts)
        self.also = self._also() if table.kind == "faculty" else []
        self.groups = table.column("groups") if table.kind == "faculty" else None
        self.members = self._members(groups) if table.kind == "faculty" else {}
        """Columns of ticks that are headed by a group, such as "External"."""
        self.ticked: TickGrid = {}
        loose = (c for c in table.named("topics") if not _is_of_topics_only(table, c))
        prose = [c for c in loose if table.mostly(c, _is_prose)]
        table.taken.update(prose)
        self.topics = self._topics()
        if not (self.topics or self.ticked) and self._asks_only_once():
            self.topics, self.also = self.also, []
        self.status = self._status() if table.kind == "candidates" else None
        self.statement = [*prose, *table.named("statement")]
        table.taken.update(self.statement)
        if not (self.topics or self.ticked or self.statement or self.also) and table.rows:
            self.topics = self._ask_for_topics(needs_topics)
        table.note_unused()

    @property
    def is_by_topic(self) -> bool:
        """Each row has a topic and then the names of its people."""
        only_names = self.id is None and self.email is None and len(self.name) == 1
        return only_names and len(self.topics) == 1 and self.topics < self.name

    def _id(self) -> int | None:
        table = self._table
        columns = [c for c in table.named("id") if table.sample(c)]
        if len(columns) > 1 and any(map(table.counts_rows, table.best("id"))):
            return told[0] if (told := table.told("id")) else table.choose("id", columns)
        if not columns and len(named := table.named("name")) > 1:  # "Candidate" beside "Name"
            codes = [c for c in named if table.mostly(c, re.compile(r"\S*\d\S*").fullmatch)]
            table.taken.update(codes[:1])
            return codes[0] if codes else None
        return table.column("id")

    def _email(self) -> int | None:
        table = self._table
        if (column := table.column("email", EMAIL.search)) is not None:
            return column
        # An address under any other heading may be a referee's, which must never be written to.
        contact = [c for c in table.spare() if _CONTACT.fullmatch(fold(table.headings[c]))]
        contact = [c for c in contact if table.mostly(c, EMAIL.fullmatch)][:1]
        table.taken.update(contact)
        return contact[0] if contact else None

    def _name(self) -> list[int]:
        table = self._table
        if told := table.told("name"):
            return told
        parts = {part: table.best(f"{part}_name")[:1] for part in ("first", "middle", "last")}
        parts = {part: [c for c in columns if table.sample(c)] for part, columns in parts.items()}
        whole = [c for c in table.best("name") if table.is_filled(c)]
        sure = [c for c in whole if table.matches[c][1] > Match.MENTION and table.sample(c)]
        if parts["first"] and not sure:
            columns = [c for part in parts.values() for c in part]
        elif (column := table.column("name")) is not None and whole:
            # Beside "Surname", "Name" may be the whole name or only the rest of it.
            missing = {
                part: [c for c in found if not self._is_within(c, column)]
                for part, found in parts.items()
            }
            columns = [*missing["first"], column, *missing["last"]]
        elif parts["last"] or self.id is not None or self.email is not None:
            columns = parts["last"] or self._unnamed_names()
        else:
            columns = [table.need("name")]
        table.taken.update(c for part in parts.values() for c in part)
        return columns

    def _is_within(self, part: int, whole: int) -> bool:
        rows = self._table.rows[:50]
        return 2 * sum(fold(r.cells[part]) in fold(r.cells[whole]) for r in rows) > len(rows)

    def _unnamed_names(self) -> list[int]:
        """People may go by their ids alone, but first ask of any column that could be names."""
        table = self._table
        could = [c for c in self._texts() if not table.matches[c][1]]
        chosen = None if table.told("name") == [] else table.choose("name", could)
        if chosen is None and table.rows:
            table.findings.note(table.where(), "There are no names, so new people go by their ids.")
        return [] if chosen is None else [chosen]

    def _also(self) -> list[int]:
        table = self._table
        if (columns := table.told("also")) is None:
            columns = [
                c for c in table.named("also") if not (table.sample(c) and table.only_ticks(c))
            ]
        table.taken.update(columns)
        return columns

    def _asks_only_once(self) -> bool:
        """With no other question about topics, "Which areas can you examine?" asks for them."""
        table = self._table
        return table.told("also") is None and all(
            table.matches[c][1] == Match.MENTION and "also" not in fold(table.headings[c]).split()
            for c in self.also
        )

    def _status(self) -> int | None:
        """A portal's column, if it marks any application as not going ahead."""
        table = self._table
        for column in table.spare():
            if _STATUS.fullmatch(fold(table.headings[column])) and any(
                map(is_void, {row.cells[column] for row in table.rows})
            ):
                table.taken.add(column)
                return column
        return None

    def _members(self, groups: Sequence[str]) -> dict[int, str]:
        table, named = self._table, {fold(group): group for group in groups}
        headed = {c: named.get(fold(table.headings[c]), "") for c in table.spare() if named}
        columns = {c: group for c, group in headed.items() if group and table.only_ticks(c)}
        table.taken.update(columns)
        return columns

    def _topics(self) -> list[int]:
        table = self._table
        if told := table.told("topics"):
            return told
        self.ticked = tick_grid(table, self._vocabulary)
        named = table.named("topics")
        filled = [c for c in named if table.sample(c)]
        fitting = [c for c in filled if table.mostly(c, self._vocabulary.is_mentioned)]
        ranked = [c for c in filled if _RANKED.search(fold(table.headings[c]))]
        exact = [c for c in filled if table.is_exact(c)]
        ranked = [c for c in ranked if c in fitting or not exact]
        others = [c for c in exact or fitting or filled if c not in ranked]
        if self.ticked:
            # Some tools repeat the grid's answers in a column of their own.
            asked = {headings.question_and_option(table.headings[c])[0] for c in self.ticked}
            table.taken.update(repeats := [c for c in others if table.headings[c] in asked])
            others = [c for c in others if c in exact + fitting and c not in repeats]
        if len(others) > 1:
            others = self._choose_topics(others)
        columns = sorted([*others, *ranked]) or ([] if self.ticked else named[:1])
        if not filled and not self.ticked:
            could = [c for c in self._texts() if table.mostly(c, self._vocabulary.is_mentioned)]
            columns = self._choose_topics(could) if len(could) > 1 else could or columns
        table.taken.update(columns)
        return columns

    def _choose_topics(self, columns: Sequence[int]) -> list[int]:
        table = self._table
        choices = {table.label(column): [column] for column in columns[:12]}
        choices |= {ALL: list(columns), NONE: []} if len(columns) > 1 else {NONE: []}
        message, key = "Which column has the topics?", f"{table.kind}.topics"
        return choices[table.findings.insist(table.where(), message, key, list(choices))]

    def _ask_for_topics(self, needed: bool) -> list[int]:
        table = self._table
        if could := self._texts():
            table.taken.update(columns := self._choose_topics(could))
            return columns
        if needed:
            raise unreadable(table.where(), 'There is no column "topics". Add one.')
        return []

    def _texts(self) -> list[int]:
        table, words = self._table, re.compile(r"[^@/]*[^\W\d]{2}[^@]*").fullmatch
        return [c for c in table.spare() if table.mostly(c, words) and not table.only_ticks(c)]


def _is_of_topics_only(table: Table, column: int) -> bool:
    """People write about themselves under "Expertise" too, but what is exported as topics is so."""
    if not table.is_exact(column):
        return False
    return fold(table.headings[column]) == "topics" or not any(
        map(_OF_ONESELF.search, table.sample(column))
    )


def is_void(status: str) -> bool:
    return bool(_VOID.fullmatch(fold(status)))


def _is_prose(cell: str) -> bool:
    longest = max(len(part.split()) for part in re.split(r"[,;\n]", cell))
    is_a_sentence = len(cell.split()) > 7 and cell.endswith(".")
    return longest > 15 or is_a_sentence or bool(longest > 5 and _OF_ONESELF.search(cell))


def upright(sheet: Sheet, vocabulary: Vocabulary) -> Sheet:
    """Turned, if its people stand across the top, and headings or topics down the side."""
    rows = [row.cells for row in sheet.rows[: axes.SAMPLED]]
    if (
        len(rows) < 2
        or len(sheet.rows) > limits.MOST_COLUMNS
        or any(headings.score(cells[1:], FIELDS) > Match.MENTION for cells in rows[:5])
    ):
        return sheet
    side = [cells[0] for cells in rows]
    named = {headings.match(cell, FIELDS)[0] for cell in side if headings.is_known(cell)}
    if len(named) > 1 and named & {"name", "id", "email"} and "topics" in named:
        return axes.turned(sheet)
    is_ticked = all(tick(cell) is not None for cells in rows[1:] for cell in cells[1:])
    lists_topics = named == {"topics"} or (
        not named and all(cell in vocabulary for cell in side[1:])
    )
    if is_ticked and lists_topics and len(rows[0]) > 2:
        return axes.turned(
            replace(sheet, rows=[sheet.rows[0].with_cell(0, "name"), *sheet.rows[1:]])
        )
    return sheet
