"""CSV and its relatives, with any separator and in any encoding."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from pathlib import PurePath

from rap_core.files.sheets import headings, limits
from rap_core.files.sheets.cells import slug, tidy
from rap_core.files.sheets.decoding import CODE_PAGES, decode_as, encodings
from rap_core.files.sheets.issues import Findings, quoted, unreadable
from rap_core.files.sheets.sheet import Sheet, filled

SEPARATORS = ",;\t|"
FORMATS = "Use CSV, TSV, XLSX, XLS or ODS."
MOST_READINGS = 8
_SAMPLE = 100_000
_NO_TABLE = re.compile(rb'(?i)\s*(%PDF|\{\\rtf|MIME-Version:|BEGIN:VCALENDAR|\[?\s*\{\s*")')
_FENCE = re.compile(r"\A\s*```\w*[ \t]*$|^```\s*\Z", re.MULTILINE)
_RULE = re.compile(r"^\|?(?: *:?-{3,}:? *\|)+(?: *:?-{3,}:? *)?$", re.MULTILINE)


def text_of(name: str, data: bytes, findings: Findings) -> str:
    """The file's text, with one kind of line end. Asks where it could be in several encodings."""
    try:
        possible = encodings(data)
    except ValueError:
        raise unreadable(name, f"This is not a table or a text file. {FORMATS}") from None
    encoding = possible[0] if len(possible) == 1 else _ask(name, data, possible, findings)
    text = decode_as(data, encoding)
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").replace("\0", "")
    return _FENCE.sub("", text) if "```" in text[:100] else text


def _ask(name: str, data: bytes, possible: list[str], findings: Findings) -> str:
    key = f"{slug(PurePath(name).stem)}.encoding"
    if (told := findings.answers.get(key, "").casefold()) in CODE_PAGES:
        return told
    foreign = [(n, line) for n, line in enumerate(data.splitlines(), 1) if not line.isascii()]
    sample = b"\n".join(line for _, line in foreign[:200])
    readings: dict[str, str] = {}
    for encoding in possible:
        words = dict.fromkeys(re.findall(r'[^\s,;"|]+', decode_as(sample, encoding)))
        readings.setdefault(" ".join(word for word in words if not word.isascii()), encoding)
    if len(readings) == 1:
        return possible[0]
    likeliest = {encoding: words[:24] for words, encoding in list(readings.items())[:MOST_READINGS]}
    shown = "; ".join(f"{encoding} gives {quoted(words)}" for encoding, words in likeliest.items())
    message = f"The file is not in UTF-8. Which encoding reads it rightly? {shown}."
    return findings.insist(f"{name}, row {foreign[0][0]}", message, key, list(likeliest))


def delimited_sheet(name: str, data: bytes, findings: Findings) -> Sheet:
    if _NO_TABLE.match(data):
        advice = "If a spreadsheet can open it, save it from there as XLSX or CSV."
        raise unreadable(name, f"This is a document, a calendar or JSON, not a table. {advice}")
    text = text_of(name, data, findings)
    if declared := re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE):
        text, separator = text[declared.end() - 1 :], declared[1]
    else:
        separator = max(SEPARATORS, key=lambda separator: _fit(text[:_SAMPLE], separator))
    if separator == "|":
        text = _RULE.sub("", text)
    limits.check_extent(name, 0, text.count(separator) // (text.count("\n") + 1))
    if '"' not in text:
        limits.check_extent(name, text.rstrip().count("\n"), 0)
    rows, widest = [], 0
    for record in _records(name, text, separator):
        rows.append(record)
        if len(record) > widest or not len(rows) % 1000:
            widest = max(widest, len(record))
            limits.check_extent(name, len(rows), widest)
    limits.check_extent(name, len(rows), widest)
    tidied = filled([cell and tidy(cell) for cell in row] for row in rows)
    return Sheet(name, PurePath(name).stem, tidied, separator)


def _fit(sample: str, separator: str) -> tuple[int, ...]:
    """Lists are often full of other separators, so known headings count for more than numbers."""
    rows = []
    with suppress(csv.Error):
        for row in csv.reader(io.StringIO(sample), delimiter=separator, skipinitialspace=True):
            rows.append(row)
            if len(rows) == 50:
                break
    known = max((sum(map(headings.is_known, row[:50])) for row in rows[:15]), default=0)
    widths = Counter(len(row) for row in rows if len(row) > 1)
    usual, count = widths.most_common(1)[0] if widths else (0, 0)
    return known if known > 1 else 0, widths.total(), count, usual


def _records(name: str, text: str, separator: str) -> Iterator[list[str]]:
    """A stray quotation mark is harmless within a line, but must not swallow the lines below."""
    lines = io.StringIO(text.rstrip() + "\n").readlines()
    reader, done = csv.reader(lines, delimiter=separator, skipinitialspace=True), 0
    padded = re.compile(f'" +(?=[{re.escape(separator)}\n])')
    try:
        for record in reader:
            if reader.line_num > done + 1 or (record and record[-1].endswith("\n")):
                whole = padded.sub('"', "".join(lines[done : reader.line_num]))
                next(csv.reader([whole], delimiter=separator, skipinitialspace=True, strict=True))
            done = reader.line_num
            yield record
    except csv.Error:
        longest = f"{csv.field_size_limit():,} characters"
        message = f'A quotation mark (") is never closed, or a cell is over the limit of {longest}.'
        raise unreadable(f"{name}, line {done + 1}", message) from None
