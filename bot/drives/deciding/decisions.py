"""The one way by which a candidate is given an outcome, so that nobody is given two by accident."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.drives.deciding import letters
from bot.drives.queues import outbox
from bot.store.tables import Account, Decision, Drive, Notice, Outcome, Person, Selection

FOLLOWS: dict[Outcome, tuple[Outcome, ...]] = {
    "waiting": ("offer", "regret"),
    "reinstated": ("offer", "waiting", "regret"),
}
"""What may come after an outcome without contradicting it."""


def selection(session: Session, drive: Drive) -> Selection:
    """The drive's, for changing."""
    found = session.get(Selection, drive.id)
    if found is None:
        session.add(found := Selection(drive_id=drive.id))
        session.flush()
    return found


def current(session: Session, candidate: Person) -> Decision | None:
    return session.scalar(select(Decision).filter_by(candidate_id=candidate.id, state="current"))


def all_current(session: Session, drive: Drive) -> dict[int, Decision]:
    """By the candidate's id."""
    decisions = select(Decision).where(Decision.current_in(drive)).order_by(Decision.id)
    return {decision.candidate_id: decision for decision in session.scalars(decisions)}


class Record:
    """What the candidates of a drive have been sent, and how much of it may have reached them."""

    def __init__(self, session: Session, drive: Drive) -> None:
        self.sent = defaultdict[int, list[Decision]](list)
        kept = select(Decision).where(Decision.drive_id == drive.id, Decision.state != "recalled")
        for decision in session.scalars(kept.order_by(Decision.id)):
            self.sent[decision.candidate_id].append(decision)
        untried = select(Notice).where(Notice.kind == letters.NOTICE, ~Notice.tried)
        about = (notice.content for notice in session.scalars(untried))
        self._untried = {content["decision"] for content in about if not content.get("again")}

    def may_know(self, decision: Decision) -> bool:
        return decision.reply is not None or decision.id not in self._untried

    def last_heard(self, candidate: Person) -> Outcome | None:
        sent = self.sent[candidate.id]
        if not sent and candidate.rejected:  # by release 1.0.0, which kept only this mark
            return "rejection"
        return next((d.outcome for d in reversed(sent) if self.may_know(d)), None)

    def contradicted(self, candidate: Person, outcome: Outcome) -> Outcome | None:
        """What this outcome would be a correction of."""
        heard = self.last_heard(candidate)
        return heard if heard and outcome not in (heard, *FOLLOWS.get(heard, ())) else None


def decide(
    session: Session,
    candidates: Sequence[Person],
    outcome: Outcome,
    wording: str,
    author: Account | None,
    reply_by: datetime | None = None,
) -> None:
    """An earlier outcome is recalled if it has not left, and corrected in words if it may have."""
    if not candidates:
        return
    record = Record(session, candidates[0].drive)
    made = []
    for candidate in candidates:
        corrects = record.contradicted(candidate, outcome)
        for earlier in record.sent[candidate.id]:
            earlier.state = "replaced" if record.may_know(earlier) else "recalled"
        candidate.rejected = outcome == "rejection"
        if outcome == "reinstated" and not corrects:
            continue
        decision = Decision(drive_id=candidate.drive_id, candidate=candidate, outcome=outcome)
        decision.wording, decision.corrects = wording, corrects
        decision.decided_by, decision.reply_by = author, reply_by
        session.add(decision)
        made.append(decision)
    session.flush()
    for decision in made:
        outbox.owe(session, decision.candidate, letters.NOTICE, {"decision": decision.id})
    letters.drop_outdated(session)


def reinstate(session: Session, drive: Drive, author: Account | None) -> None:
    """Take back the rejection of everyone who is on the shortlist."""
    both = (Person.drive_id == drive.id, Person.shortlisted, Person.rejected)
    texts = select(Notice, Person).join(Person).where(*both, Notice.kind == "text")
    for notice, candidate in session.execute(texts).all():
        # Release 1.0.0 stored a rejection as finished text, under the drive's bare name.
        if notice.content["title"] == drive.config.name:
            session.delete(notice)
            candidate.rejected = notice.tried
    reinstated = session.scalars(select(Person).where(*both)).all()
    decide(session, reinstated, "reinstated", letters.WORDINGS["reinstated"], author)
