"""A column for each topic, with a tick, the topic's own name or a rating in it."""

import re
from typing import NamedTuple

from rap_core.files.sheets import headings
from rap_core.files.sheets.cells import is_nothing, slug, tick, ticks
from rap_core.files.sheets.issues import quoted
from rap_core.files.sheets.table import Table
from rap_core.files.topics.vocabulary import Vocabulary
from rap_core.folding import fold

MOST_RATINGS = 7
_RATING = re.compile(r"[-+−]?\d+")
_NO_TOPIC = re.compile(
    r"\?|^(i|do|are|have|will)\b|consent|agree|confirm"
    r"|^(remarks?|notes?|comments?|status|active|available|checked|replied|responded|external)$",
    re.IGNORECASE,
)
EXPERT, ALSO, NEITHER = "yes", "also", "no"
_RATINGS = {
    **dict.fromkeys(("expert", "expertise"), EXPERT),
    **dict.fromkeys(("also", "competent", "can examine", "can also examine"), ALSO),
    **dict.fromkeys(("not at all", "no expertise", "no knowledge", "not my area"), NEITHER),
}


class Ticked(NamedTuple):
    topic: str
    is_expert: bool
    """Otherwise they can only examine in it."""


TickGrid = dict[int, dict[str, Ticked]]
"""For each of a grid's columns, what each mark in it gives, if anything."""


def tick_grid(table: Table, vocabulary: Vocabulary) -> TickGrid:
    topics = _topic_columns(table, vocabulary)
    table.taken.update(topics)
    marks = {column: {row.cells[column] for row in table.rows} for column in sorted(topics)}
    meanings = ticks(mark for found in marks.values() for mark in found)
    if any(_RATING.fullmatch(mark) and meaning is None for mark, meaning in meanings.items()):
        meanings["1"] = None  # one step of a scale
    is_faculty = table.kind == "faculty"
    choices = (EXPERT, NEITHER, ALSO) if is_faculty else (EXPERT, NEITHER)

    def depth(column: int, mark: str) -> str:
        if mark in (topics[column], table.headings[column]):
            return EXPERT
        if meanings[mark] is not None or is_nothing(mark):
            return EXPERT if meanings[mark] else NEITHER
        key = f"{table.kind}.rating.{slug(mark)}"
        if key not in table.findings.answers and _RATINGS.get(fold(mark)) in choices:
            return _RATINGS[fold(mark)]
        message = f"Does {quoted(mark)} mean that this is one of their topics?"
        message += ' "Also" is for what they can examine, but are not expert in.' * is_faculty
        return table.findings.ask(table.where(None, column), message, key, choices) or NEITHER

    return {
        column: {
            mark: Ticked(topics[column], given == EXPERT)
            for mark in sorted(found)
            if (given := depth(column, mark)) != NEITHER
        }
        for column, found in marks.items()
    }


def _topic_columns(table: Table, vocabulary: Vocabulary) -> dict[int, str]:
    options, known, unknown = {}, {}, {}
    for column in table.spare():
        heading = " ".join(table.headings[column].split())
        question, option = headings.question_and_option(heading)
        said = set(table.sample(column))
        ticked = all(tick(cell) is not None or cell in (option, heading) for cell in said)
        rated = len(said) <= MOST_RATINGS and not any(map(vocabulary.is_mentioned, said))
        asks = headings.names(question, "topics") and fold(option) != "other"
        is_option = option in vocabulary or (asks and (ticked or heading.endswith("]")))
        if heading in vocabulary and (ticked or (rated and not table.matches[column][1])):
            known[column] = heading
        elif question and is_option and (ticked or (rated and asks)):
            options[column] = option
        elif ticked and heading and not _NO_TOPIC.search(heading):
            unknown[column] = heading
    found = options | known | unknown
    if any(column not in found and table.sample(column) for column in table.best("topics")):
        return options  # beside a list of topics, other ticks answer other questions
    if options or not (known or len(unknown) > 1):
        return options | known
    if known and unknown:
        names = ", ".join(map(quoted, list(unknown.values())[:10]))
        table.findings.note(table.where(), f"These columns are read as new topics: {names}.")
    return known | unknown
