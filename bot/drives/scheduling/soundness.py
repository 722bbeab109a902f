"""Whether a plan holds. The validator alone decides, so a new rule needs no line here."""

import zlib
from collections.abc import Iterable, Sequence
from datetime import datetime

from sqlalchemy import select
from sqlalchemy.orm import Session

import rap_core
from bot.drives.queries import snapshot
from bot.drives.queries.snapshot import Situation
from bot.drives.scheduling.versions import Difference
from bot.store.tables import Drive, Interview, Person
from rap_core.model import Plan, Problem


def faults_of_published(session: Session, drive: Drive, at: datetime) -> list[str]:
    """An empty seat for which a coordinator is already asking stand-ins is not counted."""
    if not drive.version:
        return []
    today = snapshot.as_published(session, drive, at)
    in_hand = select(Person.code).join(Interview).where(Interview.vacancy.is_not(None))
    codes = session.scalars(in_hand.where(Interview.published_in(drive))).all()
    problem = snapshot.holding(today.problem, today.published, codes)
    return rap_core.validate(problem, today.published)


def untold(drive: Drive, faults: Iterable[str]) -> list[str]:
    known = set(drive.faults)
    return [fault for fault in faults if _checksum(fault) not in known]


def note_told(drive: Drive, faults: Iterable[str]) -> None:
    drive.faults = sorted(map(_checksum, faults))


def with_faults(reasons: Sequence[str], faults: Iterable[str]) -> list[str]:
    """The reasons for a repair, and the faults that do not only say one of them again."""

    def is_said(fault: str) -> bool:
        name, is_absence, _ = fault.partition(" is not free ")
        return bool(is_absence) and any(reason.startswith(f"{name} ") for reason in reasons)

    return [*reasons, *(fault for fault in faults if not is_said(fault))]


def new_faults(today: Situation, plan: Plan) -> list[str]:
    """Faults that the plan already has are waiting for a repair, and are not this change's."""
    faults = rap_core.validate(today.problem, plan)
    known = set(rap_core.validate(today.problem, today.published)) if faults else set()
    return [fault for fault in faults if fault not in known]


def short_notice(problem: Problem, changes: Iterable[Difference]) -> list[str]:
    names = {candidate.id: candidate.name for candidate in problem.candidates}
    return [
        f"The change to the interview of {names[c.candidate]} would come at too short notice."
        for c in changes
        if c.new and c.new.span and problem.earliest and c.new.span.start < problem.earliest
        if c.moved or c.joining
    ]


def _checksum(fault: str) -> int:
    """A fault names people, and what is stored must not outlive their /forget."""
    return zlib.crc32(fault.encode())
