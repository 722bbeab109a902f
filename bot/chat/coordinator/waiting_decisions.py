"""What the drive needs from a coordinator, as /status and /today list it."""

from collections.abc import Iterator

from bot.chat.coordinator.plan_words import supposed
from bot.chat.routes import MEND
from bot.chat.turn import Turn
from bot.drives.asking import questions
from bot.drives.intake import privacy
from bot.drives.message import Button, tap
from bot.drives.queries import people
from bot.drives.queries.premises import Premises
from bot.drives.scheduling import drafts, happenings, stand_ins
from rap_core.phrases import count, listed

MOST_SHOWN = 4


def of(turn: Turn) -> Iterator[tuple[str, Button]]:
    """Each as a sentence, with the button that deals with it."""
    session, drive = turn.session, turn.drive
    if leaving := privacy.waiting(session):
        names = listed((person.name for person in leaving), MOST_SHOWN)
        yield (
            f"Waiting for you to erase what was imported: {names}.",
            tap("Erasure requests", "erasures"),
        )
    if asked := questions.number_waiting(session, drive):
        yield f"{count(asked, 'question')} waiting for an answer.", questions.LIST
    waiting = drafts.waiting(session, drive)[:MOST_SHOWN]
    for draft in waiting:
        about = listed(supposed(session, drive, Premises.read(draft.premises)), 2)
        label = f"Draft: {about}" if about and len(waiting) > 1 else "See the draft"
        what = f"A draft{f' in which {about}' if about else ''} is not published yet."
        yield what, tap(label, "show_draft", draft)
    for draft in drafts.stranded(session, drive)[:MOST_SHOWN]:
        about = listed(supposed(session, drive, Premises.read(draft.premises)), 2)
        what = f"A draft{f' in which {about}' if about else ''} went out of date, unpublished."
        yield what, tap(f"Draft: {about}" if about else "See the draft", "show_draft", draft)
    if not drive.version:
        return
    if unfilled := stand_ins.unfilled(session, drive):
        names = listed((interview.candidate.name for interview in unfilled), MOST_SHOWN)
        yield f"No stand-in has accepted yet for {names}.", MEND
    for missed in happenings.undecided(session, drive)[:MOST_SHOWN]:
        name, again = missed.candidate.name, ("missed", missed.candidate, missed.start)
        yield f"The interview of {name} did not take place.", tap(f"Decide on {name}", *again)
    if drive.faults and not waiting:
        yield f"The published plan breaks {count(len(drive.faults), 'rule')}.", MEND
    elif (
        not waiting
        and not unfilled
        and (names := listed(people.some_names(session, drive, "cannot", MOST_SHOWN)))
    ):
        yield (
            f"{names} said that they cannot come.",
            tap("See who cannot come", "group", "cannot", 0),
        )
