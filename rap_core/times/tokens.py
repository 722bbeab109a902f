"""Text cut into the tokens of days and times. Every character ends up in one of them."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import lru_cache
from itertools import pairwise
from typing import Any

from rap_core.folding import fold
from rap_core.times import words
from rap_core.times.dates import NUMERIC_DATE, DayWords, clock
from rap_core.times.words import Kind, Meaning

_HALF = r"[ap]\.?[ ]?m\b\.?"
_HOURS = r"(?:h|hrs?|uhr|o['’]?[ ]?clock)\b"
_PIECE = re.compile(
    rf"""(?P<stamp>(?P<on>\d{{4}}-\d\d-\d\d)T(?P<at>\d\d:\d\d(?::\d\d(?:\.\d+)?)?)
        (?P<offset>Z|[+-]\d\d:?\d\d)?(?P<interval>/(?=\d{{4}}))?)    # 2030-06-10T09:00+01:00
    |(?P<compact>20\d\d(?:0\d|1[0-2])[0-3]\d\b)                     # 20300610
    |(?P<eastern>\d{{4}}\ ?[年년]\ ?\d\d?\ ?[月월]\ ?\d\d?\ ?[日일])    # 2030年6月10日
    |(?P<dashed>\d\d?[-/][^\W\d]{{3,9}}(?:[-/](?:20)?\d\d(?!:?\d))?)  # 10-Jun-30
    |(?P<numeric>{NUMERIC_DATE.pattern})                            # 10/6/2030
    |(?P<dotted>\d\d?\.(?:(?:0?[1-9]|1[0-2])\.(?!\d)                  # 10.6.
        |(?:0[1-46-9]|1[12])\b|(?:05|10)(?=,?\ \d\d?:\d\d)))          # 10.06, but 10.05 is a time
    |(?P<ordinal>\d\d?(?:st|nd|rd|th|er)\b)
    |(?P<clock>\d\d?(?:[:.h]\d\d(?::\d\d(?:\.\d+)?)?)(?!\d)(?:\ ?(?:{_HALF}|[ap]\b|{_HOURS}))?
        |\d{{1,4}}(?:[ap]\b|\ ?(?:{_HALF}|{_HOURS})))
    |(?P<twelve>12\ ?(?:noon|midday|midnight))
    |(?P<number>\d+)
    |(?P<nth>day\ ?\d\b(?![:.]\d|\ ?(?:-\ ?\d|[ap]m|to\ \d)))          # Day 2
    |(?P<label>(?:slot|session|option)\ \#?\d\d?(?=:\ |\ [(\[]|\ -\ \D))  # Slot 3: ...
    |(?P<zone>(?:UTC|GMT)\ ?[+-]\d\d?(?::?\d\d)?|\+\d\d:?\d\d(?!\ ?-)|(?-i:(?<=\d)Z\b
        |\b(?:Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific)/[A-Za-z_/]+))
    |(?P<word>[^\W\d_]+(?:['’][^\W\d_]+)?)
    |(?P<sign>[-‐‑–—~→]+>?|[^ ])""",
    re.IGNORECASE | re.VERBOSE,
)
_MARKS = {
    **dict.fromkeys("-‐‑–—~→", Kind.DASH),
    **dict.fromkeys(",|•·、", Kind.COMMA),
    **dict.fromkeys("&/+", Kind.AND),
    **dict.fromkeys(";\n", Kind.STOP),
    **dict.fromkeys("()[]{}:._*!\"'", Kind.FILLER),
    "@": Kind.AT,
}
_ZONE_NAME = re.compile(r"UTC|[A-Z]{1,3}T")  # IST, CEST
_LONGEST_TERM = 3  # words, as in "day after tomorrow"
_OFTEN_MISSPELT = (*words.WEEKDAYS, "tomorrow", "morning", "afternoon", "evening")
_NO_SLIPS = {"moaning", "mourning", "morphing", "sundry", "sundae", "frida", "monde"}
_DAYS = (Kind.WEEKDAY, Kind.MONTH, Kind.YEAR, Kind.DATE, Kind.ORDINAL, Kind.NTH_DAY)


@dataclass(frozen=True, slots=True)
class Token:
    kind: Kind
    text: str
    value: Any = None
    zone: str = ""
    """The name or offset that followed it."""


def tokens(text: str, in_sentence: bool = False, today: date | None = None) -> list[Token]:
    """With their fillers, but with each zone folded into the token before it."""
    plain = unicodedata.normalize("NFKC", text).replace("−", "-").replace("\t", " ")
    pieces = [token for found in _PIECE.finditer(plain) for token in _piece(found)]
    found: list[Token] = []
    at = 0
    while at < len(pieces):
        token, length = pieces[at], 1
        before = next((t for t in reversed(found) if t.kind != Kind.FILLER), None)
        if token.kind == Kind.UNKNOWN:
            token, length = _term(pieces[at : at + _LONGEST_TERM], before, in_sentence, today)
        if token.kind != Kind.ZONE:
            found.append(token)
        elif before and before.kind != Kind.UNKNOWN:
            last = max(n for n, each in enumerate(found) if each is before)
            found[last] = replace(before, zone=token.text)
        else:
            found.append(Token(Kind.UNKNOWN, token.text))
        at += length
    if in_sentence:
        return _with_counts(found)
    return _with_mardi(found) if "mar" in plain.casefold() else found


def _piece(found: re.Match[str]) -> Iterator[Token]:
    """Words are left unknown, since their meaning may depend on their neighbours."""
    text, numbers = found[0], [int(n) for n in re.findall(r"\d{1,9}", found[0])]
    match found.lastgroup:
        case "stamp":
            yield Token(Kind.DATE, found["on"])
            yield _clock(found["at"], found["at"])
            yield from [Token(Kind.ZONE, found["offset"])] if found["offset"] else []
            yield from [Token(Kind.TO, "/")] if found["interval"] else []
        case "compact":
            yield Token(
                Kind.DATE, text, DayWords(None, int(text[6:]), int(text[4:6]), int(text[:4]))
            )
        case "eastern":
            yield Token(Kind.DATE, text, DayWords(None, *reversed(numbers)))
        case "dashed":
            yield from _dashed(text, numbers)
        case "numeric":
            yield Token(Kind.DATE, text)  # its value depends on the order of day and month
        case "dotted":
            yield Token(Kind.DATE, text, DayWords(None, *numbers))
        case "ordinal":
            yield Token(Kind.ORDINAL, text, numbers[0])
        case "clock":
            yield _clock(text, re.sub(f"(?i) ?{_HOURS}", "", text))
        case "twelve":
            yield _clock(text, "12am" if "night" in text.casefold() else "12pm")
        case "number":
            yield _number(text)
        case "nth":
            yield Token(Kind.NTH_DAY, text, numbers[0])
        case "label":
            yield Token(Kind.FILLER, text)
        case "zone":
            yield Token(Kind.ZONE, text)
        case _:
            yield Token(_MARKS.get(text[0], Kind.UNKNOWN), text)


def _dashed(text: str, numbers: list[int]) -> Iterator[Token]:
    day, word, *_ = re.split("[-/]", text)
    kind, month = words.IN_TABLES.get(fold(word), (None, None))
    if kind == Kind.MONTH and isinstance(month, int):
        year = 2000 + numbers[1] % 100 if numbers[1:] else None
        yield Token(Kind.DATE, text, DayWords(None, numbers[0], month, year))
    else:  # "9-noon"
        yield _number(day)
        yield from (token for part in _PIECE.finditer(text, len(day)) for token in _piece(part))


def _clock(text: str, plain: str) -> Token:
    try:
        return Token(Kind.CLOCK, text, clock(plain))
    except ValueError:
        return Token(Kind.UNKNOWN, text)


def _number(text: str) -> Token:
    if len(text) <= 2:
        return Token(Kind.NUMBER if int(text) <= 24 else Kind.LATE_NUMBER, text, int(text))
    if len(text) == 4 and text[:2] in ("19", "20") and text not in ("1900", "1930", "1945"):
        return Token(Kind.YEAR, text, int(text))
    token = _clock(text, text)
    return replace(token, kind=Kind.DIGITS) if token.kind == Kind.CLOCK else token


def _term(
    ahead: list[Token], before: Token | None, in_sentence: bool, today: date | None
) -> tuple[Token, int]:
    """The longest term that begins here, and how many pieces it takes."""
    for length in range(len(ahead), 0, -1):
        text = " ".join(token.text for token in ahead[:length])
        if not (ahead[length - 1].text.isalpha() and ahead[0].text.isalpha()):
            continue
        if length == 3 and ahead[1].kind not in (Kind.UNKNOWN, Kind.DASH):
            continue
        term = _respelt(fold(text)) if in_sentence and length == 1 else fold(text)
        if today and term in words.DAYS_FROM_TODAY:
            day = today + timedelta(words.DAYS_FROM_TODAY[term])
            return Token(Kind.DATE, text, DayWords.of(day)), length
        if meaning := _meaning(term, before, in_sentence):
            kind, value = meaning
            return _clock(text, str(value)) if kind == Kind.CLOCK else Token(
                kind, text, value
            ), length
    is_zone = _ZONE_NAME.fullmatch(ahead[0].text) and (not in_sentence or _is_zone(ahead[0].text))
    return replace(ahead[0], kind=Kind.ZONE) if is_zone else ahead[0], 1


def _meaning(term: str, before: Token | None, in_sentence: bool) -> Meaning | None:
    if term in words.AFTER_A_DAY:
        follows_a_day = before is not None and before.kind in _DAYS
        stands_alone = not in_sentence and (before is None or before.kind != Kind.UNKNOWN)
        is_part = (follows_a_day and not (in_sentence and term == "an")) or stands_alone
        return (Kind.PART, words.AFTER_A_DAY[term]) if is_part else None
    if not in_sentence:
        return words.IN_TABLES.get(term)
    if term == "lunch":
        return Kind.LUNCH, None
    if term in words.HOURS_IN_WORDS:
        return Kind.NUMBER, words.HOURS_IN_WORDS.index(term) + 1
    return words.ENGLISH.get(term)


def _is_zone(text: str) -> bool:
    """In a sentence, NOT and BUT are only loud."""
    return bool(re.fullmatch(r"UTC|GMT|CES?T|[A-Z][SD]T", text))


@lru_cache(maxsize=10_000)
def _respelt(word: str) -> str:
    """As "wednesday" for "wensday". A slip keeps the first letter."""
    from rapidfuzz.distance import OSA

    if len(word) < 5 or word in words.ENGLISH or word in _NO_SLIPS:
        return word
    near = [
        known
        for known in _OFTEN_MISSPELT
        if known[0] == word[0] and OSA.distance(word, known) <= (2 if len(known) > 7 else 1)
    ]
    return min(near, key=lambda known: OSA.distance(word, known), default=word)


def _with_counts(found: list[Token]) -> list[Token]:
    for n, (token, following) in enumerate(pairwise(found)):
        is_counted = following.text.casefold().startswith(words.COUNTED)
        if token.kind == Kind.NUMBER and following.kind == Kind.UNKNOWN and is_counted:
            found[n] = Token(Kind.UNKNOWN, token.text)
    return found


def _with_mardi(found: list[Token]) -> list[Token]:
    """The word "mar" is Tuesday in French, Spanish and Italian, wherever it cannot be March."""
    places = [n for n, token in enumerate(found) if token.kind != Kind.FILLER]
    shape = "".join(found[n].kind for n in places)
    for at, n in enumerate(places):
        if found[n].text.casefold() == "mar":
            before, after = shape[:at], shape[at + 1 :]
            has_month = re.search("MY?$", before) or re.match(",?([NLO]M|D)", after)
            has_no_day = not re.search("[NLO]$", before) and not re.match("[NLOY]", after)
            if has_month or has_no_day:
                found[n] = Token(Kind.WEEKDAY, found[n].text, 1)
    return found
