"""/find and /why: one person's card, and what a coordinator can do from it."""

from collections.abc import Callable, Iterator

from sqlalchemy import select

from bot.chat.coordinator import panel_text, scoring
from bot.chat.layout import only_if, rows
from bot.chat.participant.summary import answers_text
from bot.chat.routes import HOME, MEND, Who, button, command, typed
from bot.chat.turn import Turn
from bot.drives.intake import answers, handover
from bot.drives.message import Button, Message, Refusal, lines, tap
from bot.drives.notices import parcels, plan_notices
from bot.drives.queries import agenda, people
from bot.drives.queries.agenda import Appointment
from bot.drives.scheduling import drafts, happenings
from bot.store.tables import Draft, Notice, Person
from rap_core.phrases import count

INTERVIEWS_SHOWN = 12
CONFIRMATIONS = {True: "Has confirmed.", False: "Cannot come.", None: "Has not confirmed."}


@command("find", Who.COORDINATOR, "Someone's answers and interviews")
@button("find", Who.COORDINATOR)
@typed("find", Who.COORDINATOR)
def find(turn: Turn) -> Message:
    return _look_up(turn, "find", "card", card)


@command("why", Who.COORDINATOR, "Why a candidate has their panel")
@typed("why", Who.COORDINATOR)
def why_named(turn: Turn) -> Message:
    return _look_up(turn, "why", "why", why)


def _look_up(
    turn: Turn, question: str, route: str, view: Callable[[Turn, Person], Message]
) -> Message:
    found = people.find(turn.session, turn.drive, turn.text)
    if len(found) == 1:
        return view(turn, found[0])
    turn.expect(question)
    title = "Whom do you mean?" if found else "I found nobody of that name" if turn.text else "Who?"
    buttons = [tap(f"{label}, {p.role}", route, p) for p, label in people.labels(found).items()]
    return Message(title, "Type a name, an id or an e-mail address.", [*rows(buttons, 1), [HOME]])


@button("card", Who.COORDINATOR)
def card(turn: Turn, person: Person) -> Message:
    entries = agenda.appointments_of(turn.session, person)
    missed = happenings.missed_by(turn.session, person)
    draft = next(iter(drafts.waiting(turn.session, turn.drive)), None)
    drafted = drafts.appointments_in(turn.session, draft, person) if draft else entries
    if missed:
        held = f"Their interview on {turn.clock.span(missed.span)} did not take place."
        held += " They are marked absent." if missed.missed == "absent" else ""
    elif person.left_out and not entries:
        held = f"Left out: {person.left_out}"
    else:
        held = _interviews(turn, person, entries)
    if draft and (drafted != entries or not turn.drive.version):
        in_draft = f"In the draft: {_interviews(turn, person, drafted)}"
        held = f"{held}\n\n{in_draft}" if turn.drive.version else in_draft
    facts = lines(*_facts(turn, person, bool(entries)))
    text = f"{facts}\n\n{answers_text(turn, person)}\n\n{held}"
    text = f"{text}\n\n{lines(*scoring.card_lines(turn, person))}".strip()
    buttons = [
        *(happenings.next_steps(missed) if missed else []),
        *rows(_in_the_draft(turn, person, draft, bool(drafted)) if draft else [], 2),
        *rows(scoring.card_buttons(turn, person), 2),
        *rows(_actions(turn, person, bool(entries)), 2),
        [HOME],
    ]
    return Message(people.label(turn.session, person), text, buttons)


def _interviews(turn: Turn, person: Person, entries: list[Appointment]) -> str:
    if not entries:
        return "No interview."
    names = people.told_apart(turn.session, (id for e in entries for id in (e.candidate, *e.panel)))
    if person.role == "candidate":
        place = plan_notices.place_and_panel(names, entries[0])
        return f"{turn.clock.span(entries[0].span)}\n{place}"
    first = plan_notices.agenda_text(turn.clock, names, entries[:INTERVIEWS_SHOWN])
    more = "…" if len(entries) > INTERVIEWS_SHOWN else ""
    return f"{count(len(entries), 'interview')}:{first}{more}"


def _in_the_draft(turn: Turn, person: Person, draft: Draft, is_placed: bool) -> list[Button | None]:
    """Before anything is published, the draft is the only plan, and need not be named."""
    there = " in the draft" if turn.drive.version else ""
    may = person.awaits_interview and not happenings.begun(turn.session, person)
    move = "Move" if is_placed else "Give a time"
    return [
        only_if(may, tap(move + there, "move", person, False, 0, draft)),
        only_if(
            may and is_placed, tap(f"Replace{there or ' a panelist'}", "replace", person, draft)
        ),
        only_if(may and is_placed and not there, tap("Why this panel", "why", person)),
        only_if(
            not there and person.standing == "active",
            tap("Mark away", "away_when", person, 0, draft),
        ),
        tap("See the draft", "show_draft", draft),
    ]


def _facts(turn: Turn, person: Person, has_interviews: bool) -> Iterator[str]:
    role = "Faculty, a lead" if person.lead else person.role.capitalize()
    has_own_id = person.imported and person.code != person.email
    yield ", ".join(filter(None, (role, f"id {person.code}" if has_own_id else "", person.email)))
    yield person.dossier
    if person.leaving:
        yield "Has asked to be erased."
    if person.standing != "active":
        yield "Waiting for approval." if person.standing == "waiting" else "Has withdrawn."
    elif person.step != "done":
        yield "Has not finished answering."
    parked = select(Notice.parked).where(Notice.person_id == person.id, Notice.parked > "")
    if reason := turn.session.scalar(parked.limit(1)):
        yield f"Not told: {reason}."
    elif person.account is None or person.account.unreachable:
        yield f"Not in the chat: {parcels.why_unreachable(person)}."
    if has_interviews:
        yield CONFIRMATIONS[person.confirmed]
    if turn.drive.has_shortlist and person.role == "candidate":
        yield "On the shortlist." if person.shortlisted else "Not on the shortlist."


def _actions(turn: Turn, person: Person, has_interviews: bool) -> list[Button | None]:
    if person.leaving:
        return [tap("Erase", "erase_record", person.id, False), handover.owner_button(person)]
    if person.standing == "waiting":
        return [tap("Approve", "approve", person, True), tap("Decline", "approve", person, False)]
    identity = (
        handover.link_button(person) if person.imported else tap("Merge", "merge_whom", person)
    )
    if person.standing == "withdrawn":
        return [tap("Take them back", "rejoin", person), identity]
    for_their_role = _for_candidate if person.role == "candidate" else _for_faculty
    return [
        only_if(turn.drive.is_outdated, MEND),
        *for_their_role(turn, person, has_interviews),
        only_if(turn.drive.version, tap("Mark away", "away_when", person, 0)),
        tap("Write to them", "write_to", person),
        tap("Change answers", "answers", person),
        identity,
    ]


def _for_candidate(turn: Turn, person: Person, is_placed: bool) -> list[Button | None]:
    if begun := happenings.begun(turn.session, person):
        return [
            tap("Did not take place", "missed", person, begun.start),
            tap("Who sat", "who_sat", person),
            tap("Why this panel", "why", person),
            tap("Write to the panel", "write", "panel", begun),
        ]
    move = tap("Move" if is_placed else "Give a time", "move", person, False, 0)
    is_missed = happenings.missed_by(turn.session, person)
    return [
        only_if(
            person.drive.version and (is_placed or person.awaits_interview) and not is_missed, move
        ),
        only_if(is_placed, tap("Replace a panelist", "replace", person)),
        only_if(is_placed, tap("Why this panel", "why", person)),
        *(
            tap("Write to the panel", "write", "panel", interview)
            for interview in agenda.interviews_of(turn.session, person)
        ),
        tap("Pins", "pins", person),
    ]


def _for_faculty(turn: Turn, person: Person, has_interviews: bool) -> list[Button | None]:
    return [
        only_if(has_interviews, tap("Agenda", "agenda", person, 0)),
        only_if(
            person.groups or person.drive.config.each_panel_needs, tap("Groups", "groups", person)
        ),
        tap("Not a lead" if person.lead else "Make a lead", "lead", person, not person.lead),
    ]


@button("why", Who.COORDINATOR)
def why(turn: Turn, person: Person) -> Message:
    if person.role != "candidate":
        raise Refusal(
            f"{person.name} is faculty. /why is about a candidate.",
            tap("More about them", "card", person),
        )
    panel, source = drafts.latest_panel(turn.session, person)
    back = [[tap("More about them", "card", person), HOME]]
    if isinstance(panel, str):
        return Message(f"{person.name} has no panel {source}", panel, back)
    text = panel_text.of(turn, person, panel)
    return Message(f"The panel of {person.name} {source}", text, back)


@button("lead", Who.COORDINATOR)
def lead(turn: Turn, person: Person, is_lead: bool) -> Message:
    if person.role == "faculty":
        answers.set_lead(person, is_lead)
    screen = card(turn, person)
    return screen.adding("While anyone is a lead, every panel gets one.") if is_lead else screen
