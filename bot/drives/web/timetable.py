"""The draft or the published plan as a grid: rooms across, time down, and what has changed."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from sqlalchemy import String, cast, func, select
from sqlalchemy.orm import Session

from bot.drives.message import Refusal, action, checksum
from bot.drives.queries import people, snapshot
from bot.drives.reader_clock import ReaderClock
from bot.drives.scheduling import drafts, moves, places
from bot.store.tables import Account, Draft, Drive, Interview, Person, Role, now
from rap_core import model
from rap_core.phrases import listed
from rap_core.reports.entries import short_names

Json = dict[str, Any]
PUBLISHED = 0
"""In the place of a draft's id."""
MOST_OPENINGS = 200
CONFIRMATIONS = {True: "Confirmed", False: "Cannot come", None: ""}


@dataclass(frozen=True)
class _Someone:
    id: int
    label: str
    email: str
    confirmed: bool | None


def chosen_draft(session: Session, drive: Drive, wanted: int | None) -> Draft | None:
    """The newest, unless they asked for the published plan or for another that still waits."""
    waiting = drafts.waiting(session, drive)
    if wanted == PUBLISHED and drive.version:
        return None
    return next((draft for draft in waiting if draft.id == wanted), waiting[0] if waiting else None)


def stamp(session: Session, drive: Drive, account: Account, draft: Draft | None) -> int:
    """Changes whenever the grid might, and costs far less to find."""
    answers = select(Person.confirmed, func.sum(Person.id), func.sum(func.length(Person.name)))
    answers = answers.where(Person.drive_id == drive.id).group_by(Person.confirmed)
    late = select(func.sum(Interview.late)).where(Interview.published_in(drive))
    traits = [
        (drive.id, drive.version, drive.revision, drive.config.model_dump_json()),
        [waiting.id for waiting in drafts.waiting(session, drive)],
        draft and session.scalar(select(cast(Draft.plan, String)).filter_by(id=draft.id)),
        sorted(map(repr, session.execute(answers))),
        (session.scalar(late), account.time_zone, draft and draft.id),
    ]
    return checksum(traits)


def grid(session: Session, drive: Drive, account: Account, draft: Draft | None) -> Json:
    clock = ReaderClock.of(drive, account)
    candidates, faculty = (_everyone(session, drive, role) for role in ("candidate", "faculty"))
    interviews, left_out, before = _plan(session, drive, draft)
    late = {} if draft else _minutes_late(session, drive)
    changes = _Changes(clock, faculty, before)
    entries = [
        {
            "candidate": candidates[code].id,
            "panel": [faculty[f].id for f in one.panel if f in faculty],
            "start": int(one.span.start.timestamp()),
            "room": one.room,
            "change": changes.of(one),
            "remark": _remark(candidates[code], late.get(code, 0)) if not draft else "",
        }
        for code, one in interviews.items()
        if one.span and code in candidates
    ]
    spans = {span.start: span for span in drive.slots}
    spans |= {one.span.start: one.span for one in interviews.values() if one.span}
    rooms = list(dict.fromkeys([*drive.config.rooms, *(i.room for i in interviews.values())]))
    unplaced = dict.fromkeys((before or {}).keys() - interviews.keys(), "") | left_out
    return {
        "shown": draft.id if draft else PUBLISHED,
        "plans": _plans(session, drive),
        "changes_since": drive.version - (not draft) if before is not None else 0,
        "rooms": rooms,
        "room_names": short_names(rooms),
        "days": [
            {
                "heading": clock.heading(held[0]),
                "times": [[int(s.start.timestamp()), clock.own_hours(s)] for s in held],
            }
            for held in clock.by_day(sorted(spans.values())).values()
        ],
        "interviews": entries,
        "unplaced": [
            {"candidate": candidates[code].id, "why": f"{changes.of_the_loss(code)} {why}".strip()}
            for code, why in sorted(unplaced.items())
            if code in candidates
        ],
        "people": [
            [one.id, one.label, f"{code} {one.email}", action("card", one.id)]
            for group in (candidates, faculty)
            for code, one in group.items()
        ],
        "draft_actions": draft and action("show_draft", draft),
    }


def openings(session: Session, drive: Drive, draft: Draft | None, candidate_id: int) -> list[Json]:
    """The times that the chat's Move offers, each with the button that moves them there."""
    candidate = session.get(Person, candidate_id)
    if candidate is None or (candidate.drive_id, candidate.role) != (drive.id, "candidate"):
        raise Refusal("They are no longer a candidate in this drive.")
    today = moves.on_the_table(session, drive, draft, insist=False)
    is_planned = any(planned.id == candidate.code for planned in today.problem.candidates)
    if not is_planned or any(held.candidate == candidate.code for held in today.problem.held):
        return []
    unpinned = places.unpinned(today, candidate.code, time=True)
    return [
        {
            "start": int(place.span.start.timestamp()),
            "room": place.room,
            "action": action(
                "move_to", candidate, place.span.start, False, *([draft] if draft else [])
            ),
        }
        for place in places.choices_of_time(unpinned, candidate.code, MOST_OPENINGS)
        if place.span
    ]


def _plan(
    session: Session, drive: Drive, draft: Draft | None
) -> tuple[Mapping[str, model.Interview], dict[str, str], Mapping[str, model.Interview] | None]:
    """Its interviews, why others have none, and the plan before it if there was one."""
    published = snapshot.published_interviews(session, drive)
    if draft:
        plan = drafts.reopen(session, draft, now()).plan
        reasons = {code: f"{why.reason} {why.remedy}" for code, why in plan.left_out.items()}
        return plan.interviews, reasons, published if drive.version else None
    excused = select(Person.code, Person.left_out).where(people.planned(drive))
    excuses = session.execute(excused.where(Person.role == "candidate"))
    reasons = {code: why or "Not planned yet." for code, why in excuses if code not in published}
    if drive.version <= 1:
        return published, reasons if drive.version else {}, None
    return published, reasons, snapshot.published_interviews(session, drive, drive.version - 1)


def _plans(session: Session, drive: Drive) -> list[tuple[int, str]]:
    waiting = drafts.waiting(session, drive)
    names = [(d.id, f"Earlier draft {n}" if n else "Draft") for n, d in enumerate(waiting)]
    return names + [(PUBLISHED, f"Published, version {drive.version}")] * bool(drive.version)


def _everyone(session: Session, drive: Drive, role: Role) -> dict[str, _Someone]:
    rows = select(Person.id, Person.code, Person.email, Person.confirmed)
    found = session.execute(rows.filter_by(drive_id=drive.id, role=role)).all()
    labels = people.told_apart(session, (row.id for row in found))
    return {row.code: _Someone(row.id, labels[row.id], row.email, row.confirmed) for row in found}


def _minutes_late(session: Session, drive: Drive) -> dict[str, int]:
    late = select(Person.code, Interview.late).join(Interview.candidate)
    late = late.where(Interview.published_in(drive), Interview.late > 0)
    return {code: minutes for code, minutes in session.execute(late)}


def _remark(candidate: _Someone, minutes_late: int) -> str:
    late = f"{minutes_late} min late" if minutes_late else ""
    return ", ".join(filter(None, (CONFIRMATIONS[candidate.confirmed], late)))


@dataclass(frozen=True)
class _Changes:
    clock: ReaderClock
    faculty: Mapping[str, _Someone]
    before: Mapping[str, model.Interview] | None

    def of(self, new: model.Interview) -> str:
        if self.before is None:
            return ""
        old = self.before.get(new.candidate)
        if old is None or old.span is None:
            return "New"
        gone = [
            self.faculty[f].label for f in old.panel if f not in new.panel and f in self.faculty
        ]
        parts = [
            old.span != new.span and f"Was {self.clock.brief(old.span)}",
            old.span == new.span and old.room != new.room and f"Was in {old.room or 'no room'}",
            set(old.panel) != set(new.panel)
            and (f"No longer with {listed(gone)}" if gone else "New panelist"),
        ]
        return ". ".join(part for part in parts if isinstance(part, str))

    def of_the_loss(self, code: str) -> str:
        old = (self.before or {}).get(code)
        return f"Was {self.clock.brief(old.span)}." if old and old.span else ""
