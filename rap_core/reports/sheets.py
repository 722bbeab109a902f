"""The plan as a workbook, for sorting, filtering and printing."""

import io
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date, time
from math import ceil
from typing import Any, NamedTuple
from unicodedata import east_asian_width

import xlsxwriter

from rap_core.days import lived
from rap_core.explain import has_common_topics
from rap_core.model import Faculty, LeftOut, Plan, Problem
from rap_core.quality import Quality
from rap_core.reports.entries import Appointment, by_name, entries
from rap_core.reports.sittings import NamedSitting, named_sittings
from rap_core.times.clock_text import offset_text


class _Share(float):
    """Shown as a percentage."""


_Cell = str | float | date | time | None
_Row = dict[str, _Cell]
_FORMATS = {str: "@", int: "0", date: "ddd d mmm yyyy", time: "hh:mm", _Share: "0.0%"}
_WIDEST, _LINE_HEIGHT, _TALLEST = 48, 15, 409


class _Sheet(NamedTuple):
    name: str
    rows: Sequence[_Row]
    if_empty: str = "Nobody is placed."
    shaded_by: tuple[str, ...] = ()
    """The shading changes wherever one of these columns does."""


def workbook(problem: Problem, plan: Plan, quality: Quality) -> bytes:
    timetable = entries(problem, plan)
    by_time = [_when(e) | _candidate(e) | _panel(e.panel) for e in timetable]
    sittings = named_sittings(problem, plan, timetable)
    agendas = list(_by_faculty(problem, timetable, sittings))
    stint = ("Day", "Sitting", "Room") if sittings else ()
    sheets = [
        _Sheet("By day", by_time, shaded_by=("Day", "Start", "Slot")),
        _Sheet("By candidate", list(_by_candidate(timetable))),
        _Sheet("By faculty", agendas, shaded_by=("Faculty id", *stint)),
        _Sheet("Left out", list(_left_out(problem, plan)), "Nobody is left out."),
        _Sheet("Quality", list(_quality(problem, plan, quality))),
    ]
    if sittings:
        sheets.insert(0, _Sheet("By sitting", list(_by_sitting(sittings))))
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        for sheet in sheets[problem.round == "review" :]:
            _write(book, sheet)
    return file.getvalue()


def _when(entry: Appointment) -> _Row:
    if entry.start and entry.end and entry.start.tzinfo:
        return {
            "Day": entry.start.date(),
            "Start": entry.start.time(),
            "End": entry.end.time(),
            "Zone": offset_text(entry.start, entry.start.tzinfo),
            "Room": entry.room,
        }
    return {"Slot": entry.slot, "Room": entry.room}


def _candidate(entry: Appointment) -> _Row:
    return {"Candidate": entry.candidate.name, "Candidate id": entry.candidate.id}


def _panel(panel: Iterable[Faculty], heading: str = "Panelist") -> _Row:
    return {f"{heading} {number}": member.name for number, member in enumerate(panel, 1)}


def _by_sitting(sittings: Mapping[str, NamedSitting]) -> Iterator[_Row]:
    for id, sitting in sittings.items():
        if id != sitting.entries[0].candidate.id:
            continue
        changes = ((entry.time, sitting.change_for(entry)) for entry in sitting.entries)
        when = _when(sitting.entries[0])
        yield {
            "Day": when.get("Day"),
            "Sitting": sitting.hours,
            "Zone": when.get("Zone"),
            "Room": when["Room"],
            **_panel(sitting.panel),
            "Interviews": len(sitting.entries),
            "Candidates": "; ".join(entry.candidate.name for entry in sitting.entries),
            "Guests": "; ".join(f"{time}: {change}" for time, change in changes if change),
        }


def _by_candidate(timetable: list[Appointment]) -> Iterator[_Row]:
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


def _by_faculty(
    problem: Problem, timetable: list[Appointment], sittings: Mapping[str, NamedSitting]
) -> Iterator[_Row]:
    agendas: dict[Faculty, list[Appointment]] = defaultdict(list, {f: [] for f in problem.faculty})
    for entry in timetable:
        for member in entry.panel:
            agendas[member].append(entry)
    for member in sorted(agendas, key=by_name):
        who: _Row = {"Faculty": member.name, "Faculty id": member.id, "Load": len(agendas[member])}
        if not agendas[member]:
            yield who
        for entry in agendas[member]:
            sitting = sittings.get(entry.candidate.id)
            is_guest = sitting is not None and member not in sitting.panel
            hours = sitting.hours + ", as a guest" * is_guest if sitting else None
            yield {
                **who,
                "Sitting": hours,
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
    of_known = "Of candidates' topics that any faculty know."
    covered = "Topics covered", _Share(q.coverage), _Share(1), of_known
    figures: list[tuple[str, _Cell, _Cell, str]] = [
        ("Candidates placed", q.placed, q.candidates, ""),
        ("Match", _Share(q.match_share), _Share(1), f"The score in use, compared with {best}."),
        *[covered] * has_common_topics(problem),
        ("Candidates with no expert", q.no_expert, 0, "Though the faculty has one for them."),
        (
            "Wasted seats",
            q.wasted_seats,
            q.wasted_bound,
            f"Panelists who do not suit their candidate, beside {best}.",
        ),
        ("Lowest load", min(q.loads.values(), default=0), None, ""),
        ("Highest load", max(q.loads.values(), default=0), None, ""),
    ]
    if problem.round == "interview":
        figures += [
            ("Slots used", q.slots_used, q.slots_bound, "At best, all faculty sit in every slot."),
            ("Idle slots", q.idle_slots, 0, "Spent by faculty waiting between interviews."),
        ]
    days = lived(problem, plan)
    if problem.slots:
        figures.append(("Days on duty", q.duty_days, None, "Added up over the faculty."))
    if days.days:
        figures.append(("Lone days", len(days.lone_days), 0, "Days on duty for one interview."))
    if days.sittings:
        figures += [
            ("Hops", len(days.hops), 0, "A panelist has too little time to reach another room."),
            ("Changes of panel", days.reshuffles, 0, "In one room, between two breaks."),
        ]
    figures += [("Note", None, None, note) for note in plan.notes]
    for figure in figures:
        yield dict(
            zip(("Measure", "This plan", "Best conceivable", "Meaning"), figure, strict=True)
        )


def _write(book: Any, sheet: _Sheet) -> None:
    page = book.add_worksheet(sheet.name)
    if not sheet.rows:
        page.write_string(0, 0, sheet.if_empty)
        return
    widths = _columns(sheet.rows)
    title = book.add_format({"bold": True, "font_color": "white", "bg_color": "#1f6fb2"})
    for column, (heading, width) in enumerate(widths.items()):
        page.set_column(column, column, width)
        page.write_string(0, column, heading, title)
    shade, other = _looks(book, {}), _looks(book, {"bg_color": "#eef4fa"})
    last = None
    for number, row in enumerate(sheet.rows, 1):
        group = [row.get(heading) for heading in sheet.shaded_by] or number
        if last and group != last:
            shade, other = other, shade
        last, lines = group, 1
        for column, (heading, width) in enumerate(widths.items()):
            cell = row.get(heading)
            if cell and isinstance(cell, str):
                _write_text(page, number, column, cell, shade[str])
                lines = max(lines, ceil(_width(cell) / (width - 2)))
            else:
                page.write(number, column, cell, shade.get(type(cell), shade[str]))
        # Not every spreadsheet program makes room for wrapped text by itself.
        if lines > 1:
            page.set_row(number, min(lines * _LINE_HEIGHT, _TALLEST))
    page.freeze_panes(1, 0)
    page.autofilter(0, 0, len(sheet.rows), len(widths) - 1)
    page.set_landscape()
    page.fit_to_pages(1, 0)
    page.repeat_rows(0)
    page.set_footer("&L&A&RPage &P of &N")


def _write_text(page: Any, row: int, column: int, text: str, look: Any) -> None:
    """XlsxWriter's write() takes "=1+1" for a formula, and its write_string() "<r></r>" for XML."""
    if text.startswith("<r>"):
        page.write_rich_string(row, column, text[0], text[1], text[2:], look)
    else:
        page.write_string(row, column, text, look)


def _columns(rows: Sequence[_Row]) -> dict[str, int]:
    """The heading and width of each column that has anything in it."""
    headings = dict.fromkeys(key for row in sorted(rows, key=len, reverse=True) for key in row)
    return {
        heading: min(max(widest + 2, len(heading) + 4), _WIDEST)
        for heading in headings
        if (widest := max(_width(row.get(heading)) for row in rows))
    }


def _looks(book: Any, background: dict[str, str]) -> dict[type, Any]:
    plain = {"valign": "top", "align": "left", "text_wrap": True, **background}
    return {kind: book.add_format(plain | {"num_format": code}) for kind, code in _FORMATS.items()}


def _width(cell: _Cell) -> int:
    if cell is None or isinstance(cell, str):
        text = cell or ""
        return len(text) if text.isascii() else sum(1 + (east_asian_width(c) in "WF") for c in text)
    return 16 if isinstance(cell, date) else 6
