"""The options that every planning command shares, and a drive folder read under them."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from typer import Option

if TYPE_CHECKING:
    from rap_core.drive import Drive
    from rap_core.model import Progress

BAD_INPUT = 2


class Round(StrEnum):
    interview = "interview"
    review = "review"


class PanelMethod(StrEnum):
    joint = "joint"
    flow = "flow"
    edge_sorting = "edge-sorting"


class Score(StrEnum):
    fit = "fit"
    paper = "paper"


class Colourer(StrEnum):
    tabu = "tabu"
    chaitin = "chaitin"
    genetic = "genetic"
    ants = "ants"


def _rule(help: str, least: int, most: int = 1_000_000) -> Any:
    return Option(help=help, min=least, max=most, metavar="N", rich_help_panel="Rules")


def _style(help: str) -> Any:
    return Option(help=help, rich_help_panel="Rules", show_default=False)


def _input(help: str) -> Any:
    return Option(help=help, exists=True, dir_okay=False, rich_help_panel="Input")


def _method(help: str, **limits: Any) -> Any:
    return Option(help=help, rich_help_panel="Method", **limits)


Folder = Annotated[Path, typer.Argument(help="A drive folder.", metavar="DIR", exists=True)]
Out = Annotated[Path, Option(help="Where to write the plan.", dir_okay=False)]
WhichRound = Annotated[Round, Option(help="Review panels have no times.")]
PanelSize = Annotated[int | None, _rule("Members of a panel; 3 by default.", 1, 6)]
MaxLoad = Annotated[int | None, _rule("The most panels for a faculty member.", 1)]
MinLoad = Annotated[int | None, _rule("The fewest interviews to aim at for each of them.", 0)]
MaxPerDay = Annotated[int | None, _rule("The most interviews for one of them in a day.", 1)]
Rooms = Annotated[int | None, _rule("The most interviews at once.", 1, 10_000)]
Standing = Annotated[bool | None, _style("One panel stays in each room from break to break.")]
FewestDays = Annotated[bool | None, _style("End early, and call faculty in on few days.")]
RoomChange = Annotated[int | None, _rule("Minutes to reach another room; 10 by default.", 0, 240)]
PanelNeeds = Annotated[
    list[str] | None,
    Option(help="Every panel has someone from it.", metavar="GROUP", rich_help_panel="Rules"),
]
Panels = Annotated[PanelMethod | None, _method("How to make panels; joint by default.")]
WhichScore = Annotated[Score | None, _method("What joint panels maximise; fit by default.")]
Colouring = Annotated[Colourer | None, _method("How panels that are not joint get their slots.")]
Seed = Annotated[int | None, _method("The same seed gives the same plan.", min=0, max=2**31 - 1)]
Effort = Annotated[float | None, _method("Scales the search; 1 by default.", min=0.001, max=100)]
FacultyFile = Annotated[Path | None, _input("Instead of the folder's own faculty.")]
CandidatesFile = Annotated[Path | None, _input("Instead of the folder's own candidates.")]
PanelsFile = Annotated[Path | None, _input("Hand-made panels, to timetable as they are.")]
Answers = Annotated[
    list[str] | None,
    Option(
        help="Settle a question that a file raised.", metavar="KEY=CHOICE", rich_help_panel="Input"
    ),
]


def open_drive(
    folder: Path,
    round: Round = Round.interview,
    faculty: Path | None = None,
    candidates: Path | None = None,
    answers: list[str] | None = None,
    rooms: int | None = None,
    **settings: object,
) -> "Drive":
    """The drive in a folder. Each of the `settings` that is given overrides its drive.toml."""
    from rap_core.config import DriveConfig
    from rap_core.files import read_drive

    if (effort := settings.get("effort")) != effort:  # NaN slips through a range.
        raise typer.BadParameter("It must be a number.", param_hint="--effort")
    drive = read_drive(folder, candidates=candidates, faculty=faculty, answers=settled(answers))
    given = {name: value for name, value in settings.items() if value is not None}
    if round == Round.review:
        rules = given.keys() & {"panel_size", "max_load"}
        given |= {f"review_{name}": given[name] for name in rules}
    if rooms:
        numbered = (f"Room {number + 1}" for number in range(rooms))
        given["rooms"] = tuple(dict.fromkeys((*drive.config.rooms, *numbered)))[:rooms]
    given = {name: str(v) if isinstance(v, StrEnum) else v for name, v in given.items()}
    return replace(drive, config=DriveConfig.model_validate(dict(drive.config) | given))


def settled(answers: list[str] | None) -> dict[str, str]:
    if malformed := [answer for answer in answers or () if "=" not in answer]:
        raise typer.BadParameter(f"{malformed[0]!r} is not KEY=CHOICE.", param_hint="--answer")
    return dict(answer.split("=", 1) for answer in answers or ())


@contextmanager
def refusing_bad_input() -> Iterator[None]:
    from rap_core import ProblemError
    from rap_core.files import InputError

    try:
        yield
    except (InputError, ProblemError) as error:
        typer.echo(error, err=True)
        raise typer.Exit(BAD_INPUT) from None
    except OSError as error:
        cause = "A file is in the way" if isinstance(error, FileExistsError) else error.strerror
        typer.echo(f"{error.filename}: {cause}." if error.filename else error, err=True)
        raise typer.Exit(BAD_INPUT) from None


@contextmanager
def progress_bar() -> Iterator["Progress"]:
    """On standard error, and only where that is a terminal."""
    from rich.console import Console
    from rich.progress import Progress

    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task("Starting", total=1)
        yield lambda stage, share: bar.update(task, description=stage, completed=share)
