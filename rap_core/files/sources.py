"""The tables in a folder, a workbook, an archive or a single file."""

from collections import defaultdict
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path, PurePath

from rap_core.drive import Drive
from rap_core.files.kinds import PEOPLE, has_headings, named_table, which_table
from rap_core.files.settings import Setting, sheet_settings, toml_settings
from rap_core.files.sheets import limits, workbooks
from rap_core.files.sheets.cells import slug
from rap_core.files.sheets.delimited import delimited_sheet, text_of
from rap_core.files.sheets.headings import Match
from rap_core.files.sheets.issues import Findings, unreadable
from rap_core.files.sheets.sheet import Sheet
from rap_core.files.sheets.table import NONE

WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods")
SUFFIXES = (".csv", ".tsv", ".txt", ".tab", ".toml", *WORKBOOKS)
ROSTERS = ("faculty", "candidates")
_ADD_UP = ("conflicts", "pins", "busy", "if_needed", "papers", "wishes", "reviews")
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


@dataclass
class Source:
    sheets: dict[str, list[Sheet]] = field(default_factory=dict)
    """By table. A table whose file could not be read has no sheets."""
    settings: list[Setting] | None = None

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
    elif not data.startswith(_OLD_OFFICE):
        return [delimited_sheet(name, data, findings)]
    sheets = workbooks.workbook_sheets(name, data)
    return sheets or [Sheet(name, PurePath(name).stem, [])]


def sheet_for(table: str, name: str, data: bytes, findings: Findings) -> Sheet:
    """The sheet that holds a table, in a file that is known to have it."""
    sheets = sheets_in(name, data, findings)
    if len(sheets) > 1:
        named = [sheet for sheet in sheets if named_table(sheet.name)[0] == table]
        sheets = named or _with_data(sheets)
    if len(sheets) > 1:
        titles = {sheet.name: sheet for sheet in sheets}
        question = f"Which sheet has the {table}?"
        sheets = [titles[findings.insist(name, question, f"{table}.sheet", list(titles))]]
    return _called(sheets[0], name)


def _with_data(sheets: list[Sheet]) -> list[Sheet]:
    return (
        [sheet for sheet in sheets if has_headings(sheet)]
        or [s for s in sheets if sum(map(bool, s.rows[-1].cells)) > 1]
        or sheets
    )


def _called(sheet: Sheet, file: str) -> Sheet:
    """Named after its file, unless its own name says more."""
    stem = PurePath(file).stem
    keeps_name = named_table(sheet.name)[1] or named_table(stem)[0] == "drive"
    return sheet if keeps_name else replace(sheet, name=stem)


def source_at(
    path: Path, known: Drive, findings: Findings, instead: Mapping[str, Path] = {}
) -> Source:
    """`instead` names files to use for some tables, whatever the source has for them."""
    if not path.is_dir():
        source = source_in(path.name, limits.file_bytes(path), known, findings)
    else:
        try:
            paths = sorted(file for file in path.iterdir() if not file.is_dir())
        except OSError as error:
            raise unreadable(str(path), f"This cannot be read: {error.strerror}.") from None
        files = {file.name: partial(limits.file_bytes, file) for file in paths}
        source = _folder(str(path), files, known, findings, skip=instead)
    for table, file in instead.items():
        source.sheets[table] = []
        with findings.gathering():
            source.add(table, sheet_for(table, file.name, limits.file_bytes(file), findings))
    return source


def source_in(name: str, data: bytes, known: Drive, findings: Findings) -> Source:
    limits.check_size(name, len(data))
    if name.casefold().removesuffix(".txt").endswith(".toml"):
        return Source(settings=toml_settings(name, text_of(name, data, findings)))
    if data.startswith(_ZIP) and name.casefold().endswith(".zip"):
        return _archive(name, data, known, findings)
    source, sheets = Source(), sheets_in(name, data, findings)
    titles = {sheet.name: sheet.name for sheet in sheets}
    chosen = _chosen(name, titles, findings) if len(sheets) > 1 else {}
    for sheet in sheets:
        if sheet.name in chosen:
            source.add(chosen[sheet.name], sheet)
        elif chosen and has_headings(sheet):
            findings.note(sheet.where, "This sheet is not read: its name is not that of a table.")
    if not chosen:
        for sheet in _with_data(sheets) if len(sheets) > 1 else sheets:
            with findings.gathering():
                sheet = _called(sheet, name)
                table = which_table(sheet, name, known, findings)
                if table in source.sheets and table not in _ADD_UP:
                    message = f'Two sheets have {table}. Name the right one "{table}".'
                    raise unreadable(sheet.where, message)
                source.add(table, sheet)
    return source


def _archive(name: str, data: bytes, known: Drive, findings: Findings) -> Source:
    parts = {PurePath(part).name: content for part, content in limits.unpack(name, data).items()}
    if len(parts) == 1 and not (only := next(iter(parts))).casefold().endswith(".zip"):
        return source_in(only, parts[only], known, findings)  # as Google Forms downloads it
    files = {part: partial(bytes, content) for part, content in parts.items()}
    return _folder(name, files, known, findings)


def _folder(
    where: str,
    files: Mapping[str, Callable[[], bytes]],
    known: Drive,
    findings: Findings,
    skip: Collection[str] = (),
) -> Source:
    stems = {
        name: name.split(".toml")[0] if ".toml" in name else PurePath(name).stem
        for name in files
        if PurePath(name).suffix.casefold() in SUFFIXES and name[0] not in ".~"
    }
    books = [name for name in stems if name.casefold().endswith(WORKBOOKS)]
    tables = {
        name: stem
        for name, stem in stems.items()
        if name not in books or named_table(stem)[0] != "drive"
    }
    chosen, source = _chosen(where, tables, findings, skip), Source()
    whole = [name for name in books if name not in chosen]
    has_people = {*ROSTERS, PEOPLE} & set(chosen.values()) or set(ROSTERS) <= set(skip)
    if len(whole) == 1 and not has_people:
        source = source_in(whole[0], files[whole[0]](), known, findings)
    for name, table in chosen.items():
        with findings.gathering():
            if ".toml" in name.casefold():
                source.settings = toml_settings(name, text_of(name, files[name](), findings))
                continue
            for each in ROSTERS if table == PEOPLE else [] if table == "drive" else [table]:
                source.sheets.setdefault(each, [])
            sheet = sheet_for(table, name, files[name](), findings)
            if sheet.rows or table in ROSTERS:
                source.add(table, sheet)
            else:
                findings.note(name, "The file is empty.")
    return source


def _chosen(
    where: str, names: Mapping[str, str], findings: Findings, skip: Collection[str] = ()
) -> dict[str, str]:
    """The table of each file or sheet that is to be read. `names` gives what each is called."""
    found: dict[str, dict[str, Match]] = defaultdict(dict)
    for name, called in names.items():
        table, sureness = named_table(called)
        if sureness and table not in skip and (table == "drive" or ".toml" not in name.casefold()):
            found[table][name] = sureness
    chosen: dict[str, str] = {}
    for table, options in found.items():
        chosen |= dict.fromkeys(_picked(where, table, options, findings), table)
    return chosen


def _picked(where: str, table: str, options: Mapping[str, Match], findings: Findings) -> list[str]:
    """Those to read, of the files or sheets whose names suggest a table."""
    best, adds_up = max(options.values()), table in _ADD_UP  # as busy.csv and availability.csv do
    enough = min(best, Match.SYNONYM) if adds_up else best
    picked = [name for name, sureness in options.items() if sureness >= enough]
    has_copies = len(set(map(_kind_of, picked))) < len(picked)
    are_rivals = has_copies or (len(picked) > 1 and not adds_up)
    if not are_rivals and (best > Match.MENTION or table in ROSTERS):
        return picked
    question = f"Which has the {table}, if any?"
    answer = findings.ask(where, question, f"{table}.file", [*picked[:8], NONE])
    if answer is None and table in ROSTERS:
        return picked[:1]  # so that the other tables' problems are found too
    return [name for name in picked if name == answer]


def _kind_of(name: str) -> str:
    return "".join(filter(str.isalpha, slug(PurePath(name).stem).replace("copy", "")))
