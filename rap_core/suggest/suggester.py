"""The closest topics to a text: by its words, by its meaning, and by its domain as a whole."""

import re
from collections.abc import Mapping
from functools import cached_property, lru_cache

import numpy as np

from rap_core.suggest.meaning import Encoder, Vectors, encoder
from rap_core.suggest.words import Abbreviations, Scores, WordIndex

DOMAIN_WEIGHT = 0.5  # a text about a domain's other topics is likelier to be about this one
CLOSE_MEANING = 0.3  # the model's cosine between unrelated phrases seldom reaches this


class Suggester:
    """Suggests from `topics`, each given with its domain or an empty string.

    With `semantic`, the first suggestion in a process loads the model, downloading it if need be.
    """

    def __init__(self, topics: Mapping[str, str], semantic: bool = True) -> None:
        self._topics, self._semantic = list(topics), semantic
        names = [_without_domain(topic, domain) for topic, domain in topics.items()]
        self._abbreviations = Abbreviations(names)
        spell_out = Abbreviations(()).spell_out
        self._names = tuple(map(spell_out, names))
        self._words = WordIndex(
            [spell_out(f"{domain}: {n}") for n, domain in zip(names, topics.values(), strict=True)]
        )
        # A topic without a domain is a domain by itself.
        groups = [domain or f"\0{topic}" for topic, domain in topics.items()]
        self._domains = np.unique(groups, return_inverse=True)[1]

    @cached_property
    def uses_model(self) -> bool:
        return self._semantic and encoder() is not None

    def suggest(self, text: str, top: int = 8) -> list[str]:
        """At most `top` topics, best first: fewer, or none, if the rest have nothing to do with it."""
        if not self._topics or not any(map(str.isalnum, text)):
            return []
        text = self._abbreviations.spell_out(text)
        by_words = self._words.match(text)
        scores, fits = _standardised(by_words), by_words > 0
        if self._semantic and (model := encoder()):
            cosines = model.passages(text) @ _embedded(model, self._names).T
            closest = cosines.max(axis=0)
            scores += _standardised((cosines.mean(axis=0) + closest).astype(float))
            fits |= closest >= CLOSE_MEANING
        scores += DOMAIN_WEIGHT * _standardised(self._domain_means(scores))
        best_first = np.argsort(-scores, kind="stable")
        return [self._topics[n] for n in best_first[fits[best_first]][:top]]

    def _domain_means(self, scores: Scores) -> Scores:
        return (np.bincount(self._domains, scores) / np.bincount(self._domains))[self._domains]


def _without_domain(topic: str, domain: str) -> str:
    """ "Robotics: Navigation" as "Navigation", since the domain is matched separately."""
    return re.sub(rf"^{re.escape(domain)}\s*[:>/]\s*(?=\S)", "", topic) if domain else topic


def _standardised(scores: Scores) -> Scores:
    """In standard deviations from the mean, so that different kinds of evidence can be added."""
    return (scores - scores.mean()) / (float(scores.std()) or 1.0)


@lru_cache(maxsize=8)
def _embedded(model: Encoder, names: tuple[str, ...]) -> Vectors:
    return np.array([model.passages(name)[0] for name in names])
