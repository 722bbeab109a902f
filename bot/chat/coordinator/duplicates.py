"""Merging someone who signed up by the open link with their row in the coordinator's files."""

import zlib

from bot.chat.coordinator.finding import card
from bot.chat.layout import only_if, rows
from bot.chat.routes import HOME, Who, button, typed
from bot.chat.turn import Turn
from bot.drives.intake import handover, merging
from bot.drives.message import Message, lines, tap
from bot.drives.queries import agenda, people
from bot.store.tables import Person
from rap_core.phrases import listed


@button("twins", Who.COORDINATOR)
def twins(turn: Turn) -> Message:
    pairs = merging.likely_pairs(turn.session, turn.drive)
    buttons = [tap(f"{new.name} ({old.code})", "merge", new, old, False) for new, old in pairs]
    text = "These signed up by the open link, and may be someone in your files."
    return Message("Listed twice?", text if pairs else "Nobody is.", [*rows(buttons, 1), [HOME]])


@button("merge_whom", Who.COORDINATOR)
@typed("merge_whom", Who.COORDINATOR)
def merge_whom(turn: Turn, signed_up: Person) -> Message:
    turn.expect("merge_whom", signed_up)
    found = people.find(turn.session, turn.drive, turn.text or signed_up.name, signed_up.role)
    others = [p for p in found if p.imported]
    buttons = [tap(f"{p.name} ({p.code})", "merge", signed_up, p, False) for p in others]
    title, back = f"Who in your files is {signed_up.name}?", tap("‹ Back", "card", signed_up)
    return Message(title, "Type their name or id there.", rows([*buttons, back], 1))


@button("merge", Who.COORDINATOR)
def merge(turn: Turn, signed_up: Person, in_file: Person, shown: int) -> Message:
    """The confirming button carries a digest of the comparison that it stands under."""
    merging.refuse_unless_mergeable(signed_up, in_file)
    text = lines(
        f"Signed up: {_described(turn, signed_up)}",
        f"\nIn your files: {_described(turn, in_file)}",
        "\nMerged, they keep the sign-up's account and answers, and gain the id, address, "
        "conflicts, scores and interviews from your files.",
        all(agenda.appointments_of(turn.session, p) for p in (signed_up, in_file))
        and in_file.role == "candidate"
        and "Of the two interviews, the sign-up's stays.",
        bool(in_file.account) and "The account that opened the personal link is disconnected.",
    )
    digest = 2 + zlib.crc32(text.encode())  # 0 asks, and 1 was the yes of a button with no digest
    if shown == digest:
        merging.merge(turn.session, signed_up, in_file)
        return card(turn, signed_up)
    buttons = [
        [tap("Yes, merge", "merge", signed_up, in_file, digest)],
        [tap("No, two people", "two_people", signed_up, in_file), tap("Later", "home")],
    ]
    changed = "This has changed since you last looked.\n\n" if shown else ""
    return Message("Are these one person?", changed + text, buttons)


@button("two_people", Who.COORDINATOR)
def two_people(turn: Turn, signed_up: Person, in_file: Person) -> Message:
    merging.refuse_unless_mergeable(signed_up, in_file)
    relinked = merging.tell_apart(turn.session, signed_up, in_file)
    text = lines(
        "They stay two people.",
        relinked
        and f"The link of {in_file.name} had got out, so I made a new one. Please send it.",
    )
    more = only_if(merging.likely_pairs(turn.session, turn.drive), tap("Listed twice?", "twins"))
    buttons = [only_if(relinked, handover.link_button(in_file)), more, HOME]
    return Message(text=text, buttons=rows(buttons, 1))


def _described(turn: Turn, person: Person) -> str:
    id = f" ({person.code})" if person.imported else ""
    facts = {
        person.email: person.email,
        f"Account: {person.account and person.account.name}": person.account,
        "On the shortlist": person.shortlisted,
        "Has been rejected": person.rejected and not person.shortlisted,
        "Has an interview": agenda.appointments_of(turn.session, person),
        "Was removed" if person.removed else "Has withdrawn": (person.standing == "withdrawn"),
    }
    topics = listed((topic.name for topic in person.topics), 3) or "no topics"
    return lines(f"{person.name}{id}, with {topics}.", *(fact for fact, so in facts.items() if so))
