"""Tapping who is away, which changes nothing until its draft is published."""

from collections.abc import Sequence
from datetime import date, datetime, time

from bot.chat import offers
from bot.chat.coordinator import planning
from bot.chat.layout import Page, on_draft, rows
from bot.chat.routes import HOME, STALE, Who, button
from bot.chat.turn import Turn
from bot.drives.intake import answers
from bot.drives.message import Button, Message, Refusal, lines, tap
from bot.drives.queries import people
from bot.drives.queries.free_times import slots_text, touched
from bot.drives.queries.premises import Premises
from bot.drives.scheduling import drafts
from bot.store.tables import Change, Draft, Person, now
from rap_core.model import Span
from rap_core.phrases import listed
from rap_core.times.clock_text import day_text

PAGE = 16
AFTERNOON = time(13)


def _days(turn: Turn) -> dict[date, Span]:
    slots = turn.drive.slots
    return {
        day: turn.clock.whole_day(held[0], slots) for day, held in turn.clock.by_day(slots).items()
    }


@button("away", Who.COORDINATOR)
def away(turn: Turn, number: int, draft: Draft | None = None) -> Message:
    """With a draft, what is chosen is supposed on top of what that draft supposes."""
    on = on_draft(draft)
    turn.expect("away", *on)
    page = Page(number, PAGE, people.size_of(turn.session, turn.drive, "faculty"))
    shown = people.labels(people.members(turn.session, turn.drive, "faculty", PAGE, page.offset))
    buttons = rows(tap(label, "away_when", person, 0, *on) for person, label in shown.items())
    text = "Tap a panelist, or type anyone's name."
    return Message("Who is away?", text, [*buttons, page.links("away", then=on), [HOME]])


def whom(turn: Turn, buttons: list[Button], draft: Draft | None = None) -> Message:
    turn.expect("away", *on_draft(draft))
    title = "Whom do you mean?" if buttons else "I found nobody of that name"
    everyone = tap("List the faculty", "away", 0, *on_draft(draft))
    return Message(title, "You can type another name.", [*rows(buttons), [everyone]])


@button("away_when", Who.COORDINATOR)
def away_when(turn: Turn, person: Person, number: int, draft: Draft | None = None) -> Message:
    on, days = (
        on_draft(draft),
        [(day, span) for day, span in _days(turn).items() if span.end > now()],
    )
    page = Page(number, PAGE // 2, len(days))
    picks = [
        [
            tap(label, "away_on", person, part.start, part.end, *on)
            for label, part in {day_text(day): span, **_halves(turn, span)}.items()
        ]
        for day, span in page.of(days)
    ]
    last = [tap("For good", "away_for_good", person, *on), tap("‹ Back", "away", 0, *on)]
    text = lines(
        "I will draft a repair. Nothing changes until you publish it.",
        f"For other hours, type /reschedule without {person.name} and the hours.",
    )
    buttons = [*picks, page.links("away_when", person, then=on), last]
    return Message(f"When is {person.name} away?", text, buttons)


def _halves(turn: Turn, day: Span) -> dict[str, Span]:
    """Offered only where the day has slots on both sides of one o'clock."""
    turning = datetime.combine(turn.clock.day(day), AFTERNOON, turn.clock.own)
    if not day.start < turning < day.end:
        return {}
    halves = {"morning": Span(day.start, turning), "afternoon": Span(turning, day.end)}
    has_both = all(any(map(half.overlaps, turn.drive.slots)) for half in halves.values())
    return halves if has_both else {}


@button("away_on", Who.COORDINATOR)
def away_on(
    turn: Turn, person: Person, start: datetime, end: datetime, draft: Draft | None = None
) -> Message | None:
    return away_during(turn, [person], [Span(start, end)], draft)


@button("away_for_good", Who.COORDINATOR)
def away_for_good(turn: Turn, person: Person, draft: Draft | None = None) -> Message | None:
    return away_during(turn, [person], [], draft)


def away_during(
    turn: Turn, absent: Sequence[Person], spans: Sequence[Span], draft: Draft | None = None
) -> Message | None:
    """Draft the plan without them at these times or, with none, for good."""
    if person := next((one for one in absent if one.standing != "active"), None):
        cause = "has not been approved" if person.standing == "waiting" else "has withdrawn already"
        raise Refusal(f"{person.name} {cause}.", tap("More about them", "card", person))
    if draft is None and _is_reading_applications(turn):
        return _without_a_plan(turn, absent, spans)
    ids = tuple(dict.fromkeys(one.id for one in absent))
    timed = tuple((id, span) for id in ids for span in spans)
    premises = Premises(away=timed) if spans else Premises(leaving=ids)
    return _suppose(turn, premises, draft)


def _is_reading_applications(turn: Turn) -> bool:
    """Then a draft would give every applicant an interview, and publishing it would tell them."""
    drive = turn.drive
    return bool(drive.review_version) and not (drive.has_shortlist or drive.version)


def _without_a_plan(turn: Turn, absent: Sequence[Person], spans: Sequence[Span]) -> Message:
    labels = people.labels(absent)
    names, kept = listed(labels.values()), "There is no plan to mend yet."
    if spans:
        when = slots_text(turn.clock, turn.drive.slots, touched(turn.drive.slots, spans))
        mark = offers.hold(turn, "away", ids=[p.id for p in absent], spans=offers.packed(spans))
        buttons = [[tap("Yes, save it", "note_away", mark), tap("No", "home")]]
        return Message("Is this right?", lines(f"{names} cannot come: {when}", kept), buttons)
    yes = [tap(f"Yes, withdraw {label}", "withdraw", p).below() for p, label in labels.items()]
    text = f"{kept} The answers are kept, so you can undo this."
    return Message(f"Withdraw {names}?", text, rows([*yes, tap("No", "home")], 1))


@button("note_away", Who.COORDINATOR)
def note_away(turn: Turn, mark: int) -> Message | None:
    held = offers.take(turn, "away", mark)
    absent = [person for id in held["ids"] if (person := turn.session.get(Person, id))]
    spans = offers.unpacked(held["spans"])
    if not absent:
        raise Refusal(STALE, HOME)
    if not _is_reading_applications(turn):
        return away_during(turn, absent, spans)
    for person in absent:
        for span in spans:
            answers.set_busy(turn.session, person, span, True)
    return Message(text=f"Saved, for {listed(people.labels(absent).values())}.", buttons=[[HOME]])


@button("both_drafts", Who.COORDINATOR)
def both_drafts(turn: Turn, draft: Draft, other: Draft) -> Message | None:
    return _suppose(turn, Premises.read(other.premises), draft)


def _suppose(turn: Turn, premises: Premises, draft: Draft | None) -> Message | None:
    if not turn.drive.version:  # the only plan there is to take them out of
        draft = draft or next(iter(drafts.waiting(turn.session, turn.drive)), None)
    if draft and draft.change != "undo":
        premises = Premises.read(draft.premises).and_also(premises)
    change: Change = "repair" if turn.drive.version else "plan"
    insist, pins = (draft.insisted, draft.pins) if draft else (False, None)
    return planning.begin(turn, change, "interview", insist, premises, pins)
