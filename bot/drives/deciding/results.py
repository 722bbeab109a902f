"""Choosing offers, a waiting list and regrets. A choice binds nobody until it is sent."""

from collections import Counter
from collections.abc import Sequence
from datetime import datetime, timedelta

from sqlalchemy import ColumnElement, and_, delete, func, or_, select, true
from sqlalchemy.orm import Session, contains_eager

from bot.drives.deciding import decisions, letters, namesakes, reviews
from bot.drives.deciding.standings import applicants
from bot.drives.message import Refusal
from bot.store.tables import (
    Account,
    Choice,
    Decision,
    Drive,
    Interview,
    Person,
    Result,
    Review,
    Selection,
    now,
)

RESULTS: tuple[Result, ...] = ("offer", "waiting", "regret")
TIME_TO_REPLY = timedelta(days=7)


def _placed(drive: Drive, *when: ColumnElement[bool]) -> ColumnElement[bool]:
    return Person.id.in_(select(Interview.candidate_id).where(Interview.published_in(drive), *when))


def _has_result(drive: Drive) -> ColumnElement[bool]:
    sent = select(Decision.candidate_id).where(Decision.current_in(drive), Decision.is_result())
    return Person.id.in_(sent)


def _has_verdict(drive: Drive) -> ColumnElement[bool]:
    judged = select(Review.candidate_id).filter_by(drive_id=drive.id, round="interview")
    return Person.id.in_(judged.where(Review.counts()))


def still_booked(session: Session, drive: Drive) -> set[int]:
    """Those whose published interview has not begun."""
    return set(session.scalars(select(Person.id).where(_placed(drive, Interview.start > now()))))


def in_the_running(drive: Drive) -> ColumnElement[bool]:
    """Those who are owed a result, or have one. Others get a rejection."""
    got_this_far = or_(
        Person.shortlisted if drive.has_shortlist else true(),
        _placed(drive),
        _has_verdict(drive),
        _has_result(drive),
    )
    return and_(applicants(drive), ~Person.rejected, got_this_far)


def is_ready(drive: Drive) -> ColumnElement[bool]:
    """No result goes to someone whose interview is to come, unless a verdict shows it was held."""
    is_over = ~_placed(drive, Interview.end > now())
    return and_(in_the_running(drive), or_(is_over, _has_verdict(drive), _has_result(drive)))


def refuse_unless_ready(session: Session, candidate: Person) -> None:
    drive, them = candidate.drive, select(Person.id).filter_by(id=candidate.id)
    if not session.scalar(them.where(in_the_running(drive))):
        raise Refusal(f"{candidate.name} is not a candidate who has reached the interviews.")
    if not session.scalar(them.where(is_ready(drive))):
        raise Refusal(f"The interview of {candidate.name} is not over yet.")


def without_result(session: Session, drive: Drive) -> list[Person]:
    untold = select(Person).where(in_the_running(drive), ~_has_result(drive))
    return list(session.scalars(untold.order_by(Person.id)))


def unchosen(session: Session, drive: Drive) -> list[Person]:
    """Those whom a result could be sent, but for whom none is chosen."""
    chosen = select(Choice.candidate_id).filter_by(drive_id=drive.id)
    others = select(Person).where(is_ready(drive), ~_has_result(drive), Person.id.not_in(chosen))
    return list(session.scalars(others.order_by(Person.id)))


def choices(session: Session, drive: Drive) -> list[Choice]:
    """Sent or not, in order."""
    few = Person.id.in_(select(Choice.candidate_id))  # or SQLite starts from every candidate
    chosen = select(Choice).join(Person).where(few, is_ready(drive))
    chosen = chosen.options(contains_eager(Choice.candidate))
    return list(session.scalars(chosen.order_by(Choice.rank, Choice.candidate_id)))


def unsent(session: Session, drive: Drive) -> dict[Result, list[Person]]:
    """Never a correction: those are made one at a time."""
    sent = decisions.all_current(session, drive)
    waiting: dict[Result, list[Person]] = {result: [] for result in RESULTS}
    for choice in choices(session, drive):
        decision = sent.get(choice.candidate_id)
        if is_open(decision) and not (decision and decision.outcome == choice.result):
            waiting[choice.result].append(choice.candidate)
    return {result: group for result, group in waiting.items() if group}


def is_open(decision: Decision | None) -> bool:
    """Whether a result can follow this without correcting it."""
    return decision is None or (decision.outcome in decisions.FOLLOWS and decision.reply is None)


def held_back(session: Session, drive: Drive, result: Result) -> set[int]:
    """Those who may be a second record of someone with another result, or with one to come."""
    same = select(Choice.candidate_id).filter_by(drive_id=drive.id, result=result)
    ahead = select(Choice.candidate_id).where(
        Choice.drive_id == drive.id, Choice.result.in_(RESULTS[: RESULTS.index(result)])
    )
    told_otherwise = _has_result(drive) & Person.id.not_in(same)
    to_come = _placed(drive, Interview.end > now())
    return namesakes.twins_of(session, drive, or_(Person.id.in_(ahead), told_otherwise, to_come))


def waiting_list(session: Session, drive: Drive) -> list[Person]:
    """Those who have been told that they wait, and still do."""
    waiting = select(Person).join(Decision, Decision.candidate_id == Person.id).join(Choice)
    still = (Decision.outcome == "waiting", Decision.reply.is_(None), Person.standing == "active")
    in_order = waiting.where(Decision.current_in(drive), *still).order_by(Choice.rank, Person.id)
    return list(session.scalars(in_order))


def places_held(session: Session, drive: Drive) -> int:
    holds = or_(Decision.reply.is_(None), Decision.reply == "accepted")
    offers = (Decision.current_in(drive), Decision.outcome == "offer", holds)
    return session.scalar(select(func.count(Decision.id)).where(*offers)) or 0


def free_places(session: Session, drive: Drive) -> int:
    """Below zero if more people hold a place than were ever offered one at once."""
    selection = session.get(Selection, drive.id)
    return selection.places - places_held(session, drive) if selection else 0


def choose_the_best(
    session: Session, drive: Drive, ranked: Sequence[int], offers: int, waiting: int
) -> None:
    """The numbers include what has been sent, and what was chosen for someone with no verdict.

    Those stay as they are. The waiting list gets offers first.
    """
    untold = set(session.scalars(select(Person.id).where(is_ready(drive), ~_has_result(drive))))
    told_to_wait = {person.id: None for person in waiting_list(session, drive)}
    queue = [*told_to_wait, *(id for id in ranked if id in untold)]
    known = {choice.candidate_id: choice for choice in choices(session, drive)}
    by_hand = Counter(known[id].result for id in (untold & known.keys()) - set(ranked))
    more = max(offers - places_held(session, drive) - by_hand["offer"], 0)
    last = _last_rank(session, drive)
    for place, id in enumerate(queue):
        waits = place < more + waiting - by_hand["waiting"] or id in told_to_wait
        choice = known.get(id) or Choice(candidate_id=id, drive_id=drive.id)
        choice.result = "offer" if place < more else "waiting" if waits else "regret"
        choice.rank = last + place + 1
        session.add(choice)


def choose(session: Session, candidate: Person, result: Result) -> None:
    """Whoever moves up from a regret joins the end of the waiting list, unless already on it."""
    choice = session.get(Choice, candidate.id)
    if choice is None:
        rank = _last_rank(session, candidate.drive) + 1
        choice = Choice(candidate_id=candidate.id, drive_id=candidate.drive_id, rank=rank)
        session.add(choice)
    elif (choice.result, result) == ("regret", "waiting"):
        is_on_it = candidate in waiting_list(session, candidate.drive)
        choice.rank = choice.rank if is_on_it else _last_rank(session, candidate.drive) + 1
    choice.result = result


def unchoose(session: Session, candidate: Person) -> None:
    session.execute(delete(Choice).filter_by(candidate_id=candidate.id))


def chosen_to_wait(session: Session, drive: Drive) -> list[Choice]:
    """The waiting list as it will be once everything is sent."""
    sent = decisions.all_current(session, drive)
    chosen = choices(session, drive)
    return [c for c in chosen if c.result == "waiting" and is_open(sent.get(c.candidate_id))]


def move_to(session: Session, candidate: Person, place: int) -> None:
    """To this place on the waiting list, counting from 1."""
    listed = chosen_to_wait(session, candidate.drive)
    ranks = [choice.rank for choice in listed]
    order = [choice for choice in listed if choice.candidate != candidate]
    order[place - 1 : place - 1] = [choice for choice in listed if choice.candidate == candidate]
    for choice, rank in zip(order, ranks, strict=True):
        choice.rank = rank


def _last_rank(session: Session, drive: Drive) -> int:
    return session.scalar(select(func.max(Choice.rank)).filter_by(drive_id=drive.id)) or 0


def wording(session: Session, drive: Drive, result: Result) -> str:
    own: str | None = decisions.selection(session, drive).wordings.get(result)
    return own or letters.WORDINGS[result]


def reword(session: Session, drive: Drive, result: Result, text: str) -> None:
    selection = decisions.selection(session, drive)
    selection.wordings = selection.wordings | {result: text}


def reply_date(session: Session, drive: Drive) -> datetime:
    """For the next offers: the one that was chosen, or else a week from today."""
    chosen = decisions.selection(session, drive).reply_by
    return chosen if chosen and chosen > now() else in_a_week(drive)


def in_a_week(drive: Drive) -> datetime:
    return reviews.end_of(drive, now().astimezone(drive.config.zone).date() + TIME_TO_REPLY)


def send(
    session: Session, candidates: Sequence[Person], result: Result, text: str, author: Account
) -> None:
    drive = candidates[0].drive
    reply_by = reply_date(session, drive) if result == "offer" else None
    known = {choice.candidate_id: choice.result for choice in choices(session, drive)}
    for candidate in candidates:
        if known.get(candidate.id) != result:
            choose(session, candidate, result)
    if not still_booked(session, drive).isdisjoint(candidate.id for candidate in candidates):
        drive.revision += 1  # they leave the planning, so the published plan needs mending
    decisions.decide(session, candidates, result, text, author, reply_by)
    selection = decisions.selection(session, drive)
    selection.places = max(selection.places, places_held(session, drive))
    selection.free_reported = free_places(session, drive)
    if result == "offer":
        selection.reply_by = None
