"""The topics that people's cells name, each in one spelling."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from rap_core.files.sheets.cells import is_nothing, slug, split_list
from rap_core.files.sheets.issues import Findings, quoted
from rap_core.files.topics.topic_lists import Cells, Parts, comma_parts, stray_parts, topic_key

FREE_KEYWORDS = 200
"""With more topics than this and no list of them, look-alikes are too common to stop for."""
MOST_COMPARED = 2_000
_ON_PURPOSE = re.compile(r"\d+|\b(?:[ivx]+|[a-z])\b|\bm[ai]cro|\b(?:un|in|non ?|a)(?=s[uy]|or|li)")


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
        sure = (item for item in roster.places if roster.plain or not re.search(r"[,|]|^\[", item))
        self._keys.update(topic_key(item) for item in sure if not is_nothing(item))

    def read(self, rosters: Sequence[Cells]) -> list[dict[str, frozenset[str]]]:
        """For each roster, the topics of each of its cells."""
        lists: list[dict[str, list[str]]] = []
        uses, places = Counter[str](), dict[str, str]()
        for roster in rosters:
            parts = self._parts(roster, rosters)
            for item, place in roster.places.items():
                for name in parts[item]:
                    places.setdefault(name, place)
            named = {c: [n for i in items for n in parts[i]] for c, items in roster.items.items()}
            for cell, names in named.items():
                uses.update(names * roster.counts[cell])
            lists.append(named)
        topic = self._spelled(uses, places).__getitem__
        return [{c: frozenset(map(topic, names)) for c, names in each.items()} for each in lists]

    def _parts(self, roster: Cells, rosters: Sequence[Cells]) -> Parts:
        others = (item for other in rosters if other is not roster for item in other.places)
        parts = stray_parts(roster, {*self._spelling, *map(topic_key, others)}, self._keys)
        if not roster.plain:
            parts |= comma_parts(roster, rosters, self._keys, self._findings)
        return {i: list(filter(self._is_topic, parts.get(i, [i]))) for i in roster.places}

    def _is_topic(self, name: str) -> bool:
        return name in self._known or not is_nothing(name)

    def _spelled(self, uses: Counter[str], places: Mapping[str, str]) -> dict[str, str]:
        """The topic for each name: a known one, or else the commonest spelling in mixed case."""
        spelling, totals = dict(self._spelling), Counter[str]()
        for name in sorted(uses, key=lambda name: (_is_careless(name), -uses[name], name)):
            totals[spelling.setdefault(topic_key(name), name)] += uses[name]
        new = [topic for topic in places if totals[topic] and topic not in self._known]
        meant = self._corrections(new, totals, places)
        topics = {name: name if name in self._known else spelling[topic_key(name)] for name in uses}
        return {name: meant.get(topic, topic) for name, topic in topics.items()}

    def _corrections(
        self, new: Sequence[str], uses: Counter[str], places: Mapping[str, str]
    ) -> dict[str, str]:
        """Asks about near misses of listed topics, and about plain slips. The rest get a note."""
        trusted = [*self._known, *([] if self._listed else new)]
        keys, meant = [topic_key(topic) for topic in trusted], dict[str, str]()
        few = len(trusted) <= FREE_KEYWORDS
        doubted = [topic for topic in reversed(new) if self._listed or uses[topic] == 1]
        for topic in doubted[:MOST_COMPARED]:
            alike = (trusted[i] for i in _look_alikes(topic_key(topic), keys))
            if near := [other for other in alike if other not in meant]:
                meant[topic] = self._meant(topic, near, places[topic], few)
        if self._listed and (added := [topic for topic in new if topic not in meant]):
            names = ", ".join(map(quoted, added[:10])) + ", ..." * (len(added) > 10)
            self._findings.note(places[added[0]], f"Not listed, and added as topics: {names}.")
        return meant

    def _meant(self, topic: str, near: Sequence[str], where: str, few: bool) -> str:
        key, message = f"topic.{slug(topic)}", f"Did you mean {quoted(near[0])} by {quoted(topic)}?"
        if self._listed or (few and _is_slip(topic, near[0])) or key in self._findings.answers:
            return self._findings.ask(where, message, key, [*near, topic]) or topic
        self._findings.note(where, f"{message} They are kept as two topics.")
        return topic


def _is_careless(name: str) -> bool:
    return name.islower() or name.isupper() or not name[:1].isalnum()


def _look_alikes(key: str, keys: Sequence[str]) -> list[int]:
    """Not short codes, nor pairs such as Physics I and II, or supervised and unsupervised."""
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    slips = 0 if len(key) < 5 else 1 if len(key) < 12 else 2 if len(key) < 24 else 3
    near = process.extract(key, keys, scorer=OSA.distance, score_cutoff=slips, limit=4)
    marks = _ON_PURPOSE.findall(key)
    return [i for other, distance, i in near if distance and _ON_PURPOSE.findall(other) == marks]


def _is_slip(one: str, other: str) -> bool:
    """One letter off, and not just as a plural, a hyphen or a British spelling is."""
    from rapidfuzz.distance import OSA

    plain = [re.sub(r"s\b| ", "", topic_key(topic)).replace("z", "s") for topic in (one, other)]
    return OSA.distance(*plain) == 1
