"""The plan as a workbook, for sorting, filtering and printing."""

import io
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, time
from typing import Any, NamedTuple

import xlsxwriter

from rap_core.clock_text import offset_text
from rap_core.model import Faculty, LeftOut, Plan, Problem
from rap_core.quality import Quality
from rap_core.reports.entries import Entry, by_name, entries


class _Share(float):
    """Shown as a percentage."""


_Cell = str | float | date | time | None
_Row = dict[str, _Cell]
_NUMBER_FORMATS = {date: "ddd d mmm yyyy", time: "hh:mm", _Share: "0.0%", float: "0.00"}
_WIDEST = 48


class _Sheet(NamedTuple):
    name: str
    rows: Sequence[_Row]
    if_empty: str = "Nobody is placed."
    shaded_by: tuple[str, ...] = ()
    """The shading changes wherever one of these columns does."""


def workbook(problem: Problem, plan: Plan, quality: Quality) -> bytes:
    timetable = entries(problem, plan)
    by_time = [_when(e) | _candidate(e) | _panel(e.panel) for e in timetable]
    sheets = [
        _Sheet("By day", by_time, shaded_by=("Day", "Start", "Slot")),
        _Sheet("By candidate", list(_by_candidate(timetable))),
        _Sheet("By faculty", list(_by_faculty(problem, timetable)), shaded_by=("Faculty id",)),
        _Sheet("Left out", list(_left_out(problem, plan)), "Nobody is left out."),
        _Sheet("Quality", list(_quality(problem, plan, quality))),
    ]
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        for sheet in sheets[problem.round == "review" :]:
            _write(book, sheet)
    return file.getvalue()


def _when(entry: Entry) -> _Row:
    if entry.start and entry.end and entry.start.tzinfo:
        return {
            "Day": entry.start.date(),
            "Start": entry.start.time(),
            "End": entry.end.time(),
            "Zone": offset_text(entry.start, entry.start.tzinfo),
            "Room": entry.room,
        }
    return {"Slot": entry.slot, "Room": entry.room}


def _candidate(entry: Entry) -> _Row:
    return {"Candidate": entry.candidate.name, "Candidate id": entry.candidate.id}


def _panel(panel: Iterable[Faculty], heading: str = "Panelist") -> _Row:
    return {f"{heading} {number}": member.name for number, member in enumerate(panel, 1)}


def _by_candidate(timetable: list[Entry]) -> Iterator[_Row]:
    for entry in sorted(timetable, key=lambda entry: by_name(entry.candidate)):
        topics = entry.candidate.topics
        known = {topic for member in entry.panel for topic in member.topics & topics}
        yield {
            **_candidate(entry),
            "E-mail": entry.candidate.email,
            **_when(entry),
            **_panel(entry.panel),
            "Topics the panel knows": "; ".join(sorted(known)),
            "Other topics": "; ".join(sorted(topics - known)),
        }


def _by_faculty(problem: Problem, timetable: list[Entry]) -> Iterator[_Row]:
    agendas: dict[Faculty, list[Entry]] = defaultdict(list, {f: [] for f in problem.faculty})
    for entry in timetable:
        for member in entry.panel:
            agendas[member].append(entry)
    for member in sorted(agendas, key=by_name):
        who: _Row = {"Faculty": member.name, "Faculty id": member.id, "Load": len(agendas[member])}
        if not agendas[member]:
            yield who
        for entry in agendas[member]:
            yield {
                **who,
                **_when(entry),
                **_candidate(entry),
                **_panel((other for other in entry.panel if other.id != member.id), "With"),
                "Shared topics": "; ".join(sorted(member.topics & entry.candidate.topics)),
                "Dossier": entry.candidate.dossier,
            }


def _left_out(problem: Problem, plan: Plan) -> Iterator[_Row]:
    for candidate in sorted(problem.candidates, key=by_name):
        if candidate.id not in plan.interviews:
            why = plan.left_out.get(candidate.id, LeftOut("Not in this plan."))
            yield {
                "Candidate": candidate.name,
                "Candidate id": candidate.id,
                "E-mail": candidate.email,
                "Why": why.reason,
                "What would place them": why.remedy,
            }


def _quality(problem: Problem, plan: Plan, q: Quality) -> Iterator[_Row]:
    best = "the best panels if time did not matter" + " (estimated)" * q.estimated
    figures: list[tuple[str, _Cell, _Cell, str]] = [
        ("Candidates placed", q.placed, q.candidates, ""),
        ("Match", _Share(q.match_share), _Share(1), f"As a share of that of {best}."),
        ("Topics covered", _Share(q.coverage), _Share(1), "Of those that some faculty know."),
        ("Candidates with no expert", q.no_expert, 0, "Though the faculty has one for them."),
        ("Wasted seats", q.wasted_seats, q.wasted_bound, f"No shared topic. The bound is {best}."),
        ("Lowest load", min(q.loads.values(), default=0), None, ""),
        ("Highest load", max(q.loads.values(), default=0), None, ""),
    ]
    if problem.round == "interview":
        figures += [
            ("Slots used", q.slots_used, q.slots_bound, "The bound has all faculty in every slot."),
            ("Idle slots", q.idle_slots, 0, "Spent by faculty waiting between interviews."),
        ]
    if problem.slots:
        figures.append(("Days on duty", q.duty_days, None, "Added up over the faculty."))
    figures += [("Note", None, None, note) for note in plan.notes]
    for figure in figures:
        yield dict(zip(("Measure", "This plan", "Bound", "Meaning"), figure, strict=True))


def _write(book: Any, sheet: _Sheet) -> None:
    page = book.add_worksheet(sheet.name)
    if not sheet.rows:
        page.write_string(0, 0, sheet.if_empty)
        return
    filled = {
        heading for row in sheet.rows for heading, cell in row.items() if cell not in ("", None)
    }
    longest_first = sorted(sheet.rows, key=len, reverse=True)
    headings = [h for h in dict.fromkeys(h for row in longest_first for h in row) if h in filled]
    title = book.add_format({"bold": True, "font_color": "white", "bg_color": "#1f6fb2"})
    for column, heading in enumerate(headings):
        widest = max(_width(row.get(heading)) for row in sheet.rows)
        page.set_column(column, column, min(max(widest + 2, len(heading) + 4), _WIDEST))
        page.write_string(0, column, heading, title)
    looks = {
        (kind, shaded): _look(book, kind, shaded)
        for kind in (None, *_NUMBER_FORMATS)
        for shaded in (False, True)
    }
    shaded, last = True, None
    for number, row in enumerate(sheet.rows, 1):
        group = [row.get(heading) for heading in sheet.shaded_by] or number
        shaded, last = shaded ^ (group != last), group
        for column, heading in enumerate(headings):
            cell = row.get(heading)
            look = looks.get((type(cell), shaded)) or looks[None, shaded]
            # write() would take text such as "=1+1" or "{=1}" for a formula.
            write = page.write_string if cell and isinstance(cell, str) else page.write
            write(number, column, cell, look)
    page.freeze_panes(1, 0)
    page.autofilter(0, 0, len(sheet.rows), len(headings) - 1)
    page.set_landscape()
    page.fit_to_pages(1, 0)
    page.repeat_rows(0)
    page.set_footer("&L&A&RPage &P of &N")


def _look(book: Any, kind: type | None, shaded: bool) -> Any:
    look = book.add_format({"valign": "top", "align": "left", "text_wrap": True})
    if kind:
        look.set_num_format(_NUMBER_FORMATS[kind])
    if shaded:
        look.set_bg_color("#eef4fa")
    return look


def _width(cell: _Cell) -> int:
    if isinstance(cell, str):
        return len(cell) if cell.isascii() else len(cell) * 3 // 2
    return 16 if isinstance(cell, date) else 6
