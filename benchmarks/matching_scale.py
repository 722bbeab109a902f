"""A generated review round of 50,000 x 1,000 under each score, with ticks and with statements."""

import resource
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from multiprocessing import get_context

import numpy as np
from rich.console import Console
from rich.table import Table

from benchmarks.real_drives import timed
from benchmarks.scale import GIGABYTE, TOPICS
from rap_core import Problem, plan
from rap_core.matching.encoding import MEANING
from rap_core.matching.evidence import with_texts_encoded
from rap_core.planner import warm_up
from rap_core.sample import sample_drive

CANDIDATES, FACULTY, PAPERS = 50_000, 1_000, 20
WORDS_A_TEXT, VOCABULARY, DIMENSIONS = 120, 30_000, 384
KINDS = "ticks, paper's score", "ticks", "ticks and texts", "the same, with meanings"


def with_texts(problem: Problem) -> Problem:
    """Half of a text's words are as common as real ones are, and half belong to its topics."""
    dice, numbers = np.random.default_rng(1), {topic: n for n, topic in enumerate(TOPICS)}

    def text(topics: frozenset[str]) -> str:
        common = dice.zipf(1.2, WORDS_A_TEXT // 2) % VOCABULARY
        own = dice.choice([numbers[topic] for topic in sorted(topics)], WORDS_A_TEXT // 2)
        own = VOCABULARY // len(TOPICS) * own + dice.integers(40, size=len(own))
        return " ".join(f"w{word}" for word in (*common.tolist(), *own.tolist()))

    return replace(
        problem,
        candidates=tuple(replace(c, statement=text(c.topics)) for c in problem.candidates),
        faculty=tuple(
            replace(f, papers=tuple(text(f.topics) for _ in range(PAPERS))) for f in problem.faculty
        ),
    )


def with_meanings(problem: Problem) -> Problem:
    """Random vectors cost as much to compare as the model's, which takes hours to make so many."""
    dice = np.random.default_rng(1)
    encoded = {
        text: one._replace(meaning=dice.normal(size=DIMENSIONS).astype(MEANING).tobytes())
        for text, one in problem.encoded.items()
    }
    return replace(problem, encoded=encoded)


def measured(kind: str) -> tuple[int, float, float, float]:
    """How many are placed, the seconds to encode and to plan, and the process's gigabytes."""
    warm_up()
    problem, level = sample_drive(CANDIDATES, FACULTY, TOPICS).problem("review"), KINDS.index(kind)
    problem = replace(problem, score="paper") if level == 0 else problem
    problem = with_texts(problem) if level >= 2 else problem
    problem, encoding = timed(with_texts_encoded, problem, lambda *_: None, False)
    found, planning = timed(plan, with_meanings(problem) if level == 3 else problem)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / GIGABYTE
    return len(found.interviews), encoding, planning, peak


def main() -> None:
    headings = "Placed", "Seconds for words", "Seconds to plan", "GB", "Times the paper's"
    table, peer = Table("Evidence", *headings, title=f"{CANDIDATES:,} x {FACULTY:,}"), 0.0
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as fresh_process:
        for kind in KINDS:
            placed, encoding, planning, peak = fresh_process.submit(measured, kind).result()
            peer = peer or planning
            figures = encoding, planning, peak, planning / peer
            table.add_row(kind, f"{placed:,}", *(f"{figure:.1f}" for figure in figures))
    Console().print(table)


if __name__ == "__main__":
    main()
