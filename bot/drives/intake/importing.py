"""Taking files into a drive: first what would change, then all of it in one transaction."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from sqlalchemy import insert, select
from sqlalchemy.orm import Session

from bot.drives.intake import handover, originals, setup
from bot.drives.intake.comparing import Intake, Key, answered_in_chat, compare, without
from bot.drives.intake.parts import FIELDS_IN_TABLES, PARTS
from bot.drives.queries import people
from bot.drives.queries.contents import contents
from bot.drives.queues.jobs import Request
from bot.store.engine import Store
from bot.store.tables import Account, Drive, Person
from rap_core import files


def read_upload(request: Request) -> Intake | tuple[files.Issue, ...]:
    """What a file sent in chat would change, or what must be settled first."""
    given = request.arguments
    with request.store.read() as session:
        drive = session.get_one(Drive, request.drive_id)
        known, answers = contents(session, drive), given["answers"]
        try:
            upload = files.read_upload(given["name"], request.file, known, answers)
        except files.InputError as error:
            return tuple(error.issues)
        return compare(session, drive, known, upload, given.get("overwrite", False), answers)


def import_folder(
    store: Store, source: Path, answers: Mapping[str, str] = {}, overwrite: bool = False
) -> Intake:
    """All or nothing. The files are read outside the write, which would hold up a running bot."""
    with store.write() as session:
        drive_id = setup.current_drive(session).id
    with store.read() as session:
        drive = session.get_one(Drive, drive_id)
        known = contents(session, drive)
        upload = files.read_import(source, known, answers)
        intake = compare(session, drive, known, upload, overwrite, answers)
    if intake.refused:
        raise files.InputError(intake.refused)
    with store.write() as session:
        take_in(session, session.get_one(Drive, drive_id), intake)
    return intake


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
    drive.revision += 1
    drive.config = intake.config or drive.config
    drive.listed_slots = drive.listed_slots if intake.slots is None else intake.slots
    setup.add_topics(session, drive, intake.topics)
    with originals.revised(session, drive):
        _store_people(session, drive, intake)
        for name, found in intake.parts.items():
            PARTS[name].store(session, drive, found.changes, sender)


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
    for name, store in FIELDS_IN_TABLES.items():
        given = {ids[key]: values[name] for key, values in new.items() if values.get(name)}
        given |= {ids[key]: values[name] for key, values in changed.items() if name in values}
        if given:
            store(session, drive, given)


def _columns(values: Mapping[str, Any]) -> dict[str, Any]:
    columns = {name: value for name, value in values.items() if name not in FIELDS_IN_TABLES}
    return columns | ({"spelling": people.spelling(values["name"])} if "name" in values else {})


def _add_people(session: Session, drive: Drive, new: Mapping[Key, dict[str, Any]]) -> None:
    rows = [
        {"drive_id": drive.id, "role": role, "code": code, "imported": True, **_columns(values)}
        | {"step": "done" if values["topics"] and not values["suggested"] else "name"}
        for (role, code), values in new.items()
    ]
    if rows:
        session.execute(insert(Person).execution_options(render_nulls=True), rows)


def _change(session: Session, person: Person, values: Mapping[str, Any]) -> None:
    old_address = person.email
    for name, value in _columns(values).items():
        setattr(person, name, value)
    person.answered = [name for name in person.answered if name not in values]
    if values.get("topics") and not person.suggested and not person.account_id:
        person.step = "done"
    if "email" in values:
        handover.readdress(session, person, old_address)
