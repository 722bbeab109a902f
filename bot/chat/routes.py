"""Every way into the bot, each with the rule that says who may use it."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime
from enum import Enum
from typing import Any, Literal, TypeVar, get_args, get_origin

from sqlalchemy.orm import Session

from bot.chat.turn import Turn
from bot.drives.intake import enrolment, originals
from bot.drives.message import Message, Refusal, draft_button, tap
from bot.drives.queues.jobs import Lane, Request, Task
from bot.store.tables import Account, Base, Draft, Drive, Job, Person, Review

View = TypeVar("View", bound=Callable[..., Message | None])
Finish = TypeVar("Finish", bound=Callable[[Session, Job, Any], None])
Way = Literal["command", "button", "text", "file"]

HOME = tap("Back to the start", "home")
PLAN, MEND = draft_button("Draft a plan", "plan"), draft_button("Mend the plan", "repair")
STALE = "That button is out of date, so nothing was changed."
ENDED = "{} has ended, so nothing was changed. Please ask the coordinator."
LARGEST_ROW_ID = 2**31 - 1


class Who(Enum):
    """Each value is what someone else is told."""

    ANYONE = ""
    MEMBER = "This is for people in the drive. To join, open the link that the coordinator sent."
    FACULTY = "This is for faculty whom a coordinator has approved."
    STAFF = "This is for faculty and coordinators."
    OWNER = "This belongs to someone else."
    """The person who is the view's first argument, or a coordinator."""
    COORDINATOR = "This is for coordinators."

    def admits(self, turn: Turn, arguments: list[str]) -> bool:
        person = turn.person
        is_faculty = bool(person and (person.role, person.standing) == ("faculty", "active"))
        return {
            Who.ANYONE: True,
            Who.MEMBER: person is not None,
            Who.FACULTY: is_faculty,
            Who.STAFF: is_faculty or turn.is_coordinator,
            Who.OWNER: turn.is_coordinator or bool(person and arguments[:1] == [str(person.id)]),
            Who.COORDINATOR: turn.is_coordinator,
        }[self]


class Forbidden(Refusal):
    """The sender may not do this, or the button means nothing any more."""


@dataclass(frozen=True)
class Route:
    view: Callable[..., Message | None]
    who: Who
    parameters: tuple[Any, ...]
    about: str = ""
    """A command's line in /help."""
    optional: int = 0
    """How many of the last parameters a button may leave out, as those of earlier releases do."""

    def follow(self, turn: Turn, data: str = "") -> Message | None:
        """Check the rule, then give the view its arguments as the types that it declares."""
        arguments = data.split(":", max(len(self.parameters) - 1, 0)) if data else []
        if not self.who.admits(turn, arguments):
            is_for_members = self.who is not Who.COORDINATOR and turn.person is None
            ended = is_for_members and enrolment.last_drive_of(turn.session, turn.account)
            raise Forbidden(ENDED.format(ended.config.name) if ended else self.who.value, HOME)
        try:
            given = max(len(arguments), len(self.parameters) - self.optional)
            pairs = zip(self.parameters[:given], arguments, strict=True)
            values = [_decoded(turn, kind, argument) for kind, argument in pairs]
        except (ValueError, OverflowError, OSError):
            raise Forbidden(STALE, HOME) from None
        if self.who is Who.OWNER and values[0] is not turn.person:
            with originals.amended(turn.session, [values[0].id]):
                return self.view(turn, *values)
        return self.view(turn, *values)


ROUTES: dict[Way, dict[str, Route]] = {way: {} for way in get_args(Way)}
TASKS: dict[str, Task] = {}


def command(name: str, who: Who, about: str = "") -> Callable[[View], View]:
    return _route("command", name, who, about)


def button(name: str, who: Who) -> Callable[[View], View]:
    return _route("button", name, who)


def typed(name: str, who: Who) -> Callable[[View], View]:
    """For the text that comes after `turn.expect(name)`."""
    return _route("text", name, who)


def sent(name: str, who: Who) -> Callable[[View], View]:
    """For the file that comes after `turn.expect(name)`."""
    return _route("file", name, who)


def finishes(name: str, lane: Lane, work: Callable[[Request], Any]) -> Callable[[Finish], Finish]:
    """For the result of `turn.start(name)`."""

    def register(finish: Finish) -> Finish:
        TASKS[name] = Task(lane, work, finish)
        return finish

    return register


def asker(session: Session, job: Job) -> Turn:
    """A turn for whoever asked for a job, to word its result with."""
    drive, account = session.get_one(Drive, job.drive_id), session.get_one(Account, job.account_id)
    return Turn(session, drive, account, enrolment.person_of(session, drive, account))


def _route(way: Way, name: str, who: Who, about: str = "") -> Callable[[View], View]:
    def register(view: View) -> View:
        assert name not in ROUTES[way], f"two views take the {way} {name}"
        declared = list(inspect.signature(view).parameters.values())[1:]
        given = [p for p in declared if way != "command" and p.kind != p.KEYWORD_ONLY]
        kinds = (get_args(p.annotation)[0] if p.default is None else p.annotation for p in given)
        optional = sum(p.default is not p.empty for p in given)
        ROUTES[way][name] = Route(view, who, tuple(kinds), about, optional)
        return view

    return register


def _decoded(turn: Turn, kind: Any, argument: str) -> Any:
    if kind is str:
        return argument
    if get_origin(kind) is Literal:
        return get_args(kind)[get_args(kind).index(argument)]
    if not (argument.isascii() and argument.isdigit() and len(argument) <= 16):
        raise ValueError
    number = int(argument)
    if kind is datetime:
        return datetime.fromtimestamp(number, UTC)
    return _row(turn, kind, number) if issubclass(kind, Base) else kind(number)


def _row(turn: Turn, table: type[Base], id: int) -> Base:
    """Only a row of the current drive. Reviews and jobs are their owner's alone."""
    row = turn.session.get(table, id) if id <= LARGEST_ROW_ID else None
    match row:
        case None if table is Draft:
            raise Forbidden("That draft has already been published or discarded.")
        case None if table is Job:
            raise Forbidden("That has already finished.", HOME)
        case Review(faculty=Person(account_id=owner)) | Job(account_id=owner):
            is_theirs = owner == turn.account.id
        case _:
            is_theirs = True
    drive_id = row.id if isinstance(row, Drive) else getattr(row, "drive_id", None)
    if row is None or not is_theirs or drive_id != turn.drive.id:
        raise ValueError
    return row
