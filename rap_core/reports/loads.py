"""Faculty loads as a picture: a bar for each member, or the spread when there are too many."""

from collections import Counter
from math import ceil
from typing import NamedTuple

from rap_core.matching.suitability import wasted_seats
from rap_core.model import Faculty, Plan, Problem
from rap_core.phrases import count
from rap_core.reports.canvas import AMBER, BLUE, GREY, INK, LEFT, RIGHT, TOP, Canvas, Style, label
from rap_core.reports.entries import by_name, entries, seat_noun
from rap_core.rules.rulebook import Rulebook

_MOST_NAMED = 60
_MOST_BANDS = 20
_EXTREMES = 8
_BARS = 400
"""Where bars begin, to the right of their labels."""
_LONGEST = RIGHT - _BARS - 90
_LABEL, _NOTE, _HEADING = Style(27), Style(27, GREY), Style(31, bold=True)


class _Load(NamedTuple):
    member: Faculty
    seats: int
    wasted: int
    limit: int | None


def chart(problem: Problem, plan: Plan) -> bytes:
    loads, noun = _loads(problem, plan), seat_noun(problem)
    if not loads:
        return Canvas("Faculty loads", "There are no faculty").png(TOP)
    most, least = loads[0].seats, loads[-1].seats
    spread = f"{least} to " * (least != most) + count(most, noun)
    canvas = Canvas("Faculty loads", f"{len(loads):,} faculty, {spread} each")
    if len(loads) <= _MOST_NAMED:
        y = _named_bars(canvas, _legend(canvas, TOP, loads), loads, most)
        return canvas.png(y)
    y = _spread(canvas, _heading(canvas, TOP, "How many faculty have each load"), loads, noun)
    y = _named_bars(canvas, _heading(canvas, y, "Busiest"), loads[:_EXTREMES], most)
    y = _named_bars(canvas, _heading(canvas, y, "Least busy"), loads[-_EXTREMES:], most)
    return canvas.png(_legend(canvas, y + 16, loads[:_EXTREMES] + loads[-_EXTREMES:]))


def _loads(problem: Problem, plan: Plan) -> list[_Load]:
    """The busiest first."""
    seats = Counter(member.id for entry in entries(problem, plan) for member in entry.panel)
    wasted, limit = wasted_seats(problem, plan), Rulebook(problem).load_limit
    loads = [_Load(f, seats[f.id], wasted[f.id], limit(f)) for f in problem.faculty]
    return sorted(loads, key=lambda load: (-load.seats, by_name(load.member)))


def _heading(canvas: Canvas, y: int, text: str) -> int:
    canvas.text(LEFT, y + 48, text, _HEADING)
    return y + 66


def _legend(canvas: Canvas, y: int, loads: list[_Load]) -> int:
    keys = [(BLUE, 22, "Suited"), (AMBER, 22, "Not suited")]
    if any(load.seats == load.limit for load in loads):
        keys.append((INK, 5, "At their limit"))
    x = float(LEFT)
    for colour, wide, meaning in keys:
        canvas.box(x, y + 12, wide, 22, colour)
        x += wide + canvas.text(x + wide + 10, y + 32, meaning, _NOTE) + 50
    return y + 54


def _named_bars(canvas: Canvas, y: int, loads: list[_Load], most: int) -> int:
    unit, step = _LONGEST / max(most, 1), 32 if len(loads) > 40 else 40
    for member, seats, wasted, limit in loads:
        end = _BARS + seats * unit
        canvas.text(_BARS - 14, y + 23, label(member), _LABEL, _BARS - 14 - LEFT, "right")
        canvas.box(_BARS, y + 2, (seats - wasted) * unit, 24, BLUE)
        canvas.box(end - wasted * unit, y + 2, wasted * unit, 24, AMBER)
        if seats == limit:
            canvas.box(end, y, 5, 28, INK)
        canvas.text(end + 12, y + 23, str(seats), _LABEL)
        y += step
    return y


def _spread(canvas: Canvas, y: int, loads: list[_Load], noun: str) -> int:
    most, least = loads[0].seats, loads[-1].seats
    size = ceil((most - least + 1) / _MOST_BANDS)
    bands = Counter((load.seats - least) // size for load in loads)
    unit = _LONGEST / max(bands.values())
    for band in range(max(bands), -1, -1):
        low = least + band * size
        text = f"{low} to " * (size > 1) + count(low + size - 1, noun)
        canvas.text(_BARS - 14, y + 23, text, _LABEL, _BARS - 14 - LEFT, "right")
        canvas.box(_BARS, y + 2, bands[band] * unit, 24, GREY)
        canvas.text(_BARS + bands[band] * unit + 12, y + 23, f"{bands[band]:,}", _LABEL)
        y += 40
    return y
