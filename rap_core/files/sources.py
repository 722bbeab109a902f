"""The tables in a folder, a workbook, an archive or a single file. Each is used, or named."""

from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path, PurePath

from rap_core.drive import Drive
from rap_core.files.choosing import chosen
from rap_core.files.kinds import ADD_UP, PEOPLE, ROSTERS, has_headings, named_table, which_table
from rap_core.files.people.departments import are_departments, is_a_roster
from rap_core.files.people.roster_columns import ALL
from rap_core.files.settings import Setting, sheet_settings, toml_settings
from rap_core.files.sheets import limits, markup, workbooks
from rap_core.files.sheets.delimited import delimited_sheet, text_of
from rap_core.files.sheets.issues import Findings, Issue, quoted, unreadable
from rap_core.files.sheets.sheet import Sheet
from rap_core.phrases import listed

WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods")
SUFFIXES = (".csv", ".tsv", ".txt", ".tab", ".toml", ".html", ".htm", *WORKBOOKS)
RECORDS = (
    "plan.csv",
    "timetable.xlsx",
    "rooms.html",
    "outcomes.csv",
    "score-log.csv",
    "score-sheet.csv",
)
"""What an export holds for people to read."""
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
Files = Mapping[str, Callable[[], bytes]]


@dataclass
class Source:
    sheets: dict[str, list[Sheet]] = field(default_factory=dict)
    """By table. A table whose file could not be read has no sheets."""
    settings: list[Setting] | None = None
    unnamed: list[Sheet] = field(default_factory=list)
    """Those that can be told only by what is in them, once the drive's people are known."""

    def add(self, table: str, sheet: Sheet) -> None:
        if table == "drive":
            self.settings = sheet_settings(sheet)
        else:
            for name in ROSTERS if table == PEOPLE else [table]:
                self.sheets.setdefault(name, []).append(sheet)


def sheets_in(name: str, data: bytes, findings: Findings) -> list[Sheet]:
    """By what the bytes are, whatever the file is called."""
    limits.check_size(name, len(data))
    if data.startswith(_ZIP):
        workbooks.check_parts(name, limits.unpack(name, data))
    elif markup.is_markup(data):
        return markup.markup_sheets(name, data, findings)
    elif not data.startswith(_OLD_OFFICE):
        return [delimited_sheet(name, data, findings)]
    sheets = workbooks.workbook_sheets(name, data, findings)
    return sheets or [Sheet(name, PurePath(name).stem, [])]


def sheet_for(table: str, name: str, data: bytes, findings: Findings) -> Sheet:
    """The sheet that holds a table, in a file that is known to have it."""
    return _sheets_for(table, name, sheets_in(name, data, findings), findings, several=False)[0]


def _sheets_for(
    table: str, name: str, every: list[Sheet], findings: Findings, several: bool = True
) -> list[Sheet]:
    """`several` allows a sheet for each department, or for each day."""
    sheets, key = every, f"{table}.sheet"
    if len(sheets) > 1:
        named = [sheet for sheet in sheets if named_table(sheet.name)[0] == table]
        sheets = named or _with_data(sheets)
    if len(sheets) > 1 and several and table in ROSTERS:
        sheets = list(filter(is_a_roster, sheets)) or sheets
    may_join = several and table in (*ROSTERS, *ADD_UP)
    is_one_roster = len(sheets) > 1 and may_join and table in ROSTERS and are_departments(sheets)
    if len(sheets) > 1 and (key in findings.answers or not is_one_roster):
        choices = [*(sheet.name for sheet in sheets), *[ALL] * may_join]
        answer = findings.insist(name, f"Which sheet has the {table}?", key, choices)
        sheets = [sheet for sheet in sheets if answer in (sheet.name, ALL)]
    _note_unread(name, [sheet for sheet in every if sheet not in sheets], findings)
    return [_called(sheet, name, is_alone=len(sheets) == 1) for sheet in sheets]


def _note_unread(file: str, sheets: Sequence[Sheet], findings: Findings) -> None:
    if sheets:
        names = listed((quoted(sheet.name) for sheet in sheets), 30)
        findings.note(file, f"These sheets are not read: {names}.")


def _with_data(sheets: list[Sheet]) -> list[Sheet]:
    return (
        [sheet for sheet in sheets if has_headings(sheet)]
        or [s for s in sheets if sum(map(bool, s.rows[-1].cells)) > 1]
        or sheets
    )


def _called(sheet: Sheet, file: str, is_alone: bool = True) -> Sheet:
    """Named after its file, unless its own name says more. That may be a day, or a department."""
    stem = PurePath(file).stem
    if named_table(sheet.name)[1] or named_table(stem)[0] == "drive":
        return sheet
    return replace(sheet, name=stem if is_alone else f"{stem} {sheet.name}")


def source_at(
    path: Path, known: Drive, findings: Findings, instead: Mapping[str, Path] = {}
) -> Source:
    """`instead` names files to use for some tables, whatever the source has for them."""
    if not path.is_dir():
        source = source_in(path.name, limits.file_bytes(path), known, findings)
    else:
        try:
            paths = sorted(path.iterdir())
        except OSError as error:
            raise unreadable(str(path), f"This cannot be read: {error.strerror}.") from None
        for folder in (each for each in paths if each.is_dir() and each.name[0] != "."):
            findings.passed_over.append(Issue(folder.name, "A folder within is not read."))
        used = {file.resolve() for file in instead.values()}
        paths = [file for file in paths if not file.is_dir() and file.resolve() not in used]
        files = {
            file.name: partial(limits.file_bytes, file)
            for file in paths
            if file.is_file() or named_table(file.stem)[1]
        }
        source = _folder(str(path), files, known, findings, skip=instead)
    for table, file in instead.items():
        source.sheets[table] = []
        with findings.gathering():
            sheets = sheets_in(file.name, limits.file_bytes(file), findings)
            source.sheets[table] = _sheets_for(table, file.name, sheets, findings)
    return source


def source_in(name: str, data: bytes, known: Drive, findings: Findings) -> Source:
    limits.check_size(name, len(data))
    if name.casefold().removesuffix(".txt").endswith(".toml"):
        return Source(settings=toml_settings(name, text_of(name, data, findings)))
    if data.startswith(_ZIP) and name.casefold().endswith(".zip"):
        return _archive(name, data, known, findings)
    source, sheets = Source(), sheets_in(name, data, findings)
    by_name = {sheet.name: sheet for sheet in sheets}

    def are_parts(names: Sequence[str]) -> bool:
        return are_departments([by_name[each] for each in names])

    titles = {title: title for title in by_name} if len(sheets) > 1 else {}
    if tables := chosen(name, titles, findings, are_parts=are_parts):
        for title in filter(tables.get, titles):
            source.add(tables[title], by_name[title])
        _note_unread(name, [by_name[title] for title in tables if not tables[title]], findings)
        source.unnamed = [sheet for sheet in sheets if sheet.name not in tables]
        return source
    with_data = _with_data(sheets) if len(sheets) > 1 else sheets
    is_one_roster = len(with_data) > 1 and are_departments(with_data)
    table = ""
    for sheet in with_data:
        with findings.gathering():
            called = _called(sheet, name, is_alone=len(with_data) == 1)
            if not (is_one_roster and table in ROSTERS):
                table = which_table(
                    replace(called, name=_called(sheet, name).name), name, known, findings
                )
            if table in source.sheets and table not in (*ADD_UP, *ROSTERS):
                raise unreadable(
                    sheet.where, f'Two sheets have {table}. Name the right one "{table}".'
                )
            source.add(table, sheet if table in ROSTERS and len(with_data) > 1 else called)
        if is_one_roster and not table:
            break  # one answer will do for them all
    for table in (table for table in ROSTERS if len(source.sheets.get(table, ())) > 1):
        source.sheets[table] = _sheets_for(table, name, source.sheets[table], findings)
    source.unnamed = [sheet for sheet in sheets if sheet not in with_data]
    return source


def _archive(name: str, data: bytes, known: Drive, findings: Findings) -> Source:
    unpacked = limits.unpack(name, data)
    paths = [p for p in unpacked if not p.endswith("/") and PurePath(p).name[:1] not in ".~"]
    uses = Counter(PurePath(path).name for path in paths)
    parts = {(p if uses[PurePath(p).name] > 1 else PurePath(p).name): unpacked[p] for p in paths}
    if len(parts) == 1 and not (only := next(iter(parts))).casefold().endswith(".zip"):
        return source_in(only, parts[only], known, findings)  # as Google Forms downloads it
    files = {part: partial(bytes, content) for part, content in parts.items()}
    return _folder(name, files, known, findings)


def _folder(
    where: str, files: Files, known: Drive, findings: Findings, skip: Collection[str] = ()
) -> Source:
    stems = _stems(where, files, findings)
    books = [name for name in stems if name.casefold().endswith(WORKBOOKS)]
    named = {
        n: stem for n, stem in stems.items() if n not in books or named_table(stem)[0] != "drive"
    }
    tables, source = chosen(where, named, findings, skip), Source()
    unnamed = [name for name in stems if name not in tables]
    whole = [name for name in books if name in unnamed]
    has_people = {*ROSTERS, PEOPLE} & set(tables.values()) or set(ROSTERS) <= set(skip)
    if len(whole) == 1 and not has_people:
        source = source_in(whole[0], files[whole[0]](), known, findings)
        unnamed.remove(whole[0])
    for name, table in tables.items():
        if not table:
            findings.passed_over.append(Issue(name, "Another file was chosen instead, or none."))
            continue
        with findings.gathering():
            _add_file(source, table, name, files[name], findings)
    for name in unnamed:
        source.unnamed += _tried(name, files[name], findings)
    return source


def _stems(where: str, files: Files, findings: Findings) -> dict[str, str]:
    """What each file that could hold a table is called."""
    stems, others = {}, []
    for name in (name for name in files if name[0] not in ".~"):
        if name.casefold() in RECORDS:
            findings.passed_over.append(Issue(name, "This is a result, and no part of the drive."))
        elif PurePath(name).suffix.casefold() in SUFFIXES:
            stems[name] = name.split(".toml")[0] if ".toml" in name else PurePath(name).stem
        else:
            others.append(name)
    if others:
        findings.note(
            where, f"These files are not read, as they are no tables: {listed(others, 30)}."
        )
    return stems


def _add_file(
    source: Source, table: str, name: str, data: Callable[[], bytes], findings: Findings
) -> None:
    if ".toml" in name.casefold():
        source.settings = toml_settings(name, text_of(name, data(), findings))
        return
    for each in ROSTERS if table == PEOPLE else [] if table == "drive" else [table]:
        source.sheets.setdefault(each, [])
    for sheet in _sheets_for(table, name, sheets_in(name, data(), findings), findings):
        if sheet.rows or table in ROSTERS:
            source.add(table, sheet)
        else:
            findings.note(name, "The file is empty.")


def _tried(name: str, data: Callable[[], bytes], findings: Findings) -> list[Sheet]:
    """A stray file that cannot be read stops nothing."""
    if ".toml" in name.casefold():
        findings.note(name, "This file is not read. The settings are in drive.toml.")
        return []
    trial, sheets = Findings(findings.answers), []
    with trial.gathering():
        sheets = sheets_in(name, data(), trial)
    for issue in trial.blocking:
        findings.note(name, f"This file is not read. {issue.message}")
    findings.notes += trial.notes
    return [_called(sheet, name, is_alone=len(sheets) == 1) for sheet in sheets]
