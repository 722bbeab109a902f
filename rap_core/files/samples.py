"""A few people of each table in plain words, beside what their rows said."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby, pairwise
from typing import TypeVar

from rap_core.drive import Drive
from rap_core.files.forms.answers import Availability
from rap_core.files.sheets.issues import Sample
from rap_core.files.sheets.sheet import Row
from rap_core.files.sheets.table import Table
from rap_core.model import Candidate, Faculty, Person, Span
from rap_core.phrases import count, listed
from rap_core.times.clock_text import day_text, hours_text
from rap_core.times.spans import joined

MOST_STRETCHES = 8
LONGEST_CELL, LONGEST_ROW = 120, 400
Item = TypeVar("Item")


def a_few(items: Sequence[Item]) -> list[Item]:
    """The first, the middle and the last, since a table may change its ways further down."""
    return [items[n] for n in sorted({0, len(items) // 2, len(items) - 1})] if items else []


def show(table: Table, name: str, rows: Sequence[Row], read: str) -> None:
    said = " / ".join(_said(table, row) for row in rows[:MOST_STRETCHES])
    table.findings.samples.append(Sample(name, table.where(rows[0]), _cut(said, LONGEST_ROW), read))


def show_times(
    table: Table,
    rows: Mapping[Person, list[Row]],
    times: Mapping[Person, Availability],
    drive: Drive,
) -> None:
    for person in a_few(list(times)):
        show(table, person.name, rows[person], times_text(times[person], drive))


def person_text(person: Person, drive: Drive, with_times: bool) -> str:
    topics = listed(map(_topic, sorted(person.topics)))
    facts = [f"{'Suggested topics' if person.suggested else 'Topics'}: {topics or 'none'}"]
    if isinstance(person, Faculty):
        facts += [f"Can also examine {listed(map(_topic, sorted(person.also)))}"] * bool(
            person.also
        )
        facts += [f"Groups: {listed(sorted(person.groups))}"] * bool(person.groups)
        facts += [count(len(person.papers), "paper")] * bool(person.papers)
        for limit, when in ((person.max_load, "in all"), (person.max_per_day, "a day")):
            facts += [] if limit is None else [f"At most {count(limit, 'interview')} {when}"]
        facts += ["Can lead a panel"] * person.lead
    elif isinstance(person, Candidate) and person.statement:
        facts.append(f"A statement of {count(len(person.statement.split()), 'word')}")
    facts += [f"Time zone: {person.time_zone}"] * bool(person.time_zone)
    facts += [f"E-mail: {person.email}"] * bool(person.email)
    role = "Faculty" if isinstance(person, Faculty) else "Candidate"
    text = (
        ". ".join([f"{role}, id {person.id}" if person.id != person.name else role, *facts]) + "."
    )
    times = Availability(person.busy, person.if_needed)
    return f"{text} {times_text(times, drive)}" if with_times else text


def times_text(times: Availability, drive: Drive) -> str:
    """In terms of the slots, since those are what a plan will use."""
    if not (slots := drive.slots):
        return f"Busy {_stretches(times.busy, drive)}." if times.busy else "Never busy."
    free = [slot for slot in slots if not any(map(slot.overlaps, times.busy))]
    unwilling = [slot for slot in free if any(map(slot.overlaps, times.if_needed))]
    if len(free) == len(slots):
        text = "Free for every slot."
    else:
        text = f"Free {_stretches(_runs(free, slots), drive)}." if free else "Never free."
    if_needed = _stretches(_runs(unwilling, slots), drive)
    return f"{text} Only if needed {if_needed}." if unwilling else text


def _runs(chosen: Sequence[Span], slots: Sequence[Span]) -> list[Span]:
    """Neighbours are joined across the gap between interviews, but not across a break."""
    following, runs = dict(pairwise(slots)), list[Span]()
    for before, slot in zip([None, *chosen], chosen, strict=False):
        is_next = before is not None and following.get(before) == slot
        if is_next and slot.start - runs[-1].end < slot.end - slot.start:
            runs[-1] = Span(runs[-1].start, slot.end)
        else:
            runs.append(slot)
    return runs


def _stretches(spans: Iterable[Span], drive: Drive) -> str:
    zone, whole = drive.config.zone, joined(spans)
    days = groupby(whole[:MOST_STRETCHES], lambda span: span.start.astimezone(zone).date())
    text = "; ".join(
        f"{day_text(day)} {', '.join(hours_text(span, zone) for span in each)}"
        for day, each in days
    )
    more = len(whole) - MOST_STRETCHES
    return f"{text}, and {more} more" if more > 0 else text


def _topic(name: str) -> str:
    return f'"{name}"' if "," in name or " and " in name else name


def _said(table: Table, row: Row) -> str:
    """The cells that were used."""
    cells = ((table.headings[c], row.cells[c]) for c in sorted(table.taken) if row.cells[c])
    return " | ".join(
        f"{_end_of(heading)}: {_cut(cell, LONGEST_CELL)}" if heading else _cut(cell, LONGEST_CELL)
        for heading, cell in cells
    )


def _cut(text: str, most: int) -> str:
    line = " ".join(text.split())
    return line if len(line) <= most else f"{line[: most - 3]}..."


def _end_of(heading: str) -> str:
    """A form's long questions differ only at their ends."""
    line = " ".join(heading.split())
    return line if len(line) <= 40 else f"...{line[-37:]}"
