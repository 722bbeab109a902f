"""The topics that people's cells name: where a list parts, and which spelling is the topic's."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise

from rap_core.files.cells import fold, is_nothing, slug, split_list
from rap_core.files.issues import Findings, quoted

FREE_KEYWORDS = 200
"""With more topics than this and no list of them, look-alikes are too common to stop for."""
MOST_PIECES = 12  # commas in the name of one topic
MOST_COMPARED = 2_000
_CARRIES_ON = re.compile(r"(and|or|&|etc)\b|& ", re.IGNORECASE)


@lru_cache(maxsize=100_000)
def topic_key(text: str) -> str:
    """Without case, accents or punctuation, except that C, C++ and C# differ."""
    return fold(text.replace("+", " plus ").replace("#", " sharp ")) or text


@dataclass
class Cells:
    """One roster's cells of topics, each with how often it occurs and where it first does."""

    counts: Counter[str] = field(default_factory=Counter)
    places: dict[str, str] = field(default_factory=dict)
    plain: bool = False
    """Its commas are known to belong to topics: its lists have semicolons, or it has no lists."""

    def add(self, cell: str, place: Callable[[], str]) -> None:
        if cell not in self.places:
            self.places[cell] = place()
            self.plain = self.plain or ";" in cell or "\n" in cell
        self.counts[cell] += 1


class Vocabulary:
    """`known` topics are never respelled. If they are `listed`, someone chose them with care."""

    def __init__(self, known: Iterable[str], listed: bool, findings: Findings) -> None:
        self._known = dict.fromkeys(known)
        self._listed, self._findings = listed, findings
        self._spelling = {topic_key(topic): topic for topic in reversed(self._known)}
        self._keys = set(self._spelling)

    def __contains__(self, text: str) -> bool:
        return topic_key(text) in self._keys

    def is_mentioned(self, cell: str) -> bool:
        return any(item in self or item.partition(",")[0] in self for item in split_list(cell))

    def learn(self, roster: Cells) -> None:
        """Take in the topics whose ends are beyond doubt."""
        items = (item for cell in roster.counts for item in split_list(cell))
        self._keys.update(topic_key(i) for i in items if roster.plain or not re.search("[,|]", i))

    def read(self, rosters: Sequence[Cells]) -> list[dict[str, frozenset[str]]]:
        """For each roster, the topics of each of its cells."""
        lists = [self._lists(roster, rosters) for roster in rosters]
        uses: Counter[str] = Counter()
        places: dict[str, str] = {}
        for roster, items_of in zip(rosters, lists, strict=True):
            for cell, items in items_of.items():
                for item in items:
                    uses[item] += roster.counts[cell]
                    places.setdefault(item, roster.places[cell])
        topics = self._respelled(uses, places)
        return [
            {cell: frozenset(map(topics.__getitem__, items)) for cell, items in each.items()}
            for each in lists
        ]

    def _lists(self, roster: Cells, rosters: Sequence[Cells]) -> dict[str, list[str]]:
        lists = {
            cell: [i for i in split_list(cell) if i in self._known or not is_nothing(i)]
            for cell in roster.counts
        }
        items = {item for items in lists.values() for item in items}
        if roster.plain:
            return self._with_strays_parted(
                lists, items, [r for r in rosters if r is not roster], roster
            )
        doubtful = [item for item in items if item not in self]
        mark = "|" if any("|" in item for item in doubtful) else ","
        joined = {i: _pieces(i, mark) for i in doubtful if mark in i or i[0] + i[-1] == "[]"}
        others = (i for r in rosters if r is not roster and not r.plain for i in r.counts)
        company = [
            *joined.values(),
            *(_pieces(i, mark) for i in others if i not in self and i not in joined),
        ]
        seen = Counter(topic_key(piece) for pieces in company for piece in set(pieces))
        parted = sum(
            any(run in self or seen[topic_key(run)] > 1 for run in self._runs(pieces, set()))
            for pieces in joined.values()
        )
        if joined and mark == "," and 2 * parted < len(joined):
            if not self._commas_part(roster, min(joined), len(joined) > len(items) / 2):
                return lists
        glued = _inseparable(company, self)
        runs = {item: list(self._runs(pieces, glued)) for item, pieces in joined.items()}
        return {
            cell: [t for item in items for t in runs.get(item, [item])]
            for cell, items in lists.items()
        }

    def _commas_part(self, roster: Cells, example: str, common: bool) -> bool:
        where = next(place for cell, place in roster.places.items() if example in split_list(cell))
        if not common and "topics.commas" not in self._findings.answers:
            self._findings.note(
                where, f'{quoted(example)} is read as one topic. Part topics with ";".'
            )
            return False
        message = f"Is {quoted(example)} one topic, or several with commas between them?"
        return self._findings.ask(where, message, "topics.commas", ("one", "several")) == "several"

    def _with_strays_parted(
        self, lists: dict[str, list[str]], items: set[str], others: Sequence[Cells], roster: Cells
    ) -> dict[str, list[str]]:
        """Among lists with semicolons, "Logic, Security" is two topics if as one it fits nobody."""
        shared = {
            topic_key(i) for other in others for cell in other.counts for i in split_list(cell)
        }
        runs = {}
        for item in sorted(i for i in items if "," in i):
            if topic_key(item) not in shared and topic_key(item) not in self._spelling:
                self._keys.discard(topic_key(item))
                pieces = list(self._runs(_pieces(item, ","), set()))
                if all(piece in self for piece in pieces):
                    runs[item] = pieces
        return {
            cell: [t for item in items for t in runs.get(item, [item])]
            for cell, items in lists.items()
        }

    def _runs(self, pieces: Sequence[str], glued: set[tuple[str, str]]) -> Iterator[str]:
        """The pieces joined up again, into the longest known topics first."""
        start = 0
        while start < len(pieces):
            ends = range(min(len(pieces), start + MOST_PIECES), start, -1)
            end = next((end for end in ends if ", ".join(pieces[start:end]) in self), 0)
            if not end:
                end = start + 1
                while end < len(pieces) and (pieces[end - 1], pieces[end]) in glued:
                    end += 1
            yield ", ".join(pieces[start:end])
            start = end

    def _respelled(self, uses: Counter[str], places: Mapping[str, str]) -> dict[str, str]:
        spelling, totals = dict(self._spelling), Counter[str]()
        for item in sorted(uses, key=lambda i: (i.islower() or i.isupper(), -uses[i], i)):
            totals[spelling.setdefault(topic_key(item), item)] += uses[item]
        new = [topic for topic in totals if topic not in self._known]
        trusted = [*self._known, *([] if self._listed else new)]
        meant = self._corrections(new, trusted, totals, places)
        topics = {item: item if item in self._known else spelling[topic_key(item)] for item in uses}
        return {item: meant.get(topic, topic) for item, topic in topics.items()}

    def _corrections(
        self,
        new: Sequence[str],
        trusted: Sequence[str],
        uses: Counter[str],
        places: Mapping[str, str],
    ) -> dict[str, str]:
        doubted = [t for t in new if self._listed or uses[t] == 1][:MOST_COMPARED]
        keys, meant = [topic_key(topic) for topic in trusted], {}
        words = Counter(
            word for topic in {*trusted, *new} for word in set(topic_key(topic).split())
        )
        for topic in doubted:
            near = [trusted[i] for i in _look_alikes(topic_key(topic), keys, self._listed)]
            near = [
                t
                for t in near
                if t in self._known or uses[t] > 1 or (t != topic and t not in meant)
            ]
            if not near:
                if self._listed:
                    self._findings.note(
                        places[topic], f"{quoted(topic)} is not a listed topic. It is added."
                    )
                continue
            key = f"topic.{slug(topic)}"
            message = f"Did you mean {quoted(near[0])} by {quoted(topic)}?"
            unheard_of = any(words[word] == 1 for word in topic_key(topic).split())
            slip = (
                unheard_of
                and len(trusted) <= FREE_KEYWORDS
                and (near[0] in self._known or uses[near[0]] > 1)
            )
            if self._listed or slip or key in self._findings.answers:
                meant[topic] = (
                    self._findings.ask(places[topic], message, key, [*near, topic]) or topic
                )
            else:
                meant[topic] = topic
                self._findings.note(places[topic], f"{message} They are kept as two topics.")
        return meant


def _pieces(item: str, mark: str) -> list[str]:
    inner = item[1:-1] if item[0] + item[-1] in ("[]", "{}") else item
    pieces = (piece.strip(" \"'") for piece in re.split(rf"\{mark}(?![^(]*\))", inner))
    return [piece for piece in pieces if piece]


def _inseparable(lists: Sequence[Sequence[str]], known: Vocabulary) -> set[tuple[str, str]]:
    """Unknown pieces that never occur apart are one topic, as are those that read on: "and..."."""
    before, after = defaultdict(set), defaultdict(set)
    pairs: Counter[tuple[str, str]] = Counter()
    for pieces in lists:
        for first, second in pairwise(["", *pieces, ""]):
            after[first].add(second)
            before[second].add(first)
            pairs[first, second] += 1
    return {
        (first, second)
        for (first, second), count in pairs.items()
        if second not in known
        and (
            _CARRIES_ON.match(second)
            or (count > 1 and len(after[first]) == len(before[second]) == 1)
        )
    }


def _look_alikes(key: str, keys: Sequence[str], generous: bool) -> list[int]:
    """Those a slip of the finger away. Short codes and numbered topics differ on purpose."""
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    slips = 0 if len(key) < 5 else 1 if len(key) < 12 else len(key) // 6 if generous else 2
    near = process.extract(key, keys, scorer=OSA.distance, score_cutoff=slips, limit=4)

    def short_words(text: str) -> list[str]:
        return re.findall(r"\d+|\b\w{1,3}\b", text.replace(" and ", " "))

    return [
        i
        for other, distance, i in near
        if distance
        and (short_words(other) == short_words(key) or (generous and not re.search(r"\d", key)))
    ]
