"""What the marks in a grid of times mean: ticks, words, numbers and empty cells."""

import re
from collections.abc import Collection
from enum import StrEnum
from functools import cached_property

from rap_core.files.forms.moments import are_bare_numbers
from rap_core.files.sheets import headings
from rap_core.files.sheets.cells import CHECK_MARKS, CROSSES, is_cross, is_nothing, slug, ticks
from rap_core.files.sheets.issues import quoted
from rap_core.files.sheets.sheet import Row
from rap_core.files.sheets.table import Table
from rap_core.folding import fold


class Comes(StrEnum):
    """The values are the choices of a question."""

    YES = "yes"
    NO = "no"
    IF_NEEDED = "if needed"


NO_TIME = re.compile(
    r"(none|neither)( of (the|these|them|those)\b.*)?|no (times?|slots?|days?)|never"
)
"""But not "no problem"."""
_PLAIN_WORDS = re.compile(
    r"((yes|no|sorry|i|am|m|will|be|can|t|not|non|on|fully|this|that|day|time|at|all|nicht) )*"
    r"\w+( (come|attend|make it|this day|that day|at all))?"
)
"""Around a word such as "available", these leave no doubt. "Maybe" and "not sure if" do."""


class Marks:
    def __init__(self, table: Table, cells: Collection[str], beside_times: bool) -> None:
        """`cells` are those of the grid's answers that are not themselves times."""
        self._table, self.ticked, self._beside_times = table, ticks(cells), beside_times
        if any(are_bare_numbers(cell) and self.ticked[cell] is None for cell in cells):
            self.ticked |= {cell: None for cell in cells if are_bare_numbers(cell)}  # a scale
        others = (
            cell for cell in cells if not is_cross(cell) and not headings.says_if_needed(cell)
        )
        if any(self.ticked[cell] is not False for cell in others):
            self.ticked |= {c: None for c in cells if is_cross(c) and self.ticked[c]}  # Y and X

    def comes(self, row: Row, column: int) -> Comes:
        """Whether the person can come at the time that the column asks about."""
        cell = row.cells[column]
        if not cell and self._are_all_noes:
            question = "The only marks here say no. Can someone who left a cell empty come then?"
            return self._ask(row, column, question, "empty")
        if headings.says_if_needed(cell):
            return Comes.IF_NEEDED
        if (free := _in_words(cell)) is None:
            ticked = False if NO_TIME.fullmatch(fold(cell)) else self.ticked[cell]
            if ticked is None:
                question = f"Can someone who answered {quoted(cell)} come then?"
                return self._ask(row, column, question, f"answer.{slug(cell)}")
            free = ticked == self.means_free(column)
        return Comes.YES if free else Comes.NO

    def means_free(self, column: int) -> bool:
        """Whether a tick or a time in the column is one at which the person can come."""
        heading = self._table.headings[column]
        if (said := headings.says_free(heading)) is not None:
            return said
        if headings.speaks_of_availability(heading):
            question = f"Do the answers to {quoted(heading)} say when people are free, or busy?"
            return self._free_or_busy(
                question, f"ticks.{slug(headings.question_and_option(heading)[0] or heading)}"
            )
        return self._table_means_free

    @cached_property
    def _are_all_noes(self) -> bool:
        marks = [cell for cell in self.ticked if cell and not headings.says_if_needed(cell)]
        if self._beside_times and all(map(is_nothing, marks)):
            return False
        if all(_in_words(cell) is False for cell in marks):
            return False  # beside "busy", an empty cell is plainly free
        answers, kind = self._table.findings.answers, self._table.kind
        told = {cell: answers.get(f"{kind}.answer.{slug(cell)}", "").casefold() for cell in marks}
        return all(
            False in (self.ticked[cell], _in_words(cell)) or told[cell] == Comes.NO
            for cell in marks
        )

    @cached_property
    def _table_means_free(self) -> bool:
        table = self._table
        said = {cell: _in_words(cell) for cell in self.ticked if not is_nothing(cell)}
        question = "Do the answers in this table say when people are free, or when they are busy?"
        if f"{table.kind}.ticks" in table.findings.answers:
            return self._free_or_busy(question, "ticks")
        if set(said.values()) in ({True}, {False}):  # then an empty cell says the opposite
            return True in said.values()
        if any(map(headings.says_if_needed, said)) or (said and None not in said.values()):
            return True
        if (free := headings.says_free(table.title)) is not None:
            return free
        named = headings.says_free(table.sheet.name)
        only_crosses = bool(said) and set(said) <= CROSSES
        if headings.speaks_of_availability(table.title) or (
            only_crosses and not (named and set(said) <= set("xX"))
        ):
            return self._free_or_busy(question, "ticks")
        has_ticks = any(cell[0] in CHECK_MARKS or fold(cell) == "ok" for cell in said)
        if (named is False and not has_ticks) or (named is None and self._beside_times):
            return self._free_or_busy(question, "ticks")
        if only_crosses or not named:
            table.findings.note(table.where(), "A mark or a time is read as: this person can come.")
        return True

    def _free_or_busy(self, question: str, key: str) -> bool:
        table = self._table
        answer = table.findings.insist(
            table.where(), question, f"{table.kind}.{key}", ("free", "busy")
        )
        return answer == "free"

    def _ask(self, row: Row, column: int, question: str, key: str) -> Comes:
        table = self._table
        choices = [choice.value for choice in Comes][: 3 if row.cells[column] else 2]
        answer = table.findings.ask(
            table.where(row, column), question, f"{table.kind}.{key}", choices
        )
        return Comes(answer or Comes.YES)


def _in_words(cell: str) -> bool | None:
    words = fold(cell)
    if words == "ok":
        return True
    return (
        headings.says_free(cell) if _PLAIN_WORDS.fullmatch(words) or words == "on leave" else None
    )
