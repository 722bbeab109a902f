"""The table of reviews: the scores and comments of both rounds."""

from collections.abc import Iterable

from rap_core.drive import Drive, Review
from rap_core.files.conflicts_and_pins import PAIR_FIELDS, Sides
from rap_core.files.sheets.cells import is_nothing, whole_number
from rap_core.files.sheets.issues import Findings, quoted
from rap_core.files.sheets.sheet import Row, Sheet
from rap_core.files.sheets.table import Table
from rap_core.folding import fold
from rap_core.model import Round

SCORES = range(1, 6)
_ROUNDS: dict[str, Round] = {"review": "review", "interview": "interview"}
_FIELDS = ("round", "score", "comment", *PAIR_FIELDS)


def read_reviews(sheet: Sheet, drive: Drive, findings: Findings) -> list[Review]:
    """A row that names no faculty member is the review of someone who has been erased."""
    sides = Sides(drive)
    table = Table(sheet, "reviews", _FIELDS, findings, sides.names_anyone)
    if not table.rows:
        return []
    round, comment = table.column("round"), table.column("comment")
    score = table.need("score") if comment is None else table.column("score")
    who, theirs = sides.columns(table)
    theirs = theirs or [table.need("faculty")]
    table.note_unused()
    reviews, seen = [], set()
    for row in table.rows:
        is_named = any(row.cells[column] for column in theirs)
        author = sides.faculty.find(table, row, theirs) if is_named else None
        candidate = sides.candidates.find(table, row, who)
        try:
            which, points = _round(table, row, round), _score(row, score)
        except ValueError as error:
            table.refuse(row, None, str(error))
            continue
        if author and (which, candidate, author) in seen:
            table.refuse(row, None, "A row above has the same review. Keep one of the two.")
        elif candidate and (author or not is_named):
            seen.add((which, candidate, author))
            words = "" if comment is None else row.cells[comment]
            reviews.append(Review(which, candidate.id, author.id if author else "", points, words))
    return reviews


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
    if (score := whole_number(cell)) not in SCORES:
        raise ValueError(f"A score is a whole number from 1 to 5, not {quoted(cell)}.")
    return score
