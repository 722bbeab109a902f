"""How well each topic matches a text by words alone: TF-IDF over stems and pairs of stems."""

import math
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np
import snowballstemmer
from numpy.typing import NDArray
from rapidfuzz.distance import OSA

from rap_core.suggest.english import ABBREVIATIONS, ACADEMIC_WORDS, ALSO_WORDS, STOP_WORDS

Scores = NDArray[np.float64]

UNSPACED = "\u3041-\u30ff\u3400-\u9fff"  # in Chinese and Japanese, each character counts as a word
INDIC = "\u0900-\u0dff"  # \w lacks these scripts' vowel signs
WORD = re.compile(rf"[{UNSPACED}]|(?:[^\W_{UNSPACED}]|[{INDIC}])+[+#]*")
CLAUSE_END = re.compile(r"[.,;:!?()\[\]/|•]")
ACCENT = re.compile(r"[\u0300-\u036f\u00ad]")
BRITISH = (
    (re.compile(r"(?<=\w{3}[iy])s(?=(e|es|ed|er|ers|ing|ation|ations)$)"), "z"),
    (re.compile(r"(?<=\w{3})our(?=(s|al)?$)"), "or"),
)
ACADEMIC_WEIGHT = 0.5
PAIR_WEIGHT = 0.5  # its two words have been counted already
LEAST_RESPELLED = 6  # a shorter word is a slip away from too many others
LEAST_INITIALS = 3  # two capitals in a CV are more often a degree or a place than a topic


class Abbreviations:
    """The usual ones, and the initials of the topics' own names."""

    def __init__(self, names: Sequence[str] = ()) -> None:
        initials = {
            "".join(word[0] for word in _words(name) if word not in STOP_WORDS).upper(): name
            for name in names
        }
        self._own = {
            short: name for short, name in initials.items() if len(short) >= LEAST_INITIALS
        }

    def spell_out(self, text: str) -> str:
        return WORD.sub(lambda match: self._spelled(match[0]), text)

    def _spelled(self, word: str) -> str:
        for short in (word, word.removesuffix("s")):
            if full := ABBREVIATIONS.get(short) or self._own.get(short):
                return f"{full} ({word})"
        if word.upper() in ABBREVIATIONS and word.upper() not in ALSO_WORDS:
            return f"{ABBREVIATIONS[word.upper()]} ({word})"
        return word


class WordIndex:
    """Short documents, such as topics' names, to be matched against a text."""

    def __init__(self, documents: Sequence[str]) -> None:
        terms = [_terms(document) for document in documents]
        holders = Counter(term for document in terms for term in document)
        self._size = len(documents)
        self._vocabulary = sorted(set(_words(" ".join(documents))))
        self._rarity = {term: math.log(1 + self._size / held) for term, held in holders.items()}
        self._postings: dict[str, list[tuple[int, float]]] = defaultdict(list)
        for number, document in enumerate(terms):
            for term, weight in self._unit_vector(document).items():
                self._postings[term].append((number, weight))

    def match(self, text: str) -> Scores:
        """Each document's cosine with the text: 0 if they have no word in common."""
        scores = np.zeros(self._size)
        for term, weight in self._unit_vector(_terms(text)).items():
            for number, held in self._postings[term]:
                scores[number] += weight * held
        return scores

    def respell(self, text: str) -> str:
        """The documents' words that the text's own are the start of, or a slip away from."""
        typed = {word for word in _words(text) if len(word) >= LEAST_RESPELLED} - STOP_WORDS
        return ", ".join(
            known
            for known in self._vocabulary
            if any(known.startswith(word) or OSA.distance(word, known) <= 1 for word in typed)
        )

    def _unit_vector(self, terms: dict[str, float]) -> dict[str, float]:
        vector = {term: n * self._rarity[term] for term, n in terms.items() if term in self._rarity}
        length = math.hypot(*vector.values())
        return {term: weight / length for term, weight in vector.items()}


def stems(text: str) -> list[str]:
    """The stem of each word that says something."""
    return [_stem(word) for word in _words(text) if word not in STOP_WORDS]


def _terms(text: str) -> dict[str, float]:
    """Stems and adjacent pairs, weighted by the logarithm of how often they occur.

    A pair is written as one word, so "multi-agent" also matches "multiagent".
    """
    singles: Counter[str] = Counter()
    pairs: Counter[str] = Counter()
    for clause in CLAUSE_END.split(text):
        words = ["" if word in STOP_WORDS else word for word in _words(clause)]
        singles.update(_stem(word) for word in words if word)
        pairs.update(_stem(_stem(one) + two) for one, two in pairwise(words) if one and two)
    academic = set(map(_stem, ACADEMIC_WORDS))
    return {pair: PAIR_WEIGHT * (1 + math.log(n)) for pair, n in pairs.items()} | {
        stem: (ACADEMIC_WEIGHT if stem in academic else 1) * (1 + math.log(n))
        for stem, n in singles.items()
    }


def _words(text: str) -> list[str]:
    return WORD.findall(ACCENT.sub("", unicodedata.normalize("NFKD", text)).casefold())


@lru_cache(maxsize=50_000)
def _stem(word: str) -> str:
    for british, american in BRITISH:
        word = british.sub(american, word)
    # A stemmer keeps state while it works, so threads cannot share one.
    stem = str(snowballstemmer.stemmer("english").stemWord(word))
    return re.sub(r"(?<=graph|.olog)i$", "", stem)  # so that "cryptography" meets "cryptographic"
