"""Tables in HTML and in Excel's XML, which portals save under the name of a workbook."""

import codecs
import re
from html.parser import HTMLParser
from pathlib import PurePath

from rap_core.files.sheets import limits
from rap_core.files.sheets.cells import tidy
from rap_core.files.sheets.delimited import text_of
from rap_core.files.sheets.issues import Findings, unreadable
from rap_core.files.sheets.sheet import Sheet, filled

_OPENING = re.compile(
    r"(?i)\s*<(!doctype|!--|\?xml|html|head|meta|body|table|style|div|form|center|h\d|p|b|br|font)\b|\s*<!--"
)
_DECLARED = re.compile(rb"""(?i)(?:charset|encoding)\s*=\s*["']?([\w-]+)""")
_ROWS, _CELLS = ("tr", "row"), ("td", "th", "cell")
_LINE_ENDS = ("br", "p", "div", "li")
_UNSEEN = ("script", "style", "comment", "title", "select")


def is_markup(data: bytes) -> bool:
    start = data[:400].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    return bool(_OPENING.match(start.decode("latin-1")))


def markup_sheets(name: str, data: bytes, findings: Findings) -> list[Sheet]:
    parser = _Tables(name)
    try:
        parser.feed(_text(name, data, findings))
        parser.close()
    except AssertionError:  # how the parser refuses a broken declaration
        raise unreadable(name, "This web page is damaged. Save it again.") from None
    tables = [(table.name, rows) for table in parser.found if (rows := filled(table.rows))]
    if not tables:
        advice = "If a spreadsheet can open it, save it from there as XLSX or CSV."
        raise unreadable(name, f"This is a web page with no table in it. {advice}")
    if len(tables) == 1:
        return [Sheet(name, tables[0][0] or PurePath(name).stem, tables[0][1])]
    titled = ((title or f"Table {n}", rows) for n, (title, rows) in enumerate(tables, 1))
    return [Sheet(f'{name}, sheet "{title}"', title, rows) for title, rows in titled]


def _text(name: str, data: bytes, findings: Findings) -> str:
    """Pages often declare a Western code page, and are in UTF-8 all the same."""
    if declared := _DECLARED.search(data[:2000]):
        for encoding in ("utf-8-sig", declared[1].decode()):
            try:
                is_latin = codecs.lookup(encoding).name == "iso8859-1"
                return data.decode("cp1252" if is_latin else encoding)
            except (LookupError, UnicodeError):
                continue
    return text_of(name, data, findings)


class _Table:
    def __init__(self, name: str) -> None:
        self.name = name
        self.rows: list[list[str]] = []
        self.text: list[str] | None = None
        """Of the cell that is open."""
        self.spans = 1, 1
        self._hanging: dict[int, tuple[int, str]] = {}
        """By column, the last row that a cell from above reaches, and its text."""

    def open_row(self) -> None:
        self.close_row()
        self.rows.append([])

    def close_row(self) -> None:
        self.close_cell()
        reached = [c for c, (last, _) in self._hanging.items() if last >= len(self.rows)]
        self.skip_to(max(reached, default=-1) + 1)

    def skip_to(self, column: int) -> None:
        """And past any cells that hang down from above."""
        while self.rows:
            last, text = self._hanging.get(len(self.rows[-1]), (0, ""))
            if last < len(self.rows) and len(self.rows[-1]) >= column:
                return
            self.rows[-1].append(text if last >= len(self.rows) else "")

    def close_cell(self) -> None:
        if self.text is not None:
            (across, down), row = self.spans, self.rows[-1]
            cells = [tidy("".join(self.text)), *[""] * (across - 1)]
            if down > 1:
                last = len(self.rows) + down - 1
                self._hanging |= {len(row) + n: (last, cell) for n, cell in enumerate(cells)}
            row += cells
            self.text = None


class _Tables(HTMLParser):
    """A table that only lays out a page around another is a table of its own, and mostly empty."""

    def __init__(self, where: str) -> None:
        super().__init__()
        self.found: list[_Table] = []
        self._where, self._sheet, self._unseen = where, "", ""
        self._open: list[_Table] = []
        self._widest = self._rows = 0

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        tag, given = tag.rpartition(":")[2], {k.rpartition(":")[2]: v or "" for k, v in attrs}

        def number(name: str) -> int:
            return int(given[name]) if re.fullmatch(r"[0-9]{1,9}", given.get(name, "")) else 0

        table = self._open[-1] if self._open else None
        if tag in _UNSEEN:
            self._unseen = tag
        elif tag == "worksheet":
            self._sheet = given.get("name", "")
        elif tag == "table":
            self._open.append(_Table(self._sheet))
            self.found.append(self._open[-1])
        elif table and tag in _ROWS:
            table.open_row()
            self._rows += 1
            limits.check_extent(self._where, self._rows, self._widest)
        elif table and tag in _CELLS:
            table.close_cell()
            table.rows = table.rows or [[]]
            across = max(number("colspan"), number("mergeacross") + 1)
            self._widest = max(self._widest, max(len(table.rows[-1]), number("index")) + across)
            limits.check_extent(self._where, self._rows, self._widest)
            table.skip_to(number("index") - 1)
            table.text, table.spans = [], (across, max(number("rowspan"), number("mergedown") + 1))
        elif table and table.text is not None and tag in _LINE_ENDS:
            table.text.append("\n")

    def handle_endtag(self, tag: str) -> None:
        tag = tag.rpartition(":")[2]
        if tag == self._unseen:
            self._unseen = ""
        elif self._open and tag in _CELLS:
            self._open[-1].close_cell()
        elif self._open and tag == "table":
            self._open.pop().close_row()

    def handle_data(self, data: str) -> None:
        if self._open and (text := self._open[-1].text) is not None and not self._unseen:
            # In HTML a line break is only a space. In Excel's XML it is one.
            text.append(data if self._sheet else re.sub(r"\s+", " ", data))

    def close(self) -> None:
        super().close()
        if self._open and self._open[-1].rows:
            raise unreadable(self._where, "The page stops in mid-table. Download it again.")
