"""Files for the coordinator to keep, print or send on."""

from sqlalchemy.orm import Session

from bot.chat.routes import Who, button, command, finishes
from bot.chat.turn import Turn
from bot.drives import exporting
from bot.drives.message import File, Message
from bot.drives.queues import jobs
from bot.store.tables import Job

CAPTIONS = {
    "timetable.xlsx": "The timetable by day, by candidate and by faculty.",
    "rooms.html": "Open this in a browser to print a page for each room.",
    "drive.zip": "The drive as CSV files, which import again.",
    "personal-links.csv": "Send each person their own link. Each works for one account.",
}


@command("export", Who.COORDINATOR, "The timetable and the drive as files")
@button("export", Who.COORDINATOR)
def export(turn: Turn) -> None:
    turn.start("export", "Writing the files")


@button("personal_links", Who.COORDINATOR)
def personal_links(turn: Turn) -> None:
    turn.start("personal_links", "Writing the links")


@finishes("export", "files", exporting.export)
@finishes("personal_links", "files", exporting.links_file)
def written(session: Session, job: Job, files: list[File]) -> None:
    jobs.show(session, job, Message(text="Here you are."))
    for file in files:
        jobs.follow_up(session, job, Message(text=CAPTIONS[file.name], file=file))
