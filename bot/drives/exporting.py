"""A drive as files: the folder that imports again, and what people print and share."""

import io
import tempfile
import zipfile
from dataclasses import replace
from datetime import datetime
from pathlib import Path

from sqlalchemy import or_, select
from sqlalchemy.orm import Session

import rap_core
from bot.drives.deciding import ledger
from bot.drives.message import File, Refusal
from bot.drives.queries import snapshot
from bot.drives.queries.contents import contents
from bot.drives.queries.links import Links
from bot.drives.queues.jobs import Request
from bot.drives.scheduling import drafts
from bot.store.tables import Draft, Drive, Interview, Person, Seat
from rap_core import files
from rap_core.model import NOT_SHORTLISTED, LeftOut, Plan

MOST_PICTURES = 30
PRINTED = ("timetable.xlsx", "rooms.html")


def drive_called(session: Session, name: str) -> Drive:
    """By its name or, since two may share one, by its number."""
    drives = session.scalars(select(Drive).order_by(Drive.id)).all()
    found = [drive for drive in drives if drive.config.name.casefold() == name.casefold()]
    found = found or [drive for drive in drives if str(drive.id) == name]
    if len(found) != 1:
        known = "; ".join(f"{drive.id} is {drive.config.name}" for drive in drives)
        raise LookupError(
            f"{'Several drives have' if found else 'No drive has'} that name: {known}."
        )
    return found[0]


def write_folder(session: Session, drive: Drive, folder: Path, now: datetime) -> None:
    """Everyone who takes part, or still has a seat or an interview in the published plan."""
    from rap_core import reports

    published = select(Interview.id).where(Interview.published_in(drive))
    who = or_(
        Person.standing == "active",
        Person.id.in_(select(Interview.candidate_id).where(Interview.id.in_(published))),
        Person.id.in_(select(Seat.faculty_id).where(Seat.interview_id.in_(published))),
    )
    whole = contents(session, drive, who)
    whole = replace(whole, reviews=ledger.reviews_of(session, drive, whole))
    files.write_drive(folder, whole)
    for name, text in ledger.records(session, drive).items():
        if text:
            (folder / name).write_bytes(text.encode("utf-8-sig"))
        else:
            (folder / name).unlink(missing_ok=True)
    if not drive.version:
        for name in ("plan.csv", *PRINTED):
            (folder / name).unlink(missing_ok=True)
        return
    today = snapshot.interview_round(session, drive, now)
    problem, plan = replace(today.problem, faculty=whole.faculty), today.published
    reason = NOT_SHORTLISTED if drive.has_shortlist else LeftOut("Has not given topics.")
    others = {c.id: reason for c in whole.candidates if c.id not in plan.interviews}
    files.write_plan(
        folder / "plan.csv", whole.problem(), Plan(plan.interviews, others | dict(plan.left_out))
    )
    workbook, rooms = PRINTED
    (folder / workbook).write_bytes(
        reports.workbook(problem, plan, rap_core.measure(problem, plan))
    )
    (folder / rooms).write_bytes(reports.room_pages(problem, plan, drive.config.name))


def export(request: Request) -> list[File]:
    with request.store.read() as session, tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        drive = session.get_one(Drive, request.arguments.get("past", request.drive_id))
        write_folder(session, drive, folder, request.now)
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
            for path in sorted(folder.iterdir()):
                if path.name not in PRINTED:
                    archive.write(path, path.name)
        loose = (folder / name for name in (*PRINTED, ledger.OUTCOMES, ledger.SCORE_SHEET))
        to_read = [File(path.name, path.read_bytes()) for path in loose if path.exists()]
    return [*to_read, File("drive.zip", packed.getvalue())]


def timetable(request: Request) -> list[tuple[str, bytes]]:
    """The pages of a draft's timetable."""
    from rap_core import reports

    with request.store.read() as session:
        draft = session.get(Draft, request.arguments["draft"])
        if draft is None:
            raise Refusal("This draft has been published or discarded. /export has the timetable.")
        proposal = drafts.reopen(session, draft, request.now)
        title = session.get_one(Drive, request.drive_id).config.name
    return reports.timetable_pictures(proposal.problem, proposal.plan, title, limit=MOST_PICTURES)


def personal_links(session: Session, drive: Drive, with_email: bool = False) -> str:
    """With no Telegram, `link` is the web's too, so that a mail merge needs no change."""
    links = Links.of(session)
    header = [
        "id",
        "name",
        "role",
        "link",
        *["email"] * with_email,
        *["web_link"] * bool(links.web),
    ]
    imported = select(Person.id, Person.code, Person.name, Person.role, Person.secret, Person.email)
    imported = imported.where(Person.drive_id == drive.id, Person.imported).order_by(Person.id)
    rows = []
    for person in session.execute(imported):
        web = links.own_on_the_web(person.id, person.secret)
        link = links.on_telegram(person.secret) or web
        row = person._asdict() | {"id": person.code, "link": link, "web_link": web}
        rows.append([row[column] for column in header])
    return files.csv_text(header, rows)


def links_file(request: Request) -> list[File]:
    with request.store.read() as session:
        text = personal_links(session, session.get_one(Drive, request.drive_id), with_email=True)
    return [File("personal-links.csv", text.encode("utf-8-sig"))]
