"""A picture as wide as a phone, drawn from the top down in pixels."""

import io
from functools import lru_cache
from typing import Literal, NamedTuple

from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import Rectangle
from matplotlib.text import Text
from matplotlib.transforms import Affine2D
from PIL import Image

from rap_core.model import Person
from rap_core.reports.fonts import MISSING, has_bold, lettering

WIDTH = 1080
TALLEST = 2200
"""Fills a phone's screen. Telegram shrinks a taller picture until its text is hard to read."""
LEFT, RIGHT = 36, WIDTH - 36
TOP = 140
"""Where the heading ends."""
INK, GREY, BLUE, AMBER = "#17212b", "#55626f", "#1f6fb2", "#e39a2d"
RULE, TINT = "#d3dbe3", "#eef4fa"
_DPI = 72  # so that a point is a pixel


class Style(NamedTuple):
    size: float
    colour: str = INK
    bold: bool = False


class Canvas:
    def __init__(self, title: str, subtitle: str) -> None:
        self._marks: list[Artist] = []
        self._flip = Affine2D()
        self._lacks_a_font = False
        self.box(0, 0, WIDTH, TOP - 12, BLUE)
        self.text(LEFT, 58, title, Style(40, "white", bold=True))
        self.text(LEFT, 103, subtitle, Style(28, "white"))

    def box(self, x: float, y: float, width: float, height: float, colour: str) -> None:
        self._marks.append(Rectangle((x, y), width, height, facecolor=colour, linewidth=0))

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
        self._lacks_a_font |= not letters.whole or MISSING in text
        font = _font(letters.families, style)
        x -= taken * (align == "right")
        mark = Text(x, baseline, letters.text, color=style.colour, fontproperties=font)
        mark.set(parse_math=False, usetex=False)
        self._marks.append(mark)
        return taken

    def png(self, bottom: float) -> bytes:
        if self._lacks_a_font:
            note = Style(24, GREY)
            self.text(LEFT, bottom + 40, f"{MISSING} is a letter that no font here can draw.", note)
            self.text(LEFT, bottom + 72, "The exported workbook has every name in full.", note)
            bottom += 72
        height = round(bottom + 24)
        self._flip.clear().scale(1, -1).translate(0, height)
        figure, renderer = Figure(dpi=_DPI), RendererAgg(WIDTH, height, _DPI)  # type: ignore[no-untyped-call]
        for mark in [Rectangle((0, 0), WIDTH, height, color="white"), *self._marks]:
            mark.set(figure=figure, transform=self._flip)
            mark.draw(renderer)
        pixels = Image.frombytes("RGBA", (WIDTH, height), bytes(renderer.buffer_rgba()))  # type: ignore[no-untyped-call]
        file = io.BytesIO()
        pixels.convert("RGB").save(file, "PNG", compress_level=3)
        return file.getvalue()


def label(person: Person) -> str:
    """A name that cannot be drawn in full comes with its id, by which the workbook gives it."""
    letters = lettering(person.name)
    if not letters.text:
        return person.id
    return person.name if letters.whole else f"{letters.text} ({person.id})"


@lru_cache(maxsize=20_000)
def width(text: str, style: Style) -> float:
    letters, ruler = lettering(text), RendererAgg(1, 1, _DPI)  # type: ignore[no-untyped-call]
    font = _font(letters.families, style)
    return float(ruler.get_text_width_height_descent(letters.text, font, ismath=False)[0])  # type: ignore[no-untyped-call]


def _fitted(text: str, style: Style, room: float) -> tuple[str, Style]:
    text = text[:300]
    if (needed := width(text, style)) > room:
        style = style._replace(size=int(style.size * max(room / needed, 0.8)))
    while (needed := width(text, style)) > room and len(text) > 1:
        text = text[: min(int(len(text) * room / needed), len(text) - 2)].rstrip() + "…"
    return text, style


def _font(families: tuple[str, ...], style: Style) -> FontProperties:
    weight = "bold" if style.bold and has_bold(families) else "normal"
    return FontProperties(family=list(families), weight=weight, size=style.size)
