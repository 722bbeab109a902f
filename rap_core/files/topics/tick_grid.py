"""A column for each topic, with a tick, the topic's own name or a rating in it."""

import re

from rap_core.files.sheets import headings
from rap_core.files.sheets.cells import is_nothing, slug, tick, ticks
from rap_core.files.sheets.issues import quoted
from rap_core.files.sheets.table import Table
from rap_core.files.topics.vocabulary import Vocabulary
from rap_core.folding import fold

MOST_RATINGS = 7
_NO_TOPIC = re.compile(
    r"\?|^(i|do|are|have|will)\b|consent|agree|confirm"
    r"|^(remarks?|notes?|comments?|status|active|available|checked|replied|responded|external)$",
    re.IGNORECASE,
)


def tick_grid(table: Table, vocabulary: Vocabulary) -> dict[int, dict[str, str]]:
    """For each of the grid's columns, its topic under each mark that counts as a tick."""
    topics = _topic_columns(table, vocabulary)
    table.taken.update(topics)
    marks = {column: {row.cells[column] for row in table.rows} for column in sorted(topics)}
    meanings = ticks(mark for found in marks.values() for mark in found)
    if any(mark.isdecimal() and meaning is None for mark, meaning in meanings.items()):
        meanings["1"] = None  # the foot of a scale

    def counts(column: int, mark: str) -> bool:
        if mark in (topics[column], table.headings[column]):
            return True
        if meanings[mark] is not None or is_nothing(mark):
            return bool(meanings[mark])
        message = f"Does {quoted(mark)} mean that this is one of their topics?"
        key = f"{table.kind}.rating.{slug(mark)}"
        return table.findings.ask(table.where(None, column), message, key, ("yes", "no")) == "yes"

    return {c: {m: topics[c] for m in sorted(found) if counts(c, m)} for c, found in marks.items()}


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
