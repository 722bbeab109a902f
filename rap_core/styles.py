"""The styles in which interview days can be planned, for comparing them side by side."""

from dataclasses import replace
from typing import Literal

from rap_core.model import Problem
from rap_core.rules.rulebook import Rulebook

__all__ = ["STYLES", "Style", "in_style", "settings_for", "style_of", "styles_for"]

Style = Literal["matched", "standing", "compact"]
STYLES: dict[Style, str] = {
    "matched": "Best-matched panels",
    "standing": "Standing panels",
    "compact": "Fewest days",
}


def settings_for(style: Style) -> dict[str, bool]:
    """The fields of `Rules` that make the style. `drive.toml` has the same names."""
    return {"standing": style == "standing", "fewest_days": style == "compact"}


def in_style(problem: Problem, style: Style) -> Problem:
    standing, fewest_days = settings_for(style).values()
    rules = replace(problem.rules, standing=standing, fewest_days=fewest_days)
    return replace(problem, rules=rules)


def style_of(problem: Problem) -> Style:
    if problem.rules.standing:
        return "standing"
    return "compact" if problem.rules.fewest_days else "matched"


def styles_for(problem: Problem) -> list[Style]:
    """Those worth comparing: none without a calendar, and fewest days only if it has several."""
    book = Rulebook(problem)
    days = len(set(map(book.day, book.calendar)))
    return [style for style in STYLES if days > (style == "compact")]
