"""Whom every panel must have: a lead, and someone from each of the named groups."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from rap_core.model import Problem


class Need(NamedTuple):
    noun: str
    """As in "The panel has no lead" and "no seat for a member of the group external"."""
    members: frozenset[str]
    """The ids of the faculty who meet it."""
    group: str = ""
    """Empty for a lead."""


def needs_of(problem: Problem) -> tuple[Need, ...]:
    """A group is matched whatever its capitals. Review panels need nobody in particular."""
    if problem.round != "interview":
        return ()
    leads = frozenset(member.id for member in problem.faculty if member.lead)
    needs = [Need("lead", leads)] if leads else []
    for key, group in {one.casefold(): one for one in problem.rules.each_panel_needs}.items():
        members = (one.id for one in problem.faculty if key in map(str.casefold, one.groups))
        needs.append(Need(f"member of the group {group}", frozenset(members), group))
    return tuple(needs)


def unmet(needs: Iterable[Need], panel: Iterable[str]) -> list[Need]:
    seated = set(panel)
    return [need for need in needs if need.members.isdisjoint(seated)]


def enough_for(needs: Sequence[Need], choice: Collection[str], seats: int) -> list[str] | None:
    """At most `seats` people who meet every need, as early in `choice` as can be; or None."""
    if not needs:
        return []
    tried = []
    for id in filter(needs[0].members.__contains__, choice if seats > 0 else ()):
        if (left := unmet(needs, [id])) not in tried:
            tried.append(left)
            if (others := enough_for(left, choice, seats - 1)) is not None:
                return [id, *others]
    return None
