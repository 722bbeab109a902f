"""What people write back to a notice, which is about no time that they could mark as busy."""

import re
from collections.abc import Sequence
from typing import Literal

from rap_core.sentences.clauses import TIME, Clause
from rap_core.sentences.requests import is_small_talk
from rap_core.sentences.stances import NOT
from rap_core.sentences.vocabulary import any_of, either, strange_words, word_set

Reply = Literal["agree", "late", "name"]
_AGREES = either(
    r"^(?:(?:yes|ok|sure) )*i (?:will (?:\w+ly )?(?:be (?:there|present|coming)|come|attend)"
    r"|am (?:coming|attending))\b",
    r"^(?:(?:yes|ok|offer|attendance) )*(?:confirm|accept)(?:ed|ing)?$",
    r"^(?:(?:yes|ok) )*i (?:\w+ ){0,3}(?:confirm|accept)(?:ing)?\b",
)
_OF_AGREEING = word_set("""
    present attend attending attendance presence accept accepting accepted confirmed confirming
    offer place position seat admission happy glad delighted pleased gladly happily surely certainly
    gratefully formally phd programme program
""")
_UNSURE = any_of("if unless may might maybe perhaps probably hope try another other only")
_IS_LATE = any_of("""
    (?<!too_)late(?!_(?:repl|respon|notice|appl|submi|morning|afternoon|evening|night|in_the))
    delayed behind_(?:time|schedule) stuck_in held_up
""")
_A_LENGTH = r"(?:\d ?|\b)(?:mins?|minutes?|hrs?|hours?)\b"
_OWN_NAME = either(
    r"^(?:\w+ )?my (?:full )?name (?:is|was|should|has)\b(?! not (?:in|on|there))",
    r"\b(?:change|correct|fix|update|misspel\w+) (?:the spelling of )?my name\b",
)


def reply_of(every: Sequence[Clause]) -> Reply | None:
    if is_of_a_delay(every, timed=True):
        return "late"
    said = [clause for clause in every if _agrees(clause) or not is_small_talk(clause)]
    if said and all(map(_agrees, said)):
        return "agree"
    return "name" if len(said) == 1 and said[0].says(_OWN_NAME) else None


def is_of_a_delay(every: Sequence[Clause], *, timed: bool) -> bool:
    """`timed` is as in "15 minutes late", whose number must not be read as an hour."""
    late = [clause for clause in every if clause.says(_IS_LATE) and not clause.is_question]
    return any(re.search(_A_LENGTH, c.words) if timed else not c.says(NOT) for c in late)


def _agrees(clause: Clause) -> bool:
    if clause.is_question or clause.says(f"{NOT}|{_UNSURE}|{TIME}"):
        return False
    return clause.says(_AGREES) and not strange_words(clause.sketch, _OF_AGREEING)
