"""Pages to print and pin on doors. They name people and times, and nothing else about anyone."""

from collections import defaultdict
from collections.abc import Iterator
from html import escape

from rap_core.model import Plan, Problem
from rap_core.phrases import count
from rap_core.reports.entries import Appointment, by_day, entries, link_in, room_names, seat_noun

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
th.day bdi { float: right; font-size: 10pt; font-weight: 400; color: #55626f }
th.day { font-size: 14pt; color: inherit; border: 0; padding-bottom: 0 }
tr, table + table { break-inside: avoid }
td { border-bottom: 0.5pt solid #b9c3cd; font-variant-numeric: tabular-nums }
td span { display: inline-block }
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
    pages = "\n".join(_pages(problem, entries(problem, plan), title))
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escape(title)}</title>
<style>{_STYLE}</style>
{pages}
</html>
""".encode(errors="replace")


def _pages(problem: Problem, timetable: list[Appointment], title: str) -> Iterator[str]:
    noun = seat_noun(problem)
    if not timetable:
        yield f"<section><h1>{_text(title)}</h1><p>Nobody is placed.</p></section>"
    rooms = defaultdict(list)
    for entry in timetable:
        rooms[entry.room].append(entry)
    for room, name in room_names(problem, timetable).items():
        if here := rooms.get(room):
            link = escape(link_in(room))
            lines = [f"{_text(title)} · {count(len(here), noun)}"]
            yield _page(name, lines + [f'<a href="{link}">{link}</a>'] * bool(link), here)
    for day in by_day(rooms.get("", [])):
        yield _page(title, [count(len(day), noun) + " with no room" * (len(rooms) > 1)], day)


def _page(heading: str, lines: list[str], timetable: list[Appointment]) -> str:
    about = "".join(f"<p>{line}</p>" for line in lines)
    tables = "".join(_table(heading, day) for day in by_day(timetable))
    return f"<section>\n<h1>{_text(heading)}</h1>{about}\n{tables}</section>"


def _table(heading: str, day: list[Appointment]) -> str:
    """The day and the heading are in the table's head, which every sheet of paper repeats."""
    columns = ["Time", "Candidate", "Panel"][not day[0].time :]
    widths = "".join(f'<col class="{column.lower()}">' for column in columns)
    head = "".join(f"<th>{column}</th>" for column in columns)
    date = day[0].day and f'<tr><th class="day" colspan="3">{day[0].day}{_text(heading)}</th></tr>'
    rows = "\n".join(map(_row, day))
    return f"<table>{widths}<thead>{date}<tr>{head}</tr></thead>\n{rows}\n</table>\n"


def _row(entry: Appointment) -> str:
    time = f"<td>{entry.time}</td>" if entry.time else ""
    panel = ",</span> <span>".join(_text(member.name) for member in entry.panel)
    name = _text(entry.candidate.name)
    return f"<tr>{time}<td><b>{name}</b></td><td><span>{panel}</span></td></tr>"


def _text(words: str) -> str:
    """Isolated, so that a right-to-left name does not reorder its neighbours."""
    return f"<bdi>{escape(words)}</bdi>"
