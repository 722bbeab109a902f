"""Which table a file or a sheet is, by its name or else by what is in it."""

import re
from difflib import get_close_matches

from rap_core.drive import Drive
from rap_core.files.conflicts_and_pins import Sides, as_grid
from rap_core.files.forms.grid_columns import grid_columns
from rap_core.files.forms.moments import has_times, mentions_a_time
from rap_core.files.forms.polls import as_poll, as_sign_up_list
from rap_core.files.people.directory import Directory, role_named
from rap_core.files.people.roster_columns import FIELDS, OWN_FIELDS
from rap_core.files.reviews import points_in
from rap_core.files.sheets import headings
from rap_core.files.sheets.cells import slug
from rap_core.files.sheets.headings import Match
from rap_core.files.sheets.issues import Findings, unreadable
from rap_core.files.sheets.sheet import Sheet
from rap_core.files.sheets.table import HEADER_WITHIN, Table
from rap_core.folding import fold

TABLES = (
    *("topics", "faculty", "candidates", "slots", "conflicts", "pins", "busy"),
    *("if_needed", "papers", "wishes", "reviews"),
)
ROSTERS = ("faculty", "candidates")
ADD_UP = ("conflicts", "pins", "busy", "if_needed", "papers", "wishes", "reviews")
"""Several files or sheets may each give a part of these."""
PEOPLE = "people"
"""Candidates and faculty in one table, with a column for the role."""

# In order of precedence: "faculty availability" is not the faculty.
_NAMES = {
    "conflicts": "conflicts?( of interests?)?|cois?|exclusions",
    "if_needed": "if (needed|need be|necessary)( times)?|rather not",
    "wishes": "wish(es)?|wish ?lists?|bids",
    "papers": "papers|publications",
    "reviews": "reviews",
    "busy": "busy( times?)?|(un)?availabilit(y|ies)|unavailable|free times|poll|doodle|absences",
    "pins": "pins?|pinned( interviews)?|fixed interviews",
    "slots": "(time ?)?slots?|calendar",
    "drive": "drive|settings|config(uration)?",
    "candidates": "candidates?|applicants?|applications|students|interviewees",
    "faculty": "faculty( members)?|faculties|professors|panell?ists|interviewers|examiners"
    "|reviewers|staff",
    "topics": "topics?|(research )?areas",
    PEOPLE: "people",
}
_OF_SOMEONE = ("busy", "if_needed", "conflicts", "wishes", "papers", "reviews")
_PADDING = re.compile(
    r"\b(\d+|copy( of)?|list( of)?|table|sheet\d*|(form )?responses|export|final|csv)\b"
)
_CONFLICT = re.compile(
    r"\b(conflict\w*|coi|(must|should) not|cannot (interview|examine|assess)|recus\w+)\b"
)
_NAMING = {"person", "id", "name", "email", "last_name", "candidate", "faculty"}
_ABOUT_PEOPLE = {"topics", "domain", "statement", "max_load", "dossier"}
_TELLING = ("wish", "score", "title")
_FIELDS = (
    "candidate",
    "faculty",
    "person",
    "start",
    "end",
    "day",
    "time",
    "domain",
    *FIELDS,
    *_TELLING,
)


def named_table(name: str) -> tuple[str, Match]:
    """The table that a file's or a sheet's name suggests, and how surely."""
    words = fold(name)
    if (exact := words.replace(" ", "_")) in _NAMES:
        return exact, Match.EXACT
    words = fold(re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", name))  # ApplicantReport
    words = " ".join(_PADDING.sub("", words).split())
    whose = f"(({_NAMES['candidates']}|{_NAMES['faculty']}) )?"
    for table, pattern in _NAMES.items():
        if re.fullmatch(f"{whose if table in _OF_SOMEONE else ''}({pattern})", words):
            return table, Match.SYNONYM
    for table in (table for table in _NAMES if table in TABLES):
        is_misspelled = get_close_matches(words, [table], 1, 0.85)
        if is_misspelled or re.search(rf"\b({_NAMES[table]})\b", words):
            return table, Match.MENTION
    return "", Match.NONE


def has_headings(sheet: Sheet) -> bool:
    """Whether a sheet looks like any table at all, and not like a page of notes."""
    wide = (row.cells for row in sheet.rows[:HEADER_WITHIN] if sum(map(bool, row.cells)) > 1)
    return any(
        headings.score(cells, _FIELDS) > Match.SYNONYM or sum(map(has_times, cells[:50])) > 1
        for cells in wide
    )


def which_table(sheet: Sheet, file: str, known: Drive, findings: Findings) -> str:
    """Asks if neither its name nor its headings settle it, or if they disagree."""
    key = "table" if sheet.where == file else f"table.{slug(sheet.where.removeprefix(file))}"
    if (told := findings.answers.get(key, "").casefold()) in TABLES:
        return told
    named, sureness = named_table(sheet.name)
    clues = Clues(sheet, known)
    possible, likely = clues.tables()
    if named in ("papers", "wishes", "reviews") and sureness == Match.EXACT:
        return named
    is_of_times = named in ("busy", "if_needed") and sureness > Match.MENTION
    if is_of_times and ("busy" in possible or not clues.describes_people):
        return named
    if named in possible or (sureness > Match.MENTION and not possible):
        return named
    if possible == ["reviews"] and clues.has_scores and sureness < Match.SYNONYM:
        return "reviews"
    if likely == PEOPLE or (likely and sureness < Match.SYNONYM):
        return likely
    choices = [table for table in dict.fromkeys([*possible, named]) if table in TABLES]
    question = "Which table is this?"
    return findings.insist(sheet.where, question, key, choices if possible else TABLES)


class Clues:
    def __init__(self, sheet: Sheet, known: Drive) -> None:
        people = {"candidates": known.candidates, "faculty": known.faculty}
        self._people = {role: Directory(members, "") for role, members in people.items()}
        self._everyone = Directory((*known.faculty, *known.candidates), "")
        self._sides = Sides(known)
        tidied, header = as_poll(sheet, self._everyone.matches)
        self._has_timed_header = header is not None
        sheet = self._sides.names_joined(sheet if self._has_timed_header else tidied)
        self._table = Table(sheet, "table", _FIELDS, Findings())
        self._has = {field for field, strength in self._table.matches if strength}

    @property
    def describes_people(self) -> bool:
        return bool(self._has & _ABOUT_PEOPLE)

    @property
    def has_scores(self) -> bool:
        """On the drive's scale, unlike the marks of an entrance test."""
        return any(self._table.mostly(c, points_in) for c in self._table.named("score"))

    def is_a_result(self) -> bool:
        """A plan, panels made by hand, or what `rap scores` writes."""
        words = set(map(fold, self._table.headings))
        return {"candidate", "panel"} <= words or words == {"candidate", "faculty", "score"}

    def tables(self) -> tuple[list[str], str | None]:
        """The tables that it could be, and the one that it is unless its name says otherwise."""
        table, has, rosters = self._table, self._has, list(self._people)
        if {"candidate", "slot", "panel"} <= set(map(fold, table.headings)):
            message = "This is a plan. To hold its panels or times, send them as pins."
            raise unreadable(table.sheet.where, message)
        if {"candidate", "faculty", "wish"} <= has:
            return ["wishes", "conflicts"], "wishes"
        is_scored = {"candidate", "faculty", "score"} <= has or (
            self.has_scores
            and (self._pairs_people() or ("candidate" in has and "faculty" in self.roles_named()))
        )
        if is_scored and "topics" not in has:
            return ["reviews"], "reviews" if "round" in map(fold, table.headings) else None
        if self._is_papers():
            return ["papers", "faculty"], "papers"
        if not self.describes_people:
            if {"candidate", "faculty"} <= has or (self._pairs_people() and not self.is_poll()):
                if self._is_timed() or "start" in has:
                    return ["pins"], "pins"
                says_why = _CONFLICT.search(fold(" ".join([table.title, *table.headings])))
                return ["conflicts", "pins"], "conflicts" if says_why else None
            if self.is_poll():
                return ["busy", *rosters], "busy" if self.roles_named() else None
            if self._is_timed() and not has & _NAMING:
                return ["slots", "busy"], "busy" if self.roles_named() else "slots"
            if self._is_timed() and "candidate" in has:
                return ["pins", "busy"], None
            if self._is_timed():
                return ["busy", *rosters], "busy"
        if not has & _NAMING:
            is_topics = has & {"domain", "topics"} and len(table.headings) < 4
            return (["topics"], "topics") if is_topics else ([], None)
        for column in table.named("role"):
            if set(map(role_named, {row.cells[column] for row in table.rows})) >= set(rosters):
                return [PEOPLE], PEOPLE
        return rosters, self._role()

    def _pairs_people(self) -> bool:
        """It names candidates beside faculty, in a list or in a grid."""
        table, sides = self._table, self._sides
        columns = [c for c in table.spare()[:20] if not table.mostly(c, str.isdecimal)]
        candidates = {c for c in columns if table.mostly(c, sides.candidates.names_any)}
        faculty = {c for c in columns if table.mostly(c, sides.faculty.names_any)}
        return bool((candidates - faculty and faculty - candidates) or as_grid(table.sheet, sides))

    def _is_papers(self) -> bool:
        is_text = "statement" in self._has or ("title" in self._has and len(self._has) == 2)
        return is_text and self._has - {"statement", "title"} == {"faculty"}

    def _is_timed(self) -> bool:
        columns = (c for field in ("start", "day", "time") for c in self._table.named(field))
        return "timestamp" not in self._has and any(
            self._table.mostly(c, has_times) for c in columns
        )

    def is_poll(self) -> bool:
        table, everyone = self._table, self._everyone
        return bool(
            any(map(mentions_a_time, table.headings))
            or grid_columns(table, strict=True)
            or self._has_timed_header
            or as_sign_up_list(table.sheet, everyone.names_any)
        )

    def roles_named(self) -> set[str]:
        """Those of the people whom the drive already has. Bare numbers prove nothing."""
        table = self._table
        columns = [c for c in table.spare()[:20] if not table.mostly(c, str.isdecimal)]
        across = [heading for heading in table.headings[:200] if not heading.isdecimal()]
        return {
            role
            for role, known in self._people.items()
            if any(table.mostly(c, known.names_any) for c in columns)
            or any(map(known.matches, across))
        }

    def _role(self) -> str | None:
        table = self._table
        signs = {role_named(table.headings[c]) for field in _NAMING for c in table.named(field)}
        signs |= {role for role, fields in OWN_FIELDS.items() if self._has & set(fields)}
        signs = (signs | self.roles_named()) - {None}
        return signs.pop() if len(signs) == 1 else None
