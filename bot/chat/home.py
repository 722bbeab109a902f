"""Where everyone starts, and where anything unexpected leads back to."""

from dataclasses import replace

from bot.chat.coordinator import status, uploads
from bot.chat.participant import survey, topic_picker
from bot.chat.routes import HOME, Who, button, command
from bot.chat.turn import Turn
from bot.drives.intake import enrolment, handover
from bot.drives.message import Message, lines, tap
from bot.drives.queues import jobs
from bot.store.tables import Job

STORED = (
    "I store your name, topics, free times and any research text that you send, to plan "
    "interviews. Coordinators see them, and your panel sees your name and topics. "
    "/forget erases them."
)


@command("start", Who.ANYONE)
def start(turn: Turn) -> Message:
    if not turn.text:
        return home(turn)
    before = turn.person
    enrolment.follow_link(turn.session, turn.drive, turn.account, turn.text)
    turn.person = enrolment.person_of(turn.session, turn.drive, turn.account)
    if turn.person is None or (before and turn.is_coordinator):
        return home(turn)
    screen = survey.next_screen(turn)
    if before is turn.person:
        return screen
    text = f"{STORED}\n\n{screen.whole}"
    way_out = [[handover.not_me_button(turn.person)]] if turn.person.imported else []
    return Message(f"Welcome to {turn.drive.config.name}", text, [*screen.buttons, *way_out])


@command("status", Who.ANYONE, "Where things stand, and what comes next")
@command("cancel", Who.ANYONE)
@button("home", Who.ANYONE)
def home(turn: Turn) -> Message:
    if turn.is_coordinator:
        return status.overview(turn)
    if turn.person:
        return survey.next_screen(turn)
    text = "To join, open the link that your coordinator sent you."
    return Message("I plan interviews", text, [[tap("Help", "help")]])


@button("cancel", Who.ANYONE)
def cancel(turn: Turn, job: Job) -> None:
    jobs.cancel(turn.session, job, Message(text="Cancelled.", buttons=[[HOME]]))


def not_a_member(turn: Turn) -> Message:
    return _home_after(turn, "You are not in this drive yet, so I cannot pass that on.")


def unreadable(turn: Turn) -> Message:
    """A sticker, a photo or a voice note leaves any open question open."""
    text = "I can read only text and documents. Please type, or use the buttons."
    return Message(text=text, buttons=[[HOME]])


def unexpected_file(turn: Turn) -> Message | None:
    if turn.is_coordinator:
        uploads.received(turn)
    elif turn.person:
        topic_picker.from_document(turn, turn.person)
    else:
        return _home_after(turn, "I have no use for a file yet.")
    return None


def _home_after(turn: Turn, remark: str) -> Message:
    screen = home(turn)
    return replace(screen, title="", text=lines(remark + "\n", screen.whole))
