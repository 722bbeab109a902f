"""The time zone that a message is written in: "9 to 5 Pacific time", or "I am in New York"."""

import re
from typing import NamedTuple

from rap_core.times.zones import parse_zone

_LIVES = re.compile(
    r"(?:^|(?<=[,.;!] )|(?<=\band ))(?:(?:i(?:['’]?m| am)(?: currently| now)?(?: based| located)?"
    r"|i live|based) (?:in|on)|my time ?zone is|time ?zone:) (?:the )?"
    r"(?P<place>[\w/+:-]+(?:,? [\w-]+){0,3}?)(?: time(?: ?zone)?)?"
    r"(?:[.;!]+ *|$|,? (?:and|so|but) |, )",
    re.I,
)
_BY_THE_CLOCK_OF = re.compile(r"(?:[\w-]+ ){1,3}time\b(?: ?zone)?", re.I)
_INITIALS = re.compile(r"\b(?:(?-i:[ECMP]T)|[EMP][SD]T|CES?T|pacific|eastern)\b(?! time)", re.I)
_SPELT_OUT = {"ET": "eastern", "CT": "central time", "MT": "mountain time", "PT": "pacific"}
_AN_HOUR = re.compile(r"\d ?[ap]\.?m\b|\d[:.]\d\d|\b(?:before|after|until|till|to) \d|noon", re.I)
_BESIDE_AN_HOUR = re.compile(r"(?:\d|\d ?[ap]\.?m\.?|noon) ?\(?$", re.I)


class Whereabouts(NamedTuple):
    rest: str
    """The message without the words that gave the zone."""
    zone: str = ""
    is_home: bool = False
    """They said that they are there, and did not only give an hour by its clock."""


def whereabouts(text: str) -> Whereabouts:
    """With no hour beside it, "I am in Paris, so not Monday" is a journey, and gives no zone."""
    rest, zones, is_home = text, set(), False
    for found in _LIVES.finditer(text):
        others = f"{text[: found.start()]}{text[found.end() :]}".strip()
        is_of_the_zone = _AN_HOUR.search(others) or re.search("(?i)zone|based|live", found[0])
        if (zone := _zone_of(found["place"])) and (is_of_the_zone or len(others.split()) < 2):
            rest, zones, is_home = others, {zone}, True
    for found in list(_BY_THE_CLOCK_OF.finditer(rest))[::-1]:
        words = re.sub(r"(?i) time ?(?:zone)?$", "", found[0]).split()
        for first in range(len(words)):
            if zone := _zone_of(" ".join(words[first:])):
                before = rest[: found.start()] + " ".join(words[:first])
                rest = _without(before, rest[found.end() :])
                zones.add(zone)
                break
    for found in list(_INITIALS.finditer(rest))[::-1]:
        if _BESIDE_AN_HOUR.search(rest[: found.start()]):
            rest = _without(rest[: found.start()], rest[found.end() :])
            zones.add(_zone_of(found[0]))
    is_clear = len(zones) == 1 and not re.search(r"\b(?:UTC|GMT|[A-Z][SD]T)\b", rest)
    return Whereabouts(rest, zones.pop(), is_home) if is_clear else Whereabouts(text)


def _without(before: str, after: str) -> str:
    return f"{before.rstrip(' (')}{after.removeprefix(')')}".strip()


def _zone_of(place: str) -> str:
    for name in (_SPELT_OUT.get(place, place), f"{place} time"):
        try:
            return parse_zone(name)
        except ValueError:
            continue
    return ""
