"""Sending results after a preview, and following the offers until the last is answered."""

from collections.abc import Sequence
from datetime import datetime

from bot.chat.coordinator import outcome_card, previews
from bot.chat.layout import only_if, rows
from bot.chat.routes import HOME, Who, button, typed
from bot.chat.turn import Turn
from bot.drives.deciding import decisions, offers, results, stages
from bot.drives.message import Message, checksum, lines, tap
from bot.drives.queries import people
from bot.store.tables import Person, Result
from rap_core.phrases import count, listed

NOUNS: dict[Result, str] = {"offer": "offer", "waiting": "waiting-list letter", "regret": "regret"}
NAMES_SHOWN = 15


@button("letters", Who.COORDINATOR)
def first_unsent(turn: Turn) -> Message:
    unsent = results.unsent(turn.session, turn.drive)
    if not unsent:
        return overview(turn)
    ready = [result for result in unsent if _readers(turn, result)]
    return preview(turn, [*ready, *unsent][0])


@button("letters_of", Who.COORDINATOR)
@typed("letters_of", Who.COORDINATOR)
def preview(turn: Turn, result: Result) -> Message:
    session, drive = turn.session, turn.drive
    unsent = results.unsent(session, drive)
    if result not in unsent:
        return first_unsent(turn)
    if text := previews.typed_wording(turn):
        results.reword(session, drive, result, text)
    turn.expect("letters_of", result)
    readers, wording = _readers(turn, result), results.wording(session, drive, result)
    held = sorted(person.name for person in set(unsent[result]) - set(readers))
    text = lines(
        bool(readers) and previews.letter(turn, readers, result, wording, _date(turn, result)),
        bool(held) and f"⚠️ Held back. May be a second record of someone else: {listed(held, 4)}.",
    )
    digest = _digest(turn, readers, result, wording)
    buttons = [
        only_if(
            readers,
            tap(f"Send {count(len(readers), NOUNS[result])}", "send_letters", result, digest),
        ),
        only_if(result == "offer", tap("Change the date", "reply_date", 0)),
        only_if(held, tap("Listed twice?", "twins")),
        *(tap(f"See the {NOUNS[r]}s", "letters_of", r) for r in unsent if r != result),
        tap("Not now", "chosen"),
    ]
    return Message(f"{NOUNS[result].capitalize()}s, not sent yet", text, rows(buttons, 1))


@button("send_letters", Who.COORDINATOR)
def send(turn: Turn, result: Result, digest: int) -> Message:
    readers, wording = _readers(turn, result), results.wording(turn.session, turn.drive, result)
    if not readers or digest != _digest(turn, readers, result, wording):
        return preview(turn, result).adding(previews.CHANGED)
    results.send(turn.session, readers, result, wording, turn.account)
    # The next preview is a new message, so that a second tap here cannot land on its button.
    turn.show(Message(text=f"I am sending {count(len(readers), NOUNS[result])}."))
    return first_unsent(turn)


def _readers(turn: Turn, result: Result) -> list[Person]:
    held = results.held_back(turn.session, turn.drive, result)
    return [p for p in results.unsent(turn.session, turn.drive).get(result, []) if p.id not in held]


def _date(turn: Turn, result: Result) -> datetime | None:
    return results.reply_date(turn.session, turn.drive) if result == "offer" else None


def _digest(turn: Turn, readers: Sequence[Person], result: Result, wording: str) -> int:
    """Of who gets what, and of what each has been sent and has answered so far."""
    sent = decisions.all_current(turn.session, turn.drive)
    so_far = [(p.id, (d := sent.get(p.id)) and (d.id, d.reply)) for p in readers]
    date = _date(turn, result)
    held = result == "offer" and results.places_held(turn.session, turn.drive)
    return checksum((so_far, result, wording, date and date.timestamp(), held))


@button("letter", Who.COORDINATOR)
@typed("letter", Who.COORDINATOR)
def preview_one(turn: Turn, candidate: Person, result: Result) -> Message:
    """The only way to a correction. Wording that is typed here is for this letter alone."""
    results.refuse_unless_ready(turn.session, candidate)
    sent = decisions.current(turn.session, candidate)
    if sent and sent.outcome == result and not (result == "waiting" and sent.reply):
        return outcome_card.card(turn, candidate).adding("They have been sent that already.")
    if text := previews.typed_wording(turn):
        turn.remember(letter=[candidate.id, result, text])
    turn.expect("letter", candidate, result)
    wording = _own_wording(turn, candidate, result)
    is_extra = result == "offer" and results.free_places(turn.session, turn.drive) <= 0
    text = lines(
        *(outcome_card.told(turn, sent) if sent else ()),
        previews.letter(turn, [candidate], result, wording, _date(turn, result)),
        is_extra and "⚠️ No place is free, so this makes one more.",
    )
    digest = _digest(turn, [candidate], result, wording)
    corrects = decisions.Record(turn.session, turn.drive).contradicted(candidate, result)
    what = "correction" if corrects else NOUNS[result]
    buttons = [
        tap(f"Send the {what}", "send_letter", candidate, result, digest),
        only_if(result == "offer", tap("Change the date", "reply_date", candidate)),
        tap("Not now", "result", candidate),
    ]
    return Message(f"{what.capitalize()}, not sent yet", text, rows(buttons, 1))


def _own_wording(turn: Turn, candidate: Person, result: Result) -> str:
    *about, text = turn.account.memo.get("letter") or [""]
    is_theirs = about == [candidate.id, result]
    return text if is_theirs else results.wording(turn.session, turn.drive, result)


@button("send_letter", Who.COORDINATOR)
def send_one(turn: Turn, candidate: Person, result: Result, digest: int) -> Message:
    results.refuse_unless_ready(turn.session, candidate)
    wording = _own_wording(turn, candidate, result)
    if digest != _digest(turn, [candidate], result, wording):
        return preview_one(turn, candidate, result).adding(previews.CHANGED)
    results.send(turn.session, [candidate], result, wording, turn.account)
    turn.remember(letter=None)
    turn.show(Message(text=f"I am sending it to {people.label(turn.session, candidate)}."))
    return overview(turn)


@button("offer_next", Who.COORDINATOR)
def offer_next(turn: Turn) -> Message:
    """It names nobody, so that an old button leads to whoever is next now."""
    if offers.next_in_line(turn.session, turn.drive) is None:
        return overview(turn).adding("No free place is waiting to be offered now.")
    return preview_one(turn, results.waiting_list(turn.session, turn.drive)[0], "offer")


@button("close_list", Who.COORDINATOR)
def close_list(turn: Turn) -> Message:
    for candidate in results.waiting_list(turn.session, turn.drive):
        results.choose(turn.session, candidate, "regret")
    return preview(turn, "regret")


@button("offers", Who.COORDINATOR)
def overview(turn: Turn) -> Message:
    session, drive = turn.session, turn.drive
    turn.expect("results")
    sent = [d for d in decisions.all_current(session, drive).values() if d.outcome == "offer"]
    waiting, free = results.waiting_list(session, drive), results.free_places(session, drive)
    groups = {
        word.capitalize(): [d.candidate_id for d in sent if d.reply == reply]
        for reply, word in stages.REPLIES.items()
    } | {"Waiting, in order": [person.id for person in waiting]}
    names = people.told_apart(session, (id for ids in groups.values() for id in ids[:NAMES_SHOWN]))
    text = lines(
        *(
            f"{word}: {listed((names[id] for id in ids[:NAMES_SHOWN]), NAMES_SHOWN, len(ids))}."
            for word, ids in groups.items()
            if ids
        ),
        not sent and "No offer has been sent.",
        free > 0 and f"{count(free, 'place is', 'places are')} free.",
        "\nType a name to enter an answer for them, give more time, or correct their result.",
    )
    buttons = [
        offers.next_in_line(session, drive),
        only_if(results.unsent(session, drive), stages.SEND),
        tap("Everyone's result", "result_list", 0),
        only_if(waiting, tap("Close the waiting list", "close_list")),
        HOME,
    ]
    return Message("Offers", text, rows(buttons, 1))
