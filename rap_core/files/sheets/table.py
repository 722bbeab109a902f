"""A sheet with its header found, and the column for each field."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import islice

from rap_core.files.sheets import headings
from rap_core.files.sheets.cells import EMAIL, is_nothing, tick
from rap_core.files.sheets.headings import Match
from rap_core.files.sheets.issues import Findings, quoted, unreadable
from rap_core.files.sheets.sheet import Row, Sheet, letter
from rap_core.folding import fold
from rap_core.phrases import listed

Test = Callable[[str], object]

HEADER_WITHIN = 30
NONE = "none"
_SAMPLE = 200
_LISTS = ("topics", "topic", "panel", "faculty", "statement")
_PLAIN_ANSWER = ("", "Response", "Open-Ended Response")
_TOTAL = re.compile(
    r"(?i)((grand |sub)?total(s|e| \w+)?|sum|count|tally"
    r"|summe|gesamt|anzahl|nombre|somme|recuento):?"
)
_COMMENTS = re.compile(r"(?i)(comments?|kommentare|commentaires|comentarios)( ?\(\d+\))?:?")
_UNIT = re.compile(r"|-|\(..+\)|\[..+\]|\{\"ImportId.*")


class Table:
    """`kind` begins the keys of its questions. A row with a cell that `is_data` is no header."""

    def __init__(
        self,
        sheet: Sheet,
        kind: str,
        fields: tuple[str, ...],
        findings: Findings,
        is_data: Test = EMAIL.fullmatch,
        header: int | None = None,
    ) -> None:
        if not sheet.rows:
            raise unreadable(sheet.where, "The file is empty. It needs at least a row of headings.")
        self.sheet, self.kind, self.findings = sheet, kind, findings
        at = _header_at(sheet.rows, fields, is_data) if header is None else header
        self.above = sheet.rows[: max(at, 0)]
        self.header = sheet.rows[at] if at >= 0 else _blank_header(sheet.rows)
        self.headings, below = self.header.cells, sheet.rows[at + 1 :]
        if at >= 0 and below and _continues(self.headings, below[0].cells, header is None):
            self.headings, below = list(_joined(self.headings, below[0].cells)), below[1:]
        self.matches = [headings.match(heading, fields) for heading in self.headings]
        self.taken: set[int] = set()
        self.rows = list(self._data(self._above_the_comments(below), is_data))
        if header is None and at >= 0 and not any(strength for _, strength in self.matches):
            findings.note(self.where(), "This row is read as the headings, not as data.")

    def _above_the_comments(self, rows: Sequence[Row]) -> Sequence[Row]:
        """Doodle lists people's comments under its poll, in the columns of their answers."""
        for n, row in enumerate(rows if len(self.headings) > 1 else ()):
            if n and _COMMENTS.fullmatch(row.cells[0]) and not any(row.cells[1:]):
                self.findings.note(self.where(row), "The comments from here on are not read.")
                return rows[:n]
        return rows

    def _data(self, rows: Sequence[Row], is_data: Test) -> Iterator[Row]:
        width, separator = len(self.headings), self.sheet.separator
        repeated = [heading.casefold() for heading in self.header.cells]
        for row in rows:
            cells = row.cells
            if cells[0].casefold() == repeated[0] and list(map(str.casefold, cells)) == repeated:
                continue
            at_an_edge = row is rows[0] or row is rows[-1]
            if at_an_edge and _is_furniture(cells) and not any(map(is_data, cells)):
                if not cells[0].startswith("{"):
                    self.findings.note(self.where(row), "The row is left out, as totals or units.")
            elif len(cells) == width:
                yield row
            elif not any(cells[width:]):
                yield row._replace(cells=(cells + [""] * width)[:width])
            elif self._ends_in_a_list:
                rest = f"{separator} ".join(filter(None, cells[width - 1 :]))
                yield row._replace(cells=[*cells[: width - 1], rest])
            else:
                advice = f'Put quotation marks around any cell that has "{separator}" in it.'
                self.refuse(row, None, f"The row has more cells than there are headings. {advice}")

    @property
    def _ends_in_a_list(self) -> bool:
        """Then spare cells are the rest of the list. A comma may as well have split a name."""
        field, strength = self.matches[-1]
        is_list = bool(strength) and field in _LISTS
        return len(self.headings) == 1 or (is_list and self.sheet.separator == ";")

    @cached_property
    def title(self) -> str:
        cells = (cell for row in self.above for cell in row.cells)
        return " ".join(filter(None, [self.sheet.caption, *cells]))

    def fill_down(self, columns: Sequence[int]) -> None:
        """An empty cell in these columns repeats the one above, as under a merged label."""
        for column in columns:
            for n in range(1, len(self.rows)):
                if not self.rows[n].cells[column]:
                    self.rows[n] = self.rows[n].with_cell(column, self.rows[n - 1].cells[column])

    def counts_rows(self, column: int) -> bool:
        sample = self.sample(column)
        return bool(sample) and sample == [str(n) for n in range(1, len(sample) + 1)]

    def label(self, column: int) -> str:
        heading = " ".join(self.headings[column].split())
        if heading and self.headings.count(self.headings[column]) == 1 and len(heading) <= 60:
            return heading
        return f"{letter(column)}: {heading[:50]}" if heading else letter(column)

    def where(self, row: Row | None = None, column: int | None = None) -> str:
        row = row or self.header
        place = f"{row.where or self.sheet.where}, row {row.number or 1}"
        return place if column is None else f"{place}, column {quoted(self.label(column))}"

    def refuse(self, row: Row, column: int | None, message: str) -> None:
        self.findings.refuse(self.where(row, column), message)

    def sample(self, column: int) -> list[str]:
        """The first cells of the column that say something."""
        cells = (row.cells[column] for row in self.rows)
        said = (c for c in cells if c and not is_nothing(c) and c.casefold() != "anonymous")
        return list(islice(said, _SAMPLE))

    def mostly(self, column: int, test: Test) -> bool:
        sample = self.sample(column)
        return 2 * sum(bool(test(cell)) for cell in sample) > len(sample)

    def only_ticks(self, column: int) -> bool:
        return all(tick(cell) is not None for cell in self.sample(column))

    def is_exact(self, column: int) -> bool:
        """Whether its heading is the clean word for its field."""
        return self.matches[column][1] == Match.EXACT

    def is_filled(self, column: int) -> bool:
        return any(row.cells[column] for row in self.rows)

    def spare(self) -> list[int]:
        """The columns that have something in them and have not been taken."""
        return [c for c in range(len(self.headings)) if c not in self.taken and self.sample(c)]

    def note_unused(self) -> None:
        if unused := self.spare():
            labels = listed((quoted(self.label(column)) for column in unused), 30)
            self.findings.note(self.where(), f"These columns are not used: {labels}.")

    def named(self, field: str) -> list[int]:
        """The free columns whose headings name the field, however weakly."""
        found = (c for c, (name, sure) in enumerate(self.matches) if sure and name == field)
        return [column for column in found if column not in self.taken]

    def best(self, field: str, fits: Test | None = None) -> list[int]:
        """Those of `named` that name it best. An empty column gives way to any other."""
        columns = self.named(field)
        if fits:
            fitting = [c for c in columns if self.mostly(c, fits)]
            columns = fitting or list(filter(self.is_exact, columns))
        columns = [c for c in columns if self.sample(c)] or columns[:1]
        strongest = max((self.matches[c][1] for c in columns), default=Match.NONE)
        return [c for c in columns if self.matches[c][1] == strongest]

    def column(self, field: str, fits: Test | None = None) -> int | None:
        """The one column for a field, if there is any. Asks where several could be."""
        if (told := self.told(field)) is not None:
            return told[0] if told else None
        columns = self.best(field, fits)
        if len(columns) > 1 and len({tuple(self.sample(c)) for c in columns}) > 1:
            return self.choose(field, columns)
        self.taken.update(columns)
        return columns[0] if columns else None

    def need(self, field: str, fits: Test | None = None) -> int:
        """Like `column`, but with no heading to go by, looks at the cells and then asks."""
        if (column := self.column(field)) is not None:
            return column
        fitting = [c for c in self.spare() if fits and self.mostly(c, fits)]
        if len(fitting) == 1:
            self.taken.update(fitting)
            return fitting[0]
        if (column := self.choose(field, fitting or self.spare(), optional=False)) is None:
            raise unreadable(self.where(), f'There is no column "{field}". Add one.')
        return column

    def told(self, field: str) -> list[int] | None:
        """The column that an answer gives for the field, whether or not it was asked for."""
        if (answer := self.findings.answers.get(f"{self.kind}.{field}")) is None:
            return None
        columns = [c for c in range(len(self.headings)) if fold(self.label(c)) == fold(answer)][:1]
        self.taken.update(columns)
        return columns if columns or answer.casefold() == NONE else None

    def choose(self, field: str, columns: Sequence[int], optional: bool = True) -> int | None:
        if not columns:
            return None
        labels = [self.label(column) for column in columns[:12]]
        message = f"Which column has the {field.replace('_', ' ')}?"
        if self.header.number and not any(strength for _, strength in self.matches):
            message += " If this row is data, add a row of headings above it instead."
        choices = [*labels, NONE] if optional else labels
        answer = self.findings.insist(self.where(), message, f"{self.kind}.{field}", choices)
        if answer not in labels:
            return None
        self.taken.add(column := columns[labels.index(answer)])
        return column


def _header_at(rows: Sequence[Row], fields: tuple[str, ...], is_data: Test) -> int:
    """The row that is most like a header, or -1 if the data begins at once."""
    top = [row.cells for row in rows[:HEADER_WITHIN]]
    widths = [sum(map(bool, cells)) for cells in top]
    usual = sorted(widths)[len(widths) // 2]
    data = [i for i, cells in enumerate(top) if any(map(is_data, filter(None, cells)))]
    data += [len(top)] * 2
    # One such row may be an export's details: "Exported by", and an address.
    wide = [i for i in range(data[1]) if i != data[0] and (widths[i] > 1 or usual == 1)]
    scores = {i: headings.score(top[i], fields) for i in wide}
    if wide and scores[best := max(wide, key=scores.__getitem__)] > 2:
        return best
    # A lone mention, such as "Candidate 7" or "Faculty of Science", is as likely to be data.
    above = [i for i in wide if i < data[0]]
    full = [i for i in above if widths[i] >= usual][:1]
    early = [i for i in above if i <= min(full, default=i)]
    return max(early, key=lambda i: (scores[i], widths[i]), default=-1)


def _blank_header(rows: Sequence[Row]) -> Row:
    return Row(0, [""] * max(len(row.cells) for row in rows))


def _is_furniture(cells: Sequence[str]) -> bool:
    """A row of totals, of units, or of a form tool's own codes."""
    first, *rest = filter(None, cells)
    if _TOTAL.fullmatch(first):
        return bool(rest) and not any(re.search(r"[^\W\d]", cell) for cell in rest)
    return all(map(_UNIT.fullmatch, cells))


def _continues(header: Sequence[str], below: Sequence[str], may_group: bool) -> bool:
    """Whether the next row holds the options of questions that span several columns."""
    if "Open-Ended Response" in below:
        return True
    said = [cell for cell in below if cell]
    has_gaps = "" in header[: max(column for column, cell in enumerate(header) if cell)]
    if may_group and has_gaps and len(said) > 1 and all(map(headings.is_known, said)):
        return True  # "Candidate" and "Supervisor", each above "Name" and "E-mail"
    pairs = list(zip(header, below, strict=False))
    people = [cell in ("", heading) for heading, cell in pairs if heading][:1]
    has_options = any(cell and not heading for heading, cell in pairs[1:])
    return people == [True] and has_options and bool(header[0])


def _joined(header: Sequence[str], below: Sequence[str]) -> Iterator[str]:
    question = ""
    for heading, option in zip(header, [*below, *[""] * len(header)], strict=False):
        question = heading or question
        yield heading if option in (*_PLAIN_ANSWER, heading) else f"{question} [{option}]"
