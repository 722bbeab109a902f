"""`rap scores`: how well each faculty member suits each candidate."""

import csv
from pathlib import Path
from typing import Annotated

from typer import Option

from bot.cli import options as o


def scores(
    folder: o.Folder,
    out: Annotated[Path, Option(help="Where to write the table.", dir_okay=False)] = Path(
        "scores.csv"
    ),
    model: Annotated[
        bool, Option(help="Compare texts by meaning too, if the semantic extra is installed.")
    ] = True,
    faculty: o.FacultyFile = None,
    candidates: o.CandidatesFile = None,
    answer: o.Answers = None,
) -> None:
    """Write CSV candidate,faculty,score for every permitted pair. Higher is better."""
    from rap_core.matching.fit import fit
    from rap_core.matching.scores import score

    with o.refusing_bad_input(), o.progress_bar() as progress:
        problem = o.open_drive(folder, o.Round.review, faculty, candidates, answer).problem()
        table = fit(problem, model, progress) if problem.score == "fit" else score(problem).weight
        with out.open("w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file)
            writer.writerow(("candidate", "faculty", "score"))
            for candidate, row in zip(problem.candidates, table, strict=True):
                writer.writerows(
                    (candidate.id, member.id, f"{value:.6g}")
                    for member, value in zip(problem.faculty, row.tolist(), strict=True)
                    if (candidate.id, member.id) not in problem.conflicts
                )
