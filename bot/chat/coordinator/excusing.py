"""A reviewer who cannot read their applications, but stays for the interviews."""

from bot.chat.coordinator import planning
from bot.chat.routes import HOME, Who, button
from bot.chat.turn import Turn
from bot.drives.deciding import reviews
from bot.drives.message import Button, Message, Refusal, tap
from bot.store.tables import Person
from rap_core.phrases import count


def card_button(turn: Turn, reviewer: Person) -> Button | None:
    if _unread(turn, reviewer):
        return tap("Hand on their reviews", "excuse", reviewer, 0)
    if reviews.is_excused(turn.session, reviewer) and not turn.drive.has_shortlist:
        return tap("Let them review again", "end_excuse", reviewer)
    return None


def _unread(turn: Turn, reviewer: Person) -> int:
    return sum(review.round == "review" for review in reviews.owed_by(turn.session, reviewer))


@button("excuse", Who.COORDINATOR)
def excuse(turn: Turn, reviewer: Person, shown: int) -> Message | None:
    """`shown` is how many applications the question named, or 0 before it is asked."""
    if not (unread := _unread(turn, reviewer)):
        raise Refusal(f"{reviewer.name} has no applications left to read.", HOME)
    if shown != unread:
        text = (
            "I tell them now, give them no more, and draft other readers for you to publish. "
            "The scores that they gave count, and they can still sit on panels."
        )
        buttons = [[tap("Yes, take them", "excuse", reviewer, unread), tap("No", "card", reviewer)]]
        return Message(f"Take {count(unread, 'application')} from {reviewer.name}?", text, buttons)
    reviews.excuse(turn.session, reviewer)
    return planning.begin(turn, "repair", "review")


@button("end_excuse", Who.COORDINATOR)
def end_excuse(turn: Turn, reviewer: Person) -> Message:
    reviews.end_excuse(turn.session, reviewer)
    text = f"{reviewer.name} can be given applications again."
    return Message(text=text, buttons=[[reviews.REASSIGN, HOME]])
