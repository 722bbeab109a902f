"""Reading what someone typed or sent about their research: the topics, and what to keep."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from bot.drives.intake import setup
from bot.drives.intake.setup import Listed
from bot.drives.queries import people
from bot.drives.queues.jobs import Request
from bot.store.tables import Drive
from rap_core.suggest import Suggester, excerpts
from rap_core.suggest.documents import UnreadableDocument, read_document
from rap_core.suggest.english import ABBREVIATIONS, STOP_WORDS

LONGEST_SEARCH = 120
LONGEST_PHRASE = 6
"""In words, as in "I am interested in machine learning". A longer one is a sentence or a title."""
SEPARATOR = re.compile(r"[,;\n/&]|\s\+\s|\b(?:and|or|plus|as well as)\b", re.I)
NEGATION = re.compile(r"\b(?:not|no|never|except|but|without)\b|n['’]t\b", re.I)


class Found(NamedTuple):
    """Topics' ids."""

    meant: Sequence[int] = ()
    """The best one for each item, if they typed a list."""
    others: Sequence[int] = ()
    missed: Sequence[str] = ()
    """The list's items for which there is none."""


class Reading(NamedTuple):
    found: Found = Found()
    texts: Sequence[str] = ()
    """What to keep."""
    trouble: str = ""
    """Why a document could not be read."""


def by_name(topics: Sequence[Listed], text: str) -> Found | None:
    """If every item of the text is part of a topic's name. Quick enough to need no worker."""
    if len(text) > LONGEST_SEARCH or NEGATION.search(text):
        return None
    each = [_holding(topics, item) for item in _items(topics, text)]
    return _of_list(each, []) if each and all(each) else None


def read(request: Request) -> Reading:
    with request.store.read() as session:
        topics = setup.topic_list(session, session.get_one(Drive, request.drive_id))
    given = request.arguments
    try:
        text = given.get("text") or read_document(given["name"], request.file)
    except UnreadableDocument as error:
        return Reading(trouble=str(error))
    suggester, ids = _suggester(tuple(topics)), {topic.name: topic.id for topic in topics}
    items = _items(topics, text) if topics and len(text) <= LONGEST_SEARCH else []
    is_search = "text" in given and items and all(len(i.split()) <= LONGEST_PHRASE for i in items)
    keep = "" if is_search else given.get("keep", "")
    texts = excerpts.papers_in(text) if keep == "faculty" else []
    if keep == "candidate" or (keep and not topics and not texts):
        texts = list(filter(None, [excerpts.statement_in(text)]))
    closest = [ids[name] for name in suggester.suggest("\n".join(texts) or text)]
    if not is_search or len(items) < 2 or NEGATION.search(text):
        return Reading(Found(others=closest), texts)
    each = [_holding(topics, i) or [ids[name] for name in suggester.suggest(i, 2)] for i in items]
    missed = [item for item, found in zip(items, each, strict=True) if not found]
    return Reading(_of_list([*filter(None, each)], missed))


def _of_list(each: Sequence[Sequence[int]], missed: Sequence[str]) -> Found:
    meant = list(dict.fromkeys(found[0] for found in each))
    others = dict.fromkeys(id for found in each for id in found if id not in meant)
    return Found(meant, list(others), missed)


def _items(topics: Sequence[Listed], text: str) -> list[str]:
    """Cut at commas and "and", but not inside a name such as "Virtual and augmented reality"."""
    names = [f" {people.spelling(t.name)} " for t in topics if SEPARATOR.search(t.name)]
    cuts = list(SEPARATOR.finditer(text))
    ends = [*(cut.start() for cut in cuts), len(text)]
    items, start = [], 0
    for n, cut in enumerate(cuts):
        longer = f" {people.spelling(text[start : ends[n + 1]])} "
        if not any(longer in name for name in names):
            items.append(text[start : cut.start()])
            start = cut.end()
    return [item.strip(" .") for item in (*items, text[start:]) if _telling(item)]


def _telling(item: str) -> list[str]:
    return [word for word in people.spelling(item).split() if word not in STOP_WORDS]


def _holding(topics: Sequence[Listed], item: str) -> list[int]:
    """The topics whose names hold each word, spelled out or as typed. The shortest come first."""
    typed = _telling(item)
    spelled = people.spelling(" ".join(ABBREVIATIONS.get(word.upper(), word) for word in typed))
    names = {
        t.id: f" {people.spelling(t.name)} " for t in sorted(topics, key=lambda t: len(t.name))
    }
    found = []
    for words in spelled.split(), typed:
        parts = [_as_part(word, item) for word in words]
        found += [id for id, name in names.items() if all(part in name for part in parts)]
    return list(dict.fromkeys(found))


def _as_part(word: str, item: str) -> str:
    """A short word must begin one of the name's, and an abbreviation must be a whole one."""
    if len(word) <= 4 and (word.upper() in item or word.upper() in ABBREVIATIONS):
        return f" {word} "
    return word if len(word) > 3 else f" {word}"


@lru_cache(maxsize=1)
def _suggester(topics: tuple[Listed, ...]) -> Suggester:
    return Suggester({topic.name: topic.domain for topic in topics})
