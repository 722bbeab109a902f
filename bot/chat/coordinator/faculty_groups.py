"""The groups that a faculty member is in, for the setting that every panel needs one of each."""

from bot.chat.coordinator.setting_table import read_groups
from bot.chat.layout import rows, ticked
from bot.chat.routes import HOME, STALE, Who, button, typed
from bot.chat.turn import Turn
from bot.drives.intake import answers
from bot.drives.message import Message, Refusal, tap
from bot.store.tables import Person
from rap_core.phrases import listed


@button("groups", Who.COORDINATOR)
def groups(turn: Turn, person: Person) -> Message:
    turn.expect("groups", person)
    needed = enumerate(turn.drive.config.each_panel_needs)
    buttons = [
        tap(ticked(g, g in person.groups), "in_group", person, n, g not in person.groups)
        for n, g in needed
    ]
    text = f"Now: {listed(sorted(person.groups)) or 'none'}.\nTap one, or type all of their groups."
    back = [tap("‹ Back", "card", person)]
    return Message(f"Which groups is {person.name} in?", text, [*rows(buttons), back])


@button("in_group", Who.COORDINATOR)
def in_group(turn: Turn, person: Person, place: int, is_in: bool) -> Message:
    group = set(turn.drive.config.each_panel_needs[place : place + 1])
    if not group:
        raise Refusal(STALE, HOME)
    answers.set_groups(
        turn.session, person, person.groups | group if is_in else person.groups - group
    )
    return groups(turn, person)


@typed("groups", Who.COORDINATOR)
def type_in(turn: Turn, person: Person) -> Message:
    try:
        answers.set_groups(turn.session, person, read_groups(turn.text, turn.drive.config))
    except ValueError as error:
        raise Refusal(str(error), tap("‹ Back", "card", person)) from None
    return groups(turn, person)
