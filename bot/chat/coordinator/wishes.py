"""/wishes: a coordinator turns them on and asks for them, and anyone else gives their own."""

from sqlalchemy import ColumnElement, func, select

from bot.chat.layout import only_if, rows
from bot.chat.participant import wishes as own_wishes
from bot.chat.routes import HOME, Who, button, command
from bot.chat.turn import Turn
from bot.drives.intake import setup, wishes
from bot.drives.message import Button, Message, Refusal, lines, tap
from bot.drives.queries import people
from bot.store.tables import Person, Role
from rap_core.phrases import headcount

ABOUT = (
    f"Candidates may name up to {wishes.MOST_NAMED} faculty, and faculty mark the "
    f"{wishes.APPLICATIONS_SHOWN} applications closest to their work. A wish is a strong "
    "preference, never a rule, and the other side does not see it."
)


@command("wishes", Who.ANYONE, "Who would like to meet whom")
def wishes_command(turn: Turn) -> Message | None:
    if turn.is_coordinator:
        return overview(turn)
    if turn.person is None:
        raise Refusal(Who.MEMBER.value, HOME)
    return own_wishes.begin(turn, turn.person)


@button("wish_overview", Who.COORDINATOR)
def overview(turn: Turn) -> Message:
    drive = turn.drive
    if not drive.config.ask_for_wishes:
        return Message("Wishes are off", ABOUT, [[tap("Turn them on", "allow_wishes"), HOME]])
    waiting = _size(turn, wishes.to_ask(turn.session, drive))
    is_heeded = drive.config.score == "fit" and drive.config.panels == "joint"
    text = lines(
        f"{ABOUT}\n",
        f"Candidates: {_so_far(turn, 'candidate')}",
        f"Faculty: {_so_far(turn, 'faculty')}",
        waiting and "\nAsk once the applications are in, so that faculty choose among them all.",
        not is_heeded and "\n⚠️ The paper's score is in use, and it takes no notice of wishes.",
    )
    has_own = turn.person and wishes.may_wish(turn.person)
    buttons = [
        only_if(waiting, tap(f"Ask {headcount(waiting)}", "ask_wishes")),
        tap("My own wishes", "wishes", turn.me) if has_own else None,
        HOME,
    ]
    return Message("Wishes", text, rows(buttons, 1))


@button("allow_wishes", Who.COORDINATOR)
def allow(turn: Turn) -> Message:
    setup.configure(turn.drive, ask_for_wishes=True)
    return overview(turn)


@button("ask_wishes", Who.COORDINATOR)
def ask(turn: Turn) -> Message:
    if not turn.drive.config.ask_for_wishes:
        return overview(turn)
    asked = wishes.ask_everyone(turn.session, turn.drive)
    return overview(turn).adding(f"I have asked {headcount(asked)}.")


def status_button(turn: Turn) -> Button | None:
    """Until the first plan is published, since that is what wishes shape."""
    is_due = turn.drive.config.ask_for_wishes and not turn.drive.version
    return only_if(is_due, tap("Ask for wishes", "wish_overview"))


def _so_far(turn: Turn, role: Role) -> str:
    here = (Person.drive_id == turn.drive.id) & people.planned(turn.drive) & (Person.role == role)
    return (
        f"{_size(turn, here & wishes.has_wished(role)):,} of {_size(turn, here):,} have given any."
    )


def _size(turn: Turn, who: ColumnElement[bool]) -> int:
    return turn.session.scalar(select(func.count(Person.id)).where(who)) or 0
