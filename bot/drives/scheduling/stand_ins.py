"""A seat that falls empty too late for a repair: free experts are asked, and the first takes it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.drives.intake import answers
from bot.drives.message import Message, Refusal, checksum, lines, tap
from bot.drives.notices.kinds import each_sweep, words
from bot.drives.queries import people, snapshot
from bot.drives.queries.premises import Premises
from bot.drives.queries.snapshot import Situation
from bot.drives.queues import jobs, outbox
from bot.drives.reader_clock import ReaderClock
from bot.drives.scheduling import places, versions
from bot.drives.scheduling.versions import Difference
from bot.store.tables import Drive, Interview, Person, now
from rap_core.model import Plan
from rap_core.phrases import count

MOST_ASKED = 4
MOST_SHOWN = 10
PATIENCE = timedelta(minutes=30)
"""How long the experts have before the coordinator is offered something else."""
LAST_CALL = timedelta(minutes=10)
"""Or until this long before the interview, if that is sooner."""


@dataclass(frozen=True)
class Vacancy:
    """By their codes."""

    candidate: str
    absent: str
    experts: tuple[str, ...]


def rescued(
    session: Session, drive: Drive, today: Situation, premises: Premises
) -> tuple[Situation, Premises]:
    """Keep each such interview at its time: to ask for a stand-in, or else to go one short."""
    earliest, ids = today.problem.earliest, people.by_code(session, drive, "candidate")
    held = {interview.candidate for interview in today.problem.held}
    soon = [
        code
        for code, one in today.published.interviews.items()
        if code not in held and one.span and earliest and one.span.start < earliest
    ]
    if premises.rescue == "move" or not soon:
        return today, premises
    asked = {i.candidate.code: i.vacancy or {} for i in unfilled(session, drive)}
    pinned = {(pin.candidate, pin.faculty) for pin in today.problem.pins}
    asking, short = [], {}
    for vacancy in _vacancies(today, soon):
        code, old = vacancy.candidate, today.published.interviews[vacancy.candidate]
        may_go_short = (
            code not in today.problem.short_panels and (code, vacancy.absent) not in pinned
        )
        if premises.rescue == "ask" and vacancy.experts and not asked.get(code, {}).get("lapsed"):
            asking.append(code)
        elif may_go_short and len(old.panel) == today.problem.rules.panel_size > 1:
            short[code] = replace(old, panel=tuple(f for f in old.panel if f != vacancy.absent))
    plan = Plan({**today.published.interviews, **short}, today.published.left_out)
    problem = replace(today.problem, short_panels=today.problem.short_panels.union(short))
    problem = snapshot.holding(problem, plan, asking)
    waiting, shortened = (tuple(ids[code] for code in codes) for codes in (asking, short))
    return Situation(problem, plan), replace(premises, asking=waiting, short=shortened)


def open_in(
    session: Session, drive: Drive, draft: Situation, premises: Premises, at: datetime
) -> list[Vacancy]:
    """The seats for which this draft asks, each with the experts who are free under it."""
    if not premises.asking:
        return []
    codes = set(session.scalars(select(Person.code).where(Person.id.in_(premises.asking))))
    begun = (
        i for i in draft.problem.held if i.candidate not in codes or (i.span and i.span.start <= at)
    )
    problem = replace(draft.problem, held=tuple(begun))
    return list(_vacancies(Situation(problem, draft.published), sorted(codes)))


def _vacancies(today: Situation, codes: Sequence[str]) -> Iterator[Vacancy]:
    """Those of these interviews that lack one panelist, and nothing else."""
    at_once = replace(today, problem=replace(today.problem, earliest=None))
    candidates = {candidate.id: candidate for candidate in today.problem.candidates}
    faculty = {member.id: member for member in today.problem.faculty}
    for code in codes:
        one = today.published.interviews.get(code)
        if one and one.span and one.slot is not None and candidates[code].is_free(one.span):
            absent = [f for f in one.panel if f not in faculty or not faculty[f].is_free(one.span)]
            if len(absent) == 1:
                experts = places.experts_for(at_once, code, absent[0], MOST_ASKED)
                yield Vacancy(code, absent[0], tuple(experts))


def ask(session: Session, drive: Drive, vacancies: Sequence[Vacancy]) -> None:
    """One message for each expert, however many seats they could take. Nobody is asked twice."""
    if not vacancies:
        return
    faculty, newly_asked = people.by_code(session, drive, "faculty"), set()
    published = select(Interview).join(Interview.candidate).where(Interview.published_in(drive))
    for vacancy in vacancies:
        interview = session.scalars(published.where(Person.code == vacancy.candidate)).one()
        before = interview.vacancy or {"asked": [], "declined": []}
        experts = {faculty[code] for code in vacancy.experts}
        newly_asked |= experts.difference(before["asked"])
        interview.vacancy = before | {
            "absent": faculty[vacancy.absent],
            "asked": sorted(experts.union(before["asked"])),
            "since": now().timestamp(),
        }
    for id in sorted(newly_asked):
        outbox.owe(session, session.get_one(Person, id), "stand_in", {})


def offered_to(session: Session, expert: Person) -> list[Interview]:
    return [
        interview
        for interview in unfilled(session, expert.drive)
        if interview.vacancy and expert.id in interview.vacancy["asked"]
        if expert.id not in interview.vacancy["declined"]
    ]


@words("stand_in")
def request(session: Session, expert: Person, _: dict[str, Any]) -> Message | None:
    clock, seats = ReaderClock.for_person(expert), offered_to(session, expert)[:MOST_SHOWN]
    if not seats or expert.standing != "active":
        return None
    text = lines(
        "A panelist cannot come. The first to accept takes the seat.\n",
        *(f"{clock.span(i.span)}: {i.candidate.name}, {i.room}".rstrip(", ") for i in seats),
    )
    buttons = [[tap(f"I can sit at {clock.brief(i.span)}", "stand_in", i)] for i in seats]
    if len(seats) > 1:
        buttons.insert(0, [tap(f"I can sit in all {len(seats)}", "stand_in_all", digest(seats))])
    buttons.append([tap("I cannot", "no_stand_in")])
    return Message(f"Can you stand in for {count(len(seats), 'interview')}?", text, buttons)


def digest(seats: Sequence[Interview]) -> int:
    return checksum([seat.id for seat in seats[:MOST_SHOWN]])


def accept(session: Session, expert: Person, seats: Sequence[Interview]) -> list[Interview]:
    """Seat them wherever they still can sit, and return those interviews."""
    drive, offered = expert.drive, offered_to(session, expert)
    today = snapshot.as_published(session, drive, now(), insist=True)
    changes, taken = [], []
    pins: dict[str, list[list[Any]]] = {}
    for seat in seats:
        absent = seat.vacancy and session.get(Person, seat.vacancy["absent"])
        if seat not in offered or not absent:
            continue
        code = seat.candidate.code
        freed = places.unpinned(today, code, faculty=absent.code)
        place = places.choices_of_panelist(today, code, absent.code).get(expert.code)
        if place and places.holds(freed, place):
            changes.append(Difference(code, today.published.interviews[code], place))
            pins |= places.pins_of(freed.problem, code)
            today = Situation(freed.problem, places.with_place(today.published, place))
            taken.append(seat)
    if not taken:
        raise Refusal("Thank you. That seat has been filled, or you are no longer free for it.")
    versions.record(session, drive, changes, "stand_in", expert.account, pins).reported = True
    clock = ReaderClock.of(drive, None)
    text = lines(*(f"{seat.candidate.name}, {clock.span(seat.span)}" for seat in taken))
    outbox.tell_coordinators(session, Message(f"{expert.name} stands in", text))
    return taken


def decline(session: Session, expert: Person) -> None:
    for seat in offered_to(session, expert):
        if vacancy := seat.vacancy:
            seat.vacancy = vacancy | {"declined": [*vacancy["declined"], expert.id]}
    _offer_another_way(session, expert.drive)


@each_sweep
def _offer_another_way(session: Session, drive: Drive) -> None:
    """Once all have declined or time is short. An expert can still accept after that."""
    for seat in unfilled(session, drive):
        if (vacancy := seat.vacancy) and not vacancy.get("lapsed"):
            since = datetime.fromtimestamp(vacancy["since"], UTC)
            is_due = now() >= min(since + PATIENCE, seat.start - LAST_CALL)
            if is_due or set(vacancy["asked"]) <= set(vacancy["declined"]):
                seat.vacancy = vacancy | {"lapsed": True}
                reason = f"Nobody has agreed to stand in at the interview of {seat.candidate.name}."
                jobs.ask_for_repair(session, drive, reason)


def unfilled(session: Session, drive: Drive) -> list[Interview]:
    """The interviews to come for which stand-ins were asked, unless the panelist is back."""
    to_come = select(Interview).where(Interview.published_in(drive), Interview.start > now())
    asked = to_come.where(Interview.vacancy.is_not(None)).order_by(Interview.start, Interview.id)
    return [
        interview
        for interview in session.scalars(asked)
        for panelist in interview.panel
        if interview.vacancy and panelist.id == interview.vacancy["absent"]
        if panelist.standing != "active" or answers.is_busy(panelist, interview.span)
    ]
