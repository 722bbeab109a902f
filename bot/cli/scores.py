"""`rap scores`: how well each faculty member suits each candidate."""

import csv
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option, echo

from bot.cli import options as o

if TYPE_CHECKING:
    from rap_core.model import Problem

TABLE = Path("scores.csv")


def scores(
    folder: o.Folder,
    out: Annotated[Path, Option(help="Where to write the table.", dir_okay=False)] = TABLE,
    score: o.WhichScore = None,
    model: Annotated[
        bool, Option(help="Compare texts by meaning too, if the semantic extra is installed.")
    ] = True,
    faculty: o.FacultyFile = None,
    candidates: o.CandidatesFile = None,
    answer: o.Answers = None,
) -> None:
    """Write CSV candidate,faculty,score for every permitted pair. Higher is better."""
    from rap_core.matching.evidence import with_texts_encoded
    from rap_core.rules.rulebook import Rulebook

    with o.refusing_bad_input(), o.progress_bar() as progress:
        drive = o.open_drive(folder, o.Round.review, faculty, candidates, answer, score=score)
        problem = with_texts_encoded(drive.problem("review"), progress, semantic=model)
        book = Rulebook(problem)
        out.parent.mkdir(parents=True, exist_ok=True)
        with out.open("w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file)
            writer.writerow(("candidate", "faculty", "score"))
            for done, (one, row) in enumerate(zip(problem.candidates, _rows(problem), strict=True)):
                progress("Writing scores", done / len(problem.candidates))
                writer.writerows(
                    (one.id, member.id, f"{value:.6g}")
                    for member, value in zip(problem.faculty, row, strict=True)
                    if not book.in_conflict(one.id, member.id)
                )
    echo(f"Wrote the {problem.score} score of every permitted pair to {out}.")


def _rows(problem: "Problem") -> Iterator[list[float]]:
    from rap_core.matching.fit import Fit
    from rap_core.matching.scores import score

    if problem.score == "paper":
        yield from (row.tolist() for row in score(problem).weight)
        return
    for _, rows in Fit(problem).batches():
        yield from (row.tolist() for row in rows.fit)
