"""Merging someone who signed up by the open link with their row in the coordinator's files."""

from bot.chat.coordinator.finding import card
from bot.chat.layout import rows
from bot.chat.routes import HOME, Who, button, typed
from bot.chat.turn import Turn
from bot.drives.intake import merging
from bot.drives.message import Message, lines, tap
from bot.drives.queries import people
from bot.store.tables import Person
from rap_core.phrases import listed


@button("twins", Who.COORDINATOR)
def twins(turn: Turn) -> Message:
    pairs = merging.likely_pairs(turn.session, turn.drive)
    buttons = [tap(f"{new.name} ({old.code})", "merge", new, old, False) for new, old in pairs]
    text = "These signed up by the open link, and have the name of someone in your files."
    return Message("Listed twice?", text if pairs else "Nobody is.", [*rows(buttons, 1), [HOME]])


@button("merge_whom", Who.COORDINATOR)
@typed("merge_whom", Who.COORDINATOR)
def merge_whom(turn: Turn, signed_up: Person) -> Message:
    turn.expect("merge_whom", signed_up)
    found = people.find(turn.session, turn.drive, turn.text or signed_up.name, signed_up.role)
    others = [p for p in found if p.imported and p.account_id is None]
    buttons = [tap(f"{p.name} ({p.code})", "merge", signed_up, p, False) for p in others]
    title, back = f"Who in your files is {signed_up.name}?", tap("‹ Back", "card", signed_up)
    return Message(title, "Type their name or id there.", rows([*buttons, back], 1))


@button("merge", Who.COORDINATOR)
def merge(turn: Turn, signed_up: Person, in_file: Person, sure: bool) -> Message:
    if sure:
        merging.merge(turn.session, signed_up, in_file)
        return card(turn, signed_up)
    text = lines(
        f"Signed up: {signed_up.name}, with {_some_topics(signed_up)}.",
        f"In your files: {in_file.name} ({in_file.code}), with {_some_topics(in_file)}.",
        "They keep their own answers, and gain the id, conflicts and interviews from your files.",
    )
    buttons = [[tap("Yes, merge", "merge", signed_up, in_file, True), tap("No", "card", signed_up)]]
    return Message("Are these one person?", text, buttons)


def _some_topics(person: Person) -> str:
    return listed((topic.name for topic in person.topics), 3) or "no topics"
