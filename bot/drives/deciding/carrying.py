"""What becomes of scores and outcomes when a record is erased, changes hands or is merged."""

from sqlalchemy import ColumnElement, and_, delete, or_, select, true, update
from sqlalchemy.orm import Session

from bot.drives.deciding import decisions, letters, scores
from bot.drives.message import Refusal, lines, tap
from bot.drives.queues import outbox
from bot.store.tables import Choice, Person, Review


def anonymise(session: Session, faculty: Person, own_only: bool = False) -> None:
    """Scores that count stay, without the name or the comment. The others go.

    With `own_only`, this is done only to what their present account gave.
    """
    own = _given_by_account(faculty) if own_only else true()
    theirs = (Review.faculty_id == faculty.id, own)
    unnamed = update(Review).values(faculty_id=None, former_id=faculty.id, comment="")
    session.execute(unnamed.where(*theirs, Review.counts()))
    session.execute(delete(Review).where(*theirs, Review.score.is_not(None)))
    session.execute(update(Review).where(*theirs).values(comment=""))


def _given_by_account(faculty: Person) -> ColumnElement[bool]:
    """Or by an account that is not known any more."""
    theirs = or_(Review.entered_by_id == faculty.account_id, Review.entered_by_id.is_(None))
    return and_(Review.source.is_(None), theirs)


def undo_stranger(session: Session, person: Person) -> None:
    """The account that held this record was someone else's, so its scores and its answer go."""
    for review in session.scalars(select(Review).filter_by(former_id=person.id)).all():
        if scores.between(session, review.round, review.candidate, person):
            session.delete(review)
        else:
            review.faculty, review.former_id = person, None
    # A score with no time is from release 1.0.0, which did not note the account.
    given = (Review.faculty_id == person.id, _given_by_account(person), Review.scored.is_not(None))
    session.execute(update(Review).where(*given).values(score=None, scored=None, comment=""))
    sent = decisions.current(session, person)
    if sent and sent.own_reply and sent.reply_entered_by_id in (None, person.account_id):
        sent.reply, sent.replied, sent.reply_entered_by, sent.own_reply = None, None, None, False


def send_again(session: Session, person: Person) -> None:
    """For a record with a new link or address, whose outcome may have gone astray."""
    if decision := decisions.current(session, person):
        letters.say_again(session, decision)


def before_merge(session: Session, kept: Person, dropped: Person) -> None:
    """Leave one outcome standing, and keep what one reviewer said of both records."""
    _keep_doubled_reviews(session, kept, dropped)
    both = [d for person in (kept, dropped) if (d := decisions.current(session, person))]
    if len({d.outcome for d in both} - {"rejection", "reinstated"}) > 1:
        text = "The two records were sent different results. Please correct one of them first."
        raise Refusal(
            text, tap("See the first", "result", kept), tap("See the second", "result", dropped)
        )
    if not both:
        return
    *others, stays = sorted(
        both, key=lambda d: (d.outcome != "rejection", d.holds_a_place, bool(d.reply))
    )
    record = decisions.Record(session, kept.drive)
    for decision in others:
        decision.state = "replaced" if record.may_know(decision) else "recalled"
    if stays.candidate is dropped:
        content = {"decision": stays.id, "again": record.may_know(stays)}
        outbox.owe(session, kept, letters.NOTICE, content)
        session.execute(delete(Choice).filter_by(candidate_id=kept.id))
    letters.drop_outdated(session)


def after_merge(session: Session, kept: Person) -> None:
    """Someone who was rejected as one record and shortlisted as the other is shortlisted."""
    standing = decisions.current(session, kept)
    if standing and standing.outcome != "rejection":
        kept.rejected = False
    decisions.reinstate(session, kept.drive, None)


def _keep_doubled_reviews(session: Session, kept: Person, dropped: Person) -> None:
    side = Review.candidate_id if kept.role == "candidate" else Review.faculty_id
    other = Review.faculty_id if kept.role == "candidate" else Review.candidate_id
    theirs = select(Review, other, Review.round).where(other.is_not(None))
    ours = {(id, round): r for r, id, round in session.execute(theirs.where(side == kept.id))}
    for spare, id, round in session.execute(theirs.where(side == dropped.id)).all():
        review = ours.get((id, round))
        if review is None:
            continue
        if review.score is None:
            for field in ("score", "scored", "source", "entered_by_id", "held", "passed_on"):
                setattr(review, field, getattr(spare, field))
        differs = spare.score not in (None, review.score)
        note = differs and f"(Under a second record, the score was {spare.score}.)"
        review.comment = lines(review.comment, spare.comment, note)
        session.delete(spare)
