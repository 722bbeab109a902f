"""Personal links, giving a record back to its owner, and erasing an imported one."""

from bot.chat.layout import only_if, rows
from bot.chat.routes import HOME, LARGEST_ROW_ID, Who, button, typed
from bot.chat.turn import Turn
from bot.drives.intake import answers, handover, originals, privacy
from bot.drives.message import Message, Refusal, lines, tap
from bot.drives.queries import links, people
from bot.drives.web import sign_ups
from bot.store.tables import Person

MOST_LISTED = 10


@button("link", Who.COORDINATOR)
def link(turn: Turn, person: Person, anew: bool, shown: int | None = None) -> Message:
    """A second tap on one button must not disconnect whoever has opened the new link since."""
    is_stale = anew and shown != handover.digest(person)
    if anew and not is_stale:
        handover.reissue(turn.session, person)
    text = lines(
        is_stale and "This has changed since you last looked.",
        links.own_links(turn.session, person),
        person.account is not None and f"It has been opened by {person.account.name or 'someone'}.",
        "A new link ends this one, and disconnects the account that opened it. Answers stay.",
    )
    is_held = person.imported and (person.account or person.leaving)
    buttons = [
        tap("Make a new link", "link", person, True, handover.digest(person)),
        tap("Change the e-mail address", "address", person),
        only_if(is_held, handover.owner_button(person, "It was someone else")),
        tap("‹ Back", "card", person),
    ]
    title = f"The personal link of {people.label(turn.session, person)}"
    return Message(title, text, rows(buttons, 1))


@button("address", Who.COORDINATOR)
def ask_for_an_address(turn: Turn, person: Person) -> Message:
    turn.expect("address", person)
    text = lines(
        f"Now: {person.email or 'none'}",
        "Type the right one. Any link that went to the old one ends, and they get a new one.",
    )
    title = f"The e-mail address of {people.label(turn.session, person)}"
    return Message(title, text, [[tap("‹ Back", "card", person)]])


@typed("address", Who.COORDINATOR)
def take_the_address(turn: Turn, person: Person) -> Message:
    old = person.email
    with originals.amended(turn.session, [person.id]):
        person.email = sign_ups.checked_address(turn.text)
    answers.note_answer(person, "email")
    handover.readdress(turn.session, person, old)
    return link(turn, person, False).adding(f"Saved: {person.email}")


@button("restore_owner", Who.COORDINATOR)
def restore_owner(turn: Turn, person: Person, shown: int) -> Message:
    if not (person.imported and (person.account or person.leaving)):
        own = only_if(person.imported, handover.link_button(person))
        return Message(text=f"Nobody holds the link of {person.name}.", buttons=rows([own, HOME]))
    if shown == (state := handover.digest(person)):
        handover.restore_owner(turn.session, person)
        return link(turn, person, False).adding("Restored. Please send them this link.")
    text = lines(
        shown and "This has changed since you last looked.",
        f"{person.account.name or 'The account that opened their link'} is disconnected. "
        "Every answer and score that it gave is undone."
        if person.account
        else "The record stays. Any score or answer to an offer that the account gave is undone.",
        "The old link stops working, and you get a new one to send.",
    )
    buttons = [[tap("Yes, restore", "restore_owner", person, state), tap("No", "card", person)]]
    name = handover.listed_name(turn.session, person)
    return Message(f"Give this record back to {name} ({person.code})?", text, buttons)


@button("erasures", Who.COORDINATOR)
def erasures(turn: Turn) -> Message:
    waiting = privacy.waiting(turn.session)[:MOST_LISTED]
    if len(waiting) == 1:
        return privacy.erasure_request(turn.session, waiting[0])
    labels = people.told_apart(turn.session, (person.id for person in waiting))
    buttons = [tap(labels[person.id], "erase_record", person.id, False) for person in waiting]
    text = "These have asked to be erased." if waiting else "Nobody is waiting to be erased."
    return Message(text=text, buttons=rows([*buttons, HOME], 1))


@button("erase_record", Who.COORDINATOR)
def erase_record(turn: Turn, person_id: int, sure: bool) -> Message:
    """By number, since the record may be of an earlier drive."""
    person = turn.session.get(Person, person_id) if person_id <= LARGEST_ROW_ID else None
    if person is None or not person.leaving:
        raise Refusal("That request has been dealt with, so nothing was changed.", HOME)
    if not sure:
        return privacy.erasure_request(turn.session, person)
    privacy.grant(turn.session, person)
    more = only_if(privacy.waiting(turn.session), tap("Other requests", "erasures"))
    text = "The record is erased. If it is in a file that you send later, I leave it out."
    return Message(text=text, buttons=rows([more, HOME], 1))
