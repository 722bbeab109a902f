"""Pages to print and pin on doors. They name people and times, and nothing else about anyone."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from html import escape
from itertools import groupby

from rap_core.model import Faculty, Plan, Problem
from rap_core.phrases import count
from rap_core.reports.entries import Appointment, by_day, entries, link_in, room_names, seat_noun
from rap_core.reports.sittings import NamedSitting, named_sittings

_STYLE = """
@page { margin: 16mm }
body { font: 11.5pt/1.35 system-ui, sans-serif; color: #17212b; background: white; margin: 0 }
section + section { break-before: page }
h1 { font-size: 28pt; line-height: 1.15; margin: 0 0 2pt }
h1, p, td { overflow-wrap: anywhere }
p { margin: 0 0 2pt; color: #55626f }
a { color: #1f6fb2 }
table { width: 100%; border-collapse: collapse; table-layout: fixed; margin-top: 12pt }
th, td { text-align: left; vertical-align: top; padding: 4pt 8pt 4pt 0 }
th { font-size: 9pt; color: #55626f; border-bottom: 1.5pt solid #17212b }
th.panel { font-size: 11.5pt; color: inherit; border: 0 }
th.day bdi { float: right; font-size: 10pt; font-weight: 400; color: #55626f }
th.day { font-size: 14pt; color: inherit; border: 0; padding-bottom: 0 }
tr, table + table { break-inside: avoid }
td { border-bottom: 0.5pt solid #b9c3cd; font-variant-numeric: tabular-nums }
td span, th span { display: inline-block }
col.time { width: 6.8em }
col.candidate { width: 28% }
@media screen {
  section { max-width: 52em; margin: 0 auto; padding: 2em 1em }
}
@media screen and (max-width: 480px) {
  body { font-size: 10.5pt }
  col.candidate { width: 34% }
}
"""


def room_pages(problem: Problem, plan: Plan, title: str) -> bytes:
    pages = "\n".join(_pages(problem, plan, title))
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escape(title)}</title>
<style>{_STYLE}</style>
{pages}
</html>
""".encode(errors="replace")


def _pages(problem: Problem, plan: Plan, title: str) -> Iterator[str]:
    noun, timetable = seat_noun(problem), entries(problem, plan)
    sittings = named_sittings(problem, plan, timetable)
    if not timetable:
        yield f"<section><h1>{_text(title)}</h1><p>Nobody is placed.</p></section>"
    rooms = defaultdict(list)
    for entry in timetable:
        rooms[entry.room].append(entry)
    for room, name in room_names(problem, timetable).items():
        if here := rooms.get(room):
            link = escape(link_in(room))
            lines = [f"{_text(title)} · {count(len(here), noun)}"]
            lines += [f'<a href="{link}">{link}</a>'] * bool(link)
            yield _page(name, lines, _tables(name, here, sittings))
    for day in by_day(rooms.get("", [])):
        lines = [count(len(day), noun) + " with no room" * (len(rooms) > 1)]
        yield _page(title, lines, [_table(title, day, None)])


def _page(heading: str, lines: list[str], tables: Iterable[str]) -> str:
    about = "".join(f"<p>{line}</p>" for line in lines)
    return f"<section>\n<h1>{_text(heading)}</h1>{about}\n{''.join(tables)}</section>"


def _tables(
    room: str, timetable: list[Appointment], sittings: Mapping[str, NamedSitting]
) -> Iterator[str]:
    """One for each day or, where panels stand, for each sitting."""
    for day in by_day(timetable):
        for sitting, together in groupby(day, lambda entry: sittings.get(entry.candidate.id)):
            yield _table(room, list(together), sitting)


def _table(heading: str, together: list[Appointment], sitting: NamedSitting | None) -> str:
    """The day and the heading are in the table's head, which every sheet of paper repeats."""
    when, standing = together[0].day, ""
    if sitting:
        when = ", ".join(filter(None, (when, sitting.hours)))
        standing = f'<tr><th class="panel" colspan="3">Panel: {_names(sitting.panel)}</th></tr>'
        notes = [sitting.change_for(entry) for entry in together]
        last, cells = "Guest" * any(notes), [_text(note) for note in notes]
    else:
        last, cells = "Panel", [_names(entry.panel) for entry in together]
    columns = ["Time", "Candidate", last][not together[0].time :]
    widths = "".join(f'<col class="{column.lower()}">' for column in columns)
    head = "".join(f"<th>{column}</th>" for column in columns)
    date = when and f'<tr><th class="day" colspan="3">{when}{_text(heading)}</th></tr>'
    rows = "\n".join(map(_row, together, cells))
    return f"<table>{widths}<thead>{date}{standing}<tr>{head}</tr></thead>\n{rows}\n</table>\n"


def _row(entry: Appointment, last_cell: str) -> str:
    time = f"<td>{entry.time}</td>" if entry.time else ""
    return f"<tr>{time}<td><b>{_text(entry.candidate.name)}</b></td><td>{last_cell}</td></tr>"


def _names(panel: Iterable[Faculty]) -> str:
    return "<span>" + ",</span> <span>".join(_text(member.name) for member in panel) + "</span>"


def _text(words: str) -> str:
    """Isolated, so that a right-to-left name does not reorder its neighbours."""
    return f"<bdi>{escape(words)}</bdi>"
