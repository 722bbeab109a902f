"""Which of this machine's fonts can draw a name."""

import unicodedata
from contextlib import suppress
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from matplotlib.font_manager import FontEntry, findSystemFonts, fontManager
from matplotlib.ft2font import FT2Font

BASE = "DejaVu Sans"
"""Comes with matplotlib, and has Latin, Greek, Cyrillic, Hebrew and most of Arabic."""
MISSING = "□"
_JOINERS = frozenset("\u200c\u200d")
"""Invisible, but they change the shapes of their neighbours in Persian and Indic names."""


class Lettering(NamedTuple):
    text: str
    families: tuple[str, ...]
    whole: bool
    """False if some letters have no font here, and stand in `text` as `MISSING`."""


@lru_cache(maxsize=20_000)
def lettering(text: str) -> Lettering:
    """One line of text and the fonts for it. Emoji and marks that no font has are left off."""
    text = " ".join(unicodedata.normalize("NFC", text).split())
    text = "".join(c for c in text if c in _JOINERS or unicodedata.category(c)[0] != "C")
    if text.isascii():
        return Lettering(text, (BASE,), True)
    wanted = {ord(c) for c in text if not c.isascii() and c not in _JOINERS}
    families = []
    # Letters join only within one font, so the font that has most of the name goes first.
    while wanted and not wanted <= _letters(BASE):
        family = max(_installed(), key=lambda family: len(wanted & _letters(family)))
        if not wanted & _letters(family):
            break
        families.append(family)
        wanted -= _letters(family)
    lacking = {code: MISSING * chr(code).isalnum() for code in wanted - _letters(BASE)}
    return Lettering(text.translate(lacking).strip(), (*families, BASE), not any(lacking.values()))


@cache
def _installed() -> tuple[str, ...]:
    """Font families, the plainest first."""
    # matplotlib lists the fonts once, at its first run ever, and misses any installed since.
    for path in set(findSystemFonts()) - {font.fname for font in fontManager.ttflist}:
        with suppress(OSError, RuntimeError, ValueError):
            fontManager.addfont(path)
    # The Last Resort font "has" every letter, as a box.
    names = {font.name for font in fontManager.ttflist if "Last" not in font.name}
    return tuple(
        sorted(names, key=lambda n: (n != BASE, "Sans" not in n, "Noto" not in n, len(n), n))
    )


@cache
def _letters(family: str) -> frozenset[int]:
    def oddness(font: FontEntry) -> tuple[bool, bool, bool]:
        return font.style != "normal", font.weight != 400, font.stretch != "normal"

    faces = [f for f in fontManager.ttflist if f.name == family and Path(f.fname).exists()]
    with suppress(OSError, RuntimeError, ValueError):
        face = min(faces, key=oddness)
        return frozenset(FT2Font(face.fname, face_index=face.index).get_charmap())
    return frozenset()


def has_bold(families: tuple[str, ...]) -> bool:
    return all(_has_bold(family) for family in families)


@cache
def _has_bold(family: str) -> bool:
    return any(font.name == family and font.weight == 700 for font in fontManager.ttflist)
