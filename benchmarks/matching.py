"""Whether the score picks the people whom real reviewers picked, and whether it is fair to all."""

import csv
import tempfile
from dataclasses import replace
from pathlib import Path
from runpy import run_path
from time import process_time

import numpy as np
from rich.console import Console
from rich.table import Table

from benchmarks.real_drives import SHARED, are_absent
from rap_core import Plan, Problem, plan
from rap_core.files import read_drive, write_plan
from rap_core.matching.evidence import with_texts_encoded
from rap_core.matching.fit import Fit
from rap_core.matching.scores import Weights, score
from rap_core.model import Wish
from rap_core.suggest.excerpts import title_of
from rap_core.suggest.meaning import encoder

DATA = SHARED / "data"
BIDS = {"bids/2022": ">= .77, >= .40, <= .27", "bids/2023": ">= .755, >= .49, <= .20"}
SHOWN = 20


def judged(name: str, problem: Problem, found: Plan | None = None) -> dict[str, float]:
    """By the outside judge, from files like those of `rap scores` and `rap plan`."""
    with tempfile.TemporaryDirectory() as folder:
        scores, panels = Path(folder, "scores.csv"), Path(folder, "plan.csv")
        with scores.open("w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file)
            writer.writerow(("candidate", "faculty", "score"))
            for one, row in zip(problem.candidates, table_of(problem).tolist(), strict=True):
                pairs = zip(problem.faculty, row, strict=True)
                writer.writerows(
                    (one.id, f.id, value)
                    for f, value in pairs
                    if (one.id, f.id) not in problem.conflicts
                )
        if found:
            write_plan(panels, problem, found)
        judge = run_path(str(SHARED / "check_match.py"))["judge"]
        return judge(DATA / f"{name}.csv", scores, panels if found else None)


def table_of(problem: Problem) -> Weights:
    return (
        Fit(problem).of(problem.candidates).fit if problem.score == "fit" else score(problem).weight
    )


def with_bids_as_wishes(name: str, problem: Problem) -> Problem:
    """Each reviewer's bids on the 20 submissions that chat would have shown them."""
    with (DATA / f"{name}.csv").open(encoding="utf-8") as file:
        said = {(row["candidate"], row["faculty"]): row["said"] for row in csv.DictReader(file)}
    wishes = set()
    for member, column in zip(problem.faculty, table_of(problem).T, strict=True):
        pairs = ((problem.candidates[c].id, member.id) for c in np.argsort(-column, kind="stable"))
        shown = [pair for pair in pairs if pair not in problem.conflicts][:SHOWN]
        wishes |= {Wish(*pair, "faculty", said[pair] == "yes") for pair in shown if pair in said}
    return replace(problem, wishes=frozenset(wishes))


def bids() -> Table:
    table = Table("Data", "Score", "AUC", "Welcome", "Unwanted", "Target", title="Bids")
    for name, target in BIDS.items():
        problem = read_drive(DATA / name).problem("review")
        for label, one, aim in (
            ("paper", replace(problem, score="paper"), ""),
            ("fit", problem, target),
            ("fit with wishes", with_bids_as_wishes(name, problem), "welcome >= .60"),
        ):
            figures = judged(name, one, plan(one))
            auc = "" if one.wishes else f"{figures['auc']:.3f}"
            table.add_row(
                name, label, auc, *(f"{figures[k]:.3f}" for k in ("welcome", "unwanted")), aim
            )
    table.caption = "Wishes are judged by the bids that they came from."
    return table


def ticking() -> Table:
    """Every tenth reviewer changes their answer, and the rest keep theirs."""
    table = Table("A tenth of the reviewers", "Their load", "Others' load", title="Ticking")
    problem = read_drive(DATA / "bids/2022").problem("review")
    everything = frozenset().union(*(member.topics for member in problem.faculty))
    changes = {
        "answer as they did": lambda f: f,
        "tick everything": lambda f: replace(f, topics=everything, also=frozenset()),
        "tick only three": lambda f: replace(
            f, topics=frozenset(sorted(f.topics)[:3]), also=frozenset()
        ),
    }
    for label, change in changes.items():
        faculty = tuple(f if n % 10 else change(f) for n, f in enumerate(problem.faculty))
        panels = plan(replace(problem, faculty=faculty)).interviews.values()
        loads = np.array([sum(f.id in one.panel for one in panels) for f in faculty])
        theirs = np.arange(len(faculty)) % 10 == 0
        table.add_row(label, f"{loads[theirs].mean():.1f}", f"{loads[~theirs].mean():.1f}")
    return table


def expertise() -> Table:
    headings = "Loss", "Target", "Titles only", "Share with 3 titles", "ms a text"
    table = Table("Method", *headings, title="Self-rated expertise")
    table.caption = "Share: of candidates' best three, when every other reviewer gives 3 titles."
    name = "expertise/half"
    problem = read_drive(DATA / name).problem("review")
    titles = tuple(replace(f, papers=tuple(map(title_of, f.papers))) for f in problem.faculty)
    for method, semantic, target in ("Words", False, "<= .275"), ("With the model", True, "<= .24"):
        if semantic and not encoder():
            table.caption += " The model could not be had."
            continue
        began = process_time()
        whole = with_texts_encoded(problem, lambda *_: None, semantic)
        each = 1000 * (process_time() - began) / len(whole.encoded)
        short = with_texts_encoded(replace(whole, faculty=titles), lambda *_: None, semantic)
        shares = []
        for half in 0, 1:
            mixed = (
                replace(few, papers=few.papers[:3]) if n % 2 == half else full
                for n, (few, full) in enumerate(zip(titles, problem.faculty, strict=True))
            )
            best = np.argsort(-table_of(replace(short, faculty=tuple(mixed))))[:, :3]
            shares.append(np.mean(best % 2 == half))
        loss, by_titles = (f"{judged(name, one)['loss']:.3f}" for one in (whole, short))
        table.add_row(method, loss, target, by_titles, f"{np.mean(shares):.2f}", f"{each:.0f}")
    return table


def main() -> None:
    if not are_absent("Matching"):
        for part in bids, ticking, expertise:
            Console().print(part())


if __name__ == "__main__":
    main()
