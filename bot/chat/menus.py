"""/help and the command menu, fitted to each person."""

from difflib import get_close_matches

from bot.chat.routes import HOME, ROUTES, Who, button, command
from bot.chat.turn import Turn
from bot.drives.message import Message
from bot.drives.queries.links import Links
from bot.drives.queues import outbox
from bot.store.tables import Account

CANDIDATE = ("me", "timezone", "help")
FACULTY = ("me", "agenda", "reviews", "timezone", "help")
COORDINATOR = ("status", "setup", "invite", "plan", "today", "reschedule", "find", "help")
EVERYONE = ("timezone", "mydata", "forget")
COORDINATOR_HELP = {
    "Prepare": ("status", "setup", "invite", "nudge", "wishes", "newdrive"),
    "Plan": ("plan", "why", "reschedule", "undo", "history"),
    "On the day": ("today", "late"),
    "People": ("find", "questions", "announce", "shortlist", "results", "export"),
}


def default_menu() -> dict[str, str]:
    return _described(CANDIDATE)


def menu_of(account: Account) -> dict[str, str]:
    """For a browser. A menu stored by an earlier version may name a command that has gone."""
    names = [name for name in account.menu.split() or CANDIDATE if name in ROUTES["command"]]
    return _described((*names[:-1], "web", names[-1]))


def refresh(turn: Turn) -> None:
    """Give them their own menu when their role changes."""
    names: tuple[str, ...] = FACULTY if _is_faculty(turn) else CANDIDATE
    if turn.is_coordinator:
        names = (*COORDINATOR[:-1], *(("me", "agenda") if _is_faculty(turn) else ()), "help")
    menu, is_erased = " ".join(names), turn.account not in turn.session
    if menu != (turn.account.menu or " ".join(CANDIDATE)) and not is_erased:
        turn.account.menu = menu
        outbox.set_menu(turn.session, turn.account.id, _described(names))


@command("help", Who.ANYONE, "What I can do")
@button("help", Who.ANYONE)
def help_text(turn: Turn) -> Message:
    sections = _sections(turn)
    listed = [name for names in sections.values() for name in names]
    parts = [
        "\n".join([heading, *(f"/{name} - {about}" for name, about in _described(names).items())])
        for heading, names in sections.items()
    ]
    if turn.is_coordinator:
        parts.append("To add people, conflicts or busy times in bulk, send me a spreadsheet.")
    elif turn.person is None:
        parts.append("To join a drive, open the link that its coordinator sent you.")
    else:
        parts.append("Or just type, such as “I cannot come on Monday” or “Where is my interview?”")
    return Message("I plan interviews", "\n" + "\n\n".join(parts), [[HOME]], commands=listed)


def unknown_command(turn: Turn, name: str) -> Message:
    theirs = [known for names in _sections(turn).values() for known in names]
    if close := get_close_matches(name, [*theirs, "start", "help"], n=1):
        return Message(
            text=f"I do not know that command. Did you mean /{close[0]}?", commands=close
        )
    return Message(text="I do not know that command. /help lists them.", buttons=[[HOME]])


def _sections(turn: Turn) -> dict[str, tuple[str, ...]]:
    own: tuple[str, ...] = ("me",) if turn.person else ()
    own += ("agenda", "reviews") if _is_faculty(turn) else ()
    own += ("wishes",) if turn.drive.config.ask_for_wishes and not turn.is_coordinator else ()
    own += ("ask",) if turn.person and not turn.is_coordinator else ()
    own += ("web",) if Links.of(turn.session).web else ()
    return {**(COORDINATOR_HELP if turn.is_coordinator else {}), "For you": (*own, *EVERYONE)}


def _is_faculty(turn: Turn) -> bool:
    return bool(turn.person and turn.person.role == "faculty")


def _described(names: tuple[str, ...]) -> dict[str, str]:
    return {name: ROUTES["command"][name].about for name in names}
