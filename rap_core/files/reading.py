"""Tables laid over a drive: the one reader behind `rap plan`, `rap import` and uploads."""

import gc
import logging
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from rap_core.drive import Drive
from rap_core.files.busy import read_busy
from rap_core.files.conflicts_and_pins import Sides, read_conflicts, read_pins
from rap_core.files.forms.answers import Availability
from rap_core.files.forms.availability import Grid
from rap_core.files.forms.drive_calendar import DriveCalendar
from rap_core.files.kinds import ROSTERS, TABLES
from rap_core.files.lists import topics_in
from rap_core.files.papers import read_papers
from rap_core.files.people.departments import as_one
from rap_core.files.people.roster import Roster
from rap_core.files.people.roster_columns import FIELDS, upright
from rap_core.files.plausibility import question_availability, question_topics
from rap_core.files.reviews import read_reviews, reviews_laid_over
from rap_core.files.samples import a_few, person_text, show
from rap_core.files.settings import configured
from rap_core.files.sheets.issues import MOST_SHOWN, Findings, Issue, Sample
from rap_core.files.sheets.table import Table
from rap_core.files.slots import with_slots
from rap_core.files.sources import Source, source_at, source_in
from rap_core.files.topics.vocabulary import Vocabulary
from rap_core.files.unnamed import take_others, take_rosters
from rap_core.files.wishes import read_wishes
from rap_core.model import Faculty, Person

log = logging.getLogger("rap_core.files")

TOPICS_SUGGESTED = 3
MOST_FOR_THE_MODEL = 500  # statements; it reads a few dozen a second, and words thousands


@dataclass(frozen=True)
class Upload:
    """A drive with some tables laid over it."""

    drive: Drive
    tables: tuple[str, ...]
    candidates: frozenset[str]
    """The ids of those whom the tables describe, as with `faculty`."""
    faculty: frozenset[str]
    refused: tuple[Issue, ...] = ()
    """Rows that were left out."""
    notes: tuple[Issue, ...] = ()
    """How things were read, where their owner might have expected otherwise."""
    samples: tuple[Sample, ...] = ()
    """A few people of each table in plain words, beside what their rows said."""
    passed_over: tuple[Issue, ...] = ()
    """What was not read and needs no note, such as a plan in the drive's folder."""


@contextmanager
def _collector_paused() -> Iterator[None]:
    """It would take a quarter of the time, looking through rows that are all still in use."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def read_drive(
    source: Path,
    *,
    candidates: Path | None = None,
    faculty: Path | None = None,
    answers: Mapping[str, str] = {},
) -> Drive:
    """The whole drive in a folder or a workbook. Notes are logged as warnings."""
    upload = read_whole(source, candidates=candidates, faculty=faculty, answers=answers)
    for note in upload.notes[:MOST_SHOWN]:
        log.warning("%s", note)
    if (more := len(upload.notes) - MOST_SHOWN) > 0:
        log.warning("There are %s more notes, which rap check shows.", more)
    return upload.drive


@_collector_paused()
def read_whole(
    source: Path,
    *,
    candidates: Path | None = None,
    faculty: Path | None = None,
    answers: Mapping[str, str] = {},
) -> Upload:
    """As `read_drive`, with the account of how it was read."""
    given = {"faculty": faculty, "candidates": candidates}
    instead = {table: path for table, path in given.items() if path}
    with Findings(answers).settling() as findings:
        tables = source_at(source, Drive(), findings, instead)
        take_rosters(tables, Drive(), findings, needed=True)
        for table in ROSTERS:
            if table not in tables.sheets:
                advice = f"Add {table}.csv." if source.is_dir() else f'Add a sheet "{table}".'
                findings.fail(str(source), f"There is no table of {table}. {advice}")
                tables.sheets[table] = []
        return _Overlay(tables, Drive(), findings, needs_topics=True).upload()


@_collector_paused()
def read_import(source: Path, known: Drive, answers: Mapping[str, str] = {}) -> Upload:
    """A folder, a workbook or one table, laid over a drive. A bad row refuses it all."""
    with Findings(answers).settling() as findings:
        return _laid_over(str(source), source_at(source, known, findings), known, findings)


@_collector_paused()
def read_upload(name: str, data: bytes, known: Drive, answers: Mapping[str, str] = {}) -> Upload:
    """One file, laid over a drive. Bad rows are left out and listed, for its sender to judge."""
    with Findings(answers).settling(allow_refused=True) as findings:
        return _laid_over(name, source_in(name, data, known, findings), known, findings)


def _laid_over(where: str, source: Source, known: Drive, findings: Findings) -> Upload:
    take_rosters(source, known, findings, needed=not (known.faculty and known.candidates))
    upload = _Overlay(source, known, findings, needs_topics=False).upload()
    if not upload.tables and not findings.blocking:
        findings.fail(where, "There is no table here, such as candidates.csv or faculty.csv.")
    return upload


class _Overlay:
    def __init__(
        self, source: Source, known: Drive, findings: Findings, needs_topics: bool
    ) -> None:
        self._source, self._drive, self._findings = source, known, findings
        self._needs_topics = needs_topics
        self._rosters: dict[str, Roster] = {}
        self._spoken: dict[str, set[str]] = {table: set() for table in ROSTERS}

    def upload(self) -> Upload:
        source, findings = self._source, self._findings
        with findings.gathering():
            self._calendar()
        self._people()
        # Without its people, every row of the other tables would be reported as well.
        if all(table in self._rosters for table in ROSTERS if table in source.sheets):
            for table, roster in self._rosters.items():
                with findings.gathering():
                    self._roster_extras(table, roster)
            take_others(source, self._drive, findings)
            self._conflicts_and_pins()
            self._busy()
            self._papers()
            self._wishes_and_reviews()
            self._note_who_has_nothing_to_match()
        settings = () if source.settings is None else ("drive",)
        return Upload(
            self._drive,
            tables=(*settings, *(table for table in TABLES if table in source.sheets)),
            candidates=frozenset(self._spoken["candidates"]),
            faculty=frozenset(self._spoken["faculty"]),
            refused=tuple(findings.refused),
            notes=tuple(dict.fromkeys(findings.notes)),
            samples=tuple(findings.samples),
            passed_over=tuple(findings.passed_over),
        )

    def _change(self, **fields: Any) -> None:
        self._drive = replace(self._drive, **fields)

    def _calendar(self) -> None:
        config, given = configured(self._drive.config, self._source.settings or [], self._findings)
        has_days = "days" in given and bool(config.days)
        self._change(config=config, listed_slots=() if has_days else self._drive.listed_slots)
        for sheet in self._source.sheets.get("slots", ()):
            zone_is_set = "time_zone" in given or config.time_zone != "UTC"
            self._drive = with_slots(sheet, self._drive, zone_is_set, self._findings)
            if has_days and self._drive.listed_slots:
                message = "These slots are used, not the days and hours in the settings."
                self._findings.note(sheet.where, message)

    def _people(self) -> None:
        findings, topics = self._findings, dict(self._drive.topics)
        listed = any(topics.values())
        for sheet in self._source.sheets.get("topics", ()):
            with findings.gathering():
                given = topics_in(sheet, findings)
                topics |= {name: given[name] or topics.get(name, "") for name in given}
                listed = listed or bool(given)
        vocabulary = Vocabulary(topics, listed, findings)
        in_use = sorted({group for person in self._drive.faculty for group in person.groups})
        groups = [*self._drive.config.each_panel_needs, *in_use]
        for table in ROSTERS:
            if sheets := self._source.sheets.get(table):
                with findings.gathering():
                    sheet = as_one([upright(sheet, vocabulary) for sheet in sheets], findings)
                    found = Table(sheet, table, FIELDS, findings)
                    has_papers = table == "faculty" and "papers" in self._source.sheets
                    needs_topics = self._needs_topics and not has_papers
                    self._rosters[table] = Roster(found, vocabulary, needs_topics, groups)
        cells = [each for r in self._rosters.values() for each in (r.typed, r.ticked)]
        lists = iter(vocabulary.read(cells))
        named: set[str] = set()
        for table in list(self._rosters):
            roster = self._rosters.pop(table)  # until its people are known
            with findings.gathering():
                people = roster.people(next(lists), next(lists), getattr(self._drive, table))
                question_topics(roster.table, people, topics)
                named.update(*{person.topics for person in people})
                self._put(table, people)
                self._rosters[table] = roster
        named.update(*{person.also for person in self._drive.faculty})
        self._change(topics=topics | dict.fromkeys(sorted(named - set(topics)), ""))

    def _put(self, table: str, people: Iterable[Person]) -> None:
        given = {person.id: person for person in people}
        self._spoken[table].update(given)
        everyone = {person.id: person for person in getattr(self._drive, table)} | given
        self._change(**{table: tuple(everyone.values())})

    def _roster_extras(self, table: str, roster: Roster) -> None:
        """What a form asks of people besides their topics."""
        if roster.columns.statement:
            self._suggest(table, roster)
        if columns := roster.columns.conflicts:
            sides = Sides(self._drive)
            others = sides.faculty if table == "candidates" else sides.candidates
            pairs = {
                (id, other.id) if table == "candidates" else (other.id, id)
                for id, entry in roster.entries.items()
                for row in entry.rows
                for other in others.find_all(roster.table, row, columns)
            }
            self._change(conflicts=self._drive.conflicts | pairs)
        if roster.columns.grid and not self._drive.slots:
            message = "Availability is not read: set the days first, then read this file again."
            self._findings.note(roster.table.where(), message)
        elif roster.columns.grid:
            grid = Grid(roster.table, roster.columns.grid, DriveCalendar(roster.table, self._drive))
            people = (p for p in getattr(self._drive, table) if p.id in roster.entries)
            answers = ((p, grid.availability([roster.entries[p.id].row])) for p in people)
            given = {person: times for person, times in answers if times}
            grid.note_what_was_not_asked()
            question_availability(roster.table, given, self._drive, gives_free_times=True)
            self._put(
                table, [replace(p, busy=t.busy, if_needed=t.if_needed) for p, t in given.items()]
            )
        everyone = {person.id: person for person in getattr(self._drive, table)}
        for entry in a_few(list(roster.entries.values())):
            person, is_timed = everyone[entry.id], bool(roster.columns.grid and self._drive.slots)
            show(roster.table, person.name, entry.rows, person_text(person, self._drive, is_timed))

    def _suggest(self, table: str, roster: Roster) -> None:
        from rap_core.suggest import Suggester

        people = [p for p in getattr(self._drive, table) if not p.topics and p.id in roster.entries]
        if not people or not self._drive.topics:
            return
        suggester = Suggester(self._drive.topics, semantic=len(people) <= MOST_FOR_THE_MODEL)
        filled = []
        for person in people:
            statement = roster.entries[person.id].statement
            if topics := suggester.suggest(statement, TOPICS_SUGGESTED):
                filled.append(replace(person, topics=frozenset(topics), suggested=True))
        self._put(table, filled)
        message = f"Topics are suggested for {len(filled)} of the {len(people)} who gave none."
        self._findings.note(roster.table.where(), message)

    def _conflicts_and_pins(self) -> None:
        findings = self._findings
        for sheet in self._source.sheets.get("conflicts", ()):
            with findings.gathering():
                pairs = read_conflicts(sheet, self._drive, findings)
                self._change(conflicts=self._drive.conflicts | pairs)
        for sheet in self._source.sheets.get("pins", ()):
            with findings.gathering():
                pins = [*self._drive.pins, *read_pins(sheet, self._drive, findings)]
                self._change(pins=tuple(dict.fromkeys(pins)))

    def _busy(self) -> None:
        """What the tables say of a person replaces what was known, and adds up between them."""
        said: dict[Person, Availability] = {}
        for kind in ("busy", "if_needed"):
            for sheet in self._source.sheets.get(kind, ()):
                with self._findings.gathering():
                    for p, new in read_busy(sheet, self._drive, self._findings, kind).items():
                        old = said.get(p) or self._kept(p, kind)
                        said[p] = Availability(old.busy + new.busy, old.if_needed + new.if_needed)
        for table in ROSTERS:
            theirs = (p for p in said if isinstance(p, Faculty) == (table == "faculty"))
            self._put(table, [replace(p, **said[p]._asdict()) for p in theirs])

    def _kept(self, person: Person, kind: str) -> Availability:
        roster = self._rosters.get("faculty" if isinstance(person, Faculty) else "candidates")
        if roster and roster.columns.grid and self._drive.slots and person.id in roster.entries:
            return Availability(person.busy, person.if_needed)
        return Availability(person.busy if kind == "if_needed" else ())

    def _papers(self) -> None:
        """A table's papers replace those that were known of the same person."""
        papers: dict[str, list[str]] = {}
        for sheet in self._source.sheets.get("papers", ()):
            with self._findings.gathering():
                for id, texts in read_papers(sheet, self._drive, self._findings).items():
                    papers.setdefault(id, []).extend(texts)
        if roster := self._rosters.get("faculty"):
            for id in papers.keys() & roster.entries.keys():
                papers[id] += filter(None, [roster.entries[id].statement])
        authors = (person for person in self._drive.faculty if person.id in papers)
        self._put(
            "faculty", [replace(p, papers=tuple(dict.fromkeys(papers[p.id]))) for p in authors]
        )

    def _wishes_and_reviews(self) -> None:
        for sheet in self._source.sheets.get("wishes", ()):
            with self._findings.gathering():
                wishes = read_wishes(sheet, self._drive, self._findings)
                opposites = {replace(wish, wanted=not wish.wanted) for wish in wishes}
                self._change(wishes=self._drive.wishes - opposites | wishes)
        for sheet in self._source.sheets.get("reviews", ()):
            with self._findings.gathering():
                reviews = read_reviews(sheet, self._drive, self._findings)
                self._change(reviews=reviews_laid_over(self._drive.reviews, reviews))

    def _note_who_has_nothing_to_match(self) -> None:
        for table, roster in self._rosters.items():
            people = [p for p in getattr(self._drive, table) if p.id in roster.entries]
            texts = ("also", "papers") if table == "faculty" else ("statement",)
            if bare := [p for p in people if not (p.topics or any(getattr(p, t) for t in texts))]:
                message = f"People with no topics: {len(bare):,} of {len(people):,}."
                where = roster.table.where(roster.entries[bare[0].id].row)
                self._findings.note(where, f"{message} This is the first.")
