"""Help where a ranking is cut, for the shortlist and for offers alike."""

from collections.abc import Callable, Collection, Iterator

from bot.drives.deciding.standings import Standing, tied_at_the_cut
from rap_core.phrases import listed

AROUND = 3


def line(place: int, standing: Standing) -> str:
    return f"{place}. {standing.label}: {standing.corrected:.2f} (mean {standing.mean:.2f})"


def around(
    table: list[Standing], inside: Collection[int], mark: Callable[[Standing], str]
) -> Iterator[str]:
    scored = [standing for standing in table if standing.given]
    cut = sum(standing.id in inside for standing in scored)
    if scored:
        yield "Around the cut, corrected for harsh and generous reviewers:"
    first = max(cut - AROUND, 0)
    for place, standing in enumerate(scored[first : cut + AROUND], first + 1):
        yield f"{mark(standing)} {line(place, standing)}"


def doubts(table: list[Standing], inside: Collection[int], scores: str) -> Iterator[str]:
    """`scores` is what this round calls them."""
    has_scores = any(standing.given for standing in table)
    flagged = {
        "Tied at the cut": tied_at_the_cut(table, inside),
        "Sharp disagreement": [s for s in table if s.sharp],
        "Chosen without a score": [
            s for s in table if s.id in inside and not s.given and has_scores
        ],
        f"{scores} missing": [s for s in table if s.missing and has_scores],
        "A score is set aside for": [s for s in table if s.set_aside],
    }
    for flag, standings in flagged.items():
        if standings:
            yield f"⚠️ {flag}: {listed((standing.label for standing in standings), 4)}."
