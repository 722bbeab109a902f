"""/history: the published versions, and choosing one to undo."""

from sqlalchemy import select

from bot.chat.layout import Page, only_if, rows
from bot.chat.routes import HOME, Who, button, command
from bot.chat.turn import Turn
from bot.drives.message import Message, Refusal, lines, tap
from bot.drives.scheduling import undoing
from bot.store.tables import Change, Version
from rap_core.phrases import count, headcount, listed

PAGE = 8
CHANGES: dict[Change, str] = {
    "plan": "a new plan",
    "repair": "a repair",
    "undo": "a return",
    "move": "a move",
    "replacement": "a change of panelist",
    "withdrawal": "a withdrawal",
    "own_move": "an own move",
    "stand_in": "a stand-in",
    "missed": "a note of attendance",
    "sat": "a note of who sat",
}


@command("history", Who.COORDINATOR, "Who published what, and when")
def latest(turn: Turn) -> Message:
    return history(turn, 0)


@button("history", Who.COORDINATOR)
def history(turn: Turn, number: int) -> Message:
    page = Page(number, PAGE, turn.drive.version)
    newest = select(Version).filter_by(drive_id=turn.drive.id).order_by(Version.number.desc())
    entries = [
        _entry(turn, version)
        for version in turn.session.scalars(newest.limit(page.size).offset(page.offset))
    ]
    back = only_if(turn.drive.version > 1, tap("Undo a change", "undo_which"))
    text = "\n" + "\n\n".join(entries) if entries else "Nothing has been published yet."
    return Message("History", text, [page.links("history"), *rows([back, HOME])])


@button("undo_which", Who.COORDINATOR)
def undo_which(turn: Turn) -> Message:
    versions = undoing.choices(turn.session, turn.drive)
    if not versions:
        raise Refusal("There is no earlier version to return to.", HOME)
    offers = [tap(f"Undo {_title(v)}", "undo_version", v.number) for v in versions]
    text = "\n\n".join(
        ["You see a draft first. Later changes stay.", *(_entry(turn, v) for v in versions)]
    )
    return Message("Which change should I undo?", text, rows([*offers, HOME], 1))


def _title(version: Version) -> str:
    by = f" by {version.author.name}" if version.author else ""
    return f"{version.number}: {CHANGES[version.change]}{by}"


def _entry(turn: Turn, version: Version) -> str:
    names, changed = undoing.moved_by(turn.session, version), version.interviews_changed
    whose = f" ({listed(names, total=changed)})" if names else ""
    return lines(
        f"Version {_title(version)}",
        turn.clock.moment(version.created),
        f"{count(changed, 'interview')}{whose}, {headcount(version.people_owed)}",
    )
