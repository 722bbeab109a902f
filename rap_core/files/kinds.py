"""Which table a file or a sheet is, by its name or else by what is in it."""

import re
from difflib import get_close_matches

from rap_core.drive import Drive
from rap_core.files import headings, roster_columns
from rap_core.files.availability import as_poll, time_in
from rap_core.files.cells import fold, slug
from rap_core.files.directory import Directory, role_named
from rap_core.files.headings import Match
from rap_core.files.issues import Findings, unreadable
from rap_core.files.sheet import Sheet
from rap_core.files.table import Table
from rap_core.files.timeline import is_when

TABLES = ("topics", "faculty", "candidates", "slots", "conflicts", "pins", "busy")
PEOPLE = "people"
"""Candidates and faculty in one table, with a column for the role."""

# In order of precedence: "faculty availability" is not the faculty.
_NAMES = {
    "conflicts": "conflicts?( of interests?)?|cois?|exclusions",
    "busy": "busy( times?)?|(un)?availabilit(y|ies)|unavailable|free times|poll|doodle|absences",
    "pins": "pins?|pinned( interviews)?|fixed interviews",
    "slots": "(time ?)?slots?|calendar",
    "drive": "drive|settings|config(uration)?",
    "candidates": "candidates?|applicants?|applications|students|interviewees",
    "faculty": "faculty( members)?|faculties|professors|panell?ists|interviewers|examiners|reviewers|staff",
    "topics": "topics?|(research )?areas",
    PEOPLE: "people",
}
_PADDING = re.compile(
    r"\b(\d+|copy( of)?|list( of)?|table|sheet\d*|(form )?responses|export|final|csv)\b"
)
_NAMING = {"person", "id", "name", "email", "last_name", "candidate", "faculty"}
_FIELDS = tuple(
    dict.fromkeys(
        (
            "candidate",
            "faculty",
            "person",
            "start",
            "end",
            "day",
            "time",
            "domain",
            "panel",
            *roster_columns.FIELDS,
        )
    )
)


def named_table(name: str) -> tuple[str, Match]:
    """The table that a file's or a sheet's name suggests, and how surely."""
    words = fold(name)
    if words in _NAMES:
        return words, Match.EXACT
    words = " ".join(_PADDING.sub("", words).split())
    for table, pattern in _NAMES.items():
        whose = (
            f"(({_NAMES['candidates']}|{_NAMES['faculty']}) )?"
            if table in ("busy", "conflicts")
            else ""
        )
        if re.fullmatch(f"{whose}({pattern})", words):
            return table, Match.SYNONYM
    for table, pattern in _NAMES.items():
        if table in TABLES and (
            re.search(rf"\b({pattern})\b", words) or get_close_matches(words, [table], cutoff=0.85)
        ):
            return table, Match.MENTION
    return "", Match.NONE


def likeness(sheet: Sheet) -> int:
    """How much a sheet looks like any table at all, and not a page of notes."""
    return max(
        (
            headings.score(row.cells, _FIELDS)
            for row in sheet.rows[:30]
            if sum(map(bool, row.cells)) > 1
        ),
        default=0,
    )


def which_table(sheet: Sheet, file: str, known: Drive, findings: Findings) -> str:
    """Asks if neither its name nor its headings settle it, or if they disagree."""
    if not sheet.rows:
        raise unreadable(sheet.where, "The file is empty.")
    key = "table" if sheet.where == file else f"table.{slug(sheet.where.removeprefix(file))}"
    if (told := findings.answers.get(key, "").casefold()) in TABLES:
        return told
    named, sureness = named_table(sheet.name)
    possible, likely = _by_content(sheet, known)
    if named in possible or (sureness > Match.MENTION and not possible):
        return named
    if likely == PEOPLE or (likely and sureness < Match.SYNONYM):
        return likely
    choices = dict.fromkeys([*possible, named] if possible else TABLES)
    return findings.insist(
        sheet.where, "Which table is this?", key, [c for c in choices if c in TABLES]
    )


def _by_content(sheet: Sheet, known: Drive) -> tuple[list[str], str | None]:
    """The tables that it could be, and the one that it is unless its name says otherwise."""
    people = {
        "candidates": Directory(known.candidates, ""),
        "faculty": Directory(known.faculty, ""),
    }
    table = Table(sheet, "table", _FIELDS, Findings())
    has = {field for field, strength in table.matches if strength}
    if {"candidate", "slot", "panel"} <= set(map(fold, table.headings)):
        raise unreadable(sheet.where, "This is a plan. To hold its panels or times, send pins.")
    if not has & {"topics", "domain", "statement", "max_load", "dossier"}:
        timed = "timestamp" not in has and any(
            table.mostly(c, is_when) for f in ("start", "day", "time") for c in table.named(f)
        )
        if {"candidate", "faculty"} <= has:
            return (["pins"], "pins") if timed or "start" in has else (["conflicts", "pins"], None)
        if as_poll(sheet, lambda cell: any(d.matches(cell) for d in people.values())) or any(
            map(time_in, table.headings)
        ):
            return ["busy", *people], "busy" if "id" not in has or any(
                _roles_in(table, people)
            ) else None
        if timed and not has & _NAMING:
            return ["slots", "busy"], "busy" if _roles_in(table, people) else "slots"
        if timed:
            return (["pins", "busy"], None) if "candidate" in has else (["busy", *people], "busy")
    if not has & _NAMING:
        return (
            (["topics"], "topics")
            if has & {"domain", "topics"} and len(table.headings) < 4
            else ([], None)
        )
    if any(
        {role_named(cell) for cell in {row.cells[c] for row in table.rows}} >= set(people)
        for c in table.named("role")
    ):
        return [PEOPLE], PEOPLE
    signs = {role_named(table.headings[c]) for field in _NAMING for c in table.named(field)}
    signs |= {"faculty" if has & {"max_load", "max_per_day", "lead"} else None}
    signs |= {"candidates" if "dossier" in has else None} | _roles_in(table, people)
    signs -= {None}
    return list(people), signs.pop() if len(signs) == 1 else None


def _roles_in(table: Table, people: dict[str, Directory]) -> set[str]:
    """The roles of those whom the table names and the drive has. Bare numbers prove nothing."""
    return {
        role
        for role, known in people.items()
        for column in table.spare()[:20]
        if table.mostly(column, known.matches) and not table.mostly(column, str.isdecimal)
    }
