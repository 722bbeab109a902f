"""`rap compare`: the paper's comparison of methods, on any drive folder."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Option

from bot.cli import options as o

if TYPE_CHECKING:
    from rap_core.compare import Trial

MOST_FAULTS = 20


def _is_png(path: Path | None) -> Path | None:
    if path and path.suffix.lower() != ".png":
        raise typer.BadParameter("The chart is a PNG, so its name must end in .png.")
    return path


def compare(
    folder: o.Folder,
    manual: Annotated[
        Path | None,
        Option(help="Hand-made panels, with or without slots.", exists=True, dir_okay=False),
    ] = None,
    csv: Annotated[Path | None, Option(help="Write every figure here.", dir_okay=False)] = None,
    chart: Annotated[
        Path | None, Option(help="Write a PNG chart here.", dir_okay=False, callback=_is_png)
    ] = None,
    round: Annotated[o.Round | None, Option(help="One round only; both by default.")] = None,
    panel_size: o.PanelSize = None,
    max_load: o.MaxLoad = None,
    min_load: o.MinLoad = None,
    max_per_day: o.MaxPerDay = None,
    rooms: o.Rooms = None,
    colouring: o.Colouring = None,
    seed: o.Seed = None,
    effort: o.Effort = None,
    faculty: o.FacultyFile = None,
    candidates: o.CandidatesFile = None,
    answer: o.Answers = None,
    score: Annotated[
        o.Score, Option(help="What match means, and what joint panels maximise.")
    ] = o.Score.paper,
) -> None:
    """Compare the paper's methods, the joint planner and your own panels on a drive folder."""
    from rap_core.compare import as_chart, as_csv, compare
    from rap_core.files import read_panels
    from rap_core.files.writing import write_whole

    last = round or o.Round.interview
    rules = {"panel_size": panel_size, "max_load": max_load, "min_load": min_load}
    method = {"colouring": colouring, "seed": seed, "effort": effort}
    settings = {**rules, **method, "max_per_day": max_per_day}
    if not round:
        settings |= {"review_panel_size": panel_size, "review_max_load": max_load}
    with o.refusing_bad_input():
        drive = o.open_drive(folder, last, faculty, candidates, answer, rooms, **settings)
        options = drive.config.options
        given = read_panels(manual, drive, o.settled(answer)) if manual else None
        with o.progress_bar() as progress:
            trials = compare(drive.problem(last.value), options, given, progress, score.value)
            if not round:
                reviews = compare(drive.problem("review"), options, None, progress, score.value)
                trials = reviews + trials
        _show(trials)
        if csv:
            write_whole(csv, as_csv(trials))
        if chart:
            chart.parent.mkdir(parents=True, exist_ok=True)
            chart.write_bytes(as_chart(trials))


def _show(trials: "list[Trial]") -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Column, Table

    from rap_core.compare import as_tables

    console = Console(markup=False, highlight=False)
    for title, header, rows, note in as_tables(trials):
        columns = (
            Column(
                name, justify="left" if name in ("Round", "Panels") else "right", overflow="fold"
            )
            for name in header
        )
        table = Table(*columns, box=box.SIMPLE_HEAD, show_edge=False, padding=(0, 1, 0, 0))
        for row in rows:
            table.add_row(*row)
        console.print(title, style="bold")
        console.print(table)
        console.print(note, style="dim", end="\n\n")
    if faults := [fault for trial in trials for fault in trial.faults]:
        lines = [f"Rules that the hand-made plan breaks: {len(faults):,}", *faults[:MOST_FAULTS]]
        typer.echo("\n  ".join(lines + ["..."] * (len(faults) > MOST_FAULTS)), err=True)
