"""Everyone's availability as a picture: a row for each person, and a column for each slot."""

from collections.abc import Sequence
from datetime import tzinfo
from itertools import groupby
from math import ceil

from rap_core.model import Person, Span
from rap_core.phrases import count, headcount
from rap_core.reports.canvas import (
    AMBER,
    BLUE,
    GREY,
    LEFT,
    RIGHT,
    RULE,
    TOP,
    Canvas,
    Style,
    label,
    width,
)
from rap_core.reports.free_slots import Can, Line, by_day, free_counts, lines_of
from rap_core.times.clock_text import day_text, offset_text

_MOST_NAMED = 48
_ROW, _BARS_HEIGHT, _CROWD_HEIGHT = 34, 110, 1200
_GRID = 290
"""Where the slots begin, to the right of the names."""
_DAY_GAP = 10
_NARROWEST_RULED = 8  # a narrower slot has no room for a line beside it
_LABEL, _SMALL, _DAY = Style(25), Style(21, GREY), Style(25, bold=True)
_KEYS = {
    Can.COME: (BLUE, "Free"),
    Can.COME_IF_NEEDED: (AMBER, "Only if needed"),
    Can.NOT_COME: (RULE, "Busy"),
}


def picture(people: Sequence[Person], slots: Sequence[Span], zone: tzinfo) -> bytes:
    """A PNG. It needs at least one person and one slot."""
    lines = lines_of(people, slots)
    sizes = f"{headcount(len(people))}, {count(len(slots), 'slot')}"
    canvas = Canvas("Who can come when", f"{sizes} ({offset_text(slots[0].start, zone)})")
    grid = _Grid(canvas, slots, zone)
    y = grid.bars(grid.heading(_legend(canvas, TOP, lines)), free_counts(lines), len(people))
    if len(people) > _MOST_NAMED:
        return canvas.png(grid.crowd(y, lines))
    for person, line in zip(people, lines, strict=True):
        grid.name(y + 24, label(person), _LABEL)
        grid.row(y, _ROW - 3, line)
        y += _ROW
    return canvas.png(y)


def _legend(canvas: Canvas, y: int, lines: Sequence[Line]) -> int:
    x, used = float(LEFT), set[Can]().union(*set(lines))
    for colour, meaning in (key for can, key in _KEYS.items() if can in used):
        canvas.box(x, y + 12, 22, 22, colour)
        x += 22 + canvas.text(x + 32, y + 32, meaning, _LABEL) + 50
    return y + 54


class _Grid:
    def __init__(self, canvas: Canvas, slots: Sequence[Span], zone: tzinfo) -> None:
        self._canvas, self._slots, self._zone = canvas, slots, zone
        self._days, room = by_day(slots, zone), RIGHT - _GRID
        gap = min(_DAY_GAP, room / 5 / len(self._days))
        self._step = (room - gap * (len(self._days) - 1)) / len(slots)
        self._wide = self._step - 2 * (self._step >= _NARROWEST_RULED)
        self._lefts = [
            _GRID + gap * nth + self._step * n
            for nth, places in enumerate(self._days.values())
            for n in places
        ]

    def name(self, baseline: float, text: str, style: Style) -> None:
        self._canvas.text(_GRID - 14, baseline, text, style, _GRID - 14 - LEFT, "right")

    def heading(self, y: int) -> int:
        """Each day and each start that there is room for."""
        days = [(places[0], day_text(day)) for day, places in self._days.items()]
        self._spaced(y + 26, days, _DAY, RIGHT)
        for places in self._days.values():
            starts = [(n, f"{self._slots[n].start.astimezone(self._zone):%H:%M}") for n in places]
            self._spaced(y + 56, starts, _SMALL, self._lefts[places[-1]] + self._step, ticks=True)
        return y + 70

    def _spaced(
        self, y: int, labels: list[tuple[int, str]], style: Style, end: float, ticks: bool = False
    ) -> None:
        clear = 0.0
        for n, text in labels:
            if clear <= (x := self._lefts[n]) <= end - width(text, style):
                clear = x + self._canvas.text(x, y, text, style) + 12
                self._canvas.box(x, y + 4, 2, 8 * ticks, GREY)

    def bars(self, y: int, counts: Sequence[int], everyone: int) -> int:
        least, most = min(counts), max(counts)
        self.name(y + 50, "Free in each slot", _LABEL)
        self.name(y + 80, f"{least:,} to " * (least != most) + f"{most:,} of {everyone:,}", _SMALL)
        for x, free in zip(self._lefts, counts, strict=True):
            tall = ceil(_BARS_HEIGHT * free / everyone)
            self._canvas.box(x, y + _BARS_HEIGHT - tall, self._wide, tall, GREY)
        return y + _BARS_HEIGHT + 16

    def row(self, y: float, tall: float, line: Line) -> None:
        for x, can in zip(self._lefts, line, strict=True):
            self._canvas.box(x, y, self._wide, tall, _KEYS[can][0])

    def crowd(self, y: int, lines: Sequence[Line]) -> int:
        """Too many to name. Those who answered alike stand together, the most often free first."""
        for n, text in enumerate(("A thin row each,", "the most often", "free at the top")):
            self.name(y + 24 + 28 * n, text, _SMALL)
        ranked = sorted(lines, key=lambda line: (sum(line), line), reverse=True)
        tall = min(_CROWD_HEIGHT, 8 * len(lines))
        for line, pixels in groupby(ranked[n * len(lines) // tall] for n in range(tall)):
            self.row(y, deep := len(list(pixels)), line)
            y += deep
        return y
