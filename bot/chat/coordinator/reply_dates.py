"""The last day to answer: for the next offers, or for one that is out."""

from datetime import datetime, timedelta

from bot.chat.coordinator import offering, outcome_card
from bot.chat.coordinator.setting_table import days_ahead
from bot.chat.layout import rows
from bot.chat.routes import LARGEST_ROW_ID, Who, button, typed
from bot.chat.turn import Turn
from bot.drives.deciding import decisions, offers, reviews
from bot.drives.message import Argument, Button, Message, Refusal, lines, tap
from bot.drives.queries import people
from bot.store.tables import Decision, Person, now
from rap_core.times.clock_text import day_text

DAYS_OFFERED = (2, 3, 7, 14)
HINT = "Tap or type a day, such as 20 June. They have until the end of it."


@button("reply_date", Who.COORDINATOR)
def ask(turn: Turn, candidate_id: int) -> Message:
    """The id is 0 for a batch of offers."""
    turn.expect("reply_date", candidate_id)
    buttons = [
        *_days(turn, now(), "reply_by", candidate_id),
        [tap("‹ Back", "reply_by", candidate_id, 0)],
    ]
    return Message("By when should they answer?", HINT, buttons)


@typed("reply_date", Who.COORDINATOR)
def typed_date(turn: Turn, candidate_id: int) -> Message:
    return set_date(turn, candidate_id, _typed_day(turn))


@button("reply_by", Who.COORDINATOR)
def set_date(turn: Turn, candidate_id: int, until: datetime) -> Message:
    if until > now():
        decisions.selection(turn.session, turn.drive).reply_by = until
    candidate = turn.session.get(Person, min(candidate_id, LARGEST_ROW_ID))
    if candidate is None or candidate.drive is not turn.drive:
        return offering.preview(turn, "offer")
    return offering.preview_one(turn, candidate, "offer")


@button("more_time", Who.COORDINATOR)
def more_time(turn: Turn, offer: Decision) -> Message:
    outcome_card.refuse_unless_offered(turn, offer)
    turn.expect("more_time", offer)
    turn.remember(extension_seen=_state(turn, offer))
    text = lines(
        *outcome_card.told(turn, offer),
        f"{HINT} I will tell them.",
        outcome_card.overbooks(turn, offer),
    )
    days = _days(turn, max(now(), offer.reply_by or now()), "extend", offer)
    title = f"By when should {people.label(turn.session, offer.candidate)} answer?"
    return Message(title, text, [*days, [tap("‹ Back", "result", offer.candidate)]])


@typed("more_time", Who.COORDINATOR)
def typed_extension(turn: Turn, offer: Decision) -> Message:
    return extend(turn, offer, _typed_day(turn))


@button("extend", Who.COORDINATOR)
def extend(turn: Turn, offer: Decision, until: datetime) -> Message:
    outcome_card.refuse_unless_offered(turn, offer)
    if until <= now() or turn.account.memo.get("extension_seen") != _state(turn, offer):
        return more_time(turn, offer).adding("This has changed since, so please choose again.")
    offers.extend(turn.session, offer, until)
    return outcome_card.card(turn, offer.candidate)


def _state(turn: Turn, offer: Decision) -> list[object]:
    return [offer.id, offer.reply, str(offer.reply_by), outcome_card.overbooks(turn, offer)]


def _days(turn: Turn, after: datetime, route: str, about: Argument) -> list[list[Button]]:
    first = after.astimezone(turn.drive.config.zone).date()
    days = (first + timedelta(days=n) for n in DAYS_OFFERED)
    return rows(tap(day_text(day), route, about, reviews.end_of(turn.drive, day)) for day in days)


def _typed_day(turn: Turn) -> datetime:
    """The text is used up, so that the preview which follows does not take it for wording."""
    text, turn.text = turn.text, ""
    try:
        days = days_ahead(text, turn.drive.config)
    except ValueError as error:
        raise Refusal(str(error)) from None
    if len(days) != 1:
        raise Refusal("Please type one day, such as 20 June.")
    if (until := reviews.end_of(turn.drive, days[0])) <= now():
        raise Refusal("That day has passed. Please type a later one.")
    return until
