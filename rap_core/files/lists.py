"""Files that are read on their own: topics, statements and lists of people."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from rap_core.files.cells import is_nothing, tick
from rap_core.files.directory import Directory, naming_columns
from rap_core.files.headings import is_known
from rap_core.files.issues import Findings, quoted
from rap_core.files.limits import file_bytes
from rap_core.files.responses import response_counter
from rap_core.files.sheet import Sheet
from rap_core.files.sources import sheet_for
from rap_core.files.table import Table
from rap_core.model import Person


def read_topics(path: Path, answers: Mapping[str, str] = {}) -> dict[str, str]:
    """Each topic, in order, with its domain or an empty string."""
    with Findings(answers).settling() as findings:
        return topics_in(sheet_for("topics", path.name, file_bytes(path), findings), findings)


def topics_in(sheet: Sheet, findings: Findings) -> dict[str, str]:
    if not sheet.rows:
        return {}
    bare = all(sum(map(bool, row.cells)) == 1 for row in sheet.rows) and not any(
        is_known(c) for row in sheet.rows[:5] for c in row.cells
    )
    table = Table(sheet, "topics", ("domain", "topic"), findings, header=-1 if bare else None)
    if not table.rows:
        return {}
    lone = table.spare() if len(table.spare()) == 1 and not table.named("topic") else []
    topic = lone[0] if lone else table.need("topic")
    table.taken.add(topic)
    domain = table.column("domain")
    topics: dict[str, str] = {}
    heading = ""
    for row in table.rows:
        name, group = (
            " ".join(row.cells[topic].split()),
            "" if domain is None else row.cells[domain],
        )
        if not name:
            heading = group  # a domain on a row of its own, above its topics
        elif topics.setdefault(name, group or heading) != (group or heading):
            findings.note(
                table.where(row), f"{quoted(name)} is listed twice. Its first domain counts."
            )
    return topics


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
        texts = titles + (
            table.named("statement")
            or [table.need("statement", lambda cell: len(cell.split()) > 3)]
        )
        statements: dict[str, str] = {}
        for row in table.rows:
            if not (id := row.cells[key]):
                table.refuse(row, key, "The id is missing.")
            parts = (statements.get(id, ""), *(row.cells[column] for column in texts))
            statements[id] = "\n".join(part for part in parts if not is_nothing(part))
        return statements


def read_names(
    name: str, data: bytes, people: Sequence[Person], answers: Mapping[str, str] = {}
) -> list[str]:
    """The ids of those whom a list names, or whom it ticks if it has a column "shortlisted"."""
    with Findings(answers).settling() as findings:
        known, fields = (
            Directory(people, "candidate"),
            ("candidate", "id", "email", "first_name", "last_name", "name", "shortlisted"),
        )
        sheet = sheet_for("candidates", name, data, findings)
        if sheet.separator and not any(
            len(row.cells) > 1 and is_known(row.cells[0]) for row in sheet.rows[:5]
        ):
            joined = [
                row._replace(cells=[", ".join(row.cells)]) for row in sheet.rows
            ]  # "Müller, Zoë"
            if joined and known.matches(joined[-1].cells[0]):
                sheet = replace(sheet, rows=joined)
        headed = sheet.rows and (
            len(sheet.rows[0].cells) > 1
            or any(
                is_known(row.cells[0]) and not re.search(r"\d", row.cells[0])
                for row in sheet.rows[:5]
            )
        )
        table = Table(sheet, "shortlist", fields, findings, known.matches, None if headed else -1)
        if not table.rows:
            return []
        listed = table.column("shortlisted")
        table.taken.update(
            c
            for c, heading in enumerate(table.headings)
            if re.fullmatch(r"rank|#|(s\.? ?)?no\.?", heading.casefold())
        )
        who, ids = naming_columns(table, known, ("candidate",)), []
        for row in table.rows:
            ticked = listed is None or tick(row.cells[listed])
            if ticked is None and listed is not None:
                table.refuse(row, listed, f'{quoted(row.cells[listed])} is neither "yes" nor "no".')
            if ticked and (person := known.find(table, row, who)):
                ids.append(person.id)
        return list(dict.fromkeys(ids))
