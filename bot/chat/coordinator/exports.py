"""Files for the coordinator to keep, print or send on."""

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.chat.layout import Page, only_if, rows
from bot.chat.routes import HOME, STALE, Who, button, command, finishes
from bot.chat.turn import Turn
from bot.drives import exporting
from bot.drives.message import Button, File, Message, Refusal, tap
from bot.drives.queues import jobs
from bot.store.tables import Drive, Job

PAGE = 10
CAPTIONS = {
    "timetable.xlsx": "The timetable by day, by candidate and by faculty.",
    "rooms.html": "Open this in a browser to print a page for each room.",
    "outcomes.csv": "Each candidate's outcome, with who decided it and when.",
    "score-sheet.csv": "Who is still to score whom. You can fill it in and send it back.",
    "drive.zip": "The drive as CSV files, with any scores and comments. It imports again.",
    "personal-links.csv": "Send each person their own link. Each works for one account.",
}


@command("export", Who.COORDINATOR, "The timetable and the drive as files")
@button("export", Who.COORDINATOR)
def export(turn: Turn) -> None:
    turn.start("export", "Writing the files")


@button("past_drives", Who.COORDINATOR)
def past_drives(turn: Turn, number: int) -> Message:
    earlier = _earlier(turn.session, turn.drive)
    page = Page(number, PAGE, len(earlier))
    buttons = rows((tap(_dated(old), "export_past", old.id).below() for old in page.of(earlier)), 1)
    text = "Tap one for its files." if earlier else "This is the first drive."
    return Message("Earlier drives", text, [*buttons, page.links("past_drives"), [HOME]])


@button("export_past", Who.COORDINATOR)
def export_past(turn: Turn, drive_id: int) -> None:
    if drive_id not in (old.id for old in _earlier(turn.session, turn.drive)):
        raise Refusal(STALE, HOME)
    turn.queue("export", "Writing the files", past=drive_id)


def way_to_the_past(session: Session, drive: Drive) -> Button | None:
    return only_if(_earlier(session, drive), tap("Export an earlier drive", "past_drives", 0))


def _earlier(session: Session, drive: Drive) -> list[Drive]:
    return list(session.scalars(select(Drive).where(Drive.id < drive.id).order_by(Drive.id.desc())))


def _dated(drive: Drive) -> str:
    when = f", {drive.slots[0].start.astimezone(drive.config.zone):%b %Y}" if drive.slots else ""
    return f"{drive.config.name}{when}"


@button("personal_links", Who.COORDINATOR)
def personal_links(turn: Turn) -> None:
    turn.start("personal_links", "Writing the links")


@finishes("export", "files", exporting.export)
@finishes("personal_links", "files", exporting.links_file)
def written(session: Session, job: Job, files: list[File]) -> None:
    drive = session.get_one(Drive, job.drive_id)
    shown = session.get_one(Drive, job.arguments.get("past", drive.id))
    past = way_to_the_past(session, drive) if job.task == "export" else None
    text = "Here you are." if shown is drive else f"Here is {_dated(shown)}."
    jobs.show(session, job, Message(text=text, buttons=rows([past])))
    for file in files:
        jobs.follow_up(session, job, Message(text=CAPTIONS[file.name], file=file))
