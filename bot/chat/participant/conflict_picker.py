"""Naming the candidates whom a faculty member must not examine."""

from collections.abc import Sequence

from bot.chat.layout import Page, rows
from bot.chat.participant.questions import heading, way_on
from bot.chat.routes import Who, button, typed
from bot.chat.turn import Turn
from bot.drives.deciding import recusing
from bot.drives.intake import answers
from bot.drives.message import Button, Message, Refusal, lines, tap
from bot.drives.queries import people
from bot.store.tables import Person
from rap_core.phrases import listed

PAGE = 20


@button("conflicts", Who.OWNER)
def named(turn: Turn, faculty: Person) -> Message:
    barred = answers.conflicts_of(turn.session, faculty)
    return _screen(turn, faculty, barred[-PAGE:], "Type a name to find them.")


@button("candidates", Who.OWNER)
def browse(turn: Turn, faculty: Person, number: int) -> Message:
    page = Page(number, PAGE, people.size_of(turn.session, turn.drive, "candidates"))
    shown = people.members(turn.session, turn.drive, "candidates", PAGE, page.offset)
    hint = "Tap a name, or type one." if shown else "No candidate has joined yet."
    return _screen(turn, faculty, shown, hint, page)


@typed("conflicts", Who.OWNER)
def search(turn: Turn, faculty: Person) -> Message:
    return among(turn, faculty, people.find(turn.session, turn.drive, turn.text, "candidate"))


def among(turn: Turn, faculty: Person, found: Sequence[Person]) -> Message:
    hint = "Tap the one you mean." if found else "No candidate has that name. Try another spelling."
    return _screen(turn, faculty, found, hint)


@button("conflict", Who.OWNER)
def tick(turn: Turn, faculty: Person, candidate: Person, barred: bool, page: int) -> Message:
    """`page` counts from 1, and is 0 for a name that was typed."""
    _refuse_unless_approved(faculty)
    if candidate.role != "candidate":
        raise Refusal("A conflict is with a candidate.")
    is_own = faculty is turn.person
    said = recusing.set_conflict(turn.session, faculty, candidate, barred, is_own=is_own)
    screen = browse(turn, faculty, page - 1) if page else named(turn, faculty)
    return screen.adding(said) if said else screen


def _screen(
    turn: Turn, faculty: Person, shown: Sequence[Person], hint: str, page: Page | None = None
) -> Message:
    _refuse_unless_approved(faculty)
    turn.expect("conflicts", faculty)
    barred, labels = answers.conflicts_of(turn.session, faculty), people.labels(shown)

    def tick_for(candidate: Person) -> Button:
        on, origin = candidate in barred, page.number + 1 if page else 0
        return tap(
            f"{'🚫 ' if on else ''}{labels[candidate]}",
            "conflict",
            faculty,
            candidate,
            not on,
            origin,
        )

    text = lines(
        "For example your own students, or relatives.",
        hint,
        bool(barred) and f"\nSaved: {listed((candidate.name for candidate in barred), 12)}.",
    )
    others = (
        page.links("candidates", faculty)
        if page
        else [tap("List all candidates", "candidates", faculty, 0)]
    )
    way = way_on(faculty, "conflicts", "Done" if barred else "There is nobody")
    title = heading(turn, faculty, "conflicts", "Whom must you not examine?")
    return Message(title, text, [*rows(map(tick_for, shown)), others, way])


def _refuse_unless_approved(faculty: Person) -> None:
    """This picker shows candidates' names."""
    if (faculty.role, faculty.standing) != ("faculty", "active"):
        raise Refusal(Who.FACULTY.value)
