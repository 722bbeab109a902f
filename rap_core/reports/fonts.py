"""Which of this machine's fonts can draw a name."""

import unicodedata
from contextlib import suppress
from functools import cache, lru_cache
from typing import NamedTuple

from matplotlib.font_manager import findSystemFonts, fontManager
from matplotlib.ft2font import FT2Font

BASE = "DejaVu Sans"
"""Comes with matplotlib, and has Latin, Greek, Cyrillic, Hebrew and most of Arabic."""
MISSING = "□"
_JOINERS = frozenset("\u200c\u200d")
"""Invisible, but they change the shapes of their neighbours in Persian and Indic names."""
_UNSEEN = ("Cc", "Cf", "Cs")
_EMOJI = range(0x1F000, 0x1FB00)
_REGULAR, _BOLD = 400, 700


class Lettering(NamedTuple):
    text: str
    """Letters that no font here can draw stand as `MISSING`."""
    families: tuple[str, ...] = (BASE,)
    has_bold: bool = True


@lru_cache(maxsize=20_000)
def lettering(text: str) -> Lettering:
    """One line of text and the fonts for it. Emoji and marks that no font has are left off."""
    text = " ".join(unicodedata.normalize("NFC", text).split())
    text = "".join(c for c in text if c in _JOINERS or unicodedata.category(c) not in _UNSEEN)
    if text.isascii():
        return Lettering(text)
    wanted = {ord(c) for c in text if not c.isascii() and c not in _JOINERS}
    families, has_bold = [], True
    while found := _fullest_font(wanted):
        drawn = wanted & _letters(found, _REGULAR)
        has_bold &= drawn <= _letters(found, _BOLD)
        families.append(found)
        wanted -= drawn
    text = text.translate({code: MISSING * _is_letter(code) for code in wanted})
    return Lettering(text.strip(), tuple(dict.fromkeys([*families, BASE])), has_bold)


def _is_letter(code: int) -> bool:
    """Scripts newer than Python's tables count as unassigned, and rare names use private codes."""
    category = unicodedata.category(chr(code))
    return code not in _EMOJI and (category[0] in "LN" or category in ("Cn", "Co"))


def _fullest_font(wanted: set[int]) -> str | None:
    """Letters join only within one font, so a name takes the one that has most of it."""
    # Fonts put whatever they like at private codes.
    wanted = {code for code in wanted if unicodedata.category(chr(code)) != "Co"}
    if wanted <= _letters(BASE, _REGULAR):
        return BASE if wanted else None
    best, most = None, 0
    for family in _installed():
        if (count := len(wanted & _letters(family, _REGULAR))) > most:
            best, most = family, count
        if most == len(wanted):
            break
    return best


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
def _letters(family: str, weight: int) -> frozenset[int]:
    faces = [
        font
        for font in fontManager.ttflist
        if (font.name, font.weight, font.style) == (family, weight, "normal")
    ]
    for face in sorted(faces, key=lambda font: font.stretch != "normal"):
        with suppress(OSError, RuntimeError):
            return frozenset(FT2Font(face.fname, face_index=face.index).get_charmap())
    return frozenset()
