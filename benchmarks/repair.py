"""Repairs of vis-calendar: how few they disturb, and their time beside that of planning afresh."""

from collections.abc import Iterator
from dataclasses import replace
from statistics import mean

from rich.console import Console
from rich.table import Table

from benchmarks import real_drives as real
from benchmarks.exact_model import least_disturbed
from rap_core import Options, Plan, plan, repair
from rap_core.drive import Drive
from rap_core.openings import other_times
from rap_core.planner import warm_up


def without_a_panelist(drive: Drive, published: Plan) -> Iterator[tuple[Drive, int]]:
    """The drive after each panelist has left, with the seats that they held."""
    for member in drive.faculty:
        if lost := sum(member.id in one.panel for one in published.interviews.values()):
            faculty = tuple(other for other in drive.faculty if other is not member)
            conflicts = frozenset(pair for pair in drive.conflicts if pair[1] != member.id)
            yield replace(drive, faculty=faculty, conflicts=conflicts), lost


def without_their_day(drive: Drive, published: Plan) -> Iterator[tuple[Drive, str]]:
    """The drive after each candidate has found that they cannot come on their day."""
    zone = drive.config.zone
    for candidate in drive.candidates:
        day = published.interviews[candidate.id].span.start.astimezone(zone).date()
        that_day = [slot for slot in drive.slots if slot.start.astimezone(zone).date() == day]
        away = replace(candidate, busy=(*candidate.busy, *that_day))
        candidates = tuple(away if one is candidate else one for one in drive.candidates)
        yield replace(drive, candidates=candidates), candidate.id


def panelists_leave(drive: Drive, published: Plan) -> Iterator[real.Figures]:
    for changed, lost in without_a_panelist(drive, published):
        case = _repaired(changed, published)
        case["met"] &= case["new_seats"] <= 2 * lost + 3 * case["moved"]
        case["met"] &= case["moved"] <= 1 or case["moved"] == _fewest_moves(changed, published)
        yield case


def candidates_lose_a_day(drive: Drive, published: Plan) -> Iterator[real.Figures]:
    for changed, id in without_their_day(drive, published):
        case = _repaired(changed, published)
        case["met"] &= case["moved"] == 1 or not other_times(changed.problem(), published, id, 1)
        yield case


def main() -> None:
    if real.are_absent("Repair"):
        return
    warm_up()
    drive = real.real_drive("vis-calendar")
    runs = [real.timed(plan, drive.problem(), Options(seed=seed)) for seed in real.SEEDS]
    headings = "Cases", "On target", "Most moved", "Mean new seats", "No expert", "Mean seconds"
    table = Table("Change", *headings, "Longest", title="Repair")
    table.caption = f"Planning afresh takes {mean(took for _, took in runs):.1f} s."
    for change in panelists_leave, candidates_lose_a_day:
        cases = [case for published, _ in runs for case in change(drive, published)]
        column = {name: [case[name] for case in cases] for name in cases[0]}
        table.add_row(
            change.__name__.replace("_", " ").capitalize(),
            *map(str, (len(cases), sum(column["met"]), max(column["moved"]))),
            f"{mean(column['new_seats']):.1f}",
            str(sum(column["no_expert"])),
            *(f"{summary(column['seconds']):.2f}" for summary in (mean, max)),
        )
    Console().print(table)


def _repaired(drive: Drive, published: Plan) -> real.Figures:
    mended, took = real.timed(repair, drive.problem(), published)
    figures = real.judged(drive, mended, published)
    everyone_stays = figures["placed"] == figures["candidates"] and not figures["faults"]
    return figures | {"seconds": took, "met": everyone_stays}


def _fewest_moves(drive: Drive, published: Plan) -> int:
    best = least_disturbed(drive.problem(), published)
    return sum(one.span != published.interviews[id].span for id, one in best.items())
