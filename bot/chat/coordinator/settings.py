"""/setup: the questions in turn the first time, and any one of them later."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal

from bot.chat.coordinator import topic_list
from bot.chat.coordinator.setting_table import SETTINGS
from bot.chat.layout import only_if, rows
from bot.chat.routes import HOME, PLAN, STALE, Who, button, command, typed
from bot.chat.turn import Turn
from bot.drives.intake import setup
from bot.drives.message import Message, Refusal, lines, tap
from bot.drives.notices import invitations, new_times
from bot.drives.queries import census
from rap_core.phrases import count, headcount, listed

Tour = Literal["all", "calendar", "one"]
CALENDAR = ("time_zone", "days", "hours", "breaks", "slot_minutes", "gap_minutes")
TOURS: dict[Tour, tuple[str, ...]] = {
    "all": ("name", *CALENDAR, "panel_size", "topics", "rooms"),
    "calendar": CALENDAR,
    "one": (),
}
INTERVIEWS_FOR_STANDING = 24
"""With fewer, panelists change room too seldom for the question to be worth asking."""
SOON = "I ask them again in five minutes, unless you undo this."
ON_OVERVIEW = (*(key for key in TOURS["all"] if key != "topics"), "instructions")
ON_PANELS = (
    "standing",
    "room_change_minutes",
    "fewest_days",
    "each_panel_needs",
    "score",
    "ask_for_wishes",
)


@command("setup", Who.COORDINATOR, "Days, rooms, topics and limits")
@button("setup", Who.COORDINATOR)
def begin(turn: Turn) -> Message:
    stopped_at = turn.account.memo.get("setup")
    if stopped_at and not turn.drive.version:
        return ask(turn, stopped_at, "all")
    return overview(turn) if turn.drive.slots else ask(turn, "name", "all")


@command("settings", Who.COORDINATOR, "See or change any setting")
@button("settings", Who.COORDINATOR)
def overview(turn: Turn) -> Message:
    keys = ON_OVERVIEW
    topics = len(setup.topics_of(turn.session, turn.drive))
    text = lines(*_stated(turn, keys), f"Topics: {topics}", _slots_made(turn))
    buttons = [tap(SETTINGS[key].label, "ask", key, "one") for key in keys]
    buttons += [tap("Topics", "ask", "topics", "one"), tap("Limits and more", "further_settings")]
    buttons.append(tap("Panels and matching", "panel_settings"))
    return Message("Settings", text, [*rows(buttons, 2), [tap("Done", "home")]])


@button("further_settings", Who.COORDINATOR)
def further(turn: Turn) -> Message:
    return _page(turn, "Limits and more", [k for k in SETTINGS if k not in ON_OVERVIEW + ON_PANELS])


@button("panel_settings", Who.COORDINATOR)
def panels(turn: Turn) -> Message:
    return _page(turn, "Panels and matching", ON_PANELS)


def _page(turn: Turn, title: str, keys: Sequence[str]) -> Message:
    buttons = [tap(SETTINGS[key].label, "ask", key, "one") for key in keys]
    back = [tap("‹ Back", "settings")]
    return Message(title, lines(*_stated(turn, keys)), [*rows(buttons, 2), back])


@button("ask", Who.COORDINATOR)
def ask(turn: Turn, key: str, tour: Tour) -> Message:
    if tour == "all" and key in _order(turn, tour):
        turn.remember(setup=key)
    if key == "topics":
        return topic_list.overview(turn, tour == "all")
    _refuse_unknown(key)
    turn.expect("set", key, tour)
    setting, order = SETTINGS[key], _order(turn, tour)
    question, _, hint = setting.question.partition("\n")
    offers = rows((tap(offer, "set", key, tour, offer) for offer in setting.offers), 3)
    hint = hint or ("Tap or type an answer." if offers else "")
    is_unset = key == "days" and not turn.drive.slots
    ways = [tap("Later" if is_unset else "Keep it", "keep", key, tour)]
    if key in order:
        place = order.index(key)
        usual = len(TOURS[tour])
        question = f"{f'{place + 1} of {usual}' if place < usual else 'One more'}: {question}"
        back = [tap("‹ Back", "ask", order[place - 1], tour)] if place else []
        ways = [*back, *ways, tap("Stop", "home")]
    return Message(question, lines(hint, f"Now: {_shown(turn, key)}"), [*offers, ways])


@button("set", Who.COORDINATOR)
def choose(turn: Turn, key: str, tour: Tour, answer: str) -> Message:
    _refuse_unknown(key)
    setting = SETTINGS[key]
    try:
        setup.configure(turn.drive, **{key: setting.read(answer, turn.drive.config)})
    except ValueError as error:
        keep_it = tap("Keep it as it is", "keep", key, tour)
        raise Refusal(str(error), keep_it, tap("Stop", "home")) from None
    saved = lines(f"Saved. {setting.label}: {_shown(turn, key)}", *_consequences(turn, key))
    screen = keep(turn, key, tour).adding(saved)
    if key not in CALENDAR or not (unasked := new_times.waiting(turn.session, turn.drive)):
        return screen
    remark = f"{headcount(unasked)} answered before there were these times."
    ask_now = [[tap("Ask them now", "ask_again").below()]] if tour == "one" else []
    return replace(screen, buttons=[*ask_now, *screen.buttons]).adding(f"{remark} {SOON}")


def _consequences(turn: Turn, key: str) -> Iterator[str]:
    config, session, drive = turn.drive.config, turn.session, turn.drive
    if key == "time_zone" and census.census(session, drive).active:
        yield "Busy times and pins keep their clock times, unless they named a zone."
    if key == "each_panel_needs":
        empty = [g for g in config.each_panel_needs if g not in setup.groups_of(session, drive)]
        yield f"Nobody is in {listed(empty)} yet, so no panel can be made." * bool(empty)
    if key == "instructions" and config.instructions and drive.version:
        yield "Those already told get it with their next notice. /announce tells them now."


@button("ask_again", Who.COORDINATOR)
def ask_again(turn: Turn) -> Message:
    asked = new_times.ask(turn.session, turn.drive)
    others = new_times.waiting(turn.session, turn.drive) - asked
    text = lines(
        asked and f"I am asking {headcount(asked)} about the new times.",
        others and f"Yet to answer{' besides' * bool(asked)}: {others:,}. /nudge reminds them.",
    )
    return Message(text=text or "Nobody needs asking.", buttons=[[HOME]])


@typed("set", Who.COORDINATOR)
def type_in(turn: Turn, key: str, tour: Tour) -> Message:
    return choose(turn, key, tour, turn.text)


@button("keep", Who.COORDINATOR)
def keep(turn: Turn, key: str, tour: Tour) -> Message:
    order = _order(turn, tour)
    if key not in order:
        is_main = key in (*ON_OVERVIEW, "topics")
        return overview(turn) if is_main else panels(turn) if key in ON_PANELS else further(turn)
    if key != order[-1]:
        return ask(turn, order[order.index(key) + 1], tour)
    turn.remember(setup=None)
    asked, _ = invitations.invite(turn.session, turn.drive, "carried_over")
    text = lines(_slots_made(turn), asked and f"I have asked {asked} faculty to confirm.")
    step = tap("Invite people", "invite") if tour == "all" else PLAN
    mend = only_if(not turn.drive.slots, tap("Set the days", "ask", "days", "one"))
    buttons = rows([mend or step, tap("Settings", "settings")], 1)
    return Message(f"{turn.drive.config.name} is set up", text, buttons)


def _order(turn: Turn, tour: Tour) -> tuple[str, ...]:
    return (*TOURS[tour], "standing") if tour == "all" and _is_large(turn) else TOURS[tour]


def _is_large(turn: Turn) -> bool:
    """Before there are candidates to count, a third room is the sign of a large drive."""
    rooms = len(turn.drive.config.rooms)
    known = census.census(turn.session, turn.drive).active["candidate"]
    places = rooms * len(turn.drive.slots)
    return rooms >= (2 if known else 3) and min(known or places, places) >= INTERVIEWS_FOR_STANDING


def _refuse_unknown(key: str) -> None:
    if key not in SETTINGS:
        raise Refusal(STALE, HOME)


def _shown(turn: Turn, key: str) -> str:
    if turn.drive.listed_slots and key in setup.MAKE_THE_CALENDAR:
        return "from your list of slots"
    return SETTINGS[key].show(getattr(turn.drive.config, key))


def _stated(turn: Turn, keys: Sequence[str]) -> list[str]:
    return [f"{SETTINGS[key].label}: {_shown(turn, key)}" for key in keys]


def _slots_made(turn: Turn) -> str:
    slots = turn.drive.slots
    if not slots:
        return "There are no slots yet: that takes days, and hours long enough for an interview."
    mend = " /reschedule brings the published plan into line." if turn.drive.version else ""
    return f"That makes {count(len(slots), 'slot')}, {turn.clock.days(slots)}.{mend}"
