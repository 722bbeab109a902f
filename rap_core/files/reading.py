"""Tables laid over a drive."""

import csv
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path
from typing import Any

from rap_core.clock_text import offset_text
from rap_core.config import DriveConfig
from rap_core.drive import Drive
from rap_core.files.cells import split_list, tidy
from rap_core.files.decoding import decode
from rap_core.files.issues import Issue, unreadable
from rap_core.model import Candidate, Faculty, Pin, Span

TABLES = ("topics", "faculty", "candidates", "slots", "conflicts", "pins", "busy")


@dataclass(frozen=True)
class Upload:
    drive: Drive
    tables: tuple[str, ...]
    candidates: frozenset[str]
    faculty: frozenset[str]
    refused: tuple[Issue, ...] = ()


def read_drive(
    source: Path,
    *,
    candidates: Path | None = None,
    faculty: Path | None = None,
    answers: Mapping[str, str] = {},
) -> Drive:
    files = _folder(source)
    for table, path in (("candidates", candidates), ("faculty", faculty)):
        if path:
            files[table] = path.read_bytes()
        if table not in files:
            raise unreadable(str(source), f"There is no {table}.csv.")
    return _overlay(files, Drive()).drive


def read_import(source: Path, known: Drive, answers: Mapping[str, str] = {}) -> Upload:
    return _overlay(_folder(source), known)


def read_upload(name: str, data: bytes, known: Drive, answers: Mapping[str, str] = {}) -> Upload:
    if Path(name).stem not in (*TABLES, "drive"):
        raise unreadable(name, "I cannot tell which table this is.")
    return _overlay({Path(name).stem: data}, known)


def _folder(source: Path) -> dict[str, bytes]:
    paths = [source / "drive.toml", *(source / f"{table}.csv" for table in TABLES)]
    return {path.stem: path.read_bytes() for path in paths if path.exists()}


def _overlay(files: dict[str, bytes], known: Drive) -> Upload:
    def rows(table: str) -> list[dict[str, str]]:
        reader = csv.DictReader(decode(files.get(table, b"")).splitlines(True))
        return [{key: tidy(cell or "") for key, cell in row.items()} for row in reader]

    def span(row: dict[str, str]) -> Span:
        return Span(datetime.fromisoformat(row["start"]), datetime.fromisoformat(row["end"]))

    given = tomllib.loads(decode(files.get("drive", b"")))
    for row in rows("slots")[:1]:
        first = datetime.fromisoformat(row["start"])
        if first.tzinfo and known.config.time_zone == "UTC":
            given.setdefault("time_zone", offset_text(first, first.tzinfo))
    config = DriveConfig(**known.config.model_dump(exclude_unset=True) | given)
    people: dict[str, dict[str, Any]] = {
        "candidates": {p.id: p for p in known.candidates},
        "faculty": {p.id: p for p in known.faculty},
    }
    spoken: dict[str, set[str]] = {"candidates": set(), "faculty": set()}
    for table, kind in (("candidates", Candidate), ("faculty", Faculty)):
        for row in rows(table):
            facts: dict[str, Any] = {k: row[k] for k in ("name", "email", "dossier") if k in row}
            facts |= {k: int(row[k]) for k in ("max_load", "max_per_day") if row.get(k)}
            facts |= {k: bool(row[k]) for k in ("lead", "suggested") if k in row}
            old = people[table].get(row["id"]) or kind(row["id"], "")
            topics = frozenset(split_list(row["topics"]))
            people[table][row["id"]] = replace(old, topics=topics, **facts)
            spoken[table].add(row["id"])
    busy: dict[str, list[Span]] = {}
    for row in rows("busy"):
        busy.setdefault(row["person"], []).append(span(row))
    for table, group in people.items():
        for who in group.keys() & busy.keys():
            group[who] = replace(group[who], busy=tuple(busy[who]))
            spoken[table].add(who)
    listed = dict(known.topics) | {row["topic"]: row["domain"] for row in rows("topics")}
    named = {t for group in people.values() for p in group.values() for t in p.topics}
    slots = tuple(sorted(map(span, rows("slots")))) or known.listed_slots
    pins = [
        Pin(
            r["candidate"],
            r["faculty"] or None,
            datetime.fromisoformat(r["start"]) if r["start"] else None,
        )
        for r in rows("pins")
    ]
    drive = Drive(
        config,
        tuple(people["candidates"].values()),
        tuple(people["faculty"].values()),
        listed | dict.fromkeys(sorted(named - set(listed)), ""),
        known.conflicts | {(row["candidate"], row["faculty"]) for row in rows("conflicts")},
        tuple(dict.fromkeys([*known.pins, *pins])),
        () if slots == config.slots() else slots,
    )
    return Upload(
        drive, tuple(files), frozenset(spoken["candidates"]), frozenset(spoken["faculty"])
    )
