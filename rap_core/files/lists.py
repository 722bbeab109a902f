"""Files that are read on their own: topics, statements and lists of people."""

import csv
from collections.abc import Sequence
from pathlib import Path

from rap_core.files.decoding import decode
from rap_core.files.issues import InputError, Issue
from rap_core.model import Person


def read_topics(path: Path) -> dict[str, str]:
    rows = csv.DictReader(decode(path.read_bytes()).splitlines(True))
    return {row["topic"]: row.get("domain", "") for row in rows}


def read_statements(path: Path) -> dict[str, str]:
    rows = csv.DictReader(decode(path.read_bytes()).splitlines(True))
    return {row["id"]: row["text"] for row in rows}


def read_names(name: str, data: bytes, people: Sequence[Person]) -> list[str]:
    ids = {key: p.id for p in people for key in (p.name, p.email, p.id)}
    said = [row[0] for row in csv.reader(decode(data).splitlines()) if row and row[0] != "id"]
    if unknown := [text for text in said if text not in ids]:
        raise InputError(Issue(name, f'Nobody is called "{text}".') for text in unknown)
    return [ids[text] for text in said]
