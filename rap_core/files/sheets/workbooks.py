"""XLSX, XLS and ODS workbooks."""

import io
import re
from collections.abc import Mapping
from datetime import datetime, time, timedelta
from functools import reduce
from typing import TYPE_CHECKING

from rap_core.files.sheets import limits
from rap_core.files.sheets.cells import tidy
from rap_core.files.sheets.issues import Findings, InputError, quoted, unreadable
from rap_core.files.sheets.sheet import Sheet, filled

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

_XLSX_CELL = re.compile(rb"""[<:]c\s[^>]*?\br=["']([A-Za-z]{1,9})(\d{1,12})[^>]*(?<!/)>""")
_XLSX_FAR = re.compile(rb"""r=["'](?:[A-Za-z]{2,}\d|[A-Za-z]\d{6})""")
_XLSX_SHARED = re.compile(rb"""t=["']s["'][^>]*>\s*<(?:\w+:)?v>(\d{1,9})""")
_ODS_TAG = re.compile(rb"<table:(?:covered-)?table(-row|-cell|)(\s[^>]*|/|)>")
_ODS_REPEATS = re.compile(rb"""-repeated=["'](\d{1,12})""")


def check_parts(name: str, parts: Mapping[str, bytes]) -> None:
    """A few bytes can describe a vast sheet, which the parser would build before it is seen."""
    if any(part.endswith("workbook.bin") for part in parts):
        raise unreadable(name, "Binary workbooks cannot be read. Save it as XLSX.")
    if "content.xml" in parts:
        _check_ods(name, parts["content.xml"])
    shared = b"".join(xml for part, xml in parts.items() if "sharedstrings" in part.lower())
    lengths = [len(item) for item in re.split(rb"</(?:\w+:)?si>", shared)]
    for xml in (xml for xml in parts.values() if b"sheetData" in xml):
        if _XLSX_FAR.search(xml) and (cells := _XLSX_CELL.findall(xml)):
            columns = max(map(_column_number, {column for column, _ in cells}))
            limits.check_extent(name, max(int(row) for _, row in cells), columns)
        if max(lengths) * xml.count(b"v>") > limits.MOST_UNPACKED:
            used = (int(index) for index in _XLSX_SHARED.findall(xml))
            limits.check_unpacked(name, sum(lengths[i] for i in used if i < len(lengths)))


def _column_number(letters: bytes) -> int:
    return reduce(lambda number, letter: number * 26 + letter - 64, letters.upper(), 0)


def _check_ods(name: str, xml: bytes) -> None:
    rows = row_repeats = column = widest = size = 0
    for tag in _ODS_TAG.finditer(xml):
        found = _ODS_REPEATS.search(tag[2])
        repeats = int(found[1]) if found else 1
        if not tag[1]:
            rows = widest = 0
        elif tag[1] == b"-row":
            rows, row_repeats, column = rows + repeats, repeats, 0
        else:
            column += repeats
            if b"value" in tag[2]:
                widest = max(widest, column)
                if rows * widest > limits.MOST_ROWS:
                    limits.check_extent(name, rows, widest)
                if repeats * row_repeats > 1 and not tag[2].endswith(b"/"):
                    size += repeats * row_repeats * (xml.find(b"-cell>", tag.end()) - tag.end())
                    limits.check_unpacked(name, size)


def workbook_sheets(name: str, data: bytes, findings: Findings) -> list[Sheet]:
    """Each sheet that is shown and has something on it."""
    from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

    try:
        with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
            titles = [
                sheet.name
                for sheet in book.sheets_metadata
                if (sheet.typ, sheet.visible) == (SheetTypeEnum.WorkSheet, SheetVisibleEnum.Visible)
            ]
            if hidden := [quoted(title) for title in book.sheet_names if title not in titles]:
                findings.note(name, f"Hidden sheets and charts are not read: {', '.join(hidden)}.")
            sheets, cells = [], 0
            for title in titles:
                where = f'{name}, sheet "{title}"' if len(titles) > 1 else name
                sheet = book.get_sheet_by_name(title)
                last_row, last_column = sheet.end or (0, 0)
                limits.check_extent(where, last_row + 1, last_column + 1)
                cells += (last_row + 1) * (last_column + 1)
                limits.check_unpacked(name, cells * limits.MOST_UNPACKED // limits.MOST_CELLS)
                sheets.append(Sheet(where, title, filled(_cells(sheet))))
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except PasswordError:
        raise unreadable(name, "The workbook has a password. Save a copy without one.") from None
    except BaseException:  # a panic in the parser is not an Exception
        raise unreadable(name, "This is not a workbook, or it is damaged. Save it again.") from None
    return [sheet for sheet in sheets if sheet.rows]


def _cells(sheet: "CalamineSheet") -> list[list[str]]:
    rows = [
        [tidy(value) if isinstance(value, str) else _text(value) for value in row]
        for row in sheet.to_python(skip_empty_area=False)
    ]
    # Cells merged downward speak for every row that they span.
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        for row in rows[top + 1 : bottom + 1]:
            if left < len(row) and any(row):
                row[left] = rows[top][left]
    return rows


def _text(value: object) -> str:
    match value:
        case float() if abs(value) >= 1e15:  # a spreadsheet keeps only 15 digits
            return f"{value:.5E}"
        case float() if value.is_integer():
            return str(int(value))
        case datetime():  # held as a fraction of a day, so it may be a hair short of the minute
            return f"{value + timedelta(milliseconds=500):%Y-%m-%d %H:%M:%S}"
        case time():
            return _text(timedelta(0, value.second, value.microsecond, 0, value.minute, value.hour))
        case timedelta():
            return "{:02}:{:02}".format(*divmod(round(value.total_seconds() / 60), 60))
        case _:
            return str(value)
