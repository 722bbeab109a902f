"""Arranging buttons."""

from collections.abc import Iterable, Sequence
from math import ceil
from typing import TypeVar

from bot.drives.message import Argument, Button, tap
from bot.store.tables import Draft

Item = TypeVar("Item")
MOST_NUMBERED = 7
SHORT_LABEL = 18


def rows(buttons: Iterable[Button | None], width: int = 0) -> list[list[Button]]:
    """With no width, two a row if every label is short enough for a phone."""
    shown = [button for button in buttons if button]
    width = width or (2 if all(len(button.label) <= SHORT_LABEL for button in shown) else 1)
    return [shown[first : first + width] for first in range(0, len(shown), width)]


def only_if(condition: object, button: Button) -> Button | None:
    return button if condition else None


def on_draft(draft: Draft | None) -> list[Draft]:
    """The last argument of a button that can work on a draft, as on the published plan."""
    return [draft] if draft else []


def ticked(label: str, on: bool) -> str:
    return f"✅ {label}" if on else label


class Page:
    """One page of a list. A number past the end gives the last page."""

    def __init__(self, number: int, size: int, total: int) -> None:
        self.size, self._pages = size, max(ceil(total / size), 1)
        self.number = min(number, self._pages - 1)
        self.offset = self.number * size

    def of(self, items: Sequence[Item]) -> Sequence[Item]:
        return items[self.offset : self.offset + self.size]

    def links(
        self, route: str, *arguments: Argument, then: Sequence[Argument] = ()
    ) -> list[Button]:
        """To the other pages. The route takes the page's number after the arguments."""
        here, pages = self.number, self._pages
        if pages <= MOST_NUMBERED:
            labels = {n: f"· {n + 1} ·" if n == here else str(n + 1) for n in range(pages)}
        else:
            before, after = (here - 1) % pages, (here + 1) % pages
            labels = {before: "‹ Previous", here: f"{here + 1} of {pages}", after: "Next ›"}
        return [tap(label, route, *arguments, n, *then) for n, label in labels.items() if pages > 1]
