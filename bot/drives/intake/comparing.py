"""What an upload would change in a drive, worked out before anything is stored."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.drives.intake import departures, records
from bot.drives.intake.parts import FIELDS_IN_TABLES, PARTS, Comparison, Found
from bot.drives.message import checksum, shortened
from bot.store.tables import Drive, Person, Role
from rap_core import files, model
from rap_core.config import DriveConfig
from rap_core.drive import Drive as Contents
from rap_core.phrases import count, listed

Key = tuple[Role, str]
ADD_ANYWAY = "add"
_RELEASED_PARTS = ("conflicts", "pins")


@dataclass
class Intake:
    """What a file adds to a drive or changes in it."""

    tables: tuple[str, ...]
    refused: tuple[files.Issue, ...]
    notes: tuple[files.Issue, ...]
    new: dict[Key, dict[str, Any]] = field(default_factory=dict)
    changed: dict[Key, dict[str, Any]] = field(default_factory=dict)
    before: dict[Key, dict[str, Any]] = field(default_factory=dict)
    """The name of each who changes, and the values that would be replaced."""
    unchanged: int = 0
    kept: list[str] = field(default_factory=list)
    """The names of those who answered otherwise in chat."""
    erased: dict[str, str] = field(default_factory=dict)
    """The names of those left out because they were erased, by the answer's key that adds them."""
    zoned: dict[Key, tuple[model.Span, ...]] = field(default_factory=dict)
    """The times given that name a zone of their own."""
    topics: dict[str, str] = field(default_factory=dict)
    parts: dict[str, Found] = field(default_factory=dict)
    config: DriveConfig | None = None
    slots: tuple[model.Span, ...] | None = None
    overwrite: bool = False
    samples: tuple[files.Sample, ...] = ()
    picture: bytes = b""
    """Of who can come when, as the file has it, if it changes that."""

    def is_as_shown(self, shown: int | list[int] | None) -> bool:
        """A preview of release 1.0.0 noted only its counts, and knew of no other tables."""
        if not isinstance(shown, list):
            return shown == self.digest
        pairs = [len(self.parts[p].changes) if p in self.parts else 0 for p in _RELEASED_PARTS]
        sizes = map(len, (self.new, self.changed, self.refused, self.kept, self.topics))
        return shown == [*sizes, *pairs, self.unchanged] and {*self.parts} <= {*_RELEASED_PARTS}

    @property
    def digest(self) -> int:
        """To tell whether a preview still holds when it is confirmed."""
        people = (self.new, self.changed, self.before, self.kept, self.erased, len(self.refused))
        drive = (self.topics, self.config and self.config.model_dump(), self.slots)
        return checksum(_in_order([people, drive, self.parts]))

    @property
    def readdressed(self) -> list[Key]:
        """Those who had an address, and get another."""
        return [
            key
            for key, old in self.before.items()
            if old.get("email") and old["email"].casefold() != self.changed[key]["email"].casefold()
        ]

    @property
    def summary(self) -> list[str]:
        people_counts = (
            f"{len(self.new):,} new, {len(self.changed):,} changed, "
            f"{self.unchanged:,} unchanged, {len(self.refused):,} refused"
        )
        given = [*self.new.values(), *self.changed.values()]
        details = {
            "e-mail addresses": "email",
            "busy times": "busy",
            "dossiers": "dossier",
            "statements": "statement",
            "papers": "papers",
            "groups": "groups",
            "time zones": "time_zone",
            "topics that faculty can also examine": "also",
            "if-needed times": "if_needed",
        }
        read = [name for name, key in details.items() if any(v.get(key) for v in given)]
        named = listed((f"“{shortened(topic, 60)}”" for topic in self.topics), 5)
        erased = f"Left out, as they asked to be erased: {listed(self.erased.values())}."
        return [
            f"People: {people_counts}.",
            *([f"With {listed(read)}."] if read else []),
            *([erased] if self.erased else []),
            *([f"{count(len(self.topics), 'new topic')}: {named}."] if self.topics else []),
            *(line for found in self.parts.values() for line in found.summary),
            *([f"A calendar of {count(len(self.slots), 'slot')}."] if self.slots else []),
            *(["The drive's settings change."] if self.config else []),
        ]

    @property
    def is_empty(self) -> bool:
        additions = (self.new, self.changed, self.topics, self.parts, self.config)
        return not any(additions) and self.slots is None


def compare(
    session: Session,
    drive: Drive,
    known: Contents,
    upload: files.Upload,
    overwrite: bool = False,
    answers: Mapping[str, str] = {},
) -> Intake:
    given = upload.drive
    intake = Intake(upload.tables, upload.refused, upload.notes, overwrite=overwrite)
    intake.samples = upload.samples
    intake.topics = {t: d for t, d in given.topics.items() if known.topics.get(t) != d}
    if given.config.model_dump() != known.config.model_dump():
        intake.config = given.config
    if given.listed_slots != known.listed_slots:
        intake.slots = tuple(sorted(given.listed_slots))
    _compare_people(intake, known, upload, answered_in_chat(session, drive))
    if erased := _hold_back_the_erased(session, drive, intake, answers):
        given = _leaving_out(given, erased)
    for name, part in PARTS.items():
        found = part.compare(Comparison(session, drive, known, given, overwrite))
        intake.kept += [name for name in found.kept if name not in intake.kept]
        if found.changes:
            intake.parts[name] = found
    return intake


def answered_in_chat(session: Session, drive: Drive) -> dict[Key, list[str]]:
    rows = select(Person.role, Person.code, Person.answered).filter_by(drive_id=drive.id)
    return {(role, code): answered for role, code, answered in session.execute(rows)}


def without(values: Mapping[str, Any], names: Iterable[str]) -> dict[str, Any]:
    dropped = {*names, "suggested"} if "topics" in names else set(names)
    return {name: value for name, value in values.items() if name not in dropped}


def _compare_people(
    intake: Intake, known: Contents, upload: files.Upload, answered: Mapping[Key, list[str]]
) -> None:
    stored = {*records.PEOPLE.columns.keys(), *FIELDS_IN_TABLES} - {"id"}
    zones = {drive.config.time_zone for drive in (known, upload.drive)}
    is_rezoned = len(zones) > 1 and "busy" in upload.tables
    for role, before, after, named in (
        ("faculty", known.faculty, upload.drive.faculty, upload.faculty),
        ("candidate", known.candidates, upload.drive.candidates, upload.candidates),
    ):
        earlier: dict[str, model.Person] = {person.id: person for person in before}
        names = [f.name for person in after[:1] for f in fields(person) if f.name in stored]
        for person in (person for person in after if person.id in named):
            key: Key = ("faculty" if role == "faculty" else "candidate", person.id)
            values = {name: getattr(person, name) for name in names}
            if (was := earlier.get(person.id)) is None:
                intake.new[key] = values
                continue
            differs = {name: value for name, value in values.items() if value != getattr(was, name)}
            if is_rezoned and person.busy and "busy" not in answered[key]:
                differs["busy"] = person.busy  # or the stored ones would move with the zone
            if own := differs.keys() & answered[key]:
                intake.kept.append(was.name)
            if taken := without(differs, () if intake.overwrite else own):
                intake.changed[key] = taken
                intake.before[key] = {name: getattr(was, name) for name in ("name", *taken)}
            else:
                intake.unchanged += 1


def _hold_back_the_erased(
    session: Session, drive: Drive, intake: Intake, answers: Mapping[str, str]
) -> set[Key]:
    was_erased, held = departures.recogniser(session, drive), set()
    for (role, code), values in list(intake.new.items()):
        key = f"erased.{role}.{code}"
        if (
            was_erased(role, code, values["name"], values["email"])
            and answers.get(key) != ADD_ANYWAY
        ):
            intake.erased[key] = intake.new.pop((role, code))["name"]
            held.add((role, code))
    return held


def _leaving_out(given: Contents, gone: Collection[Key]) -> Contents:
    def stay(candidate: str, faculty: str | None) -> bool:
        return ("candidate", candidate) not in gone and ("faculty", faculty) not in gone

    return replace(
        given,
        candidates=tuple(c for c in given.candidates if stay(c.id, None)),
        faculty=tuple(f for f in given.faculty if stay("", f.id)),
        conflicts=frozenset(pair for pair in given.conflicts if stay(*pair)),
        pins=tuple(pin for pin in given.pins if stay(pin.candidate, pin.faculty)),
        wishes=frozenset(wish for wish in given.wishes if stay(wish.candidate, wish.faculty)),
        reviews=tuple(review for review in given.reviews if stay(review.candidate, review.faculty)),
    )


def _in_order(value: Any) -> Any:
    """Sets are ordered differently in each process."""
    match value:
        case set() | frozenset():
            return sorted(map(repr, value))
        case dict():
            return [(key, _in_order(part)) for key, part in value.items()]
        case list() | tuple():
            return [_in_order(part) for part in value]
    return value
