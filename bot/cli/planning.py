"""`rap plan` and `rap reschedule`: planning from files, with no bot and no store."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta, tzinfo
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from bot.cli import options as o

if TYPE_CHECKING:
    from rap_core import Options, Plan, Problem

SOMEONE_LEFT_OUT = 1
MOST_LINES = 20


def plan(
    folder: o.Folder,
    out: o.Out,
    round: o.WhichRound = o.Round.interview,
    panel_size: o.PanelSize = None,
    max_load: o.MaxLoad = None,
    min_load: o.MinLoad = None,
    max_per_day: o.MaxPerDay = None,
    rooms: o.Rooms = None,
    panels: o.Panels = None,
    colouring: o.Colouring = None,
    seed: o.Seed = None,
    effort: o.Effort = None,
    faculty: o.FacultyFile = None,
    candidates: o.CandidatesFile = None,
    panels_from: o.PanelsFile = None,
    answer: o.Answers = None,
    score: o.WhichScore = None,
    standing: o.Standing = None,
    fewest_days: o.FewestDays = None,
    room_change_minutes: o.RoomChange = None,
    each_panel_needs: o.PanelNeeds = None,
) -> None:
    """Plan a drive folder. Exits with 1 if someone is left out, and with 2 on bad input."""
    import rap_core
    from rap_core.files import read_panels

    with o.refusing_bad_input():
        rules = {"panel_size": panel_size, "max_load": max_load, "min_load": min_load}
        method = {"panels": panels, "colouring": colouring, "seed": seed, "effort": effort}
        days = {"standing": standing, "fewest_days": fewest_days, "max_per_day": max_per_day}
        more = {"room_change_minutes": room_change_minutes, "each_panel_needs": each_panel_needs}
        settings = {**rules, **method, **days, **more, "score": score}
        drive = o.open_drive(folder, round, faculty, candidates, answer, rooms, **settings)
        problem, options = drive.problem(round.value), drive.config.options
        if panels_from:
            given = read_panels(panels_from, drive, o.settled(answer))
            result = _from_hand_made(problem, given, options)
        else:
            with o.progress_bar() as progress:
                result = rap_core.plan(problem, options, progress)
        _hand_over(out, problem, result)


def reschedule(
    folder: o.Folder,
    previous: Annotated[Path, typer.Option(help="The old plan.", exists=True, dir_okay=False)],
    out: o.Out,
    now: Annotated[
        str | None, typer.Option(help="Repair as of this time, such as 2030-06-12T14:30.")
    ] = None,
    insist: Annotated[bool, typer.Option("--insist", help="Allow short notice.")] = False,
    round: o.WhichRound = o.Round.interview,
    panel_size: o.PanelSize = None,
    max_load: o.MaxLoad = None,
    min_load: o.MinLoad = None,
    max_per_day: o.MaxPerDay = None,
    rooms: o.Rooms = None,
    seed: o.Seed = None,
    effort: o.Effort = None,
    faculty: o.FacultyFile = None,
    candidates: o.CandidatesFile = None,
    answer: o.Answers = None,
    score: o.WhichScore = None,
    panels: Annotated[o.PanelMethod | None, typer.Option(hidden=True)] = None,
    colouring: Annotated[o.Colourer | None, typer.Option(hidden=True)] = None,
    missed: Annotated[
        list[str] | None,
        typer.Option(help="This candidate's interview did not take place.", metavar="ID"),
    ] = None,
    standing: o.Standing = None,
    fewest_days: o.FewestDays = None,
    room_change_minutes: o.RoomChange = None,
    each_panel_needs: o.PanelNeeds = None,
) -> None:
    """Repair a plan after its drive folder has changed, keeping all that can be kept."""
    import rap_core
    from rap_core.files import read_plan

    with o.refusing_bad_input():
        rules = {"panel_size": panel_size, "max_load": max_load, "min_load": min_load}
        method = {"panels": panels, "colouring": colouring, "seed": seed, "effort": effort}
        days = {"standing": standing, "fewest_days": fewest_days, "max_per_day": max_per_day}
        more = {"room_change_minutes": room_change_minutes, "each_panel_needs": each_panel_needs}
        settings = {**rules, **method, **days, **more, "score": score}
        drive = o.open_drive(folder, round, faculty, candidates, answer, rooms, **settings)
        old = read_plan(previous, drive, o.settled(answer))
        notice = timedelta(0) if insist else drive.config.notice
        moment = _moment(now, drive.config.zone)
        problem = drive.problem(round.value).as_of(moment, old, notice, missed=missed or ())
        chosen = _shortlisted(problem, old)
        with o.progress_bar() as progress:
            result = rap_core.repair(chosen, old, drive.config.options, progress)
        _hand_over(out, chosen, result, _changes(chosen, old, result), everyone=problem)


def _shortlisted(problem: "Problem", old: "Plan") -> "Problem":
    """An export lists every applicant, and only its plan says who is not to be interviewed."""
    from rap_core.model import NOT_SHORTLISTED

    others = {id for id, why in old.left_out.items() if why == NOT_SHORTLISTED}
    if not others or problem.round != "interview":
        return problem
    _say(f"Not on the shortlist: {len(others):,}. To plan one, delete their row from the old plan.")
    return replace(
        problem,
        candidates=tuple(one for one in problem.candidates if one.id not in others),
        conflicts=frozenset(pair for pair in problem.conflicts if pair[0] not in others),
        pins=tuple(pin for pin in problem.pins if pin.candidate not in others),
    )


def _from_hand_made(problem: "Problem", given: "Plan", options: "Options") -> "Plan":
    """Timetable the panels. Times that came with them stay, unless they are faulty or longer."""
    import rap_core
    from rap_core.hand_made import as_scheduled

    panels = {id: interview.panel for id, interview in given.interviews.items()}
    with o.progress_bar() as progress:
        ours = rap_core.timetable(problem, panels, options, progress)
    if not (theirs := as_scheduled(problem, given)):
        return ours
    faults = rap_core.validate(problem, theirs, any_panel_size=True)
    _say(f"Faults in the hand-made schedule: {len(faults):,}.")
    _say(*_some([f"  {fault}" for fault in faults]), *_figures(problem, theirs))
    mine, its = (rap_core.measure(problem, one) for one in (ours, theirs))
    if not faults and (its.placed, -its.last_slot) >= (mine.placed, -mine.last_slot):
        _say("", "No shorter timetable was found, so it is kept:")
        return theirs
    _say("", "The same panels, timetabled afresh:")
    return ours


def _hand_over(
    out: Path, problem: "Problem", plan: "Plan", *also: str, everyone: "Problem | None" = None
) -> None:
    from rap_core.files import write_plan
    from rap_core.model import NOT_SHORTLISTED

    names = {candidate.id: candidate.name for candidate in problem.candidates}
    everyone = everyone or problem
    others = {one.id: NOT_SHORTLISTED for one in everyone.candidates if one.id not in names}
    write_plan(out, everyone, replace(plan, left_out={**plan.left_out, **others}))
    absent = [f"Left out: {names[id]}. {w.reason} {w.remedy}" for id, w in plan.left_out.items()]
    _say(*_figures(problem, plan), *also, *plan.notes, *_some(absent), f"Wrote {out}.")
    if absent:
        raise typer.Exit(SOMEONE_LEFT_OUT)


def _figures(problem: "Problem", plan: "Plan") -> list[str]:
    from rap_core import measure
    from rap_core.explain import has_common_topics, wishes_met

    q = measure(problem, plan)
    about, loads = "about " if q.estimated else "", q.loads.values() or [0]
    by_topics = has_common_topics(problem)
    lines = [
        f"Placed {q.placed:,} of {q.candidates:,}. Loads run from {min(loads)} to {max(loads)}.",
        f"Match: {about}{q.match_share:.1%} of the best."
        + f" Topics covered: {q.coverage:.1%}." * by_topics,
        f"Wasted seats: {q.wasted_seats:,} (bound for everyone: {about}{q.wasted_bound:,}). "
        f"Panels with no expert: {q.no_expert:,}.",
    ]
    if by_topics:
        lines.append(
            f"Panel quality: {q.candidate_quality:.3g} for candidates, "
            f"{q.panelist_quality:.3g} for panelists."
        )
    if problem.score == "fit" and (wishes := wishes_met(problem, plan)):
        lines.append(wishes)
    slots = (
        f"Slots: {q.slots_used:,} used, ending with slot {q.last_slot:,} "
        f"(bound for everyone: {q.slots_bound:,}). Idle slots for faculty: {q.idle_slots:,}."
    )
    return [*lines, slots, *_days(problem, plan)] if problem.round == "interview" else lines


def _days(problem: "Problem", plan: "Plan") -> list[str]:
    from rap_core.days import lived

    days = lived(problem, plan)
    calendar = (
        f"Days used: {len(days.days):,}. Days on duty for faculty: {days.duty_days:,}, "
        f"of which {len(days.lone_days):,} for a single interview."
    )
    rooms = (
        f"Sittings: {len(days.sittings):,}. Changes of panel within them: {days.reshuffles:,}. "
        f"Hops between rooms: {len(days.hops):,}."
    )
    return [calendar] * bool(days.days) + [rooms] * bool(days.sittings)


def _changes(problem: "Problem", old: "Plan", new: "Plan") -> str:
    pairs = [
        (old.interviews[id], one) for id, one in new.interviews.items() if id in old.interviews
    ]
    moved = sum((was.span or was.slot) != (now.span or now.slot) for was, now in pairs)
    seats = sum(len(set(now.panel) - set(was.panel)) for was, now in pairs)
    begun = f" Already begun, and so untouched: {len(problem.held):,}." if problem.held else ""
    return f"Candidates moved: {moved:,}. Seats changed: {seats:,}.{begun}"


def _moment(typed: str | None, zone: tzinfo) -> datetime:
    try:
        moment = datetime.fromisoformat(typed) if typed else datetime.now(UTC)
    except ValueError:
        message = f"{typed!r} is not a time such as 2030-06-12T14:30."
        raise typer.BadParameter(message, param_hint="--now") from None
    return moment if moment.tzinfo else moment.replace(tzinfo=zone)


def _some(lines: list[str]) -> list[str]:
    more = len(lines) - MOST_LINES
    return [*lines[:MOST_LINES], f"... and {more:,} more."] if more > 0 else lines


def _say(*lines: str) -> None:
    typer.echo("\n".join(line.rstrip() for line in lines), err=True)
