"""A drive in the clean form, which reads back as the same drive."""

import csv
import io
import json
import os
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime, time, tzinfo
from pathlib import Path

from rap_core.config import DriveConfig
from rap_core.drive import Drive
from rap_core.files.sheets.cells import guarded, join_list
from rap_core.model import Person, Span

Rows = Sequence[Sequence[object]]


def csv_text(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """CSV in which no text runs as a formula. Numbers stay numbers, and None is an empty cell."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(
        [guarded(cell.replace("\r", "\n")) if isinstance(cell, str) else cell for cell in row]
        for row in (header, *rows)
    )
    return text.getvalue()


def write_whole(path: Path, text: str) -> None:
    """Write so that a reader, or a crash, finds the old file or the new one and never a part."""
    if path.exists() and not path.is_file():  # a pipe or a terminal cannot be replaced
        path.write_text(text, encoding="utf-8", newline="")
        return
    path = path.resolve()
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        draft.write_text(text, encoding="utf-8", newline="")
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def iso(moment: datetime | None, zone: tzinfo) -> str:
    if moment is None:
        return ""
    exact = moment.second or moment.microsecond
    return moment.astimezone(zone).isoformat(timespec="auto" if exact else "minutes")


def iso_span(span: Span | None, zone: tzinfo) -> tuple[str, str]:
    return (iso(span.start, zone), iso(span.end, zone)) if span else ("", "")


def write_drive(folder: Path, drive: Drive) -> None:
    """Write every table that the drive has, and remove those that it no longer has."""
    for table, header, rows in _tables(drive):
        path = folder / f"{table}.csv"
        if rows or table in ("candidates", "faculty"):
            write_whole(path, csv_text(header.split(","), rows))
        else:
            path.unlink(missing_ok=True)
    write_whole(folder / "drive.toml", _toml(drive.config))


def _tables(drive: Drive) -> Iterator[tuple[str, str, Rows]]:
    zone = drive.config.zone

    def shared(person: Person) -> tuple[str, ...]:
        return person.id, person.name, join_list(sorted(person.topics)), person.email

    yield _with_columns(
        "candidates",
        "id,name,topics,email,dossier,suggested",
        [(*shared(c), c.dossier, _yes(c.suggested)) for c in drive.candidates],
        statement=[c.statement for c in drive.candidates],
        time_zone=[c.time_zone for c in drive.candidates],
    )
    yield _with_columns(
        "faculty",
        "id,name,topics,email,max_load,max_per_day,lead,suggested",
        [
            (*shared(f), f.max_load, f.max_per_day, _yes(f.lead), _yes(f.suggested))
            for f in drive.faculty
        ],
        also=[join_list(sorted(f.also)) for f in drive.faculty],
        groups=[_labels(f.groups) for f in drive.faculty],
        time_zone=[f.time_zone for f in drive.faculty],
    )
    people: tuple[Person, ...] = (*drive.candidates, *drive.faculty)
    named = {t for p in people for t in p.topics}.union(*(f.also for f in drive.faculty))
    topics = [*drive.topics, *sorted(named - set(drive.topics))]
    yield "topics", "domain,topic", [(drive.topics.get(topic, ""), topic) for topic in topics]
    yield "conflicts", "candidate,faculty", sorted(drive.conflicts)
    yield (
        "pins",
        "candidate,faculty,start",
        [(pin.candidate, pin.faculty, iso(pin.start, zone)) for pin in drive.pins],
    )
    yield "slots", "start,end", [iso_span(slot, zone) for slot in drive.slots]
    for times in ("busy", "if_needed"):
        yield (
            times,
            "person,start,end,role",
            [
                (person.id, *iso_span(span, zone), role)
                for role, group in (("candidate", drive.candidates), ("faculty", drive.faculty))
                for person in group
                for span in getattr(person, times)
            ],
        )
    yield "papers", "faculty,text", [(f.id, text) for f in drive.faculty for text in f.papers]
    yield (
        "wishes",
        "candidate,faculty,from,wish",
        [(w.candidate, w.faculty, w.by, _yes(w.wanted) or "no") for w in sorted(drive.wishes)],
    )
    yield (
        "reviews",
        "round,candidate,faculty,score,comment",
        [(r.round, r.candidate, r.faculty, r.score, r.comment) for r in drive.reviews],
    )


def _with_columns(table: str, header: str, rows: Rows, **more: list[str]) -> tuple[str, str, Rows]:
    """With those of the further columns that have anything in them."""
    used = {name: cells for name, cells in more.items() if any(cells)}
    wider = [(*row, *cells) for row, *cells in zip(rows, *used.values(), strict=True)]
    return table, ",".join([header, *used]), wider


def _labels(names: Iterable[str]) -> str:
    """A closing semicolon shows that a comma belongs to a name."""
    cell = join_list(sorted(names))
    return f"{cell};" if "," in cell else cell


def _yes(flag: bool) -> str:
    return "yes" if flag else ""


def _toml(config: DriveConfig) -> str:
    return "".join(f"{key} = {_value(value)}\n" for key, value in config if value is not None)


def _value(value: object) -> str:
    match value:
        case tuple():
            return f"[{', '.join(map(_value, value))}]"
        case time():
            return f'"{value.isoformat("auto" if value.second else "minutes")}"'
        case date():
            return value.isoformat()
        case _:
            return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
