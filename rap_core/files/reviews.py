"""The table of reviews: the scores and comments of both rounds."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from rap_core.drive import Drive, Review
from rap_core.files.conflicts_and_pins import PAIR_FIELDS, Sides
from rap_core.files.forms.responses import in_order_given, timestamp_column
from rap_core.files.sheets.cells import is_nothing, whole_number
from rap_core.files.sheets.issues import Findings, quoted
from rap_core.files.sheets.sheet import Row, Sheet
from rap_core.files.sheets.table import Table
from rap_core.folding import fold
from rap_core.model import Round

SCORES = range(1, 6)
_ROUNDS: dict[str, Round] = {"review": "review", "interview": "interview"}
_FIELDS = ("round", "score", "comment", *PAIR_FIELDS, "timestamp")
_LABEL = r"[^\W\d][^\d()]*"
_LABELLED = re.compile(
    rf"([1-5])(?: ?/ ?5| out of 5|(?: ?[-–:.=)] ?| ){_LABEL}| ?\({_LABEL}\))|{_LABEL}\(([1-5])\)"
)
_PRAISE = re.compile(r"(?i)(?<!not )\b(best|excellent|outstanding|very good|top|highest)\b")
_BLAME = re.compile(r"(?i)(?<!not )\b(worst|poor|reject|bad|lowest)\b")


class _Seat(NamedTuple):
    """The columns of one reviewer's review."""

    who: list[int]
    score: int | None
    comment: int | None


def read_reviews(sheet: Sheet, drive: Drive, findings: Findings) -> list[Review]:
    """A row that names no faculty member is the review of someone who has been erased."""
    sides = Sides(drive)
    table = Table(sheet, "reviews", _FIELDS, findings, sides.names_anyone)
    if not table.rows:
        return []
    round, stamp = table.column("round"), timestamp_column(table)
    who, theirs = sides.columns(table)
    seats = _seats(table, theirs)
    table.note_unused()
    given: dict[object, list[tuple[Row, Review]]] = {}
    for row in table.rows:
        for seat in seats:
            is_named = any(row.cells[column] for column in seat.who)
            if len(seats) > 1 and not is_named and not row.cells[seat.score or 0]:
                continue  # a smaller panel than the sheet has room for
            author = sides.faculty.find(table, row, seat.who) if is_named else None
            candidate = sides.candidates.find(table, row, who)
            try:
                which, points = _round(table, row, round), _score(row, seat.score)
            except ValueError as error:
                table.refuse(row, None, str(error))
                continue
            if candidate and (author or not is_named):
                words = "" if seat.comment is None else row.cells[seat.comment]
                review = Review(which, candidate.id, author.id if author else "", points, words)
                key = _identity(review) if author else len(given)
                given.setdefault(key, []).append((row, review))
    return [_one_of(table, stamp, repeats) for repeats in given.values()]


def _seats(table: Table, theirs: list[int]) -> list[_Seat]:
    """A mark sheet has "Panelist 1", "Score 1", "Panelist 2" and so on. Other tables have one."""
    scores, comments = table.named("score"), table.named("comment")
    if len(theirs) == len(scores) > 1 and table.told("score") is None:
        comments = comments if len(comments) == len(scores) else []
        table.taken.update(scores, comments)
        return [
            _Seat([theirs[n]], score, comments[n] if comments else None)
            for n, score in enumerate(scores)
        ]
    comment = table.column("comment")
    score = table.need("score") if comment is None else table.column("score")
    return [_Seat(theirs or [table.need("faculty")], score, comment)]


def _one_of(table: Table, stamp: int | None, repeats: list[tuple[Row, Review]]) -> Review:
    """Whoever fills in a form again is correcting it. With no timestamps, nobody can say."""
    if stamp is None or len(repeats) == 1:
        for row, _ in repeats[1:]:
            table.refuse(row, None, "A row above has the same review. Keep one of the two.")
        return repeats[0][1]
    _, latest = in_order_given(table, stamp, [(None, row) for row, _ in repeats])[-1]
    table.findings.note(table.where(latest), "This review was given again, and the latest counts.")
    return next(review for row, review in repeats if row is latest)


def points_in(cell: str) -> int | None:
    """4 for `4`, `4/5`, `4 - Good` or `Good (4)`. None for `1 - Best`, which runs the other way."""
    if not (found := _LABELLED.fullmatch(cell)):
        return points if (points := whole_number(cell)) in SCORES else None
    points = int(found[1] or found[2])
    is_reversed = (points < 3 and _PRAISE.search(cell)) or (points > 3 and _BLAME.search(cell))
    return None if is_reversed else points


def reviews_laid_over(known: Iterable[Review], given: Iterable[Review]) -> tuple[Review, ...]:
    """Reading the same file twice adds nothing, even of reviews that have no name."""
    given = tuple(given)
    replaced = set(map(_identity, given))
    return (*(review for review in known if _identity(review) not in replaced), *given)


def _identity(review: Review) -> object:
    return (review.round, review.candidate, review.faculty) if review.faculty else review


def _round(table: Table, row: Row, column: int | None) -> Round:
    if column is None:
        question = "Which round are these scores from?"
        return _ROUNDS[table.findings.insist(table.where(), question, "reviews.of", list(_ROUNDS))]
    if (round := _ROUNDS.get(fold(row.cells[column]).removesuffix("s"))) is None:
        raise ValueError(f'The round is "review" or "interview", not {quoted(row.cells[column])}.')
    return round


def _score(row: Row, column: int | None) -> int | None:
    if column is None or is_nothing(cell := row.cells[column]):
        return None
    if (score := points_in(cell)) is None:
        advice = " Here 5 is the best." if _LABELLED.fullmatch(cell) else ""
        raise ValueError(f"A score is a whole number from 1 to 5, not {quoted(cell)}.{advice}")
    return score
