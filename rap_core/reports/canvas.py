"""A picture as wide as a phone, drawn from the top down in pixels."""

import io
from functools import lru_cache
from typing import Any, Literal, NamedTuple

import numpy as np
from matplotlib.backend_bases import GraphicsContextBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.font_manager import FontProperties
from PIL import Image

from rap_core.model import Person
from rap_core.reports.fonts import MISSING, Lettering, lettering

WIDTH = 1080
TALLEST = 2240
"""Fills a phone's screen. Telegram shrinks a taller picture until its text is hard to read."""
LEFT, RIGHT = 26, WIDTH - 26
TOP = 140
"""Where the heading ends."""
INK, GREY, BLUE, AMBER = "#17212b", "#55626f", "#1f6fb2", "#e39a2d"
RULE, TINT = "#d3dbe3", "#eef4fa"
_LONGEST = 300
"""More letters than any line has room for."""


class Style(NamedTuple):
    size: float
    colour: str = INK
    bold: bool = False


class Canvas:
    def __init__(self, title: str, subtitle: str) -> None:
        self._paper = Image.new("RGB", (WIDTH, TALLEST), "white")
        self._lacks_a_font = False
        self.box(0, 0, WIDTH, TOP - 12, BLUE)
        self.text(LEFT, 58, title, Style(40, "white", bold=True))
        self.text(LEFT, 103, subtitle, Style(28, "white"))

    def box(self, x: float, y: float, width: float, height: float, colour: str) -> None:
        left, top, right, bottom = map(round, (x, y, x + width, y + height))
        self._paper.paste(colour, (left, top, right, bottom))

    def text(
        self,
        x: float,
        baseline: float,
        text: str,
        style: Style,
        room: float = RIGHT - LEFT,
        align: Literal["left", "right"] = "left",
    ) -> float:
        """Draw one line, made smaller and then shorter if it lacks room. Returns its width."""
        text, style = _fitted(text, style, room)
        letters, taken = lettering(text), width(text, style)
        self._lacks_a_font |= MISSING in letters.text
        x -= taken * (align == "right")
        ink, (left, top) = _ink(letters, style.size, style.bold)
        self._paper.paste(style.colour, (round(x) + left, round(baseline) + top), ink)
        return taken

    def png(self, bottom: int) -> bytes:
        if self._lacks_a_font:
            note = Style(24, GREY)
            advice = f"{MISSING} is a letter with no font on this machine. Try the Noto fonts."
            self.text(LEFT, bottom + 40, advice, note)
            self.text(LEFT, bottom + 72, "The exported workbook has every name in full.", note)
            bottom += 72
        file = io.BytesIO()
        self._paper.crop((0, 0, WIDTH, bottom + 24)).save(file, "PNG", compress_level=3)
        return file.getvalue()


def label(person: Person) -> str:
    """A name that cannot be drawn in full comes with its id, by which the workbook gives it."""
    letters = lettering(person.name)
    if not letters.text:
        return person.id
    return f"{letters.text} ({person.id})" if MISSING in letters.text else person.name


@lru_cache(maxsize=20_000)
def width(text: str, style: Style) -> float:
    letters = lettering(text[:_LONGEST])
    font = _font(letters, style.size, style.bold)
    return float(_renderer(1, 1).get_text_width_height_descent(letters.text, font, False)[0])


@lru_cache(maxsize=1000)
def _ink(letters: Lettering, size: float, bold: bool) -> tuple[Image.Image, tuple[int, int]]:
    """A line as a mask, and its corner as seen from where its baseline starts.

    Pillow draws the boxes, but the words are matplotlib's, which alone falls back among fonts.
    """
    margin, font = round(2 * size), _font(letters, size, bold)
    page = _renderer(WIDTH + margin, 2 * margin)
    page.draw_text(GraphicsContextBase(), margin, margin, letters.text, font, 0)
    ink = Image.fromarray(np.asarray(page.buffer_rgba())[..., 3])
    left, top, *_ = box = ink.getbbox() or (0, 0, 1, 1)
    return ink.crop(box), (left - margin, top - margin)


def _fitted(text: str, style: Style, room: float) -> tuple[str, Style]:
    text = text[:_LONGEST]
    if (needed := width(text, style)) > room:
        style = style._replace(size=int(style.size * max(room / needed, 0.8)))
    while (needed := width(text, style)) > room and len(text) > 1:
        text = text[: min(int(len(text) * room / needed), len(text) - 2)].rstrip() + "…"
    return text, style


def _renderer(width: int, height: int) -> Any:
    """At 72 dots an inch, a point is a pixel."""
    return RendererAgg(width, height, 72)  # type: ignore[no-untyped-call]


def _font(letters: Lettering, size: float, bold: bool) -> FontProperties:
    weight = "bold" if bold and letters.has_bold else "normal"
    return FontProperties(family=list(letters.families), weight=weight, size=size)
