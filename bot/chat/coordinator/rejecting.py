"""Telling those who were not shortlisted. It happens only here, on words that were previewed."""

from collections.abc import Iterator

from bot.chat.coordinator import previews
from bot.chat.layout import only_if, rows
from bot.chat.routes import HOME, MEND, Who, button, typed
from bot.chat.turn import Turn
from bot.drives.deciding import decisions, reviews, shortlist
from bot.drives.deciding.shortlist import Doubt
from bot.drives.message import Button, Message, Refusal, checksum, lines, tap
from bot.store.tables import Person
from rap_core.phrases import count, listed

DOUBTS: dict[Doubt, tuple[str, Button]] = {
    "twin": ("May be a second record of someone on the shortlist", tap("Listed twice?", "twins")),
    "unread": ("Nobody has scored", reviews.REASSIGN._replace(label="Have them read")),
    "late": ("New since the shortlist was confirmed", tap("See the shortlist", "shortlist")),
}


@button("rejections", Who.COORDINATOR)
@typed("rejections", Who.COORDINATOR)
def preview(turn: Turn) -> Message:
    """It leaves out anyone whom it might be a mistake to reject."""
    turn.expect("rejections")
    return _preview(turn, with_held=False)


@button("rejections_all", Who.COORDINATOR)
@typed("rejections_all", Who.COORDINATOR)
def preview_all(turn: Turn) -> Message:
    turn.expect("rejections_all")
    return _preview(turn, with_held=True)


def _preview(turn: Turn, with_held: bool) -> Message:
    turn.drive.rejection = previews.typed_wording(turn) or turn.drive.rejection
    passed_over = _passed_over(turn)
    readers = [person for person, doubt in passed_over.items() if with_held or not doubt]
    doubts = list(_doubts(passed_over, "" if with_held else "Held back. "))
    remedies = [button for doubt, (_, button) in DOUBTS.items() if doubt in passed_over.values()]
    wording = shortlist.rejection_wording(turn.drive)
    send = tap(
        f"Send {count(len(readers), 'rejection')}", "reject", _digest(turn, passed_over, with_held)
    )
    buttons = [
        only_if(readers, send),
        *remedies,
        only_if(doubts and not with_held, tap("Include those held back", "rejections_all")),
        tap("Not now", "home"),
    ]
    shown = previews.letter(turn, readers, "rejection", wording) if readers else ""
    return Message("Rejections, not sent yet", lines(shown, *doubts), rows(buttons, 1))


def _doubts(passed_over: dict[Person, Doubt | None], prefix: str) -> Iterator[str]:
    for doubt, (words, _) in DOUBTS.items():
        if names := [person.name for person, theirs in passed_over.items() if theirs == doubt]:
            yield f"⚠️ {prefix}{words}: {listed(names, 4)}."


@button("reject", Who.COORDINATOR)
def reject(turn: Turn, digest: int) -> Message:
    passed_over = _passed_over(turn)
    with_held = digest == _digest(turn, passed_over, True)
    if not with_held and digest != _digest(turn, passed_over, False):
        return preview(turn).adding(previews.CHANGED)
    readers = [person for person, doubt in passed_over.items() if with_held or not doubt]
    wording = shortlist.rejection_wording(turn.drive)
    decisions.decide(turn.session, readers, "rejection", wording, turn.account)
    held = len(passed_over) - len(readers)
    text = lines(
        f"I am sending {count(len(readers), 'rejection')}.", held and f"Held back: {held:,}."
    )
    return Message(text=text, buttons=rows([only_if(held, tap("See who", "rejections")), HOME], 1))


def _passed_over(turn: Turn) -> dict[Person, Doubt | None]:
    if not shortlist.is_confirmed(turn.session, turn.drive):
        raise Refusal("Please confirm the shortlist first.", tap("Shortlist", "shortlist"))
    if placed := shortlist.placed_though_not_proposed(turn.session, turn.drive):
        raise Refusal(f"Mend the plan first: it still has {listed(placed, 4)} in it.", MEND)
    if not (passed_over := shortlist.passed_over(turn.session, turn.drive)):
        raise Refusal("Everyone who is not on the shortlist has been told.", HOME)
    return passed_over


def _digest(turn: Turn, passed_over: dict[Person, Doubt | None], with_held: bool) -> int:
    readers = [(p.id, doubt) for p, doubt in passed_over.items() if with_held or not doubt]
    return checksum((turn.drive.rejection, readers))
