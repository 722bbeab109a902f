"""Answers that a coordinator has kept, and finding one for a question that is much the same."""

import math
from collections.abc import Iterable

from sqlalchemy import select
from sqlalchemy.orm import Session

from bot.drives.message import Refusal
from bot.store.tables import Drive, Person
from bot.store.tables.questions import KeptAnswer, Question
from rap_core.folding import fold
from rap_core.suggest.words import stems

MOST_KEPT, MOST_WORDS = 200, 12
ALIKE = 0.5
"""A cosine: a question of one telling word is like one of three that has it, but not of four."""
FAINT = 0.3
_ASKING = """
    sir madam maam dear respected kindly pls plz sorry know tell ask wonder wondering question
    possible able need require necessary get got give provide arrange available allow okay ok
    anyone someone something anything u ur im dont
"""
_ANY_SUBJECT = """
    bring carry take come go open close free pay cost time day date today tomorrow morning
    afternoon evening monday tuesday wednesday thursday friday saturday sunday interview candidate
    campus institute drive place find last start long many original copy
"""
_SAME_SUBJECT = (
    "accommodation hostel hotel stay lodging guesthouse overnight",
    "reimburse reimbursement refund allowance expense",
    "travel train flight fare ticket airfare journey",
    "lunch food meal canteen cafeteria",
    "transcript marksheet gradesheet",
    "dress wear attire clothes formal",
    "stipend fellowship scholarship",
    "result outcome decision",
    "parking car",
    "presentation slides ppt",
    "wifi internet",
)
_EMPTY, _FAINT = frozenset(stems(_ASKING)), frozenset(stems(_ANY_SUBJECT))
_SUBJECT_OF = {stem: stems(words)[0] for words in _SAME_SUBJECT for stem in stems(words)}


def keep(session: Session, question: Question, answer: str) -> KeptAnswer:
    person, known = question.person, everything(session, question.person.drive)
    own_name = fold(person.name).split()
    words = [word for word in _telling(question.text) if word not in own_name][:MOST_WORDS]
    if not words:
        raise Refusal("I could not recognise that question again, so I have not kept its answer.")
    same = next((k for k in known if (k.words, k.role) == (words, person.role)), None)
    if same is None and len(known) >= MOST_KEPT:
        raise Refusal(f"I keep {MOST_KEPT} answers at most. Drop one under /questions first.")
    kept = same or KeptAnswer(drive_id=person.drive_id, role=person.role, words=words)
    kept.answer = answer
    session.add(kept)
    session.flush()
    return kept


def everything(session: Session, drive: Drive) -> list[KeptAnswer]:
    newest_first = select(KeptAnswer).filter_by(drive_id=drive.id).order_by(KeptAnswer.id.desc())
    return list(session.scalars(newest_first))


def closest(session: Session, person: Person, text: str) -> KeptAnswer | None:
    theirs = [k for k in everything(session, person.drive) if k.role in ("candidate", person.role)]
    asked = _weights(_telling(text)) if theirs else {}
    scores = {kept: _likeness(asked, _weights(kept.words)) for kept in theirs}
    best = max(scores, key=scores.__getitem__, default=None)
    return best if best and scores[best] > ALIKE else None


def _telling(text: str) -> list[str]:
    """The words that say what a question is about. A number may be someone's own, so is left."""
    words = (word for word in fold(text).split() if not any(c.isdigit() for c in word))
    return list(dict.fromkeys(word for word in words if set(stems(word)) - _EMPTY))


def _weights(words: Iterable[str]) -> dict[str, float]:
    found = stems(" ".join(words))
    return {_SUBJECT_OF.get(stem, stem): FAINT if stem in _FAINT else 1 for stem in found}


def _likeness(one: dict[str, float], other: dict[str, float]) -> float:
    """Questions that each have a subject which the other lacks must share more than that."""
    common = sum(weight * other.get(stem, 0) for stem, weight in one.items())
    own = min(sum(a[s] == 1 for s in a.keys() - b.keys()) for a, b in ((one, other), (other, one)))
    if common <= own:
        return 0
    return common / math.hypot(*one.values()) / math.hypot(*other.values())
