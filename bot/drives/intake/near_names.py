"""Noticing that a sign-up has nearly the name of a listed person, for a coordinator to judge."""

from collections import defaultdict
from collections.abc import Sequence

from rapidfuzz import fuzz
from sqlalchemy import false, or_, select
from sqlalchemy.orm import Session

from bot.drives.queries import people
from bot.store.tables import Drive, Person
from bot.store.tables.people import Pairing

TITLES = {"dr", "prof", "professor", "mr", "mrs", "ms"}
MOST_SHARING = 200
"""A word that more people have in their names, such as Kumar, does not find anyone alone."""


def suspect(session: Session, drive: Drive, sign_ups: Sequence[Person]) -> None:
    """Note their likely pairs, in place of those that an earlier name suggested."""
    if not sign_ups:
        return
    listed = select(Person.id, Person.role, Person.spelling).filter_by(
        drive_id=drive.id, imported=True
    )
    noted = (
        select(Pairing).join(Person, Person.id == Pairing.signed_up_id).filter_by(drive_id=drive.id)
    )
    if len(sign_ups) == 1:
        holds = (Person.spelling.contains(w, autoescape=True) for w in sign_ups[0].spelling.split())
        listed = listed.where(Person.role == sign_ups[0].role, or_(false(), *holds))
        noted = noted.where(Pairing.signed_up_id == sign_ups[0].id)
    by_word = defaultdict(list)
    for id, role, spelling in session.execute(listed):
        for word in _words(spelling):
            by_word[role, word].append((id, spelling))
    likely = set()
    for person in sign_ups:
        sharing = (by_word[person.role, word] for word in _words(person.spelling))
        others = {other for found in sharing if len(found) <= MOST_SHARING for other in found}
        likely |= {(person.id, id) for id, name in others if are_near(person.spelling, name)}
    for pairing in session.scalars(noted):
        pair = (pairing.signed_up_id, pairing.listed_id)
        if not (pair in likely or pairing.opened_link or pairing.two_people):
            session.delete(pairing)
        likely.discard(pair)
    session.add_all(Pairing(signed_up_id=one, listed_id=other) for one, other in sorted(likely))


def are_near(one: str, other: str) -> bool:
    """Two spellings that differ by a title, the order of words, one word more, or one slip."""
    few, many = sorted((_words(one), _words(other)), key=len)
    missed = [word for word in few if word not in many]
    if one == other or len(few) < 2 or len(many) - len(few) > 1 or len(missed) > 1:
        return False
    spare = (word for word in many if word not in few)
    return not missed or any(
        word.isalpha() and fuzz.ratio(missed[0], word) >= people.ALIKE for word in spare
    )


def _words(spelling: str) -> list[str]:
    return [word for word in spelling.split() if word not in TITLES]
