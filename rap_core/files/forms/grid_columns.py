"""Which columns of a table are its grid of times, and which say what time a row is about."""

import re
from collections.abc import Sequence

from rap_core.files.forms.moments import are_bare_numbers, has_an_end, has_times, mentions_a_time
from rap_core.files.sheets import headings
from rap_core.files.sheets.table import Table

_END = re.compile(r"(?i)\b(from|start|to|until|till|end)( time)?\W*$")


def grid_columns(table: Table, strict: bool) -> list[int]:
    """In a roster, be `strict`: SAT may be a topic, and "Graduated in June" is no poll."""
    free = (column for column in range(len(table.headings)) if column not in table.taken)
    asking = [column for column in free if _asks_when(table, column, strict)]
    if asking or strict:
        return asking
    # "First choice" and "Second choice" are no start and end, since each has both.
    whole = [column for column in table.spare() if table.mostly(column, has_an_end)]
    if len(whole) > 1:
        return whole
    questions = (column for column in table.spare() if "?" in table.headings[column])
    listing = [column for column in questions if any(map(has_times, table.sample(column)))]
    return [] if any(map(table.named, ("start", "day"))) else listing


def _asks_when(table: Table, column: int, strict: bool) -> bool:
    heading = table.headings[column]
    speaks = headings.speaks_of_availability(heading) or headings.asks_if_needed(heading)
    if mentions_a_time(heading):
        is_dated = has_times(heading) and bool(re.search(r"\d\W.*\w|\w\W+\d", heading))
        return speaks or not strict or is_dated or table.mostly(column, has_times)
    if not speaks or (not strict and headings.names(heading, "start")):
        return False
    if table.mostly(column, has_times) or not (strict or table.sample(column)):
        return True
    if not strict and any(map(mentions_a_time, table.sample(column))):
        return True  # and what is amiss in its cells is said of each
    # The codes of a form's choices, which are refused by name. "Hours available" is a count.
    is_a_question = bool(re.search(r"(?i)\b(when|which|slots|times)\b", heading))
    return (
        is_a_question
        and not table.matches[column][1] * strict
        and table.mostly(column, are_bare_numbers)
    )


def side_columns(table: Table) -> list[int]:
    """As "Day" is in a table with a row for each person and day, and a column for each hour."""
    named = (c for field in ("day", "time") for c in table.named(field))
    known = (c for c in named if headings.is_known(table.headings[c]))
    first = next((c for c, heading in enumerate(table.headings) if mentions_a_time(heading)), 0)
    unheaded = (c for c in range(first) if not table.headings[c] and c not in table.taken)
    return sorted(c for c in (*known, *unheaded) if table.mostly(c, has_times))


def ends_of(table: Table, columns: Sequence[int]) -> dict[int, int]:
    """For a column such as "Monday from", the column "Monday to" beside it."""
    said = {c: found[1].casefold() for c in columns if (found := _END.search(table.headings[c]))}
    starts = {column for column, word in said.items() if word in ("from", "start")}
    return {c: c + 1 for c in sorted(starts) if c + 1 in said and c + 1 not in starts}
