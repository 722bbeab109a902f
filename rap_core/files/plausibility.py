"""Readings that are possible, but so unlikely that someone should confirm them."""

from collections.abc import Mapping, Sequence

from rap_core.drive import Drive
from rap_core.files.forms.answers import Availability
from rap_core.files.forms.moments import are_bare_numbers
from rap_core.files.sheets.issues import quoted
from rap_core.files.sheets.table import Table
from rap_core.model import Person, Span
from rap_core.phrases import listed


def question_availability(
    table: Table, given: Mapping[Person, Availability], drive: Drive, gives_free_times: bool
) -> None:
    """Busy times that are spelt out, as in an export, get a note at most."""
    findings, slots = table.findings, drive.slots
    if not (slots and given):
        return
    kinds = {times.busy for times in given.values()}
    if not gives_free_times:
        spans, whole = (
            {span for busy in kinds for span in busy},
            Span(slots[0].start, slots[-1].end),
        )
        if spans and not any(map(whole.overlaps, spans)):
            findings.note(table.sheet.where, "None of these times falls within the drive's days.")
        return
    full = {busy for busy in kinds if all(any(map(slot.overlaps, busy)) for slot in slots)}
    never = [person.name for person, times in given.items() if times.busy in full] if full else []
    if len(never) == len(given) > 1:
        doubt = "As this table is read, nobody in it is free for any slot."
        findings.confirm(table.sheet.where, doubt, f"{table.kind}.nobody-free")
    elif never:
        findings.note(table.sheet.where, f"Never free for any slot: {listed(never, 5)}.")
    absent = [person.name for person in drive.faculty if person not in given]
    if 0 < len(absent) < len(drive.faculty) / 2:
        message = f"Not in this table, so it makes them busy at no time: {listed(absent, 5)}."
        findings.note(table.sheet.where, message)


def question_topics(table: Table, people: Sequence[Person], known: Mapping[str, str]) -> None:
    topics = set[str]().union(*{person.topics for person in people})
    numbers = sorted(topic for topic in topics if are_bare_numbers(topic) and topic not in known)
    if 2 * len(numbers) > len(topics):
        doubt = f"The topics are numbers, such as {quoted(numbers[0])}."
        doubt += " If these are the codes of a form's choices, export the choices as text."
        table.findings.confirm(table.where(), doubt, f"{table.kind}.numbers")
