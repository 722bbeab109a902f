"""`rap check`: how a drive's files are read, with no planning."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import BadParameter, Option, echo

from bot.cli import options as o

if TYPE_CHECKING:
    from rap_core.drive import Drive
    from rap_core.files import Upload
    from rap_core.model import Person

MOST_NAMED = 40
NAME_WIDTH, LINE_WIDTH = 24, 100
MARKS = ".?#"  # in the order of `free_slots.Can`
KEY = "# free, ? only if needed, . busy. A mark is a slot. Digits are tenths of them who are free."


def check(
    folder: o.Folder,
    picture: Annotated[
        Path | None, Option(help="Draw everyone's availability in this PNG.", dir_okay=False)
    ] = None,
    faculty: o.FacultyFile = None,
    candidates: o.CandidatesFile = None,
    answer: o.Answers = None,
) -> None:
    """Show how a drive folder is read, without planning."""
    from rap_core.files import read_whole

    if picture and picture.suffix.lower() != ".png":
        raise BadParameter("It is a PNG, so its name must end in .png.", param_hint="--picture")
    with o.refusing_bad_input():
        upload = read_whole(
            folder, candidates=candidates, faculty=faculty, answers=o.settled(answer)
        )
        echo("\n".join(_account(upload)))
        if picture:
            _draw(upload.drive, picture)


def _draw(drive: "Drive", path: Path) -> None:
    from rap_core.reports import availability

    if not (drive.slots and (people := (*drive.faculty, *drive.candidates))):
        raise BadParameter("There are no slots or no people to draw.", param_hint="--picture")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(availability.picture(people, drive.slots, drive.config.zone))
    echo(f"\nWrote the picture to {path}.")


def _account(upload: "Upload") -> Iterator[str]:
    yield from _totals(upload.drive)
    for sample in upload.samples:
        yield f"\n{sample.name} ({sample.where})"
        yield f"  Says:    {sample.said}\n  Read as: {sample.read}"
    yield from _availability(upload.drive)
    for heading, issues in (("Please check", upload.notes), ("Passed over", upload.passed_over)):
        yield from [f"\n{heading}:", *(f"  {issue}" for issue in issues)] if issues else ()


def _totals(drive: "Drive") -> Iterator[str]:
    from rap_core.phrases import count, listed
    from rap_core.times.clock_text import moment_text

    parts = [count(len(drive.candidates), "candidate"), f"{len(drive.faculty):,} faculty"]
    parts += [count(len(drive.topics), "topic"), count(len(drive.conflicts), "conflict")]
    optional = (
        (drive.pins, "pin", ""),
        (drive.wishes, "wish", "wishes"),
        (drive.reviews, "review", ""),
    )
    parts += [count(len(items), one, many) for items, one, many in optional if items]
    yield f"Read {listed(parts)}."
    if slots := drive.slots:
        first, last = (moment_text(at, drive.config.zone) for at in (slots[0].start, slots[-1].end))
        yield f"{count(len(slots), 'slot')}, from {first} to {last}."
    else:
        yield "There are no slots yet. For interviews, set days in drive.toml, or add slots.csv."


def _availability(drive: "Drive") -> Iterator[str]:
    roles = {"Faculty": drive.faculty, "Candidates": drive.candidates}
    timed = {role: people for role, people in roles.items() if any(map(_has_times, people))}
    if timed and drive.slots:
        yield f"\nWho can come when\n{KEY}"
        for role, people in timed.items():
            yield from _strips(role, people, drive)
    if free := [role.lower() for role, people in roles.items() if people and role not in timed]:
        yield f"\nNo busy times are given for {' or '.join(free)}, so they are always free."


def _has_times(person: "Person") -> bool:
    return bool(person.busy or person.if_needed)


def _strips(role: str, people: Sequence["Person"], drive: "Drive") -> Iterator[str]:
    """As many days side by side as a terminal has room for."""
    from rap_core.reports.free_slots import by_day, free_counts, lines_of
    from rap_core.times.clock_text import day_text

    slots, zone = drive.slots, drive.config.zone
    lines, days = lines_of(people, slots), by_day(slots, zone)
    shares = [_tenths(free, len(people)) for free in free_counts(lines)]
    named = [(p.name, line) for p, line in zip(people, lines, strict=True) if _has_times(p)]
    rows = [(name, [MARKS[can] for can in line]) for name, line in named[:MOST_NAMED]]
    wide = max(len("Wed 30 Jun"), *map(len, days.values())) + 2
    across = max((LINE_WIDTH - NAME_WIDTH) // wide, 1)

    def line(name: str, cells: Iterable[str]) -> str:
        text = "".join(cell.ljust(wide) for cell in cells)
        return f"{name[: NAME_WIDTH - 2]:<{NAME_WIDTH}}{text}".rstrip()

    for _, numbered in groupby(enumerate(days.items()), lambda each: each[0] // across):
        shown = dict(day for _, day in numbered)
        yield f"\n{line(role, map(day_text, shown))}"
        starts = (slots[places[0]].start.astimezone(zone) for places in shown.values())
        yield line("", (f"{start:%H:%M}" for start in starts))
        for name, marks in (*rows, (f"All {len(people):,}", shares)):
            yield line(name, ("".join(marks[n] for n in places) for places in shown.values()))
    if len(named) > MOST_NAMED:
        yield f"{len(named) - MOST_NAMED:,} more have busy times. --picture draws everyone."
    if always := len(people) - len(named):
        yield f"With no busy times, and so not listed: {always:,}."


def _tenths(free: int, everyone: int) -> str:
    return "#" if free == everyone else "." if not free else str(max(10 * free // everyone, 1))
