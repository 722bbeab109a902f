"""What the reader of sentences must know of the drive, and how it owns up to what it missed."""

from bot.chat.turn import Turn
from bot.drives.message import lines, shortened
from bot.drives.queries.mentions import Mention, mentions
from bot.store.tables import Role, now
from rap_core.phrases import listed
from rap_core.sentences.availability import Calendar
from rap_core.sentences.reading import COMMON_WORDS, LONGEST, Reading

QUOTED = 200


def calendar_of(turn: Turn, zone: str = "") -> Calendar:
    clock, person = turn.clock.moved_to(zone), turn.person
    marked = person.busy + person.if_needed if person else ()
    days = sorted(clock.by_day(turn.drive.slots))
    return Calendar(days, clock.own, now().astimezone(clock.own).date(), marked)


def named_in(turn: Turn, text: str, role: Role | None = None) -> list[Mention]:
    return mentions(turn.session, turn.drive, text[:LONGEST], COMMON_WORDS, role)


def what_was_missed(reading: Reading) -> str:
    parts = listed((f"“{shortened(part, QUOTED)}”" for part in reading.unread), 5)
    doubts = (shortened(doubt, 2 * QUOTED) for doubt in reading.times.doubts[:5])
    return lines(*doubts, parts and f"I did not understand this part: {parts}.")


def days_text(turn: Turn) -> str:
    if not turn.drive.slots:
        return "The interview days are not set yet."
    return f"The drive's days are {turn.clock.days(turn.drive.slots)}."
