"""The closest topics to a text: by its words and, with the model, by its meaning."""

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache

import numpy as np

from rap_core.suggest.meaning import Encoder, Vectors, encoder
from rap_core.suggest.words import Abbreviations, Scores, WordIndex

WORDS_WEIGHT = 0.5  # few topics share a word with a text, so those that do would drown meaning
CLOSE_MEANING = 0.35  # the model's cosine between unrelated phrases seldom reaches this
PHRASE_CHARACTERS = 100  # a longer text that matches nothing is not just mistyped
SENTENCE_END = re.compile(r"(?<=[.!?])\s|\n(?![a-z])")  # a PDF also breaks lines in mid-sentence


class Suggester:
    """Suggests from `topics`, each given with its domain or an empty string.

    With `semantic`, the first suggestion in a process loads the model, downloading it if need be.
    """

    def __init__(self, topics: Mapping[str, str], semantic: bool = True) -> None:
        self._topics, self._semantic = list(topics), semantic
        names = [_without_domain(topic, domain) for topic, domain in topics.items()]
        self._abbreviations = Abbreviations(names)
        spell_out = Abbreviations().spell_out
        self._names = tuple(map(spell_out, names))
        self._domains = tuple(map(spell_out, topics.values()))
        self._words = WordIndex(
            [f"{domain}: {name}" for domain, name in zip(self._domains, self._names, strict=True)]
        )

    @property
    def uses_model(self) -> bool:
        return self._semantic and encoder() is not None

    def suggest(self, text: str, top: int = 8) -> list[str]:
        """At most `top` topics, best first. Those with nothing to do with the text are left off."""
        if not self._topics or not any(map(str.isalpha, text)):
            return []
        text = self._abbreviations.spell_out(_plain(text))
        scores = self._words.match(text)
        if not scores.any() and len(text) <= PHRASE_CHARACTERS:
            scores = self._words.match(self._words.respell(text))
        fits = scores > 0
        if self._semantic and (model := encoder()):
            overall, closest = self._by_meaning(model, text)
            scores = WORDS_WEIGHT * _standardised(scores) + _standardised(overall + closest)
            fits |= closest >= CLOSE_MEANING
        best_first = np.argsort(-scores, kind="stable")
        return [self._topics[n] for n in best_first[fits[best_first]][:top]]

    def _by_meaning(self, model: Encoder, text: str) -> tuple[Scores, Scores]:
        """Each topic's cosine with the text as a whole, and with its closest sentence."""
        topics = _topic_vectors(model, self._names, self._domains).T.astype(float)
        sentences = {part for part in SENTENCE_END.split(text) if any(map(str.isalpha, part))}
        each = np.concatenate([model.passages(sentence) for sentence in sorted(sentences)])
        return (model.passages(text) @ topics).mean(axis=0), (each @ topics).max(axis=0)


def _plain(text: str) -> str:
    """Without the ligatures and broken characters of PDFs, which the model cannot read."""
    return unicodedata.normalize("NFKC", text.encode(errors="replace").decode())


def _without_domain(topic: str, domain: str) -> str:
    """The topic's own name, where a list repeats the domain as in "Robotics: Navigation"."""
    return re.sub(rf"^{re.escape(domain)}\s*[:>/]\s*(?=\S)", "", topic) if domain else topic


def _standardised(scores: Scores) -> Scores:
    """In standard deviations from the mean, so that different kinds of evidence can be added."""
    return (scores - float(scores.mean())) / (float(scores.std()) or 1.0)


@lru_cache(maxsize=8)
def _topic_vectors(model: Encoder, names: tuple[str, ...], domains: tuple[str, ...]) -> Vectors:
    """Each name's meaning among its neighbours: "Networks" is not the same in every domain."""
    vectors = np.array([model.passages(name)[0] for name in names])
    for domain in set(domains) - {""}:
        members = np.array(domains) == domain
        vectors[members] += vectors[members].mean(axis=0)
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True)
    return vectors
