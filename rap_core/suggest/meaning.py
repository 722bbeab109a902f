"""Sentence embeddings from a small model that runs on this machine: the `semantic` extra."""

import logging
import threading
from collections.abc import Sequence
from functools import cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

log = logging.getLogger(__name__)

Vectors = NDArray[np.float32]

MODEL = "Xenova/all-MiniLM-L6-v2"
PASSAGE_TOKENS = 128  # the length that the model was trained on
OVERLAP_TOKENS = 16  # so that a phrase on the edge of one passage is whole in the next

_loading = threading.Lock()


class Encoder:
    def __init__(self) -> None:
        import onnxruntime
        from tokenizers import Tokenizer

        tokenizer = Tokenizer.from_file(_fetch("tokenizer.json"))
        tokenizer.padding = tokenizer.truncation = None
        self._tokenizer = tokenizer.compile()
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = 1  # leave the other cores to the chat and the planner
        self._session = onnxruntime.InferenceSession(
            _fetch("onnx/model.onnx"), options, providers=["CPUExecutionProvider"]
        )

    def passages(self, text: str) -> Vectors:
        """A unit vector for each passage. Together they cover the text, however long it is."""
        opening, *tokens, closing = self._tokenizer.encode(text).ids
        # Passages are of equal length, so that a few last words do not count as a whole one.
        fresh = max(len(tokens) - OVERLAP_TOKENS, 1)
        count = -(-fresh // (PASSAGE_TOKENS - OVERLAP_TOKENS))
        edges = [fresh * n // count for n in range(count + 1)]
        return np.array(
            [
                self._embed([opening, *tokens[start : end + OVERLAP_TOKENS], closing])
                for start, end in pairwise(edges)
            ]
        )

    def _embed(self, tokens: Sequence[int]) -> Vectors:
        ids = np.array([tokens], np.int64)
        inputs = {
            "input_ids": ids,
            "attention_mask": np.ones_like(ids),
            "token_type_ids": np.zeros_like(ids),
        }
        mean: Vectors = self._session.run(None, inputs)[0][0].mean(axis=0)
        return mean / np.linalg.norm(mean)


def encoder() -> Encoder | None:
    """The process's one encoder, or None if it cannot be had. Loading is tried only once."""
    with _loading:
        return _load()


@cache
def _load() -> Encoder | None:
    try:
        return Encoder()
    except ImportError:
        log.info("Suggesting topics by words alone: the `semantic` extra is not installed.")
    except Exception as error:  # the hub, tokenizers and ONNX Runtime share no class of error
        cause = str(error).partition("\n")[0]
        log.warning("Suggesting topics by words alone: %s could not be loaded (%s)", MODEL, cause)
    return None


def _fetch(file: str) -> str:
    """The path of one of the model's files. Once it is cached, the network is not needed."""
    from huggingface_hub import hf_hub_download, try_to_load_from_cache

    if isinstance(cached := try_to_load_from_cache(MODEL, file), str):
        return cached
    log.info("Downloading %s of %s, which is needed only once.", file, MODEL)
    logging.getLogger("huggingface_hub").setLevel(logging.ERROR)  # it warns at every retry
    return str(hf_hub_download(MODEL, file))
