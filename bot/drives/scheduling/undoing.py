"""Taking one published change back. Each interview returns to where it was, or else stays."""

from dataclasses import replace

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.drives.queries import snapshot
from bot.drives.queries.premises import Premises
from bot.drives.queries.snapshot import Pins, Situation
from bot.drives.scheduling import soundness, versions
from bot.drives.scheduling.versions import Difference
from bot.store.tables import Change, Drive, Interview, Person, Seat, Version
from rap_core.model import Plan

FACTS: tuple[Change, ...] = ("missed", "sat")
"""Records of what happened on the day, which have their own ways back."""
BY_PARTICIPANTS: tuple[Change, ...] = ("own_move", "stand_in")
MOST_OFFERED = 8
MOST_TAKEN_BACK = 5
MOST_TRIES = 60
"""Each try validates the whole plan."""


def choices(session: Session, drive: Drive) -> list[Version]:
    """The latest changes, with the coordinators' own first in line for the room that there is."""
    later = select(Version).where(Version.drive_id == drive.id, Version.number > 1)
    newest = later.where(Version.change.not_in(FACTS)).order_by(Version.number.desc())
    chosen = session.scalars(
        newest.where(Version.change.not_in(BY_PARTICIPANTS)).limit(MOST_OFFERED)
    )
    latest = session.scalars(newest.limit(2))
    return sorted({*chosen, *latest}, key=lambda version: -version.number)


def is_a_participants(version: Version) -> bool:
    """Release 1.0.0 recorded theirs like a coordinator's move or replacement, but with no pin."""
    by_hand = version.change in ("move", "replacement")
    return version.change in BY_PARTICIPANTS or (by_hand and not version.pins_before)


def premises_for(session: Session, drive: Drive, asked: Premises) -> tuple[Premises, Pins]:
    version = session.get_one(Version, (drive.id, asked.undoing or drive.version))
    inverse = Premises.read(version.premises).inverse()
    returning = tuple(dict.fromkeys((*inverse.returning, *asked.returning)))
    return replace(inverse, returning=returning, undoing=version.number), version.pins_before


def taken_back(
    session: Session, drive: Drive, today: Situation, number: int, pins: Pins
) -> tuple[Plan, Pins]:
    """The plan, with a note for what cannot return, and the pins of those who do return."""
    before, after = (snapshot.published_interviews(session, drive, n) for n in (number - 1, number))
    current = snapshot.published_interviews(session, drive)
    names = {candidate.id: candidate.name for candidate in today.problem.candidates}
    returns, stays = [], {}
    for change in versions.differences(before, after):
        code = change.candidate
        if change.old is None or code not in names:
            continue
        back = Difference(code, current.get(code), change.old)
        if current.get(code) != change.new:
            stays[code] = f"The interview of {names[code]} has changed again since, so it stays."
        elif too_soon := soundness.short_notice(today.problem, [back]):
            stays[code] = too_soon[0]
        else:
            returns.append(back)
    plan, refused = _as_many_as_hold(today, returns)
    stays |= refused
    kept = {code: theirs for code, theirs in pins.items() if code not in stays}
    return replace(plan, notes=tuple(dict.fromkeys(stays.values()))[:MOST_OFFERED]), kept


def _as_many_as_hold(today: Situation, returns: list[Difference]) -> tuple[Plan, dict[str, str]]:
    """All together, since two may have swapped; failing that, in ever smaller groups."""
    plan, groups, refused = today.published, [returns], {}
    for _ in range(MOST_TRIES):
        if not groups:
            break
        group = groups.pop(0)
        returned = {back.candidate: back.new for back in group if back.new}
        tried = snapshot.fitted(Plan({**plan.interviews, **returned}, plan.left_out), today.problem)
        if not (faults := soundness.new_faults(today, tried)):
            plan = tried
        elif len(group) > 1:
            groups += [group[: len(group) // 2], group[len(group) // 2 :]]
        else:
            refused[group[0].candidate] = faults[0]
    too_much = "Too much has changed since for every interview to return."
    return plan, refused | {back.candidate: too_much for group in groups for back in group}


def gone_since(session: Session, drive: Drive, number: int) -> list[Person]:
    """Those who have left, and whose seat or interview that version took away."""
    ended = (Interview.drive_id == drive.id) & (Interview.until == number)
    seated = Person.id.in_(select(Seat.faculty_id).join(Interview).where(ended))
    placed = Person.id.in_(select(Interview.candidate_id).where(ended))
    gone = select(Person).where(Person.standing == "withdrawn", seated | placed)
    return list(session.scalars(gone.order_by(Person.id).limit(MOST_TAKEN_BACK)))


def moved_by(session: Session, version: Version) -> list[str]:
    """The names of a few of the candidates whose interview it changed."""
    touched = (Interview.since == version.number) | (Interview.until == version.number)
    theirs = select(Interview.candidate_id).where(Interview.drive_id == version.drive_id, touched)
    return list(session.scalars(select(Person.name).where(Person.id.in_(theirs)).limit(2)))
