"""The people whom a sentence names."""

import re
from collections.abc import Container, Sequence
from typing import NamedTuple

from rapidfuzz.distance import OSA
from sqlalchemy import literal, or_, select
from sqlalchemy.orm import Session

from bot.drives.queries.people import MOST_COMPARED, MOST_MATCHES, spelling
from bot.store.tables import Drive, Person, Role

MOST_WORDS, MOST_NAMED = 30, 6
LEAST_RESPELT = 5
"""A shorter word is one slip away from too many others."""
_WORD = re.compile(r"[^\s,;:!?()\"“”'’.]+(?:(?:\.|['’](?!s\b))[^\s,;:!?()\"“”'’.]+)*", re.I)


class Mention(NamedTuple):
    typed: str
    people: list[Person]
    """All whom it fits equally well."""
    is_exact: bool


class _Fit(NamedTuple):
    worth: float
    start: int
    end: int
    is_exact: bool


def mentions(
    session: Session, drive: Drive, text: str, common: Container[str], role: Role | None = None
) -> list[Mention]:
    """A `common` word, such as "will" or "june", is a name only beside another part of it."""
    found = list(_WORD.finditer(text))
    words = [spelling(word[0]) for word in found]
    telling = [n for n, word in enumerate(words) if word and word not in common][:MOST_WORDS]
    if not telling:
        return []
    typed = {form(found[n][0]) for n in telling for form in (str, str.lower, str.upper)}
    scope = [Person.drive_id == drive.id, *([Person.role == role] if role else [])]
    known = select(Person.id, Person.spelling, Person.code, Person.email).where(*scope)
    padded = literal(" ") + Person.spelling + " "
    whole = (padded.contains(f" {words[n]} ", autoescape=True) for n in telling)
    rows = session.execute(
        known.where(or_(*whole, Person.code.in_(typed), Person.email.in_(typed)))
    ).all()
    if not rows and (long := [words[n] for n in telling if len(words[n]) >= LEAST_RESPELT]):
        ends = (part for word in long for part in (f" {word[:3]}", f"{word[-3:]} "))
        near = or_(*(padded.contains(part, autoescape=True) for part in ends))
        rows = session.execute(known.where(near).limit(MOST_COMPARED)).all()
    fitting: dict[_Fit, list[int]] = {}
    for id, name, code, email in rows:
        ids = {spelling(email), "" if code.isdigit() else spelling(code)} - {""}
        if fit := _fit(words, telling, name.split(), ids):
            fitting.setdefault(fit, []).append(id)
    chosen: list[_Fit] = []
    for fit in sorted(fitting, reverse=True):
        if all(fit.end <= other.start or other.end <= fit.start for other in chosen):
            chosen.append(fit)
    return [
        Mention(
            text[found[fit.start].start() : found[fit.end - 1].end()],
            [session.get_one(Person, id) for id in fitting[fit][:MOST_MATCHES]],
            fit.is_exact,
        )
        for fit in sorted(chosen[:MOST_NAMED], key=lambda fit: fit.start)
    ]


def _fit(
    words: Sequence[str], telling: Sequence[int], parts: list[str], ids: set[str]
) -> _Fit | None:
    """The best run of words that are all of this name. The whole name beats a longer one's part."""

    def likeness(word: str) -> float:
        if word and set(word.split()) <= set(parts):
            return 1
        is_slip = len(word) >= LEAST_RESPELT and any(OSA.distance(word, p) == 1 for p in parts)
        return 0.6 if is_slip else 0

    fits = [_Fit(len(parts) + 1, n, n + 1, True) for n in telling if words[n] in ids]
    for n in telling:
        if likeness(words[n]):
            start, end = n, n + 1
            while start and likeness(words[start - 1]):
                start -= 1
            while end < len(words) and likeness(words[end]):
                end += 1
            run, worth = words[start:end], sum(map(likeness, words[start:end]))
            is_whole = sorted(" ".join(run).split()) == sorted(parts)
            if not "".join(run).isdigit():
                fits.append(_Fit(worth + is_whole / 2, start, end, worth == len(run)))
    return max(fits, default=None)
