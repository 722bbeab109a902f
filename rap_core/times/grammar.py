"""A list of days and times, parsed. Every word is used, or else named."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import UTC, date, datetime, tzinfo
from itertools import groupby

from rap_core.config import zone_named
from rap_core.times import meanings
from rap_core.times.dates import Order, When
from rap_core.times.phrases import Role, Setting, phrases
from rap_core.times.tokens import Token, tokens
from rap_core.times.words import Kind
from rap_core.times.zones import parse_zone

MOST_TOKENS = 4_000
EXAMPLE = "Write one such as 10 June 2030 14:30."


class UnclearZoneError(ValueError):
    """The time is sound, but the name of its zone is unknown or shared."""


class SharedHoursError(ValueError):
    """In "Mon, Tue 9-11", the hours could be those of both days or of Tuesday alone."""


@dataclass(frozen=True)
class Habits:
    """How the writer means what could be meant in two ways. None is for not known."""

    order: Order | None = None
    shares_hours: bool | None = None
    home: tzinfo = UTC
    """Its own abbreviation, such as IST, is not ambiguous there."""


@dataclass(frozen=True)
class Parsed:
    whens: tuple[When, ...]
    rest: tuple[str, ...] = ()
    """The words of a sentence that are no part of any time."""


@dataclass
class _Item:
    """A phrase of days or of hours, and the marks between it and the one before."""

    role: Role
    when: When
    shape: str
    joint: str


@dataclass
class _Group:
    """Days with their hours."""

    items: list[_Item] = field(default_factory=list)

    def of(self, role: Role) -> list[_Item]:
        return [item for item in self.items if item.role == role]


def parse(
    text: str,
    habits: Habits,
    setting: Setting = "cell",
    today: date | None = None,
    has_end: bool = False,
) -> Parsed:
    """`has_end` says that the end is in another cell. Raises ValueError with a sentence."""
    if (
        len(text) > 10 * MOST_TOKENS
        or len(cut := tokens(text, setting == "sentence", today)) > MOST_TOKENS
    ):
        raise ValueError("That is too long to be a list of times.")
    items, rest = _items(cut, habits, setting, has_end)
    _share_months(items)
    groups = list(_groups(items))
    whens, earlier, excepted = list[When](), list[When](), False
    for group in groups:
        joint = group.items[0].joint
        excepted = Kind.EXCEPT in joint or (excepted and Kind.STOP not in joint)
        days = [item.when for item in group.items if item.role != Role.HOURS]
        if not days and len(groups) > 1:
            beside = joint if earlier else groups[1].items[0].joint
            if setting == "cell" and not re.search("[;X]", beside):
                raise ValueError('It is not clear which day each time is on. Part them with ";".')
            days = earlier
        paired = _paired(group, days, habits, is_alone=len(groups) == 1)
        whens += [replace(when, excepted=excepted) for when in paired]
        earlier = earlier if excepted or group.of(Role.STRETCH) else days
    return Parsed(tuple(whens), tuple(rest))


def _items(
    cut: Sequence[Token], habits: Habits, setting: Setting, has_end: bool
) -> tuple[list[_Item], list[str]]:
    places = [n for n, token in enumerate(cut) if token.kind != Kind.FILLER]
    told = [cut[n] for n in places]
    shape = meanings.shape_of(told)
    if setting != "sentence" and Kind.UNKNOWN in shape:
        raise _not_understood(told[shape.index(Kind.UNKNOWN)])
    if (
        setting == "cell"
        and re.match("N-N,NM", shape)
        and told[0].value < told[2].value < told[4].value
    ):
        raise ValueError("The first numbers could be days or hours. Write hours as 10:00-11:00.")
    cover = phrases(shape, setting)
    if (covered := cover[-1][2] if cover else 0) < len(told):
        raise _not_understood(told[covered])
    zones = [token.zone for token in told if token.zone]

    def zone_of(token: Token) -> tzinfo | None:
        if not token.zone and len(set(zones)) > 1:
            raise ValueError("There are several zones. Give each time its own.")
        return zone_called(token.zone or zones[0], habits.home) if zones else None

    items, used, joint = list[_Item](), set[int](), ""
    for role, start, end in cover:
        part = told[start:end]
        if role in (Role.JOINT, Role.REST):
            joint += part[0].kind if role == Role.JOINT else Kind.UNKNOWN
            continue
        if role == Role.DAYS:
            when = meanings.days_of(part, habits.order)
        elif role == Role.HOURS:
            when = meanings.hours_of(part, zone_of, has_end)
        else:
            when = meanings.stretch_of(part, habits.order, zone_of)
        if setting == "cell" and role == Role.HOURS and joint == Kind.COMMA and items:
            part_of_a_day = told[start - 2] if items[-1].shape == Kind.PART else None
            if part_of_a_day and (within := meanings.hours_within(part_of_a_day, part, zone_of)):
                when, joint = within, items.pop().joint
        items.append(_Item(role, when, shape[start:end], joint))
        # With the joints and fillers just before it: "and on the 12th".
        first = places[start]
        while first and first - 1 not in used and cut[first - 1].kind in " ,&;X-":
            first -= 1
        used.update(range(first, places[end - 1] + 1))
        joint = ""
    if setting == "cell" and re.search("[-X]", joint):
        raise _not_understood(told[-1])
    words = (token.text for n, token in enumerate(cut) if n not in used)
    return items, [word for word in words if word[0].isalnum()]


def _not_understood(token: Token) -> ValueError:
    return ValueError(f'"{token.text[:40]}" is not understood as part of a date or time. {EXAMPLE}')


def zone_called(name: str, home: tzinfo) -> tzinfo:
    if name in {datetime(2030, month, 1, tzinfo=home).tzname() for month in (1, 7)}:
        return home
    try:
        return zone_named(parse_zone(name))
    except ValueError:
        advice = "Write an offset such as +05:30, or set the drive's time zone."
        raise UnclearZoneError(f"It is not clear which zone {name} is. {advice}") from None


def _share_months(items: Sequence[_Item]) -> None:
    ends = [(item, end) for item in items for end in ("first", "last")]
    ends = [(item, end) for item, end in ends if getattr(item.when, end).day]
    days = meanings.with_months_shared([getattr(item.when, end).day for item, end in ends])
    for (item, end), day in zip(ends, days, strict=True):
        item.when = replace(item.when, **{end: replace(getattr(item.when, end), day=day)})


def _groups(items: Sequence[_Item]) -> Iterator[_Group]:
    """Hours go with the days that they touch, and else in the order in which the group began."""
    group = _Group()
    for cluster in _clusters(items):
        if group.items and not _continues(group, cluster):
            yield group
            group = _Group()
        group.items += cluster
    if group.items:
        yield group


def _clusters(items: Sequence[_Item]) -> Iterator[list[_Item]]:
    """Runs with no comma in them, of days, of hours, or of the one and then the other."""
    cluster: list[_Item] = []
    for item in items:
        roles = [role for role, _ in groupby(each.role for each in (*cluster, item))]
        if item.joint == Kind.DASH and len(roles) != 2:
            raise ValueError(f"It is not clear what the dash joins. {EXAMPLE}")
        if cluster and (
            item.joint not in ("", Kind.DASH) or len(roles) > 2 or Role.STRETCH in roles
        ):
            yield cluster
            cluster = []
        cluster.append(item)
    if cluster:
        yield cluster


def _continues(group: _Group, cluster: Sequence[_Item]) -> bool:
    lead, first = group.items[0].role, cluster[0].role
    if re.search("[;X]", cluster[0].joint) or Role.STRETCH in (lead, first):
        return False
    is_whole = cluster[-1].role != first
    if group.items[-1].role == lead:  # so far, only days or only hours
        return first == lead or not is_whole
    return first != lead and not is_whole


def _paired(group: _Group, days: Sequence[When], habits: Habits, is_alone: bool) -> list[When]:
    hours = [item.when for item in group.of(Role.HOURS)]
    if not (days and hours):
        return [*days, *hours]
    whole: Sequence[When] = []
    if len(listed := group.of(Role.DAYS)) > 1 and not _plainly_share(listed, is_alone):
        if habits.shares_hours is None:
            raise SharedHoursError("Several days stand beside the same hours.")
        if not habits.shares_hours:
            leads = group.items[0].role == Role.DAYS
            whole, days = (days[:-1], days[-1:]) if leads else (days[1:], days[:1])
    return [*whole, *(when.under(day) for day in days for when in hours)]


def _plainly_share(days: Sequence[_Item], is_alone: bool) -> bool:
    """As in "10, 11 June 9-11" and "Mon and Tue 9-11"."""
    if sum(Kind.MONTH in day.shape for day in days) == 1 and not any("D" in d.shape for d in days):
        return all(day.when.first.day and day.when.first.day.day for day in days)
    return is_alone and Kind.AND in days[-1].joint and all(day.shape == "W" for day in days)
