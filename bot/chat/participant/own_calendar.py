"""Taking busy times from one's own calendar, sent as a file or as its private link."""

from typing import Any

from sqlalchemy.orm import Session

from bot.chat import offers
from bot.chat.layout import only_if, rows
from bot.chat.participant import attendance, time_picker
from bot.chat.participant.questions import refuse_if_closed
from bot.chat.routes import HOME, Who, asker, button, finishes, sent, typed
from bot.chat.turn import Turn
from bot.drives.calendars import fetching, following, reading
from bot.drives.calendars.events import MOST_BYTES, TOO_LARGE, Unreadable
from bot.drives.message import Message, Refusal, lines, tap
from bot.drives.queries.free_times import slots_text, touched
from bot.drives.queues import jobs
from bot.store.tables import Job
from rap_core.model import Span
from rap_core.times.spans import without

ENDINGS = (".ics", ".ical", ".ifb")
MOST_DAYS_SHOWN, MOST_WAITING = 40, 3
HOW = (
    "Send me your calendar as an .ics file, or paste its private link:\n"
    "• Google: Settings, your calendar, “Secret address in iCal format”.\n"
    "• Outlook: Settings, Shared calendars, Publish a calendar, the ICS link.\n"
    "• Apple: the calendar's details, Public Calendar.\n\n"
    "I keep only the busy times, never a title, and show you them first."
)

finishes("calendars", "calendars", reading.read_linked)(following.take_readings)


@button("own_calendar", Who.MEMBER)
def screen(turn: Turn) -> Message:
    link, back = following.link_of(turn.session, turn.me), tap("‹ Back", "me")
    turn.expect("own_calendar")
    if link is None:
        return Message("Your own calendar", HOW, [[back]])
    text = lines(
        f"I read it before each plan, and daily. I last did on {turn.clock.moment(link.read)}.",
        link.failure and f"Since then it has failed: {link.failure}",
        "To change the link, paste another.",
    )
    stops = [
        tap("Stop, and keep its times", "unlink_calendar", True),
        tap("Stop, and drop its times", "unlink_calendar", False),
    ]
    return Message("Your calendar is linked", text, rows([*stops, back], 1))


@button("unlink_calendar", Who.MEMBER)
def unlink(turn: Turn, keeps_times: bool) -> Message:
    if link := following.link_of(turn.session, turn.me):
        following.unlink(turn.session, link, keeps_times=keeps_times)
    return time_picker.saved(turn).adding("I have erased the link, and no longer read it.")


def link_in(turn: Turn, *, is_expected: bool = False) -> str:
    if "://" not in turn.text:
        return ""
    return fetching.link_in(turn.text, fetching.added_hosts(turn.session), is_expected=is_expected)


@typed("own_calendar", Who.MEMBER)
def from_link(turn: Turn) -> None:
    link = link_in(turn, is_expected=True)
    _refuse_unless_asked(turn)
    try:
        fetching.checked(link, fetching.added_hosts(turn.session))
    except Unreadable as error:
        raise Refusal(f"{error} You can send it as an .ics file instead.") from None
    turn.start("calendar", "Reading your calendar", person=turn.me.id, link=link)


@sent("own_calendar", Who.MEMBER)
def from_file(turn: Turn) -> None:
    _refuse_unless_asked(turn)
    if turn.document and turn.document.size > MOST_BYTES:
        raise Refusal(f"I cannot read that calendar. {TOO_LARGE}")
    if len(jobs.unfinished(turn.session, turn.account, "calendar")) >= MOST_WAITING:
        raise Refusal(
            "I am still reading your other calendars. Please send this again in a moment."
        )
    turn.queue("calendar", "Reading your calendar", person=turn.me.id, **turn.attachment())


@finishes("calendar", "calendars", reading.read_sent)
def was_read(session: Session, job: Job, busy: reading.Times) -> None:
    turn = asker(session, job)
    if not turn.person or turn.person.id != job.arguments["person"]:
        raise Refusal(offers.GONE, HOME)
    held = {"person": turn.me.id, "busy": offers.packed(busy), "url": job.arguments.get("link", "")}
    jobs.show(session, job, _offered(turn, held))


@button("take_calendar", Who.MEMBER)
def accept(turn: Turn, mark: int, only_adds: bool) -> Message:
    held = offers.take(turn, "calendar", mark)
    if held["person"] != turn.me.id:
        raise Refusal(offers.GONE, HOME)
    _refuse_unless_asked(turn)
    if _reading(turn, held) != held["shown"]:
        turn.show(Message(text="Something has changed since that message, so nothing was saved."))
        return _offered(turn, held)
    busy, replaces = tuple(offers.unpacked(held["busy"])), _replaces(turn, held) and not only_adds
    clashes = following.clashes(turn.session, turn.me, busy)
    following.adopt(turn.session, turn.me, busy, held["url"], replaces=replaces)
    if not clashes:
        return time_picker.saved(turn)
    turn.show(time_picker.saved(turn))
    return attendance.give_up(turn, clashes)


@button("calendar_clash", Who.MEMBER)
def settle(turn: Turn, is_busy: bool, shown: int) -> Message:
    link = following.link_of(turn.session, turn.me)
    asked = following.clash_question(turn.session, turn.me, {})
    if not (link and asked):
        raise Refusal("That clash has gone or is settled, so nothing was changed.", HOME)
    clashes = following.clashes(turn.session, turn.me, link.asked)
    if following.digest(clashes) != shown:
        return asked
    following.settle(turn.session, link, is_busy=is_busy)
    if is_busy:
        return attendance.give_up(turn, clashes)
    return Message(text="Thank you. Nothing changes.", buttons=[[HOME]])


def _offered(turn: Turn, held: dict[str, Any]) -> Message:
    shown = _reading(turn, held)
    mark = offers.hold(turn, "calendar", **held | {"shown": shown})
    may_add = _freed(turn, held) and not held["url"]
    buttons = [
        tap("Yes, save it", "take_calendar", mark, False),
        only_if(may_add, tap("Add these, and keep the earlier", "take_calendar", mark, True)),
        tap("Pick the times instead", "days", turn.me, 0),
    ]
    message = Message("Is this right?", shown, rows(buttons, 1))
    return message if turn.account.awaiting else turn.to_confirm(message)


def _reading(turn: Turn, held: dict[str, Any]) -> str:
    clock, slots, busy = turn.clock, turn.drive.slots, offers.unpacked(held["busy"])
    missed, freed = touched(slots, busy), _freed(turn, held)
    clashes = following.clashes(turn.session, turn.me, busy)
    return lines(
        f"By your calendar, you cannot come ({clock.offset(missed[0])}): "
        + slots_text(clock, slots, missed, MOST_DAYS_SHOWN)
        if missed
        else "Your calendar is free at all the drive's times.",
        bool(freed) and f"No longer busy: {slots_text(clock, slots, freed, MOST_DAYS_SHOWN)}",
        bool(clashes) and attendance.giving_up_text(turn, clashes),
        held["url"] and "\nI will read the link again before each plan, and daily.",
    )


def _replaces(turn: Turn, held: dict[str, Any]) -> bool:
    """A file beside a link is a second calendar."""
    return bool(held["url"]) or following.link_of(turn.session, turn.me) is None


def _freed(turn: Turn, held: dict[str, Any]) -> list[Span]:
    """The slots that only an earlier calendar made busy."""
    me, slots = turn.me, turn.drive.slots
    staying = [*without(me.busy, me.from_calendar), *offers.unpacked(held["busy"])]
    earlier = touched(slots, me.busy) if _replaces(turn, held) else []
    return [slot for slot in earlier if not touched([slot], staying)]


def _refuse_unless_asked(turn: Turn) -> None:
    refuse_if_closed(turn, turn.me)
    if not turn.drive.slots:
        raise Refusal("This drive has no interview days yet. Please send it when it has.", HOME)
