"""Plans and hand-made panels, as files."""

import csv
from datetime import datetime
from pathlib import Path

from rap_core.clock_text import span_text
from rap_core.drive import Drive
from rap_core.files.cells import join_list, split_list
from rap_core.files.writing import csv_text, iso_span, write_whole
from rap_core.model import Interview, LeftOut, Plan, Problem, Span

_HEADER = "candidate,slot,start,end,room,panel,reason,candidate_name,panel_names,when"


def write_plan(path: Path, problem: Problem, plan: Plan) -> None:
    """Write a row for every candidate, with names and times for people to read at the end."""
    names = {person.id: person.name for person in problem.faculty}
    rows: list[tuple[object, ...]] = []
    for candidate in problem.candidates:
        if interview := plan.interviews.get(candidate.id):
            slot = None if interview.slot is None else interview.slot + 1
            span, panel = interview.span, interview.panel
            facts = (slot, *iso_span(span, problem.zone), interview.room, join_list(panel), "")
            panelists = "; ".join(names.get(panelist, panelist) for panelist in panel)
            when = span_text(span, problem.zone) if span else ""
            rows.append((candidate.id, *facts, candidate.name, panelists, when))
        else:
            why = plan.left_out.get(candidate.id, LeftOut("Not in this plan."))
            reason = f"{why.reason} {why.remedy}".strip()
            rows.append((candidate.id, "", "", "", "", "", reason, candidate.name, "", ""))
    write_whole(path, csv_text(_HEADER.split(","), rows))


def read_plan(path: Path, drive: Drive) -> Plan:
    interviews, left_out = {}, {}
    with path.open(encoding="utf-8-sig", newline="") as file:
        for row in csv.DictReader(file):
            who, panel = row["candidate"], tuple(split_list(row["panel"]))
            if not panel:
                left_out[who] = LeftOut(row.get("reason", ""))
                continue
            slot = int(row["slot"]) - 1 if row.get("slot") else None
            span = None
            if row.get("start"):
                span = Span(*(datetime.fromisoformat(row[key]) for key in ("start", "end")))
            interviews[who] = Interview(who, panel, slot, span, row.get("room", ""))
    return Plan(interviews, left_out)
