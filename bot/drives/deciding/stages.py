"""Where the deciding stands, what comes next, and what a new drive would leave undone."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from bot.drives.deciding import offers, results, reviews, shortlist
from bot.drives.message import Button, tap
from bot.drives.queries import census, people
from bot.store.tables import Decision, Drive, Person, Review
from rap_core.phrases import count, headcount, listed

Step = tuple[str, Button]
Sent = Counter[tuple[str, str | None]]
"""How many results have gone out, by outcome and reply."""
RESULTS, SHORTLIST = tap("Results", "results"), tap("Shortlist", "shortlist")
SEND = tap("Preview and send", "letters")
REPLIES = {
    "accepted": "accepted",
    None: "to answer",
    "declined": "declined",
    "lapsed": "lapsed",
    "withdrawn": "withdrawn",
}


class Tally(NamedTuple):
    """The counts that both the facts and the next step rest on."""

    published: int
    over: int
    rounds: dict[str, tuple[int, int]]
    sent: Sent

    @classmethod
    def of(cls, session: Session, drive: Drive) -> "Tally":
        published, over = census.interviews(session, drive) if drive.version else (0, 0)
        return cls(published, over, reviews.progress(session, drive), _sent(session, drive))


def facts(session: Session, drive: Drive, tally: Tally) -> Iterator[str]:
    if drive.version:
        held = f", {tally.over:,} over" if tally.over else ""
        yield f"Version {drive.version} is published: {count(tally.published, 'interview')}{held}."
    for round, (given, asked) in tally.rounds.items():
        yield f"{'Reviews' if round == 'review' else 'Verdicts'}: {given:,} of {asked:,} given."
    if drive.has_shortlist:
        yield f"Shortlisted: {people.size_of(session, drive, 'shortlisted'):,}."
    yield from _worded(tally.sent)


def sent_so_far(session: Session, drive: Drive) -> Iterator[str]:
    return _worded(_sent(session, drive))


def _worded(sent: Sent) -> Iterator[str]:
    replies = [f"{n:,} {word}" for reply, word in REPLIES.items() if (n := sent["offer", reply])]
    if replies:
        yield f"Offers: {', '.join(replies)}."
    if sent["waiting", None]:
        yield f"On the waiting list: {sent['waiting', None]:,}."
    if sent["regret", None]:
        yield f"Regrets sent: {sent['regret', None]:,}."


def _sent(session: Session, drive: Drive) -> Sent:
    kinds = (Decision.outcome, Decision.reply)
    counts = select(*kinds, func.count()).where(Decision.current_in(drive), Decision.is_result())
    return Counter({(o, r): n for o, r, n in session.execute(counts.group_by(*kinds))})


def _owed(session: Session, drive: Drive, round: str) -> int:
    can_give = select(Person.id).filter_by(drive_id=drive.id, role="faculty", standing="active")
    owed = (Review.is_owed(drive), Review.round == round, Review.faculty_id.in_(can_give))
    return session.scalar(select(func.count(Review.id)).where(*owed)) or 0


def next_step(session: Session, drive: Drive, tally: Tally) -> Step | None:
    """None while the interviews are yet to be planned or held."""
    published, over, rounds, has_sent = tally.published, tally.over, tally.rounds, bool(tally.sent)
    if not (has_sent or (published == over and (published or "interview" in rounds))):
        if ("review" in rounds or drive.review_version) and not (published or drive.has_shortlist):
            return _towards_the_shortlist(session, drive)
        return _around_the_shortlist(session, drive)
    return (
        _to_send(session, drive, has_sent, published == over)
        or _around_the_shortlist(session, drive)
        or (_to_close(session, drive) if published == over else None)
    )


def _towards_the_shortlist(session: Session, drive: Drive) -> Step:
    if drive.review_version and reviews.needs_reassigning(session, drive):
        return "some applications need reviewers.", reviews.REASSIGN
    return "make the shortlist, once the reviews are in.", SHORTLIST


def _around_the_shortlist(session: Session, drive: Drive) -> Step | None:
    if not drive.has_shortlist:
        return None
    if not shortlist.is_confirmed(session, drive):
        return "confirm your changes to the shortlist.", SHORTLIST
    if not shortlist.awaits_rejection(session, drive):
        return None
    if names := shortlist.unweighed(session, drive):
        return f"look at the shortlist again, for {listed(names, 3)}.", SHORTLIST
    unread = shortlist.unread(session, drive)
    asked = select(Review.candidate_id).where(Review.is_owed(drive), Review.round == "review")
    being_read = set(session.scalars(asked))
    handed_out = set(session.scalars(select(Review.candidate_id).filter_by(drive_id=drive.id)))
    if drive.review_version and (new := [id for id in unread if id not in handed_out]):
        return f"have {count(len(new), 'late application')} read.", reviews.REASSIGN
    if not drive.version:
        return None
    if being_read.intersection(unread):
        return "late applications are being read.", tap("Remind the reviewers", "nudge")
    return "those not shortlisted have not been told.", tap("Prepare rejections", "rejections")


def _to_send(session: Session, drive: Drive, has_sent: bool, is_over: bool) -> Step | None:
    if button := offers.next_in_line(session, drive):
        return "a place is free, and someone is waiting.", button
    if unsent := results.unsent(session, drive):
        return (
            f"send the results that you chose for {headcount(sum(map(len, unsent.values())))}.",
            SEND,
        )
    if not (is_over and (untold := results.unchosen(session, drive))):
        return None
    if has_sent:
        return f"decide on {listed((p.name for p in untold), 3)}.", tap("Choose", "chosen")
    if missing := _owed(session, drive, "interview"):
        return f"choose offers. Still missing: {count(missing, 'verdict')}.", RESULTS
    return "see the results, and choose offers.", RESULTS


def _to_close(session: Session, drive: Drive) -> Step:
    if waiting := offers.unanswered(session, drive):
        return f"wait for {count(len(waiting), 'answer')}. I remind them.", offers.OVERVIEW
    if results.waiting_list(session, drive):
        return "every place is taken, so tell those who wait.", tap(
            "Close the waiting list", "close_list"
        )
    return "nothing: everyone has their outcome. /newdrive begins the next.", tap(
        "Export", "export"
    )


def unfinished(session: Session, drive: Drive) -> list[str]:
    _, over = census.interviews(session, drive)
    untold = len(results.without_result(session, drive)) if over or drive.has_shortlist else 0
    matters = {
        "Reviews not given": _owed(session, drive, "review"),
        "Verdicts not given": _owed(session, drive, "interview"),
        "Not shortlisted, and not told so": len(shortlist.passed_over(session, drive)),
        "Candidates who have had no result": untold,
        "Offers not answered yet": len(offers.unanswered(session, drive)),
        "Still on the waiting list": len(results.waiting_list(session, drive)),
        "People whose messages have not reached them": people.size_of(session, drive, "untold"),
    }
    return [f"{matter}: {number:,}" for matter, number in matters.items() if number]
