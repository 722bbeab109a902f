"""Telling those who were not shortlisted. It happens only here, on words that were previewed."""

import zlib

from bot.chat.routes import HOME, MEND, Who, button, typed
from bot.chat.turn import Turn
from bot.drives.deciding import shortlist
from bot.drives.message import Message, Refusal, lines, tap
from bot.store.tables import Person
from rap_core.phrases import count, listed

LONGEST = 3000


@button("rejections", Who.COORDINATOR)
@typed("rejections", Who.COORDINATOR)
def preview(turn: Turn) -> Message:
    if len(turn.text) > LONGEST:
        raise Refusal(f"That is over {LONGEST:,} letters. Please send a shorter text.")
    turn.drive.rejection = turn.text or turn.drive.rejection
    waiting = _waiting(turn)
    turn.expect("rejections")
    unread = turn.drive.review_version and shortlist.passed_over_unread(turn.session, turn.drive)
    text = lines(
        f"To {listed((candidate.name for candidate in waiting), 3)}:\n",
        shortlist.rejection_for(turn.drive, waiting[0].name).text,
        "\nTo change the wording, type your own. Write {name} where their name goes.",
        f"⚠️ Nobody has scored {listed(unread, 4)}." if unread else "",
    )
    send = tap(f"Send {count(len(waiting), 'rejection')}", "reject", _digest(turn, waiting))
    return Message("Rejections, not sent yet", text, [[send], [tap("Not now", "home")]])


@button("reject", Who.COORDINATOR)
def reject(turn: Turn, digest: int) -> Message:
    waiting = _waiting(turn)
    if digest != _digest(turn, waiting):
        again = tap("See them again", "rejections")
        raise Refusal("The list or the wording has changed, so nothing was sent.", again)
    shortlist.reject(turn.session, turn.drive, waiting)
    return Message(text=f"I am sending {count(len(waiting), 'rejection')}.", buttons=[[HOME]])


def _waiting(turn: Turn) -> list[Person]:
    if not shortlist.is_confirmed(turn.session, turn.drive):
        raise Refusal("Please confirm the shortlist first.", tap("Shortlist", "shortlist"))
    if placed := shortlist.placed_though_not_proposed(turn.session, turn.drive):
        raise Refusal(f"Mend the plan first: it still has {listed(placed, 4)} in it.", MEND)
    if not (waiting := shortlist.not_yet_rejected(turn.session, turn.drive)):
        raise Refusal("Everyone who is not on the shortlist has been told.", HOME)
    return waiting


def _digest(turn: Turn, waiting: list[Person]) -> int:
    return zlib.crc32(repr((turn.drive.rejection, [person.id for person in waiting])).encode())
