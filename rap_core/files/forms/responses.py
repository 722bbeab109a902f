"""What form tools add to people's answers: a count of responses, and the time of each."""

import re
from collections.abc import Sequence
from datetime import UTC, datetime, time
from typing import TypeVar

from rap_core.files.forms.moments import read_times
from rap_core.files.sheets.sheet import Row
from rap_core.files.sheets.table import Table
from rap_core.folding import fold
from rap_core.times.dates import Order, order_shown
from rap_core.times.grammar import Habits

Who = TypeVar("Who")
_OPENED = re.compile("start time|(start|stage|end) ?date( utc)?")


def response_counter(table: Table) -> list[int]:
    """Microsoft Forms and Kobo call it an id, though it says nothing of who answered."""
    words = [fold(heading) for heading in table.headings]
    is_form = "completion time" in words or "_id" in table.headings
    return [words.index("id")] if is_form and "id" in words else []


def timestamp_column(table: Table) -> int | None:
    columns = [column for column in table.named("timestamp") if table.sample(column)]
    if columns:
        table.taken.update(columns, _also_stamps(table, columns[0]))
    return columns[0] if columns else None


def _also_stamps(table: Table, stamp: int) -> list[int]:
    """When a form was opened is no start of a busy time."""
    named = (c for c, heading in enumerate(table.headings) if _OPENED.fullmatch(fold(heading)))
    day = table.sample(stamp)[0].split()[0]
    is_form = bool(response_counter(table))
    return [
        c for c in named if is_form or any(cell.startswith(day) for cell in table.sample(c)[:1])
    ]


def in_order_given(
    table: Table, stamp: int | None, rows: Sequence[tuple[Who, Row]]
) -> list[tuple[Who, Row]]:
    """Earliest answer first, however the sheet has been sorted since."""
    if stamp is None or len({who for who, _ in rows}) == len(rows):
        return list(rows)
    where = table.where(None, stamp)
    shown = next(filter(None, (order_shown(row.cells[stamp]) for row in table.rows)), None)
    orders: tuple[Order, ...] = (shown,) if shown else ("day-first", "month-first")
    try:
        sorts = {
            order: sorted(rows, key=lambda pair: _moment(pair[1].cells[stamp], order))
            for order in orders
        }
    except ValueError:
        message = "Some times cannot be read, so the lowest row counts as the latest."
        table.findings.note(where, message)
        return list(rows)
    if dict(sorts[orders[0]]) == dict(sorts[orders[-1]]):
        return sorts[orders[0]]
    message = "Someone answered twice, and these dates could be read either way. Which comes first?"
    answer = table.findings.ask(where, message, f"{table.kind}.timestamps", orders)
    return sorts[orders[answer == orders[-1]]]


def _moment(text: str, order: Order) -> datetime:
    point = read_times(text, Habits(order, True), has_end=True)[0].first
    if point.day is None or point.day.year is None:
        raise ValueError(text)
    clock = point.clock.at if point.clock else time()
    return datetime.combine(point.day.in_year(point.day.year), clock, point.zone or UTC)
