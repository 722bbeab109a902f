"""Tables of times that are folded to fit a page, laid flat: a block a day, or a sheet a person."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from rap_core.files.forms.moments import has_times, is_a_day, mentions_a_time
from rap_core.files.forms.polls import as_poll
from rap_core.files.sheets import axes
from rap_core.files.sheets.axes import SAMPLED, WhoIs
from rap_core.files.sheets.cells import tick
from rap_core.files.sheets.headings import says_free, says_if_needed
from rap_core.files.sheets.sheet import Row, Sheet

MOST_FOLDED_ROWS = 5_000  # such tables are made by hand


@dataclass
class _Block:
    day: str = ""
    header: Row | None = None
    rows: list[Row] = field(default_factory=list)


def unfolded(sheet: Sheet, who_is: WhoIs, names_people: Callable[[str], bool]) -> Sheet:
    """As it is, if it is not folded."""
    if len(sheet.rows) > MOST_FOLDED_ROWS:
        return sheet
    flat = _side_by_side(sheet, who_is) or _of_one_person(sheet, who_is)
    return flat or _from_lists_of_people(sheet, names_people) or sheet


def _side_by_side(sheet: Sheet, who_is: WhoIs) -> Sheet | None:
    """Blocks that stand one under another, each with its own day or its own headings."""
    above, *blocks = _blocks(sheet.rows, who_is)
    if len(blocks) < 2 or any(axes.someone(who_is, row.cells[0]) for row in above.rows):
        return None
    if len({(block.day, *(block.header.cells if block.header else ())) for block in blocks}) < 2:
        return None
    headings, people = ["name"], dict[object, Row]()
    for block in blocks:
        rows = [block.header, *block.rows] if block.header else []
        poll, at = (
            as_poll(replace(sheet, rows=rows), who_is) if block.rows and rows else (sheet, None)
        )
        if at is None or (first := axes.first_person(poll, who_is)) is None:
            return None
        column, seen = first[1], set()
        own = poll.rows[at].cells[column + 1 :]
        for row in poll.rows[at + 1 :]:
            name = "".join(row.cells[column : column + 1])
            if (person := axes.someone(who_is, name) or name) in seen:
                return None
            seen.add(person)
            cells = people.setdefault(person, Row(row.number, [name])).cells
            cells += [""] * (len(headings) - len(cells)) + row.cells[column + 1 :][: len(own)]
        headings += [f"{block.day} {h}".strip() if mentions_a_time(h) else h for h in own]
    caption = " ".join(cell for row in above.rows for cell in row.cells if cell)
    header = Row(blocks[0].header.number if blocks[0].header else 1, headings)
    return replace(sheet, rows=[header, *people.values()], caption=caption)


def _blocks(rows: Sequence[Row], who_is: WhoIs) -> list[_Block]:
    """After whatever stands above the first of them."""
    blocks = [_Block()]
    for row in rows:
        said, last = [cell for cell in row.cells if cell], blocks[-1]
        day = said[0] if is_a_day(said[0]) and (len(said) == 1 or row.cells[0]) else ""
        heads = len(said) > 1 and _heads_a_block(row.cells, who_is)
        if not (heads or (day and len(said) == 1)):
            last.rows.append(row)
            continue
        if last.rows or len(blocks) == 1:
            blocks.append(last := _Block(header=last.header))
        last.day = day or last.day
        if heads:
            last.header = row.with_cell(0, "") if day else row
    return blocks


def _heads_a_block(cells: Sequence[str], who_is: WhoIs) -> bool:
    """It has times across and names nobody, or has people across and gives no hours."""
    corner, across = cells[0], [cell for cell in cells[1:] if cell]
    if axes.someone(who_is, corner) or (has_times(corner) and not is_a_day(corner)):
        return False
    return all(map(has_times, across)) or all(axes.someone(who_is, cell) for cell in across)


def _of_one_person(sheet: Sheet, who_is: WhoIs) -> Sheet | None:
    """Days one way and hours the other, on a sheet whose name or title says whose they are."""
    top = sheet.rows[:SAMPLED]
    at = next((n for n, row in enumerate(top) if sum(map(has_times, row.cells[1:]))), None)
    if at is None or not (body := sheet.rows[at + 1 :]):
        return None
    across = [(c, cell) for c, cell in enumerate(top[at].cells) if c and cell]
    sides = [row.cells[0] for row in body], [cell for _, cell in across]
    if not all(has_times(cell) for side in sides for cell in side):
        return None
    if all(map(is_a_day, sides[0])) == all(map(is_a_day, sides[1])):
        return None
    texts = [sheet.name, *(cell for row in top[: at + 1] for cell in row.cells if cell)]
    named = {who: name for t in texts for name in _runs(t) if (who := axes.someone(who_is, name))}
    if len(named) != 1:
        return None
    headings = [f"{row.cells[0]} {heading}" for row in body for _, heading in across]
    marks = ["".join(row.cells[c : c + 1]) for row in body for c, _ in across]
    rows = [
        Row(top[at].number, ["name", *headings]),
        Row(body[0].number, [*named.values(), *marks]),
    ]
    return replace(
        sheet, rows=rows, caption=" ".join(filter(lambda t: not has_times(t), texts[1:]))
    )


def _runs(text: str) -> Iterator[str]:
    """Of up to four words, any of which may be a name."""
    words = text.replace("_", " ").split()[:12]
    runs = (words[start : start + n] for start in range(len(words)) for n in range(1, 5))
    return (" ".join(run) for run in runs if not run[0].isdecimal())


def _from_lists_of_people(sheet: Sheet, names_people: Callable[[str], bool]) -> Sheet | None:
    """A time to a row, with columns such as "Available" and "Busy" that list people."""
    if not sheet.rows:
        return None
    header, *body = sheet.rows

    def lists_people(column: int) -> bool:
        cells = ["".join(row.cells[column : column + 1]) for row in body[:SAMPLED]]
        return any(tick(cell) is None and names_people(cell) for cell in cells)

    asking = [
        c for c, h in enumerate(header.cells) if says_free(h) is not None or says_if_needed(h)
    ]
    if len(lists := list(filter(lists_people, asking))) < 2:
        return None
    others = [c for c in range(len(header.cells)) if c not in asking]
    rows = [Row(header.number, ["person", "status", *(header.cells[c] for c in others)])]
    for row in body:
        cells = row.cells + [""] * len(header.cells)
        rest = [cells[c] for c in others]
        rows += [Row(row.number, [cells[c], header.cells[c], *rest]) for c in lists if cells[c]]
    return replace(sheet, rows=rows)
