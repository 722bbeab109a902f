"""The table of papers: what each faculty member has written."""

from collections import defaultdict

from rap_core.drive import Drive
from rap_core.files.people.directory import Directory, naming_columns
from rap_core.files.sheets.cells import is_nothing
from rap_core.files.sheets.issues import Findings
from rap_core.files.sheets.sheet import Sheet
from rap_core.files.sheets.table import Table

_FIELDS = (
    "title",
    "statement",
    "faculty",
    "author",
    "id",
    "email",
    "first_name",
    "last_name",
    "name",
)


def read_papers(sheet: Sheet, drive: Drive, findings: Findings) -> dict[str, list[str]]:
    """By faculty id. A title and an abstract in one row are one paper."""
    faculty = Directory(drive.faculty, "faculty member")
    table = Table(sheet, "papers", _FIELDS, findings, faculty.matches)
    if not table.rows:
        return {}
    texts = [*table.named("title"), *table.named("statement")]
    table.taken.update(texts)
    who = naming_columns(table, faculty, ("faculty", "author"))
    texts = texts or [table.need("text", lambda cell: " " in cell)]
    table.note_unused()
    papers = defaultdict(list)
    for row in table.rows:
        parts = [row.cells[column] for column in texts if not is_nothing(row.cells[column])]
        text = " ".join([*(part.rstrip(".") + "." for part in parts[:-1]), *parts[-1:]])
        for author in faculty.find_each(table, row, who) if text else ():
            papers[author.id].append(text)
    return papers
