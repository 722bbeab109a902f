"""Taking files into a drive: first what would change, then all of it in one transaction."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from sqlalchemy import insert, select
from sqlalchemy.orm import Session

from bot.drives.intake import calendar_changes, handover, near_names, originals, renaming, setup
from bot.drives.intake.comparing import Intake, Key, answered_in_chat, compare, without
from bot.drives.intake.parts import FIELDS_IN_TABLES, PARTS
from bot.drives.queries import people
from bot.drives.queries.contents import contents
from bot.drives.queues.jobs import Request
from bot.store.engine import Store
from bot.store.tables import Account, Drive, Person
from rap_core import files, model
from rap_core.drive import Drive as Contents

Reader = Callable[[Contents, Mapping[str, str]], files.Upload]
TIMES = ("busy", "if_needed")
NOWHERE = "UTC+00:07"
"""No drive is in this zone, and no two slots are this far apart."""


def read_upload(request: Request) -> Intake | tuple[files.Issue, ...]:
    """What a file sent in chat would change, or what must be settled first."""
    given = request.arguments
    with request.store.read() as session:
        drive = session.get_one(Drive, request.drive_id)
        read = partial(files.read_upload, given["name"], request.file)
        overwrite = given.get("overwrite", False)
        try:
            intake, upload = _examine(session, drive, read, given["answers"], overwrite)
        except files.InputError as error:
            return tuple(error.issues)
    if not given.get("listing") and intake.digest != given.get("confirmed"):
        intake.picture = _picture(intake, upload)
    return intake


def _picture(intake: Intake, upload: files.Upload) -> bytes:
    gives_times = any(values.get(name) for values in intake.new.values() for name in TIMES)
    changes_times = any(name in values for values in intake.changed.values() for name in TIMES)
    drive = upload.drive
    if not (drive.slots and (gives_times or changes_times)):
        return b""
    from rap_core.reports import availability

    named: list[model.Person] = [f for f in drive.faculty if f.id in upload.faculty]
    named += [c for c in drive.candidates if c.id in upload.candidates]
    return availability.picture(named, drive.slots, drive.config.zone)


def import_folder(
    store: Store, source: Path, answers: Mapping[str, str] = {}, overwrite: bool = False
) -> Intake:
    """All or nothing. The files are read outside the write, which would hold up a running bot."""
    with store.write() as session:
        drive_id = setup.current_drive(session).id
    with store.read() as session:
        drive = session.get_one(Drive, drive_id)
        intake, _ = _examine(session, drive, partial(files.read_import, source), answers, overwrite)
    if intake.refused:
        raise files.InputError(intake.refused)
    with store.write() as session:
        take_in(session, session.get_one(Drive, drive_id), intake)
    return intake


def _examine(
    session: Session, drive: Drive, read: Reader, answers: Mapping[str, str], overwrite: bool
) -> tuple[Intake, files.Upload]:
    known, former = contents(session, drive), renaming.former_names(session, drive)
    against = renaming.knowing(known, former)
    upload = renaming.in_todays_names(read(against, answers), former)
    intake = compare(session, drive, known, upload, overwrite, answers)
    if "drive" not in upload.tables and not upload.drive.listed_slots:
        _mark_zoned_times(intake, lambda drive: read(drive, answers), against)
    return intake, upload


def _mark_zoned_times(
    intake: Intake, read: Callable[[Contents], files.Upload], known: Contents
) -> None:
    """A time names its own zone if it reads the same when the drive is given another."""
    given = {k: v for k, v in (intake.new | intake.changed).items() if any(map(v.get, TIMES))}
    if not given:
        return
    try:
        other = read(replace(known, config=known.config.model_copy(update={"time_zone": NOWHERE})))
    except files.InputError:
        return
    elsewhere: dict[Key, model.Person] = {("faculty", f.id): f for f in other.drive.faculty}
    elsewhere |= {("candidate", c.id): c for c in other.drive.candidates}
    for key in given.keys() & elsewhere.keys():
        same = (
            set(given[key].get(name, ())) & set(getattr(elsewhere[key], name)) for name in TIMES
        )
        intake.zoned[key] = tuple(sorted(set().union(*same)))


def read_shortlist(request: Request) -> list[int] | tuple[files.Issue, ...]:
    with request.store.read() as session:
        drive = session.get_one(Drive, request.drive_id)
        known = contents(session, drive, people.planned(drive, shortlist=False))
        ids = people.by_code(session, drive, "candidate")
    name, answers = request.arguments["name"], request.arguments["answers"]
    try:
        codes = files.read_names(name, request.file, known.candidates, answers)
    except files.InputError as error:
        return tuple(error.issues)
    return [ids[code] for code in codes]


def take_in(session: Session, drive: Drive, intake: Intake, sender: Account | None = None) -> None:
    if intake.is_empty:
        return
    calendar_changes.apply(session, drive, intake.config or drive.config, intake.slots)
    setup.add_topics(session, drive, intake.topics)
    with originals.revised(session, drive):
        _store_people(session, drive, intake)
        for name, found in intake.parts.items():
            PARTS[name].store(session, drive, found.changes, sender)
    if intake.new:
        named = (Person.drive_id == drive.id, ~Person.imported, Person.step != "name")
        near_names.suspect(session, drive, session.scalars(select(Person).where(*named)).all())


def _store_people(session: Session, drive: Drive, intake: Intake) -> None:
    """Someone may have joined or answered since the file was read."""
    answered = answered_in_chat(session, drive)
    new = {key: values for key, values in intake.new.items() if key not in answered}
    changed = {
        key: without(values, () if intake.overwrite else answered[key])
        for key, values in intake.changed.items()
        if key in answered
    }
    _add_people(session, drive, new)
    everyone = select(Person.role, Person.code, Person.id).filter_by(drive_id=drive.id)
    ids = {(role, code): id for role, code, id in session.execute(everyone)}
    for key, values in changed.items():
        _change(session, session.get_one(Person, ids[key]), values)
    for key in (key for key in new | changed if intake.zoned.get(key)):
        person = session.get_one(Person, ids[key])
        person.zoned_times = tuple(sorted({*person.zoned_times, *intake.zoned[key]}))
    for name, store in FIELDS_IN_TABLES.items():
        given = {ids[key]: values[name] for key, values in new.items() if values.get(name)}
        given |= {ids[key]: values[name] for key, values in changed.items() if name in values}
        if given:
            store(session, drive, given)


def _columns(values: Mapping[str, Any]) -> dict[str, Any]:
    columns = {name: value for name, value in values.items() if name not in FIELDS_IN_TABLES}
    return columns | ({"spelling": people.spelling(values["name"])} if "name" in values else {})


def _says_enough(values: Mapping[str, Any], suggested: bool) -> bool:
    """Whether a file has answered for them. Topics that were only suggested need confirming."""
    return not suggested and any(map(values.get, ("topics", "statement", "papers")))


def _add_people(session: Session, drive: Drive, new: Mapping[Key, dict[str, Any]]) -> None:
    rows = [
        {"drive_id": drive.id, "role": role, "code": code, "imported": True, **_columns(values)}
        | {"step": "done" if _says_enough(values, values["suggested"]) else "name"}
        for (role, code), values in new.items()
    ]
    if rows:
        session.execute(insert(Person).execution_options(render_nulls=True), rows)


def _change(session: Session, person: Person, values: Mapping[str, Any]) -> None:
    old_address = person.email
    for name, value in _columns(values).items():
        setattr(person, name, value)
    person.answered = [name for name in person.answered if name not in values]
    if person.step == "new_times":
        person.step = "done" if "busy" in values else person.step
    elif _says_enough(values, person.suggested) and not person.account_id:
        person.step = "done"
    if "email" in values:
        handover.readdress(session, person, old_address)
