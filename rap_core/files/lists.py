"""Files that are read on their own: topics, statements and lists of people."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import takewhile
from pathlib import Path

from rap_core.files.forms.responses import response_counter
from rap_core.files.people.directory import Directory, naming_columns
from rap_core.files.sheets.cells import is_nothing, split_list, tick
from rap_core.files.sheets.headings import is_known
from rap_core.files.sheets.issues import Findings, quoted
from rap_core.files.sheets.limits import file_bytes
from rap_core.files.sheets.sheet import Row, Sheet
from rap_core.files.sheets.table import Table
from rap_core.files.sources import sheet_for
from rap_core.files.topics.topic_lists import topic_key
from rap_core.model import Person

_NAMING = ("candidate", "id", "email", "first_name", "last_name", "name", "shortlisted")
_RANK = re.compile(r"rank|#|(s\.? ?)?no\.?", re.IGNORECASE)


def read_topics(path: Path, answers: Mapping[str, str] = {}) -> dict[str, str]:
    """Each topic, in order, with its domain or an empty string."""
    with Findings(answers).settling() as findings:
        return topics_in(sheet_for("topics", path.name, file_bytes(path), findings), findings)


def topics_in(sheet: Sheet, findings: Findings) -> dict[str, str]:
    table = _topics_table(sheet, findings)
    topics: dict[str, str] = {}
    domains: dict[str, str] = {}
    for row, name, typed in _listed_topics(table) if table.rows else ():
        domain = domains.setdefault(topic_key(typed), typed)
        if topics.setdefault(name, domain) != domain:
            message = f"{quoted(name)} is listed twice. Its first domain counts."
            findings.note(table.where(row), message)
    return topics


def _topics_table(sheet: Sheet, findings: Findings) -> Table:
    """A bare list may have no heading, and commas within its topics."""
    lone = sum(len(row.cells) == 1 or not any(row.cells[1:]) for row in sheet.rows)
    headed = any(is_known(cell) for row in sheet.rows[:5] for cell in row.cells)
    if headed or 2 * lone <= len(sheet.rows):
        return Table(sheet, "topics", ("domain", "topic"), findings)
    return Table(replace(sheet, rows=_lines(sheet)), "topics", ("topic",), findings, header=-1)


def _lines(sheet: Sheet) -> list[Row]:
    return [Row(row.number, [", ".join(filter(None, row.cells))]) for row in sheet.rows]


def _listed_topics(table: Table) -> Iterator[tuple[Row, str, str]]:
    columns = table.spare()
    if len(columns) > 1 and not any(strength for _, strength in table.matches):
        question = "Does each column list the topics of one domain?"
        if table.findings.insist(table.where(), question, "topics.columns", ("yes", "no")) == "yes":
            for column in columns:
                filled = (row for row in table.rows if row.cells[column])
                yield from ((row, row.cells[column], table.headings[column]) for row in filled)
            return
    lone = [c for c in columns if len(columns) == 1 and table.headings[c] != "domain"]
    table.taken.update(lone)
    domain = table.column("domain")
    topic = lone[0] if lone else table.need("topic")
    # Only the clean form spells everything out: one topic a row, each with its domain or none.
    is_clean = table.headings[topic].casefold() == "topic"
    commas_part = not is_clean and domain is not None and _has_comma_lists(table, topic)
    above = ""
    for row in table.rows:
        cell, group = row.cells[topic], "" if domain is None else row.cells[domain]
        above = above if not group else "" if cell and is_clean else group
        names = split_list(cell.replace(",", ";") if commas_part else cell)
        for name in [" ".join(cell.split())] if is_clean and cell else names:
            yield row, name, group or above


def _has_comma_lists(table: Table, column: int) -> bool:
    if not table.mostly(column, re.compile(r"[^;\n]*,[^;\n]*").fullmatch):
        return False
    row = next(row for row in table.rows if "," in row.cells[column])
    message = f"Is {quoted(row.cells[column])} one topic, or several with commas between them?"
    where, choices = table.where(row, column), ("one", "several")
    return table.findings.insist(where, message, "topics.lists", choices) == "several"


def read_statements(path: Path, answers: Mapping[str, str] = {}) -> dict[str, str]:
    """Each person's own words, by their id or, where there is none, their name."""
    with Findings(answers).settling() as findings:
        sheet = sheet_for("statements", path.name, file_bytes(path), findings)
        table = Table(sheet, "statements", ("id", "email", "statement", "name"), findings)
        table.taken.update(response_counter(table))
        keys = (table.column(field) for field in ("id", "email", "name"))
        key = next((column for column in keys if column is not None), None)
        key = table.need("id") if key is None else key
        titles = [c for c in table.spare() if table.headings[c].casefold() == "title"]
        table.taken.update(titles)
        texts = table.named("statement") or [table.need("statement", lambda c: c.count(" ") > 2)]
        statements: dict[str, str] = {}
        for row in table.rows:
            if not (id := row.cells[key]):
                table.refuse(row, key, "The id is missing.")
            parts = (statements.get(id, ""), *(row.cells[column] for column in titles + texts))
            statements[id] = "\n".join(part for part in parts if not is_nothing(part))
        return statements


def read_names(
    name: str, data: bytes, people: Sequence[Person], answers: Mapping[str, str] = {}
) -> list[str]:
    """The ids of those whom a list names, or whom it ticks if it has a column "shortlisted"."""
    with Findings(answers).settling() as findings:
        known = Directory(people, "candidate")
        table = _list_of_people(sheet_for("candidates", name, data, findings), known, findings)
        if not table.rows:
            return []
        listed = table.column("shortlisted", lambda cell: tick(cell) is not None)
        table.taken.update(c for c, text in enumerate(table.headings) if _RANK.fullmatch(text))
        who, ids = naming_columns(table, known, ("candidate",)), []
        for row in table.rows:
            mark = "yes" if listed is None else row.cells[listed]
            if tick(mark) is None:
                table.refuse(row, listed, f'{quoted(mark)} is neither "yes" nor "no".')
            elif tick(mark) and (person := known.find(table, row, who)):
                ids.append(person.id)
        return list(dict.fromkeys(ids))


def _list_of_people(sheet: Sheet, known: Directory, findings: Findings) -> Table:
    """A bare list may have no heading, and commas within its names."""
    lines = _lines(sheet)
    rows = zip(lines, sheet.rows, strict=True)
    wide = [line for line, row in rows if line.cells[0] not in row.cells]
    if wide and not known.matches(wide[0].cells[0]):
        return Table(sheet, "shortlist", _NAMING, findings, known.matches)
    top = takewhile(lambda text: not known.matches(text), (line.cells[0] for line in lines[:5]))
    headed = (n for n, text in enumerate(top) if is_known(text) and not re.search(r"\d", text))
    header = max(headed, default=-1)
    return Table(replace(sheet, rows=lines), "shortlist", _NAMING, findings, header=header)
