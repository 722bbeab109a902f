"""Where a cell's list of topics parts, although topics themselves contain commas."""

import html
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise

from rap_core.files.sheets.cells import split_list
from rap_core.files.sheets.issues import Findings, quoted
from rap_core.folding import fold

MOST_PIECES = 12  # between the commas of one topic
_CARRIES_ON = re.compile(r"(and|or|etc)\b|& ", re.IGNORECASE)
_BULLET = re.compile(r"(?:^| )\d\d?[.)] |[•·▪；，、]|^[-*–] |^#(?=[A-Z])")

Parts = dict[str, list[str]]
"""For the items between semicolons that are really several topics, those topics."""


@lru_cache(maxsize=100_000)
def topic_key(text: str) -> str:
    """Without case, accents or punctuation, except that C, C++ and C# differ."""
    return fold(html.unescape(text).replace("+", " plus ").replace("#", " sharp ")) or text


@dataclass
class Cells:
    """One roster's cells of topics."""

    plain: bool = False
    """Its commas are known to belong to topics: its lists have semicolons, or it has no lists."""
    counts: Counter[str] = field(default_factory=Counter)
    items: dict[str, list[str]] = field(default_factory=dict)
    """Each cell, parted at its semicolons."""
    places: dict[str, str] = field(default_factory=dict)
    """Where each item first stands."""

    def add(self, cell: str, place: Callable[[], str]) -> None:
        self.counts[cell] += 1
        if cell not in self.items:
            self.items[cell] = split_list(cell)
            self.plain = self.plain or ";" in cell or "\n" in cell
            self.places |= {item: place() for item in self.items[cell] if item not in self.places}


def stray_parts(roster: Cells, elsewhere: Container[str], known: set[str]) -> Parts:
    """Such as "Logic / Security" or "1. Logic 2. Botany", where the whole fits nobody."""
    parts = {}
    for item in (item for item in roster.places if topic_key(item) not in elsewhere):
        mark = "," if roster.plain and "," in item else "/"
        points = [point.strip() for point in _BULLET.split(item) if point.strip()]
        if points != [item] and any(topic_key(point) in known for point in points):
            parts[item] = points
        elif mark in item:
            runs = list(_runs(_pieces(item, mark), known, whole=False))
            if len(runs) > 1 and all(topic_key(run) in known for run in runs):
                parts[item] = runs
    return parts


def comma_parts(
    roster: Cells, rosters: Sequence[Cells], known: set[str], findings: Findings
) -> Parts:
    """Without semicolons, commas part topics if most pieces are known or occur in other company."""
    has_bars = any("|" in item and topic_key(item) not in known for item in roster.places)
    mark = "|" if has_bars else ","
    lists = {
        item: _pieces(item, mark)
        for each in rosters
        for item in each.places
        if not each.plain and (mark in item or item[0] == "[") and topic_key(item) not in known
    }
    own = [item for item in roster.places if item in lists]
    seen = Counter(topic_key(piece) for pieces in lists.values() for piece in set(pieces))
    evidence = known | {key for key, count in seen.items() if count > 1}
    parted = sum(not evidence.isdisjoint(map(topic_key, _runs(lists[i], known))) for i in own)
    if mark == "," and 2 * parted < len(own):
        where, example, key = roster.places[own[0]], quoted(own[0]), "topics.commas"
        if 2 * len(own) <= len(roster.places) and key not in findings.answers:
            findings.note(where, f'{example} is read as one topic. Part topics with ";".')
            return {}
        message = f"Is {example} one topic, or several with commas between them?"
        if findings.ask(where, message, key, ("one", "several")) != "several":
            return {}
    glued = _inseparable(list(lists.values()), known)
    return {item: list(_runs(lists[item], known, glued)) for item in own}


def _pieces(item: str, mark: str) -> list[str]:
    inner = item[1:-1] if item[0] + item[-1] in ("[]", "{}") else item
    pieces = (piece.strip(" \"'") for piece in re.split(rf"\{mark}(?![^(]{{0,80}}\))", inner))
    return [piece for piece in pieces if piece]


def _runs(
    pieces: Sequence[str],
    known: Container[str],
    glued: Container[tuple[str, str]] = (),
    whole: bool = True,
) -> Iterator[str]:
    """The pieces joined up again, into the longest known topics first, but `whole` or not."""
    start = 0
    while start < len(pieces):
        longest = min(len(pieces) - (not whole and not start), start + MOST_PIECES)
        ends = range(longest, start, -1)
        end = next((end for end in ends if topic_key(", ".join(pieces[start:end])) in known), 0)
        if not end:
            end = start + 1
            while end < len(pieces) and (pieces[end - 1], pieces[end]) in glued:
                end += 1
        yield ", ".join(pieces[start:end])
        start = end


def _inseparable(lists: Sequence[Sequence[str]], known: Container[str]) -> set[tuple[str, str]]:
    """Unknown pieces that never occur apart are one topic, as are those that read on: "and..."."""
    before, after = defaultdict(set), defaultdict(set)
    pairs = Counter(pair for pieces in lists for pair in pairwise(["", *pieces, ""]))
    for first, second in pairs:
        after[first].add(second)
        before[second].add(first)
    always = {(a, b) for a, b in pairs if pairs[a, b] > 1 and len(after[a]) == len(before[b]) == 1}
    reading_on = {(a, b) for a, b in pairs if _CARRIES_ON.match(b)}
    return {(a, b) for a, b in always | reading_on if topic_key(b) not in known}
