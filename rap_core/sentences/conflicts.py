"""The candidates whom a faculty member says that they must not examine."""

from collections.abc import Sequence

from rap_core.sentences.clauses import NAME, TIME, Clause
from rap_core.sentences.vocabulary import any_of

_RELATION = any_of("""
    student* advisee mentee intern ta ra assistant scholar colleague* friend* neighbou?r* relative*
    relation family son daughter nephew niece cousin brother sister wife husband spouse partner
    in_law child kid fianc* employee collaborator* co_?author* supervisor advis[eo]r guide mentor
    referee teacher uncle aunt father mother guardian lab group team project thesis
""")
_A_RANK = any_of("first second third next last top favou?rite choice pick candidate only best")
_TIE = "|".join(
    (
        any_of("""
            conflict* recus* biased? impartial* objective related personally supervis(?:e|ed|ing)
            advised mentored guided guiding taught collaborat* co_?authored co_?wrote recommend*
            reference_letter together worked_(?:closely_)?(?:with|under|for)
            works_(?:with|under|for) connection reference hired employed with_me married neutral
            fair(?:ly)? wrote_(?:a_paper|his|her) close_to under_me known_to_me published_with
            paper_with
        """),
        rf"\b(?:my|our|his|her|their|are|am the|was the|am {NAME}|was {NAME})"
        rf"(?: \w+){{0,3}} {_RELATION}",
        r"\bis an?(?: \w+){0,2} (?:friend|relative|relation|colleague|collaborator|co ?author)",
        rf"{NAME} (?:is |was )?my (?!{_A_RANK})",
        rf"\bi am (?:on|in) {NAME}(?: \w+)? committee",
        r"\b(?:former|ex) (?:\w+ )?(?:student|intern|advisee|employee)",
        rf"\bi know (?:{NAME}|him|her)\b|{_RELATION} of (?:mine|{NAME})",
    )
)
_EXAMINING = any_of("""
    interview* examin* evaluat* assess* judg* review* assign* allot* put give panel* sit take pair*
""")
_STEPS_BACK = "|".join(
    (
        rf"\b(?:not|never|unable|avoid|inappropriate|improper|unfair)\b.*{_EXAMINING}",
        r"\b(?:remove|exclude|excuse|drop|take|keep|leave|count) me\b.*\b(?:off|out|from|away)\b",
        rf"\b(?:be|stay|come|get) off (?:of )?{NAME}",
        rf"\bkeep {NAME} (?:away|off|out)\b|^(?:except|not) {NAME}(?: please| for me)?$",
        rf"\b(?:somebody|someone|anyone) else\b|\b(?:step|sit) (?:out|aside|down|back)\b"
        rf"|\bexclude {NAME}",
    )
)
_DENIAL = (
    r"\b(?:no|not)(?: (?:have|a|an|any|my|longer|really))* "
    rf"(?:conflict|related|know|problem|issue|objection|mind|{_RELATION})"
    r"|\b(?:remove|undo|clear|delete)\b.*\bconflict|\b(?:happy|fine|ok|glad) (?:to|with)\b"
)
_WISHING = (
    r"\b(?:i want|would (?:like|love)|hope|should join|good fit)\b"
    r"(?! to (?:declare|disclose|recuse|report|flag|mention|inform))"
)
_OTHER_BUSINESS = any_of("""
    cv resume dossier score* marks? late absent arrived turn* show* receive* see open find yet
""")


def conflicts(clauses: Sequence[Clause]) -> tuple[list[int], list[Clause]]:
    """Who, and the clauses that say so or why."""
    denied = [clause for clause in clauses if clause.says(_DENIAL)]
    telling = [clause for clause in clauses if clause not in denied and _tells(clause)]
    is_contrast = any(c.says("conflict") for c in denied) and clauses[-1].link == "but"
    if is_contrast and clauses[-1] not in denied:  # "none with A, but I do with B"
        telling.append(clauses[-1])
    if not telling:
        return [], []
    named = [clause for clause in telling if clause.names]
    for n, clause in enumerate(clauses):
        is_listed = clause.says(rf"^(?:also )?{NAME}(?: too| also)?$")
        is_listed = is_listed and not (n and clauses[n - 1] in denied)
        is_free = clause.names and clause not in denied and not clause.says(TIME)
        if is_listed or (is_free and not any(each.names for each in telling)):
            named.append(clause)
    who = list(dict.fromkeys(name for clause in named for name in clause.names))
    return who, [*named, *telling] if who else []


def _tells(clause: Clause) -> bool:
    if clause.says(TIME):  # "I have a conflict on Monday", "I cannot examine her at 3"
        return False
    if clause.says(_STEPS_BACK) and not clause.says(_OTHER_BUSINESS):
        return True
    return clause.says(_TIE) and not clause.is_question and not clause.says(_WISHING)
