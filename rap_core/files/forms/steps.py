"""How long a time that has no end lasts, in a grid: until the next that is offered."""

from collections.abc import Iterable
from datetime import date, datetime, timedelta
from itertools import pairwise

from rap_core.files.forms.drive_calendar import DriveCalendar
from rap_core.files.sheets.table import Table
from rap_core.times.dates import When

LONGEST_STEP = timedelta(hours=1)  # between a poll's start times, to be taken for their length
LONGEST_ASKED_STEP = timedelta(hours=4)  # a longer gap is plainly a break


def step_between(offered: Iterable[When], table: Table, calendar: DriveCalendar) -> timedelta:
    slot = calendar.slot_length
    clocks = {w.first.clock.working for w in offered if w.first.clock and not w.last.clock}
    starts = sorted(datetime.combine(date.min, each) for each in clocks)
    step = min((later - earlier for earlier, later in pairwise(starts)), default=slot)
    are_slots = clocks == {s.start.astimezone(calendar.zone).time() for s in calendar.slots}
    if step > LONGEST_ASKED_STEP or step == slot or are_slots:
        return slot
    lengths = {f"{length // timedelta(minutes=1)} minutes": length for length in (slot, step)}
    if step <= max(slot, LONGEST_STEP):
        table.findings.note(table.where(), f"A time with no end lasts {list(lengths)[-1]}.")
        return step
    question, key = "These times have no end. How long does each last?", f"{table.kind}.length"
    return lengths[table.findings.insist(table.where(), question, key, list(lengths))]
