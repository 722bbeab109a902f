"""Finding people: by what was typed, or by where they stand."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import Literal, get_args

from rapidfuzz import fuzz
from sqlalchemy import ColumnElement, and_, func, or_, select
from sqlalchemy.orm import Session

from bot.store.tables import (
    Account,
    Decision,
    Drive,
    Interview,
    Notice,
    Person,
    Review,
    Role,
    Seat,
    Step,
    now,
)

GONE = "someone who has left"
SIGN_UP = "chat-"
"""How the id of someone who signed up by the open link begins."""
MOST_MATCHES = 8
MOST_COMPARED = 2000
ALIKE = 75
"""Out of 100: forgives one slip in a word of four letters."""

Group = Literal[
    "waiting",
    "unanswered",
    "unreachable",
    "untold",
    "unconfirmed",
    "cannot",
    "unplanned",
    "left_out",
    "behind",
    "faculty",
    "candidates",
    "shortlisted",
    "carried_over",
]


def spelling(name: str) -> str:
    plain = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", name)).casefold()
    spaced = "".join(" " if unicodedata.category(c)[0] in "PZC" else c for c in plain)
    return " ".join(spaced.split())


def find(session: Session, drive: Drive, typed: str, role: Role | None = None) -> list[Person]:
    """Whoever has this id, address or name; failing that, the closest names, best first."""
    scope = [Person.drive_id == drive.id, Person.role.in_([role] if role else _ROLES)]
    typed, wanted = typed.strip(), spelling(typed)
    if not wanted:
        return []
    for exact in (
        Person.code.in_({typed, typed.lower(), typed.upper()}),
        Person.email.in_({typed, typed.lower()}) if "@" in typed else Person.spelling == wanted,
    ):
        if found := session.scalars(select(Person).where(*scope, exact).limit(MOST_MATCHES)).all():
            return list(found)
    words = wanted.split()[:6]
    names = select(Person.id, Person.spelling).where(*scope)
    holds_all = names.where(*(_holds(word) for word in words))
    ids = list(session.scalars(holds_all.limit(MOST_MATCHES)))
    if not ids:
        near = session.execute(names.where(*map(_nearly_holds, words)).limit(MOST_COMPARED))
        ranked = sorted((-_likeness(words, name), id) for id, name in near)
        ids = [id for likeness, id in ranked[:MOST_MATCHES] if -likeness >= ALIKE]
    return [session.get_one(Person, id) for id in ids]


def labels(found: Sequence[Person]) -> dict[Person, str]:
    """Their names, with an id for those who share one within this list."""
    sharing = Counter(person.spelling for person in found)
    return {p: p.name if sharing[p.spelling] == 1 else f"{p.name} ({p.code})" for p in found}


def told_apart(session: Session, ids: Iterable[int]) -> dict[int, str]:
    """Their names, with an id for each who has a namesake of the same role in their drive."""
    other = Person.__table__.alias().c
    same = (getattr(other, c) == getattr(Person, c) for c in ("drive_id", "spelling", "role"))
    has_namesake = select(other.id).where(*same, other.id != Person.id).exists()
    named = select(Person.id, Person.name, Person.code, has_namesake).where(Person.id.in_(set(ids)))
    rows = session.execute(named)
    return {id: f"{name} ({code})" if shared else name for id, name, code, shared in rows}


def label(session: Session, person: Person) -> str:
    return told_apart(session, [person.id])[person.id]


def is_exactly(person: Person, typed: str) -> bool:
    """Whether this is them beyond doubt, as opposed to a near miss that needs confirming."""
    known_as = (person.code, person.email, person.name)
    return spelling(typed) in {spelling(word) for word in known_as} - {""}


_ROLES: tuple[Role, ...] = ("candidate", "faculty")
_UNFINISHED = [step for step in get_args(Step) if step != "done"]
"""Naming every role and step that may match lets the store use its index, and not read everyone."""


def _holds(part: str) -> ColumnElement[bool]:
    return Person.spelling.contains(part, autoescape=True)


def _nearly_holds(word: str) -> ColumnElement[bool]:
    """One slip leaves the word's start or its end as it was."""
    part = max(1, (len(word) - 1) // 2)
    return or_(_holds(word[:part]), _holds(word[-part:]))


def _likeness(words: list[str], name: str) -> float:
    parts = name.split() or [""]
    return sum(max(fuzz.ratio(word, part) for part in parts) for word in words) / len(words)


def by_code(session: Session, drive: Drive, role: Role) -> dict[str, int]:
    people = select(Person.code, Person.id).where(Person.drive_id == drive.id, Person.role == role)
    return {code: id for code, id in session.execute(people)}


def names_of(session: Session, ids: Iterable[int]) -> dict[int, str]:
    named = select(Person.id, Person.name).where(Person.id.in_(set(ids)))
    return {id: name for id, name in session.execute(named)}


def in_group(drive: Drive, group: Group) -> ColumnElement[bool]:
    return and_(Person.drive_id == drive.id, _MEMBERS[group](drive))


_IS_ACTIVE = and_(Person.role.in_(_ROLES), Person.standing == "active")
_IS_CANDIDATE, _IS_FACULTY = Person.role == "candidate", Person.role == "faculty"
_IS_IN_THE_RUNNING = ~Person.rejected | Person.shortlisted
_BLOCKED = select(Account.id).where(Account.unreachable > "")
_MEMBERS: dict[Group, Callable[[Drive], ColumnElement[bool]]] = {
    "waiting": lambda _: _IS_FACULTY & (Person.standing == "waiting"),
    "unanswered": lambda _: _IS_ACTIVE & _IS_IN_THE_RUNNING & Person.step.in_(_UNFINISHED),
    "unreachable": lambda _: (
        _IS_ACTIVE
        & _IS_IN_THE_RUNNING
        & (Person.account_id.is_(None) | Person.account_id.in_(_BLOCKED))
    ),
    "untold": lambda _: Person.id.in_(select(Notice.person_id).where(Notice.parked > "")),
    "unconfirmed": lambda drive: _is_expected(drive) & Person.confirmed.is_(None),
    "cannot": lambda drive: (
        Person.confirmed.is_(False) & (_is_expected(drive) | _is_unjudged(drive))
    ),
    "unplanned": lambda drive: _IS_ACTIVE & ~planned(drive, shortlist=False),
    "left_out": lambda drive: planned(drive) & _IS_CANDIDATE & ~_is_interviewed(drive),
    "behind": lambda drive: (
        _IS_ACTIVE
        & _IS_FACULTY
        & Person.id.in_(select(Review.faculty_id).where(Review.is_owed(drive)))
    ),
    "faculty": lambda _: _IS_ACTIVE & _IS_FACULTY,
    "candidates": lambda _: _IS_ACTIVE & _IS_CANDIDATE,
    "carried_over": lambda _: _IS_ACTIVE & (Person.step == "confirm"),
    "shortlisted": lambda _: _IS_ACTIVE & Person.shortlisted,
}
"""Each is built only when it is asked for, since building one costs more than running it."""


def _is_interviewed(drive: Drive) -> ColumnElement[bool]:
    return Person.id.in_(select(Interview.candidate_id).where(Interview.published_in(drive)))


def _is_expected(drive: Drive) -> ColumnElement[bool]:
    """At an interview that is not over."""
    to_come = (Interview.published_in(drive), Interview.end > now())
    seated = select(Seat.faculty_id).join(Interview).where(*to_come)
    return Person.id.in_(select(Interview.candidate_id).where(*to_come)) | Person.id.in_(seated)


def _is_unjudged(drive: Drive) -> ColumnElement[bool]:
    """A candidate who could not come needs a new time even after the old one, unless they came."""
    verdicts = select(Review.candidate_id).filter_by(drive_id=drive.id, round="interview")
    return _is_interviewed(drive) & Person.id.not_in(verdicts.where(Review.score.is_not(None)))


def planned(drive: Drive, *, shortlist: bool = True) -> ColumnElement[bool]:
    """Who goes into a plan: all who were imported or got as far as giving their topics.

    Nobody is given an interview after they have been sent a result, or marked absent.
    """
    who = and_(
        Person.standing == "active", or_(Person.imported, Person.step.not_in(("name", "topics")))
    )
    if not shortlist:
        return who
    judged = select(Decision.candidate_id).where(Decision.current_in(drive), Decision.is_result())
    absent = select(Interview.candidate_id).filter_by(drive_id=drive.id, missed="absent")
    who = and_(who, Person.id.not_in(judged), Person.id.not_in(absent))
    if drive.has_shortlist:
        return and_(who, or_(Person.role == "faculty", Person.shortlisted))
    return who


def members(
    session: Session, drive: Drive, group: Group, limit: int | None = None, offset: int = 0
) -> list[Person]:
    chosen = select(Person).where(in_group(drive, group)).order_by(Person.spelling)
    return list(session.scalars(chosen.limit(limit).offset(offset)))


def some_names(session: Session, drive: Drive, group: Group, most: int) -> list[str]:
    """Any few of them: to find the first by name, the store would read everyone."""
    return sorted(session.scalars(select(Person.name).where(in_group(drive, group)).limit(most)))


def size_of(session: Session, drive: Drive, group: Group) -> int:
    return sizes_of(session, drive, [group])[group]


def sizes_of(session: Session, drive: Drive, groups: list[Group]) -> dict[Group, int]:
    """In one round trip."""
    counts = (select(func.count(Person.id)).where(in_group(drive, group)) for group in groups)
    sizes = session.execute(select(*(count.scalar_subquery() for count in counts))).one()
    return dict(zip(groups, sizes, strict=True))
