"""Taking files into a drive: first what would change, then all of it in one transaction."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any

from sqlalchemy import delete, insert, select
from sqlalchemy.orm import Session

from bot.drives.intake import setup
from bot.drives.queries import people
from bot.drives.queries.contents import contents
from bot.drives.queues import outbox
from bot.drives.queues.jobs import Request
from bot.store.engine import Store
from bot.store.tables import Conflict, Drive, Interest, Person, Pin, Role
from rap_core import files, model
from rap_core.config import DriveConfig
from rap_core.drive import Drive as Contents
from rap_core.phrases import count, listed

Key = tuple[Role, str]


@dataclass
class Intake:
    """What a file adds to a drive or changes in it."""

    tables: tuple[str, ...]
    refused: tuple[files.Issue, ...]
    notes: tuple[files.Issue, ...]
    new: dict[Key, dict[str, Any]] = field(default_factory=dict)
    changed: dict[Key, dict[str, Any]] = field(default_factory=dict)
    unchanged: int = 0
    kept: list[str] = field(default_factory=list)
    """The names of those who answered otherwise in chat."""
    topics: dict[str, str] = field(default_factory=dict)
    conflicts: frozenset[tuple[str, str]] = frozenset()
    pins: tuple[model.Pin, ...] = ()
    config: DriveConfig | None = None
    slots: tuple[model.Span, ...] | None = None
    overwrite: bool = False

    @property
    def counts(self) -> list[int]:
        """What a preview shows, to tell whether it still holds when it is confirmed."""
        persons = (self.new, self.changed, self.refused, self.kept)
        return [*map(len, (*persons, self.topics, self.conflicts, self.pins)), self.unchanged]

    @property
    def summary(self) -> list[str]:
        people_counts = (
            f"{len(self.new):,} new, {len(self.changed):,} changed, "
            f"{self.unchanged:,} unchanged, {len(self.refused):,} refused"
        )
        others = {"topic": self.topics, "conflict": self.conflicts, "pin": self.pins}
        given = [*self.new.values(), *self.changed.values()]
        details = {"e-mail addresses": "email", "busy times": "busy", "dossiers": "dossier"}
        read = [name for name, key in details.items() if any(v.get(key) for v in given)]
        return [
            f"People: {people_counts}.",
            *([f"With {listed(read)}."] if read else []),
            *(f"{count(len(added), f'new {noun}')}." for noun, added in others.items() if added),
            *([f"A calendar of {count(len(self.slots), 'slot')}."] if self.slots else []),
            *(["The drive's settings change."] if self.config else []),
        ]

    @property
    def is_empty(self) -> bool:
        additions = (self.new, self.changed, self.topics, self.conflicts, self.pins, self.config)
        return not any(additions) and self.slots is None


def read_upload(request: Request) -> Intake | tuple[files.Issue, ...]:
    """What a file sent in chat would change, or what must be settled first."""
    given = request.arguments
    with request.store.read() as session:
        drive = session.get_one(Drive, request.drive_id)
        known = contents(session, drive)
        try:
            upload = files.read_upload(given["name"], request.file, known, given["answers"])
        except files.InputError as error:
            return tuple(error.issues)
        return compare(session, drive, known, upload, given.get("overwrite", False))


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
        intake = compare(session, drive, known, upload, overwrite)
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


def compare(
    session: Session, drive: Drive, known: Contents, upload: files.Upload, overwrite: bool = False
) -> Intake:
    given = upload.drive
    intake = Intake(upload.tables, upload.refused, upload.notes, overwrite=overwrite)
    intake.topics = {t: d for t, d in given.topics.items() if known.topics.get(t) != d}
    intake.conflicts = given.conflicts - known.conflicts
    intake.pins = tuple(pin for pin in given.pins if pin not in known.pins)
    if given.config.model_dump() != known.config.model_dump():
        intake.config = given.config
    if given.listed_slots != known.listed_slots:
        intake.slots = tuple(sorted(given.listed_slots))
    answered = _answered(session, drive)
    before = _by_key(known)
    named = {"faculty": upload.faculty, "candidate": upload.candidates}
    for key, person in _by_key(given).items():
        if person.id not in named[key[0]]:
            continue
        if key not in before:
            intake.new[key] = _values(person)
            continue
        was = _values(before[key])
        differs = {name: value for name, value in _values(person).items() if value != was[name]}
        if own := differs.keys() & answered[key][1]:
            intake.kept.append(before[key].name)
        if taken := _without(differs, () if overwrite else own):
            intake.changed[key] = taken
        else:
            intake.unchanged += 1
    return intake


def take_in(session: Session, drive: Drive, intake: Intake) -> None:
    if intake.is_empty:
        return
    drive.revision += 1
    drive.config = intake.config or drive.config
    drive.listed_slots = drive.listed_slots if intake.slots is None else intake.slots
    topics = {name: t.id for name, t in setup.add_topics(session, drive, intake.topics).items()}
    answered = _answered(session, drive)
    new = {key: values for key, values in intake.new.items() if key not in answered}
    changed = {
        key: _without(values, () if intake.overwrite else answered[key][1])
        for key, values in intake.changed.items()
        if key in answered
    }
    _add_people(session, drive, new)
    ids = {key: id for key, (id, _) in _answered(session, drive).items()}
    _change_people(session, {ids[key]: values for key, values in changed.items()})
    interests = [
        {"person_id": ids[key], "topic_id": topics[name]}
        for key, values in (new | changed).items()
        for name in values.get("topics", ())
    ]
    if interests:
        session.execute(insert(Interest), interests)
    _add_conflicts_and_pins(session, intake, ids)


def _by_key(contents: Contents) -> dict[Key, model.Person]:
    faculty: dict[Key, model.Person] = {("faculty", f.id): f for f in contents.faculty}
    return faculty | {("candidate", c.id): c for c in contents.candidates}


def _values(person: model.Person) -> dict[str, Any]:
    return {f.name: getattr(person, f.name) for f in fields(person) if f.name != "id"}


def _without(values: Mapping[str, Any], names: Iterable[str]) -> dict[str, Any]:
    dropped = {*names, "suggested"} if "topics" in names else set(names)
    return {name: value for name, value in values.items() if name not in dropped}


def _answered(session: Session, drive: Drive) -> dict[Key, tuple[int, list[str]]]:
    rows = select(Person.role, Person.code, Person.id, Person.answered).where(
        Person.drive_id == drive.id
    )
    return {(role, code): (id, answered) for role, code, id, answered in session.execute(rows)}


def _columns(values: Mapping[str, Any]) -> dict[str, Any]:
    columns = {name: value for name, value in values.items() if name != "topics"}
    return columns | ({"spelling": people.spelling(values["name"])} if "name" in values else {})


def _add_people(session: Session, drive: Drive, new: Mapping[Key, dict[str, Any]]) -> None:
    rows = [
        {"drive_id": drive.id, "role": role, "code": code, "imported": True, **_columns(values)}
        | {"step": "done" if values["topics"] and not values["suggested"] else "name"}
        for (role, code), values in new.items()
    ]
    if rows:
        session.execute(insert(Person).execution_options(render_nulls=True), rows)


def _change_people(session: Session, changed: Mapping[int, dict[str, Any]]) -> None:
    for id, values in changed.items():
        person = session.get_one(Person, id)
        for name, value in _columns(values).items():
            setattr(person, name, value)
        person.answered = [name for name in person.answered if name not in values]
        if "topics" in values:
            session.execute(delete(Interest).where(Interest.person_id == id))
            if values["topics"] and not person.suggested and not person.account_id:
                person.step = "done"
        if "email" in values:
            outbox.release(session, person)


def _add_conflicts_and_pins(session: Session, intake: Intake, ids: Mapping[Key, int]) -> None:
    pairs = {(ids["candidate", c], ids["faculty", f]) for c, f in intake.conflicts}
    stored = select(Conflict.candidate_id, Conflict.faculty_id)
    pairs -= {(c, f) for c, f in session.execute(stored)}
    if pairs:
        session.execute(insert(Conflict), [{"candidate_id": c, "faculty_id": f} for c, f in pairs])
    for pin in intake.pins:
        faculty_id = ids["faculty", pin.faculty] if pin.faculty else None
        candidate_id = ids["candidate", pin.candidate]
        session.add(Pin(candidate_id=candidate_id, faculty_id=faculty_id, start=pin.start))
