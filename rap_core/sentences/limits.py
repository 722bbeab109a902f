"""How many interviews a faculty member says that they will take, in all and in a day."""

import re
from collections.abc import Sequence
from typing import Literal

from rap_core.sentences.clauses import Clause, sketch_of
from rap_core.sentences.vocabulary import NUMBERS, any_of, strange_words, word_set

Limit = Literal["max_load", "max_per_day"]

_PER_DAY = re.compile(
    r"(?:\b(?:per|a|each|every|any|one|single|same|given)(?: of the(?: \w+)?)?(?: one| single)? "
    r"|/ ?)days?\b|\b(?:daily|everyday|day ?wise|perday)\b"
)
_COUNTED = any_of("interview* candidate* student* applicant* panel* slot* people session* viva*")
_CEILING = any_of("""
    most maximum limit* cap* ceiling up_to only just exceed* fewer less tops enough reduce lower
    raise increase restrict* total overall altogether load quota (?:make|keep)_(?:it|me)
    me_(?:down|to) no_more good_for all_i_can happy_(?:to|with) time_for willing plenty
    (?:can|could|will|to)_(?:take|do|handle|manage|see|conduct|interview|sit)
""")
_OVER = any_of("more_th[ae]n over above beyond more")
_TOO_MANY = any_of(
    "too_many too_much not no never tiring exhausting difficult hard impossible avoid"
)
_OF_LIMITS = word_set("""
    maximum limit limits cap capped ceiling exceed exceeding fewer tops enough reduce lower raise
    increase restrict overall altogether load quota handle manage conduct sit assign assigned allot
    schedule book number count above beyond happy willing prefer change candidate candidates student
    students applicant applicants panel panels people session sessions across upper fine good commit
    available nos allotted giving taking comfortable
""")
_NO_LIMIT = any_of("""
    least minimum admit* supervis* guide hire select* score* marks? stay free minutes? hours?
    \\d_?[ap]m room year* week*
""")


def limits(clauses: Sequence[Clause]) -> tuple[dict[Limit, int], list[Clause]]:
    """With the clauses that gave them. Of two for the same limit, the later holds."""
    texts = [_plain(clause.words) for clause in clauses]
    whole = " ".join(texts)
    is_ceiling = re.search(_CEILING, whole) or (
        re.search(_OVER, whole) and re.search(_TOO_MANY, whole)
    )
    found: dict[Limit, int] = {}
    used = []
    for n, (clause, text) in enumerate(zip(clauses, texts, strict=True)):
        if not (is_ceiling or re.fullmatch(rf"\d+ (?:{_COUNTED} ?)?(?:PERDAY)?(?: please)?", text)):
            continue
        if not _is_about_a_limit(clause, text):
            continue
        text = re.sub(r"\bfrom \d+ to\b|\b(?:instead of|rather than|not) \d+", "", text)
        is_daily = "PERDAY" in " ".join(t for t in texts[max(n - 1, 0) : n + 2] if not _numbers(t))
        for part in re.findall(r"\D*\d+(?:\D*?PERDAY|\D*$)?", text):
            daily = "PERDAY" in part or (is_daily and not re.search("total|overall", part))
            is_under = re.search(
                r"(?<!no )(?<!not )\b(?:less than|fewer than|under|below) \d", part
            )
            found["max_per_day" if daily else "max_load"] = _numbers(part)[0] - bool(is_under)
        used.append(clause)
    remarks = [c for c, t in zip(clauses, texts, strict=True) if re.search(f"PERDAY|{_OVER}", t)]
    return found, [*used, *(c for c in remarks if used and not c.says("DAY|HOURS|AFTER|BEFORE"))]


def has_a_count(clause: Clause) -> bool:
    """Such a clause is not about free times, even if it is no limit: "only 2 panels on Monday"."""
    return bool(re.search(rf"(?<![-:\d])(?<!to )\d+ {_COUNTED}|\bmaximum\b", _plain(clause.words)))


def _plain(words: str) -> str:
    words = _PER_DAY.sub(" PERDAY", re.sub(r"\ba couple(?: of)?\b", "2", words))
    words = re.sub(
        r"\b(?:the|all|these|over|across) (?:\d|two|three|four|five) days", "total", words
    )
    digits = " ".join(str(NUMBERS.get(word, word)) for word in words.split())
    return re.sub(r"\b([2-5])0 ([1-9])\b", r"\1\2", digits)


def _numbers(text: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d{1,9}", text)]


def _is_about_a_limit(clause: Clause, text: str) -> bool:
    if not _numbers(text) or clause.names or re.search(rf"{_NO_LIMIT}|\d[.:]\d", text):
        return False
    if clause.is_question and not re.search(r"\b(?:you|can i|possible)\b", text):
        return False
    timeless = re.sub(r"\bup to\b|\bfrom \d+ to\b|(?<=[a-z] )to (?=\d)", "", text)
    if re.search(r"\b(?:DAY|HOURS|AFTER|BEFORE|STRETCH)\b", sketch_of(timeless)):
        return False
    if re.search(r"\btoo m", text) and not re.search(_OVER, text):
        return False
    is_counted = re.search(rf"\d+ (?:or \w+ |nos of )?{_COUNTED}|PERDAY", text)
    if not (is_counted or re.search(f"{_CEILING}|{_OVER}", text)):
        return False
    return len(strange_words(text, _OF_LIMITS)) <= 2 * bool(is_counted)
