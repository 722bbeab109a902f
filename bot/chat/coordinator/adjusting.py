"""A coordinator's own hand on one interview: moving it, replacing a panelist, and pins."""

from datetime import datetime

from bot.chat.coordinator import draft_text
from bot.chat.layout import Page, only_if, rows
from bot.chat.routes import HOME, STALE, Who, button, typed
from bot.chat.turn import Turn
from bot.drives.intake import answers
from bot.drives.message import Message, Refusal, lines, tap
from bot.drives.queries import people, snapshot
from bot.drives.scheduling import drafts, moves
from bot.drives.scheduling.drafts import Proposal
from bot.store.tables import Person, now
from rap_core.explain import why
from rap_core.phrases import count

PAGE = 16
MOST_TIMES = 200


@button("move", Who.COORDINATOR)
def move(turn: Turn, candidate: Person, insist: bool, number: int) -> Message:
    _refuse_unless_candidate(candidate)
    today = snapshot.interview_round(turn.session, turn.drive, now(), insist)
    if all(planned.id != candidate.code for planned in today.problem.candidates):
        cause = "has given no topics" if candidate.awaits_interview else "is not on the shortlist"
        raise Refusal(f"{candidate.name} {cause}, so is in no plan.")
    places = moves.choices_of_time(today, candidate, MOST_TIMES)
    spans = sorted(place.span for place in places if place.span)
    page = Page(number, PAGE, len(spans))
    offers = [
        tap(turn.clock.brief(s), "move_to", candidate, s.start, insist) for s in page.of(spans)
    ]
    sooner = only_if(
        not insist and _has_short_notice(turn),
        tap("Allow short notice", "move", candidate, True, 0),
    )
    buttons = [
        *rows(offers, 2),
        page.links("move", candidate, insist),
        *rows([sooner, tap("‹ Back", "card", candidate)]),
    ]
    if not spans:
        title = f"No other time is free for {candidate.name}"
        notice = f", or giving under {turn.drive.config.notice_hours:g} hours' notice"
        return Message(
            title, f"Not without moving someone else{notice if sooner else ''}.", buttons
        )
    text = f"These disturb no other candidate. Times are in {turn.clock.offset(spans[0])}."
    return Message(f"A new time for {candidate.name}", text, buttons)


@button("move_to", Who.COORDINATOR)
def move_to(turn: Turn, candidate: Person, start: datetime, insist: bool) -> Message:
    _refuse_unless_candidate(candidate)
    return _drafted(turn, moves.propose_move(turn.session, candidate, start, insist))


@button("replace", Who.COORDINATOR)
def replace_whom(turn: Turn, candidate: Person) -> Message:
    _refuse_unless_candidate(candidate)
    panel = moves.next_interview(turn.session, candidate).panel
    buttons = [tap(panelist.name, "replace_with", candidate, panelist, False) for panelist in panel]
    title = f"Who leaves the panel of {candidate.name}?"
    return Message(title, "", rows([*buttons, tap("‹ Back", "card", candidate)], 1))


@button("replace_with", Who.COORDINATOR)
def replace_with(turn: Turn, candidate: Person, leaving: Person, insist: bool) -> Message:
    _refuse_unless_candidate(candidate)
    today = snapshot.interview_round(turn.session, turn.drive, now(), insist)
    ids = people.by_code(turn.session, turn.drive, "faculty")
    names = {faculty.id: faculty.name for faculty in today.problem.faculty}
    offers = []
    for code, place in list(moves.choices_of_panelist(today, candidate, leaving).items())[:PAGE]:
        shared = count(len(why(today.problem, place).brings[code]), "shared topic")
        label = f"{names[code]}: {shared}"
        offers.append(tap(label, "replace_by", candidate, leaving, ids[code], insist))
    sooner = only_if(
        not insist and _has_short_notice(turn),
        tap("Allow short notice", "replace_with", candidate, leaving, True),
    )
    text = "These are free then, best first." if offers else "Nobody else can sit at that time."
    buttons = rows([*offers, sooner, tap("‹ Back", "card", candidate)], 1)
    return Message(f"Who takes the seat of {leaving.name}?", text, buttons)


@button("replace_by", Who.COORDINATOR)
def replace_by(
    turn: Turn, candidate: Person, leaving: Person, joining: Person, insist: bool
) -> Message:
    _refuse_unless_candidate(candidate)
    proposal = moves.propose_replacement(turn.session, candidate, leaving, joining, insist)
    return _drafted(turn, proposal)


@button("pins", Who.COORDINATOR)
@typed("pins", Who.COORDINATOR)
def pins(turn: Turn, candidate: Person) -> Message:
    _refuse_unless_candidate(candidate)
    turn.expect("pins", candidate)
    pinned = answers.pins_of(turn.session, candidate)
    names = people.names_of(turn.session, (pin.faculty_id for pin in pinned if pin.faculty_id))
    found = people.labels(people.find(turn.session, turn.drive, turn.text, "faculty"))
    text = lines(
        *(f"📌 {name}" for name in names.values()),
        *(f"📌 {turn.clock.moment(pin.start)}" for pin in pinned if pin.start),
        "Every plan keeps to a pin. To pin a panelist, type their name.",
        bool(turn.text and not found) and "I found no faculty of that name.",
    )
    buttons = [
        *(tap(f"Pin {label}", "pin_panelist", candidate, who) for who, label in found.items()),
        only_if(turn.drive.slots, tap("Pin a time", "pin_when", candidate, 0)),
        only_if(pinned, tap("Remove the pins", "unpin", candidate)),
        tap("‹ Back", "card", candidate),
    ]
    return Message(f"Pins for {candidate.name}", text, rows(buttons, 1))


@button("pin_panelist", Who.COORDINATOR)
def pin_panelist(turn: Turn, candidate: Person, faculty: Person) -> Message:
    if faculty.role != "faculty":
        raise Refusal(STALE, HOME)
    answers.pin_panelist(turn.session, candidate, faculty)
    return pins(turn, candidate)


@button("pin_when", Who.COORDINATOR)
def pin_when(turn: Turn, candidate: Person, number: int) -> Message:
    free = [s for s in turn.drive.slots if s.start > now() and not answers.is_busy(candidate, s)]
    page = Page(number, PAGE, len(free))
    offers = [
        tap(turn.clock.brief(slot), "pin_time", candidate, slot.start) for slot in page.of(free)
    ]
    text = f"Times are in {turn.clock.offset(free[0])}." if free else "They are free at no time."
    buttons = [
        *rows(offers, 2),
        page.links("pin_when", candidate),
        [tap("‹ Back", "pins", candidate)],
    ]
    return Message(f"Pin {candidate.name} to when?", text, buttons)


@button("pin_time", Who.COORDINATOR)
def pin_time(turn: Turn, candidate: Person, start: datetime) -> Message:
    if all(slot.start != start for slot in turn.drive.slots):
        raise Refusal(STALE, HOME)
    answers.pin_time(turn.session, candidate, start)
    return pins(turn, candidate)


@button("unpin", Who.COORDINATOR)
def unpin(turn: Turn, candidate: Person) -> Message:
    answers.unpin(turn.session, candidate)
    return pins(turn, candidate)


def _drafted(turn: Turn, proposal: Proposal) -> Message:
    if not proposal.changes:
        raise Refusal("That is how it is already.", HOME)
    draft = drafts.keep(turn.session, turn.drive, proposal)
    return draft_text.of(
        turn.session, turn.drive, draft, proposal, ["Once published, this stays pinned."]
    )


def _has_short_notice(turn: Turn) -> bool:
    return any(now() < slot.start < now() + turn.drive.config.notice for slot in turn.drive.slots)


def _refuse_unless_candidate(person: Person) -> None:
    if person.role != "candidate":
        raise Refusal(STALE, HOME)
