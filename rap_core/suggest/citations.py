"""Papers' titles, out of BibTeX and out of lists as people paste them. Authors are left behind."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

ENTRY = re.compile(r"^\s*@(\w+)\s*[{(]", re.M)
FIELD = re.compile(r'(?<![\w-])(title|abstract)\s*=\s*([{"])', re.I)
ACCENTS = dict(
    zip("`'^~=.\"cvH", "\u0300\u0301\u0302\u0303\u0304\u0307\u0308\u0327\u030c\u030b", strict=True)
)
ACCENTED = re.compile(r"""\\(?:([`'^~=."])|([cvH])(?=[\s{]))\s*\{?\\?([A-Za-z])\}?""")
MARKER = re.compile(r"^(?:\[\w{1,5}\]|\(?\d{1,3}[.)](?!\d)|[-*•–·▪])\s*")
"""What begins an item of a list: "[J3]", "12." or a bullet."""
QUOTED = re.compile(r'["“](.{12,}?)[,.]?["”]')
YEAR = re.compile(r"\b(?:19|20)\d\d[a-z]?\b")
PART_END = re.compile(r"(?<=[^\W\d_]{2})[.?!]\s+(?!\d{4}\.)|\s*\(?\b(?:19|20)\d\d[a-z]?\)?[.,:]\s+")
"""A full stop that follows no initial, or a year, as in "Oak, A. (2019). Title. Venue"."""
_INITIALS = r"(?:[A-Z]\.[ -]?){1,3}"
_NAME = rf"(?:{_INITIALS} ?[A-Z][\w'’-]+|[A-Z][\w'’-]+,? {_INITIALS})"
AUTHORS = re.compile(rf"^(?:{_NAME}(?:[,;:.]? ?(?:and |& |et al\.? )?))+")
"""Names with initials: "A. Oak, B. Elm and C. Fir," or "Oak, A., & Elm, B."."""
FULL_NAME = re.compile(r"(?:[A-Z][\w'’.-]* ){1,3}[A-Z][\w'’-]*")
BARE_INITIALS = re.compile(r", [A-Z]{1,2} [A-Z]")
"""As in a line of authors on a Google Scholar page: "A Oak, BC Elm"."""
VENUE = re.compile(
    r"^(?:In:? (?=[A-Z]{2}|Proc)|Proc(?:\.|eedings)|arXiv)|\d+ ?\(\d+\)|\bpp\. ?\d"
    r"|\d[-–]+\d+, \d{4}|^(?:\S+ ){0,4}(?:Journal|Transactions|Conference|Symposium) o[nf] "
)
LONGEST_CITATION = 45
"""In words. A longer line with a year in it is an abstract."""
WRAPPED = 60
"""A line that a page's margin broke is at least this long."""


def is_bibtex(text: str) -> bool:
    return bool(ENTRY.search(text) and re.search(r"\w\s*=\s*[{\"]", text))


def from_bibtex(text: str) -> list[str]:
    """Each entry's title, and then its abstract if it has one."""
    _, *parts = ENTRY.split(text)
    papers = []
    for kind, entry in zip(parts[::2], parts[1::2], strict=True):
        values: dict[str, str] = {}
        for field in FIELD.finditer(entry):
            if field[1].lower() not in values:
                values[field[1].lower()] = _plain(_value(entry[field.end() :], field[2]))
        if kind.lower() not in ("comment", "string", "preamble") and values.get("title"):
            papers.append(f"{values['title']}\n{values.get('abstract', '')}".strip())
    return papers


def titles(lines: Sequence[str]) -> list[str]:
    """A line that is no citation is kept whole, be it a title or an abstract."""
    return [title for item in _items(lines) if len((title := _title(item)).split()) > 1]


def _value(rest: str, opening: str) -> str:
    depth = 0
    for mark in re.finditer(r'\\.|[{}"]', rest):
        if depth == 0 and mark[0] == ("}" if opening == "{" else '"'):
            return rest[: mark.start()]
        depth += {"{": 1, "}": -1}.get(mark[0], 0)
    return rest.partition("\n")[0]


def _plain(latex: str) -> str:
    text = ACCENTED.sub(lambda found: found[3] + ACCENTS[found[1] or found[2]], latex)
    text = re.sub(r"\\[a-zA-Z]+\s*(?=\{)|\\(?:em|it|bf|sc|tt)\b|[{}$\\]", "", text)
    return unicodedata.normalize("NFC", " ".join(text.replace("~", " ").split()))


def _items(lines: Sequence[str]) -> Iterator[str]:
    """With the lines of one item joined again."""
    is_marked = sum(bool(MARKER.match(line)) for line in lines) > 1
    item = last = ""
    for line in lines:
        is_unfinished = len(last) >= WRAPPED and AUTHORS.match(item) and not AUTHORS.match(line)
        goes_on = is_marked or is_unfinished or (len(last) >= WRAPPED and line[:1].islower())
        if line and item and goes_on and not MARKER.match(line):
            item = f"{item} {line}"
        else:
            yield item
            item = MARKER.sub("", line)
        last = line
    yield item


def _title(item: str) -> str:
    is_cited = AUTHORS.match(item) or YEAR.search(item) or VENUE.search(item)
    if not is_cited or (len(item.split()) > LONGEST_CITATION and not AUTHORS.match(item)):
        return "" if _are_names(item) and BARE_INITIALS.search(item) else item
    if quoted := QUOTED.search(item):
        return quoted[1]
    names, _, rest = item.partition(": ")
    if rest and "," in names and _are_names(names):
        item = rest
    elif authors := AUTHORS.match(item):
        item = item[authors.end() :]
    parts = [part.strip(" ,.:") for part in PART_END.split(item)]
    parts = [part for part in parts if len(part.split()) > 1]
    if len(parts) > 2 and _are_names(parts[0]):
        del parts[0]
    return next((part for part in parts if not VENUE.search(part)), "")


def _are_names(text: str) -> bool:
    """Or a short title in capitals, so this alone decides nothing."""
    return all(map(FULL_NAME.fullmatch, re.split(r",? (?:and|&) |, ", text.rstrip(", .…"))))
