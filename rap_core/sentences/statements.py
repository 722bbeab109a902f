"""Clauses regrouped so that each holds one stance and all the times that it is about."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest

from rap_core.sentences.clauses import EXCEPT, TIME, Clause, sketch_of
from rap_core.sentences.rewording import reworded_clause
from rap_core.sentences.stances import BUSY, CUE, FREE, NOT, OTHER_TIMES, is_bare, stance_of
from rap_core.sentences.vocabulary import any_of
from rap_core.times.words import HOURS_IN_WORDS

LONGEST_RUN_ON = 24
"""In words. Each place to cut is tried, and a sentence must be as quick as a tap."""
_HOUR = (
    rf"(?:\d\d?(?:[:.]\d\d)? ?(?:[ap]\.?m\.?)?|noon|midday|lunch|{'|'.join(HOURS_IN_WORDS)})"
    r"(?![\w/]| ?(?:[-–]|to |till |until |and )\s?\d| (?:mins?|minutes?|hours?|days?)\b)"
)
_MOMENT = rf"\b(?:(?:at|by|around|about|before|is|be) )+(?:only )?(?P<hour>{_HOUR})"
_LEAVES = any_of("""
    (?<!on_)leav(?:e|es|ing) depart* done finish* wrap* rush head* (?:go|be|get)_home
    (?:to|must)_go(?!_to) out_by latest hard_stop pick_up catch* return_(?:train|flight|bus|journey)
    fly(?:ing)?_out off_by take_off
""")
_ARRIVES = any_of("""
    arriv* reach* lands? landing back return* earliest late get_(?:in|there|here|to) gets_in
    (?:be|am|is)_(?:in|there|here)(?=_by|_around) (?:can|will|i)_(?:only_)?(?:start|begin|join)
""")
_IS_OVER = (
    r"\b(?:class|exam|lecture|meeting|lab|shift|work|duty|seminar)\w* (?:\w+ ){0,2}"
    r"(?:finish\w*|ends?|over|done)\b"
)
_OF_SOMEONE = r"\b(?:i|my|me|he|she|NAME\w)\b|^(?:have|need|must|will|got|return|\w+ing)\b"
_THAT = re.compile(r"\b(after|before|till|until|from) (?:that|then|this)\b|\b(after)wards?\b")


def statements(clauses: Sequence[Clause]) -> list[Clause]:
    reworded = [replace(clause, words=reworded_clause(clause.words)) for clause in clauses]
    reworded = [_as_a_statement(new, old) for new, old in zip(reworded, clauses, strict=True)]
    whole = _with_moments_opened(_with_lists_joined(reworded))
    return [part for clause in whole for part in _run_on_parts(clause)]


def _as_a_statement(reworded: Clause, typed: Clause) -> Clause:
    """ "Can I be excused on Monday?" asks nothing."""
    is_turned = reworded.words.count("please") > typed.words.count("please")
    return replace(reworded, has_question_mark=False) if is_turned else reworded


def _with_lists_joined(clauses: Sequence[Clause]) -> list[Clause]:
    """A comma or an "and" may stand inside a list of times: "Mon, Tue and Wed, 2 to 4"."""
    whole: list[Clause] = []
    waiting: Clause | None = None
    for clause, following in zip_longest(clauses, clauses[1:]):
        clause, waiting = waiting.joined(clause) if waiting else clause, None
        is_cut_short = re.search(r"\bbetween \S+(?: [ap]m)?$", clause.words)
        is_listed = is_bare(clause) and not clause.says(f"{EXCEPT}|{OTHER_TIMES}")
        has_a_host = bool(whole and (whole[-1].says(TIME) or stance_of(whole[-1])))
        goes_back = is_listed and has_a_host and clause.link in (",", "and")
        goes_on = following and following.link in (",", "and") and not following.says(EXCEPT)
        if following and goes_on and (is_cut_short or is_listed):
            ends_a_list = following.link == "and" and following.says(rf"^{TIME}")
            goes_on = is_cut_short or not goes_back or (ends_a_list and stance_of(following))
            goes_on = goes_on and not following.says(OTHER_TIMES)
            goes_on = goes_on and (is_cut_short or not following.says(rf"^{NOT} {TIME}"))
            if goes_on:
                waiting = clause
                continue
        if goes_back and whole[-1].says(r"^DAY (?:is )?[a-z]+$") and clause.says("^DAY [A-Z]"):
            clause = replace(clause, link=";")  # "Tue free, Wed after 2" shares no hours
        whole.append(whole.pop().joined(clause) if goes_back else clause)
    return whole


def _with_moments_opened(clauses: list[Clause]) -> list[Clause]:
    """ "I leave at 3" is about the time after 3. So is "a flight at 3, and not after that"."""
    for n, clause in enumerate(clauses):
        moment = re.search(_MOMENT, clause.words)
        if not moment or clause.is_question:
            continue
        following = clauses[n + 1] if n + 1 < len(clauses) else None
        that = following and _THAT.search(following.words)
        is_denied = clause.says(NOT)
        if following and that and stance_of(following) in (*BUSY, *FREE):
            is_after = (that[1] or that[2]) in ("after", "from")
            is_after = is_after == (stance_of(following) in BUSY)
            clauses[n + 1] = replace(following, words="")
        elif not is_denied and re.search(_IS_OVER, clause.words):
            is_after = False
        elif not is_denied and re.search(f"{_LEAVES}|{_ARRIVES}", clause.words):
            if not re.search(_OF_SOMEONE, clause.words):
                continue
            is_after = bool(re.search(_LEAVES, clause.words))
        else:
            continue
        rest = clause.words.replace(moment[0], " ")
        days = "" if "DAY" not in sketch_of(rest) and "DAILY" not in sketch_of(rest) else rest
        if not days and n and clauses[n - 1].says(rf"(?:{_LEAVES}|{_ARRIVES}).*DAY$"):
            rest = clauses[n - 1].words  # "late on Monday, arriving at 11"
            clauses[n - 1] = replace(clauses[n - 1], words="")
        side = "after" if is_after else "before"
        words = f"can not come {side} {moment['hour']} {_times_and_names(days or rest)}"
        clauses[n] = replace(clause, words=words)
    return clauses


def _times_and_names(words: str) -> str:
    """Without the words that could be taken for a stance."""
    return re.sub(f"{CUE.pattern}|{any_of('only the_earliest')}", "", words)


def _run_on_parts(clause: Clause) -> Iterator[Clause]:
    """ "monday ok tuesday not possible" and "free monday busy tuesday" are two clauses each."""
    words = clause.words.split()
    if late := re.fullmatch(rf"({EXCEPT} .+?) (every day .+)", clause.words):
        yield from (replace(clause, words=late[2]), replace(clause, words=late[1], link=","))
        return
    may_run_on = len(words) <= LONGEST_RUN_ON and len(re.findall(TIME, clause.sketch)) > 1
    for cut in range(2, len(words) - 1) if may_run_on else ():
        first = replace(clause, words=" ".join(words[:cut]))
        second = replace(clause, words=" ".join(words[cut:]), link=",")
        if _stand_apart(first, second):
            yield first
            yield from _run_on_parts(second)
            return
    yield clause


def _stand_apart(first: Clause, second: Clause) -> bool:
    if not (first.says(TIME) and second.says("DAY|HOURS")) or first.says(rf"{NOT}$"):
        return False
    leads = second.says(rf"^(?:i\b|{NOT}|only\b|{CUE.pattern})") and second.says(rf"{TIME}$")
    leads = leads and first.says(rf"{TIME}$")
    trails = second.says("^DAY(?! DAY)") and not second.says(rf"{TIME}$")
    if not (leads or trails) or not (first.says(CUE.pattern) or first.says(NOT)):
        return False
    stances = stance_of(first), stance_of(second)
    return None not in stances and (stances[0] in BUSY) != (stances[1] in BUSY)
