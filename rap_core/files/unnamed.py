"""Files and sheets whose names say nothing: read for what is in them, or named as unread."""

from rap_core.drive import Drive
from rap_core.files.kinds import ADD_UP, PEOPLE, ROSTERS, TABLES, Clues, has_headings, named_table
from rap_core.files.people.departments import are_departments
from rap_core.files.sheets.cells import slug
from rap_core.files.sheets.issues import Findings, Issue
from rap_core.files.sheets.sheet import Sheet
from rap_core.files.sheets.table import NONE
from rap_core.files.sources import Source

_PLAIN_FROM_CONTENT = ("busy", "conflicts", "wishes", "papers", "reviews")
"""Pins are not: a timetable made by hand looks just like them."""


def take_rosters(source: Source, known: Drive, findings: Findings, needed: bool) -> None:
    """Where no name gives a roster. It is asked for only if it is `needed`."""
    missing = [table for table in ROSTERS if table not in source.sheets]
    for sheet in list(source.unnamed):
        table = _told(sheet, findings)
        if not table and missing and has_headings(sheet):
            possible, table = _clues(sheet, known)
            if not table and needed and possible == list(ROSTERS):
                alike = [
                    t
                    for t in missing
                    if are_departments([*source.sheets.get(t, []), sheet]) and t in source.sheets
                ]
                question, choices = "Which table is this?", [*missing, NONE]
                table = (
                    alike[0]
                    if alike and ', sheet "' in sheet.where
                    else findings.insist(sheet.where, question, _key(sheet), choices)
                )
            if table not in missing and (table != PEOPLE or len(missing) < 2):
                continue
            findings.note(sheet.where, f"Read as {table}, by what is in it.")
        if table in (*ROSTERS, PEOPLE, "topics", "slots"):
            source.add(table, sheet)
            source.unnamed.remove(sheet)


def take_others(source: Source, drive: Drive, findings: Findings) -> None:
    """Once the drive has its people, whose names show what a table is about."""
    for sheet in source.unnamed:
        if (told := _told(sheet, findings)) in ADD_UP:
            source.add(told, sheet)
        elif told == NONE:
            findings.passed_over.append(Issue(sheet.where, "It was chosen not to read this."))
        elif sheet.rows and Clues(sheet, drive).is_a_result():
            findings.passed_over.append(
                Issue(sheet.where, "This is a result, and no part of the drive.")
            )
        else:
            _by_content(source, sheet, drive, findings)


def _by_content(source: Source, sheet: Sheet, drive: Drive, findings: Findings) -> None:
    possible, likely = _clues(sheet, drive)
    clues = Clues(sheet, drive) if possible else None
    if likely not in _PLAIN_FROM_CONTENT and clues and clues.is_poll() and clues.roles_named():
        likely = "busy"  # a form that asks for topics as well
    if clues and likely in _PLAIN_FROM_CONTENT and clues.roles_named():
        if named_table(sheet.name)[0] == likely:  # such as "old conflicts", beside "conflicts"
            question = f"Is this to be read as {likely} too?"
            if findings.ask(sheet.where, question, _key(sheet), (likely, NONE)) != likely:
                return
        findings.note(sheet.where, f"Read as {_spoken(likely)}, by what is in it.")
        source.add(likely, sheet)
        return
    kinds = [table for table in possible if table in TABLES]
    advice = f"If it has {' or '.join(map(_spoken, kinds))}, name it so." if kinds else ""
    findings.note(
        sheet.where, f"This is not read: its name is not that of a table. {advice}".strip()
    )


def _clues(sheet: Sheet, drive: Drive) -> tuple[list[str], str]:
    if len(sheet.rows) < 2 or (clues := Clues(sheet, drive)).is_a_result():
        return [], ""
    possible, likely = clues.tables()
    return possible, likely or ""


def _key(sheet: Sheet) -> str:
    return f"table.{slug(sheet.where)}"


def _told(sheet: Sheet, findings: Findings) -> str:
    return findings.answers.get(_key(sheet), "").casefold()


def _spoken(table: str) -> str:
    return "availability" if table == "busy" else table
