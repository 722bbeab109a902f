"""The text of one cell: how it is compared, kept from being a formula, and made to hold a list."""

import html
import re
import unicodedata
import zlib
from collections.abc import Iterable
from decimal import Decimal

from rap_core.folding import fold

_FORMULA = re.compile(r"'*[=+\-@\t\r]")
_INVISIBLE = re.compile(
    "\x1b\\[[0-9;]*m|[\0-\x08\x0e-\x1b\x7f\ufeff\u200b\u2060\u00ad\u200e\u200f\u202a-\u202e]"
)
_ITEM = re.compile(r"(?:\\[\\;]|[^;])+")
_ENTITY = re.compile(r"&(amp|nbsp|quot|apos|lt|gt|#\d{2,5});")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:[, ']\d{3})+|[1-9]\d{0,2}(?:\.\d{3}){2,}")
_DECIMAL = re.compile(r"\+?\d{1,18}(?:\.\d{1,18})?(?:[eE][+-]?\d\d?)?")
EMAIL = re.compile(r"""(?<![^\s<(,;:"])[^\s<>(),;:"@]+@[^\s<>(),;:"@]*[^\s<>(),;:"@.]""")
FAILED_FORMULA = re.compile(r"#(REF!|VALUE!|NAME\?|DIV/0!|NUM!|NULL!|SPILL!|ERROR!)")

CHECK_MARKS = frozenset("✓✔☑✅√")
CROSSES = frozenset("xX×☒✗✘✕✖")
_YES = {"y", "yes", "true", "1", "1.0", "on", "ok", "checked", "selected", "ja", "oui", "si"}
_YES |= {"sí", "sim", "wahr", "vrai", *"•●*", *CHECK_MARKS, *CROSSES}
_NO = {"n", "no", "false", "0", "0.0", "off", "unchecked", "not selected", "nein", "non", "não"}
_NO |= {"falsch", "faux", *"☐❌"}
_NOTHING = {"", "-", "--", "–", "—", "n/a", "#n/a", "n.a.", "na", "none", "null", "nil", "nan"}
_NOTHING |= {  # what a web form's menu holds until someone chooses, such as "-- Select --"
    f"{dashes}{space}{words}{space}{dashes}"
    for words in ("select", "select one", "please select", "choose")
    for dashes in ("-", "--", "---")
    for space in ("", " ")
} | {"please select", "select one"}


def tidy(text: str) -> str:
    """Without stray spaces, invisible marks or the guard of `guarded`. Line breaks stay."""
    if not text.isprintable():
        text = _INVISIBLE.sub("", text)
    if not text.isascii():
        text = unicodedata.normalize("NFC", text)
    if "\n" in text or "\r" in text:
        text = "\n".join(" ".join(line.split()) for line in text.splitlines() if line.strip())
    else:
        text = " ".join(text.split())
    if text[:1] == "'":
        return _unguarded(text)
    if text[:2] == '="' and text[-1] == '"' and text[2:-1].isdigit():
        return text[2:-1]  # how some systems keep a spreadsheet from dropping leading zeros
    return text


def slug(text: str) -> str:
    """A short, stable and typeable stand-in for any text, for the key of a question."""
    sign = "minus-" if re.match(r"[-−–]\d", text) else ""  # -2 must not be answered with 2
    plain = sign + fold(text).replace(" ", "-")
    if plain.isascii() and 0 < len(plain) <= 24:
        return plain
    start = re.sub("[^a-z0-9-]", "", plain)[:18].strip("-")
    return f"{start}-{zlib.crc32(text.casefold().encode()) % 16**5:05x}".lstrip("-")


def tick(text: str) -> bool | None:
    """Whether a box is ticked, or None if the text is neither a yes nor a no."""
    word = text.casefold().rstrip("\ufe0f")
    return True if word in _YES else False if word in _NO or word in _NOTHING else None


def ticks(texts: Iterable[str]) -> dict[str, bool | None]:
    """What each mark of one grid means. A cross is a tick, unless something else is."""
    marks = {text: tick(text) for text in set(texts)}
    crosses = list(filter(is_cross, marks))
    if any(text[:1] in CHECK_MARKS for text in marks):
        marks |= dict.fromkeys(crosses, False)
    elif False not in marks.values() and len(crosses) < len(marks):
        marks |= dict.fromkeys(crosses)  # nothing else says no, so they may
    return marks


def is_cross(text: str) -> bool:
    return text.rstrip("\ufe0f") in CROSSES


def whole_number(text: str) -> int | None:
    """12 for `12.0`, `12,00` or `1.2E+01`, and 1200 for `1,200`. `1.200` could be either: None."""
    plain = unicodedata.normalize("NFKC", text)
    if _THOUSANDS.fullmatch(plain):
        return int(re.sub(r"\D", "", plain))
    plain = plain.replace(",", ".")
    if not _DECIMAL.fullmatch(plain) or re.fullmatch(r"\d{1,3}\.\d{3}", plain):
        return None
    number = Decimal(plain)
    return int(number) if number == int(number) else None


def is_nothing(text: str) -> bool:
    """Empty, or one of the marks that people put where they have nothing to say."""
    return text.casefold() in _NOTHING


def guarded(text: str) -> str:
    """With a leading apostrophe where a spreadsheet would otherwise run the text as a formula."""
    return f"'{text}" if _FORMULA.match(text) else text


def _unguarded(text: str) -> str:
    return text[1:] if text[:1] == "'" and _FORMULA.match(text) else text


def join_list(items: Iterable[str]) -> str:
    """Items joined by `;`. Each is guarded as the first will be, so all cells spell it alike."""
    escaped = (item.replace("\\", "\\\\").replace(";", "\\;") for item in items)
    return ";".join(guarded(item) if i else item for i, item in enumerate(escaped))


def split_list(cell: str) -> list[str]:
    """The inverse of `join_list`. A line break also parts items. The end of `&amp;` does not."""
    cell = _ENTITY.sub(lambda found: html.unescape(found[0]), cell).replace("\n", ";")
    if "\\" not in cell and "'" not in cell:
        return [item for part in cell.split(";") if (item := part.strip())]
    parts = [re.sub(r"\\([\\;])", r"\1", part).strip() for part in _ITEM.findall(cell)]
    return [_unguarded(part) if i else part for i, part in enumerate(parts) if part]


def labels(cell: str) -> list[str]:
    """Short names in a list, which commas part unless it has semicolons or lines."""
    items = split_list(cell) if re.search("[;\n]", cell) else split_list(cell.replace(",", ";"))
    return [item for item in items if not is_nothing(item)]
