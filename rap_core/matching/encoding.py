"""What matching needs of a text: the stems of its words and, with the model, its meaning."""

import os
from collections import Counter
from collections.abc import Collection
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from zlib import crc32

import numpy as np

from rap_core.model import Encoded, Progress
from rap_core.suggest.meaning import encoder
from rap_core.suggest.words import Abbreviations, stems

STAGE = "Reading statements and papers"
STEM = np.dtype([("hash", "<u4"), ("count", "<u2")])
MEANING = np.dtype("<f2")
"""The layouts of `Encoded`. Stores hold these bytes, so a change needs a migration."""
MOST_CHARACTERS = 12_000
"""About four pages. Reading on would cost time, and blur what the text is about."""
REMEMBERED = 2**17
"""Texts, so that planning the largest drive and then measuring the plan encodes each once."""

_spell_out = Abbreviations().spell_out


def encode(text: str, semantic: bool = True) -> Encoded:
    """With `semantic`, the first text in a process loads the model, if it is installed."""
    text = text[:MOST_CHARACTERS].encode(errors="replace").decode()
    counts = Counter(crc32(stem.encode()) for stem in stems(_spell_out(text)))
    model = encoder() if semantic and counts else None
    meaning = model.passages(text).mean(axis=0).astype(MEANING).tobytes() if model else b""
    return Encoded(np.array(sorted(counts.items()), STEM).tobytes(), meaning)


_remembered = lru_cache(REMEMBERED)(encode)


def encode_all(texts: Collection[str], semantic: bool, progress: Progress) -> dict[str, Encoded]:
    """The model runs outside Python's lock, so it gets a thread on each core."""
    threads = os.cpu_count() if semantic and texts and encoder() else 1
    pool, encoded = ThreadPoolExecutor(threads), dict[str, Encoded]()
    try:
        results = pool.map(lambda text: _remembered(text, semantic), texts)
        for text, result in zip(texts, results, strict=True):
            if len(encoded) % 20 == 0:
                progress(STAGE, len(encoded) / len(texts))
            encoded[text] = result
    finally:
        pool.shutdown(cancel_futures=True)
    return encoded


def joined(parts: Collection[Encoded]) -> Encoded:
    """As if the texts were one, without running the model again. A longer one has more say."""
    counts = Counter[int]()
    for part in parts:
        counts.update(dict(np.frombuffer(part.stems, STEM).tolist()))
    meant = [part for part in parts if part.meaning]
    vectors = [np.frombuffer(part.meaning, MEANING).astype(float) for part in meant]
    mean = np.average(vectors, 0, [len(part.stems) for part in meant]) if meant else np.zeros(0)
    return Encoded(np.array(sorted(counts.items()), STEM).tobytes(), mean.astype(MEANING).tobytes())
