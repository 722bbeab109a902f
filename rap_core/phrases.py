"""Numbers and lists as they stand in a sentence."""

from collections.abc import Iterable


def count(number: int, one: str, many: str = "") -> str:
    """1 interview, 2 interviews"""
    return f"{number:,} {one if number == 1 else many or one + 's'}"


def headcount(number: int) -> str:
    return count(number, "person", "people")


def listed(names: Iterable[str], most: int = 8, total: int = 0) -> str:
    """A, B and C; or A, B and 5 more. `total` is for names that are already only the first few."""
    shown = list(names)
    total = total or len(shown)
    if total > (first := min(most, len(shown))):
        shown = [*shown[:first], f"{total - first:,} more"]
    return " and ".join(filter(None, (", ".join(shown[:-1]), *shown[-1:])))
