"""Changing one interview and disturbing no other: by its candidate, a panelist or a coordinator."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from sqlalchemy.orm import Session

from bot.drives.intake import answers
from bot.drives.message import Message, Refusal
from bot.drives.queries import snapshot
from bot.drives.queries.snapshot import Situation
from bot.drives.queues import jobs, outbox
from bot.drives.reader_clock import ReaderClock
from bot.drives.scheduling import drafts, places, versions
from bot.drives.scheduling.drafts import Proposal
from bot.drives.scheduling.versions import Difference
from bot.store.tables import Change, Draft, Drive, Interview, Person, now
from rap_core import model

OWN_MOVES = 2
TIMES_OFFERED = 3
EXPERTS_TRIED = 5


def times_for(
    session: Session, candidate: Person, wished: Sequence[model.Span] = ()
) -> list[model.Interview]:
    """The other times that a candidate may pick for themselves: `wished` ones, if any are free."""
    if not _may_move(candidate):
        return []
    today = snapshot.as_published(session, candidate.drive, now())
    most = len(today.problem.slots) if wished else TIMES_OFFERED
    free = places.choices_of_time(today, candidate.code, most)
    fitting = [place for place in free if place.span and any(map(place.span.overlaps, wished))]
    return (fitting or free)[:TIMES_OFFERED]


def why_no_times(candidate: Person) -> str:
    if not candidate.drive.config.candidates_move_themselves:
        return "In this drive, only the coordinator can move it."
    if candidate.own_moves >= OWN_MOVES:
        return "You have moved it twice, so now only the coordinator can."
    return "No other time is free for your panel."


def move_self(session: Session, interview: Interview, start: datetime) -> bool:
    """Book the time if it is still free."""
    candidate, drive = interview.candidate, interview.candidate.drive
    if not _may_move(candidate):
        return False
    today = snapshot.as_published(session, drive, now())
    place = places.place_at(today, candidate.code, start)
    if not place or place.span == interview.span:
        return False
    _publish_alone(session, candidate, interview, today, place, "own_move")
    candidate.own_moves += 1
    candidate.confirmed = True
    return True


def decline(session: Session, person: Person, interviews: list[Interview]) -> int:
    """They cannot make these. Returns for how many a stand-in was found at once."""
    drive, clock = person.drive, ReaderClock.of(person.drive, None)
    replaced, unfilled = [], []
    for interview in interviews:
        when = f"{interview.candidate.name}, {clock.span(interview.span)}"
        if person.role == "faculty" and (stand_in := _stand_in(session, person, interview)):
            replaced.append(f"{stand_in} takes the seat for {when}")
        else:
            answers.set_busy(session, person, interview.span, True)
            unfilled.append(clock.span(interview.span))
    if replaced:
        title = f"{person.name} cannot come, and has been replaced"
        outbox.tell_coordinators(session, Message(title, "\n".join(replaced)))
    for when in unfilled:
        person.confirmed = False
        jobs.ask_for_repair(session, drive, f"{person.name} cannot make {when}.")
    return len(replaced)


def on_the_table(session: Session, drive: Drive, draft: Draft | None, insist: bool) -> Situation:
    """What a coordinator's hand works on: this draft, or else the published plan."""
    if draft is None:
        return snapshot.as_published(session, drive, now(), insist)
    if draft.round != "interview":
        raise Refusal("Only a draft of the interviews can be adjusted.")
    proposal = drafts.reopen(session, draft, now())
    problem = replace(proposal.problem, earliest=now()) if insist else proposal.problem
    return Situation(problem, proposal.plan)


def propose_move(
    session: Session, candidate: Person, start: datetime, insist: bool, draft: Draft | None
) -> Proposal:
    today = on_the_table(session, candidate.drive, draft, insist)
    today = places.unpinned(today, candidate.code, time=True)
    place, pin = (
        places.place_at(today, candidate.code, start),
        model.Pin(candidate.code, start=start),
    )
    return _pinned_proposal(session, candidate.drive, today, place, pin, insist, draft)


def propose_replacement(
    session: Session,
    candidate: Person,
    leaving: Person,
    joining: Person,
    insist: bool,
    draft: Draft | None,
) -> Proposal:
    today = on_the_table(session, candidate.drive, draft, insist)
    today = places.unpinned(today, candidate.code, faculty=leaving.code)
    place = places.choices_of_panelist(today, candidate.code, leaving.code).get(joining.code)
    place = place if place and places.holds(today, place) else None
    pin = model.Pin(candidate.code, joining.code)
    return _pinned_proposal(session, candidate.drive, today, place, pin, insist, draft)


def _may_move(candidate: Person) -> bool:
    return candidate.drive.config.candidates_move_themselves and candidate.own_moves < OWN_MOVES


def _stand_in(session: Session, panelist: Person, interview: Interview) -> str | None:
    """Seat an expert in their place, and return the name."""
    drive = panelist.drive
    if not drive.config.replace_panelists:
        return None
    today = snapshot.as_published(session, drive, now())
    code = interview.candidate.code
    if model.Pin(code, panelist.code) in (replace(pin, start=None) for pin in today.problem.pins):
        answers.unpin_panelist(session, panelist, interview.candidate)
        return None  # the coordinator chose this panelist, so chooses the next
    for joining, place in places.experts_for(today, code, panelist.code, EXPERTS_TRIED).items():
        if places.holds(today, place):
            _publish_alone(session, panelist, interview, today, place, "stand_in")
            return next(f.name for f in today.problem.faculty if f.id == joining)
    return None


def _publish_alone(
    session: Session,
    person: Person,
    interview: Interview,
    today: Situation,
    place: model.Interview,
    change: Change,
) -> None:
    drive = person.drive
    was_current = drive.planned_revision == drive.revision
    answers.set_busy(session, person, interview.span, True)
    if was_current:
        drive.planned_revision = drive.revision
    difference = Difference(place.candidate, today.published.interviews[place.candidate], place)
    versions.record(session, drive, [difference], change, person.account).reported = True


def _pinned_proposal(
    session: Session,
    drive: Drive,
    today: Situation,
    place: model.Interview | None,
    pin: model.Pin,
    insist: bool,
    draft: Draft | None,
) -> Proposal:
    if place is None:
        raise Refusal("That choice is no longer free. Please look again.")
    plan = places.with_place(today.published, place)
    pins = places.pins_of(today.problem, pin.candidate, pin)
    changes = list(versions.differences(drafts.told(session, drive, today), plan.interviews))
    if draft is None:
        change: Change = "move" if pin.start else "replacement"
        revision = drive.planned_revision
        return Proposal(today.problem, plan, changes, change, drive.version, revision, insist, pins)
    before = drafts.reopen(session, draft, now())
    pins, insist = {**before.pins, **pins}, insist or before.insisted
    return replace(before, plan=plan, changes=changes, pins=pins, insisted=insist)
