"""/setup: the questions in turn the first time, and any one of them later."""

from typing import Literal

from bot.chat.coordinator import topic_list
from bot.chat.coordinator.setting_table import SETTINGS
from bot.chat.layout import only_if, rows
from bot.chat.routes import HOME, PLAN, STALE, Who, button, command, typed
from bot.chat.turn import Turn
from bot.drives.intake import setup
from bot.drives.message import Message, Refusal, lines, tap
from bot.drives.notices import invitations
from rap_core.phrases import count

Tour = Literal["all", "calendar", "one"]
CALENDAR = ("time_zone", "days", "hours", "breaks", "slot_minutes", "gap_minutes")
TOURS: dict[Tour, tuple[str, ...]] = {
    "all": ("name", *CALENDAR, "panel_size", "topics", "rooms"),
    "calendar": CALENDAR,
    "one": (),
}


@command("setup", Who.COORDINATOR, "Days, rooms, topics and limits")
@button("setup", Who.COORDINATOR)
def begin(turn: Turn) -> Message:
    stopped_at = turn.account.memo.get("setup")
    if stopped_at and not turn.drive.version:
        return ask(turn, stopped_at, "all")
    return overview(turn) if turn.drive.slots else ask(turn, "name", "all")


@button("settings", Who.COORDINATOR)
def overview(turn: Turn) -> Message:
    keys = [key for key in TOURS["all"] if key != "topics"]
    topics = len(setup.topics_of(turn.session, turn.drive))
    text = lines(*_stated(turn, keys), f"Topics: {topics}", _slots_made(turn))
    buttons = [tap(SETTINGS[key].label, "ask", key, "one") for key in keys]
    buttons += [tap("Topics", "ask", "topics", "one"), tap("Limits and more", "further_settings")]
    return Message("Settings", text, [*rows(buttons, 2), [tap("Done", "home")]])


@button("further_settings", Who.COORDINATOR)
def further(turn: Turn) -> Message:
    keys = [key for key in SETTINGS if key not in TOURS["all"]]
    buttons = [tap(SETTINGS[key].label, "ask", key, "one") for key in keys]
    back = [tap("‹ Back", "settings")]
    return Message("Limits and more", lines(*_stated(turn, keys)), [*rows(buttons, 2), back])


@button("ask", Who.COORDINATOR)
def ask(turn: Turn, key: str, tour: Tour) -> Message:
    if tour == "all" and key in TOURS[tour]:
        turn.remember(setup=key)
    if key == "topics":
        return topic_list.overview(turn, tour == "all")
    _refuse_unknown(key)
    turn.expect("set", key, tour)
    setting, order = SETTINGS[key], TOURS[tour]
    question, _, hint = setting.question.partition("\n")
    offers = rows((tap(offer, "set", key, tour, offer) for offer in setting.offers), 3)
    hint = hint or ("Tap or type an answer." if offers else "")
    is_unset = key == "days" and not turn.drive.slots
    ways = [tap("Later" if is_unset else "Keep it", "keep", key, tour)]
    if key in order:
        place = order.index(key)
        question = f"{place + 1} of {len(order)}: {question}"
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
    return keep(turn, key, tour).adding(f"Saved. {setting.label}: {_shown(turn, key)}")


@typed("set", Who.COORDINATOR)
def type_in(turn: Turn, key: str, tour: Tour) -> Message:
    return choose(turn, key, tour, turn.text)


@button("keep", Who.COORDINATOR)
def keep(turn: Turn, key: str, tour: Tour) -> Message:
    order = TOURS[tour]
    if key not in order:
        return overview(turn) if key in TOURS["all"] else further(turn)
    if key != order[-1]:
        return ask(turn, order[order.index(key) + 1], tour)
    turn.remember(setup=None)
    asked, _ = invitations.invite(turn.session, turn.drive, "carried_over")
    text = lines(_slots_made(turn), asked and f"I have asked {asked} faculty to confirm.")
    step = tap("Invite people", "invite") if tour == "all" else PLAN
    mend = only_if(not turn.drive.slots, tap("Set the days", "ask", "days", "one"))
    buttons = rows([mend or step, tap("Settings", "settings")], 1)
    return Message(f"{turn.drive.config.name} is set up", text, buttons)


def _refuse_unknown(key: str) -> None:
    if key not in SETTINGS:
        raise Refusal(STALE, HOME)


def _shown(turn: Turn, key: str) -> str:
    if turn.drive.listed_slots and key in setup.MAKE_THE_CALENDAR:
        return "from your list of slots"
    return SETTINGS[key].show(getattr(turn.drive.config, key))


def _stated(turn: Turn, keys: list[str]) -> list[str]:
    return [f"{SETTINGS[key].label}: {_shown(turn, key)}" for key in keys]


def _slots_made(turn: Turn) -> str:
    slots = turn.drive.slots
    if not slots:
        return "There are no slots yet: that takes days, and hours long enough for an interview."
    mend = " /reschedule brings the published plan into line." if turn.drive.version else ""
    return f"That makes {count(len(slots), 'slot')}, {turn.clock.days(slots)}.{mend}"
