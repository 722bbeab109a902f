"""A coordinator's own hand on one interview, in the published plan or in a draft."""

from datetime import datetime

from bot.chat.coordinator import draft_text, panel_text
from bot.chat.layout import Page, on_draft, only_if, rows
from bot.chat.routes import HOME, STALE, Who, button
from bot.chat.turn import Turn
from bot.drives.message import Message, Refusal, tap
from bot.drives.queries import people
from bot.drives.scheduling import drafts, moves, places
from bot.drives.scheduling.drafts import Proposal
from bot.store.tables import Draft, Person, now
from rap_core.matching.reasons import reasons

PAGE = 16
MOST_TIMES = 200


@button("move", Who.COORDINATOR)
def move(
    turn: Turn, candidate: Person, insist: bool, number: int, draft: Draft | None = None
) -> Message:
    refuse_unless_candidate(candidate)
    today, on = moves.on_the_table(turn.session, turn.drive, draft, insist), on_draft(draft)
    if all(planned.id != candidate.code for planned in today.problem.candidates):
        cause = "is in no plan" if candidate.awaits_interview else "is not to be interviewed"
        raise Refusal(f"{candidate.name} {cause}.", tap("More about them", "card", candidate))
    if any(held.candidate == candidate.code for held in today.problem.held):
        text = f"The interview of {candidate.name} has begun, or waits for a stand-in."
        raise Refusal(text, tap("More about them", "card", candidate))
    unpinned = places.unpinned(today, candidate.code, time=True)
    found = places.choices_of_time(unpinned, candidate.code, MOST_TIMES)
    spans = sorted(place.span for place in found if place.span)
    page = Page(number, PAGE, len(spans))
    offers = [
        tap(turn.clock.brief(s), "move_to", candidate, s.start, insist, *on) for s in page.of(spans)
    ]
    sooner = only_if(
        not insist and _has_short_notice(turn),
        tap("Allow short notice", "move", candidate, True, 0, *on),
    )
    buttons = [
        *rows(offers, 2),
        page.links("move", candidate, insist, then=on),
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
def move_to(
    turn: Turn, candidate: Person, start: datetime, insist: bool, draft: Draft | None = None
) -> Message:
    refuse_unless_candidate(candidate)
    return _drafted(turn, moves.propose_move(turn.session, candidate, start, insist, draft), draft)


@button("replace", Who.COORDINATOR)
def replace_whom(turn: Turn, candidate: Person, draft: Draft | None = None) -> Message:
    refuse_unless_candidate(candidate)
    today = moves.on_the_table(turn.session, turn.drive, draft, False)
    interview = today.published.interviews.get(candidate.code)
    if not (interview and interview.span and interview.span.start > now()):
        raise Refusal("There is no interview to come, so there is nothing to change.")
    ids = people.by_code(turn.session, turn.drive, "faculty")
    panel = [turn.session.get_one(Person, ids[code]) for code in interview.panel if code in ids]
    buttons = [
        tap(label, "replace_with", candidate, panelist, False, *on_draft(draft))
        for panelist, label in people.labels(panel).items()
    ]
    title = f"Who leaves the panel of {candidate.name}?"
    return Message(title, "", rows([*buttons, tap("‹ Back", "card", candidate)], 1))


@button("replace_with", Who.COORDINATOR)
def replace_with(
    turn: Turn, candidate: Person, leaving: Person, insist: bool, draft: Draft | None = None
) -> Message:
    refuse_unless_candidate(candidate)
    today, on = moves.on_the_table(turn.session, turn.drive, draft, insist), on_draft(draft)
    ids = people.by_code(turn.session, turn.drive, "faculty")
    names = {faculty.id: faculty.name for faculty in today.problem.faculty}
    choices, offers = places.choices_of_panelist(today, candidate.code, leaving.code), []
    for code, reason in reasons(today.problem, candidate.code, list(choices)[:PAGE]).items():
        label = f"{names[code]}: {panel_text.briefly(reason)}"
        offers.append(tap(label, "replace_by", candidate, leaving, ids[code], insist, *on))
    sooner = only_if(
        not insist and _has_short_notice(turn),
        tap("Allow short notice", "replace_with", candidate, leaving, True, *on),
    )
    text = "These are free then, best first." if offers else "Nobody else can sit at that time."
    buttons = rows([*offers, sooner, tap("‹ Back", "card", candidate)], 1)
    return Message(f"Who takes the seat of {leaving.name}?", text, buttons)


@button("replace_by", Who.COORDINATOR)
def replace_by(
    turn: Turn,
    candidate: Person,
    leaving: Person,
    joining: Person,
    insist: bool,
    draft: Draft | None = None,
) -> Message:
    refuse_unless_candidate(candidate)
    proposal = moves.propose_replacement(turn.session, candidate, leaving, joining, insist, draft)
    return _drafted(turn, proposal, draft)


def refuse_unless_candidate(person: Person) -> None:
    if person.role != "candidate":
        raise Refusal(STALE, HOME)


def _drafted(turn: Turn, proposal: Proposal, draft: Draft | None) -> Message:
    if not proposal.changes and draft is None:
        raise Refusal("That is how it is already.", HOME)
    draft = drafts.keep(turn.session, turn.drive, proposal, draft)
    remark = ["Once published, your choice stays pinned."]
    return draft_text.of(turn.session, turn.drive, draft, proposal, remark)


def _has_short_notice(turn: Turn) -> bool:
    return any(now() < slot.start < now() + turn.drive.config.notice for slot in turn.drive.slots)
