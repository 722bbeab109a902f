"""An outcome's letter as a coordinator sees it before it goes."""

from collections.abc import Sequence
from datetime import datetime

from bot.chat.routes import HOME
from bot.chat.turn import Turn
from bot.drives.deciding import decisions, letters, results
from bot.drives.message import Refusal, lines
from bot.drives.queries import people
from bot.store.tables import Outcome, Person
from rap_core.phrases import listed

CHANGED = "The people or the wording had changed, so nothing was sent. This is how it stands."
NAMES_SHOWN = 8


def typed_wording(turn: Turn) -> str:
    if len(turn.text) > letters.LONGEST:
        raise Refusal(
            f"That is over {letters.LONGEST:,} letters. Please send a shorter text.", HOME
        )
    return turn.text


def letter(
    turn: Turn,
    readers: Sequence[Person],
    outcome: Outcome,
    wording: str,
    reply_by: datetime | None = None,
) -> str:
    """As the first reader will get it."""
    record = decisions.Record(turn.session, turn.drive)
    corrects = {reader: record.contradicted(reader, outcome) for reader in readers}
    corrected = [reader.name for reader, earlier in corrects.items() if earlier]
    names = people.told_apart(turn.session, (reader.id for reader in readers[:NAMES_SHOWN]))
    to = listed((names[reader.id] for reader in readers[:NAMES_SHOWN]), NAMES_SHOWN, len(readers))
    to_come = results.still_booked(turn.session, turn.drive)
    booked = [reader.name for reader in readers if reader.id in to_come]
    blanks = letters.unfilled(wording)
    return lines(
        f"To {to}:\n",
        letters.letter(readers[0], wording, corrects[readers[0]], reply_by).whole,
        "\nTo change the wording, type your own. Write {name} where their name goes.",
        bool(blanks) and f"⚠️ I do not fill in {listed(blanks, 3)}. It would go as it is.",
        bool(booked) and f"⚠️ Still booked for an interview: {listed(booked, 4)}.",
        bool(corrected) and f"⚠️ It goes as a correction to {listed(corrected, 4)}.",
    )
