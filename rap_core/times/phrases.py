"""Which tokens belong together, as one day, one run of days or one stretch of hours.

A pattern is written in the letters of `words.Kind`. Of all the ways to cover the tokens with
patterns, the cheapest is taken, so the order in which they stand here decides nothing.
"""

import re
from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache
from typing import Literal

Setting = Literal["cell", "days", "sentence"]
"""Where the text stands: in a table, in answer to "Which days?", or among other words."""


class Role(Enum):
    DAYS = auto()
    HOURS = auto()
    STRETCH = auto()
    """From an hour of one day to an hour of another."""
    JOINT = auto()
    REST = auto()


@dataclass(frozen=True)
class Pattern:
    role: Role
    shape: str
    cost: float = 1
    only_in: tuple[Setting, ...] = ("cell", "days", "sentence")
    after: str = ""
    """What the tokens before it must end with."""
    before: str = ""
    """What the tokens after it must begin with."""


_N = "[NLO]"
_TO = "[-tu]"
_YEAR = "(?:,?Y)?"
_DATE = f"(?:D|{_N}M(?:,?Y|L)?|M{_N}{_YEAR}|YM{_N})"  # 10/6, 10 June, June 10, 2030 June 10
_PLAIN_DAY = f"(?:W[-,]?)?{_DATE}|MY?W{_N}|MY{_N}|W,?O|W|O|I"
_DAY = f"(?:{_PLAIN_DAY}|W{_N})"
_MOMENT = f"{_DAY},?@?[CP]"
_NO_HOURS = "(?!,?@?[NCKP])"
_HOUR = "[NCK]"
_SPAN = f"(?:f?{_HOUR}{_TO}{_HOUR}|w{_HOUR}[-t&]{_HOUR}|[af]{_HOUR}&?[bu]{_HOUR})"
_MORE_DAYS = f"[,&]+W?{_N}(?:{_TO}{_N})?"
_TIMES: tuple[Setting, ...] = ("cell", "sentence")

PATTERNS = (
    Pattern(Role.DAYS, f"{_PLAIN_DAY}|E"),
    Pattern(Role.DAYS, f"W{_N}", before="(?![,&]+N(?:[,&;]|$))"),  # but "Mon 10, 11" has hours
    Pattern(Role.DAYS, f"f{_DAY}", before=f",?{_SPAN}"),  # from Monday 2pm to 4pm
    Pattern(Role.DAYS, f"f{_DAY}", 1, ("days",)),
    Pattern(Role.DAYS, f"{_DATE},?W", 1.1),  # 10 June (Monday)
    Pattern(Role.DAYS, f"I[-,]?(?:(?:W,?)?{_DATE}|W)"),  # Day 1: Mon 10 June
    Pattern(Role.DAYS, f"f?{_DAY}{_TO}{_DAY}|w{_DAY}&{_DAY}", 1.05),  # Mon-Wed
    Pattern(Role.DAYS, f"f?{_N}{_TO}(?:{_N}M{_YEAR}|O)|w{_N}&{_N}M{_YEAR}", 1.05),  # 10-12 June
    Pattern(Role.DAYS, f"f?M{_N}{_TO}{_N}{_YEAR}", 1.05),  # June 10-12
    # The 10 of "10, 11 June" and the 11 of "June 10, 11". As hours, "9-11" is cheaper.
    Pattern(Role.DAYS, f"{_N}(?:{_TO}{_N})?", 1.2, before=f"(?:{_MORE_DAYS})+M|[,&]+O"),
    Pattern(
        Role.DAYS,
        f"{_N}(?:{_TO}{_N})?{_YEAR}",
        1.2,
        after=f"(?<!{_N})M{_N}(?:{_TO}{_N})?(?:{_MORE_DAYS})*[,&]+",
    ),
    Pattern(Role.DAYS, f"{_N}(?:{_TO}{_N})?", 2, ("days",)),
    Pattern(
        Role.DAYS, f"[fabu]{_DAY}|f?{_DAY}o", 1.6, _TIMES, before=_NO_HOURS
    ),  # from Tuesday, until the 11th
    Pattern(Role.HOURS, f"@?{_SPAN}|K{_TO}Y|Y{_TO}[KY]", 1, _TIMES),
    Pattern(Role.HOURS, f"@?C|@[NK]|@?P|P{_TO}P", 1, _TIMES),
    Pattern(Role.HOURS, f"[abfu]{_HOUR}|[af@]?{_HOUR}o", 1.1, _TIMES),  # after 3, 3 onwards
    Pattern(Role.HOURS, f"P-?(?:@?{_SPAN}|@?C|[abfu@]{_HOUR})", 1, _TIMES),  # evening 7-9
    Pattern(Role.HOURS, f"(?:@?{_SPAN}|@?C|[abfu@]{_HOUR})P", 1.1, _TIMES),  # 7 in the evening
    Pattern(Role.HOURS, f"[abfu]H|@?H|f?{_HOUR}{_TO}H|[abfu]P|f?Po", 1.1, ("sentence",)),
    Pattern(Role.HOURS, "CC", 1, ("cell",), after="(?:^|[^C])", before="$"),  # 09:00 12:00
    Pattern(Role.HOURS, "[NK]", 2.5, ("cell",), after="(?:^|[WMYDO]|M[NL])(?:[NK][,&;]+)*"),
    Pattern(Role.STRETCH, f"f?{_MOMENT}{_TO}{_MOMENT}", 1, _TIMES, before=f"(?!{_TO})"),
    Pattern(Role.STRETCH, f"f?{_MOMENT}[tu]{_DAY}", 1, _TIMES, before=_NO_HOURS),
    Pattern(Role.STRETCH, f"[fabu]{_MOMENT}o?", 1.6, _TIMES, before=f"(?!{_TO})"),
    Pattern(Role.JOINT, "[,&;X]", 0),
    Pattern(Role.JOINT, "-", 0.7, _TIMES),  # 10 June - 11:00
    Pattern(Role.REST, ".", 3, ("sentence",)),
)
_LONGEST = 18  # tokens in a phrase
_LOOKED_BACK = 40
_DAYS_RUN_TOGETHER = 0.5  # "10 June 9-10, 11 June" has hours in it, not three lots of days
_AND_AFTER_HOURS = 0.3  # "10-11 and 13 June" is three days

Phrase = tuple[Role, int, int]
"""What it is, and which tokens it takes: from the first up to the second."""


@lru_cache(maxsize=10_000)
def phrases(shape: str, setting: Setting) -> tuple[Phrase, ...]:
    """The cheapest cover of the tokens, or of as many of the first as can be covered."""
    best: list[dict[Role, tuple[float, tuple[Phrase, ...]]]] = [{} for _ in range(len(shape) + 1)]
    best[0][Role.JOINT] = 0, ()
    for start in range(len(shape)):
        for end in range(start + 1, min(start + _LONGEST, len(shape)) + 1) if best[start] else ():
            for pattern in _matching(shape[start:end], setting):
                if not _has_its_neighbours(pattern, shape, start, end):
                    continue
                for before, (cost, cover) in best[start].items():
                    cost += pattern.cost + _awkwardness(before, pattern.role, shape, start, end)
                    if cost < best[end].get(pattern.role, (cost + 1,))[0]:
                        best[end][pattern.role] = cost, (*cover, (pattern.role, start, end))
    furthest = next(covers for covers in reversed(best) if covers)
    return min(furthest.values(), key=lambda cover: cover[0])[1]


@lru_cache(maxsize=50_000)
def _matching(shape: str, setting: Setting) -> tuple[Pattern, ...]:
    return tuple(p for p in PATTERNS if setting in p.only_in and re.fullmatch(p.shape, shape))


def _has_its_neighbours(pattern: Pattern, shape: str, start: int, end: int) -> bool:
    behind = shape[max(start - _LOOKED_BACK, 0) : start]
    if pattern.after and not re.search(f"{pattern.after}$", behind):
        return False
    return not pattern.before or bool(re.match(pattern.before, shape[end:]))


def _awkwardness(before: Role, role: Role, shape: str, start: int, end: int) -> float:
    if before == role == Role.DAYS:
        return _DAYS_RUN_TOGETHER
    opens_a_list = start == 0 and role == Role.HOURS and shape[end : end + 1] == "&"
    return _AND_AFTER_HOURS if opens_a_list else 0
